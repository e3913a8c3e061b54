package io.limitgate.core.loads;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Stored;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Knows the holdings that the day began with, as a book that has them would undo the day's fills. */
public final class OpeningBooks {
    /** A morning may bring several versions of its book before the first fill, and so many are remembered. */
    private static final int MOST_KEPT = 16;

    private final List<Long> digests = new ArrayList<>();

    public void beginDay(Book book) {
        digests.clear();
        add(book);
    }

    /** Takes a whole book that is loaded before any fill. */
    public void add(Book book) {
        Long digest = digestOf(book);
        digests.remove(digest);
        digests.add(digest);
        if (digests.size() > MOST_KEPT) {
            digests.remove(0);
        }
    }

    public boolean contains(long digest) {
        return digests.contains(digest);
    }

    /** Sums the positions and the cash, each by a factor of its own, so that the order of rows and lots does not count. */
    public static long digestOf(Book book) {
        long[] digest = {0};
        for (Fund fund : book.funds()) {
            book.portfolio(fund)
                    .forEachHolding((security, lot, quantity) -> digest[0] += quantity
                            * factor(
                                    fund, book.securities().get(security).code().toString(), lot == Lot.SHORT ? 1 : 0));
            book.portfolio(fund)
                    .forEachBalance((account, currency, amount) -> digest[0] += account == Account.CASH
                            ? amount
                                    * factor(
                                            fund,
                                            book.reference()
                                                    .currencies()
                                                    .get(currency)
                                                    .code(),
                                            2)
                            : 0);
        }
        return digest[0];
    }

    private static long factor(Fund fund, String code, int kind) {
        return Code.mix(Code.mix(Code.mix(0, fund.code().toString().hashCode()), code.hashCode()), kind) | 1;
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, digests, (digest, to) -> to.writeLong(digest));
    }

    public void read(DataInput in) throws IOException {
        digests.addAll(Stored.readAll(in, DataInput::readLong));
    }
}
