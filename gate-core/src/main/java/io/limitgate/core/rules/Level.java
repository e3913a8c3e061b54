package io.limitgate.core.rules;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.money.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * A limit's figure while a phase lasts.
 *
 * @param text the figure as the pack writes it
 * @param missing a column that the fund lacks, so that its phase and so its figure are not known; or null
 */
public record Level(
        String phaseName,
        Condition phase,
        Ratio ratio,
        String text,
        @Nullable Ratio warnAt,
        String warnAtText,
        @Nullable String missing) {
    public Level(
            String phaseName, Condition phase, Ratio ratio, String text, @Nullable Ratio warnAt, String warnAtText) {
        this(phaseName, phase, ratio, text, warnAt, warnAtText, null);
    }

    /** Levels are told apart by their names. */
    Level lacking(String column) {
        return new Level(phaseName + "?" + column, phase, ratio, text, warnAt, warnAtText, column);
    }
}
