package io.limitgate.server.http;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import io.limitgate.core.answers.Report;
import io.limitgate.server.machine.Json;
import java.io.IOException;

/** What goes back. No header holds anything that a client wrote. */
final class Response {
    static final String JSON = "application/json; charset=utf-8";

    private final int status;
    private final String type;
    private final byte[] body;

    Response(int status, String type, byte[] body) {
        this.status = status;
        this.type = type;
        this.body = body;
    }

    static Response json(int status, Object value) {
        return new Response(status, JSON, Json.bytes(value));
    }

    static Response error(int status, String message) {
        return json(status, new Report().with("result", "error").with("message", message));
    }

    void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type);
        headers.set(
                "Content-Security-Policy",
                "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'self'");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cross-Origin-Resource-Policy", "same-origin");
        headers.set("Cache-Control", "no-store");
        // A challenge would make a browser keep the secret, and send it on behalf of any page.
        if (status == 401 && !Guard.header(exchange, "User-Agent").startsWith("Mozilla/")) {
            headers.set("WWW-Authenticate", "Basic realm=\"Limit Gate\"");
        }
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, -1);
            return;
        }
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }
}
