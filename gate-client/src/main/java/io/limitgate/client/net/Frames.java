package io.limitgate.client.net;

import io.limitgate.wire.EventDecoder;
import io.limitgate.wire.LoadDecoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.OrderDecoder;
import io.limitgate.wire.StampDecoder;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** The framing of the wire: a little-endian length, then one message of the schema. */
public final class Frames {
    public static final int PREFIX_BYTES = Integer.BYTES;
    public static final int HEADER_BYTES = MessageHeaderDecoder.ENCODED_LENGTH;

    public static final int MAX_LOGON_BYTES = 1 << 10;
    public static final int MAX_REQUEST_BYTES = 512 << 10;
    public static final int MAX_LOAD_BYTES = 12 << 20;
    public static final int MAX_ANSWER_BYTES = 128 << 20;

    /** How many requests a client may have waiting for an answer. */
    public static final int MAX_UNANSWERED = 4_096;

    /** Every request starts with a stamp, and every answer with the id of its request. */
    private static final int REQUEST_ID = HEADER_BYTES + StampDecoder.requestIdEncodingOffset();

    private static final int UNANSWERED = HEADER_BYTES + StampDecoder.unansweredEncodingOffset();
    private static final int QUERY = HEADER_BYTES + EventDecoder.queryEncodingOffset();

    public static final int STAMPED_BYTES = HEADER_BYTES + StampDecoder.ENCODED_LENGTH;

    private Frames() {}

    private static int unsignedShort(DirectBuffer buffer, int at) {
        return buffer.getShort(at, ByteOrder.LITTLE_ENDIAN) & 0xFFFF;
    }

    public static int blockLength(DirectBuffer message, int offset) {
        return unsignedShort(message, offset + MessageHeaderDecoder.blockLengthEncodingOffset());
    }

    public static int templateId(DirectBuffer message, int offset) {
        return unsignedShort(message, offset + MessageHeaderDecoder.templateIdEncodingOffset());
    }

    public static int schemaId(DirectBuffer message, int offset) {
        return unsignedShort(message, offset + MessageHeaderDecoder.schemaIdEncodingOffset());
    }

    public static int version(DirectBuffer message, int offset) {
        return unsignedShort(message, offset + MessageHeaderDecoder.versionEncodingOffset());
    }

    public static boolean isRequest(int templateId) {
        return templateId >= OrderDecoder.TEMPLATE_ID && templateId <= LoadDecoder.TEMPLATE_ID;
    }

    public static boolean isQuery(DirectBuffer message, int offset, int length) {
        return templateId(message, offset) == EventDecoder.TEMPLATE_ID
                && length > QUERY
                && message.getByte(offset + QUERY) != 0;
    }

    public static long requestId(DirectBuffer message, int offset) {
        return message.getLong(offset + REQUEST_ID, ByteOrder.LITTLE_ENDIAN);
    }

    public static int unanswered(DirectBuffer message, int offset) {
        return unsignedShort(message, offset + UNANSWERED);
    }

    public static void stamp(MutableDirectBuffer message, int offset, long requestId, int unanswered) {
        message.putLong(offset + REQUEST_ID, requestId, ByteOrder.LITTLE_ENDIAN);
        message.putShort(offset + UNANSWERED, (short) unanswered, ByteOrder.LITTLE_ENDIAN);
    }
}
