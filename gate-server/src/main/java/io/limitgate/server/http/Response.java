package io.limitgate.server.http;

import io.limitgate.core.answers.Report;
import io.limitgate.server.machine.Json;
import java.nio.ByteBuffer;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** What goes back. No header holds anything that a client wrote. */
final class Response {
    static final String JSON = "application/json; charset=utf-8";

    private final int status;
    private final String type;
    private final byte[] body;
    private @Nullable String allowed;

    Response(int status, String type, byte[] body) {
        this.status = status;
        this.type = type;
        this.body = body;
    }

    static Response wrongMethod(String... methods) {
        Response response = error(405, "this path takes " + methods[0]);
        response.allowed = String.join(", ", methods);
        return response;
    }

    static Response json(int status, Object value) {
        return new Response(status, JSON, Json.bytes(value));
    }

    static Response error(int status, String message) {
        return json(status, new Report().with("result", "error").with("message", message));
    }

    void send(Head head, org.eclipse.jetty.server.Response out, Callback done) {
        out.setStatus(status);
        HttpFields.Mutable headers = out.getHeaders();
        headers.put("Content-Type", type);
        headers.put("Content-Length", body.length);
        headers.put(
                "Content-Security-Policy",
                "default-src 'self'; frame-ancestors 'none'; base-uri 'none'; form-action 'self'");
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("Cross-Origin-Resource-Policy", "same-origin");
        headers.put("Cache-Control", "no-store");
        if (allowed != null) {
            headers.put("Allow", allowed);
        }
        // A challenge would make a browser keep the secret, and send it on behalf of any page.
        if (status == 401 && !head.header("User-Agent").startsWith("Mozilla/")) {
            headers.put("WWW-Authenticate", "Basic realm=\"Limit Gate\"");
        }
        out.write(true, ByteBuffer.wrap(body), done);
    }
}
