// The latest decisions, with their reasons.

import { query } from './api.js';
import { h } from './dom.js';
import { reasons, terms } from './findings.js';
import { clock, figure } from './format.js';
import { t } from './language.js';
import { card, table, tabs, twoLines } from './parts.js';
import { address } from './route.js';
import { badge, valuesOf, word } from './words.js';

const ROWS = 200;

const subject = (event) =>
  [event.type !== 'order' && word('event', event.type), event.order, terms(event), event.amount && figure(event.amount)]
    .filter(Boolean)
    .join(' ');

export const feedItem = ({ time, event, answer }) => h('div.feed-item',
  h('div.limit-head', badge('result', answer.result), h('span.name', h('b', event.fund), ` ${subject(event)}`), h('span.minor', clock(time))),
  reasons(answer));

async function draw({ result = '' }) {
  const { decisions } = await query('decisions', { rows: ROWS });
  const tab = (value) => [value ? word('result', value) : t('All', '全部'), address('decisions', { result: value }), value === result];
  return card(t(`Of the latest ${ROWS}`, `最近 ${ROWS} 笔`), tabs(['', ...valuesOf('result')].map(tab)),
    table([
      [t('Time', '时间'), (row) => twoLines(clock(row.time), `#${row.sequence}`)],
      [t('Result', '结果'), (row) => badge('result', row.answer.result)],
      [t('Fund', '基金'), (row) => row.event.fund],
      [t('Order', '指令'), (row) => twoLines(subject(row.event), [row.event.id, row.event.by ?? row.client].filter(Boolean).join(' · ')), 'unbroken'],
      [t('Reasons', '原因'), (row) => reasons(row.answer), 'half'],
    ], decisions.filter((row) => !result || row.answer.result === result), { none: t('No decisions yet.', '暂无判定。') }));
}

export default { name: 'decisions', title: () => t('Decisions', '实时判定'), draw };
