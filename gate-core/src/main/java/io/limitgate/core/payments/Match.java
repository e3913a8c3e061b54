package io.limitgate.core.payments;

import io.limitgate.core.cash.Claim;
import java.util.List;

/**
 * Says what a payment would settle, and how the rest of it would be booked. Amounts are in hundredths of its currency.
 *
 * @param owed the part that lessens the payable
 * @param interest a small rest, which is taken for interest and costs
 * @param unbacked a larger rest, which needs an approver
 * @param need the settled cash that it takes, as no fill or working order has taken that yet
 * @param relief the free cash that working orders give back, as it holds the same money
 */
record Match(PaymentKind kind, List<Claim> claims, long owed, long interest, long unbacked, long need, long relief) {
    long claimed(Claim.Kind... kinds) {
        List<Claim.Kind> counted = List.of(kinds);
        return claims.stream()
                .filter(claim -> counted.contains(claim.kind()))
                .mapToLong(Claim::amount)
                .sum();
    }

    /** Returns the part that the ladder has already, on other days. */
    long shown() {
        return claimed(Claim.Kind.TRADE, Claim.Kind.DEALING, Claim.Kind.DEBT);
    }
}
