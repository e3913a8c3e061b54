package io.limitgate.core.outcomes;

import io.limitgate.core.answers.Answer;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Settings;
import io.limitgate.core.memory.LongTape;
import java.util.ArrayList;
import java.util.List;

/**
 * What was decided about one command: its answer, and whatever applying it would otherwise have to work out again. The
 * order path fills in flat fields, and other commands add {@link Change}s. An instance is reused.
 */
public final class Outcome {
    /*
     * The flat fields pack into words, which the journal stores:
     *
     * header     bits 32-63 the count of cash postings | bits 8-31 the count of legs | bits 0-7 the kind's ordinal
     * each leg   bits 32-63 the fund's index | bits 0-31 the security's index, either below zero if the book lacks it
     *            the move's ordinal
     *            the price that its holding counts at, and the one that its cash does, in millionths
     * AMENDMENT  the new quantity, in hundredths; the new limit price, in millionths
     * FILL       the value, in fen; the cash and the fee, in hundredths of what is paid;
     *            bits 32-63 the last day of a lock, or a loan's return date | bits 8-31 that currency's index
     *            | bit 1 whether its id is the owner's | bit 0 whether it fills an order
     *            then the words of FillCash
     * PRICE      the last trusted price if this one is suspect, or else Fixed.ABSENT
     * CANCEL_AHEAD_OF_FILLS  all that the venue has filled, in hundredths
     * then the cash postings
     */
    private static final int KIND_MASK = 0xFF;
    private static final int LEGS_SHIFT = 8;
    private static final int UPPER_HALF_SHIFT = 32;
    private static final int SUBJECT_WORD = 0;
    private static final int MOVE_WORD = 1;
    private static final int PRICE_WORD = 2;
    private static final int CASH_PRICE_WORD = 3;
    private static final int LEG_WORDS = 4;
    private static final int FILLS_ORDER_FLAG = 1;
    private static final int ID_OF_OWNER_FLAG = 2;
    private static final int CURRENCY_SHIFT = 8;

    private final Answer answer = new Answer();
    private final CashPostings postings = new CashPostings();
    private final FillCash cash = new FillCash();
    private final long[] legs = new long[Settings.BASKET_LEGS_CEILING * LEG_WORDS];
    private final List<Change> changes = new ArrayList<>();
    private final List<Change> retries = new ArrayList<>();

    private Kind kind = Kind.NONE;
    private int legCount;
    private long amendedQuantity;
    private long amendedLimitPrice;
    private long fillValue;
    private int lockedUntil;
    private boolean fillsOrder;
    private boolean idOfOwner;
    private long fillCash;
    private long fee;
    private int fillCurrency;
    private long trustedPrice;
    private long filledAtVenue;

    /** Which flat fields an outcome has. The journal stores the ordinal. */
    public enum Kind {
        /** It has none, as after a question, a resent id or an event off the order path. */
        NONE,
        /** One leg holds the price that the order is valued at. */
        ORDER,
        /** Each order of the basket has such a leg. */
        BASKET,
        /** One leg holds the price that the amended order is valued at. */
        AMENDMENT,
        AMENDMENT_SETTLED,
        CANCEL,
        /** One leg holds the price that the fill is booked at. */
        FILL,
        /** One leg, which names no fund, holds the security's new price. */
        PRICE,
        /** One leg holds the price at which the fills that are still to be reported stay reserved. */
        CANCEL_AHEAD_OF_FILLS;

        static final List<Kind> ALL = List.of(values());

        /** Whether the day's records keep the answer, to give it again if the id is resent. */
        public boolean keepsAnswer() {
            return this == ORDER || this == BASKET || this == AMENDMENT || this == FILL;
        }
    }

    /** Becomes the outcome that changes nothing. */
    public Outcome reset() {
        answer.reset();
        postings.clear();
        kind = Kind.NONE;
        legCount = 0;
        if (hasChanges()) {
            changes.clear();
            retries.clear();
        }
        return this;
    }

    /** The answer's result is the verdict that applying follows. */
    public Answer answer() {
        return answer;
    }

    public Kind kind() {
        return kind;
    }

    public Outcome kind(Kind newKind) {
        kind = newKind;
        return this;
    }

    public Outcome addLeg(int fund, int security, Move move, long price) {
        return addLeg(fund, security, move, price, price);
    }

    public Outcome addLeg(int fund, int security, Move move, long price, long cashPrice) {
        int at = legCount++ * LEG_WORDS;
        legs[at + SUBJECT_WORD] = (long) fund << UPPER_HALF_SHIFT | Integer.toUnsignedLong(security);
        legs[at + MOVE_WORD] = move.ordinal();
        legs[at + PRICE_WORD] = price;
        legs[at + CASH_PRICE_WORD] = cashPrice;
        return this;
    }

    public Outcome cancelAheadOfFills(long filled) {
        filledAtVenue = filled;
        return kind(Kind.CANCEL_AHEAD_OF_FILLS);
    }

    public long filledAtVenue() {
        return filledAtVenue;
    }

    /** Returns the last trusted price if the new one is suspect, and otherwise {@link Fixed#ABSENT}. */
    public long trustedPrice() {
        return trustedPrice;
    }

