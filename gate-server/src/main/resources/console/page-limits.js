// Every limit, for all funds or for one.

import { query } from './api.js';
import { bar, bound, flags, legend } from './bar.js';
import { h } from './dom.js';
import { figure } from './format.js';
import { local, t } from './language.js';
import { card, cutShort, table, twoLines } from './parts.js';
import { address, limitAddress } from './route.js';

const MOST_ROWS = 300;

function form({ fund = '', rule, status }) {
  const onchange = () => (location.hash = address('limits', { fund: choice.value, rule, status }));
  const choice = h('select', { onchange, 'aria-label': t('Fund', '基金') }, h('option', { value: '' }, t('All funds', '全部基金')));
  query('funds').then(({ funds }) => {
    choice.append(...funds.map((each) => h('option', { value: each.fund }, `${each.fund} ${each.name}`)));
    choice.value = fund;
  });
  return h('div.toolbar', choice, (rule || status) && h('a.more', { href: address('limits', { fund }) }, t('Show every rule', '显示全部规则')));
}

async function draw({ fund, rule, status }) {
  const { limits, more } = await query('limits', { fund, rule, status, rows: MOST_ROWS });
  const name = (use) => h(use.status === 'unchecked' ? 'span' : 'a', { href: limitAddress(use) }, local(use, 'title'));
  return card(rule || status ? t('Each group, tightest first', '各分组（按紧张程度）') : t('Each limit at its tightest', '各限额（取最紧分组）'), legend(),
    table([
      [t('Holder', '主体'), (use) => use.holder],
      [t('Rule', '规则'), (use) => twoLines(name(use), `${use.rule} ${use.clause}`)],
      [t('Group', '分组'), (use) => use.group],
      [t('Use', '使用情况'), bar, 'wide'],
      [t('Held', '持仓'), (use) => figure(use.held), 'number'],
      [t('With orders', '含在途'), (use) => h('b', figure(use.with_working)), 'number'],
      [t('Limit', '限额'), bound, 'number'],
      ['', flags],
    ], limits),
    cutShort(more, MOST_ROWS));
}

export default { name: 'limits', title: () => t('Limits', '限额'), form, draw };
