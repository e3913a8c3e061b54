package io.limitgate.server.drafting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Nests a document's paragraphs by their numbers, and picks those of the scope and the limits. */
final class Outline {
    private static final int MAX_DEPTH = 12;

    private final Phrases phrases;
    private final List<Item> items = new ArrayList<>();

    /** These are the numbered items that the next paragraph lies in, the innermost last. */
    private final List<Item> open = new ArrayList<>();

    private int lists;

    private Outline(Phrases phrases) {
        this.phrases = phrases;
    }

    /** An excerpt may have no heading, or none above its limits, and is then taken whole. */
    static List<Item> of(List<Paragraphs.Paragraph> paragraphs, Phrases phrases) {
        Outline outline = new Outline(phrases);
        for (int i = 0; i < paragraphs.size(); i++) {
            outline.add(paragraphs.get(i), paragraphs.subList(i + 1, paragraphs.size()));
        }
        List<Item> chosen = outline.inSections();
        return chosen.stream().anyMatch(item -> item.marker != null && item.statesPercentage())
                ? chosen
                : outline.withoutSections(chosen);
    }

    private List<Item> withoutSections(List<Item> chosen) {
        Set<Item> known = new HashSet<>(chosen);
        boolean listsLimits = items.stream()
                .anyMatch(item -> item.marker != null && item.statesPercentage() && !known.contains(item));
        return chosen.stream().anyMatch(Item::statesPercentage)
                        && (!listsLimits || items.size() > 2 * chosen.size() + 40)
                ? chosen
                : items;
    }

    private void add(Paragraphs.Paragraph paragraph, List<Paragraphs.Paragraph> rest) {
        Item previous = items.isEmpty() ? null : items.get(items.size() - 1);
        Marker marker = paragraph.marker();
        if (marker != null) {
            addNumbered(marker, paragraph.text(), previous);
        } else if (previous != null && continues(previous, paragraph, rest)) {
            previous.text += paragraph.text();
        } else {
            // What follows the last item of a list of limits speaks of the whole list.
            if (previous != null
                    && previous.marker != null
                    && previous.marker.number() > 1
                    && !previous.plain().endsWith(":")
                    && !isSection(previous)
                    && !listGoesOn(previous.marker, rest)
                    && endsList(previous, rest)) {
                open.remove(open.size() - 1);
            }
            items.add(new Item(null, paragraph.text(), innermost(), innermost(), -1));
        }
    }

    private boolean endsList(Item last, List<Paragraphs.Paragraph> rest) {

        return items.stream()
                        .skip(Math.max(0, items.size() - 80))
                        .anyMatch(item -> item.list == last.list && item.statesPercentage())
                || (last.text.length() < 60
                        && last.text.endsWith("。")
                        && (!startsList(rest) || phrases.isRemark(last.plain().replace("。", ""))));
    }

    private boolean continues(Item previous, Paragraphs.Paragraph paragraph, List<Paragraphs.Paragraph> rest) {
        if (previous.marker == null
                || isSection(previous)
                || paragraph.plain().endsWith(":")
                || phrases.is(Phrases.Line.SECTION, paragraph.plain())) {
            return false;
        }
        if (previous.plain().endsWith(":")) {
            return phrases.statesLimit(paragraph.plain()) && !startsList(rest);
        }
        return previous.text.isEmpty()
                || (phrases.statesLimit(previous.plain())
                        && ((previous.plain().endsWith(";") && !phrases.has(Phrases.Cue.GENERAL, paragraph.plain()))
                                || listGoesOn(previous.marker, rest)));
    }

    private static boolean listGoesOn(Marker marker, List<Paragraphs.Paragraph> rest) {
        return nextMarker(rest).anyMatch(next -> next.follows(marker));
    }

    private static boolean startsList(List<Paragraphs.Paragraph> rest) {
        return nextMarker(rest).anyMatch(next -> next.number() == 1);
    }

    private static Stream<Marker> nextMarker(List<Paragraphs.Paragraph> rest) {
        return rest.stream()
                .limit(20)
                .map(Paragraphs.Paragraph::marker)
                .filter(Objects::nonNull)
                .limit(1);
    }

    private void addNumbered(Marker written, String text, @Nullable Item previous) {
        Marker roman = written.asRoman();
        Marker marker = depthOf(written::follows) < 0 && (roman.number() == 1 || depthOf(roman::follows) >= 0)
                ? roman
                : written;
        int depth = depthOf(marker::follows);
        boolean isIntroduced =
                previous != null && previous.marker != null && (previous.plain().endsWith(":") || isSection(previous));
        if (depth < 0 && !(marker.number() == 1 && isIntroduced)) {
            depth = marker.label().isEmpty()
                    ? 0
                    : depthOf(earlier -> earlier.style().equals(marker.style()));
        }
        depth = depth < 0 ? Math.min(open.size(), MAX_DEPTH) : depth;
        Item sibling = depth < open.size() && marker.number() > 1 ? open.get(depth) : null;
        open.subList(Math.min(depth, open.size()), open.size()).clear();
        Item lead =
                sibling != null ? sibling.lead : previous != null && previous.marker == null ? previous : innermost();
        Item item = new Item(marker, text, innermost(), lead, sibling == null ? lists++ : sibling.list);
        items.add(item);
        open.add(item);
    }

    private int depthOf(Predicate<Marker> test) {
        int depth = open.size() - 1;
        while (depth >= 0 && !test.test(requireNonNull(open.get(depth).marker))) {
            depth--;
        }
        return depth;
    }

    private @Nullable Item innermost() {
        return open.isEmpty() ? null : open.get(open.size() - 1);
    }

    private boolean isSection(Item item) {
        return item.text.length() < 40 && phrases.is(Phrases.Line.SECTION, item.plain());
    }

    /** A heading with no number reaches as far as what it lies in. */
    private List<Item> inSections() {
        List<Item> chosen = new ArrayList<>();
        Item heading = null;
        int sections = 0;
        for (Item item : items) {
            Item reach = heading == null || heading.marker != null ? heading : heading.parent;
            if (heading != null && (reach == null || item.isWithin(reach))) {
                item.section = sections;
                chosen.add(item);
            } else {
                heading = isSection(item) ? item : null;
                sections++;
            }
        }
        return chosen;
    }
}
