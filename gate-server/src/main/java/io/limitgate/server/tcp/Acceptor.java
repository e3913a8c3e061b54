package io.limitgate.server.tcp;

import io.limitgate.client.net.Frames;
import io.limitgate.client.net.Link;
import io.limitgate.core.access.Caller;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.machine.OptionsReader;
import io.limitgate.server.pipeline.Threads;
import io.limitgate.wire.LogonDecoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.OptionsDecoder;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts connections, logs them on and logs them out, on a thread of its own, so that handshakes, strangers and slow goodbyes cost
 * the order path nothing.
 */
final class Acceptor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Acceptor.class);
    private static final long LOGON_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long GOODBYE_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Past this many that are logging on or leaving, the oldest is closed. */
    private static final int MAX_WAITING = 256;

    private final ServerSocketChannel listener;
    private final Selector selector;
    private final Listening settings;
    private final Function<Arrival, @Nullable String> gateway;
    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Queue<Waiting> dismissed = new ConcurrentLinkedQueue<>();
    private final Thread thread = new Thread(this::run, "gate-acceptor");
    private volatile boolean running = true;
    private long refusalLoggedAt = System.nanoTime() - LOGON_NANOS;

    private static final class Waiting {
        final Link link;
        long deadline;
        boolean leaving;

        Waiting(Link link, long nanos, boolean leaving) {
            this.link = link;
            this.deadline = System.nanoTime() + nanos;
            this.leaving = leaving;
        }
    }

    /** The gateway takes an arrival and returns null, or says why the client should try again later. */
    Acceptor(Listening settings, Function<Arrival, @Nullable String> gateway) throws IOException {
        this.settings = settings;
        this.gateway = gateway;
        listener = ServerSocketChannel.open();
        try {
            listener.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                    .bind(settings.address(), MAX_WAITING)
                    .configureBlocking(false);
        } catch (IOException cause) {
            listener.close();
            throw new IOException(
                    "cannot listen on " + settings.address().getHostString() + ":"
                            + settings.address().getPort() + ": " + cause.getMessage(),
                    cause);
        }
        selector = Selector.open();
        listener.register(selector, SelectionKey.OP_ACCEPT);
    }

    void start() {
        thread.start();
    }

    int port() {
        return listener.socket().getLocalPort();
    }

    /** Takes over a link, to send what it has queued and then a logout. Any thread may call it. */
    void dismiss(Link link, String reason, boolean mayRetry) {
        link.queueLogout(reason, mayRetry);
        dismissed.add(new Waiting(link, GOODBYE_NANOS, true));
        selector.wakeup();
    }

    private void run() {
        while (running || !dismissed.isEmpty() || waiting.stream().anyMatch(each -> each.leaving)) {
            try {
                selector.select(key -> {}, waiting.isEmpty() ? 1_000 : 5);
                settings.credentials().refresh();
                for (SocketChannel socket; running && (socket = listener.accept()) != null; ) {
                    admit(socket);
                }
            } catch (IOException cause) {
                LOG.warn("cannot accept a connection: {}", cause.getMessage());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
            for (Waiting each; (each = dismissed.poll()) != null; ) {
                enqueue(each);
            }
            if (!waiting.isEmpty()) {
                waiting.removeIf(each -> !serve(each));
            }
        }
        waiting.forEach(each -> each.link.close());
    }

    private void admit(SocketChannel socket) {
        try {
            SSLContext tls = settings.tls();
            SSLEngine engine = tls == null ? null : tls.createSSLEngine();
            if (engine != null) {
                engine.setUseClientMode(false);
            }
            Waiting arrival = new Waiting(new Link(socket, engine), LOGON_NANOS, false);
            socket.register(selector, SelectionKey.OP_READ);
            enqueue(arrival);
        } catch (IOException gone) {
            CloseHelper.quietClose(socket);
        }
    }

    private void enqueue(Waiting arrival) {
        if (waiting.size() == MAX_WAITING) {
            waiting.removeFirst().link.close();
        }
        waiting.add(arrival);
    }

    /** Says whether the acceptor still has it. */
    private boolean serve(Waiting each) {
        boolean late = System.nanoTime() - each.deadline > 0;
        try {
            if (!each.leaving) {
                return readLogon(each, late);
            }
            if (each.link.flush() && settings.tls() == null) {
                each.link.socket().shutdownOutput();
            }
            if (each.link.discardInput() && !late) {
                return true;
            }
        } catch (IOException | RuntimeException gone) {
            LOG.debug("a connection ended while logging on or out", gone);
        }
        each.link.close();
        return false;
    }

    private boolean readLogon(Waiting each, boolean late) throws IOException {
        Link link = each.link;
        boolean ended = link.receive() < 0;
        link.flush();
        try {
            int length = link.nextMessage(Frames.MAX_LOGON_BYTES);
            if (length == 0) {
                return (!late && !ended) || refuse(each, "no logon came", true);
            }
            Arrival arrival = logOn(link, new UnsafeBuffer(link.inbound(), link.offset(), length));
            link.consume(length);
            link.widen();
            SelectionKey key = link.socket().keyFor(selector);
            if (key != null) {
                key.cancel();
            }
            String busy = gateway.apply(arrival);
            return busy != null && refuse(each, busy, true);
        } catch (ProtocolException | Refusal refused) {
            logRefusal(link, refused);
            return refuse(each, String.valueOf(refused.getMessage()), false);
        } catch (IndexOutOfBoundsException cutShort) {
            return refuse(each, "the logon is malformed", false);
        }
    }

    private Arrival logOn(Link link, DirectBuffer message) throws ProtocolException {
        if (Frames.templateId(message, 0) != LogonDecoder.TEMPLATE_ID
                || Frames.blockLength(message, 0) < LogonDecoder.BLOCK_LENGTH) {
            throw new ProtocolException("the first message must be a logon");
        }
        if (Frames.version(message, 0) > LogonDecoder.SCHEMA_VERSION) {
            throw new ProtocolException("the client speaks version " + Frames.version(message, 0)
                    + " of the schema, and this gate only " + LogonDecoder.SCHEMA_VERSION);
        }
        LogonDecoder logon = new LogonDecoder().wrapAndApplyHeader(message, 0, new MessageHeaderDecoder());
        if (logon.sessionId() <= 0) {
            throw new ProtocolException("a session id must be above zero");
        }
        Caller caller = settings.credentials().authenticate(logon.client(), logon.secret());
        OptionsDecoder options = new OptionsReader().read(message, 0, logon.limit(), message.capacity());
        return new Arrival(
                link,
                caller,
                logon.sessionId(),
                logon.lastAnswered(),
                options == null ? Fixed.ABSENT : options.lastRecorded());
    }

    /** At most one line a second, so that a stranger cannot fill the log. */
    private void logRefusal(Link link, Exception cause) {
        if (System.nanoTime() - refusalLoggedAt > TimeUnit.SECONDS.toNanos(1)) {
            refusalLoggedAt = System.nanoTime();
            LOG.warn("refused {}: {}", link.socket().socket().getRemoteSocketAddress(), cause.getMessage());
        }
    }

    private static boolean refuse(Waiting each, String reason, boolean mayRetry) {
        each.link.queueLogout(reason, mayRetry);
        each.leaving = true;
        each.deadline = System.nanoTime() + GOODBYE_NANOS;
        return true;
    }

    /** Stops taking connections. Those being dismissed still get their goodbye. */
    @Override
    public void close() {
        running = false;
        selector.wakeup();
        Threads.join(thread);
        CloseHelper.quietCloseAll(listener, selector);
    }
}
