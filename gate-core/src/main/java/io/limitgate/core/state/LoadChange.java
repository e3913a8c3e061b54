package io.limitgate.core.state;

import io.limitgate.core.book.Aliases;
import io.limitgate.core.book.Book;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Stored;
import io.limitgate.core.input.Table;
import io.limitgate.core.outcomes.Change;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes in the command's load, or lists a new security.
 *
 * @param listing the new security's row; empty for a load
 * @param previousNavs by fund of the new book
 * @param counted the totals that deciding counted, which spare applying the same work; the journal does not store them
 */
public record LoadChange(
        Map<String, String> listing,
        Aliases aliases,
        List<Long> previousNavs,
        @Nullable Exposure counted) implements Change {

    public static LoadChange of(Map<String, String> listing, Aliases aliases, Exposure counted) {
        Book book = counted.book();
        return new LoadChange(
                listing,
                aliases,
                book.funds().stream()
                        .map(fund -> book.portfolio(fund).previousNav())
                        .toList(),
                counted);
    }

    /** Returns the load that lists a security with this row. */
    public static Bundle listingOf(Map<String, String> row) {
        return new Bundle(Map.of("securities", Table.of("", row)), Map.of());
    }

    @Override
    public void write(DataOutput out) throws IOException {
        Stored.writeTexts(out, listing);
        aliases.write(out);
        Stored.writeAll(out, previousNavs, (nav, to) -> to.writeLong(nav));
    }

    static LoadChange read(DataInput in) throws IOException {
        return new LoadChange(Stored.readTexts(in), Aliases.read(in), Stored.readAll(in, DataInput::readLong), null);
    }
}
