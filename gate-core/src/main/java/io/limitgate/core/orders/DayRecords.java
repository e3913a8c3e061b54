package io.limitgate.core.orders;

import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.book.Move;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.requests.OrderTerms;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** What the gate remembers of each order, basket, amendment and fill until the close: its first answer above all. */
final class DayRecords {
    static final int ABSENT = IdStore.ABSENT;

    /** Fill ids are apart from order ids. */
    private static final long FILL_SPACE = 0x46494C4CL;

    /*
     * A record's body, in words. Its payload is its number in the answers, or 0. Snapshots store all of this.
     *
     * word 0   the hash of the request's content
     * word 1   bits 32-63 the slot of a working order | 12-15 the move | 8-11 the state | 4-7 the result | 0-3 the kind
     * word 2   for an order: bits 32-63 the fund's index | bits 0-31 the security's; its terms follow from word 3
     * word 2.. for a basket or an amendment: the address of each order that it is about
     */
    private static final int CONTENT_WORD = 0;
    private static final int STATUS_WORD = 1;
    private static final int HEADER_WORDS = 2;
    private static final int SUBJECT_WORD = 2;
    private static final int TERMS_WORD = 3;
    private static final int LEGS_WORD = 2;
    private static final int KIND_SHIFT = 0;
    private static final int RESULT_SHIFT = 4;
    private static final int STATE_SHIFT = 8;
    private static final int MOVE_SHIFT = 12;
    private static final long FIELD_MASK = 0xF;
    private static final int SLOT_SHIFT = 32;
    private static final int FUND_SHIFT = 32;

    private final IdStore ids = new IdStore();
    private final Findings findings = new Findings();

    /** For each answer that says more than its result: where its findings end, and its quantity. */
    private long[] answers = {0, Fixed.ABSENT};

    private int answerCount = 1;

    /** What an id stands for. Snapshots store the ordinal. */
    enum Kind {
        ORDER,
        BASKET,
        AMENDMENT,
        FILL;

        static final List<Kind> ALL = List.of(values());
    }

    int size() {
        return ids.size();
    }

    void requireCapacity(int records, int maxIdsPerDay) {
        if (ids.size() + records > maxIdsPerDay || !ids.hasCapacityFor(records)) {
            throw new Refusal("the gate has taken its " + maxIdsPerDay + " ids for the day (max_ids_per_day)");
        }
    }

    /** Fills are facts, so they may go on past the day's limit while there is space. */
    void requireCapacityForFill(int maxIdsPerDay) {
        requireCapacity(1, maxIdsPerDay + Math.max(maxIdsPerDay, 1_000_000));
    }

    static void checkId(Code id, String field) {
        if (id.isEmpty() || id.length() > IdStore.MAX_ID_BYTES) {
            throw new Refusal(
                    field + (id.isEmpty() ? " is missing" : " is longer than " + IdStore.MAX_ID_BYTES + " bytes"));
        }
    }

    private static long spaceOf(long space, Kind kind) {
        return kind == Kind.FILL ? space ^ FILL_SPACE : space;
    }

    /** Returns the hash of the id in its space, for {@link #guess}. */
    long prefetchSlot(long space, long idHash, Kind kind, Prefetch prefetch) {
        long hash = IdStore.hash(spaceOf(space, kind), idHash);
        ids.prefetchSlot(hash, prefetch);
        return hash;
    }

    void prefetchEnd(int records, Prefetch prefetch) {
        ids.prefetchEnd(records, prefetch);
    }

    int guess(long hash, Prefetch prefetch) {
        return ids.guess(hash, prefetch);
    }

    int find(long space, Code id, Kind kind) {
        return ids.find(spaceOf(space, kind), id);
    }

    /** Finds the record that a reference names, of any kind but a fill. It checks no rights. */
    int find(Caller caller, OrderReference reference) {
        return find(reference.owner.isEmpty() ? caller.idSpace() : reference.owner.hash(), reference.id, Kind.ORDER);
    }

    /** Gives a resent id the answer of its record, and refuses if that had other content. */
    void answerAgain(int address, Kind kind, long content, Answer answer) {
        if (kind(address) != kind || word(address, CONTENT_WORD) != content) {
            throw new Refusal("id " + Names.quote(id(address)) + " was already used today with other content");
        }
        firstAnswer(address, answer);
    }

    void firstAnswer(int address, Answer answer) {
        answer.result(Result.ALL.get(field(address, RESULT_SHIFT)));
        int number = ids.payload(address);
        if (number > 0) {
            answer.findings().addAll(findings, (int) answers[number * 2 - 2], (int) answers[number * 2]);
            answer.quantity(answers[number * 2 + 1]);
        }
    }

    int add(long space, Code id, Kind kind, long content, Result result, int moreWords) {
        int address = ids.add(spaceOf(space, kind), id, HEADER_WORDS + moreWords);
        setWord(address, CONTENT_WORD, content);
        setWord(address, STATUS_WORD, (long) kind.ordinal() << KIND_SHIFT | (long) result.ordinal() << RESULT_SHIFT);
        return address;
    }

