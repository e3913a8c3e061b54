package io.limitgate.server.tcp;

import io.limitgate.client.net.Frames;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.pipeline.Origin;
import io.limitgate.server.pipeline.Statistics;
import java.util.concurrent.CompletableFuture;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A request from another thread, which waits for its answer. */
record Awaited(boolean counted, Statistics statistics, CompletableFuture<byte[]> answered) implements Origin {
    Awaited(byte[] request, Statistics statistics) {
        this(Frames.isRequest(Frames.templateId(new UnsafeBuffer(request), 0)), statistics, new CompletableFuture<>());
    }

    @Override
    public void onAnswer(DirectBuffer answer, int offset, int length, long receivedNanos) {
        if (counted) {
            statistics.onAnswer(JournalRecord.resultOf(answer, offset), receivedNanos);
        }
        byte[] copy = new byte[length];
        answer.getBytes(offset, copy);
        answered.complete(copy);
    }

    @Override
    public void onLost(String cause) {
        answered.completeExceptionally(
                new Refusal(cause + ", so the outcome is unknown; send it again with the same id"));
    }
}
