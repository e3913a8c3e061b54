package io.limitgate.core.orders;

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

    /** Every body starts with these; the payload of the record is its number in {@link #answers}, or 0. */
    private static final int CONTENT = 0;

    private static final int STATUS = 1;

    /** An order goes on with its subject, then its terms; a basket with its legs' addresses. */
    private static final int SUBJECT = 2;

    private static final int TERMS = 3;
    private static final int LEGS = 2;

    /** The fields of the status word, by their lowest bit. */
    private static final int KIND = 0;

    private static final int RESULT = 4;
    private static final int STATE = 8;
    private static final int MOVE = 12;
    private static final int SLOT = 32;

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

    /** Gives a resend its first answer, and says whether it was one. Refuses an id that had other content. */
    boolean answerAgain(long space, Code id, Kind kind, long content, Answer answer) {
        int address = find(space, id, kind);
        if (address == ABSENT) {
            return false;
        }
        if (kind(address) != kind || word(address, CONTENT) != content) {
            throw new Refusal("id " + Names.quote(id) + " was already used today with other content");
        }
        firstAnswer(address, answer);
        return true;
    }

    void firstAnswer(int address, Answer answer) {
        answer.result(Result.ALL.get(field(address, RESULT)));
        int number = ids.payload(address);
        if (number > 0) {
            answer.findings().addAll(findings, (int) answers[number * 2 - 2], (int) answers[number * 2]);
            answer.quantity(answers[number * 2 + 1]);
        }
    }

    int add(long space, Code id, Kind kind, long content, Result result, int moreWords) {
        int address = ids.add(spaceOf(space, kind), id, 2 + moreWords);
        setWord(address, CONTENT, content);
        setWord(address, STATUS, (long) kind.ordinal() << KIND | (long) result.ordinal() << RESULT);
        return address;
    }

    /** A fund or security that the book lacks is below zero. The order starts out rejected. */
    int addOrder(long space, OrderRequest order, long content, Result result, int fund, int security, Move move) {
        int termWords = order.terms.words();
        int address = add(space, order.id, Kind.ORDER, content, result, 1 + termWords);
        setField(address, MOVE, move.ordinal());
        setWord(address, SUBJECT, (long) fund << 32 | Integer.toUnsignedLong(security));
        if (termWords > 0) {
            order.terms.write(ids.words(address), ids.body(address) + TERMS);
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
        return Kind.ALL.get(field(address, KIND));
    }

    OrderState state(int address) {
        return OrderState.ALL.get(field(address, STATE));
    }

    void setState(int address, OrderState state) {
        setField(address, STATE, state.ordinal());
    }

    Move move(int address) {
        return Move.ALL.get(field(address, MOVE));
    }

    int fund(int address) {
        return (int) (word(address, SUBJECT) >> 32);
    }

    int security(int address) {
        return (int) word(address, SUBJECT);
    }

    /** Its place among the working orders, while it is held or working. */
    int slot(int address) {
        return (int) (word(address, STATUS) >>> SLOT);
    }

    void setSlot(int address, int slot) {
        setWord(address, STATUS, (long) slot << SLOT | (word(address, STATUS) & 0xFFFF_FFFFL));
    }

    void readTerms(int address, OrderTerms terms) {
        if (ids.bodyWords(address) > TERMS) {
            terms.read(ids.words(address), ids.body(address) + TERMS);
        } else {
            terms.clear();
        }
    }

    int lockedUntil(int address) {
        return ids.bodyWords(address) > TERMS
                ? OrderTerms.lockedUntil(ids.words(address), ids.body(address) + TERMS)
                : Dates.NONE;
    }

    int legCount(int basket) {
        return ids.bodyWords(basket) - LEGS;
    }

    int leg(int basket, int index) {
        return (int) word(basket, LEGS + index);
    }

    void setLeg(int basket, int index, int order) {
        setWord(basket, LEGS + index, order);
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

    private int field(int address, int lowestBit) {
        return (int) (word(address, STATUS) >>> lowestBit) & 0xF;
    }

    private void setField(int address, int lowestBit, int value) {
        setWord(address, STATUS, (word(address, STATUS) & ~(0xFL << lowestBit)) | (long) value << lowestBit);
    }

    /** Reckons on an answer with findings for every third id. */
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
