package io.limitgate.core.packs;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.rules.Level;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the figures of one bound, by phase and with their early warnings.
 *
 * @param signed whether a percentage may be below zero
 */
record LevelCompiler(ConditionCompiler conditions, Direction direction, Unit unit, boolean signed) {
    /** Takes the other end of a range, if the rule has one. */
    List<Level> levels(Node.Mapping rule, String bound, @Nullable Node opposite) {
        Node warnAt = rule.find("warn_at");
        if (!(rule.get(bound) instanceof Node.Mapping byPhase)) {
            return List.of(level(
                    "", Condition.ALWAYS, rule.get(bound), warnAt, opposite instanceof Node.Mapping ? null : opposite));
        }
        if (byPhase.entries().isEmpty()) {
            throw byPhase.fault(bound + " needs a figure for at least one phase");
        }
        if (warnAt instanceof Node.Mapping warnings && opposite == null) {
            warnings.allowOnly(byPhase.entries().keySet());
        }
        List<Level> levels = new ArrayList<>();
        byPhase.entries()
                .forEach((phase, figure) -> levels.add(level(
                        phase,
                        conditions.phase(phase, figure),
                        figure,
                        inPhase(warnAt, phase),
                        inPhase(opposite, phase))));
        return List.copyOf(levels);
    }

    private static @Nullable Node inPhase(@Nullable Node figures, String phase) {
        return figures instanceof Node.Mapping byPhase ? byPhase.find(phase) : figures;
    }

    /** In a range, each early warning belongs to the nearer end. */
    private Level level(String name, Condition phase, Node figure, @Nullable Node warnAt, @Nullable Node opposite) {
        Ratio ratio = figure(figure);
        int outward = direction.isFloor() ? -1 : 1;
        if (opposite != null && figure(opposite).compare(ratio) * outward > 0) {
            throw figure.fault("the floor of this range lies above its cap");
        }
        for (Node warning : warnAt == null ? List.<Node>of() : opposite == null ? List.of(warnAt) : warnAt.items()) {
            Ratio early = figure(warning);
            if (opposite == null || distance(early, ratio) <= distance(early, figure(opposite))) {
                if (early.compare(ratio) * outward > 0) {
                    throw warning.fault("warn_at " + warning.text() + " lies beyond the limit, " + figure.text());
                }
                return new Level(name, phase, ratio, figure.text(), early, warning.text());
            }
        }
        return new Level(name, phase, ratio, figure.text(), null, "");
    }

    private static double distance(Ratio one, Ratio other) {
        return Math.abs(one.approximately() - other.approximately());
    }

    private Ratio figure(Node node) {
        if (unit == Unit.PERCENT) {
            Ratio ratio = signed ? Ratio.percent(node.text()) : null;
            return ratio != null ? ratio : CellTestCompiler.percent(node);
        }
        try {
            return unit == Unit.AVERAGE
                    ? Ratio.of(BigDecimal.valueOf(Fixed.parse(node.text(), Fixed.PRICE_DECIMALS), Fixed.PRICE_DECIMALS))
                    : new Ratio(Fixed.parse(node.text(), Fixed.AMOUNT_DECIMALS), 1);
        } catch (NumberFormatException bad) {
            String hint = node.text().endsWith("%") && unit != Unit.AVERAGE ? "; a percentage needs 'over'" : "";
            throw node.fault(Names.quote(node.text()) + " " + bad.getMessage() + hint);
        }
    }
}
