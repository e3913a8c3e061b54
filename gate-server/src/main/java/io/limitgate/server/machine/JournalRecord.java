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
 * One request with its answer, where it lies in a buffer. All numbers are little-endian.
 *
 * <pre>
 * int64 time, int64 session, int32 request length, int32 answer length, uint8 client length, client, request, answer
 * </pre>
 *
 * If figures were withheld from the client, the answer's length has its top bit set, and an int32 length and the whole
 * answer follow. No batch in format 1 has such a record.
 */
public final class JournalRecord {
    private static final int TIME = 0;
    private static final int SESSION = 8;
    private static final int REQUEST_LENGTH = 16;
    private static final int ANSWER_LENGTH = 20;
    private static final int CLIENT_LENGTH = 24;
    private static final int CLIENT = 25;
    private static final int HAS_WHOLE_ANSWER = Integer.MIN_VALUE;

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
    private int wholeAnswerOffset;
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
        out.putLong(at + TIME, machine.time(), ByteOrder.LITTLE_ENDIAN);
        out.putLong(at + SESSION, sessionId, ByteOrder.LITTLE_ENDIAN);
        out.putInt(at + REQUEST_LENGTH, requestLength, ByteOrder.LITTLE_ENDIAN);
        int wholeLength = machine.wholeAnswerLength();
        out.putInt(
                at + ANSWER_LENGTH,
                machine.answerLength() | (wholeLength > 0 ? HAS_WHOLE_ANSWER : 0),
                ByteOrder.LITTLE_ENDIAN);
        out.putByte(at + CLIENT_LENGTH, (byte) client.length);
        Buffers.copy(client, 0, out, at + CLIENT, client.length);
        Buffers.copy(request, requestOffset, out, at + CLIENT + client.length, requestLength);
        Buffers.copy(answer, 0, out, at + CLIENT + client.length + requestLength, machine.answerLength());
        int end = at + CLIENT + client.length + requestLength + machine.answerLength();
        if (wholeLength > 0) {
            out.putInt(end, wholeLength, ByteOrder.LITTLE_ENDIAN);
            Buffers.copy(machine.wholeAnswer(), 0, out, end + Integer.BYTES, wholeLength);
            end += Integer.BYTES + wholeLength;
        }
        return end - at;
    }

    public void wrap(DirectBuffer newBuffer, int newOffset, long newSequence) {
        buffer = newBuffer;
        offset = newOffset;
        sequence = newSequence;
        requestOffset = offset + CLIENT + (buffer.getByte(offset + CLIENT_LENGTH) & 0xFF);
        requestLength = buffer.getInt(offset + REQUEST_LENGTH, ByteOrder.LITTLE_ENDIAN);
        int flagged = buffer.getInt(offset + ANSWER_LENGTH, ByteOrder.LITTLE_ENDIAN);
        answerLength = flagged & ~HAS_WHOLE_ANSWER;
        int end = answerOffset() + answerLength;
        wholeAnswerOffset = flagged == answerLength ? answerOffset() : end + Integer.BYTES;
        length = (flagged == answerLength ? end : wholeAnswerOffset + buffer.getInt(end, ByteOrder.LITTLE_ENDIAN))
                - offset;
        sessionId = buffer.getLong(offset + SESSION, ByteOrder.LITTLE_ENDIAN);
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
        return buffer.getLong(offset + TIME, ByteOrder.LITTLE_ENDIAN);
    }

    public long sessionId() {
        return sessionId;
    }

    public String client() {
        return buffer.getStringWithoutLengthUtf8(offset + CLIENT, requestOffset - offset - CLIENT);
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

    boolean hasWholeAnswer() {
        return wholeAnswerOffset != answerOffset();
    }

    /** That of the answer itself, unless the record has a whole one. */
    int wholeAnswerOffset() {
        return wholeAnswerOffset;
    }

    long wholeAnswerQuantity() {
        return buffer.getLong(wholeAnswerOffset + QUANTITY_IN_ANSWER, ByteOrder.LITTLE_ENDIAN);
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
