# What desks expect beside an agreement. A fund opts in by naming it after its own pack: "flexible-mixed;house".
# The figures are starting points; extend this pack to set your own.
format: 1
title: { en: House rules, zh: 公司内部风控规则 }
extends: common

sets:
  traded_in_a_market: { not: [deposit, repo, reverse_repo, loan] }

rules:
  - id: largest-order
    title: { en: Largest order, zh: 单笔指令金额上限 }
    order_value_of: { is: traded_in_a_market, not: { side: subscribe } }
    max: 100000000
  - id: order-rate
    title: { en: Order rate, zh: 指令频率 }
    reason: { en: the fund has sent too many orders in too short a time, zh: 该基金短时间内指令过多 }
    require: { orders: { at_most: 300, in_seconds: 1 } }
  - id: restricted-list
    title: { en: Restricted list, zh: 限制交易名单 }
    reason: { en: the security or its issuer is on the list restricted, zh: 该证券或其发行人在 restricted 名单内 }
    when:
      - { security: { in_list: restricted } }
      - { issuer: { in_list: restricted } }
  - id: cross-trade
    title: { en: Trading against another portfolio, zh: 组合间对敲 }
    reason: { en: another portfolio has an order working on the opposite side, zh: 其他组合有反向的在途指令 }
    when: { is: traded_in_a_market, against: working_order }
  - id: self-cross
    title: { en: Trading with itself, zh: 自成交 }
    reason: { en: it could trade with a working order of the same portfolio, zh: 可能与本组合的在途指令成交 }
    when: { is: traded_in_a_market, crosses_own_order: true }
  # Index funds must follow their index, so they are only warned.
  - id: same-day-reverse
    title: { en: Opposite trades on one day, zh: 同日反向交易 }
    reason: { en: another portfolio has traded on the opposite side today, zh: 其他组合当日已有反向成交 }
    when: { is: traded_in_a_market, against: todays_trade }
    action: hold
    warn_only_when: { fund_tags: index }
  - id: disclosure-threshold
    title: { en: Nearing 5% of a company's shares, zh: 合计持股接近 5% 披露线 }
    across: manager
    units_of: shares
    per: issuer
    over: outstanding
    below: 5%
    warn_at: 4.5%
    action: warn
    at_close: warn
