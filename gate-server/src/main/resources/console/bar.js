// A limit's use as a bar. Its full length is the limit, or the figure once that has passed the limit.

import { h } from './dom.js';
import { figure, percent } from './format.js';
import { local, t } from './language.js';
import { limitAddress } from './route.js';
import { badge, tone } from './words.js';

const SIGNS = { max: '≤', below: '<', min: '≥', above: '>' };

export const bound = (use) => `${SIGNS[use.direction]} ${figure(use.limit)}`;

export function bar(use) {
  if (use.status === 'unchecked') {
    return h('div.minor', t(`Missing: ${use.missing}`, `缺少数据：${use.missing}`), use.missing_in && ` (${use.missing_in})`);
  }
  const scale = Math.max(1, use.used, use.used_held);
  const reserved = Math.max(0, use.used - use.used_held);
  const label = [
    `${t('Held', '持仓')} ${percent(use.used_held)}`,
    `${t('Reserved', '在途占用')} ${percent(reserved)}`,
    `${t('Free', '剩余')} ${percent(Math.max(0, 1 - use.used))}`,
  ].join(' · ');
  return h(`div.bar.${tone('status', use.status)}`, { role: 'img', 'aria-label': label, title: label },
    h('span.held', { style: { width: percent(use.used_held / scale) } }),
    h('span.reserved', { style: { width: percent(reserved / scale) } }),
    h('span.mark', { style: { left: percent(1 / scale) } }));
}

export const shareBar = (share) => h('div.bar', h('span.held', { style: { width: percent(Math.min(1, share)) } }));

export const legend = () => h('div.legend',
  h('span', h('i.held'), t('Held', '持仓')),
  h('span', h('i.reserved'), t('Reserved', '在途占用')),
  h('span', h('i.free'), t('Free', '剩余')));

export const flags = (use) => [
  use.standing !== 'binding' && badge('standing', use.standing),
  use.status !== 'within' && badge('status', use.status),
];

/** One limit, as a link to what lies behind it. */
export function limitLine(use, { withHolder = false } = {}) {
  const detail = [withHolder && use.holder, use.group].filter(Boolean).join(' · ');
  const name = [local(use, 'title'), detail && h('span.minor', ` ${detail}`)];
  const checked = use.status !== 'unchecked';
  return h(checked ? 'a.limit' : 'div.limit', { href: checked && limitAddress(use) },
    h('div.limit-head',
      h('span.name', name),
      flags(use),
      h('span.figures', h('b', figure(use.with_working)), h('span.minor', ` ${bound(use)}`))),
    bar(use));
}
