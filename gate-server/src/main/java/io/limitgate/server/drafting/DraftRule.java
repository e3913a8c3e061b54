package io.limitgate.server.drafting;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rule of the draft, made of the provisions of one item that measure the same thing. */
final class DraftRule {
    final Item item;
    final Provision provision;

    /** It is {@code min}, {@code max} or empty. */
    final String bound;

    final Map<String, String> keys = new LinkedHashMap<>();

    /** Its figure in each phase in which it binds. */
    final Map<String, String> figures = new TreeMap<>();

    final Set<String> sources = new LinkedHashSet<>();
    final Phrases.@Nullable Usual usual;
    String id = "";

    DraftRule(Item item, Provision provision, String bound, Phrases phrases) {
        this.item = item;
        this.provision = provision;
        this.bound = bound;
        usual = phrases.usual(provision.shape(bound));
        if (provision.fixed.isEmpty()) {
            addMeasure(phrases);
        }
        if (usual != null) {
            usual.keys().forEach((key, value) -> keys.put(key, value.replace(Phrases.Usual.FIGURE, provision.figure)));
        }
    }

    private void addMeasure(Phrases phrases) {
        if (!provision.across.isEmpty()) {
            keys.put("across", provision.across);
            keys.put(
                    "counts",
                    provision.exemptFunds.isEmpty()
                            ? provision.funds
                            : "{ is: " + provision.funds + ", not: { fund_tags: " + provision.exemptFunds + " } }");
        }
        Map<String, String> forms = new HashMap<>(phrases.written);
        forms.putAll(bound.equals("max") ? phrases.writtenInCaps : Map.of());
        keys.put(provision.measure, provision.counted.written(forms));
        if (provision.measure.equals(Provision.AVERAGE)) {
            keys.put("among", Texts.list(phrases.averagedAmong));
        }
        if (!provision.per.isEmpty()) {
            keys.put("per", provision.perIssue ? "{ shares: issuer, otherwise: security }" : provision.per);
        }
        if (!provision.over.isEmpty()) {
            keys.put("over", provision.redefinedOver.isEmpty() ? provision.over : provision.redefinedOver);
        }
        String held = provision.context.whileHolding();
        // A cap on the set itself is met by holding none of it.
        if (!held.isEmpty()
                && !(bound.equals("max")
                        && provision.counted.names().stream()
                                .allMatch(name -> name.equals(held) || phrases.takesIn(held, name)))) {
            keys.put("while_holding", held);
        }
        if (provision.across.isEmpty()
                && provision.per.isEmpty()
                && provision.standsAtClose()
                && provision.over.matches("total_assets|non_cash_assets")) {
            keys.put("allocation", "true");
        }
    }

    /** Where two provisions bind in one phase, the tighter figure stands. */
    void add(Provision another, Collection<String> phases) {
        sources.add(another.source);
        String figure = another.bounds.getOrDefault(bound, "");
        phases.forEach(phase -> figures.merge(
                phase,
                figure,
                (one, other) -> bound.isEmpty() || (number(one).compareTo(number(other)) < 0) == bound.equals("max")
                        ? one
                        : other));
    }

    static BigDecimal number(String figure) {
        return new BigDecimal(figure.replace("%", ""));
    }

    boolean measuresAs(DraftRule other) {
        return keys.equals(other.keys)
                && bound.equals(other.bound)
                && provision.shape(bound).equals(other.provision.shape(bound));
    }

    String preferredId() {
        String prefix = provision.across.isEmpty() ? "" : provision.across + "-";
        if (usual != null) {
            return prefix + usual.id();
        }
        String names =
                Stream.of(provision.counted.shape().split("\\+")).limit(2).collect(Collectors.joining("-"));
        String words = provision.measure.equals(Provision.FORBID)
                ? "no-" + names
                : prefix
                        + (provision.per.isEmpty() ? "" : "one-")
                        + names
                        + (provision.over.isEmpty() ? "" : "-of-" + provision.over);
        String id = words.replaceAll("[^a-z0-9]+", "-").replaceAll("-$", "");
        return id.substring(0, Math.min(id.length(), 40)) + (bound.isEmpty() ? "" : "-" + bound);
    }
}
