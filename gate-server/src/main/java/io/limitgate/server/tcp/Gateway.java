package io.limitgate.server.tcp;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.machine.Reload;
import io.limitgate.server.pipeline.Sequencer;
import io.limitgate.server.pipeline.Statistics;
import io.limitgate.server.pipeline.Threads;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.agrona.CloseHelper;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The network thread: it reads requests, submits them, drives the sequencer and writes answers. It never blocks on a
 * client. Other threads reach it only through {@link #submit} and {@link #close}.
 */
public final class Gateway implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

    /** With so few connections, reading each is quicker than asking the selector first. */
    private static final int READ_DIRECTLY_UP_TO = 3;

    private static final long TIMER_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long DRAIN_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int MAX_TASKS = 4_096;
    private static final int SPINS_PER_CLOCK_READING = 64;

    private final Listening settings;
    private final Sequencer sequencer;
    private final QueryDesk queries;
    private final Statistics statistics = new Statistics();
    private final Selector selector = Selector.open();
    private final Acceptor acceptor;
    private final List<Connection> connections = new ArrayList<>();
    private final AtomicInteger admitted = new AtomicInteger();

    /** Work from other threads. Each piece submits at most one request. */
    private final Queue<Runnable> tasks = new ManyToOneConcurrentArrayQueue<>(MAX_TASKS * 2);

    private final Consumer<SelectionKey> markReadable = Gateway::markReadable;
    private final Thread thread = new Thread(this::run, "gate-network");
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private volatile boolean running = true;
    private boolean sending;

    /** Binds the port. It takes over the sequencer once started. */
    public Gateway(Listening settings, Sequencer sequencer, QueryDesk queries) throws IOException {
        this.settings = settings;
        this.sequencer = sequencer;
        this.queries = queries;
        acceptor = new Acceptor(settings, this::admit);
    }

    public void start() {
        thread.start();
        acceptor.start();
    }

    public int port() {
        return acceptor.port();
    }

    public Statistics statistics() {
        return statistics;
    }

    public int connectionCount() {
        return admitted.get();
    }

    /** Completes when the gateway has stopped; exceptionally if that was for a failure. */
    public CompletableFuture<Void> stopped() {
        return stopped;
    }

    Duration silence() {
        return settings.silence();
    }

    private @Nullable String admit(Arrival arrival) {
        String unavailable = running ? sequencer.unavailable() : "the gate is stopping";
        if (unavailable != null) {
            return unavailable;
        }
        if (admitted.get() >= settings.maxConnections()) {
            // Worth another try: the place may be held by the client's own dead connection.
            return "the gate already has " + settings.maxConnections() + " connections (--max-connections)";
        }
        admitted.incrementAndGet();
        post(() -> connect(arrival));
        return null;
    }

    private void connect(Arrival arrival) {
        for (Connection other : connections) {
            if (other.sessionId == arrival.sessionId()
                    && other.caller.name().equals(arrival.caller().name())) {
                other.abandon("the session went on over another connection", false);
            }
        }
        Connection connection = new Connection(arrival, this, sequencer, statistics);
        connections.add(connection);
        try {
            arrival.link().socket().register(selector, SelectionKey.OP_READ, connection);
        } catch (ClosedChannelException gone) {
            connection.abandon("", true);
        }
    }

    /** Submits a request from any thread, and completes with its encoded answer. */
    public CompletableFuture<byte[]> submit(long sessionId, byte[] request) {
        Awaited origin = new Awaited(request, statistics);
        long received = System.nanoTime();
        if (!running || tasks.size() >= MAX_TASKS) {
            return CompletableFuture.failedFuture(new Refusal(running ? "the gate is busy" : "the gate has stopped"));
        }
        Runnable task = () -> {
            String unavailable = sequencer.unavailable();
            if (unavailable == null) {
                sequencer.submit(origin, sessionId, new UnsafeBuffer(request), 0, request.length, received);
            } else {
                origin.answered().completeExceptionally(new Refusal(unavailable));
            }
        };
        if (Reload.isListing(new UnsafeBuffer(request), 0, request.length)) {
            afterPreparing(sessionId, request, task);
        } else {
            post(task);
        }
        return origin.answered();
    }

    void prepare(Connection connection, byte[] request) {
        afterPreparing(connection.sessionId, request, connection::onPrepared);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Preparing never fails.
    private void afterPreparing(long sessionId, byte[] request, Runnable task) {
        sequencer.prepare(sessionId, request).thenRun(() -> post(task));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The desk answers every query, if only with an error.
    void ask(Connection connection, byte[] query) {
        queries.ask(connection.caller, query, sequencer.committed())
                .thenAccept(answer -> post(() -> connection.onQueryAnswer(answer)));
    }

    private void post(Runnable task) {
        while (!tasks.offer(task) && running) {
            Threads.yieldCore();
        }
        selector.wakeup();
    }

    private void run() {
        try {
            serve();
            for (long start = System.nanoTime(); !sequencer.isDrained() && System.nanoTime() - start < DRAIN_NANOS; ) {
                sequencer.poll();
            }
            shutDown("the gate is stopping", true);
            stopped.complete(null);
        } catch (IOException | RuntimeException | Error failure) {
            running = false;
            LOG.error("the gate stops, as it can no longer be sure of its state", failure);
            shutDown("the gate has stopped on a failure: " + failure.getMessage(), sequencer.isReplicated());
            stopped.completeExceptionally(failure);
        }
    }

    private void serve() throws IOException {
        long spinNanos = settings.spin().toNanos();
        long workedAt = System.nanoTime();
        long timerAt = workedAt;
        boolean worked = false;
        for (int spins = 0; running; spins++) {
            boolean working = work() > 0;
            worked |= working;
            if (!working && !sequencer.isDrained()) {
                // Another thread has the work, and may need this core.
                Threads.yieldCore();
            }
            if (spins < SPINS_PER_CLOCK_READING) {
                continue;
            }
            long now = System.nanoTime();
            workedAt = worked ? now : workedAt;
            worked = false;
            spins = 0;
            if (now - timerAt > TIMER_NANOS) {
                timerAt = now;
                onTimer(now);
            }
            if (now - workedAt > spinNanos && sequencer.isDrained()) {
                sleep();
                spins = SPINS_PER_CLOCK_READING - 1;
            }
        }
    }

    private int work() throws IOException {
        int work = 0;
        for (Runnable task; !tasks.isEmpty() && sequencer.hasRoom() && (task = tasks.poll()) != null; work++) {
            task.run();
        }
        boolean directly = connections.size() <= READ_DIRECTLY_UP_TO;
        if (!directly) {
            selector.selectNow(markReadable);
        }
        int read = 0;
        for (int i = 0; i < connections.size(); i++) {
            if (directly || connections.get(i).readable) {
                read += connections.get(i).read();
            }
        }
        if (read > 0 && !sequencer.hasRoom()) {
            // Whoever was first filled the ring, so someone else is first next time.
            connections.add(connections.remove(0));
        }
        work += sequencer.poll();
        sending = false;
        for (int i = connections.size() - 1; i >= 0; i--) {
            sending |= connections.get(i).flush();
            if (connections.get(i).farewell() != null) {
                dismiss(connections.remove(i));
            }
        }
        statistics.flush();
        return work;
    }

    private static void markReadable(SelectionKey key) {
        ((Connection) key.attachment()).readable = true;
    }

    private void sleep() throws IOException {
        boolean pending = sending;
        boolean paused = false;
        for (int i = 0; i < connections.size(); i++) {
            paused |= connections.get(i).isPaused();
            pending |= connections.get(i).readable;
        }
        if (paused) {
            // Input on a paused socket would end every select at once.
            LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(200));
        } else {
            selector.select(markReadable, pending ? 1 : TimeUnit.NANOSECONDS.toMillis(TIMER_NANOS) / 2);
        }
    }

    private void onTimer(long now) throws IOException {
        // Lets go of closed sockets, and notes input that came during a long command.
        selector.selectNow(markReadable);
        String unavailable = sequencer.unavailable();
        for (int i = 0; i < connections.size(); i++) {
            Connection connection = connections.get(i);
            if (unavailable != null) {
                connection.abandon(unavailable, true);
            } else if (!settings.credentials().stillGrants(connection.caller)) {
                connection.end("the client's credentials have changed", true);
            } else {
                connection.keepAlive(now, settings.silence().toNanos());
            }
        }
    }

    private void dismiss(Connection connection) {
        String reason = String.valueOf(connection.farewell());
        if (!reason.isEmpty() && running) {
            LOG.warn("dropped client {}: {}", Names.quote(connection.caller.name()), reason);
        }
        SelectionKey key = connection.link.socket().keyFor(selector);
        if (key != null) {
            key.cancel();
        }
        admitted.decrementAndGet();
        acceptor.dismiss(connection.link, reason, connection.mayRetry());
    }

    private void shutDown(String reason, boolean mayRetry) {
        for (Connection connection : connections) {
            connection.abandon(reason, mayRetry);
            dismiss(connection);
        }
        CloseHelper.quietCloseAll(selector, acceptor, sequencer);
    }

    /** Answers what has been submitted, tells the clients, and closes the sequencer. */
    @Override
    public void close() {
        running = false;
        selector.wakeup();
        Threads.join(thread);
    }
}
