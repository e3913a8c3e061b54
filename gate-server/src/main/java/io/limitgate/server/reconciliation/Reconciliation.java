package io.limitgate.server.reconciliation;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Lot;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Spellings;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists each difference between a statement and the gate's book. */
public final class Reconciliation {
    /** Beside cash, the accounts that hold money. Each is compared only if the statement has it. */
    private static final Set<String> OTHER_MONEY = Stream.of(
                    Account.SETTLEMENT_RESERVE, Account.MARGIN, Account.FUTURES_ACCOUNT)
            .map(Names::of)
            .collect(Collectors.toUnmodifiableSet());

    private static final String CASH = Names.of(Account.CASH);

    private final Gate gate;
    private final List<Report> differences = new ArrayList<>();

    /** Answers a query about one fund, or with an empty code all. */
    @FunctionalInterface
    public interface Gate {
        JsonNode ask(String query, String fund);
    }

    private Reconciliation(Gate gate) {
        this.gate = gate;
    }

    /** The fund, if not empty, is the one that all the files are of. */
    public static Report run(Gate gate, List<Path> files, String fund) {
        JsonNode known = gate.ask("funds", fund);
        List<JsonNode> funds = known.path("funds").valueStream().toList();
        Statement statement = Statement.read(files, named -> codeOf(named, funds, !fund.isEmpty()));
        if (statement.holdings.isEmpty() && statement.balances.isEmpty()) {
            throw new Refusal("the files state no holding and no cash");
        }
        Reconciliation reconciliation = new Reconciliation(gate);
        statement.holdings.forEach(reconciliation::compareHoldings);
        statement.balances.forEach(reconciliation::compareMoney);
        return new Report()
                .with("holdings_compared", List.copyOf(statement.holdings.keySet()))
                .with("cash_compared", List.copyOf(statement.balances.keySet()))
                .with("differences", reconciliation.differences)
                .with("warnings", otherDays(statement, known.path("date").asText()));
    }

    private static List<String> otherDays(Statement statement, String today) {
        return statement.days.entrySet().stream()
                .filter(sheet -> !Dates.format(sheet.getValue()).equals(today))
                .map(sheet -> sheet.getKey() + " is of " + Dates.format(sheet.getValue()) + ", and the gate's book of "
                        + today + "; for that day, give --data and --at")
                .toList();
    }

    private static String codeOf(String named, List<JsonNode> funds, boolean chosen) {
        Spellings spellings = new Spellings(
                funds.size(),
                index -> List.of(
                        funds.get(index).path("fund").asText(),
                        funds.get(index).path("name").asText()));
        int index = chosen || (named.isEmpty() && funds.size() == 1) ? 0 : spellings.find(Code.of(named));
        if (index < 0) {
            throw new Refusal(
                    (named.isEmpty() ? "a file names no fund" : "the gate has no one fund " + Names.quote(named))
                            + "; give its code with --fund");
        }
        return funds.get(index).path("fund").asText();
    }

    private void compareHoldings(String fund, Map<String, BigDecimal> stated) {
        Map<String, BigDecimal> own = new TreeMap<>();
        for (JsonNode position : gate.ask("book", fund).path("positions")) {
            BigDecimal quantity = new BigDecimal(position.path("quantity").asText());
            own.merge(
                    position.path("security").asText(),
                    position.path("held").asText().equals(Names.of(Lot.SHORT)) ? quantity.negate() : quantity,
                    BigDecimal::add);
        }
        List<String> codes = List.copyOf(own.keySet());
        Spellings spellings = new Spellings(
                codes.size(),
                index -> List.of(codes.get(index), codes.get(index).replaceFirst("^(\\d+)\\.\\w+$", "$1")));
        Map<String, BigDecimal> theirs = new TreeMap<>();
        stated.forEach((code, quantity) -> {
            int index = own.containsKey(code) ? codes.indexOf(code) : spellings.find(Code.of(code));
            theirs.merge(index < 0 ? code : codes.get(index), quantity, BigDecimal::add);
        });
        Stream.concat(own.keySet().stream(), theirs.keySet().stream())
                .distinct()
                .forEach(code -> compare(fund, "holding", code, own.get(code), theirs.get(code)));
    }

    /** A bank's figure leaves out trades that have not settled, so cash comes from the ladder. */
    private void compareMoney(String fund, Map<List<String>, BigDecimal> stated) {
        Map<List<String>, BigDecimal> own = new LinkedHashMap<>();
        gate.ask("ladder", fund)
                .path("ladders")
                .forEach(ladder -> own.put(
                        List.of(CASH, ladder.path("currency").asText()),
                        new BigDecimal(ladder.path("cash").asText())));
        for (JsonNode balance : gate.ask("book", fund).path("balances")) {
            List<String> key = List.of(
                    balance.path("account").asText(), balance.path("currency").asText());
            if (OTHER_MONEY.contains(key.get(0)) && stated.containsKey(key)) {
                own.put(key, new BigDecimal(balance.path("amount").asText()));
            }
        }
        Stream.concat(own.keySet().stream(), stated.keySet().stream())
                .distinct()
                .filter(key -> key.get(0).equals(CASH) || OTHER_MONEY.contains(key.get(0)))
                .forEach(key -> compare(fund, key.get(0), key.get(1), own.get(key), stated.get(key)));
    }

    private void compare(String fund, String kind, String item, @Nullable BigDecimal own, @Nullable BigDecimal theirs) {
        BigDecimal ours = Objects.requireNonNullElse(own, BigDecimal.ZERO).setScale(Fixed.AMOUNT_DECIMALS);
        BigDecimal stated = Objects.requireNonNullElse(theirs, BigDecimal.ZERO).setScale(Fixed.AMOUNT_DECIMALS);
        if (ours.compareTo(stated) != 0) {
            differences.add(new Report()
                    .with("fund", fund)
                    .with("kind", kind)
                    .with("item", item)
                    .with("gate", ours.toPlainString())
                    .with("custodian", stated.toPlainString())
                    .with("difference", stated.subtract(ours).toPlainString()));
        }
    }
}
