package io.limitgate.server.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Answer;
import io.limitgate.client.Finding;
import io.limitgate.core.answers.Report;
import io.limitgate.server.machine.Json;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares answers by what they decide, so that a release may change its wording or say more. */
public final class Outcomes {
    private static final Set<String> WORDING = Set.of("title", "title_zh", "detail", "detail_zh", "clause", "hint");

    private Outcomes() {}

    static boolean same(Answer recorded, Answer now) {
        return recorded.result() == now.result()
                && Objects.toString(recorded.quantity()).equals(Objects.toString(now.quantity()))
                && figures(recorded).equals(figures(now))
                && holds(Json.object(recorded.report()), Json.object(now.report()));
    }

    /** Whether a close that was worked out again has the breaches and fees of its answer, as far as that lists them. */
    static boolean sameClose(Answer recorded, Report derived) {
        return holds(
                Json.object(recorded.report()).retain("breaches", "cured", "funds"), Json.object(Json.text(derived)));
    }

    private static Set<List<Object>> figures(Answer answer) {
        return answer.findings().stream()
                .map(each -> List.<Object>of(
                        each.rule(), each.severity(), each.group(), each.leg(), each.top(), each.bottom()))
                .collect(Collectors.toSet());
    }

    private static boolean holds(JsonNode recorded, JsonNode now) {
        if (recorded.isObject()) {
            return recorded.properties().stream()
                    .allMatch(field ->
                            WORDING.contains(field.getKey()) || holds(field.getValue(), now.path(field.getKey())));
        }
        if (recorded.isArray()) {
            return recorded.size() == now.size()
                    && IntStream.range(0, recorded.size()).allMatch(i -> holds(recorded.path(i), now.path(i)));
        }
        return recorded.equals(now);
    }

    /** Whether two decisions have the same result for the same rules. */
    public static boolean sameDecision(Answer one, Answer other) {
        return one.result() == other.result() && ruleIds(one).equals(ruleIds(other));
    }

    public static Set<String> ruleIds(Answer answer) {
        return answer.rules().stream().map(Finding::rule).collect(Collectors.toCollection(TreeSet::new));
    }
}
