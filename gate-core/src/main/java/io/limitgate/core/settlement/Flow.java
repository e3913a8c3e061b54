package io.limitgate.core.settlement;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Cash that settles on a day.
 *
 * @param meetBy the hour by which an outflow must be covered, or empty
 * @param amount above zero if it comes in
 */
public record Flow(String currency, int date, String meetBy, long amount) {
    Flow withAmount(long other) {
        return new Flow(currency, date, meetBy, other);
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(currency);
        out.writeInt(date);
        out.writeUTF(meetBy);
        out.writeLong(amount);
    }

    static Flow read(DataInput in) throws IOException {
        return new Flow(in.readUTF(), in.readInt(), in.readUTF(), in.readLong());
    }
}
