package io.limitgate.core.controls;

import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Sets the gate's time, in nanoseconds since 1970. Nothing else can move it back. */
public record ClockChange(long time) implements Change {

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeLong(time);
    }

    public static ClockChange read(DataInput in) throws IOException {
        return new ClockChange(in.readLong());
    }
}
