package io.limitgate.server.files;

import io.limitgate.core.input.Table;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table that was found in a file, with what its reader knows beyond the cells.
 *
 * @param headings each column's heading as the user wrote it
 * @param hiddenLines the table's rows that a spreadsheet does not show
 */
public record FoundTable(Table table, int headerLine, Map<String, String> headings, List<Integer> hiddenLines) {
    private static final Pattern ABOUT_A_COLUMN =
            Pattern.compile("(?m)^([^:\\n]{1,140}+)(:\\d{1,9}: )(\\w{1,40}+) (?!\\()");

    /** Adds the user's own heading wherever a message about this table names a column by the gate's. */
    public String withHeadings(String message) {
        return ABOUT_A_COLUMN.matcher(message).replaceAll(found -> {
            String column = found.group(3);
            return Matcher.quoteReplacement(
                    found.group(1).equals(table.source())
                            ? found.group(1) + found.group(2) + named(column, headings.getOrDefault(column, column))
                                    + " "
                            : found.group());
        });
    }

    /** Says whether any message could gain a heading. */
    boolean hasOtherHeadings() {
        return headings.entrySet().stream()
                .anyMatch(column -> !named(column.getKey(), column.getValue()).equals(column.getKey()));
    }

    static String named(String column, String heading) {
        return Vocabulary.key(heading).equals(Vocabulary.key(column))
                ? column
                : column + " (" + heading.replaceAll("\\s+", " ") + ")";
    }
}
