// Names and colours for the values that the gate answers with.

import { h } from './dom.js';
import { t } from './language.js';

// Each value is [English, Chinese, tone].
const WORDS = {
  result: {
    accept: ['Accepted', '通过', 'good'],
    hold: ['Held', '待审批', 'warn'],
    reject: ['Rejected', '拒绝', 'bad'],
  },
  action: {
    reject: ['Rejects', '禁止', 'bad'],
    hold: ['Holds', '需审批', 'warn'],
    warn: ['Warns', '预警', 'warn'],
    waived: ['Waived', '已豁免'],
  },
  event: {
    what_if: ['What-if', '试算'],
    basket: ['Basket', '组合指令'],
    amend: ['Amendment', '改单'],
    approve: ['Approval', '审批'],
    payment: ['Payment', '划款'],
  },
  side: {
    buy: ['Buy', '买入'],
    sell: ['Sell', '卖出'],
    subscribe: ['Subscribe', '申购'],
    borrow: ['Borrow', '融入'],
    lend: ['Lend', '融出'],
    open_long: ['Open long', '买入开仓'],
    close_long: ['Close long', '卖出平仓'],
    open_short: ['Open short', '卖出开仓'],
    close_short: ['Close short', '买入平仓'],
    recall: ['Recall', '召回'],
  },
  status: {
    within: ['Within', '正常', 'good'],
    near: ['Near', '预警', 'warn'],
    full: ['Full', '额度已满', 'warn'],
    over: ['Over', '超限', 'bad'],
    unchecked: ['Unchecked', '无法检查', 'bad'],
  },
  standing: { ramp_up: ['Ramp-up', '建仓期'], upcoming: ['Upcoming', '即将生效'] },
  order: { held: ['Held', '待审批', 'warn'], working: ['Working', '在途'] },
  mode: {
    open: ['Trading', '正常交易', 'good'],
    reduce_only: ['Reduce only', '仅允许减仓', 'warn'],
    halted: ['Halted', '暂停交易', 'bad'],
  },
  breach: {
    open: ['Open', '调整中', 'warn'],
    overdue: ['Overdue', '已逾期', 'bad'],
    cured: ['Cured', '已纠正', 'good'],
    active: ['Active', '主动超标', 'bad'],
    passive: ['Passive', '被动超标'],
  },
  lot: {
    free: ['Free', '可流通'],
    locked: ['Locked', '限售'],
    short: ['Short', '空头'],
    financed: ['Financed', '融资买入'],
    lent: ['Lent', '已出借'],
    pledged: ['Pledged', '已质押'],
  },
  account: {
    cash: ['Cash', '银行存款'],
    settlement_reserve: ['Settlement reserve', '结算备付金'],
    margin: ['Margin', '存出保证金'],
    futures_account: ['Futures account', '期货账户'],
    subscription_receivable: ['Subscriptions receivable', '应收申购款'],
    other_assets: ['Other assets', '其他资产'],
    payable: ['Payable', '应付款项'],
    margin_loan: ['Margin loan', '融资负债'],
    collateral_held: ['Collateral held', '收到的担保物'],
    accepted_payments: ['Accepted payments', '已受理划款'],
    trades_receivable: ['Trades receivable', '应收证券清算款'],
    trades_payable: ['Trades payable', '应付证券清算款'],
    side_pocket_cash: ['Side pocket cash', '侧袋账户现金'],
    accepted_margin: ['Accepted margin transfers', '已受理保证金划转'],
  },
  obligation: {
    purchase: ['Purchase', '买入'],
    repayment: ['Repayment', '回购还款'],
    deposit: ['Deposit', '存款投资'],
    allotment: ['Allotment', '获配缴款'],
    proceeds: ['Proceeds', '卖出或融入资金'],
    book: ["The book's unsettled trades", '账簿中的证券清算款'],
    subscription: ['Subscription', '申购款'],
    redemption: ['Redemption', '赎回款'],
    payment: ['Payment', '划款'],
    maturity: ['Maturity', '到期'],
    coupon: ['Coupon', '付息'],
    others: ['Others', '其他'],
  },
  claim: {
    trade: ['Trade', '成交'],
    dealing: ['Dealing', '赎回确认'],
    order: ['Ahead of order', '预付指令'],
    debt: ['Ahead of repayment', '预付到期负债'],
    offering: ['Ahead of allotment', '预付获配款'],
    lapsed: ['No fill came', '未成交'],
    others: ['Others', '其他'],
  },
  payment: {
    waiting: ['Waiting', '等待中', 'warn'],
    accepted: ['Accepted', '已受理', 'good'],
    paid: ['Paid', '已划付'],
    withdrawn: ['Withdrawn', '已撤回'],
    rejected: ['Rejected', '已拒绝', 'bad'],
  },
  purpose: {
    redemption: ['Redemption', '赎回款'],
    distribution: ['Distribution', '收益分配'],
    trade_settlement: ['Trade settlement', '交易交收'],
    t0_settlement: ['Same-day settlement', 'T+0 交收'],
    ipo_payment: ['IPO payment', '新股缴款'],
    connect_risk_funds: ['Connect risk funds', '港股通风控资金'],
    deposit: ['Deposit', '存款投资'],
    margin_transfer: ['Margin transfer', '保证金划转'],
    trading_fee: ['Trading fee', '交易费用'],
    bank_fee: ['Bank fee', '银行费用'],
    account_fee: ['Account fee', '账户费用'],
    disclosure_fee: ['Disclosure fee', '信息披露费'],
    meeting_fee: ['Meeting fee', '持有人大会费用'],
    audit_fee: ['Audit fee', '审计费'],
    legal_fee: ['Legal fee', '律师费'],
    tax: ['Tax', '税费'],
    management_fee: ['Management fee', '管理费'],
    custody_fee: ['Custody fee', '托管费'],
    sales_service_fee: ['Sales service fee', '销售服务费'],
  },
  review: {
    agrees: ['Agrees', '一致', 'good'],
    error: ['Error', '估值错误', 'warn'],
    report: ['Report to the regulator', '须报告监管', 'bad'],
    announce: ['Announce', '须公告', 'bad'],
  },
};

const entry = (kind, value) => (Object.hasOwn(WORDS[kind], value) ? WORDS[kind][value] : [value, value]);

export const valuesOf = (kind) => Object.keys(WORDS[kind]);

export const word = (kind, value) => t(...entry(kind, value));

export const tone = (kind, value) => entry(kind, value)[2] ?? 'plain';

export const badge = (kind, value) => h(`span.badge.${tone(kind, value)}`, word(kind, value));
