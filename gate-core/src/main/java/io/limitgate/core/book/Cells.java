package io.limitgate.core.book;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Makes the rows of cells of one load. Its rows share their columns' names, and equal texts share a cell. */
final class Cells {
    private final Map<String, Cell> byText = new HashMap<>();
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<Cell> row = new ArrayList<>();

    /** One security's cells. Its positions grow only while its load is being read. */
    static final class Row {
        private final Map<String, Integer> positions;
        private final Cell[] cells;

        private Row(Map<String, Integer> positions, Cell[] cells) {
            this.positions = positions;
            this.cells = cells;
        }

        Cell get(String column) {
            Integer position = positions.get(column);
            return position == null || position >= cells.length ? Cell.EMPTY : cells[position];
        }

        /** Leaves out the empty ones. */
        void forEach(BiConsumer<String, Cell> visitor) {
            for (String column : positions.keySet()) {
                if (!get(column).isEmpty()) {
                    visitor.accept(column, get(column));
                }
            }
        }
    }

    void put(String column, String text) {
        if (text.isEmpty()) {
            return;
        }
        int position = positions.computeIfAbsent(column, added -> positions.size());
        if (position == row.size()) {
            row.add(Cell.EMPTY);
        }
        row.set(position, byText.computeIfAbsent(text, Cell::of));
    }

    Row endRow() {
        Row ended = new Row(positions, row.toArray(Cell[]::new));
        Collections.fill(row, Cell.EMPTY);
        return ended;
    }
}
