# What the agreements have in common. This pack binds nobody: others extend it, name the templates that their
# agreement states, and give each its clause and figure.
#
# The agreements leave some terms open. The sets below are one reading of them, which a compliance officer should
# confirm. A pack changes a reading by defining the same name again.
format: 1
title: { en: Shared terms and clauses, zh: 通用术语与条款 }
cure: 10 trading days
ramp_up: 6 months

sets:
  shares: [stock, depositary_receipt]
  credit_bonds: [financial_bond, corporate_bond, mtn, commercial_paper, convertible_bond, sme_private_bond]
  bonds: [credit_bonds, government_bond, local_government_bond, central_bank_bill, policy_bank_bond, supranational_bond]
  short_government_bonds: { type: [government_bond, local_government_bond], maturity: { within: 1 year } }
  company_securities: [shares, credit_bonds, preferred_stock, warrant, ncd]
  money_instruments: [ncd, deposit, repo, reverse_repo]
  funds: [equity_fund, mixed_fund, bond_fund, money_fund, commodity_fund, reit, fund_of_funds, graded_fund]
  marketable_securities:
    - shares
    - { is: bonds, not: short_government_bonds }
    - warrant
    - abs
    - { type: reverse_repo, tags: outright }
  state_paper: [government_bond, central_bank_bill, policy_bank_bond]
  bank_claims: [deposit, ncd]
  custody_qualified: { issuer_tags: custody_qualified }
  borrowing: [repo, loan]
  locked_lots: { held: locked }
  financed_purchases: { held: financed }
  lent_securities: { held: lent }
  illiquid_assets:
    - locked_lots
    - abs
    - { tags: [suspended, defaulted] }
    - { type: [deposit, reverse_repo], maturity: { at_least: 10 trading days } }
  long_index_futures: { type: index_future, held: long }
  short_index_futures: { type: index_future, held: short }
  long_futures: { type: [index_future, bond_future], held: long }
  mainland: { not: { market: [HK_CONNECT, OVERSEAS] } }
  # Neither bought with a loan nor lent out; most agreements allow neither.
  held_outright: { not: { held: [financed, lent] } }
  # The portfolios that a limit across funds counts.
  all_funds: { not: { fund_kind: account } }
  open_end_funds:
    - { fund_kind: open_end }
    - { fund_kind: periodic_open, open_period: now }

amounts:
  net_stock: { value_of: [shares, long_index_futures], less: short_index_futures }
  non_cash_assets: { value_of: total_assets, less: [cash, settlement_reserve, margin, futures_account, collateral_held] }

