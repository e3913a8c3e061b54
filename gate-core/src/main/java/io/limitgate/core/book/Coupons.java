package io.limitgate.core.book;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2ObjectHashMap;

/** What securities pay on stated days, from the table {@code cash_flows}. */
public final class Coupons {
    public static final String TABLE = "cash_flows";

    private final Int2ObjectHashMap<List<Coupon>> bySecurity = new Int2ObjectHashMap<>();

    /**
     * One payment of a security.
     *
     * @param perUnit in millionths of the security's currency
     */
    public record Coupon(int date, long perUnit) {}

    Coupons(Table table, Securities securities, Faults faults) {
        table.read(faults, List.of("security", "date", "per_unit"), row -> {
            Code code = Code.of(row.required("security"));
            Security security = securities.find(code);
            row.required("per_unit");
            Coupon coupon = new Coupon(row.requiredDate("date"), row.positive("per_unit", Fixed.PRICE_DECIMALS, 0));
            if (security == null && row.has("security")) {
                row.badValue("security", securities.whyNotFound(code));
            } else if (security != null && row.sound()) {
                add(security, coupon, row);
            }
        });
    }

    private void add(Security security, Coupon coupon, Fields row) {
        if (of(security.index()).stream().anyMatch(known -> known.date() == coupon.date())) {
            row.badValue("date", "is listed twice for the security");
        } else if (security.accounting().isDerivative()) {
            row.badValue("security", "is a derivative, and so has no coupon");
        } else {
            bySecurity
                    .computeIfAbsent(security.index(), index -> new ArrayList<>())
                    .add(coupon);
        }
    }

    /** Returns a security's coupons in the table's order. It allocates nothing. */
    public List<Coupon> of(int security) {
        List<Coupon> coupons = bySecurity.get(security);
        return coupons == null ? List.of() : coupons;
    }
}
