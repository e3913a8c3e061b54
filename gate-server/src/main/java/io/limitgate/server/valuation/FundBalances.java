package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.input.Names;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** One fund's balances as an import books them. Amounts are in their own currency, and positive for a liability. */
final class FundBalances {
    private final Map<Key, BigDecimal> amounts = new LinkedHashMap<>();
    private final ImportedRates rates;

    private record Key(Account account, String currency) {}

    FundBalances(ImportedRates rates) {
        this.rates = rates;
    }

    void add(Account account, String currency, BigDecimal amount) {
        if (amount.signum() != 0) {
            amounts.merge(new Key(account, currency), amount, BigDecimal::add);
        }
    }

    void add(Account account, BigDecimal yuan) {
        add(account, "CNY", yuan);
    }

    /** Returns what the book will count on one side of the balance sheet, in CNY. */
    BigDecimal total(boolean assets) {
        return amounts.entrySet().stream()
                .filter(balance -> balance.getKey().account().isAsset() == assets)
                .map(balance -> Line.fen(balance.getValue()
                        .multiply(requireNonNull(rates.of(balance.getKey().currency())))))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /**
     * Changes total assets and liabilities alike, which leaves NAV and free cash as they are. A fall comes off the unsettled
     * trades as far as they go, as that is where custodians most often net.
     */
    void grossUp(BigDecimal change) {
        BigDecimal offTrades = Stream.of(Account.TRADES_RECEIVABLE, Account.TRADES_PAYABLE)
                .map(account -> amounts.getOrDefault(new Key(account, "CNY"), BigDecimal.ZERO))
                .reduce(change.negate().max(BigDecimal.ZERO), BigDecimal::min);
        Stream.of(Account.TRADES_RECEIVABLE, Account.TRADES_PAYABLE)
                .forEach(account -> add(account, offTrades.negate()));
        Stream.of(Account.OTHER_ASSETS, Account.PAYABLE).forEach(account -> add(account, change.add(offTrades)));
    }

    Stream<Map<String, String>> rows(String fund) {
        return amounts.entrySet().stream()
                .filter(balance -> balance.getValue().signum() != 0)
                .map(balance -> Map.of(
                        "fund",
                        fund,
                        "account",
                        Names.of(balance.getKey().account()),
                        "currency",
                        balance.getKey().currency(),
                        "amount",
                        balance.getValue().toPlainString()));
    }
}
