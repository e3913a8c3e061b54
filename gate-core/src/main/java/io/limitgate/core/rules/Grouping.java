package io.limitgate.core.rules;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import java.util.List;
import java.util.stream.Collectors;

/** How a limit splits holdings into groups: by the column of the first case that a security meets. */
public record Grouping(List<Case> cases) {
    public static final Grouping NONE = new Grouping(List.of());
    public static final Grouping BY_SECURITY = by("security");

    /** The only grouping that balances have too. */
    public static final Grouping BY_SETTLEMENT_CURRENCY = by("settlement_currency");

    /** This stands for a security's parent, or else for its own code. No column can have the name. */
    public static final String PARENT_FUND = "parent fund";

    /** The securities of a set go by a column. */
    public record Case(Condition set, String column) {}

    public static Grouping by(String column) {
        return new Grouping(List.of(new Case(Condition.ALWAYS, column)));
    }

    public boolean isNone() {
        return cases.isEmpty();
    }

    /** The column that groups the subject's security. The last case takes whatever is left. */
    public String column(Subject subject) {
        for (int i = 0; i < cases.size() - 1; i++) {
            if (cases.get(i).set().test(subject) == Truth.YES) {
                return cases.get(i).column();
            }
        }
        return cases.get(cases.size() - 1).column();
    }

    String inWords() {
        return cases.stream()
                .map(each -> each.column()
                        + (each.set().equals(Condition.ALWAYS)
                                ? ""
                                : " for " + each.set().inWords()))
                .collect(Collectors.joining(", otherwise each "));
    }
}
