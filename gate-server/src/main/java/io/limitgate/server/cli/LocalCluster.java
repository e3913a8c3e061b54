package io.limitgate.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.limitgate.client.ClientOptions;
import io.limitgate.server.cluster.ClusterSettings;
import io.limitgate.server.journal.DataFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three nodes on loopback, each a process of its own, for the demo, tests and benchmarks. */
public final class LocalCluster implements AutoCloseable {
    public static final int NODES = 3;

    private static final String HOST = "127.0.0.1";
    private static final Pattern LEADING = Pattern.compile("leading the cluster in term (\\d+)");
    private static final Pattern STATE = Pattern.compile("left the cluster at (record \\d+ with state \\w+)");

    private final Path folder;
    private final List<String> jvmFlags;
    private final List<String> serveArguments;
    private final List<InetSocketAddress> addresses = new ArrayList<>();
    private final Map<Integer, Process> processes = new ConcurrentHashMap<>();
    private final Map<String, String> environment = new HashMap<>();
    private final Thread cleaner = new Thread(this::killAll, "cluster-cleaner");

    /** Writes the settings file. Each node still has to be started. */
    public LocalCluster(Path folder, List<String> jvmFlags, List<String> serveArguments) throws IOException {
        this.folder = Files.createDirectories(folder);
        this.jvmFlags = jvmFlags;
        this.serveArguments = serveArguments;
        int first = Launcher.freePorts(NODES * ClusterSettings.PORTS);
        StringBuilder settings = new StringBuilder("format: 1\nnodes:\n");
        for (int node = 0; node < NODES; node++) {
            int port = first + node * ClusterSettings.PORTS;
            addresses.add(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            settings.append("  - { host: " + HOST + ", port: " + port + ", cluster_port: " + port + " }\n");
        }
        Files.writeString(settingsFile(), settings);
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    public Path settingsFile() {
        return folder.resolve("cluster.yaml");
    }

    /** Adds a line to the settings of the nodes that start from now on. */
    public LocalCluster set(String key, Object value) throws IOException {
        Files.writeString(settingsFile(), key + ": " + value + "\n", StandardOpenOption.APPEND);
        return this;
    }

    public LocalCluster withSecret(String secret) throws IOException {
        Path file = folder.resolve("cluster.secret");
        boolean named = Files.exists(file);
        Files.writeString(file, secret);
        return named ? this : set("secret_file", file.getFileName());
    }

    /** These variables are added for the nodes that start from now on. */
    public Map<String, String> environment() {
        return environment;
    }

    public DataFolder data(int node) {
        return new DataFolder(folder.resolve("node-" + node));
    }

    public ClientOptions clientOptions() {
        return ClientOptions.to(addresses).connectTimeout(Duration.ofSeconds(30));
    }

    public void start(int node) throws IOException {
        Stream<Object> serve = Stream.of(
                "serve",
                "--cluster",
                settingsFile(),
                "--node",
                node,
                "--data",
                data(node).root());
        ProcessBuilder gate = Launcher.gate(
                jvmFlags, Stream.concat(serve, serveArguments.stream()).toArray());
        gate.environment().putAll(environment);
        processes.put(
                node,
                gate.redirectErrorStream(true)
                        .redirectOutput(
                                ProcessBuilder.Redirect.appendTo(logFile(node).toFile()))
                        .start());
    }

    public void startAll() throws IOException {
        for (int node = 0; node < NODES; node++) {
            start(node);
        }
    }

    private Path logFile(int node) {
        return folder.resolve("node-" + node + ".log");
    }

    public String log(int node) {
        try {
            return Files.exists(logFile(node)) ? new String(Files.readAllBytes(logFile(node)), UTF_8) : "";
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    private Optional<String> lastLogged(Pattern pattern, int node) {
        return pattern.matcher(log(node)).results().map(match -> match.group(1)).reduce((earlier, later) -> later);
    }

    /** The node that has led in the latest term. */
    public int leader() {
        return IntStream.range(0, NODES)
                .boxed()
                .max(Comparator.comparingLong(
                        node -> lastLogged(LEADING, node).map(Long::parseLong).orElse(-1L)))
                .orElseThrow();
    }

    /** Returns the latest term in which any node has led. */
    public long term() {
        return lastLogged(LEADING, leader()).map(Long::parseLong).orElse(-1L);
    }

    private Process process(int node) {
        return requireNonNull(processes.get(node));
    }

    public boolean isAlive(int node) {
        return process(node).isAlive();
    }

    public void kill(int node) throws InterruptedException {
        process(node).destroyForcibly().waitFor();
    }

    /** Stops one node in good order. */
    public void stop(int node) throws InterruptedException {
        process(node).destroy();
        process(node).waitFor();
    }

    /** Freezes a node, or wakes it. */
    public void pause(int node, boolean paused) throws IOException, InterruptedException {
        if (new ProcessBuilder(
                                "sh",
                                "-c",
                                "kill " + (paused ? "-STOP " : "-CONT ")
                                        + process(node).pid())
                        .start()
                        .waitFor()
                != 0) {
            throw new IOException("cannot signal node " + node);
        }
    }

    /** Whether every node's journal has reached a record. */
    public boolean haveReached(long sequence) {
        return IntStream.range(0, NODES).allMatch(node -> data(node).lastAnswered() >= sequence);
    }

    /** Stops all the nodes in good order, and gives the record and state hash at which each stopped. */
    public List<String> stop() throws InterruptedException {
        processes.values().forEach(Process::destroy);
        for (Process process : processes.values()) {
            process.waitFor();
        }
        return IntStream.range(0, NODES)
                .mapToObj(node -> lastLogged(STATE, node).orElse("no state from node " + node))
                .toList();
    }

    public void killAll() {
        processes.values().stream()
                .map(Process::destroyForcibly)
                .toList()
                .forEach(process -> process.onExit().join());
    }

    @Override
    public void close() {
        killAll();
        Runtime.getRuntime().removeShutdownHook(cleaner);
    }
}
