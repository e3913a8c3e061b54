package io.limitgate.server.machine;

import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/** Copies for the order path. Between two arrays, Agrona's own copy spends longer on its checks than on a message. */
public final class Buffers {
    private Buffers() {}

    /** As {@link MutableDirectBuffer#putBytes(int, DirectBuffer, int, int)}. The source must hold that many bytes. */
    public static void copy(DirectBuffer from, int offset, MutableDirectBuffer to, int at, int length) {
        byte[] source = from.byteArray();
        if (source == null) {
            to.putBytes(at, from, offset, length);
        } else {
            copy(source, from.wrapAdjustment() + offset, to, at, length);
        }
    }

    static void copy(byte[] from, int offset, MutableDirectBuffer to, int at, int length) {
        if (to instanceof ExpandableArrayBuffer array && length <= array.capacity() - at) {
            System.arraycopy(from, offset, array.byteArray(), at, length);
        } else {
            to.putBytes(at, from, offset, length);
        }
    }
}
