package io.limitgate.core.payments;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.accounting.ClassEntry;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.accounting.ShareClasses;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Text;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.settlement.Dealing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Books the registrar's confirmations on a pro forma: the units, and what is receivable or payable for them. */
public record DealingDesk(FundView fund, Treasury treasury) {
    private static final BigDecimal MOST_DEVIATION = new BigDecimal("0.05");
    private static final Reason OFF_UNIT_NAV =
            BuiltIn.alert("its amount is more than 5% from its units at the class's unit NAV", "确认金额与份额乘以份额净值相差超过 5%");

    public void confirm(Fields event, Answer answer) {
        Dealing dealing = Dealing.of(event, fund.book().reference());
        if (treasury.dealings().repeats(dealing)) {
            answer.repeat(Text.EMPTY);
        } else {
            ShareClasses classes = treasury.accounts().classes();
            ShareClass share = classes.isEmpty() ? null : classes.require(dealing.shareClass());
            int settles = check(dealing, share, event);
            if (share != null && isOffUnitNav(dealing, share)) {
                answer.add(OFF_UNIT_NAV, Severity.WARN, new Text(share.name()));
            }
            book(dealing, share, settles);
        }
        answer.report(
                new Report().with("settles", Dates.format(treasury.dealings().settles(dealing.id()))));
    }

    /** Refuses a dealing that is at fault, and returns its day of settlement. */
    private int check(Dealing dealing, @Nullable ShareClass share, Fields event) {
        int sign = dealing.kind().sign();
        if (share != null
                && (dealing.units() == 0 || (sign < 0 && dealing.units() > share.units() + provisionalUnits(share)))) {
            event.fault("units", "must be given, and be no more than the class has");
        }
        if (dealing.refund() > 0
                && (sign > 0
                        || dealing.refund()
                                > Math.min(dealing.amount(), treasury.accounts().refundable())
                        || dealing.currency().index() != 0)) {
            event.badValue("refund", "is not part of this redemption, or is more than the fees kept for refund");
        }
        if (dealing.date() > fund.today()) {
            event.badValue("date", "is after the day being traded");
        } else if (fund.isClosedOn(dealing.date())) {
            event.badValue("date", "is in a closed period of the fund");
        }
        Integer days = fund.terms().settlement().dealingDays().get(dealing.kind());
        if (dealing.stated() != Dates.NONE && dealing.stated() < dealing.date()) {
            event.badValue("settles", "is before the date of the dealing");
        } else if (dealing.stated() == Dates.NONE && days == null) {
            event.fault(
                    "settles",
                    "is missing, and the fund's pack does not say when a " + Names.of(dealing.kind()) + " settles");
        }
        event.refuseIfFaulty();
        fund.exposure()
                .ledger()
                .requireCapacity(
                        3 * Math.max(dealing.units(), dealing.currency().inYuan(dealing.amount())));
        return dealing.stated() != Dates.NONE
                ? dealing.stated()
                : fund.calendar().plus(dealing.date(), requireNonNull(days));
    }

    /** Counts the units that payments have cancelled until their dealings come. */
    private long provisionalUnits(ShareClass share) {
        return treasury.payments().stream()
                .filter(this::awaitsDealing)
                .flatMap(payment -> payment.classEntries.stream())
                .filter(entry -> entry.shareClass().equals(share.name()))
                .mapToLong(entry -> -entry.units())
                .sum();
    }

    private boolean awaitsDealing(Payment payment) {
        return payment.settles()
                && payment.charged > 0
                && payment.instruction.settles().isEmpty()
                && PaymentKind.of(fund.terms(), payment.instruction) == PaymentKind.REDEMPTION;
    }

    private boolean isOffUnitNav(Dealing dealing, ShareClass share) {
        BigDecimal unitNav = share.lastUnitNav(dealing.date());
        if (unitNav == null) {
            return false;
        }
        BigDecimal expected = unitNav.multiply(BigDecimal.valueOf(dealing.units()))
                .multiply(BigDecimal.valueOf(fund.currency(share.currency()).rate()));
        BigDecimal stated = BigDecimal.valueOf(dealing.amount())
                .multiply(BigDecimal.valueOf(dealing.currency().rate()));
        return stated.subtract(expected).abs().compareTo(expected.multiply(MOST_DEVIATION)) > 0;
    }

    private void book(Dealing dealing, @Nullable ShareClass share, int settles) {
        int sign = dealing.kind().sign();
        Currency currency = dealing.currency();
        treasury.dealings().add(dealing, settles);
        Obligation obligation = treasury.ledger()
                .add(Obligation.of(
                        sign > 0 ? Obligation.Kind.SUBSCRIPTION : Obligation.Kind.REDEMPTION,
                        currency.code(),
                        settles,
                        sign * dealing.amount(),
                        Obligation.Source.named(dealing.id()),
                        fund.today()));
        long charged = sign > 0 ? 0 : setAgainstPayments(dealing, share, obligation);
        // The refund is already in the payable, as a fee.
        treasury.accounts().refund(dealing.refund());
        long fromNav = dealing.amount() - dealing.refund();
        fund.add(sign > 0 ? Account.SUBSCRIPTION_RECEIVABLE : Account.PAYABLE, currency, fromNav - charged);
        if (share != null) {
            share.deal(sign * dealing.units(), sign * currency.inYuan(fromNav));
        }
    }

    /** Sets a redemption against the payments that came ahead of it, and returns how much those have taken off NAV. */
    private long setAgainstPayments(Dealing dealing, @Nullable ShareClass share, Obligation obligation) {
        List<Payment> ahead = treasury.payments().stream()
                .filter(this::awaitsDealing)
                .filter(payment -> payment.cameOn >= dealing.date()
                        && payment.instruction.currency().equals(obligation.currency()))
                .filter(payment -> share == null
                        || payment.instruction.shareClass().isEmpty()
                        || payment.instruction.shareClass().equals(share.name()))
                .sorted(Comparator.comparing(payment -> payment.charged != dealing.amount()))
                .toList();
        long left = dealing.amount();
        long paid = 0;
        for (int i = 0; i < ahead.size() && left > 0; i++) {
            Payment payment = treasury.edit(ahead.get(i));
            long taken = Math.min(left, payment.charged);
            restoreUnits(payment, taken);
            payment.charged -= taken;
            payment.claim(Claim.on(obligation, taken));
            paid += payment.state == Payment.State.PAID ? taken : 0;
            left -= taken;
        }
        treasury.ledger().replace(obligation.paying(paid));
        return dealing.amount() - left;
    }

    /** The registrar's units take the place of those that so much of a payment had cancelled at their last value. */
    private void restoreUnits(Payment payment, long amount) {
        List<ClassEntry> rest = new ArrayList<>();
        for (ClassEntry entry : payment.classEntries) {
            ClassEntry part = entry.part(amount, payment.charged);
            treasury.accounts().classes().undo(part);
            rest.add(entry.less(part));
        }
        payment.classEntries = amount == payment.charged ? List.of() : rest;
    }
}
