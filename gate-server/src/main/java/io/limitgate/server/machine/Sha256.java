package io.limitgate.server.machine;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The one digest of seals, state hashes and secrets. */
public final class Sha256 {
    private Sha256() {}

    public static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException everyJdkHasIt) {
            throw new IllegalStateException(everyJdkHasIt);
        }
    }
}
