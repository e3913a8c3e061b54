package io.limitgate.core.state;

import io.limitgate.core.book.Book;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Stored;
import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Ends the day's orders, and begins another trading day.
 *
 * @param navs the NAV of each fund's main pocket at the close, in fen
 */
public record DayChange(int nextDate, List<Long> navs) implements Change {
    /** Takes totals whose balances are those of the close. */
    public static DayChange after(Exposure exposure) {
        Book book = exposure.book();
        return new DayChange(
                book.day().plus(1).date(),
                book.funds().stream().map(exposure.ledger()::mainNav).toList());
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(nextDate);
        Stored.writeAll(out, navs, (nav, to) -> to.writeLong(nav));
    }

    static DayChange read(DataInput in) throws IOException {
        return new DayChange(in.readInt(), Stored.readAll(in, DataInput::readLong));
    }
}
