package io.limitgate.server.cluster;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.YamlFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one file that all of a cluster's nodes start from.
 *
 * @param leaderTimeout after so long without word from the leader, the others choose a new one
 * @param electionTimeout how long a ballot waits for a node that does not vote
 * @param secretFile where the secret is that all nodes share, if they have one
 */
public record ClusterSettings(
        List<Member> nodes,
        Duration leaderTimeout,
        Duration electionTimeout,
        @Nullable Path secretFile) {
    /** A client leaves a node that has said nothing for so long, as it may be frozen. */
    public static final Duration SILENCE = Duration.ofSeconds(3);

    /** How many UDP ports a node takes, from its {@code cluster_port} on. */
    public static final int PORTS = 4;

    private static final int FORMAT_VERSION = 1;
    private static final int USUAL_TIMEOUT_MILLIS = 1_000;

    /** Clients connect to its port, and the other nodes to its cluster ports. */
    public record Member(String host, int port, int clusterPort) {
        String endpoint(int offset) {
            return host + ":" + (clusterPort + offset);
        }

        String archive() {
            return endpoint(PORTS - 1);
        }
    }

    public static ClusterSettings read(Path file) {
        Node.Mapping settings = YamlFile.parse(TextFile.name(file), TextFile.read(file, 1 << 16))
                .mapping()
                .allowOnly(
                        List.of("format", "nodes", "leader_timeout_millis", "election_timeout_millis", "secret_file"));
        settings.requireFormat(FORMAT_VERSION);
        List<Member> nodes = new ArrayList<>();
        for (Node item : settings.get("nodes").items()) {
            Node.Mapping node = item.mapping().allowOnly(List.of("host", "port", "cluster_port"));
            Member member = new Member(
                    host(node.get("host")),
                    number(node.get("port"), 1, 65_535),
                    number(node.get("cluster_port"), 1, 65_536 - PORTS));
            if (nodes.stream()
                    .anyMatch(other -> other.host().equals(member.host())
                            && (other.port() == member.port()
                                    || Math.abs(other.clusterPort() - member.clusterPort()) < PORTS))) {
                throw item.fault("another node on this host has one of these ports; each takes " + PORTS
                        + " from its cluster_port on");
            }
            nodes.add(member);
        }
        if (nodes.size() != 3 && nodes.size() != 5) {
            throw settings.get("nodes").fault("a cluster has 3 or 5 nodes");
        }
        int leaderMillis =
                settings.read("leader_timeout_millis", node -> number(node, 200, 60_000), USUAL_TIMEOUT_MILLIS);
        int electionMillis =
                settings.read("election_timeout_millis", node -> number(node, 100, 60_000), leaderMillis / 2);
        String secret = settings.read("secret_file", ClusterSettings::fileName, "");
        return new ClusterSettings(
                nodes,
                Duration.ofMillis(leaderMillis),
                Duration.ofMillis(electionMillis),
                secret.isEmpty() ? null : file.resolveSibling(secret));
    }

    private static String fileName(Node node) {
        if (node.text().isBlank() || node.text().indexOf(0) >= 0) {
            throw node.fault("name the file that holds the secret, or leave secret_file out");
        }
        return node.text();
    }

    private static String host(Node node) {
        if (!node.text().matches("[A-Za-z0-9.-]{1,253}")) {
            throw node.fault(Names.quote(node.text()) + " is not a host name or an IPv4 address");
        }
        return node.text();
    }

    private static int number(Node node, int least, int most) {
        int number = node.text().matches("\\d{1,6}") ? Integer.parseInt(node.text()) : -1;
        if (number < least || number > most) {
            throw node.fault(Names.quote(node.text()) + " is not a number from " + least + " to " + most);
        }
        return number;
    }

    /** In Aeron's form. No node takes commands over the network, so the first endpoint of each is never used. */
    String members() {
        return IntStream.range(0, nodes.size())
                .mapToObj(id -> String.join(
                        ",",
                        String.valueOf(id),
                        nodes.get(id).host() + ":0",
                        nodes.get(id).endpoint(0),
                        nodes.get(id).endpoint(1),
                        nodes.get(id).endpoint(2),
                        nodes.get(id).archive()))
                .collect(Collectors.joining("|"));
    }
}
