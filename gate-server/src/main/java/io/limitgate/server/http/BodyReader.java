package io.limitgate.server.http;

import java.io.ByteArrayOutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.thread.Scheduler;

/**
 * Reads a request's body as it arrives, and holds no thread meanwhile. What is not wanted is read all the same: closing a
 * socket with unread bytes resets it, and the client would never see the status.
 */
final class BodyReader implements Runnable {
    private static final long PATIENCE_SECONDS = 10;

    private final Request request;
    private final int wantedBytes;
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private final CompletableFuture<byte[]> body = new CompletableFuture<>();

    private BodyReader(Request request, int wantedBytes) {
        this.request = request;
        this.wantedBytes = wantedBytes;
    }

    /** Gives the body's first bytes once all of it has come. It fails if that takes too long, or the body breaks off. */
    static CompletableFuture<byte[]> read(Request request, int wantedBytes) {
        BodyReader reader = new BodyReader(request, wantedBytes);
        reader.run();
        if (reader.body.isDone()) {
            return reader.body;
        }
        Scheduler.Task deadline =
                request.getComponents().getScheduler().schedule(reader::giveUp, PATIENCE_SECONDS, TimeUnit.SECONDS);
        return reader.body.whenComplete((bytes, failure) -> deadline.cancel());
    }

    private void giveUp() {
        request.fail(new TimeoutException());
    }

    @Override
    public void run() {
        for (Content.Chunk chunk; (chunk = request.read()) != null; ) {
            if (Content.Chunk.isFailure(chunk)) {
                body.completeExceptionally(
                        chunk.getFailure() instanceof TimeoutException
                                ? new HttpRefusal(
                                        408, "the body did not arrive within " + PATIENCE_SECONDS + " seconds")
                                : new HttpRefusal(400, "the body is malformed, or breaks off"));
                return;
            }
            byte[] part = new byte[Math.min(chunk.remaining(), wantedBytes - kept.size())];
            chunk.getByteBuffer().get(part);
            kept.writeBytes(part);
            boolean last = chunk.isLast();
            chunk.release();
            if (last) {
                body.complete(kept.toByteArray());
                return;
            }
        }
        request.demand(this);
    }
}
