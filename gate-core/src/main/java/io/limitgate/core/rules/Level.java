package io.limitgate.core.rules;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.money.Ratio;
import org.jspecify.annotations.Nullable;

/**
 * A limit's figure while a phase lasts.
 *
 * @param text the figure as the pack writes it
 */
public record Level(
        String phaseName,
        Condition phase,
        Ratio ratio,
        String text,
        @Nullable Ratio warnAt,
        String warnAtText) {}
