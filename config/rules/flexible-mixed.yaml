# 华融新利灵活配置混合型证券投资基金托管协议, chapter 三.
format: 1
title: { en: Flexible mixed fund, zh: 灵活配置混合型基金 }
extends: common

sets:
  in_scope: { is: [stock, bonds, money_instruments, index_future], all: [mainland, held_outright] }

rules:
  - { id: scope, clause: 三(一) }
  - { id: stock-max, clause: 三(二)1, max: 95% }
  - { id: cash-floor, clause: 三(二)2, min: 5% }
  - { id: single-issuer, clause: 三(二)3, max: 10%, warn_at: 9.5% }
  - { id: pair-issue-share, clause: 三(二)4, use: issue-share, across: pair, max: 10% }
  - { id: ipo-amount, clause: 三(二)5 }
  - { id: ipo-quantity, clause: 三(二)5 }
  - { id: leverage, clause: 三(二)6, max: 140% }
  - { id: interbank-repo, clause: 三(二)6, max: 40% }
  - { id: repo-term, clause: 三(二)6 }
  - { id: locked-up, clause: 三(二)7, max: 20% }
  - { id: index-future-long, clause: 三(二)8, max: 10% }
  - { id: futures-plus-securities, clause: 三(二)8, max: 95% }
  - { id: index-future-short, clause: 三(二)8, max: 20% }
  - { id: index-future-turnover, clause: 三(二)8, max: 20% }
  - { id: net-stock-min, clause: 三(二)8, min: 0% }
  - { id: net-stock-max, clause: 三(二)8, max: 95% }
  - { id: pair-float-open-end, clause: 三(二)9, use: float-open-end, across: pair, max: 15% }
  - { id: pair-float-all, clause: 三(二)9, use: float-all, across: pair, max: 30% }
  - { id: illiquid, clause: 三(二)10, max: 15% }
  - { id: reverse-repo-collateral, clause: 三(二)11 }
  # This agreement asks for disclosure, not for the custodian's consent.
  - { id: related-party, clause: 三(三), action: warn }
  - { id: counterparty, clause: 三(四) }
  - { id: deposit-bank, clause: 三(五) }
  - { id: placement-notice, clause: 三(七)4, require: { notice_date: { aged: 1 trading day } } }

unchecked:
  - { clause: 三(二)12, title: { en: Other limits of the law or the fund contract, zh: 法律法规及基金合同的其他限制 } }
  - clause: 三(三)
    title:
      en: "Underwriting, guarantees, unlimited liability, insider dealing and manipulation"
      zh: 承销证券、提供担保、无限责任投资、内幕交易及操纵市场
  - clause: "三(七)3, 三(八)"
    title: { en: Board-approved procedures and side agreements, zh: 经董事会批准的制度及风险控制补充协议 }

fees:
  management: { clause: 十一(一), rate: 0.6% }
  custody: { clause: 十一(二), rate: 0.15% }

custody:
  cut_offs:
    clause: 六(三)
    notice_hours: 2
    working_hours: ["09:00-11:30", "13:00-17:00"] # The agreement names none; these are the usual ones.
  settlement: { clause: 七(二), meet_by: "12:00" }
  unit_nav: { clause: 八(三)1, decimals: 3, report_from: 0.25%, announce_from: 0.5% }
  distribution: { clause: 九, least_share: 20%, par: "1.00", per_year: 4, within_days: 15 }
