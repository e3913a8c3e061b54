# The phrases from which `gate rules draft` reads a clause. docs/drafting.md explains each key.
# Phrases are parted by spaces. {a|b} is a choice, [a|b] is optional, # is digits, … is any words, and …… any words and commas.
format: 1

outline:
  section: >-
    [[本]基金[的]]{投资范围|投资对象|投资限制|[投资]组合限制|投资比例限制|投资组合比例限制|[投资]禁止行为}[:]
    [[本]基金[的]]投资{范围|对象|限制|禁止行为}{和|与|及|、}{投资对象|投资范围|投资比例|[投资]限制|[投资]禁止行为}[:]
    [基金]托管人对[于][基金]管理人的[业务]监督{和|与|、|及}核查
  heading: …{投资范围|投资限制|组合限制|禁止行为|调整期限|计算方法|业务核查|监督和核查|投资策略|投资目标|比较基准}
  running_head: …{投资基金|市场基金|(LOF)|(FOF)|(QDII)|(ETF)|联接基金}[之][更新[的]]{招募说明书|基金合同|托管协议}[(更新)|更新|(草案)|(正文)|摘要|…号[(正文)]]
  # These lead to a list whose items stand on their own, though they may say more themselves.
  introduction: >-
    本基金投资衍生品应当仅限于投资组合避险或有效管理,不得用于投机或放大交易,同时应当严格遵守下列规定:
    本基金可以[根据正常市场惯例]参与{证券借贷交易|正回购交易、逆回购交易},并且应当遵守下列规定:
  fund_name: …{投资基金|市场基金}[(…)]

# A text is searched for these.
cues:
  bound: 不得超过 不超过 不低于 不得低于 不高于 不得高于 不少于 不得少于
  periodic: 封闭期 封闭运作期 定期开放基金份额
  # A paragraph after the last item that speaks of the whole list.
  general: "{之外|以外}的{因素|原因}……内…调整 内…减仓 生效[之]日起 法律法规"
  cure: "{之外|以外}的{因素|原因}……内…调整 内…减仓"
  actor: 管理人 托管人
  # A sentence about the manager or the custodian that has one of these may hold something to check.
  duty: >-
    不得 禁止 仅限 不超过 不低于 不高于 不少于 名单 关联交易 对手库 除外 不受 不适用 突破 豁免 内…调整 流通受限 承销 出资
  # Words before a list that confine it.
  condition: 期内 期间 除…外 仅 适用于 转型 保本周期 如果 若
  # A sentence that may loosen or change limits stated before it.
  qualifier: >-
    不受{上述|前述|以上|前款|前项|该|此|本条|第}
    {上述|前述|以上|前款|前项|本条}……{不适用|除外|不计入|不得计入|仅适用|只适用|不包括|不包含|不含|放宽|调整为|提高至|降低至|暂不执行}
    不适用{上述|前述|以上}

# Sentences with nothing to check.
remarks: >-
  [如|如果|若|如未来|若将来|如果今后][相关|有关|《基金法》及其他有关]{法律|监管|中国证监会}……{取消|变更|调整|修改}……{为准|执行|限制|取消|调整|比例|规定|变更|审议|公告|从其规定}
  [但|如|如果|若|如未来][相关|有关]{法律|监管|中国证监会}……{另有规定|另有要求}……{从其规定|为准|除外|执行}
  [如|如果|若]{法律|法规}…以后允许……{投资范围|执行|大会}
  [相关|有关|依照|当时有效的]{法律|[中国]证监会|中国人民银行|国务院}…{其他|其它}[投资][比例|组合]{限制|活动|行为|金融工具|投资|情形}
  [相关|有关|依照|当时有效的]法律…,…{其他|其它}{限制|活动|行为}
  [在][上述]{期间|期限}[内],[本]基金的投资范围、投资策略应[当]符合[本][《]基金合同[》]的[有关]约定
  [基金]托管人对[本]基金[的]投资的监督{与|和}检查自[本][《]基金合同[》]生效之日起开始
  本基金不得违反[《]基金合同[》][中]{关于|有关}投资范围…的{约定|规定}
  本基金投资存托凭证的比例限制依照{境内|内地|国内}[依法发行]上市[交易]的股票执行[,[并]与{境内|内地|国内}[依法发行]上市[交易]的股票合并计算]
  本基金投资的资产支持证券须具有评级资质的资信评级机构进行持续信用评级
  本基金投资流通受限证券,基金管理人应[当][事先]根据……明确…比例,根据比例进行投资
  基金管理人应[当]{制订|制定}严格的投资决策流程和风险控制制度,防范…风险
  在首次投资流通受限证券之前,基金管理人应当制定…制度
  基金管理人应当根据基金流动性的需要合理安排……避免基金出现流动性风险
  上述规章制度{须经…批准|经董事会通过之后,…提交给基金托管人}
  为了实现投资目标,贯彻投资理念,本基金投资组合遵循下列规定[:]
  主要包括以下方面[:]
  基金管理人应当按照中国金融期货交易所要求的内容、格式与时限向交易所报告…情况[等]
  经基金管理人{和|与}基金托管人协商[一致],[履行适当程序后]可对{以上|上述}比例进行调整
  一旦{借|买|卖}方违约,本基金根据协议和有关法律有权保留{和|或}处置…以满足索赔需要
  如[果]{法律|法规}…以后允许……相关规定执行
  其投资比例遵循届时有效[的]法律法规或[监管机构的]相关规定执行

