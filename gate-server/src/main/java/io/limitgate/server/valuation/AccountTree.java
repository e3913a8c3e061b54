package io.limitgate.server.valuation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A row of a valuation sheet with the rows under it. */
final class AccountTree {
    final Line line;

    /** A parent whose cell is blank has no figure of its own. */
    final boolean hasFigure;

    final List<AccountTree> children = new ArrayList<>();

    AccountTree(Line line, boolean hasFigure) {
        this.line = line;
        this.hasFigure = hasFigure;
    }

    /** Returns the rows that have none under them. */
    Stream<Line> lowest() {
        return children.isEmpty() ? Stream.of(line) : children.stream().flatMap(AccountTree::lowest);
    }

    /** Returns this row if it has a figure, and otherwise the highest under it that have. */
    Stream<AccountTree> withFigures() {
        return hasFigure || children.isEmpty()
                ? Stream.of(this)
                : children.stream().flatMap(AccountTree::withFigures);
    }
}
