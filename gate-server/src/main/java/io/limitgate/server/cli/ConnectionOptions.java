package io.limitgate.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.client.ClientOptions;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.access.Credentials;
import io.limitgate.server.access.Tls;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.tcp.Addresses;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command reaches a running gate. */
public final class ConnectionOptions {
    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The gate's TCP port. Default: " + ServeCommand.USUAL_PORT + ".")
    int port = ServeCommand.USUAL_PORT;

    @Option(names = "--host", paramLabel = "HOST", description = "Default: 127.0.0.1.")
    String host = "127.0.0.1";

    @Option(
            names = "--nodes",
            split = ",",
            paramLabel = "HOST:PORT",
            description = "Several addresses to try in turn, in place of --host and --port.")
    List<String> nodes = new ArrayList<>();

    @Option(
            names = "--client",
            paramLabel = "NAME",
            description = "Who logs on. Its secret comes from --secret-file or GATE_SECRET. Default: local.")
    String client = ClientOptions.LOCAL_CLIENT;

    @Option(names = "--secret-file", paramLabel = "FILE", description = "A file that holds the client's secret.")
    @Nullable
    Path secretFile;

    @Option(names = "--tls", description = "Connect over TLS, trusting what Java trusts.")
    boolean tls;

    @Option(names = "--tls-trust", paramLabel = "PEM", description = "Connect over TLS, trusting these certificates.")
    @Nullable
    Path trust;

    public ClientOptions options() {
        String secret = secretFile == null
                ? System.getenv().getOrDefault("GATE_SECRET", "")
                : TextFile.read(secretFile, 1 << 20).strip();
        if (secret.getBytes(UTF_8).length > 200) {
            throw new Refusal("that secret is too long to be one that 'gate clients add' made");
        }
        List<InetSocketAddress> addresses = (nodes.isEmpty() ? List.of(host + ":" + port) : nodes)
                .stream().map(Addresses::parse).toList();
        ClientOptions options = ClientOptions.to(addresses).credentials(Credentials.checkName(client), secret);
        if (addresses.size() > 1) {
            // A cluster may be choosing its leader.
            options.connectTimeout(Duration.ofSeconds(20));
        }
        return tls || trust != null ? options.tls(Tls.client(trust)) : options;
    }
}
