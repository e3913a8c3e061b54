package io.limitgate.core.controls;

import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Moves the kill switch of a fund, or of the {@link #WHOLE_GATE}. */
public record SwitchChange(int fund, Switch position) implements Change {
    public static final int WHOLE_GATE = -1;

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(fund);
        position.write(out);
    }

    public static SwitchChange read(DataInput in) throws IOException {
        return new SwitchChange(in.readInt(), Switch.read(in));
    }
}
