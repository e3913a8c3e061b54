package io.limitgate.client;

import io.limitgate.client.net.Frames;
import io.limitgate.client.net.Link;
import io.limitgate.wire.AnswerDecoder;
import io.limitgate.wire.LogonAcceptedDecoder;
import io.limitgate.wire.LogoutDecoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.Result;
import java.io.IOException;
import java.net.ProtocolException;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLHandshakeException;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A client that pipelines requests, never blocks in {@link #send} or {@link #poll}, and allocates nothing while it is
 * connected. It has no thread of its own: one thread must call {@link #poll} at least once a second.
 *
 * <p>When the connection is lost it reconnects and sends again what was unanswered. The gate applies each request
 * once, and repeats its first answer. If the gate no longer knows all that it answered, as after a restore, the client
 * throws; it never opens another session by itself.
 */
public final class AsyncGateClient implements AutoCloseable {
    /** What {@link #send} returns while too many requests are unanswered. Poll, then send again. */
    public static final long BACK_PRESSURED = -1;

    private static final int MAX_UNANSWERED_BYTES = 4 << 20;
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final long SHORTEST_LOGON_NANOS = TimeUnit.MILLISECONDS.toNanos(750);
    private static final long LONGEST_LOGON_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final ClientOptions options;
    private final Connector connector;
    private final Unanswered unanswered = new Unanswered();
    private final AnswerView view = new AnswerView();
    private @Nullable Link link;
    private boolean loggedOn;
    private boolean closed;
    private final long sessionId = new SecureRandom().nextLong(1, Long.MAX_VALUE);
    private long lastSent;

    /** The gate must still know this request at each logon. A query or an error may have left no record, and is not counted. */
    private long lastRecorded;

    private long heartbeatNanos = TimeUnit.SECONDS.toNanos(1);
    private long silenceNanos;
    private int silentLogons;
    private long heardAt;
    private long spokeAt;
    private long retryAt = System.nanoTime();
    private long waitingSince = retryAt;
    private String lastFailure = "no answer to the logon";

    private AsyncGateClient(ClientOptions options) {
        this.options = options;
        connector = new Connector(options);
    }

    /** Blocks until logged on. */
    public static AsyncGateClient connect(ClientOptions options) {
        AsyncGateClient client = new AsyncGateClient(options);
        long deadline = System.nanoTime() + options.connectTimeout.toNanos();
        while (!client.loggedOn) {
            if (System.nanoTime() - deadline > 0) {
                throw client.fail("cannot reach a gate at " + client.connector.address() + ": " + client.lastFailure);
            }
            client.await(1);
            client.poll(answer -> {});
        }
        return client;
    }

    /** Queues a request for the next {@link #flush} or {@link #poll}, and returns its id or {@link #BACK_PRESSURED}. */
    public long send(Request request) {
        if (closed || request.length() == 0) {
            throw new IllegalStateException(closed ? "the client is closed" : "the request is empty");
        }
        if (unanswered.count() == Frames.MAX_UNANSWERED || unanswered.bytes() > MAX_UNANSWERED_BYTES) {
            return BACK_PRESSURED;
        }
        unanswered.add(request, ++lastSent, loggedOn ? link : null);
        return lastSent;
    }

    /** Writes what has been queued, as far as the socket takes it. */
    public void flush() {
        try {
            if (link != null && loggedOn) {
                link.flush();
            }
        } catch (IOException lost) {
            // The next poll reads whatever the gate said last, then notices the loss.
            lastFailure = describe(lost);
        }
    }

    /**
     * Sends, receives, and keeps the connection alive. Returns the number of answers handled.
     *
     * @throws GateException if the gate refuses the client, or requests have waited too long for a connection
     */
    public int poll(AnswerHandler handler) {
        if (closed) {
            throw new IllegalStateException("the client is closed");
        }
        long now = System.nanoTime();
        if (loggedOn || unanswered.count() == 0) {
            waitingSince = now;
        } else if (now - waitingSince > options.reconnectTimeout.toNanos()) {
            throw fail("lost the gate at " + connector.address() + ": " + lastFailure);
        }
        int before = (int) lastAnswered();
        try {
            if (link == null && now - retryAt >= 0) {
                heardAt = now;
                silenceNanos = logonNanos();
                link = connector.open(sessionId, lastAnswered(), lastRecorded);
            }
            if (link != null) {
                exchange(link, handler, now);
            }
        } catch (SSLHandshakeException refused) {
            if (!(refused.getCause() instanceof GeneralSecurityException)) {
                drop(describe(refused), now);
                return 0;
            }
            throw fail("the certificate of the gate at " + connector.address() + " is not trusted: "
                    + refused.getMessage());
        } catch (IOException lost) {
            drop(describe(lost), now);
        }
        return (int) lastAnswered() - before;
    }

    /** With other addresses to try, a silent one is left soon. The wait doubles by and by, so that a slow gate is reached too. */
    private long logonNanos() {
        int addresses = options.addresses.size();
        return addresses == 1
                ? LONGEST_LOGON_NANOS
                : Math.min(LONGEST_LOGON_NANOS, SHORTEST_LOGON_NANOS << Math.min(silentLogons / addresses, Byte.SIZE));
    }

    private void exchange(Link open, AnswerHandler handler, long now) throws IOException {
        if (loggedOn) {
            if (now - spokeAt > heartbeatNanos) {
                open.queueHeartbeat();
                spokeAt = now;
            }
            flush();
        } else if (open.socket().finishConnect()) {
            open.flush();
        }
        int read = open.socket().isConnected() ? open.receive() : 0;
        heardAt = read > 0 ? now : heardAt;
        for (int length; link != null && (length = open.nextMessage(Frames.MAX_ANSWER_BYTES)) > 0; ) {
            int offset = open.offset();
            open.consume(length);
            onMessage(open, offset, handler, now);
        }
        if (link != null && (read < 0 || now - heardAt > silenceNanos)) {
            silentLogons += loggedOn || read < 0 ? 0 : 1;
            throw new IOException(read < 0 ? "the connection was closed" : "the gate is silent");
        }
    }

    private void onMessage(Link open, int offset, AnswerHandler handler, long now) throws IOException {
        DirectBuffer message = open.inbound();
        switch (Frames.templateId(message, offset)) {
            case AnswerDecoder.TEMPLATE_ID -> {
                if (unanswered.count() == 0 || view.wrap(message, offset).requestId() != lastAnswered() + 1) {
                    throw new ProtocolException("an answer came out of order");
                }
                if (view.result() != Result.ERROR && !unanswered.oldestIsQuery()) {
                    lastRecorded = view.requestId();
                }
                unanswered.removeOldest();
                handler.onAnswer(view);
            }
            case LogonAcceptedDecoder.TEMPLATE_ID -> {
                LogonAcceptedDecoder accepted =
                        new LogonAcceptedDecoder().wrapAndApplyHeader(message, offset, new MessageHeaderDecoder());
                heartbeatNanos = TimeUnit.MILLISECONDS.toNanos(accepted.heartbeatMillis());
                silenceNanos = TimeUnit.MILLISECONDS.toNanos(accepted.silenceMillis());
                spokeAt = now;
                loggedOn = true;
                silentLogons = 0;
                open.widen();
                unanswered.queueAll(open);
            }
            case LogoutDecoder.TEMPLATE_ID ->
                onLogout(new LogoutDecoder().wrapAndApplyHeader(message, offset, new MessageHeaderDecoder()), now);
            default -> {
                // Heartbeats, and whatever a later gate adds, only show that it is there.
            }
        }
    }

    private void onLogout(LogoutDecoder logout, long now) {
        boolean mayRetry = logout.mayRetry() != 0;
        String reason = logout.reason();
        if (!mayRetry) {
            throw fail("the gate at " + connector.address() + " ended the connection: " + reason);
        }
        drop(reason, now);
    }

    private static String describe(IOException failure) {
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }

    private void drop(String reason, long now) {
        if (link != null) {
            connector.release(link);
        }
        link = null;
        loggedOn = false;
        lastFailure = reason;
        retryAt = now + RETRY_NANOS;
    }

    private GateException fail(String reason) {
        loggedOn = false;
        close();
        int count = unanswered.count();
        return new GateException(
                reason + (count == 0 ? "" : "; " + count + " unanswered, which may or may not have been applied"));
    }

    /** Sleeps until there may be something to poll, for at most so long. */
    public void await(long millis) {
        try {
            if (link == null || !link.mayHaveMore()) {
                connector.await(link, link == null || !loggedOn ? Math.min(millis, 5) : millis);
            }
        } catch (IOException lost) {
            drop(describe(lost), System.nanoTime());
        }
    }

    private long lastAnswered() {
        return lastSent - unanswered.count();
    }

    public int unanswered() {
        return unanswered.count();
    }

    public boolean isConnected() {
        return loggedOn;
    }

    /** Does not wait for answers. */
    @Override
    public void close() {
        if (link != null && loggedOn) {
            link.queueLogout("", false);
            flush();
        }
        closed = true;
        loggedOn = false;
        CloseHelper.quietCloseAll(link, connector);
        link = null;
    }
}
