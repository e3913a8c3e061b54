package io.limitgate.server.cli;

import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.events.EventSource;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        header = "Start a gate on a made-up book, and trade a short day against it over TCP.",
        description = "Prints each decision with its reason. Nothing is kept.",
        footer = "%nExample:%n  gate demo --stay --http-port 7380")
final class DemoCommand extends GateCommand {
    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(names = "--stay", description = "Then stay up until Ctrl-C, with orders flowing and the console open.")
    private boolean stay;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "The console's port, with --stay. Default: a free one.")
    private int httpPort;

    @Option(
            names = "--cluster",
            description = "Instead, run three nodes, kill the leader while trading, and check that nothing differs.")
    private boolean cluster;

    @Option(
            names = "--pause",
            description = "With --cluster: freeze the leader and later wake it, in place of killing it.")
    private boolean pause;

    @Option(
            names = "--stall",
            description = "With --cluster: freeze the leader for half a second, which must cause no election.")
    private boolean stall;

    @Option(names = "--kill-all", description = "With --cluster: kill every node at once, and start them again.")
    private boolean killAll;

    @Option(names = "--fast", description = "With --cluster: use the fast timeouts for elections.")
    private boolean fast;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (within("--http-port", httpPort, 0, 65_535) != 0 && !stay) {
            throw misuse("--http-port needs --stay");
        }
        System.setProperty("org.slf4j.simpleLogger.log.io.limitgate.server", "warn");
        // The demo's book has a fixed date, which in time makes every clock look far ahead.
        System.setProperty("org.slf4j.simpleLogger.log.io.limitgate.server.health", "error");
        if (cluster ? stay || output.json : pause || stall || killAll || fast) {
            throw misuse(
                    "--pause needs --cluster, which goes with neither --stay nor --json; so do --stall, --kill-all and --fast");
        }
        if (Stream.of(pause, stall, killAll).filter(given -> given).count() > 1) {
            throw misuse("give only one of --pause, --stall and --kill-all");
        }
        Config config = Config.installed();
        if (cluster) {
            return new ClusterDemo(config, out()).run(fault(), fast) ? 0 : 1;
        }
        Path data = Files.createTempDirectory("limit-gate-demo");
        try (LiveDemo live = new LiveDemo()) {
            try (GateServer server = GateServer.start(ServerOptions.local(
                    data, () -> BookFiles.first(config, config.demo().resolve("book"), List.of())))) {
                tradeOneDay(server.port(), config);
                if (stay) {
                    live.run(server, httpPort, output.json ? err() : out());
                }
            } finally {
                IoUtil.delete(data.toFile(), true);
            }
        }
        return 0;
    }

    private ClusterDemo.Fault fault() {
        return pause
                ? ClusterDemo.Fault.FREEZE
                : stall ? ClusterDemo.Fault.STALL : killAll ? ClusterDemo.Fault.KILL_ALL : ClusterDemo.Fault.KILL;
    }

    private void tradeOneDay(int port, Config config) throws IOException, InterruptedException {
        try (EventSource events = EventSource.open(config.demo().resolve("events.jsonl"));
                AsyncGateClient client = AsyncGateClient.connect(ClientOptions.to("127.0.0.1", port))) {
            if (!output.json) {
                say("A gate is listening on 127.0.0.1:" + port + ". Its manager, funds and companies are made up.");
                out().println();
            }
            new Sender(client, new AnswerPrinter(out(), output, "LINE"), new EventRequests(config.demo()))
                    .sendAll(events);
        }
    }
}
