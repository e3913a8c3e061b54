package io.limitgate.core.book;

import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.money.Wide;
import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An instrument, and how its units are valued. Only its last price changes; any other change makes a new one. */
public final class Security {
    /** The columns that the gate knows. Rules may also name the user's own. */
    public static final List<String> COLUMNS = List.of(
            "security",
            "name",
            "type",
            "issuer",
            "market",
            "currency",
            "country",
            "price",
            "accrued_interest",
            "lot",
            "multiplier",
            "margin_rate",
            "strike",
            "outstanding",
            "float",
            "offered",
            "maturity",
            "rating",
            "rating_date",
            "originator",
            "underwriters",
            "net_assets",
            "average_net_assets",
            "inception",
            "tags");

    public static final List<String> FIGURE_COLUMNS =
            List.of("outstanding", "float", "offered", "net_assets", "average_net_assets");
    public static final List<String> DATE_COLUMNS = List.of("maturity", "rating_date", "inception");

    /** Columns that rules can read, and that follow from the others. */
    public static final List<String> DERIVED_COLUMNS = List.of("settlement_currency", "issuer_rating", "issuer_tags");

    /** The gate gives these two a meaning, unless a pack declares one as a column of its own. */
    public static final String TERM = "term";

    public static final String PARENT = "parent";

    private static final int LONGEST_TERM_DAYS = 3_660;
    private static final List<Long> FACE_VALUES =
            List.of(Fixed.ONE_PRICE, 100 * Fixed.ONE_PRICE, 1_000 * Fixed.ONE_PRICE);

    private final int index;
    private final SecurityType type;
    private final Accounting accounting;
    private final long accruedInterest;
    private final long yuanFactor;
    private final long yuanDivisor;
    private final long lot;
    private final boolean sellableSameDay;
    private long price;
    private final long marginRate;
    private final long strike;
    private final long multiplier;
    private final Market market;
    private final Currency currency;
    private final Currency settlement;
    private final Text code;
    private final Cells.Row cells;

    /** Reads a row; if that is not {@link Fields#sound} afterwards, the security must be dropped. */
    Security(int index, Fields row, Reference reference, Cells shared) {
        this.index = index;

        code = new Text(row.code("security"));
        type = row.choice("type", SecurityType.class);
        accounting = type.accounting();
        market = row.choice("market", Market.class);
        long defaultPrice = type.isPrincipal() ? Fixed.ONE_PRICE : Fixed.ABSENT;
        price = type.mayBeNegative()
                ? row.figure("price", Fixed.PRICE_DECIMALS)
                : accounting == Accounting.CONTRACT
                        ? row.notNegative("price", Fixed.PRICE_DECIMALS, defaultPrice)
                        : row.positive("price", Fixed.PRICE_DECIMALS, defaultPrice);
        accruedInterest = row.notNegative("accrued_interest", Fixed.PRICE_DECIMALS, 0);
        lot = row.positive("lot", Fixed.AMOUNT_DECIMALS, Fixed.ONE_UNIT);
        multiplier = row.positive("multiplier", Fixed.PRICE_DECIMALS, Fixed.ONE_PRICE);
        marginRate = row.notNegative("margin_rate", Fixed.PRICE_DECIMALS, Fixed.ABSENT);
        strike = row.positive("strike", Fixed.PRICE_DECIMALS, Fixed.ABSENT);
        currency = reference.currency(row);
        settlement = market == Market.OVERSEAS ? currency : Currency.CNY;
        Ratio yuanPerPrice = yuanPerPrice(row, multiplier, currency);
        yuanFactor = yuanPerPrice.numerator();
        yuanDivisor = yuanPerPrice.denominator() * Fixed.ONE_PRICE;
        check(row);
        cells = describe(row, currency, reference.issuer(row.text("issuer")), shared);
        sellableSameDay = !market.isMainland()
                || !(type.isShare() || type.isFund())
                || cell("tags").parts().contains("same_day");
    }

