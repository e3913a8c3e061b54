package io.limitgate.server.pipeline;

/** Ways of waiting for another thread. */
public final class Threads {
    private Threads() {}

    /** An interrupt is kept for the caller, as giving up would leave files in use. */
    public static void join(Thread thread) {
        boolean interrupted = false;
        while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
            try {
                thread.join();
            } catch (InterruptedException ignored) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Spinning outright would starve that thread where the two share a core. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static void yieldCore() {
        Thread.yield();
    }
}
