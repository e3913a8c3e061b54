package io.limitgate.server.drafting;

import java.util.List;

/** A drafted pack, and what became of each item of its text. */
public record PackDraft(String yaml, List<Entry> entries) {
    /** What became of an item. */
    public enum Status {
        /** Every part of it was understood, and is in the pack. */
        DRAFTED,
        /** It is left to a person, and is listed in the pack as unchecked. */
        MANUAL,
        /** It has nothing to check, though it may give other items their time. */
        NOTED
    }

    /** One item of the text. Its reason is empty unless it is manual. */
    public record Entry(String clause, String text, Status status, List<String> rules, String reason) {}

    public long count(Status status) {
        return entries.stream().filter(entry -> entry.status() == status).count();
    }
}
