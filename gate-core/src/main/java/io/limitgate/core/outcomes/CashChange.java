package io.limitgate.core.outcomes;

import io.limitgate.core.book.CashPostings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/** Posts cash for a command off the order path. */
public record CashChange(CashPostings postings) implements Change {
    /** Adds the change to a list, unless it has no postings. */
    public static void add(CashPostings postings, List<Change> changes) {
        if (postings.size() > 0) {
            changes.add(new CashChange(postings));
        }
    }

    @Override
    public void write(DataOutput out) throws IOException {
        postings.write(out);
    }

    public static CashChange read(DataInput in) throws IOException {
        return new CashChange(CashPostings.read(in));
    }
}
