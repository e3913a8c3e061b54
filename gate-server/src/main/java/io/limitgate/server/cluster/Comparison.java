package io.limitgate.server.cluster;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * How one node's state stands among those of the nodes that it hears.
 *
 * @param differing the nodes that hold another state at the same place in the log
 */
record Comparison(Verdict verdict, List<Integer> differing) {
    enum Verdict {
        /** No node differs, or a majority has this one's state. */
        SOUND,
        /** Some node differs, and no state has a majority yet. */
        DISPUTED,
        OUTVOTED
    }

    /** Only nodes of one release are compared, as a state's hash changes with its format. */
    static Comparison of(NodeReport own, Collection<NodeReport> peers, int nodes) {
        List<NodeReport> comparable = peers.stream()
                .filter(peer -> peer.semantics() == own.semantics()
                        && peer.checkpoint().position() == own.checkpoint().position())
                .toList();
        List<NodeReport> differing = comparable.stream()
                .filter(peer -> !peer.checkpoint().equals(own.checkpoint()))
                .toList();
        boolean backed = 1 + comparable.size() - differing.size() > nodes / 2;
        boolean outvoted = differing.stream()
                .collect(Collectors.groupingBy(NodeReport::checkpoint, Collectors.counting()))
                .values()
                .stream()
                .anyMatch(votes -> votes > nodes / 2);
        return new Comparison(
                outvoted ? Verdict.OUTVOTED : differing.isEmpty() || backed ? Verdict.SOUND : Verdict.DISPUTED,
                differing.stream().map(NodeReport::node).sorted().toList());
    }
}
