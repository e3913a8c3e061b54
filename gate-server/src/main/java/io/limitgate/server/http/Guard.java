package io.limitgate.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.access.Caller;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.access.Credentials;
import java.util.Base64;
import java.util.regex.Pattern;

/** Finds out who is calling, and turns away what another site makes a browser send. */
record Guard(Credentials credentials) {
    private static final Pattern LOOPBACK_HOST = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

    Caller admit(Head head) {
        String host = head.header("Host");
        // Any site can point its own name at this machine, and with no secret to ask for only the name gives it away.
        if (!credentials.required() && !LOOPBACK_HOST.matcher(host).matches()) {
            throw new HttpRefusal(403, "a gate without credentials answers only to localhost or a loopback address");
        }
        String origin = head.header("Origin");
        boolean sameOrigin = origin.isEmpty()
                || origin.equalsIgnoreCase("http://" + host)
                || origin.equalsIgnoreCase("https://" + host);
        if (!sameOrigin || head.header("Sec-Fetch-Site").endsWith("-site")) {
            throw new HttpRefusal(403, "the request comes from another site's page");
        }
        return authenticate(head.header("Authorization"));
    }

    private Caller authenticate(String authorization) {
        try {
            if (authorization.isEmpty() && !credentials.required()) {
                return credentials.authenticate("", "");
            }
            if (!authorization.regionMatches(true, 0, "Basic ", 0, 6)) {
                throw new Refusal("give the client's name and secret by HTTP Basic authentication");
            }
            String pair = new String(
                    Base64.getDecoder().decode(authorization.substring(6).strip()), UTF_8);
            // A secret never holds a colon, though a name may.
            int colon = pair.lastIndexOf(':');
            return credentials.authenticate(
                    colon < 0 ? pair : pair.substring(0, colon), colon < 0 ? "" : pair.substring(colon + 1));
        } catch (Refusal refusal) {
            throw new HttpRefusal(401, refusal.getMessage());
        } catch (IllegalArgumentException malformed) {
            throw new HttpRefusal(401, "the Authorization header is not Base64");
        }
    }
}
