package io.limitgate.core.exposure;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.rules.Allowance;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.Term;
import io.limitgate.core.totals.Figure;
import io.limitgate.core.totals.Groups;
import io.limitgate.core.totals.Total;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands out the columns of a layout. */
final class LayoutBuilder {
    private final Groups groups;
    private final Map<Key, Total> totals = new LinkedHashMap<>();
    private final List<Integer> groupings = new ArrayList<>();
    private final Map<Integer, Integer> widths = new HashMap<>();
    private final Map<Integer, Integer> lastFlags = new HashMap<>();

    private record Key(List<Term> terms, Grouping per, Condition counts) {}

    LayoutBuilder(Groups groups) {
        this.groups = groups;
    }

    Total total(List<Term> terms, Grouping per, Condition counts) {
        int index = totals.size();
        return totals.computeIfAbsent(new Key(terms, per, counts), key -> {
            int grouping = per.isNone() ? Total.WHOLE : groups.grouping(per);
            if (grouping != Total.WHOLE && !groupings.contains(grouping)) {
                groupings.add(grouping);
            }
            int table = grouping == Total.WHOLE ? Total.WHOLE : groupings.indexOf(grouping);
            return new Total(index, table, column(table), grouping, terms, counts);
        });
    }

    /** Returns null unless the base is a reference figure. */
    @Nullable
    Figure figure(Base base, Grouping per) {
        if (base instanceof Base.OfCompany company) {
            return groups.figure(company, per);
        }
        return base instanceof Base.Figure column ? groups.figure(column, per) : null;
    }

    /** Returns null unless there is an allowance, and a column gives it. */
    @Nullable
    Figure allowances(@Nullable Allowance allowance, Grouping per) {
        return allowance == null || allowance.isList() ? null : groups.figure(allowance, per);
    }

    int column(int table) {
        int column = width(table);
        widths.put(table, column + 1);
        return column;
    }

    /** One bit of a row, counted from the row's start. */
    int flag(int table) {
        Integer last = lastFlags.get(table);
        int flag = last == null || (last + 1) % Long.SIZE == 0 ? column(table) * Long.SIZE : last + 1;
        lastFlags.put(table, flag);
        return flag;
    }

    /** Column 0 is the key's. */
    int width(int table) {
        return widths.getOrDefault(table, 1);
    }

    List<Total> totals() {
        return List.copyOf(totals.values());
    }

    int[] groupings() {
        return groupings.stream().mapToInt(Integer::intValue).toArray();
    }
}
