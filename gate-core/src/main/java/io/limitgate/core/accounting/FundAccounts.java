package io.limitgate.core.accounting;

import io.limitgate.core.answers.Report;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Fixed;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One fund's classes, unpaid fees and NAV reviews. */
public final class FundAccounts {
    final Map<String, FeeAccount> fees = new TreeMap<>();
    private final ShareClasses classes = new ShareClasses();
    private final ClosedPeriod period = new ClosedPeriod();

    /** The latest of each class. */
    private final Map<String, Review> reviews = new TreeMap<>();

    public ShareClasses classes() {
        return classes;
    }

    /** Opens the account if there is none. */
    public FeeAccount fee(String name) {
        return fees.computeIfAbsent(name, absent -> new FeeAccount());
    }

    /** Changes nothing. */
    public FeeAccount peekFee(String name) {
        return fees.getOrDefault(name, new FeeAccount());
    }

    /** Takes up to {@link #refundable} off the books. */
    public void refund(long amount) {
        long left = amount;
        for (FeeAccount account : fees.values()) {
            long taken = Math.min(left, account.refundable);
            account.refundable -= taken;
            left -= taken;
        }
    }

    public long refundable() {
        return fees.values().stream().mapToLong(account -> account.refundable).sum();
    }

    /** Accrues the fees and values the classes. The fund must have classes. */
    public Report close(FundView fund) {
        return close(fund, new HashMap<>());
    }

    /** Does the same, and adds to a map what has become due of each fee for days of the present month. */
    public Report close(FundView fund, Map<String, Long> dueOfMonth) {
        Accrual accrual = new Accrual(fund, this, dueOfMonth);
        accrual.run();
        long nav = value(fund, accrual.ownFees);
        Report report = new Report().with("fund", fund.code());
        if (ClosedPeriod.appliesTo(fund.terms())) {
            if (period.close(fund, this, accrual, report)) {
                nav = value(fund, Map.of());
            }
            period.noteStart(fund, this, nav);
        }
        Report accrued = new Report();
        accrual.accrued.forEach((name, amount) -> accrued.with(name, Fixed.amount(amount)));
        return describe(report.with("nav", Fixed.amount(nav)).with("fees", accrued), fund.today())
                .withAny("unset", accrual.unset.isEmpty() ? null : accrual.unset);
    }

    /** Returns the NAV of the fund's main pocket. */
    private long value(FundView fund, Map<String, Long> ownFees) {
        long nav = fund.exposure().ledger().mainNav(fund.fund());
        classes.share(nav, ownFees);
        classes.value(fund, fund.today());
        return nav;
    }

    /** Adds the unpaid fees, and the classes with their unit NAV at a close. */
    public Report describe(Report report, int date) {
        Report unpaid = new Report();
        fees.forEach((name, account) -> unpaid.with(name, account.report()));
        return report.with("unpaid", unpaid).with("classes", classes.report(date));
    }

    /** Compares the manager's unit NAV with the gate's, for the last close unless the event names another. */
    public Report review(FundView fund, Fields event) {
        event.allowOnly("id", "fund", "class", "date", "unit_nav").required("unit_nav");
        long stated = event.positive("unit_nav", Fixed.PRICE_DECIMALS, 0);
        int date = event.has("date") ? event.date("date") : fund.lastClose();
        event.refuseIfFaulty();
        ShareClass share = classes.require(event.text("class"));
        BigDecimal own = share.unitNav(date);
        if (own == null) {
            throw new Refusal("the gate has no unit NAV of that class for " + Dates.format(date)
                    + (date >= fund.today() ? "; close the day first" : ""));
        }
        Review review = new Review(
                Dates.format(date),
                own,
                BigDecimal.valueOf(stated, Fixed.PRICE_DECIMALS).setScale(own.scale(), RoundingMode.HALF_UP));
        reviews.merge(share.name, review, (known, fresh) -> fresh.date().compareTo(known.date()) >= 0 ? fresh : known);
        return review.report(fund, share.name);
    }

    public List<Report> reviews(FundView fund) {
        return reviews.entrySet().stream()
                .map(entry -> entry.getValue().report(fund, entry.getKey()))
                .toList();
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, classes.all(), ShareClass::write);
        Stored.writeMap(out, fees, FeeAccount::write);
        period.write(out);
        Stored.writeMap(out, reviews, Review::write);
    }

    public static FundAccounts read(DataInput in) throws IOException {
        FundAccounts accounts = new FundAccounts();
        accounts.classes.all().addAll(Stored.readAll(in, ShareClass::read));
        accounts.fees.putAll(Stored.readMap(in, FeeAccount::read));
        accounts.period.read(in);
        accounts.reviews.putAll(Stored.readMap(in, Review::read));
        return accounts;
    }

    /** Copies by way of the stored form, so that no field can be left out. */
    public FundAccounts copy() {
        return Stored.fromBytes(Stored.bytesOf(this, FundAccounts::write), FundAccounts::read);
    }

    public boolean sameAs(FundAccounts other) {
        return Arrays.equals(Stored.bytesOf(this, FundAccounts::write), Stored.bytesOf(other, FundAccounts::write));
    }
}
