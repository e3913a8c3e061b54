package io.limitgate.core.reports;

import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Limit;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.totals.Groups;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The figures of a book that its packs can use, and that look like a slip which gives a limit more room. */
public final class Doubts {
    /**
     * Rows of one issuer or one parent fund that have the same figure in a column which a limit adds up.
     *
     * @param group the issuer or the fund
     */
    public record EqualFigures(String group, String column, Set<String> securities, Set<String> rules) {
        public String inWords() {
            return "Warning: " + String.join(", ", securities) + " of " + group + " have the same " + column
                    + ", which " + String.join(", ", rules)
                    + " adds up; if it is the figure of the whole, give each row its own part";
        }

        public Report report() {
            return new Report()
                    .with("group", group)
                    .with("column", column)
                    .with("securities", securities)
                    .with("rules", rules);
        }
    }

    private Doubts() {}

    public static List<EqualFigures> of(Exposure exposure) {
        Map<String, EqualFigures> found = new TreeMap<>();
        exposure.holders().stream()
                .flatMap(holder -> holder.limits().stream())
                .map(Limit::rule)
                .distinct()
                .forEach(rule -> {
                    if (rule.measure().base() instanceof Base.Figure figure) {
                        rowsByFigure(exposure.book(), rule.measure().per(), figure)
                                .forEach((key, securities) -> {
                                    if (securities.size() > 1) {
                                        EqualFigures doubt = found.computeIfAbsent(
                                                key.get(0) + "\n" + figure.column(),
                                                each -> new EqualFigures(
                                                        key.get(0), figure.column(), new TreeSet<>(), new TreeSet<>()));
                                        doubt.securities().addAll(securities);
                                        doubt.rules().add(rule.id());
                                    }
                                });
                    }
                });
        return List.copyOf(found.values());
    }

    /** Returns the codes of securities by their group and their figure. Tranches of one originator may well be equal. */
    private static Map<List<String>, List<String>> rowsByFigure(Book book, Grouping per, Base.Figure figure) {
        Map<List<String>, List<String>> rows = new HashMap<>();
        Subject subject = new Subject(book);
        for (Security security : book.securities().all()) {
            subject.security = security;
            String column = per.column(subject);
            String group = Groups.nameOf(column, subject);
            long amount = security.cell(figure.column()).scaled(Fixed.AMOUNT_DECIMALS);
            if (List.of("issuer", Grouping.PARENT_FUND).contains(column)
                    && !group.isEmpty()
                    && amount > 0
                    && figure.set().test(subject) != Truth.NO) {
                rows.computeIfAbsent(List.of(group, String.valueOf(amount)), key -> new ArrayList<>())
                        .add(security.code().toString());
            }
        }
        return rows;
    }
}
