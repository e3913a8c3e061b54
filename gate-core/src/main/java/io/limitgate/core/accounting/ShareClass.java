package io.limitgate.core.accounting;

import io.limitgate.core.book.Book;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One class of a fund's units. Its amounts are in CNY, whatever currency it is dealt in. */
public final class ShareClass {
    /** Enough for a distribution's base date, or a late review. */
    private static final int CLOSES_KEPT = 60;

    private static final int PER_UNIT_DECIMALS = 8;

    final String name;
    final String currency;

    /** The part of a refundable fee that is kept for the holders. */
    final BigDecimal refundableShare;

    long units;

    /** At the last close, plus what has been dealt and distributed since. */
    long netAssets;

    long netAssetsAtClose;
    BigDecimal distributedPerUnit = BigDecimal.ZERO;

    /** By the date of the close, in the class's own currency. */
    private final NavigableMap<String, BigDecimal> unitNavs = new TreeMap<>();

    /** By the same dates, {@link #distributedPerUnit} as it was then. */
    private final NavigableMap<String, BigDecimal> distributedBy = new TreeMap<>();

    private int distributionYear;
    private int distributions;

    private ShareClass(String name, String currency, BigDecimal refundableShare) {
        this.name = name;
        this.currency = currency;
        this.refundableShare = refundableShare;
    }

    /** From a row of the classes table. A class that is named after a currency of the book is in that currency. */
    static ShareClass of(Fields row, Book book) {
        String name = row.code("class");
        boolean namedAfterCurrency = book.reference().currency(name) != null;
        ShareClass share = new ShareClass(
                name,
                namedAfterCurrency && !row.has("currency")
                        ? name
                        : book.reference().currency(row).code(),
                row.part("refundable_share").orElse(BigDecimal.ZERO));
        row.required("units");
        row.required("net_assets");
        share.units = row.notNegative("units", Fixed.AMOUNT_DECIMALS, 0);
        share.netAssets = row.notNegative("net_assets", Fixed.AMOUNT_DECIMALS, 0);
        share.netAssetsAtClose = share.netAssets;
        share.distributedPerUnit = BigDecimal.valueOf(
                row.notNegative("distributed_per_unit", Fixed.PRICE_DECIMALS, 0), Fixed.PRICE_DECIMALS);
        share.distributionYear = TradingCalendar.year(book.day().date());
        share.distributions = (int) Math.min(Short.MAX_VALUE, row.notNegative("distributions_this_year", 0, 0));
        return share;
    }

    /** Keeps what the gate has learnt of a class, and its new row does not say. */
    void inherit(ShareClass earlier, Fields row) {
        unitNavs.putAll(earlier.unitNavs);
        distributedBy.putAll(earlier.distributedBy);
        if (!row.has("distributed_per_unit")) {
            distributedPerUnit = earlier.distributedPerUnit;
        }
        if (!row.has("distributions_this_year")) {
            distributionYear = earlier.distributionYear;
            distributions = earlier.distributions;
        }
    }

    public String name() {
        return name;
    }

    public long units() {
        return units;
    }

    /** Null if the gate has none for that close. */
    public @Nullable BigDecimal unitNav(int date) {
        return unitNavs.get(Dates.format(date));
    }

    void noteUnitNav(int date, BigDecimal unitNav) {
        unitNavs.put(Dates.format(date), unitNav);
        distributedBy.put(Dates.format(date), distributedPerUnit);
        if (unitNavs.size() > CLOSES_KEPT) {
            unitNavs.pollFirstEntry();
            distributedBy.pollFirstEntry();
        }
    }

    /** What each unit has been given since a close that the gate has a unit NAV for. */
    public BigDecimal distributedSince(int date) {
        return distributedPerUnit.subtract(distributedBy.getOrDefault(Dates.format(date), distributedPerUnit));
    }

    public String currency() {
        return currency;
    }

    public int distributionsIn(int year) {
        return year == distributionYear ? distributions : 0;
    }

    /** Issues units, or with negative figures cancels them. */
    public void deal(long unitsChange, long amount) {
        units += unitsChange;
        netAssets += amount;
    }

    /** The part that is reinvested stays in the class, as new units. */
    public ClassEntry distribute(long paid, long reinvested, int year) {
        BigDecimal perUnitBefore = distributedPerUnit;
        if (units > 0) {
            distributedPerUnit = distributedPerUnit.add(BigDecimal.valueOf(paid + reinvested)
                    .divide(BigDecimal.valueOf(units), PER_UNIT_DECIMALS, RoundingMode.HALF_UP));
        }
        long left = netAssets - paid - reinvested;
        long issued = left > reinvested ? Shares.of(units, BigDecimal.valueOf(reinvested), left) : 0;
        deal(issued, -paid);
        countDistribution(year);
        return new ClassEntry(name, issued, -paid, distributedPerUnit.subtract(perUnitBefore), year);
    }

    /** For one that the classes table already reflects in its figures. */
    public ClassEntry countDistribution(int year) {
        distributions = distributionsIn(year) + 1;
        distributionYear = year;
        return new ClassEntry(name, 0, 0, BigDecimal.ZERO, year);
    }

    void undo(ClassEntry entry) {
        deal(-entry.units(), -entry.netAssets());
        distributedPerUnit = distributedPerUnit.subtract(entry.perUnit());
        if (entry.year() == distributionYear && distributions > 0) {
            distributions--;
        }
    }

    /** Returns its unit NAV at the last close that the gate knows up to a date, in the class's own currency; or null. */
    public @Nullable BigDecimal lastUnitNav(int date) {
        Map.Entry<String, BigDecimal> known = unitNavs.floorEntry(Dates.format(date));
        known = known != null ? known : unitNavs.firstEntry();
        return known == null ? null : known.getValue();
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(name);
        out.writeUTF(currency);
        Stored.writeDecimal(refundableShare, out);
        out.writeLong(units);
        out.writeLong(netAssets);
        out.writeLong(netAssetsAtClose);
        Stored.writeDecimal(distributedPerUnit, out);
        Stored.writeMap(out, unitNavs, Stored::writeDecimal);
        Stored.writeMap(out, distributedBy, Stored::writeDecimal);
        out.writeInt(distributionYear);
        out.writeInt(distributions);
    }

    static ShareClass read(DataInput in) throws IOException {
        ShareClass share = new ShareClass(in.readUTF(), in.readUTF(), Stored.readDecimal(in));
        share.units = in.readLong();
        share.netAssets = in.readLong();
        share.netAssetsAtClose = in.readLong();
        share.distributedPerUnit = Stored.readDecimal(in);
        share.unitNavs.putAll(Stored.readMap(in, Stored::readDecimal));
        share.distributedBy.putAll(Stored.readMap(in, Stored::readDecimal));
        share.distributionYear = in.readInt();
        share.distributions = in.readInt();
        return share;
    }
}
