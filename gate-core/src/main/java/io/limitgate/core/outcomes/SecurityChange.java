package io.limitgate.core.outcomes;

import io.limitgate.core.input.Stored;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;

/** Gives some columns of a security new values. */
public record SecurityChange(int security, Map<String, String> columns) implements Change {
    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(security);
        Stored.writeTexts(out, columns);
    }

    public static SecurityChange read(DataInput in) throws IOException {
        return new SecurityChange(in.readInt(), Stored.readTexts(in));
    }
}
