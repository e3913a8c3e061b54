package io.limitgate.core.settlement;

import io.limitgate.core.book.Currency;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Cash that settles on a day.
 *
 * @param meetBy the hour by which an outflow must be covered, or empty
 * @param amount above zero if it comes in
 */
public record Flow(String currency, int date, String meetBy, long amount) {
    static Stream<Flow> in(List<Flow> flows, Currency currency) {
        return flows.stream().filter(flow -> flow.currency().equals(currency.code()));
    }

    /** The sum of what goes out, as a positive amount. */
    static long outgoing(List<Flow> flows, Currency currency) {
        return -in(flows, currency)
                .mapToLong(Flow::amount)
                .filter(amount -> amount < 0)
                .sum();
    }

    Flow withAmount(long other) {
        return new Flow(currency, date, meetBy, other);
    }

    public void write(DataOutput out) throws IOException {
        out.writeUTF(currency);
        out.writeInt(date);
        out.writeUTF(meetBy);
        out.writeLong(amount);
    }

    public static Flow read(DataInput in) throws IOException {
        return new Flow(in.readUTF(), in.readInt(), in.readUTF(), in.readLong());
    }
}
