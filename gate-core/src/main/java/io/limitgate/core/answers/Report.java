package io.limitgate.core.answers;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named values in order, for answers off the order path. A value is text, a number, a flag, a report or a list. */
public final class Report {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    public Report with(String name, @Nullable Object value) {
        values.put(
                name,
                value instanceof Text
                        ? value.toString()
                        : value instanceof Enum<?> constant ? Names.of(constant) : value);
        return this;
    }

    /** Leaves the name out where there is nothing to say. */
    public Report withAny(String name, @Nullable Object value) {
        return value == null || value.toString().isEmpty() ? this : with(name, value);
    }

    /** Adds what names a rule to a person. */
    public Report withRule(Reason reason) {
        return with("rule", reason.rule())
                .with("clause", reason.clause())
                .with("title", reason.title().en())
                .with("title_zh", reason.title().zh());
    }

    /** Adds a warning that has no figures. */
    public Report withWarning(Reason reason, Text group) {
        return withRule(reason)
                .with("group", group)
                .with("detail", reason.detail().en())
                .with("detail_zh", reason.detail().zh());
    }

    public Map<String, @Nullable Object> values() {
        return values;
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
