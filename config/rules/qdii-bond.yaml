# 中银美元债债券型证券投资基金（QDII）托管协议, chapter 三. 禁止 cites its list of prohibited acts, 限制 its list of limits.
# The fund needs the list mou_countries.
format: 1
title: { en: QDII US dollar bond fund, zh: QDII 美元债基金 }
extends: common

# 三(三) says 30 working days; the list of limits says trading days.
cure: 30 trading days

sets:
  overseas: { market: OVERSEAS }
  in_mou_country: { country: { in_list: mou_countries } }
  futures: [index_future, bond_future, future]
  options: [stock_option, option]
  otc_derivatives: [forward, swap, credit_derivative]
  derivatives: [futures, options, otc_derivatives, warrant]
  in_scope:
    is:
      - [bonds, abs, money_instruments, structured_product, otc_derivatives, loan]
      - { is: [preferred_stock, funds], all: [overseas, in_mou_country] }
      - { is: [futures, options, warrant], all: [overseas] }
    not: [{ tags: [physical_commodity, precious_metal] }, { held: financed }]
  company_securities: [shares, credit_bonds, preferred_stock, warrant, ncd, abs, policy_bank_bond, structured_product]
  non_mou_securities: { is: overseas, not: [deposit, repo, reverse_repo, loan, in_mou_country] }
  lent_securities: { held: lent }
  # The terms for repos are those of markets where the securities change hands; pledged mainland repos are apart.
  overseas_repos: { type: repo, market: OVERSEAS }
  overseas_reverse_repos: { type: reverse_repo, market: OVERSEAS }
  # The agreement asks for a rating that the CSRC recognises, and names none. This takes investment grade.
  sound_bank: [{ issuer_tags: chinese_bank }, { issuer_rating: { at_least: BBB- } }]
  sound_counterparty: [{ counterparty_tags: chinese_bank }, { counterparty_rating: { at_least: BBB- } }]
  overseas_deposit_made: { type: deposit, market: OVERSEAS, opens: true }
  bank_described: [{ issuer_rating: { given: true } }, { issuer_tags: { given: true } }]

amounts:
  non_cash_assets: { value_of: total_assets, less: [cash, settlement_reserve, margin, futures_account, collateral_held] }
  # The sentence after 限制(13) leaves collateral and the cash of repos out of total assets, for every ratio above it.
  assets_net_of_collateral: { value_of: total_assets, less: [collateral_held, repo] }

