package io.limitgate.core.packs;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.Cure;
import io.limitgate.core.rules.Enforcement;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.Level;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Measure;
import io.limitgate.core.rules.Scope;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles a rule that bounds a measure. */
final class LimitCompiler {
    static final List<String> BOUNDS = Names.all(Direction.class);

    private static final List<String> PROHIBITION_KEYS = List.of("action", "cure", "at_close");
    private static final List<String> RATIO_KEYS = List.of(
            "less",
            "among",
            "per",
            "over",
            "across",
            "counts",
            "while_holding",
            "warn_at",
            "allocation",
            "only_for",
            "unsettled_sales");
    private static final Cure USUAL_CURE = new Cure(new Period(10, Period.Step.TRADING_DAY), "");
    private static final Period USUAL_RAMP_UP = new Period(6, Period.Step.MONTH);

    private final Columns columns;
    private final ConditionCompiler conditions;
    private final MeasureCompiler measures;
    private final Cure packCure;
    private final Period rampUp;

    LimitCompiler(PackSource source, Columns columns, ConditionCompiler conditions, AmountCompiler amounts) {
        this.columns = columns;
        this.conditions = conditions;
        measures = new MeasureCompiler(source, columns, conditions, amounts);
        Node.Mapping settings = new Node.Mapping(source.own().place(), source.settings());
        packCure = settings.read("cure", Cure::read, USUAL_CURE);
        rampUp = settings.read("ramp_up", CellTestCompiler::period, USUAL_RAMP_UP);
    }

    LimitRule compile(Node.Mapping rule, String key, Reason reason) {
        List<String> keys = new ArrayList<>(PackCompiler.RULE_KEYS);
        keys.add(key);
        keys.addAll(PROHIBITION_KEYS);
        if (key.equals("only") || key.equals("forbid")) {
            Measure measure = measures.prohibition(rule.allowOnly(keys), key);
            Enforcement.Form form = key.equals("only") ? Enforcement.Form.SCOPE : Enforcement.Form.PROHIBITION;
            List<Level> none = List.of(new Level("", Condition.ALWAYS, Ratio.ZERO, "", null, ""));
            return new LimitRule(reason, measure, Direction.MAX, none, enforcement(rule, form, measure));
        }
        keys.addAll(RATIO_KEYS);
        keys.addAll(BOUNDS);
        Measure measure = measures.ratio(rule.allowOnly(keys), key);
        String bound = rule.oneOf(BOUNDS);
        if (bound == null) {
            throw rule.fault("the rule needs one of " + String.join(", ", BOUNDS));
        }
        Direction direction = requireNonNull(Names.find(Direction.class, bound));
        if (direction.isFloor() ? !measure.standsAtClose() : measure.top().lessUncoveredMargin()) {
            throw rule.get(bound).fault(bound + " does not go with what this rule measures");
        }
        return new LimitRule(
                reason,
                measure,
                direction,
                levels(rule, bound, direction, measure.unit()),
                enforcement(rule, Enforcement.Form.RATIO, measure));
    }

    private List<Level> levels(Node.Mapping rule, String bound, Direction direction, Unit unit) {
        Node warnAt = rule.find("warn_at");
        if (!(rule.get(bound) instanceof Node.Mapping byPhase)) {
            return List.of(level("", Condition.ALWAYS, rule.get(bound), warnAt, direction, unit));
        }
        if (byPhase.entries().isEmpty()) {
            throw byPhase.fault(bound + " needs a figure for at least one phase");
        }
        if (warnAt instanceof Node.Mapping warnings) {
            warnings.allowOnly(byPhase.entries().keySet());
        }
        List<Level> levels = new ArrayList<>();
        byPhase.entries()
                .forEach((phase, figure) -> levels.add(level(
                        phase,
                        conditions.phase(phase, figure),
                        figure,
                        warnAt instanceof Node.Mapping warnings ? warnings.find(phase) : warnAt,
                        direction,
                        unit)));
        return List.copyOf(levels);
    }

    private static Level level(
            String name, Condition phase, Node figure, @Nullable Node warnAt, Direction direction, Unit unit) {
        Ratio ratio = figure(figure, unit);
        if (warnAt == null) {
            return new Level(name, phase, ratio, figure.text(), null, "");
        }
        Ratio early = figure(warnAt, unit);
        if (early.compare(ratio) * (direction.isFloor() ? -1 : 1) > 0) {
            throw warnAt.fault("warn_at " + warnAt.text() + " lies beyond the limit, " + figure.text());
        }
        return new Level(name, phase, ratio, figure.text(), early, warnAt.text());
    }

    private static Ratio figure(Node node, Unit unit) {
        if (unit == Unit.PERCENT) {
            return CellTestCompiler.percent(node);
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

    private Enforcement enforcement(Node.Mapping rule, Enforcement.Form form, Measure measure) {
        Cure cure = rule.read("cure", Cure::read, packCure);
        if (!cure.fromColumn().isEmpty()) {
            columns.check(cure.fromColumn(), rule);
            if (!measure.per().equals(Grouping.BY_SECURITY)) {
                throw rule.fault("a cure period that runs from " + cure.fromColumn() + " needs 'per: security'");
            }
        }
        boolean allocation = rule.read("allocation", Node::flag, false);
        if (allocation && measure.scope() != Scope.FUND) {
            throw rule.get("allocation").fault("an allocation rule belongs to one fund");
        }
        if (rule.has("unsettled_sales")
                && !(measure.top().lessUncoveredMargin() && measure.per().isNone())) {
            throw rule.get("unsettled_sales")
                    .fault("unsettled_sales goes only with a floor on free_cash that has no 'per'");
        }
        return new Enforcement(
                form,
                rule.read("action", node -> node.choice(Action.class), Action.REJECT),
                cure,
                allocation ? rampUp : null,
                rule.read("at_close", node -> node.choice(Enforcement.AtClose.class), Enforcement.AtClose.BREACH),
                rule.has("unsettled_sales") ? rule.get("unsettled_sales").choice(Enforcement.AtClose.class) : null,
                rule.read("only_for", node -> measures.kindsOfOrder(node, "only_for"), Condition.ALWAYS));
    }
}
