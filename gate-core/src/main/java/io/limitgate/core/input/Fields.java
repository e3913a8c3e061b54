package io.limitgate.core.input;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Typed reading of one row or event. A bad cell is noted as a fault and read as absent, so that reading goes on. */
public final class Fields {
    private final String source;
    private final Map<String, Integer> positions;
    private final Table.Row row;
    private final Faults faults;
    private boolean sound = true;

    Fields(String source, Map<String, Integer> positions, Table.Row row, Faults faults) {
        this.source = source;
        this.positions = positions;
        this.row = row;
        this.faults = faults;
    }

    /** The fields of an event. */
    public static Fields of(Map<String, String> cells) {
        return of(cells, new Faults());
    }

    public static Fields of(Map<String, String> cells, Faults faults) {
        Table table = Table.of("", cells);
        return new Fields("", table.positions(), table.rows().get(0), faults);
    }

    /** Other cells that report their faults at this row's place. */
    public Fields with(Map<String, String> cells) {
        Table table = Table.of(source, cells);
        return new Fields(
                source,
                table.positions(),
                new Table.Row(row.line(), table.rows().get(0).cells()),
                faults);
    }

    public Set<String> columns() {
        return positions.keySet();
    }

    public String text(String column) {
        Integer position = positions.get(column);
        return position == null || position >= row.cells().size()
                ? ""
                : row.cells().get(position);
    }

    public boolean has(String column) {
        return !text(column).isEmpty();
    }

    public String required(String column) {
        if (!has(column)) {
            fault(column, "is missing");
        }
        return text(column);
    }

    public String code(String column) {
        required(column);
        return optionalCode(column);
    }

    public String optionalCode(String column) {
        String code = text(column);
        if (code.codePointCount(0, code.length()) > Code.MAX_CHARACTERS) {
            badValue(column, "is longer than " + Code.MAX_CHARACTERS + " characters");
        }
        for (int i = 0; i < code.length(); i++) {
            if (Character.isISOControl(code.charAt(i)) || code.charAt(i) == ';') {
                badValue(column, "holds a semicolon or a control character");
                break;
            }
        }
        return code;
    }

    /** A figure scaled by so many decimals, or {@link Fixed#ABSENT}. */
    public long figure(String column, int decimals) {
        try {
            return has(column) ? Fixed.parse(text(column), decimals) : Fixed.ABSENT;
        } catch (NumberFormatException bad) {
            badValue(column, String.valueOf(bad.getMessage()));
            return Fixed.ABSENT;
        }
    }

    /** A quantity or amount of either sign that must be there. */
    public long hundredths(String column) {
        required(column);
        long figure = figure(column, Fixed.AMOUNT_DECIMALS);
        return figure == Fixed.ABSENT ? 0 : figure;
    }

    public long positive(String column, int decimals, long otherwise) {
        return atLeast(1, "must be above zero", column, decimals, otherwise);
    }

    public long notNegative(String column, int decimals, long otherwise) {
        return atLeast(0, "must not be negative", column, decimals, otherwise);
    }

    private long atLeast(long least, String cause, String column, int decimals, long otherwise) {
        long figure = figure(column, decimals);
        if (figure != Fixed.ABSENT && figure < least) {
            badValue(column, cause);
        }
        return figure < least ? otherwise : figure;
    }

    /** Reads a percentage from a cell that may be empty. */
    public Optional<BigDecimal> percentage(String column) {
        BigDecimal share = Shares.parse(text(column));
        if (share == null && has(column)) {
            badValue(column, "is not a percentage such as 0.15%");
        }
        return Optional.ofNullable(share);
    }

    /** Reads a percentage that must be from 0% to 100%. */
    public Optional<BigDecimal> part(String column) {
        Optional<BigDecimal> share = percentage(column);
        if (share.filter(part -> part.signum() < 0 || part.compareTo(BigDecimal.ONE) > 0)
                .isPresent()) {
            badValue(column, "is not from 0% to 100%");
        }
        return share;
    }

    /** A day, or {@link Dates#NONE}. */
    public int date(String column) {
        int day = Dates.parse(text(column));
        if (day == Dates.NONE && has(column)) {
            badValue(column, "is not a date such as 2026-09-22");
        }
        return day;
    }

    public int requiredDate(String column) {
        required(column);
        return date(column);
    }

    /** A constant that must be there. */
    public <E extends Enum<E>> E choice(String column, Class<E> type) {
        E constant = Names.find(type, required(column));
        if (constant == null && has(column)) {
            badValue(column, "is not one of " + String.join(", ", Names.all(type)));
        }
        return constant == null ? type.getEnumConstants()[0] : constant;
    }

    public boolean flag(String column) {
        if (has(column)
                && !text(column).equalsIgnoreCase("true")
                && !text(column).equalsIgnoreCase("false")) {
            badValue(column, "is neither true nor false");
        }
        return text(column).equalsIgnoreCase("true");
    }

    /** A misspelt field of an event must not pass as one that was left out. */
    public Fields allowOnly(String... known) {
        for (String column : columns()) {
            if (!Arrays.asList(known).contains(column)) {
                String expected = known.length == 0 ? "it takes none" : "expected " + String.join(", ", known);
                fault(Names.quote(column), "is not a field of this event; " + expected);
            }
        }
        return this;
    }

    public void badValue(String column, String cause) {
        fault(column, Names.quote(text(column)) + " " + cause);
    }

    public void fault(String column, String cause) {
        sound = faults.isIgnoring();
        faults.add(place(), column + " " + cause);
    }

    public String place() {
        return row.line() > 0 ? source + ":" + row.line() : source;
    }

    /** Whether nothing read so far was at fault. */
    public boolean sound() {
        return sound;
    }

    public void refuseIfFaulty() {
        faults.refuseIfAny();
    }
}
