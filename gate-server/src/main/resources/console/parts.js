// The pieces that pages are made of.

import { h } from './dom.js';
import { t } from './language.js';

export const card = (title, aside, ...body) =>
  h('section.card', h('div.card-head', h('h2', title), h('div.aside', aside)), body);

export const empty = (text) => h('p.empty', text);

export const twoLines = (first, second) => h('div', h('div', first), h('div.minor', second));

export const tile = (label, value, { note, tone, href } = {}) =>
  h(`${href ? 'a' : 'div'}.tile.${tone ?? ''}`, { href }, h('span.minor', label), h('strong', value), h('span.minor', note));

/** A column is [heading, row => cell, class]. A row's key keeps a focused button from passing to another row. */
export function table(columns, rows, { none = t('None.', '无。'), key } = {}) {
  if (rows.length === 0) {
    return empty(none);
  }
  const line = (row) =>
    h('tr', { 'data-key': key?.(row) }, columns.map(([, cell, kind = '']) => h(`td.${kind}`, cell(row))));
  return h('div.scroll', h('table',
    h('thead', h('tr', columns.map(([heading, , kind = '']) => h(`th.${kind}`, { scope: 'col' }, heading)))),
    h('tbody', rows.map(line))));
}

export const cutShort = (more, count) =>
  more && h('p.foot.minor', t(`Only the first ${count} are shown.`, `仅显示前 ${count} 条。`));

export const field = (label, control) => h('label.field', h('span.minor', label), control);

/** Each link is [text, address, whether it is the one chosen]. */
export const tabs = (links) =>
  h('div.tabs', links.map(([text, href, chosen]) => h('a', { href, 'aria-current': chosen && 'true' }, text)));
