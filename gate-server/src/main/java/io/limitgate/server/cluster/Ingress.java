package io.limitgate.server.cluster;

import io.aeron.Publication;
import io.aeron.cluster.client.AeronCluster;
import io.limitgate.server.pipeline.GateClock;
import io.limitgate.server.pipeline.Origin;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;

/**
 * The leader's way into the log, for one term. The gateway's thread fills batches and offers them; the service's thread
 * writes each batch's answers once a majority has it.
 */
final class Ingress {
    private static final int BATCHES = 16;
    private static final int REQUESTS_PER_BATCH = 256;
    private static final int BYTES_PER_BATCH = 64 << 10;

    final long id = new SecureRandom().nextLong();

    private final AeronCluster client;
    private final GateClock clock;
    private final long term;
    private final Batch[] batches = Stream.generate(Batch::new).limit(BATCHES).toArray(Batch[]::new);
    private final AtomicLong answered = new AtomicLong();

    /** The batch being filled. All before it have been offered. */
    private long filling;

    private long handedBack;

    private static final class Batch {
        final ExpandableArrayBuffer requests = new ExpandableArrayBuffer(BYTES_PER_BATCH * 2);
        final ExpandableArrayBuffer answers = new ExpandableArrayBuffer(BYTES_PER_BATCH * 2);
        final Origin[] origins = new Origin[REQUESTS_PER_BATCH];
        final long[] receivedNanos = new long[REQUESTS_PER_BATCH];
        int count;
        int length;
    }

    Ingress(AeronCluster client, GateClock clock) {
        this.clock = clock;
        this.client = client;
        term = client.leadershipTermId();
    }

    private Batch batch(long number) {
        return batches[(int) (number % BATCHES)];
    }

    boolean hasRoom() {
        return filling - handedBack < BATCHES
                && batch(filling).count < REQUESTS_PER_BATCH
                && batch(filling).length < BYTES_PER_BATCH;
    }

    boolean isDrained() {
        return handedBack == filling && batch(filling).count == 0;
    }

    void add(Origin origin, long sessionId, DirectBuffer request, int offset, int length, long receivedNanos) {
        Batch batch = batch(filling);
        if (batch.count == 0) {
            batch.length = Envelope.begin(batch.requests, Envelope.REQUESTS, id, filling, clock.now());
        }
        batch.length = Envelope.add(batch.requests, batch.length, sessionId, request, offset, length);
        batch.origins[batch.count] = origin;
        batch.receivedNanos[batch.count++] = receivedNanos;
    }

    /** False once this way in has ended. After a change of term nothing more may go, as something before it may be lost. */
    boolean send() {
        client.pollEgress();
        if (client.isClosed() || client.leadershipTermId() != term) {
            return false;
        }
        Batch batch = batch(filling);
        if (filling - handedBack == BATCHES || batch.count == 0) {
            return true;
        }
        long result = client.offer(batch.requests, 0, batch.length);
        filling += result > 0 ? 1 : 0;
        return result > 0 || result == Publication.BACK_PRESSURED || result == Publication.ADMIN_ACTION;
    }

    /** For an entry that nobody awaits. Says whether it went. */
    boolean offer(DirectBuffer envelope, int length) {
        return client.offer(envelope, 0, length) > 0;
    }

    void keepAlive() {
        client.sendKeepAlive();
    }

    /** For the service's thread, which then calls {@link #onAnswered}. Answers are laid out as requests are. */
    MutableDirectBuffer answersTo(long number) {
        return batch(number).answers;
    }

    void onAnswered(long number) {
        answered.lazySet(number + 1);
    }

    /** Returns how many answers it gave back. */
    int handBack() {
        int given = 0;
        for (long through = answered.get(); handedBack < through; handedBack++) {
            Batch batch = batch(handedBack);
            for (int i = 0, at = 0; i < batch.count; i++, at = Envelope.after(batch.answers, at)) {
                batch.origins[i].onAnswer(
                        batch.answers,
                        at + Envelope.ITEM_HEADER_BYTES,
                        Envelope.lengthOf(batch.answers, at),
                        batch.receivedNanos[i]);
                batch.origins[i] = Origin.NOBODY;
            }
            given += batch.count;
            batch.count = 0;
            batch.length = 0;
        }
        return given;
    }

    void close(String cause) {
        for (Batch batch : batches) {
            Arrays.stream(batch.origins, 0, batch.count).forEach(origin -> origin.onLost(cause));
        }
        CloseHelper.quietClose(client);
    }
}
