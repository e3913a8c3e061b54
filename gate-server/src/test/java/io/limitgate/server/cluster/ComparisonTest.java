package io.limitgate.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    /** A letter stands for a state. A digit is a node at another place in the log, and a star one of another release. */
    private static NodeReport report(int node, char state) {
        return new NodeReport(
                node,
                state == '*' ? 9 : 2,
                Checkpoint.of(Character.isDigit(state) ? 32 : 64, 1, new byte[] {(byte) state}),
                0,
                0);
    }

    @ParameterizedTest
    @CsvSource({
        "3,a,SOUND",
        "3,aaa,SOUND",
        "3,aab,SOUND",
        "3,abb,OUTVOTED",
        "3,ab,DISPUTED",
        "3,abc,DISPUTED",
        "3,ab1,DISPUTED",
        "3,a11,SOUND",
        "3,a**,SOUND",
        "5,aabb,DISPUTED",
        "5,aabbb,OUTVOTED",
        "5,aaabb,SOUND"
    })
    void onlyAMajorityAtTheSamePlaceOutvotesTheFirstNode(int nodes, String states, Comparison.Verdict verdict) {
        List<NodeReport> peers = IntStream.range(1, states.length())
                .mapToObj(node -> report(node, states.charAt(node)))
                .toList();
        assertThat(Comparison.of(report(0, 'a'), peers, nodes).verdict()).isEqualTo(verdict);
    }

    @Test
    void aReportComesBackWholeAndAnythingElseIsPassedOver() {
        NodeReport report = new NodeReport(1, 2, Checkpoint.of(3, 4, new byte[] {5}), 6, 7);
        byte[] bytes = report.encode(ClusterSecret.read(null));
        assertThat(NodeReport.decode(bytes)).isEqualTo(report);
        assertThat(NodeReport.decode(Arrays.copyOf(bytes, 9))).isNull();
        bytes[0]++;
        assertThat(NodeReport.decode(bytes)).isNull();
    }
}