templates:
  single-issuer:
    title: { en: One company's securities, zh: 单一公司证券 }
    value_of: company_securities
    per: issuer
    over: nav
    max: 10%
  cash-floor:
    title: { en: Cash and short government bonds, zh: 现金及一年以内政府债券 }
    value_of: [free_cash, short_government_bonds]
    over: nav
    min: 5%
    cure: now
    unsettled_sales: warn
  leverage:
    title: { en: Total assets, zh: 总资产占净资产比例 }
    value_of: total_assets
    over: nav
    max: 140%
  illiquid:
    title: { en: Illiquid assets, zh: 流动性受限资产 }
    value_of: illiquid_assets
    over: nav
    max: 15%
    cure: none
  locked-up:
    title: { en: Locked-up securities, zh: 流通受限证券 }
    value_of: locked_lots
    over: nav
    max: 20%
  stock-max:
    title: { en: Most in shares, zh: 股票投资比例上限 }
    value_of: shares
    over: total_assets
    max: 95%
    allocation: true
  net-stock-min:
    title: { en: Least in shares net of index futures, zh: 股票与股指期货轧差比例下限 }
    value_of: net_stock
    over: total_assets
    min: 0%
    allocation: true
  net-stock-max:
    title: { en: Most in shares net of index futures, zh: 股票与股指期货轧差比例上限 }
    value_of: net_stock
    over: total_assets
    max: 95%
    allocation: true
  bond-min:
    title: { en: Least in bonds, zh: 债券投资比例下限 }
    value_of: bonds
    over: total_assets
    min: 80%
    allocation: true
  hk-connect-share:
    title: { en: Hong Kong Connect shares, zh: 港股通标的股票占股票资产比例 }
    value_of: { is: shares, market: HK_CONNECT }
    over: shares
    max: 50%
    allocation: true

  issue-share:
    title: { en: All funds' share of one company's issue, zh: 全部基金持有单一公司证券的比例 }
    counts: all_funds
    units_of: company_securities
    per: { shares: issuer, otherwise: security }
    over: outstanding
    max: 10%
  float-open-end:
    title: { en: Open-end funds' share of a company's float, zh: 全部开放式基金持有可流通股票的比例 }
    counts: open_end_funds
    units_of: shares
    per: issuer
    over: float
    max: 15%
  float-all:
    title: { en: All portfolios' share of a company's float, zh: 全部投资组合持有可流通股票的比例 }
    units_of: shares
    per: issuer
    over: float
    max: 30%

  interbank-repo:
    title: { en: Interbank repo borrowing, zh: 银行间债券回购资金余额 }
    value_of: { type: repo, market: INTERBANK }
    over: nav
    max: 40%
  repo-term:
    title: { en: Term of an interbank repo, zh: 银行间债券回购期限 }
    reason: { en: it must mature within a year and cannot be rolled over, zh: 最长期限为一年，到期后不得展期 }
    when: { type: [repo, reverse_repo], market: INTERBANK, opens: true }
    require: { maturity: { within: 1 year }, rollover: false }

  abs-originator:
    title: { en: One originator's asset-backed securities, zh: 同一原始权益人的资产支持证券 }
    value_of: abs
    per: originator
    over: nav
    max: 10%
  abs-total:
    title: { en: All asset-backed securities, zh: 全部资产支持证券 }
    value_of: abs
    over: nav
    max: 20%
  abs-tranche:
    title: { en: Share of one asset-backed security, zh: 持有同一资产支持证券的比例 }
    units_of: abs
    per: security
    over: outstanding
    max: 10%
  abs-originator-share:
    title: { en: All funds' share of one originator's issues, zh: 全部基金持有同一原始权益人资产支持证券的比例 }
    counts: all_funds
    units_of: abs
    per: originator
    over: outstanding
    max: 10%
  abs-rating:
    title: { en: Rating of asset-backed securities, zh: 资产支持证券信用评级 }
    reason: { en: it must be rated BBB or better, zh: 信用评级须为 BBB 及以上 }
    forbid: { type: abs, not: { rating: { at_least: BBB } } }
    cure: 3 months from rating_date

  index-future-long:
    title: { en: Long index futures, zh: 买入股指期货合约价值 }
    value_of: long_index_futures
    over: nav
    max: 10%
  index-future-short:
    title: { en: Short index futures, zh: 卖出股指期货合约价值 }
    value_of: short_index_futures
    over: shares
    max: 20%
  index-future-turnover:
    title: { en: Index futures opened in a day, zh: 股指期货日内开仓金额 }
    opened_today: index_future
    over: previous_nav
    max: 20%
  futures-plus-securities:
    title: { en: Long futures and marketable securities, zh: 买入期货合约价值与有价证券市值之和 }
    value_of: [long_futures, marketable_securities]
    over: nav
    max: 95%

  margin-cover:
    title: { en: Cash against required margin, zh: 现金不低于交易保证金一倍 }
    value_of: free_cash
    over: required_margin
    min: 100%
    unsettled_sales: warn
  margin-financing:
    title: { en: Financed purchases and other marketable securities, zh: 融资买入股票与其他有价证券市值之和 }
    value_of: [financed_purchases, marketable_securities]
    over: nav
    max: 95%
    while_holding: financed_purchases

  term-deposit:
    title: { en: Fixed-term deposits, zh: 有固定期限的银行存款 }
    value_of: { type: deposit, not: { tags: withdrawable } }
    over: nav
    max: 30%
  bank-qualified:
    title: { en: One bank that may be a custodian, zh: 具有托管资格的同一银行存款及同业存单 }
    value_of: { all: [bank_claims, custody_qualified] }
    per: issuer
    over: nav
    max: 20%
  bank-other:
    title: { en: One other bank, zh: 不具有托管资格的同一银行存款及同业存单 }
    value_of: { is: bank_claims, not: custody_qualified }
    per: issuer
    over: nav
    max: 5%

  # A pack that uses these two defines the set in_scope.
  scope:
    title: { en: Investment scope, zh: 投资范围 }
    reason: { en: the agreement does not allow this instrument, zh: 不在协议约定的投资范围内 }
    only: in_scope
  reverse-repo-collateral:
    title: { en: Collateral from a private product, zh: 与私募类资管产品逆回购的质押品 }
    reason: { en: it must name collateral that is all within the fund's scope, zh: 须列明质押品，且均在基金投资范围内 }
    when: { type: reverse_repo, opens: true, counterparty_tags: private_product }
    require: { collateral: { all: in_scope } }

  ipo-amount:
    title: { en: Amount of a subscription, zh: 股票发行申购金额 }
    order_value_of: { side: subscribe }
    over: total_assets
    max: 100%
  ipo-quantity:
    title: { en: Quantity of a subscription, zh: 股票发行申购数量 }
    order_units_of: { side: subscribe }
    over: offered
    max: 100%
  counterparty:
    title: { en: Interbank counterparty, zh: 银行间市场交易对手 }
    reason: { en: it must be on the fund's list and settle as agreed, zh: 须在交易对手名单内并按约定方式结算 }
    when: { market: INTERBANK }
    require: { counterparty: { in_list: counterparties, settles_as_agreed: true } }
    without_list: warn
  deposit-bank:
    title: { en: Deposit bank, zh: 存款银行 }
    reason: { en: the bank must be on the fund's list, zh: 须在存款银行名单内 }
    when: { type: deposit, opens: true }
    require: { issuer: { in_list: deposit_banks } }
    without_list: warn
  related-party:
    title: { en: Related party, zh: 关联交易 }
    reason:
      en: "a related party issues, underwrites or runs it, or is the counterparty"
      zh: 由关联方发行、承销或管理，或以关联方为交易对手
    when:
      - { issuer: { in_list: related_parties } }
      - { underwriters: { in_list: related_parties } }
      - { counterparty: { in_list: related_parties } }
    action: hold
    warn_only_when: funds
  placement-notice:
    title: { en: Notice of a locked purchase, zh: 流通受限证券事先通知 }
    reason: { en: notice_date must show that the custodian was told in time, zh: notice_date 须表明已按时通知托管人 }
    when: { held: locked, opens: true }
    require: { notice_date: { aged: 2 working days } }
    action: warn
  side-pocket:
    title: { en: Side pocket, zh: 侧袋账户 }
    reason: { en: what is in the side pocket can only be disposed of, zh: 侧袋账户资产只能处置变现 }
    when: { security: { in_list: side_pocket }, opens: true }

# What a payment may be for, beside redemption, distribution and the fees that a pack accrues.
purposes:
  trade_settlement: investment
  t0_settlement: investment
  ipo_payment: investment
  connect_risk_funds: investment
  deposit: investment
  margin_transfer: investment
  trading_fee: expense
  bank_fee: expense
  account_fee: expense
  disclosure_fee: expense
  meeting_fee: expense
  audit_fee: expense
  legal_fee: expense
  tax: expense
