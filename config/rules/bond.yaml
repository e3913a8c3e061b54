# 金元顺安沅楹债券型证券投资基金托管协议, chapter 三.
format: 1
title: { en: Bond fund, zh: 债券型基金 }
extends: common

sets:
  in_scope: { is: [bonds, abs, money_instruments, shares, warrant], all: [mainland, held_outright] }

rules:
  - { id: scope, clause: 三(一)1 }
  - { id: bond-min, clause: 三(一)2(2)a, min: 80% }
  - { id: stock-max, clause: 三(一)2(2)a, max: 20% }
  - { id: cash-floor, clause: 三(一)2(2)b, min: 5% }
  - { id: single-issuer, clause: 三(一)2(2)c, max: 10%, warn_at: 9.5% }
  - { id: manager-issue-share, clause: 三(一)2(2)d, use: issue-share, across: manager, max: 10% }
  - { id: manager-float-open-end, clause: 三(一)2(2)d, use: float-open-end, across: manager, max: 15% }
  - { id: manager-float-all, clause: 三(一)2(2)d, use: float-all, across: manager, max: 30% }
  - id: warrant-total
    clause: 三(一)2(2)e
    title: { en: All warrants, zh: 全部权证 }
    value_of: warrant
    over: nav
    max: 3%
  - id: manager-warrant-share
    clause: 三(一)2(2)f
    title: { en: All funds' share of one warrant, zh: 全部基金持有同一权证的比例 }
    across: manager
    counts: all_funds
    units_of: warrant
    per: security
    over: outstanding
    max: 10%
  - id: warrant-turnover
    clause: 三(一)2(2)g
    title: { en: Warrants bought in a day, zh: 单日买入权证金额 }
    opened_today: warrant
    over: previous_nav
    max: 0.5%
  - { id: abs-originator, clause: 三(一)2(2)h, max: 10% }
  - { id: abs-total, clause: 三(一)2(2)i, max: 20% }
  - { id: abs-tranche, clause: 三(一)2(2)j, max: 10% }
  - { id: manager-abs-originator, clause: 三(一)2(2)k, use: abs-originator-share, across: manager, max: 10% }
  - { id: abs-rating, clause: 三(一)2(2)l }
  - { id: ipo-amount, clause: 三(一)2(2)m }
  - { id: ipo-quantity, clause: 三(一)2(2)m }
  - { id: interbank-repo, clause: 三(一)2(2)n, max: 40% }
  - { id: repo-term, clause: 三(一)2(2)n }
  - { id: leverage, clause: 三(一)2(2)o, max: 140% }
  # For this and the notes below, 三(一)7 and 8 say 10 working days where the general clause says trading days.
  - id: sme-bond
    clause: 三(一)2(2)p
    title: { en: One SME private bond, zh: 单只中小企业私募债 }
    value_of: sme_private_bond
    per: security
    over: nav
    max: 10%
  - { id: illiquid, clause: 三(一)2(2)q, max: 15% }
  - { id: reverse-repo-collateral, clause: 三(一)2(2)r }
  - { id: related-party, clause: 三(一)3 }
  - { id: counterparty, clause: 三(一)4 }
  - { id: deposit-bank, clause: 三(一)5 }
  - { id: placement-notice, clause: 三(一)6(4) }
  - id: manager-mtn-share
    clause: 三(一)7(1)
    title: { en: All funds' share of one medium-term note, zh: 全部基金持有单期中期票据的比例 }
    across: manager
    counts: all_funds
    units_of: mtn
    per: security
    over: outstanding
    max: 10%
  - { id: side-pocket, clause: 二 }

unchecked:
  - { clause: 三(一)2(2)t, title: { en: Other limits of the law or the fund contract, zh: 法律法规及基金合同的其他限制 } }
  - clause: 三(一)3
    title:
      en: "Underwriting, guarantees, unlimited liability, insider dealing and manipulation"
      zh: 承销证券、提供担保、无限责任投资、内幕交易及操纵市场
  - clause: "三(一)6(3), 三(一)7, 三(一)8(1)"
    title: { en: Board-approved procedures and side agreements, zh: 经董事会批准的制度及风险控制补充协议 }

fees:
  management: { clause: 十一(一), rate: 0.7% }
  custody: { clause: 十一(二), rate: 0.1% }
  service: { clause: 十一(三), rate: 0.2%, classes: [C], refundable: true }

custody:
  side_pocket: { clause: 二, list: side_pocket }
  cut_offs:
    clause: 六(三)
    same_day: "15:00"
    notice_hours: 2
    working_hours: ["09:00-11:30", "13:00-17:00"] # The agreement names none; these are the usual ones.
    purposes: { ipo_payment: "10:00", t0_settlement: "14:00", redemption: "09:30" }
  settlement:
    clause: 七(二)
    meet_by: "10:00"
    dealing_days: { direct_subscription: 1, agency_subscription: 2, redemption: 3, switch_in: 3, switch_out: 3 }
  unit_nav: { clause: 八(三), decimals: 4, report_from: 0.25%, announce_from: 0.5% }
  distribution: { clause: 九, least_share: 20%, par: "1.00", per_year: 6, within_days: 15 }
