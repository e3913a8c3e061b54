package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the readers of .xls and .xlsx gather: the formats of cells, and each sheet's rows. */
final class Workbook {
    private final String source;
    private final Map<Integer, NumberFormat> formats = new HashMap<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private final List<Grid> grids = new ArrayList<>();
    private boolean countsFrom1904;
    private long characters;

    Workbook(String source) {
        this.source = source;
    }

    String source() {
        return source;
    }

    void countFrom1904() {
        countsFrom1904 = true;
    }

    void addFormat(int id, String code) {
        formats.put(id, NumberFormat.parse(code));
        charge(code.length() + 1_000);
    }

    void addStyle(int format) {
        formatOfStyle.add(format);
        charge(16);
    }

    /** Messages name the sheet only if the workbook has several. */
    Grid addSheet(String name, boolean isOneOfSeveral) {
        Grid grid = new Grid(isOneOfSeveral ? source + "[" + name + "]" : source, name, this::charge);
        grids.add(grid);
        return grid;
    }

    /** Returns a number as its style shows it. */
    String shown(double number, int style) {
        int format = style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
        return formats.computeIfAbsent(format, NumberFormat::builtIn).shown(number, countsFrom1904);
    }

    /** A small workbook can repeat one long text in every cell, so what is kept has a bound of its own. */
    void charge(int more) {
        characters += more;
        if (characters > Sheet.MAX_BYTES) {
            throw new Refusal(source + ": holds more than the " + (Sheet.MAX_BYTES >> 20)
                    + " MiB of cells that a table may have");
        }
    }

    List<Sheet> sheets() {
        return grids.stream().map(grid -> grid.sheet(countsFrom1904)).toList();
    }
}
