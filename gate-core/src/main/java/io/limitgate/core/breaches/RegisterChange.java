package io.limitgate.core.breaches;

import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Enters breaches in the register as they now stand. One that is cured no longer stands. */
public record RegisterChange(List<Breach> breaches) implements Change {
    @Override
    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, breaches, Breach::write);
    }

    public static RegisterChange read(DataInput in) throws IOException {
        return new RegisterChange(Stored.readAll(in, Breach::read));
    }
}
