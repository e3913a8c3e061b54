package io.limitgate.client;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A client whose calls block until the gate answers. Any thread may call it, one call at a time. A daemon thread keeps
 * the connection alive between calls. It reconnects and resends as {@link AsyncGateClient} does.
 */
public final class GateClient implements AutoCloseable {
    private static final long SPIN_NANOS = TimeUnit.MICROSECONDS.toNanos(200);
    private static final long KEEP_ALIVE_MILLIS = 250;

    private final AsyncGateClient client;
    private final Request request = new Request();
    private final Thread keepAlive = new Thread(this::keepAlive, "gate-client-keep-alive");
    private final AnswerHandler keepLast = view -> answer = view.toAnswer();
    private @Nullable Answer answer;
    private @Nullable String ended;

    private GateClient(AsyncGateClient client) {
        this.client = client;
    }

    public static GateClient connect(String host, int port) {
        return connect(ClientOptions.to(host, port));
    }

    public static GateClient connect(ClientOptions options) {
        GateClient client = new GateClient(AsyncGateClient.connect(options));
        client.keepAlive.setDaemon(true);
        client.keepAlive.start();
        return client;
    }

    public synchronized Answer order(Order order) {
        return call(request.order(order));
    }

    public synchronized Answer whatIf(Order order) {
        return call(request.whatIf(order));
    }

    public synchronized Answer maxQuantity(Order order) {
        return call(request.maxQuantity(order));
    }

    public synchronized Answer fill(Fill fill) {
        return call(request.fill(fill));
    }

    public synchronized Answer payment(Payment payment) {
        return call(request.payment(payment));
    }

    public synchronized Answer cancel(CharSequence orderId) {
        return call(request.cancel(orderId));
    }

    /** Also gives all that the venue has filled of the order, so that fills which are still to come stay reserved. */
    public synchronized Answer cancel(CharSequence orderId, BigDecimal filled) {
        return call(request.cancel(orderId, "", Figures.hundredths(filled)));
    }

    /**
     * Sends any request.
     *
     * @throws GateException if no answer can be had, or the thread is interrupted; the client is then closed
     */
    public synchronized Answer call(Request sent) {
        if (ended != null) {
            throw new GateException(ended);
        }
        client.send(sent);
        try {
            for (long start = System.nanoTime(); client.poll(keepLast) == 0; ) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new GateException("interrupted; the request may or may not have been applied");
                }
                if (System.nanoTime() - start > SPIN_NANOS) {
                    client.await(KEEP_ALIVE_MILLIS);
                }
            }
        } catch (GateException failure) {
            end(String.valueOf(failure.getMessage()));
            throw failure;
        }
        return requireNonNull(answer);
    }

    private synchronized void keepAlive() {
        try {
            while (ended == null) {
                client.poll(keepLast);
                wait(KEEP_ALIVE_MILLIS);
            }
        } catch (GateException | InterruptedException failure) {
            end(String.valueOf(failure.getMessage()));
        }
    }

    private synchronized void end(String reason) {
        ended = reason;
        client.close();
        notifyAll();
    }

    @Override
    public void close() {
        end("the client is closed");
    }
}
