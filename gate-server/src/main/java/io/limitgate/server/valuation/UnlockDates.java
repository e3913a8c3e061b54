package io.limitgate.server.valuation;

import io.limitgate.core.book.Market;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.files.ListedCodes;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Keeps the unlock dates that the user typed into the last book, as a valuation sheet shows none. */
final class UnlockDates {
    /** This stands for the end of a lock that nobody has given. */
    static final String UNTIL_TOLD = "9999-12-31";

    private final Map<List<String>, NavigableMap<String, BigDecimal>> typed = new HashMap<>();

    UnlockDates(Table positions, CheckLines checks) {
        Faults faults = new Faults();
        positions.read(faults, List.of("fund", "security", "quantity"), row -> {
            String until = row.text("locked_until");
            if (row.date("locked_until") != Dates.NONE && !until.equals(UNTIL_TOLD)) {
                typed.computeIfAbsent(List.of(row.text("fund"), row.text("security")), key -> new TreeMap<>())
                        .merge(
                                until,
                                BigDecimal.valueOf(row.hundredths("quantity"), Fixed.AMOUNT_DECIMALS),
                                BigDecimal::add);
            }
            if (List.of("pledged", "lent", "financed").contains(row.text("held"))) {
                checks.add(
                        "a sheet does not show what is pledged, lent or financed, so type these again in positions.csv",
                        row.text("fund") + " " + row.text("security"));
            }
        });
        faults.refuseIfAny();
    }

    /**
     * Returns a holding's quantities by their unlock date, which is empty for what is free. If less is held than was typed,
     * the latest dates stay.
     *
     * @param today the book's day, as a date that has passed locks nothing
     */
    NavigableMap<String, BigDecimal> split(
            String fund, ImportedSecurity security, BigDecimal free, BigDecimal locked, String today) {
        NavigableMap<String, BigDecimal> dates = new TreeMap<>();
        String number = ListedCodes.number(security.code());
        Market market = Names.find(Market.class, security.get("market"));
        Stream.of(security.code(), number, number + "." + (market == null ? "" : market.suffix()))
                .distinct()
                .forEach(code -> typed.getOrDefault(List.of(fund, code), Collections.emptyNavigableMap())
                        .forEach((until, quantity) -> dates.merge(until, quantity, BigDecimal::add)));
        NavigableMap<String, BigDecimal> lots = new TreeMap<>();
        BigDecimal freeLeft = free;
        BigDecimal lockedLeft = locked;
        for (Map.Entry<String, BigDecimal> date : dates.descendingMap().entrySet()) {
            BigDecimal ofLocked = date.getValue().min(lockedLeft).max(BigDecimal.ZERO);
            // Some sheets show a locked holding as an ordinary one.
            BigDecimal ofFree = date.getKey().compareTo(today) > 0
                    ? date.getValue().subtract(ofLocked).min(freeLeft).max(BigDecimal.ZERO)
                    : BigDecimal.ZERO;
            lots.put(date.getKey(), ofLocked.add(ofFree));
            lockedLeft = lockedLeft.subtract(ofLocked);
            freeLeft = freeLeft.subtract(ofFree);
        }
        lots.putAll(Map.of("", freeLeft, UNTIL_TOLD, lockedLeft));
        lots.values().removeIf(quantity -> quantity.signum() == 0);
        return lots;
    }
}
