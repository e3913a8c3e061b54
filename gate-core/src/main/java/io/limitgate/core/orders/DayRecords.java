package io.limitgate.core.orders;

import static io.limitgate.core.orders.RecordDescriptor.AWAITS_FILLS;
import static io.limitgate.core.orders.RecordDescriptor.CLOSES_SHIFT;
import static io.limitgate.core.orders.RecordDescriptor.CONTENT_WORD;
import static io.limitgate.core.orders.RecordDescriptor.DETAILED;
import static io.limitgate.core.orders.RecordDescriptor.FIELD_MASK;
import static io.limitgate.core.orders.RecordDescriptor.FILLED_WORD;
import static io.limitgate.core.orders.RecordDescriptor.HEADER_WORDS;
import static io.limitgate.core.orders.RecordDescriptor.KIND_SHIFT;
import static io.limitgate.core.orders.RecordDescriptor.LEGS_WORD;
import static io.limitgate.core.orders.RecordDescriptor.LIMIT_PRICE_WORD;
import static io.limitgate.core.orders.RecordDescriptor.MOST_CLOSES;
import static io.limitgate.core.orders.RecordDescriptor.MOVE_SHIFT;
import static io.limitgate.core.orders.RecordDescriptor.PASSED;
import static io.limitgate.core.orders.RecordDescriptor.RESULT_SHIFT;
import static io.limitgate.core.orders.RecordDescriptor.STATE_SHIFT;
import static io.limitgate.core.orders.RecordDescriptor.STATUS_WORD;
import static io.limitgate.core.orders.RecordDescriptor.SUBJECT_WORD;
import static io.limitgate.core.orders.RecordDescriptor.TERMS_WORD;
import static io.limitgate.core.orders.RecordDescriptor.UNDETAILED_TERMS_WORD;
import static io.limitgate.core.orders.RecordDescriptor.UPPER_HALF_SHIFT;

import io.limitgate.core.access.Caller;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Result;
import io.limitgate.core.book.Move;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.memory.Prefetch;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.requests.OrderTerms;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** What the gate remembers of each order, basket, amendment and fill until the close: its first answer above all. {@link RecordDescriptor} lays a record out. */
final class DayRecords {
    static final int ABSENT = IdStore.ABSENT;

    /** Orders, fills, and busts with corrections each have ids of their own. */
    private static final long FILL_SPACE = 0x46494C4CL;

    private static final long CORRECTION_SPACE = 0x42555354L;

    final FillRecords fills = new FillRecords(this);
    private final IdStore ids = new IdStore();
    private final Findings findings = new Findings();

    /** For each answer that says more than its result: where its findings end, and its quantity. */
    private long[] answers = {0, Fixed.ABSENT};

    private int answerCount = 1;

    /** So many of the records are of earlier days. */
    private int carried;

    private boolean hasFills;

    /** What an id stands for. Snapshots store the ordinal. */
    enum Kind {
        ORDER,
        BASKET,
        AMENDMENT,
        FILL,
        CORRECTION;

        static final List<Kind> ALL = List.of(values());
    }

    int size() {
        return ids.size();
    }

    boolean hasAnyOfToday() {
        return ids.size() > carried;
    }

    boolean hasFillsOfToday() {
        return hasFills;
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
        return kind == Kind.FILL ? space ^ FILL_SPACE : kind == Kind.CORRECTION ? space ^ CORRECTION_SPACE : space;
    }

    /** Returns the hash of the id in its space, for {@link #guess}. */
    long prefetchSlot(long space, long idHash, Kind kind, Prefetch prefetch) {
        long hash = IdStore.hash(spaceOf(space, kind), idHash);
        ids.prefetchSlot(hash, prefetch);
        return hash;
    }

