# 华夏均衡养老目标三年持有期混合型发起式基金中基金（FOF）托管协议, chapter 三.
format: 1
title: { en: Pension fund of funds, zh: 养老目标基金中基金 }
extends: common

sets:
  in_scope:
    is: [funds, shares, bonds, abs, money_instruments]
    all: [held_outright]
    not: [fund_of_funds, graded_fund, sme_private_bond, { market: OVERSEAS }]
  # equity_heavy: at least 60% in shares in each of the last four quarters.
  equity_assets: [shares, equity_fund, { type: mixed_fund, tags: equity_heavy }]
  # Tag every ETF as index.
  passive_funds: [commodity_fund, { is: funds, tags: index }]

rules:
  - { id: scope, clause: "三(一)1, 2(4), 2(6)" }
  - id: fund-min
    clause: 三(一)2(1)
    title: { en: Least in funds, zh: 基金投资比例下限 }
    value_of: funds
    over: total_assets
    min: 80%
    allocation: true
  # The classes of one fund count as one.
  - id: single-fund
    clause: 三(一)2(2)
    title: { en: One fund, zh: 单只基金 }
    value_of: funds
    per: parent
    over: nav
    max: 20%
    cure: 20 trading days
  - id: manager-fund-share
    clause: 三(一)2(3)
    title: { en: All funds' share of one fund's net assets, zh: 全部基金持有单只基金净资产的比例 }
    across: manager
    counts: { is: all_funds, not: { fund_tags: etf_feeder } }
    value_of: funds
    per: parent
    over: net_assets
    max: 20%
    cure: 20 trading days
  - id: money-fund
    clause: 三(一)2(5)
    title: { en: Money market funds, zh: 货币市场基金 }
    value_of: money_fund
    over: total_assets
    max: 15%
  # Listed funds are not tagged closed.
  - id: closed-fund
    clause: 三(一)2(7)
    title: { en: Funds that cannot be redeemed, zh: 流通受限基金 }
    value_of: { is: funds, any: [{ tags: closed }, locked_lots] }
    over: nav
    max: 10%
    cure: none
  - id: target-fund
    clause: 三(一)2(8)
    title: { en: Age and size of a fund bought, zh: 被投资基金的运作期限与规模 }
    reason:
      en: an index or commodity fund needs 1 year and 100m of net assets; any other 2 years and an average of 200m
      zh: 指数及商品基金须运作满一年且净资产不低于一亿元，其他基金须满两年且平均净资产不低于二亿元
    when: { is: funds, opens: true }
    require:
      - { is: passive_funds, inception: { aged: 1 year }, net_assets: { at_least: 100000000 } }
      - { not: passive_funds, inception: { aged: 2 years }, average_net_assets: { at_least: 200000000 } }
  - id: commodity-fund
    clause: 三(一)2(9)
    title: { en: Commodity funds, zh: 商品基金 }
    value_of: commodity_fund
    over: total_assets
    max: 10%
  # The agreement says "in principle" (原则上), so an approver decides.
  - id: risk-assets
    clause: 三(一)2(10)
    title: { en: "Shares and equity, mixed and commodity funds", zh: 股票及股票型、混合型、商品基金合计 }
    value_of: [shares, equity_fund, mixed_fund, commodity_fund]
    over: total_assets
    max: 45%
    action: hold
    allocation: true
  - id: equity-min
    clause: 三(一)2(10)
    title: { en: Least in equity assets, zh: 权益类资产比例下限 }
    value_of: equity_assets
    over: total_assets
    min: 30%
    allocation: true
  - id: equity-max
    clause: 三(一)2(10)
    title: { en: Most in equity assets, zh: 权益类资产比例上限 }
    value_of: equity_assets
    over: total_assets
    max: 45%
    allocation: true
  - { id: hk-connect-share, clause: 三(一)2(11), max: 50% }
  - { id: cash-floor, clause: 三(一)2(12), min: 5% }
  - { id: single-issuer, clause: 三(一)2(13), max: 10%, warn_at: 9.5% }
  - { id: manager-issue-share, clause: 三(一)2(14), use: issue-share, across: manager, max: 10% }
  - { id: abs-originator, clause: 三(一)2(15), max: 10% }
  - { id: abs-total, clause: 三(一)2(16), max: 20% }
  - { id: abs-tranche, clause: 三(一)2(17), max: 10% }
  - { id: manager-abs-originator, clause: 三(一)2(18), use: abs-originator-share, across: manager, max: 10% }
  - { id: abs-rating, clause: 三(一)2(19) }
  - { id: ipo-amount, clause: 三(一)2(20) }
  - { id: ipo-quantity, clause: 三(一)2(20) }
  - { id: interbank-repo, clause: 三(一)2(21), max: 40% }
  - { id: repo-term, clause: 三(一)2(21) }
  - { id: leverage, clause: 三(一)2(22), max: 140% }
  - { id: manager-float-open-end, clause: 三(一)2(23), use: float-open-end, across: manager, max: 15% }
  - { id: manager-float-all, clause: 三(一)2(24), use: float-all, across: manager, max: 30% }
  - { id: illiquid, clause: 三(一)2(25), max: 15% }
  - { id: reverse-repo-collateral, clause: 三(一)2(26) }
  - { id: related-party, clause: 三(一)4 }
  - { id: deposit-bank, clause: 三(二) }
  - { id: term-deposit, clause: 三(二)1, max: 30% }
  - { id: bank-qualified, clause: 三(二)1, max: 20% }
  - { id: bank-other, clause: 三(二)1, max: 5% }
  # With no list, the agreement takes the whole market as approved.
  - { id: counterparty, clause: 三(四), without_list: pass }
  - id: placement-eligibility
    clause: 三(五)1
    title: { en: Placements that may be bought, zh: 可投资的非公开发行证券 }
    reason:
      en: "it needs CSRC approval, an eligible depository and a definite end to its lock-up"
      zh: 须经证监会批准、由指定机构登记存管且锁定期明确
    when: { opens: true, tags: [unapproved_placement, ineligible_depository, indefinite_lock] }
  - { id: placement-notice, clause: 三(五)3 }
  - { id: side-pocket, clause: 三(六) }

unchecked:
  - clause: 三(一)2(8)
    title: { en: "A target fund's style, record and its manager's conduct", zh: 被投资基金的风格、业绩及其管理人的合规记录 }
  - { clause: 三(一)2(28), title: { en: Other limits of the law or the fund contract, zh: 法律法规及基金合同的其他限制 } }
  - clause: 三(一)3
    title:
      en: "Underwriting, guarantees, unlimited liability, insider dealing and manipulation"
      zh: 承销证券、提供担保、无限责任投资、内幕交易及操纵市场
  - clause: "三(三), 三(五)2, 三(五)5"
    title: { en: "Deposit agreements, board-approved procedures and disclosure", zh: 存款协议、董事会批准的制度及信息披露 }

# The management fee and the terms of a distribution are left to the fund contract.
fees:
  management: { clause: 十一(二) }
  custody: { clause: 十一(一), rate: 0.2%, less_holdings_with_same: custodian }

custody:
  side_pocket: { clause: 三(六), list: side_pocket }
  cut_offs: { clause: 六(三), same_day: "15:00", notice_hours: 2, purposes: { ipo_payment: "10:00" } }
  settlement: { clause: 七(二), meet_by: "12:00", collateral: 120% }
  # So are the error levels; these are the usual ones.
  unit_nav: { clause: 八(一), decimals: 4, report_from: 0.25%, announce_from: 0.5% }
