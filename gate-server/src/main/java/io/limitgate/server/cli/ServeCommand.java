package io.limitgate.server.cli;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.access.Credentials;
import io.limitgate.server.access.Tls;
import io.limitgate.server.cluster.ClusterNode;
import io.limitgate.server.cluster.ClusterSettings;
import io.limitgate.server.health.CertificateWatch;
import io.limitgate.server.health.Warning;
import io.limitgate.server.http.HttpGate;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        header = "Run the gate.",
        description =
                "A data folder that has a journal is resumed, and needs no --book. The gate then decides by what the journal holds; 'gate load' changes its book or packs.",
        footer = "%nExample:%n  gate serve --book config/demo/book --data data --port 7300")
final class ServeCommand extends GateCommand {
    static final int USUAL_PORT = 7300;

    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Option(names = "--book", paramLabel = "DIR", description = "The first book: a folder of tables with a book.yaml.")
    private @Nullable Path book;

    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "Where the journal, snapshots and seals go.")
    private Path data = Path.of("");

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The TCP port; 0 takes a free one. Default: " + USUAL_PORT + ".")
    private int port = USUAL_PORT;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Also serve HTTP and the console on this port; 0 takes a free one.")
    private @Nullable Integer httpPort;

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "The address to listen on. Any but loopback needs --clients. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(
            names = "--cluster",
            paramLabel = "FILE",
            description = "Run as a node of the cluster that this file describes. It gives the host and port.")
    private @Nullable Path clusterFile;

    @Option(names = "--node", paramLabel = "N", description = "Which of the cluster's nodes this is, from 0.")
    private @Nullable Integer node;

    @Mixin
    private PackOptions packs = new PackOptions();

    @Option(
            names = "--clients",
            paramLabel = "FILE",
            description = "Who may log on, as 'gate clients' writes it. Without it anyone may do anything.")
    private @Nullable Path clients;

    @Option(
            names = "--tls-keystore",
            paramLabel = "FILE",
            description = "A PKCS #12 key store for TLS. Its password is in GATE_TLS_PASSWORD.")
    private @Nullable Path keyStore;

    @Option(
            names = "--durability",
            paramLabel = "LEVEL",
            description = "What an answer survives: 'process' (a killed gate; the default) or 'power'.")
    private Durability durability = Durability.PROCESS;

    @Option(
            names = "--threading",
            paramLabel = "MODE",
            description = "'shared', 'dedicated', or 'auto' (the default: dedicated from 4 cores).")
    private Threading threading = Threading.AUTO;

    @Option(
            names = "--spin-millis",
            paramLabel = "N",
            description = "How long to keep polling after a message before sleeping. Default: ${DEFAULT-VALUE}.")
    private int spinMillis = (int) Listening.USUAL_SPIN.toMillis();

    @Option(names = "--max-connections", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int maxConnections = Listening.USUAL_MAX_CONNECTIONS;

    @Option(
            names = "--usual-ids",
            paramLabel = "N",
            description = "Orders and fills a day to preallocate for at the start. Default: ${DEFAULT-VALUE}.")
    private int usualIds = ServerOptions.usualIdsForHeap();

    @Option(
            names = "--reserve-mib",
            paramLabel = "N",
            description = "With less disk space free, the gate stops accepting. Default: ${DEFAULT-VALUE}.")
    private int reserveMebibytes = ServerOptions.USUAL_RESERVE_MEBIBYTES;

    @Option(names = "--no-warm-up", description = "Open the port at once, though the first orders are then slow.")
    private boolean cold;

    @Option(
            names = "--accept-loss",
            description = "Start from the last sound record of a damaged journal, setting aside what follows.")
    private boolean acceptLoss;

    @Override
    public Integer call() throws IOException {
        if ((clusterFile == null) != (node == null)) {
            throw misuse("--cluster and --node go together");
        }
        GateServer.Sequencing sequencing = GateServer::pipeline;
        if (clusterFile != null && node != null) {
            ClusterSettings cluster = ClusterSettings.read(clusterFile);
            int id = within("--node", node, 0, cluster.nodes().size() - 1);
            host = cluster.nodes().get(id).host();
            port = cluster.nodes().get(id).port();
            sequencing = (options, mirror) -> ClusterNode.start(cluster, id, options, mirror);
        }
        AtomicBoolean bookRead = new AtomicBoolean();
        ServerOptions options = options(() -> {
            if (book == null) {
                throw new Refusal(data + " has no journal yet, so the gate needs --book");
            }
            bookRead.set(true);
            return packs.withBook(book, this::warn);
        });
        int webPort = within("--http-port", Objects.requireNonNullElse(httpPort, 0), 0, 65_535);
        try (GateServer server = GateServer.start(options, sequencing);
                HttpGate http = httpPort == null ? null : HttpGate.start(server, options.listening(), webPort)) {
            if (keyStore != null) {
                server.health()
                        .watch(
                                Warning.CERTIFICATE_EXPIRING,
                                new CertificateWatch(Tls.expiry(keyStore, keyStorePassword())));
            }
            if (http != null) {
                LOG.info("the console is at {}://{}:{}/", keyStore == null ? "http" : "https", host, http.port());
            }
            if ((book != null || !packs.rules.isEmpty()) && !bookRead.get()) {
                LOG.warn("the journal is resumed, so --book and --rules were not read; use 'gate load' for new files");
            }
            return new Serving(server).untilStopped(host);
        }
    }

    private static char[] keyStorePassword() {
        return System.getenv().getOrDefault("GATE_TLS_PASSWORD", "").toCharArray();
    }

    private ServerOptions options(Supplier<Bundle> firstBook) {
        SSLContext tls = keyStore == null ? null : Tls.server(keyStore, keyStorePassword());
        Listening listening = new Listening(
                new InetSocketAddress(host, within("--port", port, 0, 65_535)),
                clients == null ? Credentials.none() : Credentials.from(clients),
                tls,
                within("--max-connections", maxConnections, 1, 2_000),
                Duration.ofMillis(within("--spin-millis", spinMillis, 0, Integer.MAX_VALUE)),
                clusterFile == null ? Listening.USUAL_SILENCE : ClusterSettings.SILENCE);
        if (tls == null && !listening.address().getAddress().isLoopbackAddress()) {
            LOG.warn("secrets and orders cross the network in the clear; give --tls-keystore");
        }
        DataFolder folder = new DataFolder(data);
        long reserveBytes = (long) within("--reserve-mib", reserveMebibytes, 1, Integer.MAX_VALUE) << 20;
        return new ServerOptions(
                folder,
                firstBook,
                listening,
                threading,
                durability,
                JournalWriter.Disk.of(folder, reserveBytes),
                within("--usual-ids", usualIds, 0, 200_000_000),
                !cold,
                acceptLoss);
    }
}
