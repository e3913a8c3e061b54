# A money-market fund, after the limits in the 2021 prospectus of 长盛货币市场基金. Clauses are those of its 投资限制.
# The fund needs top10_share, and each company a row in the issuers table. The price of a security is its amortised cost.
format: 1
title: { en: Money-market fund, zh: 货币市场基金 }
extends: common
ramp_up: 3 months

columns: { next_reset: optional, shadow_price: optional }
fund_columns: { top10_share: required } # The ten largest holders' share of the units.
issuer_columns: { net_assets: required }

phases:
  top10_over_50: { fund_top10_share: { above: 50% } }
  top10_over_20: { fund_top10_share: { above: 20% } }
  dispersed: everything

sets:
  # A floater's term runs to its next reset. A reset that has passed says nothing, so the maturity then counts.
  within_a_year: [{ next_reset: { at_least: 0 days, within: 1 year } }, { maturity: { within: 1 year } }]
  within_397_days: [{ next_reset: { at_least: 0 days, within: 397 days } }, { maturity: { within: 397 days } }]
  in_scope:
    any:
      - { is: [money_instruments, central_bank_bill], all: [within_a_year] }
      - { is: [bonds, abs], not: [central_bank_bill, convertible_bond], all: [within_397_days] }
    all: [mainland, held_outright]
    not: { tags: deposit_rate }
  assets_held: { not: borrowing }
  due_in_five_days: { is: assets_held, maturity: { within: 5 trading days } }
  # An asset-backed security belongs to its originator. What is unrated is below any rating.
  below_aaa:
    - { is: [credit_bonds, bank_claims], not: { issuer_rating: { at_least: AAA } } }
    - { type: abs, not: { originator_rating: { at_least: AAA } } }
  shadow_priced: { shadow_price: { given: true } }

templates:
  term:
    title: { en: Average term to maturity or reset, zh: 平均剩余期限 }
    average_of: [next_reset, maturity]
    among: [assets_held, free_cash, settlement_reserve, margin]
  life:
    title: { en: Average life, zh: 平均剩余存续期 }
    average_of: maturity
    among: [assets_held, free_cash, settlement_reserve, margin]
  shadow:
    clause: 估值
    revaluation_of: shadow_priced
    at: shadow_price
    over: nav
    action: none
    at_close: warn

