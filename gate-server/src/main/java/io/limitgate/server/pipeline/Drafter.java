package io.limitgate.server.pipeline;

import io.limitgate.core.Draft;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Reload;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the totals for a load before the load takes its turn, so that orders need not wait for that. The long part
 * runs on a thread of its own, and the rest in short steps that the writer takes between batches.
 */
final class Drafter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Drafter.class);

    /** A load follows its draft at once, unless its client has gone. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long CLOSING_SECONDS = 5;

    private final Machine machine;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "gate-drafter"));
    private volatile @Nullable Chore chore;
    private boolean skipped;

    /** Only the writer's steps set it, and the drafter's thread reads it between them. */
    private @Nullable Draft draft;

    /** A step for the writer to take until it says that there is no more. */
    private record Chore(BooleanSupplier step, CompletableFuture<Void> done) {}

    Drafter(Machine machine) {
        this.machine = machine;
    }

    /** See {@link Sequencer#prepare}. */
    CompletableFuture<Void> prepare(long sessionId, byte[] request) {
        CompletableFuture<Void> ready = new CompletableFuture<>();
        try {
            thread.execute(() -> run(sessionId, request, ready));
        } catch (RejectedExecutionException closed) {
            ready.complete(null);
        }
        return ready;
    }

    private void run(long sessionId, byte[] request, CompletableFuture<Void> ready) {
        try {
            try {
                Reload reload = Reload.read(new UnsafeBuffer(request));
                once(() -> draft = machine.draft(sessionId, reload));
                if (draft != null) {
                    complete(draft, ready);
                }
            } catch (Refusal atFault) {
                // The request gets that answer in its turn.
            } catch (RuntimeException | OutOfMemoryError failure) {
                LOG.warn("orders will wait for a load, as its totals could not be counted ahead", failure);
            }
            once(this::closeDraft);
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } finally {
            ready.complete(null);
        }
    }

    private void complete(Draft begun, CompletableFuture<Void> ready) throws InterruptedException {
        repeat(begun::copySome);
        begun.count();
        repeat(begun::catchUpSome);
        long since = System.nanoTime();
        repeat(() -> {
            begun.catchUpSome();
            ready.complete(null);
            return begun.isOpen() && System.nanoTime() - since < PATIENCE_NANOS;
        });
        if (!begun.wasUsed()) {
            LOG.info(
                    "the totals that were counted ahead for a load went unused, as the book changed or the load never came");
        }
    }

    private void closeDraft() {
        if (draft != null) {
            draft.close();
            draft = null;
        }
    }

    private void once(Runnable step) throws InterruptedException {
        repeat(() -> {
            step.run();
            return false;
        });
    }

    private void repeat(BooleanSupplier step) throws InterruptedException {
        Chore next = new Chore(step, new CompletableFuture<>());
        chore = next;
        try {
            next.done.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }

    /** Whether the writer has a step to take. Any thread may ask. */
    boolean hasWork() {
        return chore != null;
    }

    /** For the writer. A writer that has just had requests skips one turn, so that their answers leave first. */
    void work(boolean busy) {
        Chore due = chore;
        skipped = due != null && busy && !skipped;
        if (due == null || skipped) {
            return;
        }
        try {
            if (!due.step.getAsBoolean()) {
                chore = null;
                due.done.complete(null);
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            // The draft may be half changed, so it must be gone before the next request.
            closeDraft();
            chore = null;
            due.done.completeExceptionally(failure);
        }
    }

    /** A count cannot be interrupted, so this waits for one that is under way. */
    @Override
    public void close() {
        thread.shutdownNow();
        try {
            if (!thread.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
                LOG.warn("the count for a load is still running");
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
