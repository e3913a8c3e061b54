package io.limitgate.server.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.input.Names;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints tables for people. */
final class Terminal {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    /** Columns that only a program needs. */
    private static final Set<String> UNSHOWN =
            Set.of("unit", "scope", "standing", "used", "provisional", "histogram", "in_words");

    /** The fields that stand for an object inside a cell. */
    private static final List<String> SUMMARY = Names.split(
            "type;result;id;rule;group;with_working;fund;side;quantity;security;class;unit_nav;date;balance");

    private Terminal() {}

    /** A user's text can neither move the cursor nor start a line of its own. */
    static String plain(String text) {
        return CONTROL.matcher(text).replaceAll("?");
    }

    private static int width(String text) {
        return text.codePoints()
                .map(point -> point >= 0x2E80 && point <= 0xFF60 ? 2 : 1)
                .sum();
    }

    static void table(PrintWriter out, String indent, List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row -> Arrays.setAll(widths, column -> Math.max(widths[column], width(plain(row.get(column))))));
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int column = 0; column < widths.length; column++) {
                String cell = plain(row.get(column));
                line.append(cell).append(" ".repeat(widths[column] - width(cell) + 2));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    /** Prints any report: its single values as lines, and each list as a table. */
    static void report(PrintWriter out, String indent, JsonNode report, boolean chinese) {
        for (Map.Entry<String, JsonNode> field : report.properties()) {
            JsonNode value = field.getValue();
            String label = indent + field.getKey().replace('_', ' ') + ":";
            if (value.isObject()) {
                out.println(label);
                report(out, indent + "  ", value, chinese);
            } else if (value.isArray() && value.path(0).isObject()) {
                out.println(label);
                list(out, indent + "  ", value, chinese);
            } else if (isShown(field.getKey(), report, chinese) && !value.isNull()) {
                out.println(label + " " + (value.isArray() && value.isEmpty() ? "none" : plain(cell(value))));
            }
        }
    }

    static void list(PrintWriter out, String indent, JsonNode items, boolean chinese) {
        Set<String> columns = new LinkedHashSet<>();
        items.forEach(item -> item.properties().stream()
                .filter(field -> isShown(field.getKey(), item, chinese)
                        && !field.getKey().endsWith("_bottom")
                        && !cell(field.getValue()).isEmpty())
                .forEach(field -> columns.add(field.getKey())));
        List<List<String>> rows = new ArrayList<>(List.of(columns.stream()
                .map(column -> column.replace("_zh", "").toUpperCase(Locale.ROOT))
                .toList()));
        items.forEach(item -> rows.add(columns.stream()
                .map(column -> cell(item.path(column))
                        + (column.equals("deadline") && item.path("provisional").asBoolean() ? " (provisional)" : ""))
                .toList()));
        table(out, indent, rows);
    }

    private static boolean isShown(String field, JsonNode among, boolean chinese) {
        return !UNSHOWN.contains(field) && (field.endsWith("_zh") ? chinese : !(chinese && among.has(field + "_zh")));
    }

    private static String cell(JsonNode value) {
        if (value.isArray()) {
            List<String> items = new ArrayList<>();
            value.forEach(item -> items.add(cell(item)));
            return String.join("; ", items);
        }
        if (value.isObject()) {
            String summary = SUMMARY.stream()
                    .map(field -> value.path(field).asText(""))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining(" "));
            return !summary.isEmpty()
                    ? summary
                    : value.propertyStream()
                            .filter(field -> !cell(field.getValue()).matches("|0\\.00"))
                            .map(field -> field.getKey() + " " + cell(field.getValue()))
                            .collect(Collectors.joining(", "));
        }
        return value.asText("");
    }
}
