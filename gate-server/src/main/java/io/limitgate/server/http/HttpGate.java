package io.limitgate.server.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.limitgate.server.GateServer;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for HTTP on threads of its own. It reaches the writer only through the gateway's queue. */
public final class HttpGate implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpGate.class);
    private static final int MAX_CONNECTIONS = 256;

    static {
        // The JDK's server takes its limits only from properties, which it reads once.
        Map.of(
                        "sun.net.httpserver.nodelay",
                        "true",
                        "sun.net.httpserver.maxReqTime",
                        "10",
                        "sun.net.httpserver.maxRspTime",
                        "60",
                        "sun.net.httpserver.maxReqHeaderSize",
                        "16384",
                        "jdk.httpserver.maxConnections",
                        String.valueOf(MAX_CONNECTIONS))
                .forEach(System.getProperties()::putIfAbsent);
    }

    private final HttpServer http;
    private final Routes routes;

    /** A thread for each connection at most, so that slow clients cannot starve the others. */
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "gate-http");
        thread.setDaemon(true);
        return thread;
    });

    private HttpGate(HttpServer http, Routes routes) {
        this.http = http;
        this.routes = routes;
    }

    /** Listens on the gateway's host, with its credentials and TLS. Port 0 takes any that is free. */
    public static HttpGate start(GateServer server, Listening listening, int port) throws IOException {
        InetSocketAddress address = new InetSocketAddress(listening.address().getAddress(), port);
        HttpGate gate =
                new HttpGate(bind(address, listening.tls()), new Routes(server, new Guard(listening.credentials())));
        gate.http.setExecutor(gate.threads);
        gate.http.createContext("/", gate::handle);
        gate.http.start();
        return gate;
    }

    private static HttpServer bind(InetSocketAddress address, @Nullable SSLContext tls) throws IOException {
        try {
            if (tls == null) {
                return HttpServer.create(address, MAX_CONNECTIONS);
            }
            HttpsServer https = HttpsServer.create(address, MAX_CONNECTIONS);
            https.setHttpsConfigurator(new HttpsConfigurator(tls));
            return https;
        } catch (IOException cause) {
            throw new IOException(
                    "cannot listen on " + address.getHostString() + ":" + address.getPort() + ": " + cause.getMessage(),
                    cause);
        }
    }

    public int port() {
        return http.getAddress().getPort();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            respond(exchange).send(exchange);
        }
    }

    private Response respond(HttpExchange exchange) throws IOException {
        try {
            return routes.respond(exchange);
        } catch (HttpRefusal refusal) {
            if (exchange.getRequestMethod().equals("POST")) {
                // Its body may be unread, after which the JDK's server can lose the connection's next request.
                exchange.getResponseHeaders().set("Connection", "close");
            }
            return Response.error(refusal.status(), String.valueOf(refusal.getMessage()));
        } catch (RuntimeException failure) {
            LOG.error("an HTTP request failed", failure);
            return Response.error(500, "the request failed; the gate's log has the cause");
        }
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
    }
}
