package io.limitgate.core.totals;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Text;
import io.limitgate.core.rules.Allowance;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.Grouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Numbers the groups of every grouping in use, and keeps their reference figures. */
public final class Groups {
    /** The group of a security that lacks the column. */
    public static final int NONE = -1;

    private final List<Grouping> groupings = new ArrayList<>();
    private final List<Map<String, Map<String, Integer>>> numbers = new ArrayList<>();
    /** Arrays, as a list would read each name to check its type, and a rejection need not read it at all. */
    private Text[][] names = new Text[0][];

    private final List<List<String>> columns = new ArrayList<>();
    private final Map<FigureKey, Figure> figures = new LinkedHashMap<>();

    private record FigureKey(Object source, Grouping per) {}

    public int grouping(Grouping grouping) {
        if (!groupings.contains(grouping)) {
            groupings.add(grouping);
            numbers.add(new HashMap<>());
            names = Arrays.copyOf(names, groupings.size());
            names[names.length - 1] = new Text[1];
            columns.add(new ArrayList<>());
        }
        return groupings.indexOf(grouping);
    }

    public Figure figure(Base.Figure base, Grouping per) {
        return figures.computeIfAbsent(new FigureKey(base, per), key -> new Figure(base, grouping(per)));
    }

    public Figure figure(Base.OfCompany base, Grouping per) {
        return figures.computeIfAbsent(new FigureKey(base, per), key -> new Figure(base, per, grouping(per)));
    }

    public Figure figure(Allowance allowance, Grouping per) {
        return figures.computeIfAbsent(new FigureKey(allowance, per), key -> new Figure(allowance, grouping(per)));
    }

    Collection<Figure> figures() {
        return figures.values();
    }

    int groupingCount() {
        return groupings.size();
    }

    public String column(int grouping, Subject subject) {
        return groupings.get(grouping).column(subject);
    }

    /** The group of the subject's security. */
    int of(int grouping, Subject subject) {
        String column = column(grouping, subject);
        String name = nameOf(column, subject);
        return name.isEmpty() ? NONE : number(grouping, column, name);
    }

    /** Returns the name of the group that a column puts the subject's security in, or the empty text. */
    public static String nameOf(String column, Subject subject) {
        Security security = requireNonNull(subject.security);
        if (!column.equals(Grouping.PARENT_FUND)) {
            return security.cell(column).text();
        }
        String parent = security.cell(Security.PARENT).text();
        Security listed =
                parent.isEmpty() ? security : subject.book.securities().find(Code.of(parent));
        return listed == null ? parent : listed.code().toString();
    }

    private static boolean namesSecurities(String column) {
        return column.equals("security") || column.equals(Grouping.PARENT_FUND);
    }

    /** Groups of different columns merge by name, as a company does that is issuer and originator. One of a security merges with none. */
    public int number(int grouping, String givenColumn, String value) {
        String column = givenColumn;
        for (Grouping.Case each : namesSecurities(column)
                ? List.<Grouping.Case>of()
                : groupings.get(grouping).cases()) {
            column = namesSecurities(each.column()) ? column : each.column();
        }
        Map<String, Integer> known = numbers.get(grouping).computeIfAbsent(column, each -> new HashMap<>());
        Integer number = known.get(value);
        if (number == null) {
            number = count(grouping);
            known.put(value, number);
            if (number == names[grouping].length) {
                names[grouping] = Arrays.copyOf(names[grouping], number * 2);
            }
            names[grouping][number] = new Text(value);
            columns.get(grouping).add(column);
        }
        return number;
    }

    public int count(int grouping) {
        return columns.get(grouping).size();
    }

    public Text name(int grouping, int group) {
        return grouping == Total.WHOLE || group == NONE ? Text.EMPTY : names[grouping][group];
    }

    public String columnOf(int grouping, int group) {
        return grouping == Total.WHOLE ? "" : columns.get(grouping).get(group);
    }
}