    /** Loads the slot of an order's id. The caller must use the result. */
    long touchForOrder(long space, long idHash) {
        return ids.touchSlot(IdStore.hash(space, idHash));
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

    /** Returns the id space of an owner, which is the caller's if none is named. */
    static long spaceOf(Caller caller, Code owner) {
        return owner.isEmpty() ? caller.idSpace() : owner.hash();
    }

    /** Finds the order, basket or amendment that a reference names. It checks no rights. */
    int find(Caller caller, OrderReference reference) {
        return find(spaceOf(caller, reference.owner), reference.id, Kind.ORDER);
    }

    /** Takes any address, and returns that of its order if it is an amendment's. */
    int orderOf(int address) {
        return address != ABSENT && kind(address) == Kind.AMENDMENT ? leg(address, 0) : address;
    }

    boolean hasContent(int address, long content) {
        return word(address, CONTENT_WORD) == content;
    }

    /** Gives a resent id the answer of its record, and refuses if that had other content. */
    void answerAgain(int address, Kind kind, long content, Answer answer) {
        if (kind(address) != kind || !hasContent(address, content)) {
            throw new Refusal("id " + Names.quote(id(address)) + " was already used today with other content");
        }
        firstAnswer(address, answer.repeat(kind == Kind.ORDER ? state(address).text() : Text.EMPTY));
    }

    void firstAnswer(int address, Answer answer) {
        answer.result(result(address));
        int number = ids.payload(address);
        if (number > 0) {
            answer.findings().addAll(findings, (int) answers[number * 2 - 2], (int) answers[number * 2]);
            answer.quantity(answers[number * 2 + 1]);
        }
    }

    int add(long space, Code id, Kind kind, long content, Result result, int moreWords) {
        hasFills |= kind == Kind.FILL;
        return add(spaceOf(space, kind), id, content, status(kind, result), moreWords);
    }

    private static long status(Kind kind, Result result) {
        return (long) kind.ordinal() << KIND_SHIFT | (long) result.ordinal() << RESULT_SHIFT | DETAILED;
    }

    private int add(long space, Code id, long content, long status, int moreWords) {
        int address = ids.add(space, id, HEADER_WORDS + moreWords);
        setWord(address, CONTENT_WORD, content);
        setWord(address, STATUS_WORD, status);
        return address;
    }

    /**
     * Records an order, whose subject the caller must then set. It reads nothing back, as a new record is not in the cache.
     *
     * @param slot its place among the working orders, or below zero if it is rejected
     */
    int addOrder(long space, OrderRequest order, Result result, Move move, int slot) {
        long status = status(Kind.ORDER, result) | (long) move.ordinal() << MOVE_SHIFT;
        if (slot >= 0) {
            OrderState state = result == Result.HOLD ? OrderState.HELD : OrderState.WORKING;
            status |= (long) slot << UPPER_HALF_SHIFT | (long) state.ordinal() << STATE_SHIFT;
        }
        int termWords = order.terms.words();
        int address = add(space, order.id, order.contentHash(termWords), status, TERMS_WORD - HEADER_WORDS + termWords);
        setWord(address, LIMIT_PRICE_WORD, order.price);
        setWord(address, FILLED_WORD, 0);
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

    /** Whether an order is among the working ones, as it is while it reserves room. */
    boolean reserves(int address) {
        return state(address).reserves() || has(address, AWAITS_FILLS);
    }

    /** Whether the gate or an approver has ever let an order go to the market. */
    boolean wasAccepted(int address) {
        return result(address) == Result.ACCEPT
                || has(address, PASSED)
                || state(address) == OrderState.WORKING
                || (!has(address, DETAILED) && state(address) == OrderState.FILLED);
    }

    Result result(int address) {
        return Result.ALL.get(field(address, RESULT_SHIFT));
    }

    /** Takes one of the flags of {@link RecordDescriptor}. */
    boolean has(int address, long flag) {
        return (word(address, STATUS_WORD) & flag) != 0;
    }

    void set(int address, long flag, boolean on) {
        setWord(address, STATUS_WORD, (word(address, STATUS_WORD) & ~flag) | (on ? flag : 0));
    }

    /** Returns {@link Fixed#ABSENT} for a market order, and for one whose record is not detailed. */
    long limitPrice(int address) {
        return has(address, DETAILED) ? word(address, LIMIT_PRICE_WORD) : Fixed.ABSENT;
    }

    void setLimitPrice(int address, long price) {
        if (has(address, DETAILED)) {
            setWord(address, LIMIT_PRICE_WORD, price);
        }
    }

    /** Returns what has filled of an order that no longer reserves, or {@link Fixed#ABSENT} if its record is not detailed. */
    long filled(int address) {
        return has(address, DETAILED) ? word(address, FILLED_WORD) : Fixed.ABSENT;
    }

    void setFilled(int address, long quantity) {
        if (has(address, DETAILED)) {
            setWord(address, FILLED_WORD, quantity);
        }
    }

    int closesOutlived(int address) {
        return (int) (word(address, STATUS_WORD) >>> CLOSES_SHIFT) & MOST_CLOSES;
    }

    void setSubject(int address, int fund, int security) {
        setWord(address, SUBJECT_WORD, (long) fund << UPPER_HALF_SHIFT | Integer.toUnsignedLong(security));
    }

    void setMove(int address, Move move) {
        setField(address, MOVE_SHIFT, move.ordinal());
    }

    Move move(int address) {
        return Move.ALL.get(field(address, MOVE_SHIFT));
    }

    int fund(int address) {
        return (int) (word(address, SUBJECT_WORD) >> UPPER_HALF_SHIFT);
    }

    int security(int address) {
        return (int) word(address, SUBJECT_WORD);
    }

    /** Returns the order's place among the working orders, while it is held or working. */
    int slot(int address) {
        return (int) (word(address, STATUS_WORD) >>> UPPER_HALF_SHIFT);
    }

    void setSlot(int address, int slot) {
        setWord(address, STATUS_WORD, (long) slot << UPPER_HALF_SHIFT | (word(address, STATUS_WORD) & 0xFFFF_FFFFL));
    }

    private int termsWord(int address) {
        return has(address, DETAILED) ? TERMS_WORD : UNDETAILED_TERMS_WORD;
    }

    void readTerms(int address, OrderTerms terms) {
        if (ids.bodyWords(address) > termsWord(address)) {
            terms.read(ids.words(address), ids.body(address) + termsWord(address));
        } else {
            terms.clear();
        }
    }

    int lockedUntil(int address) {
        return ids.bodyWords(address) > termsWord(address)
                ? OrderTerms.lockedUntil(ids.words(address), ids.body(address) + termsWord(address))
                : Dates.NONE;
    }

    int returnDate(int address) {
        return ids.bodyWords(address) > termsWord(address)
                ? OrderTerms.returnDate(ids.words(address), ids.body(address) + termsWord(address))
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

    /** Returns the id space of the client whose id a record has. */
    long space(int address) {
        return spaceOf(ids.space(address), kind(address));
    }

    long word(int address, int index) {
        return ids.word(address, index);
    }

    void setWord(int address, int index, long value) {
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
        carried = 0;
        hasFills = false;
    }

    /** Visits each record's address, oldest first. */
    void forEach(IntConsumer visitor) {
        ids.forEach(visitor);
    }

    /** Forgets all but some records, which outlive a close. Returns the new address of each by its old one. */
    Map<Integer, Integer> keepOnly(List<Integer> kept) {
        List<long[]> copies = kept.stream().map(ids::copyOf).toList();
        List<Answer> firstAnswers = new ArrayList<>();
        for (int address : kept) {
            firstAnswers.add(new Answer());
            firstAnswer(address, firstAnswers.get(firstAnswers.size() - 1));
        }
        clear();
        Map<Integer, Integer> moved = new LinkedHashMap<>();
        for (int i = 0; i < kept.size(); i++) {
            int address = ids.restore(copies.get(i));
            ids.setPayload(address, 0);
            keepAnswer(address, firstAnswers.get(i));
            if (closesOutlived(address) < MOST_CLOSES) {
                setWord(address, STATUS_WORD, word(address, STATUS_WORD) + (1L << CLOSES_SHIFT));
            }
            moved.put(kept.get(i), address);
        }
        carried = kept.size();
        return moved;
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
        ids.forEach(address -> {
            carried += closesOutlived(address) > 0 ? 1 : 0;
            hasFills |= closesOutlived(address) == 0 && kind(address) == Kind.FILL;
        });
        findings.read(in);
        answerCount = in.readInt();
        answers = new long[answerCount * 2];
        for (int i = 0; i < answers.length; i++) {
            answers[i] = in.readLong();
        }
    }
}