    /** A copy with a price of its own. */
    Security(Security other) {
        index = other.index;
        type = other.type;
        accounting = other.accounting;
        accruedInterest = other.accruedInterest;
        yuanFactor = other.yuanFactor;
        yuanDivisor = other.yuanDivisor;
        lot = other.lot;
        sellableSameDay = other.sellableSameDay;
        price = other.price;
        marginRate = other.marginRate;
        strike = other.strike;
        multiplier = other.multiplier;
        market = other.market;
        currency = other.currency;
        settlement = other.settlement;
        code = other.code;
        cells = other.cells;
    }

    private static Ratio yuanPerPrice(Fields row, long multiplier, Currency currency) {
        if (multiplier == Fixed.ONE_PRICE && currency.index() == 0) {
            return Ratio.ONE;
        }
        try {
            return Ratio.of(BigDecimal.valueOf(multiplier, Fixed.PRICE_DECIMALS)
                    .multiply(BigDecimal.valueOf(currency.rate(), Fixed.PRICE_DECIMALS)));
        } catch (ArithmeticException tooLarge) {
            row.badValue("multiplier", "is too large for its currency's rate");
            return Ratio.ONE;
        }
    }

    private static void check(Fields row) {
        FIGURE_COLUMNS.forEach(column -> row.notNegative(column, Fixed.AMOUNT_DECIMALS, 0));
        DATE_COLUMNS.forEach(row::date);
        List.of("issuer", "originator", "country").forEach(row::optionalCode);
        Ratings.check(row, "rating");
        DERIVED_COLUMNS.stream()
                .filter(row::has)
                .forEach(column -> row.fault(column, "follows from other columns, and cannot be given"));
    }

    private Cells.Row describe(Fields row, Currency currency, @Nullable Issuer issuer, Cells shared) {
        for (String column : row.columns()) {
            if (!column.equals("price")) {
                shared.put(column, row.text(column));
            }
        }
        shared.put("type", Names.of(type));
        shared.put("market", market.name());
        shared.put("currency", currency.code());
        shared.put("settlement_currency", settlement.code());
        if (issuer != null) {
            shared.put("issuer_rating", issuer.rating().text());
            shared.put("issuer_tags", issuer.tags().text());
        }
        return shared.endRow();
    }

    /** Lots and working orders of the old security must still make sense. */
    void checkReplaces(Security old, Fields row) {
        if (row.sound() && (accounting != old.accounting || type.isPrincipal() != old.type.isPrincipal())) {
            row.badValue("type", "cannot replace " + Names.of(old.type) + " during the day, as it is held otherwise");
        }
    }

    /** Notes a fault if a row that is yet to be taken in gives a yield where the face value belongs. */
    public void checkFaceValue(Fields given) {
        if (type.isPrincipal() && given.has("price") && !FACE_VALUES.contains(price)) {
            given.badValue(
                    "price",
                    "is not a face value of 1, 100 or 1000; a " + Names.of(type)
                            + " has no price that follows its yield");
        }
    }

    public boolean isExchangeRepo() {
        return (type == SecurityType.REPO || type == SecurityType.REVERSE_REPO)
                && (market == Market.SSE || market == Market.SZSE || market == Market.BSE);
    }

    /**
     * Returns the day on which it matures, or {@link Dates#NONE}. An exchange repo may have a term in the place of that,
     * which counts from today and so never runs down.
     */
    public int maturity(int today, boolean byTerm) {
        int stated = cell("maturity").date();
        return byTerm && isExchangeRepo() && term() > 0 ? Math.max(stated, today + term()) : stated;
    }

    /** Returns its column {@link #TERM} in calendar days, or zero if that is no such figure. */
    public int term() {
        BigDecimal term = cell(TERM).number();
        return term == null || term.signum() <= 0 || term.doubleValue() != Math.min(term.intValue(), LONGEST_TERM_DAYS)
                ? 0
                : term.intValue();
    }

