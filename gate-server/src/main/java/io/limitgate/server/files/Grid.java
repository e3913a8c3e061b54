package io.limitgate.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.core.input.Table;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/** Takes a sheet's cells one at a time. It keeps each row as one text, as a string for each cell takes five times the memory. */
final class Grid {
    private static final String SEPARATOR = "\0";
    private static final int MOST_MERGED_ROWS = 10_000;
    private static final int CHARGE_FOR_A_ROW = 48;

    private final String source;
    private final String name;
    private final IntConsumer charge;
    private final NavigableMap<Integer, byte[]> packed = new TreeMap<>();
    private final NavigableSet<Integer> hidden = new TreeSet<>();
    private List<String> open = new ArrayList<>();
    private int openLine;

    Grid(String source, String name, IntConsumer charge) {
        this.source = source;
        this.name = name;
        this.charge = charge;
    }

    /** Lines count from one, and columns from zero. */
    void put(int line, int column, String cell) {
        String text = Typed.trimmed(cell).replace(SEPARATOR, " ");
        if (text.isEmpty()) {
            return;
        }
        if (column >= Table.MAX_COLUMNS || text.length() > Table.MAX_CELL_LENGTH || packed.size() >= Sheet.MAX_ROWS) {
            throw Sheet.tooLarge(source, line);
        }
        open(line);
        while (open.size() <= column) {
            open.add("");
        }
        open.set(column, text);
    }

    private void open(int line) {
        if (line == openLine) {
            return;
        }
        if (!open.isEmpty()) {
            byte[] row = String.join(SEPARATOR, open).getBytes(UTF_8);
            charge.accept(row.length + CHARGE_FOR_A_ROW);
            packed.put(openLine, row);
        }
        open = packed.containsKey(line) ? new ArrayList<>(cells(packed.get(line))) : new ArrayList<>();
        openLine = line;
    }

    private static List<String> cells(byte[] row) {
        return List.of(new String(row, UTF_8).split(SEPARATOR, -1));
    }

    void hide(int line) {
        charge.accept(CHARGE_FOR_A_ROW);
        hidden.add(line);
    }

    /** A cell that is merged downwards, as a fund's often is over its holdings, holds for each of its rows. */
    void merge(int firstLine, int lastLine, int column) {
        open(0);
        byte[] first = packed.get(firstLine);
        if (first == null || lastLine <= firstLine) {
            return;
        }
        String text = Sheet.cell(new Table.Row(firstLine, cells(first)), column);
        int last = Math.min(lastLine, firstLine + MOST_MERGED_ROWS);
        for (int line : text.isEmpty()
                ? List.<Integer>of()
                : List.copyOf(packed.subMap(firstLine, false, last, true).keySet())) {
            put(line, column, text);
        }
    }

    Sheet sheet(boolean countsFrom1904) {
        open(0);
        hidden.retainAll(packed.keySet());
        int[] lines = packed.keySet().stream().mapToInt(Integer::intValue).toArray();
        List<byte[]> rows = List.copyOf(packed.values());
        packed.clear();
        List<Table.Row> unpacking = new AbstractList<>() {
            @Override
            public Table.Row get(int index) {
                return new Table.Row(lines[index], cells(rows.get(index)));
            }

            @Override
            public int size() {
                return lines.length;
            }
        };
        return new Sheet(source, name, unpacking, false, hidden, countsFrom1904);
    }
}
