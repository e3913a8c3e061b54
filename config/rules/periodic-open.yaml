# 富国远见精选三年定期开放混合型证券投资基金托管协议, chapter 三. The fund needs rows in open_periods.
format: 1
title: { en: Periodically open mixed fund, zh: 定期开放混合型基金 }
extends: common

phases:
  open: { open_period: now }
  near: { open_period: { within: 3 months } }
  closed: everything

sets:
  in_scope:
    is: [shares, bonds, abs, money_instruments, index_future, bond_future, stock_option, credit_derivative]
    not: [sme_private_bond, { market: OVERSEAS }]
  futures: [index_future, bond_future]
  not_index_funds: { not: { fund_tags: index } }

rules:
  - { id: scope, clause: 三(一)1 }
  - id: stock-min
    clause: 三(一)2(1)
    title: { en: Least in shares, zh: 股票投资比例下限 }
    value_of: shares
    over: total_assets
    min: { closed: 60% }
    allocation: true
  - { id: stock-max, clause: 三(一)2(1), max: { open: 95%, closed: 100% } }
  - { id: hk-connect-share, clause: 三(一)2(1), max: 50% }
  - { id: cash-floor, clause: 三(一)2(2), min: { open: 5% } }
  - { id: margin-cover, clause: 三(一)2(2), min: { near: 100%, closed: 100% }, cure: now }
  - { id: single-issuer, clause: 三(一)2(3), max: 10%, warn_at: 9.5% }
  - id: pair-issue-share
    clause: 三(一)2(4)
    use: issue-share
    across: pair
    counts: { all: [all_funds, not_index_funds] }
    max: 10%
  - id: pair-float-open-end
    clause: 三(一)2(4)
    use: float-open-end
    across: pair
    counts: { all: [open_end_funds, not_index_funds] }
    max: 15%
  - { id: pair-float-all, clause: 三(一)2(4), use: float-all, across: pair, counts: not_index_funds, max: 30% }
  - { id: abs-originator, clause: 三(一)2(5), max: 10% }
  - { id: abs-total, clause: 三(一)2(6), max: 20% }
  - { id: abs-tranche, clause: 三(一)2(7), max: 10% }
  - { id: pair-abs-originator, clause: 三(一)2(8), use: abs-originator-share, across: pair, max: 10% }
  - { id: abs-rating, clause: 三(一)2(9) }
  - { id: ipo-amount, clause: 三(一)2(10) }
  - { id: ipo-quantity, clause: 三(一)2(10) }
  - { id: leverage, clause: 三(一)2(11), max: { open: 140%, near: 200%, closed: 200% } }
  - { id: index-future-long, clause: 三(一)2(12)1), max: 10% }
  - id: bond-future-long
    clause: 三(一)2(12)1)
    title: { en: Long bond futures, zh: 买入国债期货合约价值 }
    value_of: { type: bond_future, held: long }
    over: nav
    max: 15%
  - { id: index-future-short, clause: 三(一)2(12)2), max: 20% }
  - id: bond-future-short
    clause: 三(一)2(12)2)
    title: { en: Short bond futures, zh: 卖出国债期货合约价值 }
    value_of: { type: bond_future, held: short }
    over: bonds
    max: 30%
  - { id: index-future-turnover, clause: 三(一)2(12)3), max: 20% }
  - id: bond-future-turnover
    clause: 三(一)2(12)3)
    title: { en: Bond futures opened in a day, zh: 国债期货日内开仓金额 }
    opened_today: bond_future
    over: previous_nav
    max: 30%
  # Item (12) is for a fund that trades futures. Its other limits are met by holding none.
  - id: futures-plus-securities
    clause: 三(一)2(12)4)
    max: { open: 95%, near: 100%, closed: 100% }
    while_holding: futures
  - { id: net-stock-min, clause: 三(一)2(12)5), min: { open: 0%, closed: 60% }, while_holding: futures }
  - { id: net-stock-max, clause: 三(一)2(12)5), max: { open: 95%, closed: 100% }, while_holding: futures }
  - { id: illiquid, clause: 三(一)2(13), max: { open: 15% } }
  - { id: reverse-repo-collateral, clause: 三(一)2(14) }
  - { id: margin-financing, clause: 三(一)2(15), max: 95% }
  - id: securities-lending
    clause: 三(一)2(16)
    title: { en: Securities lent, zh: 转融通出借证券资产 }
    value_of: lent_securities
    over: nav
    max: { open: 0%, near: 50%, closed: 50% }
    cure: none
  - id: securities-lending-term
    clause: 三(一)2(16)
    title: { en: Term of a loan of securities, zh: 转融通出借期限 }
    reason: { en: return_date must fall within the closed period, zh: 出借到期日不得超过封闭期到期日 }
    when: { is: lent_securities, opens: true }
    require: { return_date: before_next_opening }
  - { id: related-party, clause: 三(一)2 }
  - { id: deposit-bank, clause: 五(四) }
  - { id: side-pocket, clause: 前言 }

unchecked:
  - { clause: 三(一)2(18), title: { en: Other limits of the law, zh: 法律法规规定的其他比例限制 } }
  - { clause: 三(一)2, title: { en: The board's review of major related-party trades, zh: 董事会审议重大关联交易 } }

fees:
  management: { clause: 十一(一), rate: 1.0%, only_while_closed: true, contingent: 50% }
  custody: { clause: 十一(二), rate: 0.2% }

# The other terms of a distribution are left to the fund contract.
custody:
  side_pocket: { clause: 前言, list: side_pocket }
  distribution: { clause: 九(二)3, cash_only: true }
  performance_fee: { clause: 十一(一), share: 20%, hurdle: 8%, cap: 1% }
  cut_offs:
    clause: 七(二)5
    same_day: "15:00"
    notice_hours: 2
    working_hours: ["09:00-11:30", "13:00-17:00"] # The agreement names none; these are the usual ones.
    purposes: { ipo_payment: "10:00", t0_settlement: "14:00", connect_risk_funds: "09:30" }
  settlement:
    clause: 七(二)4
    meet_by: "10:00"
    markets:
      HK_CONNECT: { clause: 七(五), pay_days: 1, receive_days: 3, meet_by: "14:00" }
  unit_nav: { clause: 八(一)5, decimals: 4, report_from: 0.25%, announce_from: 0.5% }
