package io.limitgate.core.orders;

import io.limitgate.core.answers.Findings;
import io.limitgate.core.book.Trade;
import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Undoes one of today's fills, and books any right one in its place. Its cash is a change of its own.
 *
 * @param space the id space of its own id and of the fill's
 * @param content the hash of its request
 * @param reversed how much of the wrong fill opened the other way
 * @param right null for a bust
 * @param alerts those of its answer, which a repeat gets again
 */
public record Correction(
        long space,
        String id,
        long content,
        String fill,
        Trade wrong,
        long reversed,
        @Nullable Trade right,
        Findings alerts)
        implements Change {
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeLong(space);
        out.writeUTF(id);
        out.writeLong(content);
        out.writeUTF(fill);
        wrong.write(out);
        out.writeLong(reversed);
        Stored.writeOptional(out, right, Trade::write);
        alerts.write(out);
    }

    public static Correction read(DataInput in) throws IOException {
        Correction correction = new Correction(
                in.readLong(),
                in.readUTF(),
                in.readLong(),
                in.readUTF(),
                Trade.read(in),
                in.readLong(),
                Stored.readOptional(in, Trade::read),
                new Findings());
        correction.alerts.read(in);
        return correction;
    }
}
