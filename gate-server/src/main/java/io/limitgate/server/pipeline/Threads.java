package io.limitgate.server.pipeline;

/** Ways of waiting for another thread. */
public final class Threads {
    private Threads() {}

    /** Makes a thread that gives way to orders where it has to share their core. Linux heeds this only with the flags of {@code gate serve}. */
    @SuppressWarnings("ThreadPriorityCheck")
    public static Thread inBackground(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setPriority(Thread.MIN_PRIORITY);
        return thread;
    }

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
