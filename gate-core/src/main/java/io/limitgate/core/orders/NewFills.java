package io.limitgate.core.orders;

import io.limitgate.core.book.Book;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.memory.LongTape;
import io.limitgate.core.outcomes.FillCash;
import java.util.Arrays;

/**
 * Queues each fund's fills for its cash ledger, which takes them in when it is next read. A fill so becomes an obligation
 * with no allocation on the order path.
 */
public final class NewFills {
    /*
     * An entry, in 64-bit words. Nothing stores it.
     *
     *   0   bits 32-63 the address of the fill's record | bits 0-31 where the fund's next entry starts, or zero
     *   1   what the fill brings in, below zero if it costs
     *   2   the index of its currency
     *   3-  the words of FillCash
     */
    private static final int RECORD_SHIFT = 32;
    private static final int USUAL_WORDS = 4;

    private final DayRecords records;
    private final LongTape entries = new LongTape();

    /** By fund, these say where its first and its last entry start. */
    private int[] firsts = new int[0];

    private int[] lasts = new int[0];

    /** Takes one fill, of which payments had set aside the amounts that {@code cash} gives. */
    public interface Visitor {
        void visit(Obligation obligation, FillCash cash);
    }

    NewFills(DayRecords records) {
        this.records = records;
        clear();
    }

    void add(int fund, int record, long proceeds, int currency, FillCash cash) {
        int at = entries.size();
        entries.put((long) record << RECORD_SHIFT);
        entries.put(proceeds);
        entries.put(currency);
        cash.pack(entries);
        if (firsts[fund] == 0) {
            firsts[fund] = at;
        } else {
            entries.array()[lasts[fund]] |= at;
        }
        lasts[fund] = at;
    }

    public boolean has(int fund) {
        return fund >= 0 && fund < firsts.length && firsts[fund] != 0;
    }

    /** Follows a book that may have more funds. */
    public void admit(int funds) {
        firsts = Arrays.copyOf(firsts, Math.max(firsts.length, funds));
        lasts = Arrays.copyOf(lasts, firsts.length);
    }

    /** Hands over a fund's fills, oldest first. The book must number funds and securities as the fills do. */
    public void drain(int fund, Book book, Visitor visitor) {
        FillCash cash = new FillCash();
        int first = firsts[fund];
        firsts[fund] = 0;
        for (int at = first; at != 0; at = (int) entries.array()[at]) {
            entries.readFrom(at);
            int record = (int) (entries.take() >>> RECORD_SHIFT);
            long proceeds = entries.take();
            String currency =
                    book.reference().currencies().get((int) entries.take()).code();
            cash.unpack(entries);
            visitor.visit(
                    Obligation.of(
                                    cash.kind(),
                                    currency,
                                    cash.date(),
                                    proceeds,
                                    records.fills.source(record, book),
                                    book.day().date())
                            .by(cash.minute()),
                    cash);
        }
    }

    /** No entry starts at the first word, so that zero can stand for none. */
    void clear() {
        entries.clear();
        entries.put(0);
        Arrays.fill(firsts, 0);
    }

    void preallocate(int fills) {
        entries.preallocate(fills * USUAL_WORDS);
    }
}
