package io.limitgate.core.prices;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.BuiltIn;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** When each security last had a price, and the last trusted figure behind each suspect price and rate. It outlasts loads. */
public final class PriceHistory {
    /** The close warns of a holding that has had no price for so many trading days. */
    private static final int STALE_DAYS = 5;

    private static final Reason STALE = BuiltIn.alert(
            "it is held, and has had no price for " + STALE_DAYS + " trading days or more",
            "该持仓已连续 " + STALE_DAYS + " 个交易日以上没有价格");
    private static final Reason STILL_SUSPECT =
            BuiltIn.alert("its price or rate is still suspect, and the close has used it", "其价格或汇率仍属可疑，日终已按此计算");

    /** This holds only what is suspect. */
    private TrustChange suspects = TrustChange.none();

    private int[] pricedOn = new int[0];

    /** Takes every price as trusted, and as one of today. */
    public void assumePriced(Book book) {
        suspects = TrustChange.none();
        pricedOn = new int[book.securities().all().size()];
        Arrays.fill(pricedOn, book.day().date());
    }

    /** Follows a load. A whole book sets its prices and rates, which are those of the close before its day. */
    public void follow(Bundle load, @Nullable Book before, Book after) {
        int known = pricedOn.length;
        if (!load.has("book") && before != null) {
            pricedOn = Arrays.copyOf(pricedOn, after.securities().all().size());
            Arrays.fill(pricedOn, known, pricedOn.length, after.day().date());
            return;
        }
        Set<String> listed = new HashSet<>();
        load.table("securities").read(Faults.ignoring(), List.of(), row -> listed.add(row.text("security")));
        load.table("fx")
                .read(Faults.ignoring(), List.of(), row -> suspects.rates().remove(row.text("currency")));
        suspects.rates().keySet().removeIf(code -> after.reference().currency(code) == null);
        int[] days = new int[after.securities().all().size()];
        Map<Integer, Long> stillSuspect = new TreeMap<>();
        int yesterday = after.day().plus(-1).date();
        Code code = new Code();
        for (Security security : after.securities().all()) {
            int old = before == null
                    ? -1
                    : before.securities().indexOf(code.set(security.code().toString()));
            boolean set = old < 0 || listed.contains(security.code().toString());
            days[security.index()] = Math.max(old < 0 ? Dates.NONE : pricedOn[old], set ? yesterday : Dates.NONE);
            if (!set && suspects.prices().containsKey(old)) {
                stillSuspect.put(security.index(), suspects.prices().get(old));
            }
        }
        pricedOn = days;
        suspects = new TrustChange(stillSuspect, suspects.rates());
    }

    /** Tells new totals what is suspect. */
    public void bind(Exposure exposure) {
        suspects.prices().forEach(exposure.suspects()::setTrustedPrice);
        suspects.rates()
                .forEach((code, rate) -> exposure.suspects()
                        .setTrustedRate(
                                requireNonNull(exposure.book().reference().currency(code)), rate));
    }

    /** Takes a tick, with the last trusted price if it is suspect. One that is trusted as the last was allocates nothing. */
    public void note(Exposure exposure, int security, long trusted) {
        pricedOn[security] = exposure.book().day().date();
        if (trusted != exposure.suspects().trustedPrice(security)) {
            set(suspects.prices(), security, trusted);
            exposure.suspects().setTrustedPrice(security, trusted);
        }
    }

    public void apply(TrustChange change, Exposure exposure) {
        change.prices().forEach((security, trusted) -> note(exposure, security, trusted));
        change.rates().forEach((code, trusted) -> {
            Currency currency = requireNonNull(exposure.book().reference().currency(code));
            if (trusted != exposure.suspects().trustedRate(currency)) {
                set(suspects.rates(), code, trusted);
                exposure.suspects().setTrustedRate(currency, trusted);
            }
        });
    }

    private static <K> void set(Map<K, Long> trusted, K key, long figure) {
        if (figure == Fixed.ABSENT) {
            trusted.remove(key);
        } else {
            trusted.put(key, figure);
        }
    }

    /** Returns the close's warnings of held securities whose price is old or suspect, and of suspect rates. */
    public List<Report> warnings(Book book) {
        BitSet held = new BitSet();
        book.funds()
                .forEach(fund -> book.portfolio(fund).forEachHolding((security, lot, quantity) -> held.set(security)));
        int staleSince = book.day().plus(-STALE_DAYS).date();
        List<Report> warnings = new ArrayList<>();
        held.stream().mapToObj(book.securities()::get).forEach(security -> {
            if (suspects.prices().containsKey(security.index())) {
                warnings.add(new Report().withWarning(STILL_SUSPECT, security.code()));
            } else if (pricedOn[security.index()] <= staleSince
                    && !security.type().isPrincipal()) {
                warnings.add(new Report().withWarning(STALE, security.code()));
            }
        });
        suspects.rates()
                .keySet()
                .forEach(code -> warnings.add(new Report().withWarning(STILL_SUSPECT, new Text(code))));
        return warnings;
    }

    public void write(DataOutput out) throws IOException {
        suspects.write(out);
        out.writeInt(pricedOn.length);
        for (int day : pricedOn) {
            out.writeInt(day);
        }
    }

    public void read(DataInput in) throws IOException {
        suspects = TrustChange.read(in);
        pricedOn = new int[in.readInt()];
        for (int i = 0; i < pricedOn.length; i++) {
            pricedOn[i] = in.readInt();
        }
    }
}
