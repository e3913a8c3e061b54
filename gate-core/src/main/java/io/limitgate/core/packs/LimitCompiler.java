package io.limitgate.core.packs;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.Allowance;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.Cure;
import io.limitgate.core.rules.Enforcement;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.Level;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Measure;
import io.limitgate.core.rules.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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
            "unsettled_sales",
            "at",
            "within_group",
            "allowance",
            "while_exceeded");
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

    /** A rule with a floor and a cap gives two limits. */
    List<LimitRule> compile(Node.Mapping rule, String key, Reason reason) {
        List<String> keys = new ArrayList<>(PackCompiler.RULE_KEYS);
        keys.add(key);
        keys.addAll(PROHIBITION_KEYS);
        if (key.equals("only") || key.equals("forbid")) {
            Measure measure = measures.prohibition(rule.allowOnly(keys), key);
            Enforcement.Form form = key.equals("only") ? Enforcement.Form.SCOPE : Enforcement.Form.PROHIBITION;
            List<Level> none = List.of(new Level("", Condition.ALWAYS, Ratio.ZERO, "", null, ""));
            return List.of(new LimitRule(reason, measure, Direction.MAX, none, enforcement(rule, form, measure)));
        }
        keys.addAll(RATIO_KEYS);
        keys.addAll(BOUNDS);
        Measure measure = measures.ratio(rule.allowOnly(keys), key);
        List<String> bounds = Stream.of(List.of("min", "above"), List.of("max", "below"))
                .flatMap(side -> Stream.ofNullable(rule.oneOf(side)))
                .toList();
        if (bounds.isEmpty()) {
            throw rule.fault("the rule needs one of " + String.join(", ", BOUNDS));
        }
        Enforcement enforcement = enforcement(rule, Enforcement.Form.RATIO, measure);
        List<LimitRule> limits = new ArrayList<>();
        for (String bound : bounds) {
            Direction direction = requireNonNull(Names.find(Direction.class, bound));
            if (direction.isFloor() ? !measure.standsAtClose() : measure.top().lessUncoveredMargin()) {
                throw rule.get(bound).fault(bound + " does not go with what this rule measures");
            }
            Node opposite = bounds.size() == 1 ? null : rule.get(bounds.get(1 - bounds.indexOf(bound)));
            limits.add(new LimitRule(
                    reason,
                    measure,
                    direction,
                    new LevelCompiler(conditions, direction, measure.unit(), key.equals("revaluation_of"))
                            .levels(rule, bound, opposite),
                    enforcement,
                    rule.has("allowance") ? allowance(rule.get("allowance"), measure, direction) : null,
                    opposite != null && direction.isFloor()));
        }
        return limits;
    }

    /** An allowance changes which group is the tightest, so the bottom must be one that no order moves. */
    private Allowance allowance(Node node, Measure measure, Direction direction) {
        boolean steady = measure.unit() == Unit.PERCENT
                && (!(measure.base() instanceof Base.Sum sum) || sum.amount().isUnmovedByOrders());
        if (direction.isFloor()
                || measure.per().isNone()
                || !steady
                || (node instanceof Node.Mapping && measure.scope() != Scope.FUND)) {
            throw node.fault(
                    "an allowance goes with a cap that has 'per', and is over NAV or a column; a list's only with one fund's");
        }
        return node instanceof Node.Mapping list
                ? new Allowance(list.allowOnly(List.of("list")).get("list").text(), true)
                : new Allowance(columns.figure(node), false);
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
                rule.read("only_for", node -> measures.kindsOfOrder(node, "only_for"), Condition.ALWAYS),
                rule.read("while_exceeded", node -> measures.kindsOfOrder(node, "while_exceeded"), Condition.NEVER));
    }
}
