package io.limitgate.server.tcp;

import io.limitgate.core.access.Caller;
import java.util.concurrent.CompletableFuture;

/** Answers queries away from the order path. */
@FunctionalInterface
public interface QueryDesk {
    /** Completes with the encoded answer, on any thread, once it reflects at least that record. */
    CompletableFuture<byte[]> ask(Caller caller, byte[] query, long sequence);
}
