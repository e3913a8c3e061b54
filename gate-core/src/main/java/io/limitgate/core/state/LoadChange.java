package io.limitgate.core.state;

import io.limitgate.core.book.Aliases;
import io.limitgate.core.book.Book;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Stored;
import io.limitgate.core.input.Table;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.requests.Command;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes in the command's load, or the one row that its event stands for.
 *
 *
 * @param previousNavs by fund of the new book
 * @param counted the totals that deciding counted, which spare applying the same work; the journal does not store them
 */
public record LoadChange(
        Row row,
        Aliases aliases,
        List<Long> previousNavs,
        @Nullable Exposure counted) implements Change {
    /** A row of a table: a new security, or the rate of a currency. */
    public record Row(String table, Map<String, String> cells) {
        /** A load has this. */
        public static final Row NONE = new Row("", Map.of());

        public Bundle asLoad() {
            return new Bundle(Map.of(table, Table.of("", cells)), Map.of());
        }
    }

    public static LoadChange of(Row row, Aliases aliases, Exposure counted) {
        Book book = counted.book();
        return new LoadChange(
                row,
                aliases,
                book.funds().stream()
                        .map(fund -> book.portfolio(fund).previousNav())
                        .toList(),
                counted);
    }

    Bundle loadOf(Command command) {
        return row.equals(Row.NONE) ? command.bundle : row.asLoad();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeUTF(row.table());
        Stored.writeTexts(out, row.cells());
        aliases.write(out);
        Stored.writeAll(out, previousNavs, (nav, to) -> to.writeLong(nav));
    }

    static LoadChange read(DataInput in) throws IOException {
        return new LoadChange(
                new Row(in.readUTF(), Stored.readTexts(in)),
                Aliases.read(in),
                Stored.readAll(in, DataInput::readLong),
                null);
    }
}
