package io.limitgate.core.book;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import org.jspecify.annotations.Nullable;

/**
 * A row of the positions table, or a position event.
 *
 * @param lockedUntil the end of its lock, or for a lent lot its return date
 * @param quantity never negative; a negative one in the row is a short lot
 */
public record Position(Fund fund, Security security, Lot lot, long quantity, int lockedUntil) {

    /** Null if the row is at fault. */
    public static @Nullable Position read(Fields row, Book book) {
        return read(row, book, new Identifier(book));
    }

    static @Nullable Position read(Fields row, Book book, Identifier identifier) {
        Fund fund = HoldingsReader.fund(row, book);
        row.required("security");
        Security security = identifier.identify(row);
        if (security == null && row.has("security")) {
            row.badValue("security", book.securities().whyNotFound(Code.of(row.text("security"))));
        }
        long quantity = row.hundredths("quantity");
        int lockedUntil = row.date("locked_until");
        Lot implied = quantity < 0 ? Lot.SHORT : lockedUntil > book.day().date() ? Lot.LOCKED : Lot.FREE;
        Lot lot = row.has("held") ? row.choice("held", Lot.class) : implied;
        if (fund == null || security == null || !row.sound()) {
            return null;
        }
        if (lot != implied && (implied != Lot.FREE || lot == Lot.LOCKED)) {
            row.badValue("held", "contradicts the quantity's sign or locked_until");
        } else if (!security.type().allows(lot)) {
            row.fault(
                    "security",
                    Names.quote(security.code()) + " of type " + Names.of(security.type()) + " cannot be held "
                            + Names.of(lot) + (quantity < 0 ? ", as a negative quantity says" : ""));
        }
        int returnDate = row.date("return_date");
        if (returnDate != Dates.NONE && lot != Lot.LENT) {
            row.badValue("return_date", "goes only with a lot that is held as lent");
        }
        return row.sound()
                ? new Position(fund, security, lot, Math.abs(quantity), lot == Lot.LENT ? returnDate : lockedUntil)
                : null;
    }
}
