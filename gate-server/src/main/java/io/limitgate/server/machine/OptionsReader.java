package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.wire.OptionsDecoder;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** Reads the optional fields at the end of a message. It is reused, and throws out of bounds if they are cut short. */
public final class OptionsReader {
    private final OptionsDecoder decoder = new OptionsDecoder();

    /** This is where the message that was read last ends. */
    private int end;

    /**
     * Returns the options of the message from {@code start} to {@code limit}, whose fields of version 1 end at
     * {@code at}; or null if it has none. Their two texts are next in the decoder.
     */
    public @Nullable OptionsDecoder read(DirectBuffer buffer, int start, int at, int limit) {
        end = at;
        if (at >= limit || Frames.version(buffer, start) < 2) {
            return null;
        }
        int nested = at + Short.BYTES;
        end = nested + (buffer.getShort(at, ByteOrder.LITTLE_ENDIAN) & 0xFFFF);
        if (end == nested) {
            return null;
        }
        int block = Frames.blockLength(buffer, nested);
        if (end > limit
                || Frames.templateId(buffer, nested) != OptionsDecoder.TEMPLATE_ID
                || block < OptionsDecoder.BLOCK_LENGTH
                || nested + Frames.HEADER_BYTES + block > end) {
            throw new IndexOutOfBoundsException();
        }
        return decoder.wrap(buffer, nested + Frames.HEADER_BYTES, block, Frames.version(buffer, nested));
    }

    int end() {
        return end;
    }
}
