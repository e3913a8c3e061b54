package io.limitgate.server.history;

import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.Window;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Fills windows on a thread of its own, to the end of a journal that nothing is writing to. */
final class BackgroundReader implements Windows {
    private static final int WINDOWS = 3;

    /** So many that handing one over costs nothing beside it. */
    private static final int RECORDS = 16_384;

    private final WindowReader reader;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "gate-reader"));
    private final Deque<CompletableFuture<Window>> coming = new ArrayDeque<>();
    private Window inUse = new Window(RECORDS);

    /** From then on the thread leaves the journal's reader alone, so that the replay may ask it how the journal ended. */
    private boolean ended;

    BackgroundReader(WindowReader reader) {
        this.reader = reader;
        for (int i = 1; i < WINDOWS; i++) {
            refill(new Window(RECORDS));
        }
    }

    private void refill(Window window) {
        coming.add(CompletableFuture.supplyAsync(() -> fill(window), thread));
    }

    private Window fill(Window window) {
        window.clear();
        if (!ended && reader.fill(window, Long.MAX_VALUE).size() == 0) {
            ended = true;
            // Unmapping a day's files takes a while, and the last windows are still being applied.
            reader.close();
        }
        window.skipAcknowledgedAnswers();
        return window;
    }

    @Override
    public Window next(long through) {
        refill(inUse);
        try {
            inUse = coming.remove().join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof JournalException damage ? damage : failure;
        }
        return inUse;
    }

    @Override
    public void close() {
        CompletableFuture.runAsync(reader::close, thread).join();
        thread.shutdown();
    }
}
