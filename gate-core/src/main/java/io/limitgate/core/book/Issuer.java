package io.limitgate.core.book;

import java.util.Map;

/** A company, bank or counterparty that the book describes. */
public record Issuer(String code, Cell rating, Cell tags, Map<String, Cell> cells) {
    public Issuer(String code, Cell rating, Cell tags) {
        this(code, rating, tags, Map.of("rating", rating, "tags", tags));
    }

    /** Returns any column of its row. */
    public Cell cell(String column) {
        return cells.getOrDefault(column, Cell.EMPTY);
    }
}
