package io.limitgate.core.book;

import io.limitgate.core.memory.LongTape;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A growing list of changes to funds' balances, in one flat array that is reused. */
public final class CashPostings {
    /*
     * A posting is two words, which the journal stores:
     *
     * word 0  bits 32-63 the fund's index | bits 8-31 the currency's index | bits 0-7 the account's ordinal
     * word 1  the amount, in hundredths of that currency
     */
    private static final int KEY_WORD = 0;
    private static final int AMOUNT_WORD = 1;
    private static final int POSTING_WORDS = 2;
    private static final int FUND_SHIFT = 32;
    private static final int CURRENCY_SHIFT = 8;
    private static final int ACCOUNT_MASK = 0xFF;

    private long[] words = new long[4 * POSTING_WORDS];
    private int size;

    /** Adds a posting, unless its amount is zero. */
    public void add(int fund, Account account, int currency, long amount) {
        if (amount != 0) {
            add((long) fund << FUND_SHIFT | (long) currency << CURRENCY_SHIFT | account.ordinal(), amount);
        }
    }

    private void add(long key, long amount) {
        if (size * POSTING_WORDS == words.length) {
            preallocate(size * 2);
        }
        words[size * POSTING_WORDS + KEY_WORD] = key;
        words[size++ * POSTING_WORDS + AMOUNT_WORD] = amount;
    }

    public void preallocate(int postings) {
        if (postings * POSTING_WORDS > words.length) {
            words = Arrays.copyOf(words, postings * POSTING_WORDS);
        }
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    public int fund(int index) {
        return (int) (words[index * POSTING_WORDS + KEY_WORD] >>> FUND_SHIFT);
    }

    public Account account(int index) {
        return Account.ALL.get((int) words[index * POSTING_WORDS + KEY_WORD] & ACCOUNT_MASK);
    }

    public int currency(int index) {
        return (int) words[index * POSTING_WORDS + KEY_WORD] >>> CURRENCY_SHIFT;
    }

    public long amount(int index) {
        return words[index * POSTING_WORDS + AMOUNT_WORD];
    }

    /** Adds up the postings to one account. */
    public long sum(Account account) {
        long sum = 0;
        for (int i = 0; i < size; i++) {
            sum += account(i) == account ? amount(i) : 0;
        }
        return sum;
    }

    /** Writes the postings without their count. */
    public void pack(LongTape into) {
        for (int i = 0; i < size * POSTING_WORDS; i++) {
            into.put(words[i]);
        }
    }

    public void unpack(LongTape from, int count) {
        for (size = 0; size < count; ) {
            add(from.take(), from.take());
        }
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(size);
        for (int i = 0; i < size * POSTING_WORDS; i++) {
            out.writeLong(words[i]);
        }
    }

    public static CashPostings read(DataInput in) throws IOException {
        CashPostings postings = new CashPostings();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            postings.add(in.readLong(), in.readLong());
        }
        return postings;
    }
}
