# What people call the gate's tables, columns and values. Names are matched without regard to case, width, spaces,
# dashes and underscores, and each also answers to its own name.
tables:
  funds: [fund, 基金, 产品, 组合, 基金信息]
  securities: [证券, 证券信息, 证券基础数据]
  positions: [holdings, 持仓, 持仓明细]
  balances: [余额, 资金, 账户余额]
  fx: [rates, fx_rates, 汇率]
  issuers: [发行人, 机构]
  lists: [名单]
  open_periods: [开放期]
  senders: [授权人, 被授权人, 授权名单, 指令发送人]
  classes: [share_classes, 份额类别, 基金份额]
  cash_flows: [coupons, 现金流, 付息计划]
  calendar: [closures, exchange_closures, 休市日, 交易日历]

# A column's kind says how its cells are read: as a figure, a date, a code, or one of the values below.
# An empty cap means no limit, so a cap that says "not known" is refused. So is any other figure or date that
# must be "known", as taking it for none would free room.
# "headings" are what vendors write above a table's column. A table may have several of them: a name then counts before any
# heading, and an earlier heading before a later one. A heading may imply a unit, as in { total_share: 万 }.
columns:
  fund: { kind: numbered, names: [fund_code, fund_id, portfolio, 基金, 基金代码, 基金编码, 产品代码, 组合代码, 组合],
    headings: [account_id, 资金账号, 基金编号, 产品编号, 组合编号, 账套号] }
  security: { kind: security, names: [security_code, security_id, symbol, ticker, 证券, 证券代码, 证券编码, 股票代码, 债券代码],
    headings: [ts_code, wind_code, windcode, wind代码, stock_code, s_info_windcode, A股代码, 合约代码, 转债代码, symbol] }
  name: { kind: text, names: [fund_name, security_name, issuer_name, 名称, 简称, 基金名称, 基金简称, 产品名称, 证券名称, 证券简称, 股票名称, 发行人名称],
    headings: [A股简称, 股票简称, 债券简称, 债券名称, 合约名称, sec_name, stock_name, instrument_name, s_info_name] }
  fund_name: { kind: text, names: [基金名称, 基金简称, 产品名称, 组合名称] }
  manager: { kind: text, names: [管理人, 基金管理人] }
  custodian: { kind: text, names: [托管人, 托管行, 基金托管人, 托管银行] }
  kind: { kind: value, names: [fund_kind, 运作方式, 基金类型, 产品类型, 类型, 种类] }
  rules: { kind: text, names: [packs, pack, 规则, 规则包] }
  effective_date: { kind: date, names: [生效日, 生效日期, 合同生效日, 成立日, 成立日期] }
  previous_nav: { kind: money, names: [前一日净值, 上日净值, 昨日净值, 上一交易日净值, 前日资产净值, 上日资产净值] }
  tags: { kind: value, names: [tag, 标签] }
  type: { kind: value, names: [security_type, 类型, 类别, 品种, 证券类型, 证券类别] }
  issuer: { kind: numbered, names: [issuer_code, 发行人, 发行人代码, 发行主体, 发行机构],
    headings: [发行公司, 发行人中文名称, 债务主体, 主体名称] }
  market: { kind: value, names: [exchange, 市场, 交易市场, 交易所],
    headings: [证券市场, 上市地点, 交易所名称, 交易场所, exchange_id, market] }
  currency: { kind: value, names: [ccy, 币种, 货币] }
  country: { kind: capitals, names: [国家, 国家或地区, 国家地区] }
  price: { kind: price, names: [last_price, limit_price, 价格, 最新价, 收盘价, 市价, 委托价格, 委托价, 成交价格, 成交价],
    headings: [指令价格, order_price, 成交价格, 成交价, 成交均价, traded_price,
      最新价, last_price, 现价, 最新价格, rt_last, 收盘价, close, 最新收盘价, 今收, s_dq_close, 市价] }
  accrued_interest: { kind: price, names: [应计利息] }
  lot: { kind: quantity, names: [lot_size, 每手, 每手数量, 每手股数, 交易单位, 最小交易单位] }
  multiplier: { kind: price, names: [乘数, 合约乘数] }
  margin_rate: { kind: price, names: [保证金率, 保证金比例] }
  strike: { kind: price, names: [行权价, 执行价] }
  outstanding: { kind: quantity, names: [shares_outstanding, 总股本, 发行总量, 存续规模, 总份额],
    headings: [{ total_share: 万 }, total_shares, A股总股本, 股本总数] }
  float: { kind: quantity, names: [free_float, 流通股, 流通股本, 可流通股, 流通股数],
    headings: [{ float_share: 万 }, float_a_shares, A股流通股本, 流通A股, 已流通股份, 无限售流通股] }
  offered: { kind: quantity, names: [发行数量, 发行量, 本次发行量] }
  maturity: { kind: date, names: [maturity_date, 到期日, 到期日期],
    headings: [债券到期日, maturitydate] }
  rating: { kind: capitals, names: [评级, 信用评级, 债项评级, 主体评级],
    headings: [外部评级, 债项外部评级, 最新债项评级] }
  rating_date: { kind: date, names: [评级日期, 评级日] }
  originator: { kind: numbered, names: [原始权益人] }
  underwriters: { kind: text, names: [underwriter, 承销商, 主承销商] }
  net_assets: { kind: money, names: [净资产, 基金净资产, 资产净值] }
  average_net_assets: { kind: money, names: [平均净资产] }
  next_reset: { kind: date, names: [下一利率调整日, 下次重定价日] }
  shadow_price: { kind: price, names: [影子价格] }
  top10_share: { kind: price, names: [前十名持有人占比, 前十大持有人占比] }
  average_nav: { kind: money, names: [日均净值, 日均资产净值] }
  weight: { kind: price, names: [权重] }
  inception: { kind: date, names: [inception_date, 成立日, 成立日期] }
  quantity: { kind: quantity, names: [qty, shares, 数量, 持仓数量, 持仓, 持股数量, 持股数, 股数, 委托数量, 成交数量],
    headings: [指令数量, 委托量, order_volume, 当前数量, 当前持仓, 当前拥股, 证券数量, 股票余额, 持仓量, volume, 成交数量, traded_volume] }
  locked_until: { kind: date, names: [锁定至, 锁定到期日, 锁定截止日, 限售至, 限售截止日, 解禁日, 解禁日期] }
  held: { kind: value, names: [持仓类别] }
  long_short: { kind: value, names: [持仓多空标志, 持仓方向, 多空标志, 多空方向, 多空, position_side],
    headings: [买卖方向, 买卖, 方向, direction] }
  market_value: { kind: money, names: [总市值], headings: [总市值1, { total_mv: 万 }, mkt_cap] }
  float_value: { kind: money, names: [流通市值], headings: [A股流通市值, { circ_mv: 万 }, mkt_cap_float] }
  account: { kind: value, names: [科目, 账户, 账户类型, 科目名称] }
  amount: { kind: money, names: [balance, 金额, 余额] }
  rate: { kind: price, names: [fx_rate, 汇率, 中间价] }
  list: { kind: value, names: [list_name, 名单, 名单名称, 名单类型] }
  member: { kind: security, names: [成员, 名单成员] }
  settlement: { kind: capitals, names: [结算方式] }
  from: { kind: date, names: [start, start_date, 开始, 开始日期, 起始日, 起始日期, 开始时间, 生效时间, 生效日期] }
  to: { kind: date, names: [end, end_date, 结束, 结束日期, 截止日, 截止日期, 结束时间, 失效时间, 失效日期] }
  confirmed: { kind: date, names: [confirmed_at, 确认时间, 确认日期] }
  sender: { kind: text, names: [发送人, 指令发送人, 授权人, 被授权人] }
  purposes: { kind: value, names: [purpose, 用途, 授权用途, 授权范围, 权限] }
  max_amount: { kind: money, cap: true, names: [限额, 金额上限, 单笔限额, 最大金额, 授权金额] }
  class: { kind: text, names: [share_class, 类别, 份额类别] }
  units: { kind: quantity, names: [份额, 基金份额, 总份额, 份额总额] }
  bank_account: { kind: text, names: [银行账号, 银行账户, 托管账户, 托管账号] }
  value_date: { kind: date, names: [到账日, 到账日期, 付款日期, 划款日期] }
  payer_account: { kind: text, names: [付款账号, 付款账户] }
  payee_account: { kind: text, names: [收款账号, 收款账户] }
  date: { kind: date, names: [日期, 休市日, 付息日] }
  per_unit: { kind: price, known: true, names: [每张金额, 每张利息, 单位金额] }
  event: { kind: value, names: [type, event_type, 事件, 事件类型, 类型, 指令类型] }
  id: { kind: text, names: [order_id, 编号, 指令编号, 委托编号, 订单号, 订单编号],
    headings: [委托序号, 合同编号, 指令序号] }
  order: { kind: text, names: [原指令, 原指令编号] }
  side: { kind: value, names: [direction, 方向, 买卖, 买卖方向, 委托方向],
    headings: [买卖标志, 买卖标记, 指令方向, 操作] }
  counterparty: { kind: numbered, names: [交易对手, 对手方] }
  rollover: { kind: flag, names: [展期] }
  financed: { kind: flag, names: [融资] }
  collateral: { kind: text, names: [质押券, 担保物, 质押品] }
  collateral_value: { kind: money, names: [担保物市值] }
  collateral_currency: { kind: value, names: [担保物币种] }
  good_until: { kind: date, known: true, names: [有效期至, 有效截止日] }
  filled: { kind: quantity, known: true, names: [累计成交, 累计成交数量] }
  fee: { kind: money, known: true, names: [费用, 手续费, 交易费用] }
  fill: { kind: text, names: [原成交, 原成交编号] }
  notice_date: { kind: date, names: [通知日期] }
  return_date: { kind: date, names: [归还日期] }
  purpose: { kind: value, names: [用途] }
  note: { kind: text, names: [notes, remark, remarks, comment, comments, 备注, 说明] }

