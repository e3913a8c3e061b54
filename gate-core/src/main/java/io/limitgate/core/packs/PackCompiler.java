package io.limitgate.core.packs;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Facet;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.Amount;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.OrderRule;
import io.limitgate.core.rules.Pack;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.terms.Terms;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compiles one pack. Each mistake is reported with its file, line and cause, and all rules are tried. */
final class PackCompiler {
    static final List<String> RULE_KEYS = List.of("id", "use", "clause", "title", "reason", "source");

    private static final List<String> ORDER_RULE_KEYS =
            List.of("when", "require", "action", "warn_only_when", "without_list");
    private static final int MAX_RULES = 500;
    private static final int MAX_WORDS_LENGTH = 300;
    private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");

    private final PackSource source;
    private final Columns columns;
    private final ConditionCompiler conditions;
    private final AmountCompiler amounts;
    private final LimitCompiler limits;

    PackCompiler(PackSource source, PackIndex index) {
        this.source = source;
        columns = new Columns(source, index.declaredColumns);
        conditions = new ConditionCompiler(source, columns, index);
        amounts = new AmountCompiler(source, conditions);
        limits = new LimitCompiler(source, columns, conditions, amounts);
    }

    /** The pack lacks whatever is noted as a fault. */
    Pack compile(String name, Faults faults) {
        if (source.rules().size() > MAX_RULES) {
            throw source.own().fault("a pack may have " + MAX_RULES + " rules");
        }
        List<Rule> rules = new ArrayList<>();
        source.rules().values().forEach(rule -> faults.attempt(() -> rules.addAll(rule(rule))));
        Map<String, String> glossary = new TreeMap<>();
        conditions.sets().used().forEach((set, condition) -> glossary.put(set, condition.inWords()));
        amounts.amounts().used().forEach((sum, amount) -> glossary.put(sum, amount.inWords()));
        checkNames(faults);
        Terms terms = Terms.read(source::section, faults);
        if (faults.count() > 0) {
            return new Pack(name, Words.of(name, name), List.copyOf(rules), glossary, List.of(), terms);
        }
        List<Reason> unchecked = source.unchecked().stream()
                .map(item -> item.mapping().allowOnly(List.of("clause", "title", "source")))
                .map(item -> Reason.of("", clause(item), words(item.get("title")), Words.NONE))
                .toList();
        Words title = source.own().read("title", PackCompiler::words, Words.of(name, name));
        return new Pack(name, title, List.copyOf(rules), glossary, unchecked, terms);
    }

    /** Returns each name that the rules use, after its section's. It must be asked in the place of {@link #compile}. */
    Set<List<String>> namesUsed() {
        source.rules().values().forEach(this::rule);
        Set<List<String>> used = new HashSet<>(columns.used);
        conditions.sets().used().keySet().forEach(name -> used.add(List.of("sets", name)));
        amounts.amounts().used().keySet().forEach(name -> used.add(List.of("amounts", name)));
        source.rules().forEach((id, rule) -> used.add(List.of("templates", rule.read("use", Node::text, id))));
        return used;
    }

    Condition phase(String name) {
        return conditions.phase(name, source.own());
    }

    /** A name that no rule uses yet is compiled all the same, and none may hide one of the gate's own. */
    private void checkNames(Faults faults) {
        for (String section : List.of("sets", "amounts")) {
            source.section(section)
                    .forEach((name, node) -> faults.attempt(() -> {
                        boolean isSet = section.equals("sets");
                        if (Amount.isReserved(name)
                                || Names.find(SecurityType.class, name) != null
                                || (!isSet && conditions.isSet(name))) {
                            throw node.fault("the name " + Names.quote(name) + " is taken");
                        }
                        Node reference = new Node.Scalar(node.place(), name);
                        if (isSet) {
                            conditions.compile(reference);
                        } else {
                            amounts.compile(reference, Basis.VALUE);
                        }
                    }));
        }
        source.section("phases").forEach((name, node) -> faults.attempt(() -> conditions.phase(name, node)));
    }

    private List<? extends Rule> rule(Node.Mapping rule) {
        String id = rule.get("id").text();
        if (!ID.matcher(id).matches() || BuiltIn.IDS.contains(id)) {
            throw rule.get("id")
                    .fault(Names.quote(id)
                            + (BuiltIn.IDS.contains(id)
                                    ? " is the id of a check that every portfolio has"
                                    : " is not an id of up to 64 letters, digits, dots, dashes and underscores"));
        }
        Reason reason = Reason.of(
                id,
                clause(rule),
                rule.read("title", PackCompiler::words, Words.of(id, id)),
                rule.read("reason", PackCompiler::words, Words.NONE));
        String measure = rule.oneOf(MeasureCompiler.MEASURES);
        if (measure != null) {
            return limits.compile(rule, measure, reason);
        }
        if (!rule.has("when") && !rule.has("require")) {
            throw rule.fault("rule " + Names.quote(id) + " needs when, require, or one of "
                    + String.join(", ", MeasureCompiler.MEASURES));
        }
        rule.allowOnly(
                Stream.concat(RULE_KEYS.stream(), ORDER_RULE_KEYS.stream()).toList());
        return List.of(new OrderRule(
                reason,
                rule.read("when", conditions::compile, Condition.ALWAYS),
                rule.read("require", conditions::compile, Condition.NEVER),
                rule.read("action", node -> node.choice(Action.class), Action.REJECT),
                rule.read(
                        "warn_only_when",
                        node -> conditions.compile(
                                node, EnumSet.of(Facet.SECURITY, Facet.LOT, Facet.FUND), "warn_only_when"),
                        Condition.NEVER),
                rule.read(
                        "without_list",
                        node -> node.choice(OrderRule.WithoutList.class),
                        OrderRule.WithoutList.ENFORCE)));
    }

    private static String clause(Node.Mapping rule) {
        return rule.read("clause", node -> bounded(node, 60), "");
    }

    /** One text serves both languages. */
    private static Words words(Node node) {
        if (node instanceof Node.Mapping both) {
            both.allowOnly(List.of("en", "zh"));
            Node en = both.has("en") ? both.get("en") : both.get("zh");
            return Words.of(
                    bounded(en, MAX_WORDS_LENGTH), bounded(both.has("zh") ? both.get("zh") : en, MAX_WORDS_LENGTH));
        }
        return Words.of(bounded(node, MAX_WORDS_LENGTH), node.text());
    }

    private static String bounded(Node node, int characters) {
        if (node.text().length() > characters) {
            throw node.fault("this text is longer than " + characters + " characters");
        }
        return node.text();
    }
}
