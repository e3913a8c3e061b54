package io.limitgate.server.cluster;

import io.aeron.Aeron;
import io.aeron.Publication;
import io.aeron.Subscription;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;

/** Exchanges reports with the other nodes, on the port that their elections use. It is for one thread. */
final class Peers {
    private static final int STREAM_ID = 4_001;
    private static final int MAX_REPORTS_PER_POLL = 100;

    private final ClusterSecret secret;
    private final int self;
    private final int nodes;
    private final Subscription in;
    private final List<Publication> out = new ArrayList<>();
    private final Map<Integer, Heard> heard = new TreeMap<>();

    private record Heard(NodeReport report, boolean signed, long atNanos) {}

    Peers(Aeron aeron, ClusterSettings settings, int self, ClusterSecret secret) {
        this.secret = secret;
        this.self = self;
        nodes = settings.nodes().size();
        in = aeron.addSubscription(channel(settings, self), STREAM_ID);
        others().forEach(node -> out.add(aeron.addExclusivePublication(channel(settings, node), STREAM_ID)));
    }

    private static String channel(ClusterSettings settings, int node) {
        return "aeron:udp?term-length=64k|endpoint="
                + settings.nodes().get(node).endpoint(0);
    }

    private Stream<Integer> others() {
        return IntStream.range(0, nodes).filter(node -> node != self).boxed();
    }

    /** A report that cannot go is not kept, as the next follows soon. */
    void exchange(NodeReport own) {
        UnsafeBuffer bytes = new UnsafeBuffer(own.encode(secret));
        out.forEach(peer -> peer.offer(bytes));
        in.poll(
                (buffer, offset, length, header) -> {
                    byte[] received = new byte[length];
                    buffer.getBytes(offset, received);
                    onReport(received);
                },
                MAX_REPORTS_PER_POLL);
        heard.values().removeIf(last -> System.nanoTime() - last.atNanos > ClusterSettings.SILENCE.toNanos());
    }

    private void onReport(byte[] bytes) {
        NodeReport report = NodeReport.decode(bytes);
        if (report != null && report.node() >= 0 && report.node() < nodes && report.node() != self) {
            Heard now = new Heard(report, MessageDigest.isEqual(bytes, report.encode(secret)), System.nanoTime());
            heard.merge(report.node(), now, (last, next) -> last.signed && !next.signed ? last : next);
        }
    }

    /** Returns the latest report of each node that has this one's secret, and is not silent. */
    List<NodeReport> reports() {
        return heard.values().stream().filter(Heard::signed).map(Heard::report).toList();
    }

    /** Returns the nodes that are heard, but have another secret or none. */
    List<Integer> strangers() {
        return others().filter(node -> heard.containsKey(node) && !heard.get(node).signed)
                .toList();
    }

    List<Integer> silent() {
        return others().filter(node -> !heard.containsKey(node)).toList();
    }
}
