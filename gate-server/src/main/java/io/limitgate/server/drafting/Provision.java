package io.limitgate.server.drafting;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One limit, ban or fixed rule, as a sentence states it. Later words of its item may still change it. */
final class Provision {
    static final String VALUE = "value_of";
    static final String AVERAGE = "average_of";
    static final String FORBID = "forbid";

    final String source;
    Context context;

    /** It is empty for a rule that is known by its shape alone. */
    String measure = VALUE;

    Holdings counted = new Holdings(List.of(), List.of());
    String across = "";
    String funds = "";
    String exemptFunds = "";
    String per = "";
    String over = "";

    /** What the text says elsewhere that its denominator means, or empty. */
    String redefinedOver = "";

    /** Whether a company's securities other than its shares are each measured against their own issue. */
    boolean perIssue;

    /** Each figure, after {@code min} or {@code max}. */
    final Map<String, String> bounds = new TreeMap<>(Comparator.reverseOrder());

    /** The set whose limits it borrows, or empty. */
    String boundsOf = "";

    /** These are the shape and figure of a rule that has no measure. */
    String fixed = "";

    String figure = "";
    String cure = "";

    Provision(String source, Context context) {
        this.source = source;
        this.context = context;
    }

    /** Returns a provision of the same thing with other bounds. */
    Provision withBoundsOf(Provision other) {
        Provision copy = new Provision(source, context.in(other.context.phases()));
        copy.measureAs(this);
        copy.over = other.over;
        copy.cure = cure;
        copy.bounds.putAll(other.bounds);
        return copy;
    }

    void measureAs(Provision other) {
        measure = other.measure;
        counted = other.counted;
        across = other.across;
        funds = other.funds;
        exemptFunds = other.exemptFunds;
        per = per.isEmpty() ? other.per : per;
    }

    String shape(String bound) {
        if (!fixed.isEmpty()) {
            return fixed;
        }
        return (measure.equals(VALUE) ? "" : measure + " ")
                + counted.shape()
                + part("in", funds)
                + part("per", per)
                + part("over", over)
                + (bound.isEmpty() ? "" : " " + bound);
    }

    private static String part(String key, String value) {
        return value.isEmpty() ? "" : " " + key + " " + value;
    }

    boolean mentions(String name) {
        return measure.equals(name) || over.equals(name) || counted.names().contains(name) || fixed.startsWith(name);
    }

    /** Whether holdings can be in breach of it, so that a cure period means something. */
    boolean standsAtClose() {
        return fixed.isEmpty()
                ? !measure.startsWith("order_") && !measure.equals("opened_today")
                : !counted.terms().isEmpty();
    }
}
