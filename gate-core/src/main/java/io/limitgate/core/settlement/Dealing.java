package io.limitgate.core.settlement;

import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Reference;
import io.limitgate.core.input.Fields;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.terms.DealingKind;
import java.util.List;

/**
 * The registrar's confirmation of a subscription, a redemption or a switch. Figures are in hundredths.
 *
 * @param stated the day of settlement that the event gave, or {@link Dates#NONE}
 */
public record Dealing(
        String id,
        String shareClass,
        DealingKind kind,
        int date,
        long amount,
        long units,
        long refund,
        Currency currency,
        int stated) {
    public static Dealing of(Fields event, Reference reference) {
        event.allowOnly("id", "fund", "class", "kind", "date", "amount", "units", "currency", "refund", "settles");
        event.required("amount");
        Dealing dealing = new Dealing(
                event.code("id"),
                event.optionalCode("class"),
                event.choice("kind", DealingKind.class),
                event.requiredDate("date"),
                event.positive("amount", Fixed.AMOUNT_DECIMALS, 0),
                event.positive("units", Fixed.AMOUNT_DECIMALS, 0),
                event.notNegative("refund", Fixed.AMOUNT_DECIMALS, 0),
                reference.currency(event),
                event.date("settles"));
        event.refuseIfFaulty();
        return dealing;
    }

    /** Tells a repeat from another dealing under the same id. Snapshots store this text. */
    String fields() {
        return List.of(shareClass, kind, date, amount, units, refund, currency.code(), stated)
                .toString();
    }
}
