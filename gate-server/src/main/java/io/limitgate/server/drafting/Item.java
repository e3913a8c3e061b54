package io.limitgate.server.drafting;

import org.jspecify.annotations.Nullable;

/** A numbered item or a free paragraph of the scope or the limits, and what has been made of it. */
final class Item {
    final @Nullable Marker marker;
    final @Nullable Item parent;
    final String clause;

    /** These number its list and its section within the document. */
    final int list;

    int section;

    /** This is the paragraph that introduces its list, or else its parent. */
    final @Nullable Item lead;

    String text;
    Reading reading = new Reading();

    /** Why it is left to a person; null while it is understood. */
    @Nullable
    String doubt;

    Item(@Nullable Marker marker, String text, @Nullable Item parent, @Nullable Item lead, int list) {
        this.marker = marker;
        this.text = text;
        this.parent = parent;
        this.lead = lead;
        this.list = list;
        clause = (parent == null ? "" : parent.clause) + (marker == null ? "" : marker.label());
    }

    String plain() {
        return Numerals.narrow(text);
    }

    boolean statesPercentage() {
        return Figures.hasPercentage(plain());
    }

    /** An item is within itself. */
    boolean isWithin(Item other) {
        return equals(other) || (parent != null && parent.isWithin(other));
    }

    /** Nothing is drafted from an item that is not understood whole. */
    void leaveToAPerson(String reason) {
        doubt = doubt == null ? reason : doubt;
        reading = new Reading();
    }
}
