package io.limitgate.server.machine;

import io.limitgate.client.Answer;
import io.limitgate.client.AnswerView;
import io.limitgate.client.net.Frames;
import io.limitgate.core.answers.Result;
import io.limitgate.wire.AnswerDecoder;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * One request with its answer and its outcome, where it lies in a buffer. All numbers are little-endian.
 *
 * <pre>
 * offset  0  int64  the time, in nanoseconds since 1970
 *         8  int64  the session's id
 *        16  int32  the request's length in bytes
 *        20  int32  bits 0-29 the answer's length in bytes | bit 30 HAS_OUTCOME | bit 31 HAS_WHOLE_ANSWER
 *        24  uint8  the length of the client's name in bytes
 *        25         the client's name, the request, the answer
 * with either flag  int32 a length in bytes, then that part
 * </pre>
 *
 * Every record of format 3 has an outcome, as {@link OutcomeDescriptor} lays it out. One of format 2 has the whole answer
 * there if figures were withheld from its client, and one of format 1 has neither.
 */
public final class JournalRecord {
    private static final int TIME_OFFSET = 0;
    private static final int SESSION_OFFSET = 8;
    private static final int REQUEST_LENGTH_OFFSET = 16;
    private static final int ANSWER_LENGTH_OFFSET = 20;
    private static final int CLIENT_LENGTH_OFFSET = 24;
    private static final int CLIENT_OFFSET = 25;
    private static final int HAS_OUTCOME = 1 << 30;
    private static final int HAS_WHOLE_ANSWER = 1 << 31;
    private static final int ANSWER_LENGTH_MASK = HAS_OUTCOME - 1;
    private static final int RESULT_IN_ANSWER = Frames.HEADER_BYTES + AnswerDecoder.resultEncodingOffset();
    private static final int QUANTITY_IN_ANSWER = Frames.HEADER_BYTES + AnswerDecoder.quantityEncodingOffset();
    private static final Result[] RESULTS = WireEnums.byWireValue(
            Result.values(), name -> io.limitgate.wire.Result.valueOf(name).value());

    private DirectBuffer buffer = new UnsafeBuffer();
    private int offset;
    private long sequence;
    private int requestOffset;
    private int requestLength;
    private int answerLength;
    private int flags;
    private int length;
    private long sessionId;
    private int template;
    private byte result;

    /** Writes the record that a machine has just made, and returns its length. */
    public static int write(
            MutableDirectBuffer out,
            int at,
            Machine machine,
            long sessionId,
            DirectBuffer request,
            int requestOffset,
            int requestLength,
            DirectBuffer answer) {
        byte[] client = machine.client().bytes();
        out.putLong(at + TIME_OFFSET, machine.time(), ByteOrder.LITTLE_ENDIAN);
        out.putLong(at + SESSION_OFFSET, sessionId, ByteOrder.LITTLE_ENDIAN);
        out.putInt(at + REQUEST_LENGTH_OFFSET, requestLength, ByteOrder.LITTLE_ENDIAN);
        out.putInt(at + ANSWER_LENGTH_OFFSET, machine.answerLength() | HAS_OUTCOME, ByteOrder.LITTLE_ENDIAN);
        out.putByte(at + CLIENT_LENGTH_OFFSET, (byte) client.length);
        Buffers.copy(client, 0, out, at + CLIENT_OFFSET, client.length);
        Buffers.copy(request, requestOffset, out, at + CLIENT_OFFSET + client.length, requestLength);
        Buffers.copy(answer, 0, out, at + CLIENT_OFFSET + client.length + requestLength, machine.answerLength());
        int end = at + CLIENT_OFFSET + client.length + requestLength + machine.answerLength();
        int outcomeLength = machine.writeOutcome(out, end + Integer.BYTES);
        out.putInt(end, outcomeLength, ByteOrder.LITTLE_ENDIAN);
        return end + Integer.BYTES + outcomeLength - at;
    }

    public void wrap(DirectBuffer newBuffer, int newOffset, long newSequence) {
        buffer = newBuffer;
        offset = newOffset;
        sequence = newSequence;
        requestOffset = offset + CLIENT_OFFSET + (buffer.getByte(offset + CLIENT_LENGTH_OFFSET) & 0xFF);
        requestLength = buffer.getInt(offset + REQUEST_LENGTH_OFFSET, ByteOrder.LITTLE_ENDIAN);
        int flagged = buffer.getInt(offset + ANSWER_LENGTH_OFFSET, ByteOrder.LITTLE_ENDIAN);
        answerLength = flagged & ANSWER_LENGTH_MASK;
        flags = flagged & ~ANSWER_LENGTH_MASK;
        int end = answerOffset() + answerLength;
        length = (flags == 0 ? end : lastPartOffset() + buffer.getInt(end, ByteOrder.LITTLE_ENDIAN)) - offset;
        sessionId = buffer.getLong(offset + SESSION_OFFSET, ByteOrder.LITTLE_ENDIAN);
        template = Frames.templateId(buffer, requestOffset);
        result = buffer.getByte(answerOffset() + RESULT_IN_ANSWER);
    }

    public DirectBuffer buffer() {
        return buffer;
    }

    public int offset() {
        return offset;
    }

    public int length() {
        return length;
    }

    public long sequence() {
        return sequence;
    }

    /** In nanoseconds since 1970. */
    public long time() {
        return buffer.getLong(offset + TIME_OFFSET, ByteOrder.LITTLE_ENDIAN);
    }

    public long sessionId() {
        return sessionId;
    }

    public String client() {
        return buffer.getStringWithoutLengthUtf8(offset + CLIENT_OFFSET, requestOffset - offset - CLIENT_OFFSET);
    }

    public int requestOffset() {
        return requestOffset;
    }

    public int requestLength() {
        return requestLength;
    }

    public int answerOffset() {
        return requestOffset() + requestLength();
    }

    public int answerLength() {
        return answerLength;
    }

    private int lastPartOffset() {
        return answerOffset() + answerLength + Integer.BYTES;
    }

    /** This is false in formats 1 and 2, whose outcomes must be derived. */
    boolean hasOutcome() {
        return flags == HAS_OUTCOME;
    }

    int outcomeOffset() {
        return lastPartOffset();
    }

    int outcomeLength() {
        return offset + length - lastPartOffset();
    }

    boolean hasWholeAnswer() {
        return flags == HAS_WHOLE_ANSWER;
    }

    /** Returns the offset of the answer itself, unless the record has a whole one. */
    int wholeAnswerOffset() {
        return hasWholeAnswer() ? lastPartOffset() : answerOffset();
    }

    long wholeAnswerQuantity() {
        return buffer.getLong(wholeAnswerOffset() + QUANTITY_IN_ANSWER, ByteOrder.LITTLE_ENDIAN);
    }

    /** Whether the record is known to have changed nothing in the engine. */
    boolean isIdle() {
        return Frames.isRequest(template) && (hasOutcome() ? outcomeLength() == 0 : result() == Result.ERROR);
    }

    public int template() {
        return template;
    }

    /** Whether a client sent it as an event, unlike a logon or the gate's first book. */
    public boolean isEvent() {
        return sessionId() != Sessions.GATE && Frames.isRequest(template());
    }

    public Result result() {
        return RESULTS[result];
    }

    public static Result resultOf(DirectBuffer answer, int at) {
        return RESULTS[answer.getByte(at + RESULT_IN_ANSWER)];
    }

    public Answer answer() {
        return new AnswerView().wrap(buffer, answerOffset()).toAnswer();
    }
}
