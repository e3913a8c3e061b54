package io.limitgate.core.reports;

import io.limitgate.core.answers.Report;
import io.limitgate.core.rules.Pack;
import java.util.List;

/** Reports the clauses of a pack's agreement that no rule checks, so that a person does. */
public final class UncheckedClauses {
    private UncheckedClauses() {}

    public static List<Report> of(Pack pack) {
        return pack.unchecked().stream()
                .map(clause -> new Report()
                        .with("pack", pack.name())
                        .with("clause", clause.clause())
                        .with("title", clause.title().en())
                        .with("title_zh", clause.title().zh()))
                .toList();
    }
}
