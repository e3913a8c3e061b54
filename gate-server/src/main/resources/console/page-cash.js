// Payment instructions, the cash that each coming day leaves, and the review of the manager's unit NAV.

import { may, query } from './api.js';
import { confirmAndSend } from './confirm.js';
import { h } from './dom.js';
import { figure } from './format.js';
import { local, t } from './language.js';
import { card, cutShort, table, twoLines } from './parts.js';
import { address } from './route.js';
import { badge, word } from './words.js';

const MOST_ROWS = 500;
const DAYS_AHEAD = 31;
const MOST_CLAIMS = 5;

const money = (amount, currency) => `${figure(amount)} ${currency}`;

/** What needs someone's attention comes first, and the order is otherwise kept. */
function urgentFirst(columns, rows, urgent, options) {
  const sorted = [...rows.filter(urgent), ...rows.filter((row) => !urgent(row))];
  return [table(columns, sorted.slice(0, MOST_ROWS), options), cutShort(rows.length > MOST_ROWS, MOST_ROWS)];
}

function withdrawButton({ id, owner, fund, state, amount, currency }) {
  const title = t('Withdraw', '撤回');
  const onclick = () => confirmAndSend({
    title,
    detail: `${id} · ${fund} · ${money(amount, currency)}`,
    event: { type: 'withdraw_payment', payment: id, owner, fund },
    danger: true,
    signed: false,
  });
  return (state === 'waiting' || state === 'accepted') && may('treasury') && h('div.buttons', h('button.withdraw', { onclick }, title));
}

const claimLine = ({ kind, id, count, amount }) =>
  h('span.line.minor', [word('claim', kind), id ?? count, figure(amount)].filter(Boolean).join(' '));

/** The list of all payments shows only the largest of what each settles, and a fund's own page the rest. */
const claims = (settles = [], most = Infinity) =>
  [settles.slice(0, most).map(claimLine), settles.length > most && h('span.line.minor', '…')];

const fundLink = (fund) => h('a.obligations', { href: address('cash', { fund }) }, fund);

const paymentsCard = (payments, ofOneFund) => card(t('Payment instructions', '划款指令'), t('Pending, or changed today.', '未完结或今日有变动的指令。'),
  urgentFirst([
    [t('Id', '编号'), (row) => twoLines(row.id, row.owner)],
    [t('Fund', '基金'), (row) => row.fund],
    [t('Purpose', '用途'), (row) => twoLines(word('purpose', row.purpose), row.sender)],
    [t('Amount', '金额'), (row) => money(row.amount, row.currency), 'number'],
    [t('Value date', '支付日'), (row) => row.value_date, 'unbroken'],
    [t('State', '状态'), (row) => twoLines(
      [badge('payment', row.state), row.late && h('span.badge.warn', t('After the cut-off', '晚于截止时间'))], local(row, 'reason'))],
    [t('Settles', '对应款项'), (row) => claims(row.settles, ofOneFund ? Infinity : MOST_CLAIMS)],
    [t('Short by', '头寸缺口'), (row) => row.short_by && figure(row.short_by), 'number'],
    [t('No trade behind', '无交易依据'), (row) => Number(row.unbacked) > 0 && figure(row.unbacked), 'number'],
    ['', withdrawButton],
  ], payments, (row) => row.state === 'waiting', { key: (row) => JSON.stringify([row.fund, row.owner, row.id]) }));

const shortfall = (day) => day.shortfall && twoLines(h('span.badge.bad', figure(day.shortfall)), [
  day.meet_by && t(`meet by ${day.meet_by}`, `${day.meet_by} 前补足`),
  day.collateral && t(`collateral ${figure(day.collateral)}`, `担保 ${figure(day.collateral)}`),
].filter(Boolean).join(' · '));

function ladderCard(ladders, aside) {
  const short = new Set(ladders.filter((ladder) => ladder.days.some((day) => day.shortfall)));
  const rows = ladders.flatMap((ladder) => ladder.days.map((day, index) => ({ ...day, ladder, first: index === 0 })));
  return card(t('Settlement ladder', '头寸预测'), aside,
    urgentFirst([
      [t('Fund', '基金'), (row) => row.first && fundLink(row.ladder.fund)],
      [t('At the bank', '银行存款'), (row) => row.first && money(row.ladder.cash, row.ladder.currency), 'number'],
      [t('Day', '交收日'), (row) => row.date, 'number'],
      [t('In', '应收'), (row) => figure(row.in), 'number'],
      [t('Out', '应付'), (row) => figure(row.out), 'number'],
      [t('Left', '日终余额'), (row) => h('b', figure(row.balance)), 'number'],
      [t('Shortfall', '缺口'), shortfall, 'number'],
    ], rows, (row) => short.has(row.ladder)));
}

function obligationsCard(ladders) {
  const rows = ladders.flatMap(({ currency, days }) =>
    days.flatMap(({ date, obligations }) => obligations.map((line, index) => ({ ...line, currency, date, first: index === 0 }))));
  return card(t('Obligations', '应收应付明细'), t('What each day of the ladder is made of.', '头寸预测中每日金额的构成。'),
    urgentFirst([
      [t('Day', '交收日'), (row) => row.first && row.date, 'unbroken'],
      [t('Kind', '类型'), (row) => twoLines(word('obligation', row.kind), row.purpose && word('purpose', row.purpose))],
      [t('Id', '编号'), (row) => twoLines(row.id ?? row.count, row.order)],
      [t('Security', '证券'), (row) => row.security],
      [t('Settles', '对应款项'), (row) => [row.state && badge('payment', row.state), claims(row.settles)]],
      [t('Amount', '金额'), (row) => money(row.amount, row.currency), 'number'],
    ], rows, () => false));
}

const reviewsCard = (reviews) => card(t('Unit NAV reviews', '份额净值复核'), t('The latest for each class.', '各类份额的最近一次复核。'),
  urgentFirst([
    [t('Fund', '基金'), (row) => row.fund],
    [t('Class', '份额类别'), (row) => row.class],
    [t('Day', '估值日'), (row) => row.date, 'unbroken'],
    [t("The gate's", '复核值'), (row) => row.unit_nav, 'number'],
    [t("The manager's", '管理人计算值'), (row) => row.manager_unit_nav, 'number'],
    [t('Deviation', '偏差'), (row) => figure(row.deviation), 'number'],
    [t('Finding', '结论'), (row) => [badge('review', row.level), h('span.minor', ` ${row.clause}`)]],
  ], reviews, (row) => row.level !== 'agrees'));

const daysAfter = (date, days) => new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

async function draw({ fund }) {
  const [{ date, payments }, { reviews }] = await Promise.all([query('payments', { fund }), query('reviews', { fund })]);
  const { ladders } = await query('ladder', fund ? { fund, detail: 'true' } : { until: daysAfter(date, DAYS_AHEAD) });
  const aside = fund
    ? h('a', { href: address('cash') }, t('All funds', '全部基金'))
    : t(`The next ${DAYS_AHEAD} days, with shortfalls first. Open a fund for all its days and obligations.`,
      `未来 ${DAYS_AHEAD} 天，有缺口的基金排在前面。点击基金可查看全部日期及明细。`);
  return [paymentsCard(payments, Boolean(fund)), ladderCard(ladders, aside), fund && obligationsCard(ladders), reviewsCard(reviews)];
}

export default { name: 'cash', title: () => t('Cash and NAV', '资金与净值'), draw };
