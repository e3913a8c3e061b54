// All funds at a glance, tightest first.

import { query } from './api.js';
import { legend, limitLine } from './bar.js';
import { h } from './dom.js';
import { brief, figure, percent } from './format.js';
import { t } from './language.js';
import { feedItem } from './page-decisions.js';
import { card, empty, tile } from './parts.js';
import { address, limitAddress } from './route.js';
import { badge, tone } from './words.js';

const FIRST_FUNDS = 24;

const tightness = ({ tightest: [first] }) => (first ? (first.used ?? 1) : -1);

function fundCard(fund) {
  return h('section.card.fund',
    h('a.card-head', { href: address('limits', { fund: fund.fund }) },
      h('div', h('h2', fund.name || fund.fund), h('span.minor', [fund.fund, ...fund.rules].join(' · '))),
      fund.mode !== 'open' && badge('mode', fund.mode),
      h('div.number', { title: figure(fund.nav) }, h('h2', `¥${brief(fund.nav)}`), h('span.minor', t('NAV', '资产净值')))),
    fund.tightest.length > 0 ? fund.tightest.map((use) => limitLine(use)) : empty(t('No limits apply.', '无适用限额。')));
}

function tiles(funds, tightest, over, { answers, working_orders }, { held, breaches }) {
  const overdue = breaches.filter((breach) => breach.status === 'overdue').length;
  const nav = funds.reduce((sum, fund) => sum + Number(fund.nav), 0);
  return h('div.tiles',
    tile(t('Net assets', '资产净值合计'), `¥${brief(nav)}`, { note: t(`Portfolios: ${funds.length}`, `${funds.length} 个组合`) }),
    tile(t('Decisions', '风控判定'), figure(answers.accept + answers.hold + answers.reject),
      { note: t(`${figure(answers.reject)} rejected`, `拒绝 ${figure(answers.reject)} 笔`), href: address('decisions') }),
    tile(t('Awaiting approval', '待审批'), `${held.orders.length}${held.more ? '+' : ''}`, {
      note: t(`of ${figure(working_orders)} open orders`, `在途指令共 ${figure(working_orders)} 笔`),
      tone: held.orders.length > 0 ? 'warn' : '',
      href: address('approvals'),
    }),
    tile(t('Over a limit now', '当前超限'), over.count, {
      note: t('by holdings alone', '仅按持仓计'),
      tone: over.count > 0 ? 'bad' : '',
      href: address('limits', { status: 'over' }),
    }),
    tile(t('Breaches', '超标事项'), breaches.length,
      { note: t(`${overdue} overdue`, `逾期 ${overdue} 项`), tone: breaches.length > 0 ? 'bad' : '', href: address('breaches') }),
    tightest && tile(t('Highest use of a limit', '最高限额使用率'), percent(tightest.used),
      { note: `${tightest.holder} ${tightest.group}`, tone: tone('status', tightest.status), href: limitAddress(tightest) }));
}

async function draw({ all }, state) {
  const [{ funds }, statistics, { decisions }, { limits: tightest }, over] = await Promise.all([
    query('funds'),
    query('statistics'),
    query('decisions', { rows: 11 }),
    query('limits', { rows: 200 }),
    query('limits', { status: 'over', rows: 1 }),
  ]);
  funds.sort((one, other) => tightness(other) - tightness(one));
  const shown = all ? funds : funds.slice(0, FIRST_FUNDS);
  const limits = tightest.filter((use) => use.scope !== 'fund').slice(0, 3);
  return [
    tiles(funds, tightest.find((use) => use.status !== 'unchecked'), over, statistics, state),
    h('div.split',
      h('div.rows',
        h('div.section-head', h('h2', t('Funds, tightest first', '基金（按限额紧张程度）')), legend()),
        h('div.grid', shown.map(fundCard)),
        shown.length < funds.length &&
          h('a.more', { href: address('overview', { all: 'yes' }) }, t(`Show all ${funds.length}`, `显示全部 ${funds.length} 个`)),
        limits.length > 0 && card(t('Limits that funds share', '多基金合计限额'), null,
          limits.map((use) => limitLine(use, { withHolder: true })))),
      h('div.rows',
        h('div.section-head', h('h2', t('Live decisions', '实时判定')), h('a.more', { href: address('decisions') }, t('All', '全部'))),
        h('section.card', decisions.length > 0 ? decisions.map(feedItem) : empty(t('No decisions yet.', '暂无判定。'))))),
  ];
}

export default { name: 'overview', title: () => t('Overview', '总览'), draw };
