package io.limitgate.client;

import io.limitgate.wire.Result;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The gate's answer to one request.
 *
 * @param sequence its record in the journal
 * @param quantity the most that would be accepted: for {@code max_quantity}, and for an order that was not
 * @param message the cause of an error; otherwise empty
 * @param report a JSON object where the answer has more to say, as a close or a query has; otherwise empty
 */
public record Answer(
        long sequence,
        Result result,
        @Nullable BigDecimal quantity,
        List<Finding> findings,
        String message,
        String report) {

    public boolean accepted() {
        return result == Result.ACCEPT;
    }

    /** Whether the id had been sent before, so that this is its first answer again. The report has any present state. */
    public boolean isRepeat() {
        return report.startsWith(AnswerView.REPEAT);
    }

    /** The rules that reject or hold the order. */
    public List<Finding> rules() {
        return findings.stream().filter(Finding::blocks).toList();
    }

    public List<Finding> warnings() {
        return findings.stream().filter(finding -> !finding.blocks()).toList();
    }
}
