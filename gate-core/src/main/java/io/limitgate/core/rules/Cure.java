package io.limitgate.core.rules;

import io.limitgate.core.calendar.Period;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import org.jspecify.annotations.Nullable;

/**
 * How long a passive breach may stand.
 *
 * @param period null for no deadline
 * @param fromColumn a date of the security that starts the period; empty for the day that the breach is found
 */
public record Cure(@Nullable Period period, String fromColumn) {
    public static final Cure NONE = new Cure(null, "");
    public static final Cure NOW = new Cure(new Period(0, Period.Step.DAY), "");

    public static Cure read(Node node) {
        if (node.text().equals("now") || node.text().equals("none")) {
            return node.text().equals("now") ? NOW : NONE;
        }
        String[] parts = node.text().split(" from ", 2);
        Period period = Period.parse(parts[0]);
        if (period == null) {
            throw node.fault(Names.quote(node.text())
                    + " is not a cure period such as now, none, 10 trading days or 3 months from rating_date");
        }
        return new Cure(period, parts.length > 1 ? parts[1] : "");
    }

    String inWords() {
        if (period == null || period.count() == 0) {
            return period == null ? "has no deadline" : "is due the same day";
        }
        return "has " + period + (fromColumn.isEmpty() ? "" : " from " + fromColumn);
    }
}
