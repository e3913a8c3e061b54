package io.limitgate.core.rules;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bound on a running total. Rules are told apart by identity, which is quick to hash. */
public final class LimitRule implements Rule {
    private final Reason reason;
    private final Measure measure;
    private final Direction direction;
    private final List<Level> levels;
    private final Enforcement enforcement;
    private final @Nullable Allowance allowance;
    private final boolean isFloorOfRange;

    /** The first level whose phase holds is in force. */
    public LimitRule(Reason reason, Measure measure, Direction direction, List<Level> levels, Enforcement enforcement) {
        this(reason, measure, direction, levels, enforcement, null, false);
    }

    /** A rule with a floor and a cap is two of these, with one id. */
    public LimitRule(
            Reason reason,
            Measure measure,
            Direction direction,
            List<Level> levels,
            Enforcement enforcement,
            @Nullable Allowance allowance,
            boolean isFloorOfRange) {
        this.allowance = allowance;
        this.isFloorOfRange = isFloorOfRange;
        this.reason = reason;
        this.measure = measure;
        this.direction = direction;
        this.levels = levels;
        this.enforcement = enforcement;
    }

    @Override
    public Reason reason() {
        return reason;
    }

    public Measure measure() {
        return measure;
    }

    public Direction direction() {
        return direction;
    }

    public Enforcement enforcement() {
        return enforcement;
    }

    public @Nullable Allowance allowance() {
        return allowance;
    }

    /** Returns its id, marked if it is the floor of a range, as a fill pushes only one end. */
    public String idOfBound() {
        return isFloorOfRange ? id() + " min" : id();
    }

    public boolean isTestedAtClose() {
        return measure.standsAtClose() && enforcement.atClose() != Enforcement.AtClose.NONE;
    }

    /** Returns the rule as it binds a main pocket, which has these holdings. A limit across funds still sees them all. */
    public LimitRule onMainPocket(Condition holdings) {
        if (measure.scope() != Scope.FUND) {
            return this;
        }
        UnaryOperator<Amount> narrow =
                amount -> (holdings.equals(Condition.ALWAYS) ? amount : amount.within(holdings)).withoutPocketCash();
        Amount whileHolding = measure.whileHolding();
        Measure narrowed = new Measure(
                measure.scope(),
                measure.counts(),
                narrow.apply(measure.top()),
                measure.per(),
                measure.base() instanceof Base.Sum sum
                        ? new Base.Sum(narrow.apply(sum.amount()), sum.perGroup())
                        : measure.base(),
                measure.unit(),
                whileHolding == null ? null : narrow.apply(whileHolding));
        return new LimitRule(reason, narrowed, direction, levels, enforcement, allowance, isFloorOfRange);
    }

    /** Whether the calendar can change it. */
    public boolean varies() {
        return enforcement.rampUp() != null || !levels.get(0).phase().equals(Condition.ALWAYS);
    }

    /** The level for the subject's fund and day, or null while the limit rests. */
    public @Nullable Level level(Subject subject) {
        for (Level level : levels) {
            Truth holds = level.phase().test(subject);
            if (holds == Truth.YES || holds == Truth.UNKNOWN) {
                return holds == Truth.YES ? level : level.lacking(subject.missing);
            }
        }
        return null;
    }

    public boolean inRampUp(Fund fund, Day day) {
        Period rampUp = enforcement.rampUp();
        return rampUp != null
                && fund.effectiveDate() != Dates.NONE
                && day.date() < rampUp.after(fund.effectiveDate(), day.calendar());
    }

    /** Whether two packs state the same limit, maybe under different clauses. */
    public boolean sameAs(LimitRule other) {
        return this == other
                || (id().equals(other.id())
                        && direction == other.direction
                        && measure.equals(other.measure)
                        && levels.equals(other.levels)
                        && enforcement.equals(other.enforcement)
                        && Objects.equals(allowance, other.allowance));
    }

    @Override
    public Stream<Condition> conditions() {
        return Stream.concat(
                Stream.concat(
                        measure.sets(),
                        Stream.of(measure.counts(), enforcement.onlyFor(), enforcement.whileExceeded())),
                levels.stream().map(Level::phase));
    }

    @Override
    public String inWords() {
        StringBuilder words = new StringBuilder(
                enforcement.form() == Enforcement.Form.RATIO
                        ? ratioInWords()
                        : measure.top().inWords());
        words.setCharAt(0, Character.toUpperCase(words.charAt(0)));
        words.append(". An order that breaks this ")
                .append(enforcement.action().inWords())
                .append(
                        enforcement.onlyFor().equals(Condition.ALWAYS)
                                ? ""
                                : " if " + enforcement.onlyFor().inWords())
                .append('.');
        if (!enforcement.whileExceeded().equals(Condition.NEVER)) {
            words.append(" While it is exceeded, so is any order where "
                    + enforcement.whileExceeded().inWords() + ".");
        }
        if (isTestedAtClose()) {
            words.append(
                    enforcement.atClose() == Enforcement.AtClose.WARN
                            ? " The close only warns of it."
                            : " A passive breach " + enforcement.cure().inWords() + ".");
        }
        if (enforcement.rampUp() != null) {
            words.append(" It only warns in the fund's first ")
                    .append(enforcement.rampUp())
                    .append('.');
        }
        return words.toString();
    }

    private String ratioInWords() {
        StringBuilder words = new StringBuilder();
        if (measure.scope() != Scope.FUND) {
            words.append("across the manager's portfolios")
                    .append(measure.scope() == Scope.PAIR ? " at this custodian" : "");
            words.append(
                    measure.counts().equals(Condition.ALWAYS)
                            ? ", "
                            : " (" + measure.counts().inWords() + "), ");
        }
        if (!measure.per().isNone()) {
            words.append("for each ").append(measure.per().inWords()).append(", ");
        }
        words.append(measure.top().inWords())
                .append(" must be ")
                .append(direction.inWords())
                .append(' ');
        words.append(levels.stream().map(LimitRule::levelInWords).collect(Collectors.joining(", ")));
        if (measure.base() instanceof Base.Sum sum && measure.unit() == Unit.PERCENT) {
            words.append(" of ").append(sum.amount().inWords()).append(sum.perGroup() ? " in that group" : "");
        } else if (measure.base() instanceof Base.OfCompany company) {
            words.append(" of the company's own ").append(company.column());
        } else if (measure.base() instanceof Base.Figure figure) {
            words.append(" of its ").append(figure.column());
        }
        words.append(allowance == null ? "" : ", plus " + allowance.inWords());
        Amount whileHolding = measure.whileHolding();
        return words + (whileHolding == null ? "" : ", while the fund has any of " + whileHolding.inWords());
    }

    private static String levelInWords(Level level) {
        return level.text()
                + (level.phaseName().isEmpty() ? "" : " (" + level.phaseName() + ")")
                + (level.warnAt() == null ? "" : " (warning at " + level.warnAtText() + ")");
    }
}
