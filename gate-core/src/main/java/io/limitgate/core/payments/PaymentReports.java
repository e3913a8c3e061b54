package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Describes payments, and what they settle. */
final class PaymentReports {
    /** A payment that settles more shows its largest claims, and the rest as one. */
    private static final int MOST_CLAIMS = 200;

    private PaymentReports() {}

    static Report of(FundView fund, Payment payment) {
        Instruction instruction = payment.instruction;
        Reason objection = payment.objection;
        return new Report()
                .with("id", payment.id)
                .with("owner", payment.owner)
                .with("fund", fund.code())
                .with("sender", instruction.sender())
                .with("purpose", instruction.purpose())
                .with("amount", Fixed.amount(instruction.amount()))
                .with("currency", instruction.currency())
                .with("value_date", Dates.format(instruction.valueDate()))
                .with("state", payment.state)
                .with("late", payment.late)
                .withAny("received", payment.settles() ? Dates.formatTime(payment.received) : null)
                .withAny("reason", objection == null ? null : objection.detail().en())
                .withAny(
                        "reason_zh",
                        objection == null ? null : objection.detail().zh())
                .with("settles", claims(payment));
    }

    static List<Report> claims(Payment payment) {
        List<Claim> claims = payment.claims.stream()
                .sorted(Comparator.comparingLong(claim -> -claim.amount()))
                .toList();
        List<Report> shown = new ArrayList<>();
        claims.stream()
                .limit(MOST_CLAIMS)
                .forEach(claim -> shown.add(new Report()
                        .with("kind", claim.kind())
                        .withAny("id", claim.id())
                        .with("amount", Fixed.amount(claim.amount()))));
        if (claims.size() > MOST_CLAIMS) {
            shown.add(new Report()
                    .with("kind", "others")
                    .with("count", claims.size() - MOST_CLAIMS)
                    .with(
                            "amount",
                            Fixed.amount(claims.stream()
                                    .skip(MOST_CLAIMS)
                                    .mapToLong(Claim::amount)
                                    .sum())));
        }
        return shown;
    }
}
