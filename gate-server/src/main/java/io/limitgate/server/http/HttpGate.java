package io.limitgate.server.http;

import static java.util.Objects.requireNonNullElse;

import io.limitgate.server.GateServer;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for HTTP with Jetty, where a slow client holds no thread. It reaches the writer only through the gateway's queue. */
public final class HttpGate implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpGate.class);
    private static final int MAX_CONNECTIONS = 1_024;
    private static final int MAX_HEAD_BYTES = 16_384;
    private static final int MAX_THREADS = 16;
    private static final long SILENCE_MILLIS = 30_000;

    /** Once every connection is taken, silent ones make way this soon. */
    private static final long CROWDED_SILENCE_MILLIS = 400;

    private final Server jetty;
    private final ServerConnector connector;

    private HttpGate(Routes routes, InetSocketAddress address, @Nullable SSLContext tls) {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 2);
        threads.setName("gate-http");
        threads.setDaemon(true);
        threads.setStopTimeout(0);
        jetty = new Server(threads, new ScheduledExecutorScheduler("gate-http-timer", true), null);
        connector = new ServerConnector(
                jetty,
                0,
                1,
                AbstractConnectionFactory.getFactories(tls == null ? null : secured(tls), http(tls != null)));
        connector.setHost(address.getAddress().getHostAddress());
        connector.setPort(address.getPort());
        connector.setAcceptQueueSize(MAX_CONNECTIONS);
        connector.setIdleTimeout(SILENCE_MILLIS);
        jetty.addConnector(connector);
        NetworkConnectionLimit limit = new NetworkConnectionLimit(MAX_CONNECTIONS, connector);
        limit.setEndPointIdleTimeout(CROWDED_SILENCE_MILLIS);
        jetty.addBean(limit);
        jetty.setHandler(new Dispatcher(routes));
        jetty.setErrorHandler(Dispatcher::malformed);
    }

    private static SslContextFactory.Server secured(SSLContext tls) {
        SslContextFactory.Server factory = new SslContextFactory.Server();
        factory.setSslContext(tls);
        return factory;
    }

    private static HttpConnectionFactory http(boolean secure) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(MAX_HEAD_BYTES);
        // No path names a file and each route admits for itself, so an odd path is simply not found.
        http.setUriCompliance(UriCompliance.UNSAFE);
        if (secure) {
            // A load balancer asks for health by address, which the certificate need not name.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        return new HttpConnectionFactory(http);
    }

    /** Listens on the gateway's host, with its credentials and TLS. Port 0 takes any that is free. */
    public static HttpGate start(GateServer server, Listening listening, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(listening.address().getAddress(), port);
        HttpGate gate = new HttpGate(new Routes(server, new Guard(listening.credentials())), address, listening.tls());
        try {
            gate.jetty.start();
            return gate;
        } catch (Exception failure) {
            gate.close();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + port + ": "
                            + requireNonNullElse(failure.getCause(), failure).getMessage(),
                    failure);
        }
    }

    public int port() {
        return connector.getLocalPort();
    }

    @Override
    public void close() {
        try {
            jetty.stop();
        } catch (Exception failure) {
            LOG.warn("HTTP did not stop in good order", failure);
        }
    }
}
