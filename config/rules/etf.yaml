# An exchange-traded index fund, with the limits that such funds' contracts usually state. It follows no one agreement,
# so its rules name no clause. The fund needs the list constituents, reserves included, and to lend, its average_nav.
format: 1
title: { en: Exchange-traded index fund, zh: 交易型开放式指数基金 }
extends: common

# The law exempts a fund that fully follows an index from these limits of its siblings, and from no others.
opts_out_of:
  - pair-issue-share
  - pair-float-open-end
  - pair-float-all
  - manager-issue-share
  - manager-float-open-end
  - manager-float-all

fund_columns: { average_nav: required } # The daily average over six months.

sets:
  in_scope: { is: [shares, bonds, abs, money_instruments, index_future, stock_option], all: [mainland] }
  index_shares: { is: shares, security: { in_list: constituents } }
  new_loan: { is: lent_securities, opens: true }

rules:
  - { id: scope }
  - id: index-nav
    title: { en: Shares of the index against NAV, zh: 成份股及备选成份股占净值比例 }
    value_of: index_shares
    over: nav
    min: 90%
    allocation: true
  - id: index-non-cash
    title: { en: Shares of the index against non-cash assets, zh: 成份股及备选成份股占非现金资产比例 }
    value_of: index_shares
    over: { value_of: total_assets, less: [cash, settlement_reserve, margin, futures_account] }
    min: 80%
    allocation: true
  - { id: leverage, max: 140% }
  - { id: abs-originator, max: 10% }
  - { id: abs-total, max: 20% }
  - { id: abs-tranche, max: 10% }
  - { id: manager-abs-originator, use: abs-originator-share, across: manager, max: 10% }
  - { id: abs-rating }
  - { id: index-future-long, max: 10% }
  - { id: index-future-short, max: 20% }
  - { id: index-future-turnover, max: 20% }
  - { id: futures-plus-securities, max: 100% }
  - { id: margin-cover, min: 100% }
  - id: option-premium
    title: { en: Premiums of open options, zh: 未平仓期权合约的权利金总额 }
    value_of: stock_option
    over: nav
    max: 10%
  - id: option-notional
    title: { en: Face value of open options, zh: 未平仓期权合约面值 }
    notional_of: stock_option
    over: nav
    max: 20%
  - { id: margin-financing, max: 95% }
  - { id: ipo-amount }
  - { id: ipo-quantity }
  - id: illiquid
    value_of:
      - illiquid_assets
      - { value_of: { not: illiquid_assets }, lent_until: { at_least: 10 trading days } }
    max: 15%
  - id: lent-total
    title: { en: Securities lent, zh: 出借证券资产 }
    value_of: lent_securities
    over: nav
    max: 30%
    cure: none
    while_exceeded: new_loan
  - id: lent-share
    title: { en: Units lent of one security, zh: 单只证券的出借比例 }
    units_of: lent_securities
    per: security
    over: { held: long }
    within_group: true
    max: 30%
    cure: none
    while_exceeded: new_loan
  - id: lent-term
    title: { en: Average term of the loans, zh: 证券出借的平均剩余期限 }
    average_of: return_date
    among: lent_securities
    max: 30
    cure: none
    while_exceeded: new_loan
  - id: lent-fund-size
    title: { en: Size of a fund that lends, zh: 参与出借的基金规模 }
    reason: { en: its average NAV over six months must be at least 200m, zh: 最近六个月日均基金资产净值不得低于二亿元 }
    when: new_loan
    require: { fund_average_nav: { at_least: 200000000 } }
  - { id: reverse-repo-collateral }
  - { id: related-party }

unchecked:
  - title: { en: Cover for written options, zh: 卖出期权的备兑证券或行权资金 }