rules:
  - { id: scope, clause: "(二), (八)1(1)-(4)" }
  - id: issuer-rating
    clause: "(八)1(5), (6)"
    title: { en: Rating of an issuer, zh: 发行人信用评级 }
    reason:
      en: the issuer of a corporate bond must be rated AAA, and that of any other credit bond AA+ or better
      zh: 企业债券的发行人须为 AAA 级，其他信用债的发行人须为 AA+ 及以上
    forbid:
      - { type: corporate_bond, not: { issuer_rating: { at_least: AAA } } }
      - { is: credit_bonds, not: { issuer_rating: { at_least: AA+ } } }
  - id: single-issuer
    clause: (八)2(1)
    title: { en: One company's bonds and asset-backed securities, zh: 同一机构的债券及资产支持证券 }
    value_of: [abs, { is: bonds, not: state_paper }]
    per: { abs: originator, otherwise: issuer }
    max: 10%
  - { id: term-deposit, clause: (八)2(2), max: 30% }
  - { id: bank-qualified, clause: (八)2(2), max: 20% }
  - { id: bank-other, clause: (八)2(2), max: 5% }
  - id: cash-floor
    clause: (八)2(3)
    title: { en: Cash and state paper, zh: 现金、国债、央行票据及政策性金融债 }
    value_of: [free_cash, state_paper]
    min: 5%
  - id: five-day-floor
    clause: "(八)2(4), (12)"
    title: { en: "Cash, state paper and what matures in five trading days", zh: 高流动性资产及五个交易日内到期的金融工具 }
    value_of: [free_cash, state_paper, due_in_five_days]
    over: nav
    min: { top10_over_50: 30%, top10_over_20: 20%, dispersed: 10% }
  - id: long-money
    clause: (八)2(5)
    title: { en: Deposits and reverse repos of ten trading days or more, zh: 十个交易日以上的逆回购及定期存款 }
    value_of: { type: [deposit, reverse_repo], maturity: { at_least: 10 trading days } }
    over: nav
    max: 30%
  # After a large redemption, an approver's exemption lets an order past.
  - id: repo-total
    clause: (八)2(6)
    title: { en: Repo borrowing, zh: 债券正回购资金余额 }
    value_of: repo
    over: nav
    max: 20%
    cure: 5 trading days
  - { id: average-maturity, clause: (八)2(7), use: term, max: 120, cure: now }
  - { id: average-life, clause: (八)2(7), use: life, max: 240, cure: now }
  - { id: manager-issue-share, clause: (八)2(8), use: issue-share, across: manager, max: 10% }
  - { id: abs-total, clause: (八)2(9), max: 20% }
  - { id: abs-tranche, clause: (八)2(9), max: 10% }
  - { id: manager-abs-originator, clause: (八)2(9), use: abs-originator-share, across: manager, max: 10% }
  - id: abs-rating
    clause: (八)2(10)
    reason: { en: it must be rated AAA, zh: 信用评级须为 AAA }
    forbid: { type: abs, not: { rating: { at_least: AAA } } }
  - { id: illiquid, clause: (八)2(11), max: 10% }
  - { id: holder-maturity, clause: (八)2(12), use: term, max: { top10_over_50: 60, top10_over_20: 90 } }
  - { id: holder-life, clause: (八)2(12), use: life, max: { top10_over_50: 120, top10_over_20: 180 } }
  - id: manager-bank-share
    clause: (八)2(13)
    title: { en: All money funds' claims on one bank, zh: 全部货币市场基金投资同一银行占其净资产的比例 }
    across: manager
    counts: [{ fund_rule: manager-bank-share }, { fund_tags: money }]
    value_of: [bank_claims, { is: credit_bonds, issuer_tags: bank }]
    per: issuer
    over: issuer_net_assets
    max: 10%
  - id: below-aaa-total
    clause: (八)2(14)
    title: { en: All companies rated below AAA, zh: 主体评级低于 AAA 的机构合计 }
    value_of: below_aaa
    over: nav
    max: 10%
  - id: below-aaa-one
    clause: (八)2(14)
    title: { en: One company rated below AAA, zh: 主体评级低于 AAA 的单一机构 }
    value_of: below_aaa
    per: { abs: originator, otherwise: issuer }
    over: nav
    max: 2%
  - { id: reverse-repo-collateral, clause: (八)2(15) }
  - id: related-party
    clause: (九)7
    reason: { en: a related party issues it, zh: 由关联方发行 }
    when: { opens: true, any: [{ issuer: { in_list: related_parties } }, { originator: { in_list: related_parties } }] }
    action: reject
    warn_only_when: { not: everything }
  # To reach one of these is to break it.
  - { id: shadow-loss, use: shadow, title: { en: Loss at shadow prices, zh: 影子定价负偏离 }, above: -0.25% }
  - { id: shadow-deep-loss, use: shadow, title: { en: Deep loss at shadow prices, zh: 影子定价严重负偏离 }, above: -0.5% }
  - { id: shadow-gain, use: shadow, title: { en: Gain at shadow prices, zh: 影子定价正偏离 }, below: 0.5% }

unchecked:
  - { clause: (八)2(17), title: { en: Other limits of the law, zh: 法律法规的其他限制 } }
  - clause: (九)
    title:
      en: "Guarantees, loans, insider dealing, manipulation, and trades that only appear to shorten the term"
      zh: 担保、拆借、内幕交易、操纵市场及人为降低平均剩余期限的交易
