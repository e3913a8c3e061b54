package io.limitgate.core.exposure;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.rules.Level;
import io.limitgate.core.rules.LimitRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule with the figure that it has for one fund today.
 *
 * @param from for an upcoming limit, its first day
 * @param foreseen whether the calendar began or tightened it today
 */
public record InForce(LimitRule rule, Level level, Standing standing, int from, boolean foreseen) {
    /** How far ahead the gate warns of a limit that begins or tightens. */
    static final int TRADING_DAYS_AHEAD = 10;

    /** Only a binding limit stops orders and can be in breach. */
    public enum Standing {
        BINDING,
        RAMP_UP,
        UPCOMING
    }

    /**
     * Adds what a rule means for the subject's fund.
     *
     * @param days yesterday, today, and then the trading days ahead
     */
    static void schedule(LimitRule rule, Subject subject, List<Day> days, List<InForce> into) {
        Day today = days.get(1);
        subject.day = today;
        Level level = rule.level(subject);
        Level binding = binding(rule, subject, today);
        if (level != null) {
            boolean foreseen = rule.varies() && tighter(rule, binding, binding(rule, subject, days.get(0)));
            into.add(new InForce(
                    rule, level, binding == null ? Standing.RAMP_UP : Standing.BINDING, Dates.NONE, foreseen));
        }
        for (int i = 2; rule.varies() && i < days.size(); i++) {
            Level coming = binding(rule, subject, days.get(i));
            if (coming != null && tighter(rule, coming, binding)) {
                if (binding == null && level != null) {
                    // The warning that names the day takes the place of the one for ramp-up.
                    into.remove(into.size() - 1);
                }
                into.add(
                        new InForce(rule, coming, Standing.UPCOMING, days.get(i).date(), false));
                break;
            }
        }
        subject.day = today;
    }

    private static @Nullable Level binding(LimitRule rule, Subject subject, Day day) {
        subject.day = day;
        return rule.inRampUp(requireNonNull(subject.fund), day) ? null : rule.level(subject);
    }

    private static boolean tighter(LimitRule rule, @Nullable Level level, @Nullable Level than) {
        return level != null
                && (than == null
                        || level.ratio().compare(than.ratio())
                                        * (rule.direction().isFloor() ? 1 : -1)
                                > 0);
    }

    boolean sameAs(InForce other) {
        return rule.sameAs(other.rule) && level.equals(other.level) && standing == other.standing && from == other.from;
    }

    /** By identity of the rule and level, which are deep to compare. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InForce that
                && rule == that.rule
                && level.phaseName().equals(that.level.phaseName())
                && standing == that.standing
                && from == that.from
                && foreseen == that.foreseen;
    }

    @Override
    public int hashCode() {
        return rule.hashCode() * 31 + level.phaseName().hashCode();
    }
}
