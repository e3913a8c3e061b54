package io.limitgate.core.settlement;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.Obligation;
import java.io.DataInput;
import java.io.IOException;
import java.time.LocalTime;
import java.time.temporal.ChronoField;

/**
 * Cash that settles on a day, as a snapshot of format 1 has it.
 *
 * @param meetBy the hour by which an outflow must be covered, or empty
 * @param amount above zero if it comes in
 * @deprecated Use {@link Obligation}, which also says what the cash is for.
 */
@Deprecated
public record Flow(String currency, int date, String meetBy, long amount) {
    public static Flow of(Obligation obligation) {
        return new Flow(
                obligation.currency(),
                obligation.date(),
                obligation.minute() < 0
                        ? ""
                        : LocalTime.MIDNIGHT.plusMinutes(obligation.minute()).toString(),
                obligation.amount());
    }

    /** Returns it as the obligation of some trades that have no names. */
    public Obligation asTrades(int madeOn) {
        return Obligation.of(
                        amount < 0 ? Obligation.Kind.PURCHASE : Obligation.Kind.PROCEEDS,
                        currency,
                        date,
                        amount,
                        Obligation.Source.NONE,
                        madeOn)
                .by(
                        meetBy.isEmpty()
                                ? Obligation.NO_HOUR
                                : LocalTime.parse(meetBy).get(ChronoField.MINUTE_OF_DAY));
    }

    public Obligation asDealing() {
        return Obligation.of(
                amount < 0 ? Obligation.Kind.REDEMPTION : Obligation.Kind.SUBSCRIPTION,
                currency,
                date,
                amount,
                Obligation.Source.NONE,
                Dates.NONE);
    }

    public Flow withAmount(long other) {
        return new Flow(currency, date, meetBy, other);
    }

    public static Flow read(DataInput in) throws IOException {
        return new Flow(in.readUTF(), in.readInt(), in.readUTF(), in.readLong());
    }
}
