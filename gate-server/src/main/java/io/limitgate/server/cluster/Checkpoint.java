package io.limitgate.server.cluster;

import io.limitgate.server.machine.Sha256;
import java.util.HexFormat;

/**
 * A node's state at one of the cluster's snapshots, which every node takes at the same place.
 *
 * @param position the place in Aeron's log
 * @param sequence the last record of the journal
 * @param hash the SHA-256 of the snapshot, in hexadecimal
 */
record Checkpoint(long position, long sequence, String hash) {
    static final Checkpoint NONE = of(0, 0, new byte[0]);

    static Checkpoint of(long position, long sequence, byte[] snapshot) {
        return new Checkpoint(
                position, sequence, HexFormat.of().formatHex(Sha256.digest().digest(snapshot)));
    }
}
