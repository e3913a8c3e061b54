package io.limitgate.server.events;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.client.Answer;
import io.limitgate.client.Finding;
import io.limitgate.core.input.Names;
import io.limitgate.server.machine.Json;
import io.limitgate.wire.Result;
import io.limitgate.wire.Severity;
import java.util.List;

/** An answer in its JSON form. */
public final class AnswerJson {
    private AnswerJson() {}

    /** For an event that never reached the gate. */
    public static Answer error(String message) {
        return new Answer(0, Result.ERROR, null, List.of(), message, "");
    }

    public static boolean isDecision(Answer answer) {
        return answer.result() != Result.OK && answer.result() != Result.ERROR;
    }

    public static ObjectNode of(Event event, Answer answer) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        if (!event.get("id").isEmpty()) {
            json.put("id", event.get("id"));
        }
        json.put("result", Names.of(answer.result()));
        if (answer.result() == Result.ERROR) {
            return json.put("message", answer.message());
        }
        if (!isDecision(answer) && answer.quantity() != null) {
            json.put("quantity", answer.quantity());
        }
        if (isDecision(answer) || !answer.rules().isEmpty()) {
            add(json.putArray("rules"), answer.rules(), event);
        }
        if (isDecision(answer) || !answer.warnings().isEmpty()) {
            add(json.putArray("warnings"), answer.warnings(), event);
        }
        if (isDecision(answer) && answer.quantity() != null) {
            json.put("fits", answer.quantity());
        }
        return json.setAll(Json.object(answer.report()));
    }

    private static void add(ArrayNode list, List<Finding> findings, Event event) {
        for (Finding finding : findings) {
            ObjectNode json = list.addObject()
                    .put("rule", finding.rule())
                    .put("clause", finding.clause())
                    .put("group", finding.group());
            if (finding.reaches() != null) {
                json.put("reaches", finding.reaches());
            }
            if (!finding.limit().isEmpty()) {
                json.put("limit", finding.limit());
            }
            json.put("action", finding.severity() == Severity.EXEMPT ? "waived" : Names.of(finding.severity()));
            if (finding.leg() > 0 && finding.leg() <= event.legs().size()) {
                json.put("order", event.legs().get(finding.leg() - 1).get("id"));
            }
            json.put("title", finding.title()).put("title_zh", finding.titleZh());
            json.put("reason", finding.explain()).put("reason_zh", finding.explainZh());
        }
    }
}
