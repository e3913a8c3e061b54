package io.limitgate.server.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files that ship inside the gate. */
final class Assets {
    private static final Pattern CONSOLE_FILE = Pattern.compile("/[a-z][a-z0-9-]*\\.(html|js|css|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Assets() {}

    static Response at(String path) {
        if (path.equals("/openapi.json")) {
            return read(path, Response.JSON);
        }
        Matcher file = CONSOLE_FILE.matcher(path.equals("/") ? "/index.html" : path);
        if (!file.matches()) {
            throw notFound();
        }
        return read("/console" + file.group(), TYPES.get(file.group(1)) + "; charset=utf-8");
    }

    private static Response read(String resource, String type) {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw notFound();
            }
            return new Response(200, type, in.readAllBytes());
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    private static HttpRefusal notFound() {
        return new HttpRefusal(404, "there is no such path; /openapi.json lists them");
    }
}