values:
  kind: { open_end: [开放式, 开放式基金, 契约型开放式], periodic_open: [定期开放, 定期开放式, 定开], closed_end: [封闭式, 封闭式基金], account: [专户, 专户组合, 资管计划] }
  type:
    stock: [equity, 股票, A股, 普通股]
    depositary_receipt: [存托凭证]
    preferred_stock: [优先股]
    warrant: [权证]
    government_bond: [国债]
    local_government_bond: [地方政府债, 地方债]
    central_bank_bill: [央行票据, 央票]
    policy_bank_bond: [政策性金融债, 政金债]
    supranational_bond: [国际机构债]
    financial_bond: [金融债]
    corporate_bond: [公司债, 企业债]
    mtn: [中期票据, 中票]
    commercial_paper: [短期融资券, 超短期融资券, 短融]
    convertible_bond: [可转债, 可转换债券, 可交换债]
    sme_private_bond: [中小企业私募债]
    abs: [资产支持证券]
    ncd: [同业存单]
    deposit: [存款, 定期存款, 银行存款]
    repo: [正回购, 卖出回购]
    reverse_repo: [逆回购, 买入返售]
    loan: [借款]
    index_future: [股指期货]
    bond_future: [国债期货]
    stock_option: [股票期权]
    equity_fund: [股票型基金, 股票基金]
    mixed_fund: [混合型基金, 混合基金]
    bond_fund: [债券型基金, 债券基金]
    money_fund: [货币市场基金, 货币基金]
    commodity_fund: [商品基金]
    reit: [reits, 公募REITs]
    fund_of_funds: [fof, 基金中基金]
    graded_fund: [分级基金]
  market:
    SSE: [sh, 上交所, 上海, 沪市, 上海证券交易所, 上交所A, 上海A股, 上海A, 沪A, 沪市A股, 上证所, XSHG]
    SZSE: [sz, 深交所, 深圳, 深市, 深圳证券交易所, 深交所A, 深圳A股, 深圳A, 深A, 深市A股, 深证所, XSHE]
    BSE: [bj, 北交所, 北京, 北京证券交易所, 北交所A, 京A]
    HK_CONNECT: [港股通, 沪港通, 深港通, 港股通(沪), 港股通(深), 沪港股通, 深港股通, HGT, SGT]
    INTERBANK: [ib, 银行间, 银行间市场]
    CFFEX: [中金所, 中国金融期货交易所, CFE, CFX]
    OTC: [场外]
    OVERSEAS: [境外, 海外]
    # A board is read as no market at all.
    board: [主板, 中小板, 创业板, 科创板, 中小企业板, CDR]
  currency: { CNY: [rmb, 人民币], HKD: [港币, 港元], USD: [美元], EUR: [欧元], JPY: [日元], GBP: [英镑] }
  account:
    cash: [现金, 银行存款, 活期存款]
    settlement_reserve: [结算备付金, 清算备付金]
    margin: [存出保证金, 保证金]
    futures_account: [期货账户, 期货保证金]
    subscription_receivable: [应收申购款]
    other_assets: [其他资产]
    payable: [应付款, 应付款项, 负债]
    margin_loan: [融资负债]
    collateral_held: [担保物]
    trades_receivable: [应收证券清算款, 应收清算款]
    trades_payable: [应付证券清算款, 应付清算款]
    side_pocket_cash: [侧袋现金, 侧袋银行存款]
  tags:
    suspended: [停牌]
    defaulted: [违约]
    same_day: [当日回转, T+0]
    withdrawable: [可提前支取]
    outright: [买断式]
    voting: [有表决权, 有投票权]
    index: [指数, 指数基金]
    closed: [封闭, 封闭运作]
    equity_heavy: [偏股]
    etf_feeder: [ETF联接]
    custody_qualified: [托管资格, 有托管资格]
    private_product: [私募产品, 私募资管产品]
    chinese_bank: [中资银行]
    bank: [商业银行, 银行]
    money: [货币市场基金, 货币基金, 货币]
    deposit_rate: [定存浮息, 以定期存款利率为基准]
    eligible: [合格担保物]
    physical_commodity: [实物商品]
    precious_metal: [贵金属]
    unapproved_placement: [未经批准的非公开发行]
    ineligible_depository: [非指定机构存管]
    indefinite_lock: [锁定期不明确]
  list:
    related_parties: [关联方]
    counterparties: [交易对手]
    deposit_banks: [存款银行]
    mou_countries: [备忘录国家]
    restricted: [限制名单, 禁投名单]
    side_pocket: [侧袋]
    constituents: [成份股, 成分股, 指数成份股, 指数成分股]
    payees: [收款账户名单, 收款人名单]
  held: { free: [可用], locked: [锁定, 限售], short: [空头], financed: [融资], lent: [出借], pledged: [质押] }
  long_short: { long: [多, 多仓, 多头, 多头持仓, 买, 买入, buy, "48"], short: [空, 空仓, 空头, 空头持仓, 卖, 卖出, sell, "49"] }
  side:
    buy: [b, 买, 买入, 证券买入, 股票买入, 债券买入, 限价买入, STOCK_BUY]
    sell: [s, 卖, 卖出, 证券卖出, 股票卖出, 债券卖出, 限价卖出, STOCK_SELL]
    subscribe: [申购, 新股申购]
    borrow: [正回购, 融入, 融资回购]
    lend: [逆回购, 融出, 出借, 融券回购]
    recall: [归还, 召回]
    open_long: [买入开仓, 买开, 开多]
    close_long: [卖出平仓, 卖平, 平多]
    open_short: [卖出开仓, 卖开, 开空]
    close_short: [买入平仓, 买平, 平空]
  purpose:
    redemption: [赎回, 赎回款]
    settlement: [清算, 交收]
    management_fee: [管理费]
    custody_fee: [托管费]
    sales_service_fee: [销售服务费]
    distribution: [分红, 收益分配]
  event:
    order: [指令, 委托, 订单]
    what_if: [试算]
    max_quantity: [最大可买, 最大数量]
    fill: [成交]
    cancel: [撤单]
    bust: [撤销成交]
    correct: [更正成交]
    fx: [汇率]
    price: [行情, 价格]
    position: [持仓]
    balance: [余额]
    payment: [划款, 付款, 划款指令]
    close_day: [日终, 收盘]
  flag: { "true": ["yes", y, "1", 是], "false": ["no", n, "0", 否] }

words:
  # A column that the gate does not read refuses a table of orders if its heading has one of these.
  changing_an_order: [
    单位, 手数, unit, units, lot, lots,
    开平, 开仓, 平仓, 多空, offset, open_close, position_effect,
    报价, 市价, 价格类型, 价格模式, 委托类型, 委托类别, 委托方式, 委托属性, 订单类型, 业务类型, 有效期, price_type, order_type, ord_type, time_in_force,
    融资, 融券, 两融, 信用, 杠杆, financing, finance, margin, credit,
    锁定, 限售, 解禁, lock, locked, lockup,
    状态, 撤单, 撤销, 废单, 作废, status, state, cancelled, canceled]
  # These give what was filled. In an order's row they count only if the table has nothing else.
  headings_of_fills: [成交数量, 成交价格, 成交价, 成交均价, traded_volume, traded_price]
  # A valuation sheet names a broker by one of these, or by a name that ends in 证券.
  brokers: [券商, 证券公司, 证券资金, 国泰君安, 国泰海通, 中信建投, 申万宏源, 中金公司, 中金财富, 中国银河]
