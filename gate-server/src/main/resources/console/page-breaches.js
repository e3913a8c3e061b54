// The breach register, most urgent first.

import { query } from './api.js';
import { h } from './dom.js';
import { terms } from './findings.js';
import { figure } from './format.js';
import { local, t } from './language.js';
import { card, table, twoLines } from './parts.js';
import { limitAddress } from './route.js';
import { badge } from './words.js';

const URGENT_DAYS = 3;

const daysLeft = (breach) => breach.trading_days_left ?? Number.MAX_SAFE_INTEGER;

function countdown(breach) {
  const urgent = breach.status === 'overdue' || daysLeft(breach) <= URGENT_DAYS;
  return h(`strong.days.${urgent ? 'bad' : 'warn'}`, figure(breach.trading_days_left));
}

async function draw() {
  const { breaches } = await query('breaches', { history: true });
  const standing = breaches.filter((breach) => breach.status !== 'cured').sort((one, other) => daysLeft(one) - daysLeft(other));
  // The figure is withheld from a reader who may not open the limit.
  const title = (breach) => h(breach.reaches && !breach.cured_on ? 'a' : 'span', { href: limitAddress(breach) }, local(breach, 'title'));
  const columns = [
    [t('Holder', '主体'), (breach) => breach.holder],
    [t('Rule', '规则'), (breach) => twoLines(title(breach), `${breach.rule} ${breach.clause}`)],
    [t('Group', '分组'), (breach) => breach.group],
    [t('At the close', '日终数值'), (breach) => twoLines(h('b', figure(breach.reaches)), `${t('limit', '限额')} ${figure(breach.limit)}`), 'number'],
    [t('Kind', '性质'), (breach) => badge('breach', breach.kind)],
    [t('Since', '起始日'), (breach) => breach.since, 'unbroken'],
  ];
  return [
    card(t('Standing', '未纠正'), t("Found at each day's close.", '每日日终认定。'),
      table([
        [t('Trading days left', '剩余交易日'), countdown],
        ...columns,
        [t('Deadline', '调整期限'), (breach) => twoLines(breach.deadline ?? t('None', '无'), breach.provisional && t('provisional', '暂定')), 'unbroken'],
        [t('Status', '状态'), (breach) => badge('breach', breach.status)],
        [t('What would cure it', '纠正建议'), (breach) => breach.cure?.map((trade) => h('div', `${trade.fund} ${terms(trade)}`))],
      ], standing, { none: t('No breach stands.', '没有未纠正的超标。') })),
    card(t('Cured', '已纠正'), null,
      table([...columns, [t('Cured on', '纠正日'), (breach) => breach.cured_on]], breaches.filter((breach) => breach.status === 'cured'))),
  ];
}

export default { name: 'breaches', title: () => t('Breaches', '超标台账'), count: ({ breaches }) => breaches.length, draw };