    /** Describes a new price. */
    public Outcome price(int security, long price, long lastTrusted) {
        trustedPrice = lastTrusted;
        return kind(Kind.PRICE).addLeg(-1, security, Move.ADD, price);
    }

    public int legCount() {
        return legCount;
    }

    public int fund(int leg) {
        return (int) (legs[leg * LEG_WORDS + SUBJECT_WORD] >> UPPER_HALF_SHIFT);
    }

    public int security(int leg) {
        return (int) legs[leg * LEG_WORDS + SUBJECT_WORD];
    }

    public Move move(int leg) {
        return Move.ALL.get((int) legs[leg * LEG_WORDS + MOVE_WORD]);
    }

    public long price(int leg) {
        return legs[leg * LEG_WORDS + PRICE_WORD];
    }

    public long cashPrice(int leg) {
        return legs[leg * LEG_WORDS + CASH_PRICE_WORD];
    }

    public Outcome amendment(long quantity, long limitPrice) {
        amendedQuantity = quantity;
        amendedLimitPrice = limitPrice;
        return kind(Kind.AMENDMENT);
    }

    public long amendedQuantity() {
        return amendedQuantity;
    }

    public long amendedLimitPrice() {
        return amendedLimitPrice;
    }

    /** Describes a fill. It fills an order if the gate knows the one that its report names. */
    public Outcome fill(long value, int lastLockedDay, boolean ofOrder, boolean withOwnersId) {
        fillValue = value;
        lockedUntil = lastLockedDay;
        fillsOrder = ofOrder;
        idOfOwner = withOwnersId;
        return kind(Kind.FILL);
    }

    /** Describes what a fill pays or is paid, in hundredths of a currency. */
    public Outcome paying(int currency, long cash, long itsFee) {
        fillCurrency = currency;
        fillCash = cash;
        fee = itsFee;
        return this;
    }

    /** Says when a fill's cash settles, and where it comes from. */
    public FillCash cash() {
        return cash;
    }

    public int fillCurrency() {
        return fillCurrency;
    }

    public long fillCash() {
        return fillCash;
    }

    public long fee() {
        return fee;
    }

    /** Whether the fill's id is one of the client that its report names as the owner, rather than its sender's. */
    public boolean hasIdOfOwner() {
        return idOfOwner;
    }

    public long fillValue() {
        return fillValue;
    }

    public int lockedUntil() {
        return lockedUntil;
    }

    public boolean fillsOrder() {
        return fillsOrder;
    }

    /** A fill or a price has these. Other commands post by a {@link CashChange}. */
    public CashPostings postings() {
        return postings;
    }

    /** They are applied in this order. */
    public List<Change> changes() {
        return changes;
    }

    /** What became of waiting payments. They are decided once the rest is applied, as that is what brings their cash. */
    public List<Change> retries() {
        return retries;
    }

    public boolean hasChanges() {
        return !changes.isEmpty() || !retries.isEmpty();
    }

    /** Writes the flat fields. */
    public void pack(LongTape into) {
        into.put((long) postings.size() << UPPER_HALF_SHIFT | (long) legCount << LEGS_SHIFT | kind.ordinal());
        for (int i = 0; i < legCount * LEG_WORDS; i++) {
            into.put(legs[i]);
        }
        if (kind == Kind.AMENDMENT) {
            into.put(amendedQuantity);
            into.put(amendedLimitPrice);
        } else if (kind == Kind.FILL) {
            into.put(fillValue);
            into.put(fillCash);
            into.put(fee);
            into.put((long) lockedUntil << UPPER_HALF_SHIFT
                    | (long) fillCurrency << CURRENCY_SHIFT
                    | (idOfOwner ? ID_OF_OWNER_FLAG : 0)
                    | (fillsOrder ? FILLS_ORDER_FLAG : 0));
            cash.pack(into);
        } else if (kind == Kind.PRICE) {
            into.put(trustedPrice);
        } else if (kind == Kind.CANCEL_AHEAD_OF_FILLS) {
            into.put(filledAtVenue);
        }
        postings.pack(into);
    }

    public void unpack(LongTape from) {
        long header = from.take();
        kind = Kind.ALL.get((int) header & KIND_MASK);
        legCount = (int) header >>> LEGS_SHIFT;
        for (int i = 0; i < legCount * LEG_WORDS; i++) {
            legs[i] = from.take();
        }
        if (kind == Kind.AMENDMENT) {
            amendment(from.take(), from.take());
        } else if (kind == Kind.FILL) {
            fillValue = from.take();
            fillCash = from.take();
            fee = from.take();
            long lockAndFlags = from.take();
            lockedUntil = (int) (lockAndFlags >> UPPER_HALF_SHIFT);
            fillCurrency = (int) lockAndFlags >>> CURRENCY_SHIFT;
            idOfOwner = (lockAndFlags & ID_OF_OWNER_FLAG) != 0;
            fillsOrder = (lockAndFlags & FILLS_ORDER_FLAG) != 0;
            cash.unpack(from);
        } else if (kind == Kind.PRICE) {
            trustedPrice = from.take();
        } else if (kind == Kind.CANCEL_AHEAD_OF_FILLS) {
            filledAtVenue = from.take();
        }
        postings.unpack(from, (int) (header >>> UPPER_HALF_SHIFT));
    }
}
