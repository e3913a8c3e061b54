package io.limitgate.core.support;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives the engine's answers the shape of the server's JSON. The client words a finding, so here {@code reaches} always
 * has two decimals, {@code reason} is only the group, the limit and the detail, and there is no {@code reason_zh}.
 */
final class EngineAnswers {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .addMixIn(Report.class, AsItsValues.class)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private EngineAnswers() {}

    interface AsItsValues {
        @JsonValue
        Object values();
    }

    static JsonNode error(TestEvent event, Refusal refusal) {
        return MAPPER.valueToTree(head(event, Result.ERROR).with("message", refusal.getMessage()));
    }

    static JsonNode json(TestEvent event, Answer answer) {
        boolean decision = answer.result() != Result.OK;
        Report json = head(event, answer.result());
        if (answer.quantity() != Fixed.ABSENT) {
            json.with(decision ? "fits" : "quantity", new BigDecimal(Fixed.quantity(answer.quantity())));
        }
        for (String list : List.of("rules", "warnings")) {
            List<Report> found = findings(event, answer.findings(), list.equals("rules"));
            json.withAny(list, decision || !found.isEmpty() ? found : null);
        }
        json.withAny("repeat", answer.isRepeat() ? true : null).withAny("state", answer.state());
        if (answer.report() != null) {
            json.values().putAll(answer.report().values());
        }
        return MAPPER.valueToTree(json);
    }

    private static Report head(TestEvent event, Result result) {
        return new Report().withAny("id", event.get("id")).with("result", result);
    }

    private static List<Report> findings(TestEvent event, Findings findings, boolean blocking) {
        List<Report> found = new ArrayList<>();
        for (int i = 0; i < findings.size(); i++) {
            if (findings.severity(i).blocks() == blocking) {
                found.add(finding(event, findings, i));
            }
        }
        return found;
    }

    private static Report finding(TestEvent event, Findings findings, int index) {
        Reason reason = findings.reason(index);
        long top = findings.top(index);
        int leg = findings.leg(index);
        return new Report()
                .withRule(reason)
                .with("group", findings.group(index))
                .withAny("reaches", top == Fixed.ABSENT ? null : reason.unit().show(top, findings.bottom(index)))
                .withAny("limit", reason.limit())
                .with("action", findings.severity(index) == Severity.EXEMPT ? "waived" : findings.severity(index))
                .withAny(
                        "order",
                        leg > 0 && leg <= event.legs().size()
                                ? event.legs().get(leg - 1).get("id")
                                : null)
                .with(
                        "reason",
                        findings.group(index) + "; " + reason.limit() + "; "
                                + reason.detail().en());
    }
}