    /** A fund or security that the book lacks is below zero. The order starts out rejected. */
    int addOrder(long space, OrderRequest order, Result result, int fund, int security, Move move) {
        int termWords = order.terms.words();
        int address = add(space, order.id, Kind.ORDER, order.contentHash(), result, 1 + termWords);
        setField(address, MOVE_SHIFT, move.ordinal());
        setWord(address, SUBJECT_WORD, (long) fund << FUND_SHIFT | Integer.toUnsignedLong(security));
        if (termWords > 0) {
            order.terms.write(ids.words(address), ids.body(address) + TERMS_WORD);
        }
        return address;
    }

    /** Keeps the findings {@code from} to {@code to} of an answer, and its quantity, as the record's first answer. */
    void keepAnswer(int address, Findings found, int from, int to, long quantity) {
        if (from == to && quantity == Fixed.ABSENT) {
            return;
        }
        if (answerCount * 2 == answers.length) {
            answers = Arrays.copyOf(answers, answers.length * 2);
        }
        findings.addAll(found, from, to);
        answers[answerCount * 2] = findings.size();
        answers[answerCount * 2 + 1] = quantity;
        ids.setPayload(address, answerCount++);
    }

    void keepAnswer(int address, Answer answer) {
        keepAnswer(address, answer.findings(), 0, answer.findings().size(), answer.quantity());
    }

    Kind kind(int address) {
        return Kind.ALL.get(field(address, KIND_SHIFT));
    }

    /** Whether there is a record, and it is an order whose fund and security the book had. */
    boolean isOrderInBook(int address) {
        return address != ABSENT && kind(address) == Kind.ORDER && fund(address) >= 0 && security(address) >= 0;
    }

    OrderState state(int address) {
        return OrderState.ALL.get(field(address, STATE_SHIFT));
    }

    void setState(int address, OrderState state) {
        setField(address, STATE_SHIFT, state.ordinal());
    }

    Move move(int address) {
        return Move.ALL.get(field(address, MOVE_SHIFT));
    }

    int fund(int address) {
        return (int) (word(address, SUBJECT_WORD) >> FUND_SHIFT);
    }

    int security(int address) {
        return (int) word(address, SUBJECT_WORD);
    }

    /** Returns the order's place among the working orders, while it is held or working. */
    int slot(int address) {
        return (int) (word(address, STATUS_WORD) >>> SLOT_SHIFT);
    }

    /** Gives a new order its slot and its state with one write. */
    void start(int address, int slot, OrderState state) {
        setWord(
                address,
                STATUS_WORD,
                word(address, STATUS_WORD) | (long) slot << SLOT_SHIFT | (long) state.ordinal() << STATE_SHIFT);
    }

    void setSlot(int address, int slot) {
        setWord(address, STATUS_WORD, (long) slot << SLOT_SHIFT | (word(address, STATUS_WORD) & 0xFFFF_FFFFL));
    }

    void readTerms(int address, OrderTerms terms) {
        if (ids.bodyWords(address) > TERMS_WORD) {
            terms.read(ids.words(address), ids.body(address) + TERMS_WORD);
        } else {
            terms.clear();
        }
    }

    int lockedUntil(int address) {
        return ids.bodyWords(address) > TERMS_WORD
                ? OrderTerms.lockedUntil(ids.words(address), ids.body(address) + TERMS_WORD)
                : Dates.NONE;
    }

    int legCount(int basket) {
        return ids.bodyWords(basket) - LEGS_WORD;
    }

    int leg(int basket, int index) {
        return (int) word(basket, LEGS_WORD + index);
    }

    void setLeg(int basket, int index, int order) {
        setWord(basket, LEGS_WORD + index, order);
    }

    String id(int address) {
        return ids.id(address).toString();
    }

    private long word(int address, int index) {
        return ids.word(address, index);
    }

    private void setWord(int address, int index, long value) {
        ids.setWord(address, index, value);
    }

    private int field(int address, int shift) {
        return (int) (word(address, STATUS_WORD) >>> shift & FIELD_MASK);
    }

    private void setField(int address, int shift, int value) {
        setWord(address, STATUS_WORD, (word(address, STATUS_WORD) & ~(FIELD_MASK << shift)) | (long) value << shift);
    }

    /** Preallocates for an answer with findings for every third id. */
    void preallocate(int idCount) {
        ids.preallocate(idCount);
        findings.preallocate(idCount / 2);
        answers = Arrays.copyOf(answers, Math.max(answers.length, idCount / 3 * 2));
    }

    void clear() {
        ids.clear();
        findings.truncate(0);
        answerCount = 1;
    }

    void write(DataOutput out) throws IOException {
        ids.write(out);
        findings.write(out);
        out.writeInt(answerCount);
        for (int i = 0; i < answerCount * 2; i++) {
            out.writeLong(answers[i]);
        }
    }

    void read(DataInput in) throws IOException {
        ids.read(in);
        findings.read(in);
        answerCount = in.readInt();
        answers = new long[answerCount * 2];
        for (int i = 0; i < answers.length; i++) {
            answers[i] = in.readLong();
        }
    }
}
