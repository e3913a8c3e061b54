// Tries an order without placing it.

import { given, query, send } from './api.js';
import { h, replace } from './dom.js';
import { reasons, terms } from './findings.js';
import { figure } from './format.js';
import { t } from './language.js';
import { card, empty, field } from './parts.js';
import { tone, valuesOf, word } from './words.js';

// What was typed outlasts a change of page or language.
let draft = {};

const input = (name, attributes) => h('input', { name, value: draft[name], autocomplete: 'off', ...attributes });

const verdict = (kind, headline, order, ...rest) =>
  h('div.stack', h(`strong.verdict.${kind}`, headline), h('p.minor', `${order.fund} ${terms(order)}`), rest);

async function whatIf(order) {
  const answer = await send({ type: 'what_if', ...order });
  const headline = {
    accept: t('Would be accepted', '可以通过'),
    hold: t('Would be held for approval', '需要审批'),
    reject: t('Would be rejected', '将被拒绝'),
  }[answer.result];
  return verdict(tone('result', answer.result), headline, order, reasons(answer));
}

async function maxQuantity({ quantity, ...order }) {
  const answer = await send({ type: 'max_quantity', ...order });
  const most = figure(answer.quantity);
  return verdict(answer.quantity > 0 ? 'good' : 'bad', t(`At most ${most}`, `最多 ${most}`), order, reasons(answer));
}

/** Offers the funds and what the chosen one holds. Any code can be typed, so a failure here is left to the ticket. */
function suggestions(fund, security, price) {
  const funds = h('datalist', { id: 'funds' });
  const securities = h('datalist', { id: 'securities' });
  let positions = [];
  const offerHoldings = async () => {
    positions = fund.value ? (await query('book', { fund: fund.value }).catch(() => ({}))).positions ?? [] : [];
    const names = new Map(positions.map((held) => [held.security, held.name]));
    replace(securities, [...names].map(([value, name]) => h('option', { value }, name)));
  };
  query('funds').then(
    (answer) => replace(funds, answer.funds.map((each) => h('option', { value: each.fund }, each.name))),
    () => replace(funds));
  fund.onchange = offerHoldings;
  security.onchange = () => (price.placeholder = positions.find((held) => held.security === security.value)?.price ?? '');
  offerHoldings();
  return [funds, securities];
}

function form() {
  const result = h('div.result', { 'aria-live': 'polite' },
    empty(t('A what-if places nothing and reserves nothing.', '试算不下单，也不占用额度。')));
  const fund = input('fund', { required: true, list: 'funds' });
  const security = input('security', { required: true, list: 'securities' });
  const price = input('price', { inputmode: 'decimal' });
  const side = h('select', { name: 'side' },
    valuesOf('side').map((value) => h('option', { value, selected: value === draft.side }, word('side', value))));
  const typed = () => given(Object.fromEntries([...new FormData(ticket)].map(([name, value]) => [name, value.trim()])));

  async function onsubmit(submission) {
    submission.preventDefault();
    const ask = submission.submitter?.value === 'most' ? maxQuantity : whatIf;
    replace(result, await ask({ price: price.placeholder, ...typed() }).catch((error) => h('p.stack.bad', error.message)));
  }

  const ticket = h('form.stack', { onsubmit },
    h('div.fields',
      field(t('Fund', '基金'), fund),
      field(t('Security', '证券代码'), security),
      field(t('Side', '方向'), side),
      field(t('Quantity', '数量'), input('quantity', { inputmode: 'decimal' })),
      field(t('Price', '价格'), price)),
    h('details',
      h('summary.minor', t('Placements, repos and deposits', '限售、回购与存款要素')),
      h('div.fields',
        field(t('Locked until', '限售截止日'), input('locked_until', { type: 'date' })),
        field(t('Counterparty', '交易对手'), input('counterparty')),
        field(t('Settlement', '结算方式'), input('settlement')),
        field(t('Collateral (codes, with ; between)', '质押券（以 ; 分隔）'), input('collateral')))),
    suggestions(fund, security, price),
    h('div.buttons',
      h('button.primary', { value: 'check' }, t('Check', '试算')),
      h('button', { value: 'most' }, t('Most that fits', '最大可下单量'))));
  ticket.addEventListener('input', () => (draft = typed()));
  return h('div.grid', card(t('Ticket', '指令'), null, ticket), card(t('Answer', '试算结果'), null, result));
}

export default { name: 'ticket', title: () => t('What-if', '指令试算'), form, draw: () => null };
