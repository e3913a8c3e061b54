package io.limitgate.core.orders;

/**
 * Lays out the body of one of the day's records, in 64-bit words. Snapshots store all of this. A record's payload is its
 * number among the kept answers, or 0.
 *
 * <pre>
 * word 0   the hash of the request's content
 * word 1   bits 32-63 the slot of a working order, or the index of the currency that a fill paid in
 *          bits 20-31 how many closes it has outlived | 16-19 the flags
 *          bits 12-15 the move | 8-11 the state | 4-7 the result | 0-3 the kind
 *
 * order    2 the subject | 3 the limit price, in millionths | 4 what has filled, in hundredths | from 5 its terms
 * fill     2 the subject | 3 bits 32-63 the address of its order, bits 0-31 the last day of a lock
 *          4 the quantity | 5 the price | 6 the value, in fen | 7 the cash | 8 the fee | 9 the units that opened the other way
 *          10 bits 1-63 what it added to the margin loan, bit 0 whether its cash is a side pocket's
 * others   from 2 the address of each order, or of the fill, that it is about
 *
 * subject  bits 32-63 the fund's index | bits 0-31 the security's
 * </pre>
 *
 * A record from a snapshot of format 1 lacks the flag {@code DETAILED}. Such an order has its terms from word 3, and such a
 * fill ends after word 1.
 */
final class RecordDescriptor {
    static final int CONTENT_WORD = 0;
    static final int STATUS_WORD = 1;
    static final int HEADER_WORDS = 2;
    static final int SUBJECT_WORD = 2;
    static final int LEGS_WORD = 2;

    static final int LIMIT_PRICE_WORD = 3;
    static final int FILLED_WORD = 4;
    static final int TERMS_WORD = 5;
    static final int UNDETAILED_TERMS_WORD = 3;

    static final int ORDER_AND_LOCK_WORD = 3;
    static final int QUANTITY_WORD = 4;
    static final int PRICE_WORD = 5;
    static final int VALUE_WORD = 6;
    static final int CASH_WORD = 7;
    static final int FEE_WORD = 8;
    static final int REVERSED_WORD = 9;
    static final int LOAN_AND_POCKET_WORD = 10;
    static final int FILL_WORDS = 11;

    static final int KIND_SHIFT = 0;
    static final int RESULT_SHIFT = 4;
    static final int STATE_SHIFT = 8;
    static final int MOVE_SHIFT = 12;
    static final long FIELD_MASK = 0xF;
    static final int CLOSES_SHIFT = 20;
    static final int MOST_CLOSES = 0xFFF;
    static final int UPPER_HALF_SHIFT = 32;

    static final long DETAILED = 1L << 16;

    /** An order has ended, and still reserves what the venue has filled and not reported. */
    static final long AWAITS_FILLS = 1L << 17;

    /** An approver has passed an order, or the venue has confirmed an amendment. */
    static final long PASSED = 1L << 18;

    static final long BUSTED = 1L << 19;

    private RecordDescriptor() {}
}
