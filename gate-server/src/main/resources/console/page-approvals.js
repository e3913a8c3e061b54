// The orders that wait for someone's decision, and those that are working.

import { may, query } from './api.js';
import { confirmAndSend } from './confirm.js';
import { h } from './dom.js';
import { terms } from './findings.js';
import { figure } from './format.js';
import { local, t } from './language.js';
import { card, cutShort, table, twoLines } from './parts.js';

const MOST_WORKING = 100;

const key = (order) => JSON.stringify([order.owner, order.order, order.amendment_id]);

/** Where it is an amendment that is held, the approver must see the new terms. */
const asked = (order) => order.amendment === 'held'
  ? `${terms(order)} → ${figure(order.amended_quantity)} @ ${figure(order.amended_price)}`
  : terms(order);

/** This names just what is shown, so that a decision cannot fall on an amendment that has come since. */
const shown = (order) => order.amendment === 'held'
  ? { order: order.amendment_id }
  : { order: order.basket ?? order.order, amendment: 'false' };

function buttons(order, { orders, more }) {
  const basket = order.amendment !== 'held' && order.basket;
  const legs = basket ? orders.filter((leg) => leg.basket === basket && leg.owner === order.owner) : [order];
  const decide = (type, title) => () => confirmAndSend({
    title,
    detail: [
      basket && h('b', t(`The whole of basket ${basket}`, `整个组合指令 ${basket}`)),
      legs.map((leg) => h('span.line', `${leg.order} · ${leg.fund} ${asked(leg)}`)),
      basket && more && t('It may have more legs than are listed.', '可能还有未列出的子指令。'),
    ],
    event: { type, ...shown(order), owner: order.owner },
    danger: type === 'decline',
  });
  return may('approver') && h('div.buttons',
    h('button.decline', { onclick: decide('decline', t('Decline', '驳回')) }, t('Decline', '驳回')),
    h('button.primary.approve', { onclick: decide('approve', t('Approve', '批准')) }, t('Approve', '批准')));
}

async function draw(fields, { held }) {
  const { orders, more } = await query('orders', { rows: MOST_WORKING });
  const columns = [
    [t('Id', '编号'), (order) => twoLines(order.order, order.basket && `${t('Basket', '组合指令')} ${order.basket}`)],
    [t('Sender', '发送方'), (order) => order.owner],
    [t('Fund', '基金'), (order) => order.fund],
    [t('Order', '指令'), asked],
  ];
  const heldBy = (order) => order.held_by.map((rule) => twoLines(local(rule, 'title'), `${rule.rule} ${rule.clause}`));
  return [
    card(t('Awaiting approval', '待审批指令'),
      may('approver') ? t('The sender of an order cannot decide it.', '发送方不能审批自己的指令。') : t('Deciding needs the approver role.', '审批需要 approver 角色。'),
      table([...columns, [t('Held by', '触发规则'), heldBy], ['', (order) => buttons(order, held)]], held.orders,
        { none: t('Nothing is waiting.', '没有待审批的指令。'), key }),
      cutShort(held.more, held.orders.length)),
    card(t('Working orders', '在途指令'), null,
      table([...columns, [t('Filled', '已成交'), (order) => figure(order.filled), 'number']],
        orders.filter((order) => order.state === 'working')),
      cutShort(more, MOST_WORKING)),
  ];
}

export default { name: 'approvals', title: () => t('Approvals', '审批'), count: ({ held }) => held.orders.length, draw };
