package io.limitgate.server.health;

import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Warns from 30 days before the gate's certificate expires. */
public record CertificateWatch(Instant expiry) implements Health.Check {
    private static final long NOTICE_SECONDS = TimeUnit.DAYS.toSeconds(30);

    @Override
    public @Nullable String trouble() {
        long left = expiry.getEpochSecond() - TimeUnit.MILLISECONDS.toSeconds(System.currentTimeMillis());
        return left > NOTICE_SECONDS
                ? null
                : "the TLS certificate " + (left < 0 ? "expired" : "expires") + " at " + expiry
                        + "; put a new one in the key store, and restart the gate";
    }
}
