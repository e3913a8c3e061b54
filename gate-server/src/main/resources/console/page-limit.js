// One limit, down to each fund's share, the holdings and the working orders.

import { query } from './api.js';
import { bar, bound, flags, legend, shareBar } from './bar.js';
import { h } from './dom.js';
import { terms } from './findings.js';
import { figure, percent } from './format.js';
import { local, t } from './language.js';
import { card, cutShort, table, tile, twoLines } from './parts.js';
import { address } from './route.js';
import { badge, tone, word } from './words.js';

const MOST_ROWS = 500;

function summary(limit) {
  const fraction = (name) => [figure(limit[`${name}_top`]), limit[`${name}_bottom`] && ` / ${figure(limit[`${name}_bottom`])}`];
  const groups = address('limits', { fund: limit.scope === 'fund' && limit.holder, rule: limit.rule });
  return [
    card([local(limit, 'title'), limit.group && ` · ${limit.group}`], [flags(limit), legend()],
      h('div.stack',
        h('p.minor', `${limit.holder} · ${limit.rule} ${limit.clause} `,
          limit.group && h('a', { href: groups }, t('Other groups', '其他分组'))),
        h('div.large', bar(limit)),
        h('p', { lang: 'en' }, limit.in_words))),
    limit.status !== 'unchecked' && h('div.tiles',
      tile(t('Held', '持仓'), figure(limit.held), { note: fraction('held') }),
      tile(t('With working orders', '含在途指令'), figure(limit.with_working),
        { note: fraction('with_working'), tone: tone('status', limit.status) }),
      tile(t('Limit', '限额'), bound(limit), { note: t(`${percent(limit.used)} used`, `已使用 ${percent(limit.used)}`) })),
  ];
}

function section(title, columns, rows) {
  const whole = rows.reduce((sum, row) => sum + Math.abs(row.amount), 0) || 1;
  const share = (row) => Math.abs(row.amount) / whole;
  const shown = [...rows].sort((one, other) => share(other) - share(one)).slice(0, MOST_ROWS);
  return rows.length > 0 && card(title, null,
    table([
      [t('Fund', '基金'), (row) => h('a', { href: address('limits', { fund: row.fund }) }, row.fund)],
      ...columns,
      [t('Counts for', '计入数额'), (row) => figure(row.amount), 'number'],
      [t('Share', '占比'), (row) => percent(share(row)), 'number'],
      ['', (row) => shareBar(share(row)), 'wide'],
    ], shown),
    cutShort(rows.length > MOST_ROWS, MOST_ROWS));
}

async function draw({ holder, rule, group }) {
  const { limit } = await query('limit', { holder, rule, group });
  return [
    summary(limit),
    limit.scope !== 'fund' && section(t("Each fund's share", '各基金占用'), [], limit.funds),
    section(t('Holdings', '持仓明细'), [
      [t('Security', '证券'), (row) => twoLines(row.name, row.security)],
      [t('Lot', '状态'), (row) => word('lot', row.held)],
      [t('Quantity', '数量'), (row) => figure(row.quantity), 'number'],
      [t('Price', '价格'), (row) => figure(row.price), 'number'],
    ], limit.holdings),
    section(t('Balances', '资金余额'), [
      [t('Account', '科目'), (row) => word('account', row.account)],
      [t('Currency', '币种'), (row) => row.currency],
    ], limit.balances),
    section(t('Working orders', '在途指令'), [
      [t('Order', '指令'), (row) => twoLines(terms(row), `${row.order} · ${row.owner}`)],
      [t('State', '状态'), (row) => badge('order', row.state)],
      [t('Filled', '已成交'), (row) => figure(row.filled), 'number'],
    ], limit.working),
  ];
}

export default { name: 'limit', parent: 'limits', title: () => t('Behind a limit', '限额明细'), draw };
