package io.limitgate.core.book;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Text;
import java.util.List;
import java.util.Map;

/**
 * A portfolio, as the book describes it.
 *
 * @param columns its row of the funds table
 */
public record Fund(
        int index,
        Text code,
        String manager,
        String custodian,
        FundKind kind,
        List<String> packs,
        int effectiveDate,
        Cell tags,
        Map<String, String> columns,
        Map<String, NamedList> lists,
        List<OpenPeriod> openPeriods) {

    /** Both days are included. */
    public record OpenPeriod(int from, int to) {}

    public NamedList list(String name) {
        return lists.getOrDefault(name, NamedList.EMPTY);
    }

    public String column(String name) {
        return columns.getOrDefault(name, "");
    }

    /** The first day of the open period that runs on this date or comes next, or {@link Dates#NONE}. */
    public int nextOpening(int date) {
        for (int i = 0; i < openPeriods.size(); i++) {
            if (openPeriods.get(i).to() >= date) {
                return openPeriods.get(i).from();
            }
        }
        return Dates.NONE;
    }
}
