package io.limitgate.server.threads;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.server.pipeline.Threads;
import java.util.concurrent.CompletableFuture;

/** Makes calls on a new thread, which has ended when the method returns. */
public final class OtherThread {
    private OtherThread() {}

    public static void runs(Runnable call) {
        CompletableFuture.runAsync(call, task -> {
                    Thread thread = new Thread(task, "other");
                    thread.start();
                    Threads.join(thread);
                })
                .join();
    }

    public static void isRefused(Runnable... calls) {
        String owner = Thread.currentThread().getName();
        for (Runnable call : calls) {
            assertThatThrownBy(() -> runs(call))
                    .cause()
                    .isInstanceOf(AssertionError.class)
                    .hasMessage("thread other used what belongs to thread " + owner);
        }
    }
}
