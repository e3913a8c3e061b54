package io.limitgate.core.controls;

import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Ends a fund's exemption with that id, if it has one, and grants the one that is given, if any. */
public record ExemptionChange(int fund, String id, @Nullable Exemption exemption) implements Change {
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(fund);
        out.writeUTF(id);
        Stored.writeOptional(out, exemption, Exemption::write);
    }

    public static ExemptionChange read(DataInput in) throws IOException {
        return new ExemptionChange(in.readInt(), in.readUTF(), Stored.readOptional(in, Exemption::read));
    }
}
