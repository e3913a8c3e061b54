package io.limitgate.server.cluster;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * What each node tells the others, several times a second. It is a format byte, these fields in big-endian order, and a
 * signature.
 *
 * @param storedThrough the log position of the last snapshot that is on its disk
 * @param trimmedTo the position at which its log begins
 */
record NodeReport(int node, int semantics, Checkpoint checkpoint, long storedThrough, long trimmedTo) {
    private static final byte FORMAT_VERSION = 1;
    private static final int HASH_BYTES = 32;
    private static final int FIELD_BYTES = 1 + 2 * Integer.BYTES + 4 * Long.BYTES + HASH_BYTES;
    private static final int BYTES = FIELD_BYTES + ClusterSecret.SIGNATURE_BYTES;

    byte[] encode(ClusterSecret secret) {
        byte[] fields = ByteBuffer.allocate(FIELD_BYTES)
                .put(FORMAT_VERSION)
                .putInt(node)
                .putInt(semantics)
                .putLong(checkpoint.position())
                .putLong(checkpoint.sequence())
                .put(HexFormat.of().parseHex(checkpoint.hash()))
                .putLong(storedThrough)
                .putLong(trimmedTo)
                .array();
        return ByteBuffer.allocate(BYTES)
                .put(fields)
                .put(secret.signReport(fields))
                .array();
    }

    /** Returns null for anything but a report of this format. It does not check the signature. */
    static @Nullable NodeReport decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return bytes.length != BYTES || in.get() != FORMAT_VERSION
                ? null
                : new NodeReport(
                        in.getInt(),
                        in.getInt(),
                        new Checkpoint(in.getLong(), in.getLong(), hash(in)),
                        in.getLong(),
                        in.getLong());
    }

    private static String hash(ByteBuffer in) {
        byte[] hash = new byte[HASH_BYTES];
        in.get(hash);
        return HexFormat.of().formatHex(hash);
    }
}
