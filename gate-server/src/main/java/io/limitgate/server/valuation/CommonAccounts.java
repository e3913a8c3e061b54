package io.limitgate.server.valuation;

import io.limitgate.core.book.Account;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Books the 3xxx accounts, which hold unsettled trades and derivatives, and are assets or liabilities by their sign. */
final class CommonAccounts {
    private static final String SETTLEMENT = "3003";

    private CommonAccounts() {}

    /** Returns what it adds to the sheet's total assets. The rows given are those of the futures that became positions. */
    static BigDecimal book(
            String fund, ValuationSheet sheet, List<Line> positions, FundBalances balances, CheckLines checks) {
        BigDecimal before = balances.total(true);
        Set<String> ofFutures = positions.stream().map(Line::subAccount).collect(Collectors.toSet());
        Predicate<Line> isOfFutures =
                line -> Chart.isOfFutures(line) || (ofFutures.contains(line.subAccount()) && !line.isOfOneInstrument());
        BigDecimal futures = BigDecimal.ZERO;
        BigDecimal others = BigDecimal.ZERO;
        for (Line line : sheet.linesAndRests().filter(Line::isCommon).toList()) {
            boolean isRest = sheet.unexplained().contains(line);
            if (isRest
                    ? sheet.derivatives().stream()
                            .filter(row -> row.account().equals(line.account()))
                            .allMatch(isOfFutures)
                    : isOfFutures.test(line)) {
                futures = futures.add(line.value());
            } else if (!line.account().equals(SETTLEMENT)) {
                others = others.add(line.value());
            } else if (line.value().signum() < 0) {
                balances.add(Account.TRADES_PAYABLE, line.value().negate());
            } else {
                // Money that was paid for an offering has left the bank, and does not come back as a sale's proceeds
                // do.
                balances.add(
                        isRest || line.mentions("申购款") ? Account.OTHER_ASSETS : Account.TRADES_RECEIVABLE,
                        line.value());
            }
        }
        balances.add(Account.FUTURES_ACCOUNT, futures);
        balances.add(others.signum() > 0 ? Account.OTHER_ASSETS : Account.PAYABLE, others.abs());
        if (futures.signum() != 0) {
            checks.add(
                    "futures and their settlement (3003) do not cancel, and the rest is in futures_account",
                    fund + " " + futures.toPlainString());
        }
        if (others.signum() != 0) {
            checks.add(
                    "other derivatives are carried at their net, in other_assets or payable",
                    fund + " " + others.toPlainString());
        }
        List<String> unseen = unseen(sheet, positions);
        if (!unseen.isEmpty()) {
            checks.addWhole("no limit sees these derivatives of " + fund + " (" + unseen.size() + "): "
                    + String.join(", ", unseen));
        }
        return balances.total(true).subtract(before);
    }

    /** Names each contract once, or its sub-account where the sheet lists no contracts. */
    private static List<String> unseen(ValuationSheet sheet, List<Line> positions) {
        Set<String> named = positions.stream()
                .map(line -> line.instrumentKey() + line.name())
                .collect(Collectors.toCollection(HashSet::new));
        Set<String> held = positions.stream().map(Line::own).collect(Collectors.toSet());
        Set<String> withContracts = sheet.derivatives().stream()
                .filter(Line::isOfOneInstrument)
                .map(Line::subAccount)
                .collect(Collectors.toSet());
        List<String> unseen = new ArrayList<>();
        for (Line line : sheet.derivatives()) {
            boolean isDerivative = !line.account().equals(SETTLEMENT) || line.mentions("互换", "期权");
            boolean isPartOfAnother = held.contains(line.own())
                    || (!line.isOfOneInstrument()
                            && withContracts.contains(line.subAccount())
                            && line.quantity() == null
                            && (line.looksLikeAGain() || line.isOffset() || line.mentions("合约", "成本")));
            if (isDerivative && !isPartOfAnother && named.add(line.instrumentKey() + line.name())) {
                int outer = Math.max(0, line.names().size() - 2);
                unseen.add(sheet.placeOf(line)
                        + (line.isOfOneInstrument() || line.names().size() < 3
                                ? ""
                                : " (" + line.names().get(outer) + ")"));
            }
        }
        return unseen;
    }
}
