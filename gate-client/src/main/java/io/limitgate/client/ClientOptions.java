package io.limitgate.client;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Where and how a client connects. */
public final class ClientOptions {
    /** The name of a client that gives none. A gate with no credentials takes any name as it is given. */
    public static final String LOCAL_CLIENT = "local";

    final List<InetSocketAddress> addresses;
    String client = LOCAL_CLIENT;
    String secret = "";

    @Nullable
    SSLContext tls;

    Duration connectTimeout = Duration.ofSeconds(3);
    Duration reconnectTimeout = Duration.ofSeconds(60);

    private ClientOptions(List<InetSocketAddress> addresses) {
        if (addresses.isEmpty()) {
            throw new IllegalArgumentException("a client needs at least one address");
        }
        this.addresses = List.copyOf(addresses);
    }

    public static ClientOptions to(String host, int port) {
        return to(List.of(new InetSocketAddress(host, port)));
    }

    /** The addresses are tried in turn, as the nodes of a cluster need. */
    public static ClientOptions to(List<InetSocketAddress> addresses) {
        return new ClientOptions(addresses);
    }

    public ClientOptions credentials(String name, String itsSecret) {
        client = name;
        secret = itsSecret;
        return this;
    }

    /** The gate's certificate must be trusted by the context, and name the host. */
    public ClientOptions tls(SSLContext context) {
        tls = context;
        return this;
    }

    /** How long the first logon may take. */
    public ClientOptions connectTimeout(Duration timeout) {
        connectTimeout = timeout;
        return this;
    }

    /** How long requests may wait for a lost connection to come back. */
    public ClientOptions reconnectTimeout(Duration timeout) {
        reconnectTimeout = timeout;
        return this;
    }
}
