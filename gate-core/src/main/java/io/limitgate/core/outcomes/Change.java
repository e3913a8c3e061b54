package io.limitgate.core.outcomes;

import java.io.DataOutput;
import java.io.IOException;

/** One effect of a command off the order path. It holds its figures as they were decided, and the journal stores it. */
public interface Change {
    void write(DataOutput out) throws IOException;
}
