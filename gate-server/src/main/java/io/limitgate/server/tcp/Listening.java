package io.limitgate.server.tcp;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.access.Credentials;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How the gateway listens.
 *
 * @param spin how long it keeps polling after the last message, before it sleeps
 * @param silence a client that says nothing for so long is dropped, and may drop the gate in turn
 */
public record Listening(
        InetSocketAddress address,
        Credentials credentials,
        @Nullable SSLContext tls,
        int maxConnections,
        Duration spin,
        Duration silence) {

    public static final int USUAL_MAX_CONNECTIONS = 256;
    public static final Duration USUAL_SPIN = Duration.ofMillis(200);
    public static final Duration USUAL_SILENCE = Duration.ofSeconds(15);

    public Listening {
        if (address.isUnresolved()) {
            throw new Refusal("there is no host " + Names.quote(address.getHostString()));
        }
        if (!address.getAddress().isLoopbackAddress() && !credentials.required()) {
            throw new Refusal("refusing to listen on " + address.getHostString()
                    + " without credentials; make some with 'gate clients add', and pass them with --clients");
        }
    }

    /** On loopback, with no credentials. Port 0 takes any that is free. */
    public static Listening local(int port) {
        return new Listening(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                Credentials.none(),
                null,
                USUAL_MAX_CONNECTIONS,
                USUAL_SPIN,
                USUAL_SILENCE);
    }
}