rules:
  - { id: scope, clause: "三(一)1, 禁止(3), (4), (6)" }
  - id: borrowing-purpose
    clause: 三(一)2 禁止(5)
    title: { en: Purpose of borrowing, zh: 借入现金的用途 }
    reason: { en: purpose must be redemption or settlement, zh: 仅限应付赎回、交易清算等临时用途 }
    when: { type: loan, opens: true }
    require: { purpose: [redemption, settlement] }
  - id: borrowing
    clause: 三(一)2 禁止(5)
    title: { en: Temporary borrowing, zh: 临时借入现金 }
    value_of: loan
    over: nav
    max: 10%
  # Spending a loan on redemptions is allowed, so this binds purchases alone and is no breach at the close.
  - id: purchase-with-a-loan
    clause: 三(一)2 禁止(6)
    title: { en: Buying with borrowed cash, zh: 利用融资购买证券 }
    reason: { en: free cash must cover a purchase without what is borrowed, zh: 不计借入现金，可用资金须足以支付 }
    value_of: free_cash
    less: loan
    per: settlement_currency
    while_holding: loan
    only_for: { side: [buy, lend], not: derivatives }
    min: 0
    at_close: none
  # This agreement does not except a related party's funds.
  - { id: related-party, clause: "三(一)2, 三(一)3", warn_only_when: { not: everything } }
  - { id: bond-min, clause: 三(一)2 限制(1), over: assets_net_of_collateral, min: 80% }
  - id: usd-bond-min
    clause: 三(一)2 限制(1)
    title: { en: Least in US dollar bonds, zh: 美元债券占非现金资产比例下限 }
    value_of: { is: bonds, currency: USD }
    over: non_cash_assets
    min: 80%
    allocation: true
  - { id: cash-floor, clause: 三(一)2 限制(2), min: 5% }
  - id: bank-deposit
    clause: 三(一)2 限制(3)
    title: { en: Deposits at one bank, zh: 同一银行存款 }
    value_of: deposit
    per: issuer
    over: nav
    max: 20%
  - id: deposit-bank-standing
    clause: 三(一)2 限制(3)
    title: { en: Standing of a deposit bank, zh: 存款银行资质 }
    reason: { en: it must be a Chinese bank's overseas branch or be rated, zh: 须为中资银行境外分行或达到认可评级的境外银行 }
    when: { all: [overseas_deposit_made, bank_described] }
    require: sound_bank
  # Set this to reject once the issuers table describes every bank.
  - id: deposit-bank-unknown
    clause: 三(一)2 限制(3)
    title: { en: Standing of a deposit bank, zh: 存款银行资质 }
    reason: { en: the issuers table has no rating or tags for this bank, zh: 发行人表中没有该银行的评级或标签 }
    when: { is: overseas_deposit_made, not: bank_described }
    action: warn
  - id: single-issuer
    clause: 三(一)2 限制(4)
    title: { en: One institution's securities, zh: 同一机构证券 }
    max: 10%
    warn_at: 9.5%
  - id: non-mou-total
    clause: 三(一)2 限制(5)
    title: { en: Markets with no memorandum with the CSRC, zh: 未签署监管合作备忘录的市场合计 }
    value_of: non_mou_securities
    over: nav
    max: 10%
  - id: non-mou-country
    clause: 三(一)2 限制(5)
    title: { en: One market with no memorandum with the CSRC, zh: 未签署监管合作备忘录的单一市场 }
    value_of: non_mou_securities
    per: country
    over: nav
    max: 3%
  # 以上 includes the figure, so exactly 10% is too much.
  - id: manager-voting-share
    clause: 三(一)2 限制(6)
    title: { en: All funds' share of one institution's votes, zh: 全部基金持有同一机构有投票权证券的比例 }
    across: manager
    counts: all_funds
    units_of: [shares, { tags: voting }]
    per: issuer
    over: outstanding
    below: 10%
  - { id: locked-up, clause: 三(一)2 限制(7), max: 10% }
  - id: foreign-fund
    clause: 三(一)2 限制(8)
    title: { en: Overseas funds, zh: 境外基金 }
    value_of: { all: [funds, overseas], not: money_fund }
    over: nav
    max: 10%
  - id: manager-foreign-fund-share
    clause: 三(一)2 限制(9)
    title: { en: All funds' share of one overseas fund, zh: 全部基金持有单只境外基金份额的比例 }
    across: manager
    counts: all_funds
    units_of: { all: [funds, overseas] }
    per: security
    over: outstanding
    max: 20%
  - id: derivative-exposure
    clause: 三(一)2 限制(10)①
    title: { en: Derivative exposure, zh: 金融衍生品全部敞口 }
    notional_of: derivatives
    over: nav
    max: 100%
  # Premiums and upfront fees are taken at today's value.
  - id: derivative-outlay
    clause: 三(一)2 限制(10)②
    title: { en: Initial margin and premiums, zh: 初始保证金、期权费及初始费用 }
    value_of: [{ margin_of: futures }, options, otc_derivatives]
    over: nav
    max: 10%
  # The issuer of an OTC contract is the counterparty to it.
  - id: otc-counterparty-standing
    clause: 三(一)2 限制(10)③a
    title: { en: Standing of an OTC counterparty, zh: 柜台交易对手方资质 }
    reason: { en: the contract's issuer must be a Chinese bank or be rated, zh: 须为中资商业银行或达到认可评级 }
    when: { is: otc_derivatives, opens: true }
    require: sound_bank
  - id: otc-counterparty
    clause: 三(一)2 限制(10)③c
    title: { en: Exposure to one OTC counterparty, zh: 单一交易对手方市值计价敞口 }
    value_of: { is: otc_derivatives, held: long }
    per: issuer
    over: nav
    max: 20%
  - id: counterparty-standing
    clause: "三(一)2 限制(11)①, (12)①"
    title: { en: Standing of a lending or repo counterparty, zh: 证券借贷及正回购交易对手方资质 }
    reason: { en: it must be a Chinese bank or be rated, zh: 须为中资商业银行或具有认可评级 }
    when: { is: [lent_securities, overseas_repos], opens: true }
    require: sound_counterparty
  - id: lending-collateral
    clause: 三(一)2 限制(11)②
    title: { en: Collateral for a loan of securities, zh: 证券借贷担保物市值 }
    reason: { en: collateral_value must be at least 102% of what is lent, zh: 担保物市值不得低于借出证券市值的 102% }
    when: { is: lent_securities, opens: true }
    require: { collateral_covers: 102% }
  - id: lending-collateral-held
    clause: 三(一)2 限制(11)②
    title: { en: Collateral held for lent securities, zh: 证券借贷担保物逐日盯市 }
    value_of: collateral_held
    over: lent_securities
    min: 102%
    action: none
  # An order that names no security gives cash. Tag a letter of credit eligible once its issuer has been checked.
  - id: lending-collateral-kind
    clause: 三(一)2 限制(11)④
    title: { en: Kinds of collateral, zh: 证券借贷担保物种类 }
    reason:
      en: "only cash, certificates of deposit, commercial paper, government bonds and eligible letters of credit"
      zh: 仅限现金、存款证明、商业票据、政府债券及合格的不可撤销信用证
    when: { is: lent_securities, opens: true, collateral: { given: true } }
    require:
      collateral:
        all: [ncd, commercial_paper, government_bond, local_government_bond, { type: letter_of_credit, tags: eligible }]
  - id: repo-collateral
    clause: 三(一)2 限制(12)②
    title: { en: Cash from a repo, zh: 正回购现金比例 }
    reason: { en: the cash must be at least 102% of collateral_value, zh: 现金不得低于已售出证券市值的 102% }
    when: { is: overseas_repos, opens: true }
    require: { covers_collateral: 102% }
  - id: reverse-repo-cover
    clause: 三(一)2 限制(12)④
    title: { en: Securities under a reverse repo, zh: 逆回购购入证券比例 }
    reason: { en: collateral_value must be at least 102% of the cash, zh: 已购入证券市值不得低于支付现金的 102% }
    when: { is: overseas_reverse_repos, opens: true }
    require: { collateral_covers: 102% }
  - id: securities-lending
    clause: 三(一)2 限制(13)
    title: { en: Securities lent, zh: 已借出未归还证券 }
    value_of: lent_securities
    over: assets_net_of_collateral
    max: 50%
  # The cash received stands for the securities sold, which are worth a little less.
  - id: sold-under-repo
    clause: 三(一)2 限制(13)
    title: { en: Securities sold under repo, zh: 已售出未回购证券 }
    value_of: overseas_repos
    over: assets_net_of_collateral
    max: 50%
  - id: counterparty
    clause: 三(一)4
    title: { en: Counterparty, zh: 交易对手库 }
    when: [derivatives, lent_securities, repo, reverse_repo]
  - { id: deposit-bank, clause: 三(一)5 }
  - { id: side-pocket, clause: 三(八) }

unchecked:
  - { clause: "三(一)2 禁止(1), (2)", title: { en: "Real estate and mortgages, which no book can hold", zh: 不动产及房地产抵押按揭 } }
  - clause: 三(一)2 禁止(8)-(15)
    title:
      en: "Underwriting, guarantees, unlimited liability, insider dealing, unfair treatment and leaks"
      zh: 承销证券、提供担保、无限责任投资、内幕交易、不公平对待客户及泄露资料
  - clause: 三(一)2 限制(10)
    title:
      en: That derivatives only hedge; that an OTC counterparty values daily and allows termination
      zh: 衍生品仅用于避险或有效管理，交易对手方逐日估值并可随时终止
  - clause: "三(一)2 限制(11)③⑤⑥, (12)②③④"
    title:
      en: Contract terms on income and recall; the daily re-margining of a repo
      zh: 收益支付及召回等合同条款，回购交易的逐日盯市

# The rates are left to the fund contract, and no cut-off is stated.
fees:
  management: { clause: 十二 }
  custody: { clause: 十二 }

custody:
  side_pocket: { clause: 三(八), list: side_pocket }
  unit_nav: { clause: 九(一), decimals: 4, announce_from: 0.5%, converted: { USD: A } }
  distribution: { clause: 十, least_share: 20%, par: "1.00", per_year: 12, within_days: 15 }
