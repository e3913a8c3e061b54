package io.limitgate.core.outcomes;

import io.limitgate.core.cash.Obligation;
import io.limitgate.core.memory.LongTape;

/** Says what a fill adds to its fund's cash ledger. Amounts are in hundredths of what is paid. An instance is reused. */
public final class FillCash {
    /*
     * The journal stores these words:
     *
     *   0    bits 32-63 the date of settlement | 16-31 the minute to meet a shortfall by, signed | 8-15 an ordinal of the kind
     *        | bit 1 whether the next two words follow | bit 0 whether the cash is a side pocket's
     *   1-2  what accepted payments, and what paid ones, had set aside for it
     */
    private static final int IN_POCKET_FLAG = 1;
    private static final int PREPAID_FLAG = 2;
    private static final int KIND_SHIFT = 8;
    private static final int KIND_MASK = 0xFF;
    private static final int MINUTE_SHIFT = 16;
    private static final int MINUTE_MASK = 0xFFFF;
    private static final int DATE_SHIFT = 32;

    private long terms;
    private long accepted;
    private long paid;

    /** Describes a fill for which nothing was set aside. */
    public void settle(Obligation.Kind kind, int date, int minute, boolean inPocket) {
        terms = (long) date << DATE_SHIFT
                | (long) (minute & MINUTE_MASK) << MINUTE_SHIFT
                | (long) kind.ordinal() << KIND_SHIFT
                | (inPocket ? IN_POCKET_FLAG : 0);
        accepted = 0;
        paid = 0;
    }

    public void prepay(long byAccepted, long byPaid) {
        accepted = byAccepted;
        paid = byPaid;
        terms |= accepted + paid > 0 ? PREPAID_FLAG : 0;
    }

    public Obligation.Kind kind() {
        return Obligation.Kind.ALL.get((int) (terms >>> KIND_SHIFT) & KIND_MASK);
    }

    public int date() {
        return (int) (terms >> DATE_SHIFT);
    }

    public int minute() {
        return (short) (terms >>> MINUTE_SHIFT);
    }

    public boolean isInPocket() {
        return (terms & IN_POCKET_FLAG) != 0;
    }

    /** Returns how much of it payments had set aside that are accepted, and have not left the bank. */
    public long accepted() {
        return accepted;
    }

    /** Returns how much of it had left the bank already. */
    public long paid() {
        return paid;
    }

    public void pack(LongTape into) {
        into.put(terms);
        if ((terms & PREPAID_FLAG) != 0) {
            into.put(accepted);
            into.put(paid);
        }
    }

    public void unpack(LongTape from) {
        terms = from.take();
        accepted = (terms & PREPAID_FLAG) != 0 ? from.take() : 0;
        paid = (terms & PREPAID_FLAG) != 0 ? from.take() : 0;
    }
}
