package io.limitgate.core.orders;

import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Book;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.requests.OrderReference;

/** Finds the order that an event names, for a caller who may act on it. */
final class OrderFinder {
    private final Book book;
    private final DayRecords records;

    OrderFinder(Book book, DayRecords records) {
        this.book = book;
        this.records = records;
    }

    /** Returns the order, basket or amendment with that id, or {@link DayRecords#ABSENT}. */
    int find(Caller caller, OrderReference reference) {
        int record = records.find(caller, reference);
        if (record != DayRecords.ABSENT
                && records.kind(record) != DayRecords.Kind.BASKET
                && !reference.owner.isEmpty()) {
            requireActingFor(caller, records.orderOf(record));
        }
        return record;
    }

    void requireActingFor(Caller caller, int order) {
        caller.requireActingFor(book, records.fund(order));
    }

    int requireAny(Caller caller, OrderReference reference) {
        DayRecords.checkId(reference.id, "order");
        int record = find(caller, reference);
        if (record == DayRecords.ABSENT) {
            String owner = reference.owner.isEmpty() ? caller.name().toString() : reference.owner.toString();
            throw new Refusal(
                    "client " + Names.quote(owner) + " has sent no order " + Names.quote(reference.id) + " today");
        }
        return record;
    }

    /** An amendment's id names its order too. */
    int require(Caller caller, OrderReference reference) {
        int record = records.orderOf(requireAny(caller, reference));
        if (records.kind(record) != DayRecords.Kind.ORDER) {
            throw new Refusal(Names.quote(reference.id) + " is the id of a basket; name one of its orders");
        }
        return record;
    }
}