    /** The row that would read as this security does now. */
    public NavigableMap<String, String> row() {
        NavigableMap<String, String> row = new TreeMap<>();
        cells.forEach((column, cell) -> row.put(column, cell.text()));
        DERIVED_COLUMNS.forEach(row::remove);
        row.put("price", hasPrice() ? Fixed.price(price) : "");
        return row;
    }

    /** What so many units are worth at a price, in fen. */
    public long value(long quantity, long unitPrice) {
        return Wide.scale(quantity, unitPrice + accruedInterest, yuanFactor, yuanDivisor);
    }

    /** The same in the currency that the security settles in. */
    public long cashLeg(long quantity, long unitPrice) {
        return settlement.index() == 0
                ? value(quantity, unitPrice)
                : Wide.scale(quantity, unitPrice + accruedInterest, multiplier, Fixed.ONE_PRICE * Fixed.ONE_PRICE);
    }

    /** Returns what so many units pay at an amount for each, with no accrued interest, in the currency that it settles in. */
    public long payout(long quantity, long perUnit) {
        return cashLeg(quantity, perUnit - accruedInterest);
    }

    /** The price at which a unit's exposure is reckoned: the strike of a contract or a warrant, else the price itself. */
    private long exposurePrice(long unitPrice) {
        return type.isExposedAtStrike() ? Math.max(strike, 0) : unitPrice + accruedInterest;
    }

    public long notional(long quantity, long unitPrice) {
        return Wide.scale(quantity, exposurePrice(unitPrice), yuanFactor, yuanDivisor);
    }

    public long margin(long quantity, long unitPrice) {
        return marginRate <= 0 ? 0 : Wide.scale(notional(quantity, unitPrice), marginRate, 1, Fixed.ONE_PRICE);
    }

    /** Loads all of it. The caller must use the result. */
    long touch() {
        return index + price + (accounting == Accounting.ASSET ? 0 : 1);
    }

    public long accruedInterest() {
        return accruedInterest;
    }

    /** A price times this, over {@link #yuanDivisor}, is the worth of a hundredth of a unit in fen. */
    public long yuanFactor() {
        return yuanFactor;
    }

    public long yuanDivisor() {
        return yuanDivisor;
    }

    public Cell cell(String column) {
        return cells.get(column);
    }

    public int index() {
        return index;
    }

    public Text code() {
        return code;
    }

    public SecurityType type() {
        return type;
    }

    public Accounting accounting() {
        return accounting;
    }

    public Market market() {
        return market;
    }

    /** Returns the currency of its price. */
    public Currency currency() {
        return currency;
    }

    public Currency settlement() {
        return settlement;
    }

    /** The size of a board lot, in hundredths. */
    public long lot() {
        return lot;
    }

    public boolean sellableSameDay() {
        return sellableSameDay;
    }

    public boolean hasPrice() {
        return price != Fixed.ABSENT;
    }

    /** The last price, or zero if there is none. */
    public long price() {
        return hasPrice() ? price : 0;
    }

    /** For the ledger alone, which moves the totals with it. */
    public void setPrice(long newPrice) {
        price = newPrice;
    }

    /** Refuses a price that this security cannot have. */
    public void checkPrice(long candidate) {
        checkPrice(type, candidate);
    }

    public static void checkPrice(SecurityType type, long candidate) {
        if (candidate == Fixed.ABSENT || Math.abs(candidate) >= Fixed.CEILING) {
            throw new Refusal(candidate == Fixed.ABSENT ? "price is missing" : "price is too large");
        }
        if (candidate <= 0
                && !type.isPrincipal()
                && !type.mayBeNegative()
                && (candidate < 0 || type.accounting() != Accounting.CONTRACT)) {
            throw new Refusal("price must be above zero");
        }
    }
}