words:
  filler: >-
    的 在 为 其 应 应当 须 需 将 但 但是 且 并且 同时 等 等品种 其中 其余 合计 总计 之和 共同 全部 所有 各类 保持 保留 维持
    比例 比例范围 比重 市值 总市值 价值 合约价值 总额 持有 所持有 投资 投资于 主动投资 主动投资于 存放在 存放于 组合 投资组合 [投资]组合中 限制
    [在]{任何|每个|每一|任一}交易日[日终][均|都] 摊余成本 当日 进行 总体 《 》 对 总和 公允价值 的资产 则 资产比例 所持 持有期间
  holder: >-
    本基金 一只基金 基金{持有|所持有|投资|投资于|在|保留|的投资|的投资组合|投资组合|应|每个交易日日终}
  lead: >-
    [[本]基金[的]]投资{范围|对象|限制|组合限制|比例限制} 组合限制 [投资]禁止行为 [法规允许的基金投资比例]调整期限
    [本]基金[的]投资[组合|资产配置]比例{为|如下|是} [本]基金[的]各类品种的投资比例、投资限制为 [本基金]各类资产的投资比例[范围]为
    {遵循|遵守|符合|受|依据}{以下|下列|如下|下述}[投资][组合][比例]{限制|规定|要求|约定|标准[建构组合]}
    {按|根据|依据}[有关]法律法规的规定{及|和}[《]基金合同[》]的约定
    [本基金]应保持足够比例的流动性资产以应对潜在的赎回要求
    [本基金]根据份额持有人集中度情况对本基金的投资组合实施调整,并
    [本]基金[的]投资[于]{中期票据|银行存款|流通受限证券|中小企业私募债[券]|资产支持证券|证券公司短期公司债券|远期合约、互换等柜台交易金融衍生品}[的|时][,]应[当]{遵循|符合|遵守}{以下|如下|下列}[投资]{限制|规定|要求}
    对[本]基金[的]{投资范围、投资对象|投融资比例|投资、融资比例}进行监督

  across:
    manager: >-
      [本]基金管理人[所]管理[的] 本基金{与|和}[由][本]基金管理人[所]管理[的] 同一{基金管理人|境内机构投资者}管理[的]
    pair: >-
      [本]基金管理人[所]管理[的][、|,][且|并]{由|在}[本][基金]托管人[处]托管[的]
      本基金{与|和}[由][本]基金管理人[所]管理[的][、|,][且|并]{由|在}[本][基金]托管人[处]托管[的]
  funds:
    all_funds: "{全部|所有|其他|其它|其他全部}[公募|证券投资|公开募集]基金"
    open_end_funds: "{全部|所有}开放式基金[({包括|含}开放式基金以及处于开放期的定期开放基金)]"
    everything: "{全部|所有}投资组合"
    money_market_funds: "{全部|所有}货币市场基金"
    funds_of_funds: "{全部|所有}基金中基金"
  exempt_funds:
    index: >-
      完全按照有关指数的构成比例进行[证券]投资的{基金品种|基金|开放式基金}[以及中国证监会认定的特殊投资组合][可以|可]不受{此|本|该|前述|上述}[条款|条|项|款][规定的][比例]限制
    etf_feeder: 除ETF联接基金[以]外 (ETF联接基金除外)

  per:
    issuer: >-
      {一家|同一|同一家|单一|单个|任何一家}[上市]{公司|企业|机构|发行人}[发行] {同一|同一家|单一|一家}[商业]银行[发行] 一家发行
      同一机构(政府、国际金融组织除外)发行的证券 任一交易对手方的市值计价敞口
    originator: "{同一|单一|单个}原始权益人"
    security: 同一 单只 单一 单期 一家{公司|企业}发行的{单期|同一期|单只} {任何一只|同一只|单只}境外基金
    parent: 单只基金
    country: 任一国家或地区市场的证券资产
    "{ abs: originator, otherwise: issuer }": 单一机构发行的金融工具
  regroup:
    "{ abs: originator, otherwise: issuer }": "{其|相关机构}作为原始权益人的"

  measure:
    opened_today: >-
      [在]任何交易日[内]{买入|交易({不包括|不含}平仓)} 权证,在任何交易日买入
    notional_of: "[合约]面值 金融衍生品全部敞口"
    order_value_of: "[所]申报的金额"
    order_units_of: "[所]申报的股票数量"
    average_of: 平均剩余期限 平均剩余存续期[限]

  filter:
    custody_qualified: 具有[证券投资]基金托管[人]资格
    not_custody_qualified: 不具[有|备][证券投资]基金托管[人]资格

  counted:
    nav: "[本|该][基金][基金]{资产净值|净资产} 基金净值"
    previous_nav: "{上一|前一}[个]{交易日|日|工作日}[的][本]基金{资产净值|净资产}"
    total_assets: "[本][基金]基金{资产|总资产|资产总值} [本基金的]{总资产|资产总值}"
    non_cash_assets: "[本基金]非现金[基金]资产"
    required_margin: "[交易]保证金"
    free_cash: 现金 现金资产
    shares: 股票 股票资产 可流通股票
    mainland_shares: >-
      A股[股票] [国内|境内]依法[公开]发行[或|和|、][上市][交易]的股票 {国内|境内|内地}[A股]股票
    other_boards: >-
      {主板|中小板|中小企业板|创业板|科创板}[股票]
      其他{[经]中国证监会[核准|注册|允许|批准|注册或核准|核准或注册|核准或者注册][发行|上市|发行上市|基金投资|发行或上市]|依法[发行]上市}的股票
    depositary_receipt: 存托凭证[资产]
    company_securities: 证券
    institution_securities: 同一机构(政府、国际金融组织除外)发行的证券
    hk_connect_shares: 港股通[标的]股票 港股通标的
    index_shares: >-
      [标的|{沪深|中证|上证|深证|国证}#]指数[的]成{份|分}股[票][(含存托凭证)][{和|及|、|与|及其|和其}备选成{份|分}股[票][(含存托凭证)]]
    index_bonds: "[标的]指数[的]成{份|分}{券|债券}[{和|及|、|与|及其}备选成{份|分}{券|债券}]"
    target_etf: 目标ETF[基金份额|份额|的资产]
    warrant: 权证 权证等{权益类|风险|收益}{资产|品种|金融工具} 权证,在任何交易日买入
    bonds: 债券 债券资产 债券类资产
    usd_bonds: 美元债券
    government_bond: 国债
    government_bonds: 政府债券
    short_government_bonds: >-
      到期日{在{一|1}年[以]内|不超过{一|1}年}[(含{一|1}年)]的政府债券 {一|1}年[以]内到期的政府债券
    local_government_bond: 地方政府债[券] 地方债
    central_bank_bill: 央行票据 中央银行票据
    policy_bank_bond: 政策性金融债[券]
    financial_bonds: 金融债[券]
    subordinated_bonds: "[公开发行的]次级债[券] 证券公司[发行的]短期公司债[券]"
    corporate_bond: 企业债[券] 公司债[券]
    agency_bonds: 永续债 政府[支持]机构债[券] 政府支持债[券]
    short_corporate_bonds: 短期企业债[券]
    credit_bonds: 信用债[券] 信用类债券
    mtn: 中期票据
    commercial_paper: 短期融资券
    very_short_paper: "{超|超级}短期融资券"
    debt_financing_instruments: 非金融企业债务融资工具
    convertible_bond: 可转换[公司]债[券] 可转债
    exchangeable_bonds: >-
      可交换[公司]债[券] [可]分离{交易|型}可{转债|转换债券|转换公司债券} 可分离[交易]债[券]
    sme_private_bond: 中小企业私募债[券]
    floating_rate_bonds: 浮动利率债券
    abs: 资产支持{证券|债券}
    ncd: 同业存单
    large_certificates: 大额存单
    call_deposits: "[银行]{协议|通知|同业}存款 其他银行存款"
    deposit: >-
      [银行][定期]存款 [有]固定期限[的]银行存款 [银行]定期存款等流动性受限资产
    withdrawable_deposits: >-
      [如果基金投资][有存款期限,][但]根据协议可[以]提前支取[且没有利息损失]的[银行]存款
      如果基金投资有固定期限但协议中约定可以提前支取且提前支取利率不变的存款
    money_market_paper: 货币市场[金融]工具
    repos: "[债券]回购"
    repo: "[债券]正回购 债券{正回购|回购}[融入][的]资金余额"
    reverse_repo: "[债券]逆回购"
    loan: "[为]应付赎回、交易清算等临时用途借入[的]现金"
    interbank_borrowing: >-
      [进入|在][全国]银行间[同业|债券]市场[中][进行|的|中的][债券][正]回购[融入][的]资金余额
    other_assets_held: 其他金融工具
    below_aaa: 主体信用评级低于AAA[级]的机构发行的金融工具
    illiquid_assets: 流动性受限资产
    locked_lots: 流通受限[的]证券 非流动性资产
    funds: >-
      基金份额 单只基金 [经中国证监会依法核准或注册的]公开募集[的][证券投资]基金[份额|的基金份额] 证券投资基金
    foreign_funds: "[任何一只|同一只|单只]境外基金"
    equity_fund: 股票型基金
    mixed_fund: 混合型基金
    bond_fund: 债券型基金
    money_fund: 货币市场基金
    commodity_fund: 商品基金[(含商品期货基金和黄金ETF)]
    fund_of_funds: 其他基金中基金
    closed_funds: "[封闭运作基金、定期开放基金等]流通受限基金"
    index_future: 股指期货[合约]
    bond_future: 国债期货[合约]
    stock_option: >-
      股票期权 [因]未平仓的[股票]期权合约[支付和收取的权利金总额]
    credit_derivative: 信用衍生品
    long_index_futures: 买入股指期货[合约]
    short_index_futures: 卖出股指期货[合约]
    long_bond_futures: 买入国债期货[合约]
    short_bond_futures: 卖出国债期货[合约]
    long_futures: >-
      买入期货[合约] 买入股指期货[合约]{、|和|及|与}国债期货[合约] 买入国债期货[合约]{、|和|及|与}股指期货[合约]
    short_futures: 卖出期货[合约]
    net_stock: >-
      股票市值{和|、|与}买入、卖出股指期货合约价值[,]合计(轧差计算)
    net_bonds: >-
      债券(不含到期日在一年以内的政府债券)市值{和|、|与}买入、卖出国债期货合约价值[,]合计(轧差计算)
    marketable_securities: "[其他]有价证券"
    financed_purchases: 融资买入[的]股票
    lent_securities: 出借证券资产 参与转融通证券出借{交易|业务}的资产
    non_mou_securities: >-
      与中国证监会签署双边监管合作谅解备忘录[的]国家或地区以外的其他国家或地区证券市场挂牌交易的证券资产
    derivatives: 金融衍生品全部敞口
    derivative_outlay: 期货支付的初始保证金、投资期权支付或收取的期权费、投资柜台交易衍生品支付的初始费用
    otc_contracts_held: 任一交易对手方的市值计价敞口
    subscriptions: "[所]申报的{金额|股票数量}"
    reset_or_maturity: 平均剩余期限
    maturity: 平均剩余存续期[限]
  # What the limit before counts.
  same: 该比例 单一机构发行的金融工具 任一国家或地区市场的证券资产

  # A figure of the thing held: its column, and the grouping that it belongs to.
  size:
    outstanding security: 该[期|只]{证券|权证|债券|中期票据|资产支持证券[(指同一信用级别)]}[的][发行]{规模|总量} 该[期|只]{证券|权证|债券} 该境外基金总份额
    outstanding originator: 其各类资产支持证券合计规模
    outstanding issuer: 该[上市]公司[的]总股本
    float issuer: 该[上市]公司[的]可流通股票
    net_assets parent: 被投资基金净资产
    issuer_net_assets issuer: 该商业银行最近一个季度末[的]净资产
    offered: 拟发行股票公司本次{发行股票|股票发行}的总量

  of: 占
  bound:
    max: 不[得|能|应]{超过|高于} 最高不[得]超过
    min: 不[得|能|应]{低于|少于} 最低不[得]低于
  and: 、 和 及 与 或 或者 以及 及其发行的
  including: 含 包含 包括 主要包括 或相当于
  excluding: 不含 不包含 不包括
  except: 除
  outside: "[[的]{情形|情况}|[所述|规定的|约定的]情形|[中]另有{约定|规定}[的情形]|中已有明确期限规定的情形][之|以]外"
  excepted: >-
    除外 [基金投资][可以|可]不受{上述|前述|该|此|本条|前款}[投资][比例|组合][[的]限制] 不限制 [可以|可]不受此限 不在此限

  date:
    maturity: 期限 到期日 剩余存续期[限]
    term: 剩余期限
  within: 以内 内 之内 [的]期间[内] {以及|及|和}开放期[期间|间|内]
  beyond: 超过
  or_more: "[及]以上"
  due: 到期
  rated: >-
    信用{级别|等级}[评级][为或相当于] [其]信用评级 国内信用评级机构评定的 [的]信用级别
    须具有评级资质的资信评级机构进行持续信用评级,且其信用评级

  phase:
    open: "[每个]开放期[内|间]"
    closed: "[每个]封闭[运作]期[内|间] 非开放期[内|间]"
  before_opening: "[每次|每个]开放期[开始|起始日][之|的]前"
  after_opening: "[、开放期[间]]{至|和|及|以及|、}[开放期[结束][之|的]]后"
  tier: 当本基金前{10|十}名[基金]份额持有人的持有份额合计超过基金总份额的
  when: 时
  while:
    index_future: "[若|如][本基金|基金]{参与|投资}股指期货{交易|投资}[后|时|的] {[若|如]本基金|本基金{若|如}}投资[于]股指期货[后|时|的],"
    bond_future: "[若|如][本基金|基金]{参与|投资}国债期货{交易|投资}[后|时|的] {[若|如]本基金|本基金{若|如}}投资[于]国债期货[后|时|的],"
    futures: >-
      [若|如][本基金|基金]{参与|投资}{股指期货{、|和|及|或}国债期货|国债期货{、|和|及|或}股指期货}{交易|投资}[后|时|的]
    stock_option: "[若|如][本基金|基金]{参与|投资}股票期权{交易|投资}[后|时|的]"
    financed_purchases: "[若|如][本基金|基金]参与融资{业务|交易|的}[后|时|的]"
    lent_securities: "[若|如][本基金|基金]参与转融通证券出借{业务|交易}[后|时|的]"

  bans_acts: >-
    [为维护基金份额持有人的合法权益,][除中国证监会另有规定外,][本]基金[财产]{不得用于|禁止从事|禁止}{下列|以下}{投资或[者]活动|[投资]行为}
  forbids: 不得{投资|持有}[于] 不投资[于] 不得投资于{以下|下列}金融工具
  scope: >-
    [本]基金[的]投资{范围|对象}[主要]{为|是}具有良好流动性的金融工具 [本]基金[的]投资范围[主要]包括
    本基金[主要]投资于具有良好流动性的金融工具 [本]基金[的]投资范围[主要]为具有良好流动性的固定收益类{品种|金融工具}
    本基金投资于法律法规及监管机构允许投资的金融工具 本基金[将]投资于以下金融工具
  kind: >-
    {权益类|固定收益类}{金融工具|证券|资产|品种} 国内依法发行{和|或}上市交易的
  permits:
    financed: 本基金可[以]根据[有关|相关]法律法规[和…]的{规定|约定}[,]参与融资[业务]
    financed lent: 本基金可[以]根据[有关|相关]法律法规[和…]的{规定|约定}[,]参与融资[业务]{及|和|、}转融通证券出借业务
    lent: 本基金可[以]根据[有关|相关]法律法规[和…]的{规定|约定}[,]参与转融通证券出借业务
  as_for:
    shares: 符合[《]基金合同[》]关于股票投资比例的有关{约定|规定}
    bonds: 符合[《]基金合同[》]关于债券投资比例的有关{约定|规定}
  rule:
    repo_term: >-
      [进入|在][全国]银行间[同业|债券]市场[中][进行|的]债券回购[的]最长期限 债券回购[的]最长期限
    no_rollover: "[债券回购]到期后不[得]展期"
    repo_collateral: >-
      [本]基金与私募类证券资管产品及中国证监会认定的其他主体为交易对手开展逆回购交易的,可接受质押品的资质要求应当与[本][《]基金合同[》]约定的投资范围保持一致
    lending_term: 出借到期日不得超过封闭期到期日
    lent_of_one: 参与[转融通证券]出借业务的单只证券不得超过[本]基金持有该证券总量
    approved_banks: "[本基金[的]]存款银行{仅限于|应[当]是|应[当]为}{具有|有}…资格的商业银行"
    sound_banks: >-
      银行应当是中资商业银行在境外设立的分行或在最近一个会计年度达到中国证监会认可的信用评级机构评级的境外银行
    managers_votes: "{[本]基金管理人|同一境内机构投资者}管理的全部基金不得持有同一机构"
    or_more_of_the_votes: 以上具有投票权的证券发行总量
    lending_collateral: 采取市值计价制度进行调整以确保担保物市值不低于已借出证券市值
    repo_cash: 参与正回购交易,应当采取市值计价制度对卖出收益进行调整以确保现金不低于已售出证券市值
    reverse_repo_cover: 参与逆回购交易,应当对购入证券采取市值计价制度进行调整以确保已购入证券市值不低于支付现金

  passive: >-
    [对于|如|若]{因|由于}…{之外|以外}[的]{因素|原因} 因发生巨额赎回{导致|致使}…超过[基金]资产净值 [若|如][本]基金超过
  nonconforming: >-
    致使 导致 致使{基金|货币市场基金} 导致基金 不符合 上述 前述 前款 本款 该 [所]规定 约定 [《]基金合同[》] 不在限制之内 以{达到|符合}[上述|有关][规定的][投资][比例][限制]{标准|要求|规定}
    基金管理人 超过比例后 {致使|导致}基金的 以上规定 相关 有关
  adjust: "[进行]调整[完毕] 采用合理的商业措施[进行]减仓"
  no_more: >-
    不得[主动]新增{流动性受限资产|流通受限基金|[转融通][证券]出借业务}
  downgrade: >-
    [[本]基金]持有资产支持证券期间,如[果]其信用等级下降、不再符合投资标准,[本基金|基金管理人]应[当]在评级报告{发布|公布}之日起
    本基金持有的资产支持证券信用等级下降、不再符合投资标准的,基金管理人应[当]在评级报告{发布|公布}之日起
  sell: "[对其]予以全部{卖出|减持}"
  ramp_up: >-
    [本]基金管理人[应|应当]{自|在}[本][《]基金合同[》]生效[之]{日起|后}
    使[本]基金[的]投资{组合|资产配置}比例符合{[本][《]基金合同[》]的[有关|相关]{约定|规定}|上述[相关]规定}
  # A denominator, and what stands for it in the whole text.
  redefine:
    total_assets assets_net_of_collateral: >-
      {上述|前项}比例限制计算,基金因参与证券借贷交易、正回购交易而持有的担保物、现金不得计入基金总资产

  # These say again what a set or measure means already, or leave a case to the regulator or an approver.
  # Each is understood only in an item that has the name before it.
  aside:
    anything: >-
      [法律法规或]中国证监会{规定|认可|认定}[或上述条款另有约定]的特殊{情形|品种}除外
      [法律法规或]中国证监会另{有|行}规定的除外 法律[、]法规另有规定的[,]从其规定
      若同时持有一家公司发行的A股和H股,则为A股与H股合计市值
      同一家公司在{内地|境内}和香港同时上市的[,]A+H股{合计|合并}计算 不{包括|含}本基金所投资的基金份额
      应开放期流动性需要,为保护[基金份额]持有人利益 为保护[基金份额]持有人利益
      以符合基金合同关于股票投资比例的有关约定 但因法律法规的规定而受限制的情形除外
    scope: >-
      [法律法规或][中国]证监会[{、|及}中国人民银行]{允许[本]基金投资|认可}的其他[具有良好流动性的]{[固定收益类]金融工具|货币市场工具}
      [但]须符合中国证监会[的]相关规定 其他经中国证监会允许投资的债券
    free_cash: >-
      [在]扣除{股指期货|国债期货|[股票]期权|期货}[合约][{、|和|及|与}{股指期货|国债期货|[股票]期权}[合约]][{、|和|及|与}{股指期货|国债期货|[股票]期权}[合约]][[所]需[要]{缴纳|交纳}的][交易]保证金[以|之]后
      [前述|上述|本基金所指的]现金[资产|类资产]不{包括|包含|含}结算备付金、存出保证金{、|和|及}应收申购款[等]
      以备支付基金份额持有人的赎回款项 不{包括|包含|含}结算备付金、存出保证金{、|和|及}应收申购款[等]
    abs: 指同一信用{级别|级|等级} 本基金投资的资产支持证券须具有评级资质的资信评级机构进行持续信用评级,本基金
    marketable_securities: >-
      有价证券[是]指股票、[存托凭证、]债券(不含到期日在{一|1}年以内的政府债券)、[权证、]资产支持证券、买入返售金融资产(不含质押式回购)[等]
    opened_today: "[的]{成交金额|总金额}"
    notional_of: 合约面值按照行权价乘以合约乘数计算
    subscriptions: "[本]基金[财产]参与股票发行申购"
    interbank_borrowing: 债券回购[的]最长期限
    repo: >-
      除发生巨额赎回[、连续{3|三}个交易日累计赎回20%以上或者连续{5|五}个交易日累计赎回30%以上][的]情形外
    deposit: 在基金托管账户的存款可以不受上述限制
    below_aaa: >-
      前述金融工具包括债券、非金融企业债务融资工具、银行存款、同业存单、相关机构作为原始权益人的资产支持证券及中国证监会认定的其他品种
    locked_lots: "[前项]非流动性资产是指法律或[《]基金合同[》]规定的流通受限证券以及中国证监会认定的其他资产"
    closed_funds: >-
      流通受限基金是指封闭运作基金、定期开放基金等由基金合同规定明确在一定期限锁定期内不可赎回的基金,但不包括ETF、LOF等可上市交易的基金
    net_assets: 被投资基金净资产规模以最近定期报告披露的规模为准

# What a name takes in, so that a list does not state it twice.
includes:
  shares: [depositary_receipt, mainland_shares, hk_connect_shares]
  bonds: [debt_financing_instruments, mtn, commercial_paper]
  index_future: [long_index_futures, short_index_futures, short_futures]
  bond_future: [long_bond_futures, short_bond_futures]
  futures: [index_future, bond_future, long_index_futures, short_index_futures, long_bond_futures, short_bond_futures]
# Kinds that a book cannot tell from the rest of a wider one. Only the scope may name one without the wider.
parts:
  other_boards: shares
  subordinated_bonds: financial_bonds
  agency_bonds: corporate_bond
  very_short_paper: commercial_paper
  exchangeable_bonds: convertible_bond
  large_certificates: ncd
  call_deposits: deposit
  money_market_paper: money_instruments
# How a name is read in the scope. An empty one is no security.
in_scope: { shares: stock, mainland_shares: stock, free_cash: "" }
# Measures of the whole fund.
wholes: [nav, previous_nav, total_assets, non_cash_assets]
# Amounts that can fall below zero, so that a floor of 0% binds.
net: [net_stock, net_bonds]

# A pack gets those of these that its rules use. The rest come from the pack `common`.
definitions:
  columns: { next_reset: optional }
  fund_columns: { top10_share: required }
  issuer_columns: { net_assets: required }
  sets:
    government_bonds: [government_bond, local_government_bond]
    financial_bonds: [financial_bond, policy_bank_bond]
    debt_financing_instruments: [mtn, commercial_paper]
    short_corporate_bonds: { type: corporate_bond, maturity: { within: 397 days } }
    floating_rate_bonds: { is: bonds, next_reset: { given: true } }
    usd_bonds: { is: bonds, currency: USD }
    institution_securities: [company_securities, abs, policy_bank_bond, structured_product]
    mainland_shares: { is: shares, all: [mainland] }
    index_bonds: { is: bonds, security: { in_list: constituents } }
    hk_connect_shares: { is: shares, market: HK_CONNECT }
    index_shares: { is: shares, security: { in_list: constituents } }
    target_etf: { security: { in_list: target_etf } }
    foreign_funds: { is: funds, market: OVERSEAS }
    closed_funds: { is: funds, any: [{ tags: closed }, locked_lots] }
    withdrawable_deposits: { type: deposit, tags: withdrawable }
    not_custody_qualified: { not: custody_qualified }
    repos: [repo, reverse_repo]
    interbank_borrowing: { type: repo, market: INTERBANK }
    other_assets_held: { not: borrowing }
    below_aaa:
      - { is: [credit_bonds, bank_claims], not: { issuer_rating: { at_least: AAA } } }
      - { type: abs, not: { originator_rating: { at_least: AAA } } }
    futures: [index_future, bond_future]
    otc_derivatives: [forward, swap, credit_derivative]
    otc_contracts_held: { is: otc_derivatives, held: long }
    derivatives: [futures, future, stock_option, option, otc_derivatives, warrant]
    non_mou_securities:
      market: OVERSEAS
      not: [deposit, repo, reverse_repo, loan, { country: { in_list: mou_countries } }]
    long_bond_futures: { type: bond_future, held: long }
    short_bond_futures: { type: bond_future, held: short }
    short_futures: { is: futures, held: short }
    money_market_funds: [{ fund_rule: manager-bank-share }, { fund_tags: money }]
    funds_of_funds: { is: all_funds, not: { fund_tags: etf_feeder } }
  amounts:
    net_bonds: { value_of: [{ is: bonds, not: short_government_bonds }, long_bond_futures], less: short_bond_futures }
    derivative_outlay: { value_of: [{ margin_of: [futures, future] }, stock_option, option, otc_derivatives] }
    assets_net_of_collateral: { value_of: total_assets, less: [collateral_held, repo] }

# How what is counted is written in a rule, where its name will not do.
written:
  subscriptions: { side: subscribe }
  reset_or_maturity: [next_reset, maturity]
# Free cash is net of what margin lacks, which only a floor can count.
written_in_caps: { free_cash: cash }
averaged_among: [other_assets_held, free_cash, settlement_reserve, margin]

# The usual rules, each with the shapes that it takes. One with no title has a template in `common`.
# Its keys replace the drafted ones, and $figure stands for the text's figure.
usual:
  single-issuer:
    shapes:
      - company_securities per issuer over nav max
      - institution_securities per issuer over nav max
      - "bonds+abs per { abs: originator, otherwise: issuer } over nav max"
      - shares per issuer over nav max
  cash-floor:
    shapes:
      - free_cash+short_government_bonds over nav min
      - free_cash+government_bond+central_bank_bill+policy_bank_bond over nav min
    title: { en: Cash and liquid government paper, zh: 现金及高流动性政府类债券 }
  leverage: { shapes: total_assets over nav max }
  illiquid: { shapes: illiquid_assets over nav max }
  locked-up: { shapes: locked_lots over nav max }
  stock-max: { shapes: shares over total_assets max }
  stock-min:
    shapes: shares over total_assets min
    title: { en: Least in shares, zh: 股票投资比例下限 }
  net-stock-min: { shapes: net_stock over total_assets min }
  net-stock-max: { shapes: net_stock over total_assets max }
  bond-min: { shapes: bonds over total_assets min }
  usd-bond-min:
    shapes: usd_bonds over non_cash_assets min
    title: { en: Least in US dollar bonds, zh: 美元债券占非现金资产比例下限 }
  hk-connect-share: { shapes: hk_connect_shares over shares max }
  index-nav:
    shapes: index_shares over nav min
    title: { en: Shares of the index against NAV, zh: 成份股及备选成份股占净值比例 }
    keys: { allocation: true }
  index-non-cash:
    shapes: index_shares over non_cash_assets min
    title: { en: Shares of the index against non-cash assets, zh: 成份股及备选成份股占非现金资产比例 }
  issue-share: { shapes: units_of company_securities in all_funds per issuer over outstanding max }
  float-open-end: { shapes: units_of shares in open_end_funds per issuer over float max }
  float-all: { shapes: units_of shares in everything per issuer over float max }
  warrant-total:
    shapes: warrant over nav max
    title: { en: All warrants, zh: 全部权证 }
  warrant-share:
    shapes: units_of warrant in all_funds per security over outstanding max
    title: { en: All funds' share of one warrant, zh: 全部基金持有同一权证的比例 }
  warrant-turnover:
    shapes: opened_today warrant over previous_nav max
    title: { en: Warrants bought in a day, zh: 单日买入权证金额 }
  mtn-share:
    shapes: units_of mtn in all_funds per security over outstanding max
    title: { en: All funds' share of one medium-term note, zh: 全部基金持有单期中期票据的比例 }
  sme-bond:
    shapes: sme_private_bond per security over nav max
    title: { en: One SME private bond, zh: 单只中小企业私募债 }
  interbank-repo: { shapes: interbank_borrowing over nav max }
  repo-total:
    shapes: repo over nav max
    title: { en: Repo borrowing, zh: 债券正回购资金余额 }
  repo-term:
    shapes: repo_term+no_rollover
    keys:
      reason: { en: it must mature within $figure and cannot be rolled over, zh: 不得超过最长期限，到期后不得展期 }
      require: { maturity: { within: $figure }, rollover: false }
  reverse-repo-collateral: { shapes: repo_collateral }
  abs-originator: { shapes: abs per originator over nav max }
  abs-total: { shapes: abs over nav max }
  abs-tranche: { shapes: units_of abs per security over outstanding max }
  abs-originator-share:
    id: abs-originator
    shapes: units_of abs in all_funds per originator over outstanding max
  abs-rating:
    shapes: abs+rating
    keys:
      reason: { en: it must be rated $figure or better, zh: 信用评级须为 $figure 及以上 }
      forbid: { type: abs, not: { rating: { at_least: $figure } } }
  ipo-amount: { shapes: order_value_of subscriptions over total_assets max }
  ipo-quantity: { shapes: order_units_of subscriptions over offered max }
  index-future-long: { shapes: long_index_futures over nav max }
  index-future-short:
    shapes: [short_index_futures over shares max, short_futures over shares max]
    keys: { value_of: short_index_futures }
  index-future-turnover: { shapes: opened_today index_future over previous_nav max }
  bond-future-long:
    shapes: long_bond_futures over nav max
    title: { en: Long bond futures, zh: 买入国债期货合约价值 }
  bond-future-short:
    shapes: short_bond_futures over bonds max
    title: { en: Short bond futures, zh: 卖出国债期货合约价值 }
  bond-future-turnover:
    shapes: opened_today bond_future over previous_nav max
    title: { en: Bond futures opened in a day, zh: 国债期货日内开仓金额 }
  futures-plus-securities:
    shapes: [long_futures+marketable_securities over nav max, long_index_futures+marketable_securities over nav max]
  option-premium:
    shapes: stock_option over nav max
    title: { en: Premiums of open options, zh: 未平仓期权合约的权利金总额 }
  option-notional:
    shapes: notional_of stock_option over nav max
    title: { en: Face value of open options, zh: 未平仓期权合约面值 }
  margin-cover: { shapes: free_cash over required_margin min }
  margin-financing: { shapes: financed_purchases+marketable_securities over nav max }
  securities-lending:
    shapes: lent_securities over nav max
    title: { en: Securities lent, zh: 转融通出借证券资产 }
  securities-lending-term:
    shapes: lending_term
    title: { en: Term of a loan of securities, zh: 转融通出借期限 }
    keys:
      when: { is: lent_securities, opens: true }
      require: { return_date: before_next_opening }
  lent-share:
    shapes: lent_of_one
    title: { en: Units lent of one security, zh: 单只证券的出借比例 }
    keys: { units_of: lent_securities, per: security, over: { held: long }, within_group: true, max: $figure }
  term-deposit: { shapes: deposit over nav max }
  bank-qualified:
    shapes: [deposit+ncd+custody_qualified per issuer over nav max, deposit+custody_qualified per issuer over nav max]
  bank-other:
    shapes: [deposit+ncd+not_custody_qualified per issuer over nav max, deposit+not_custody_qualified per issuer over nav max]
  bank-deposit:
    shapes: deposit per issuer over nav max
    title: { en: Deposits at one bank, zh: 同一银行存款 }
  bank-share:
    shapes: deposit+ncd+bonds in money_market_funds per issuer over issuer_net_assets max
    title: { en: All money funds' claims on one bank, zh: 全部货币市场基金投资同一银行占其净资产的比例 }
    keys: { value_of: [bank_claims, { is: credit_bonds, issuer_tags: bank }] }
  average-maturity:
    shapes: average_of reset_or_maturity max
    title: { en: Average term to maturity or reset, zh: 平均剩余期限 }
  average-life:
    shapes: average_of maturity max
    title: { en: Average life, zh: 平均剩余存续期 }
  five-day-floor:
    shapes: free_cash+government_bond+central_bank_bill+policy_bank_bond+other_assets_held+maturity over nav min
    title: { en: "Cash, state paper and what matures soon", zh: 高流动性资产及即将到期的金融工具 }
  long-money:
    shapes: reverse_repo+deposit+maturity over nav max
    title: { en: Long deposits and reverse repos, zh: 期限较长的逆回购及定期存款 }
  below-aaa-total:
    shapes: below_aaa over nav max
    title: { en: All companies rated below AAA, zh: 主体评级低于 AAA 的机构合计 }
  below-aaa-one:
    shapes: "below_aaa per { abs: originator, otherwise: issuer } over nav max"
    title: { en: One company rated below AAA, zh: 主体评级低于 AAA 的单一机构 }
  fund-min:
    shapes: funds over total_assets min
    title: { en: Least in funds, zh: 基金投资比例下限 }
  single-fund:
    shapes: funds per parent over nav max
    title: { en: One fund, zh: 单只基金 }
  fund-share:
    shapes: [funds in all_funds per parent over net_assets max, funds in funds_of_funds per parent over net_assets max]
    title: { en: All funds' share of one fund's net assets, zh: 全部基金持有单只基金净资产的比例 }
  money-fund:
    shapes: money_fund over total_assets max
    title: { en: Money market funds, zh: 货币市场基金 }
    keys: { allocation: false }
  commodity-fund:
    shapes: commodity_fund over total_assets max
    title: { en: Commodity funds, zh: 商品基金 }
    keys: { allocation: false }
  closed-fund:
    shapes: closed_funds over nav max
    title: { en: Funds that cannot be redeemed, zh: 流通受限基金 }
  foreign-fund:
    shapes: foreign_funds over nav max
    title: { en: Overseas funds, zh: 境外基金 }
  foreign-fund-share:
    shapes: units_of foreign_funds in all_funds per security over outstanding max
    title: { en: All funds' share of one overseas fund, zh: 全部基金持有单只境外基金份额的比例 }
  borrowing:
    shapes: loan over nav max
    title: { en: Temporary borrowing, zh: 临时借入现金 }
  deposit-bank: { shapes: approved_banks }
  deposit-bank-standing:
    shapes: sound_banks
    title: { en: Standing of a deposit bank, zh: 存款银行资质 }
    keys:
      when: { type: deposit, market: OVERSEAS, opens: true }
      require: [{ issuer_tags: chinese_bank }, { issuer_rating: { at_least: BBB- } }]
  non-mou-total:
    shapes: non_mou_securities over nav max
    title: { en: Markets with no memorandum with the CSRC, zh: 未签署监管合作备忘录的市场合计 }
  non-mou-country:
    shapes: non_mou_securities per country over nav max
    title: { en: One market with no memorandum with the CSRC, zh: 未签署监管合作备忘录的单一市场 }
  manager-voting-share:
    shapes: managers_votes+or_more_of_the_votes
    title: { en: All funds' share of one institution's votes, zh: 全部基金持有同一机构有投票权证券的比例 }
    keys:
      across: manager
      counts: all_funds
      units_of: [shares, { tags: voting }]
      per: issuer
      over: outstanding
      below: $figure
  derivative-exposure:
    shapes: notional_of derivatives over nav max
    title: { en: Derivative exposure, zh: 金融衍生品全部敞口 }
  derivative-outlay:
    shapes: derivative_outlay over nav max
    title: { en: Initial margin and premiums, zh: 初始保证金、期权费及初始费用 }
  otc-counterparty:
    shapes: otc_contracts_held per issuer over nav max
    title: { en: Exposure to one OTC counterparty, zh: 单一交易对手方市值计价敞口 }
  lending-collateral:
    shapes: lending_collateral
    title: { en: Collateral for a loan of securities, zh: 证券借贷担保物市值 }
    keys: { when: { is: lent_securities, opens: true }, require: { collateral_covers: $figure } }
  repo-collateral:
    shapes: repo_cash
    title: { en: Cash from a repo, zh: 正回购现金比例 }
    keys: { when: { type: repo, market: OVERSEAS, opens: true }, require: { covers_collateral: $figure } }
  reverse-repo-cover:
    shapes: reverse_repo_cover
    title: { en: Securities under a reverse repo, zh: 逆回购购入证券比例 }
    keys: { when: { type: reverse_repo, market: OVERSEAS, opens: true }, require: { collateral_covers: $figure } }
