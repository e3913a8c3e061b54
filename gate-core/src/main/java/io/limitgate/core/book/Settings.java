package io.limitgate.core.book;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The settings that can change an answer. They load, and are journaled, like any table of the book. */
public record Settings(
        Ratio priceBand,
        int maxBasketLegs,
        int maxWorkingOrders,
        int maxIdsPerDay,
        Ratio priceJump,
        boolean cashOnTheDayBinds) {
    public static final List<String> NAMES = List.of(
            "price_band", "price_jump", "cash_on_the_day", "max_basket_legs", "max_working_orders", "max_ids_per_day");

    /** The most legs that any setting allows. */
    public static final int BASKET_LEGS_CEILING = 2_000;

    private static final Ratio USUAL_JUMP = new Ratio(2, 1);
    private static final long LARGEST_JUMP = 1_000_000 * Fixed.ONE_PRICE;
    private static final Settings DEFAULTS = new Settings(new Ratio(3, 10), 500, 200_000, 25_000_000);

    public Settings(Ratio priceBand, int maxBasketLegs, int maxWorkingOrders, int maxIdsPerDay) {
        this(priceBand, maxBasketLegs, maxWorkingOrders, maxIdsPerDay, USUAL_JUMP, false);
    }

    /** Whether a price or a rate has risen or fallen from a trusted one by more than the factor {@code price_jump}. */
    public boolean isJump(long trusted, long figure) {
        return priceJump.excessSign(figure, trusted) > 0 || priceJump.excessSign(trusted, figure) > 0;
    }

    /** Settings that the update does not name stay as they were. */
    public static Table laidOver(Table earlier, Table update, Faults faults) {
        Map<String, String> cells = new TreeMap<>();
        for (Table table : List.of(earlier, update)) {
            table.read(faults, List.of(), row -> row.columns().forEach(name -> cells.put(name, row.text(name))));
        }
        return Table.of(update.source(), cells);
    }

    static Settings read(Table table, Faults faults) {
        List<Settings> read = new ArrayList<>(List.of(DEFAULTS));
        table.read(
                faults,
                List.of(),
                row -> read.add(new Settings(
                        band(row),
                        count(row, "max_basket_legs", DEFAULTS.maxBasketLegs, BASKET_LEGS_CEILING),
                        count(row, "max_working_orders", DEFAULTS.maxWorkingOrders, 10_000_000),
                        count(row, "max_ids_per_day", DEFAULTS.maxIdsPerDay, 200_000_000),
                        jump(row),
                        binds(row))));
        return read.get(read.size() - 1);
    }

    private static Ratio band(Fields row) {
        Ratio band = row.has("price_band") ? Ratio.percent(row.text("price_band")) : DEFAULTS.priceBand;
        if (band == null || band.numerator() < 0 || band.compare(Ratio.ONE) > 0) {
            row.badValue("price_band", "is not a percentage from 0% to 100%");
            return DEFAULTS.priceBand;
        }
        return band;
    }

    private static Ratio jump(Fields row) {
        long factor = row.figure("price_jump", Fixed.PRICE_DECIMALS);
        if (factor != Fixed.ABSENT && (factor <= Fixed.ONE_PRICE || factor > LARGEST_JUMP)) {
            row.badValue("price_jump", "is not a factor above 1, such as 2");
        }
        return factor <= Fixed.ONE_PRICE || factor > LARGEST_JUMP
                ? USUAL_JUMP
                : Ratio.of(BigDecimal.valueOf(factor, Fixed.PRICE_DECIMALS));
    }

    private static boolean binds(Fields row) {
        String action = row.text("cash_on_the_day").toLowerCase(Locale.ROOT);
        if (!List.of("", "warn", "reject").contains(action)) {
            row.badValue("cash_on_the_day", "is not warn or reject");
        }
        return action.equals("reject");
    }

    private static int count(Fields row, String name, int otherwise, int most) {
        long count = row.positive(name, 0, otherwise);
        if (count > most) {
            row.badValue(name, "is more than " + most);
        }
        return (int) count;
    }
}
