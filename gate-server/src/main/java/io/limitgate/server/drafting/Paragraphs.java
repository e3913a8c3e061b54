package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins a document's lines into paragraphs, without page numbers, running heads, markup or spaces. */
final class Paragraphs {
    private static final Pattern MARKUP = Pattern.compile("^[\\s\\p{Z}]{0,40}(?:#{1,6}|[-*•·] )|\\*\\*");
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\p{C}]");
    private static final Pattern PAGE_NUMBER =
            Pattern.compile("[-—]?第?\\d{1,4}页?(?:[/,]?共\\d{1,4}页|[/-]\\d{1,4})?[-—]?");
    private static final Pattern CONTENTS = Pattern.compile("(?:\\.{4}|……|\\t)[\\s|]{0,20}\\d{1,3}[\\s|]{0,20}$");
    private static final Pattern ITEM_WITHIN_LINE = Pattern.compile("(?<=[;。:])(?=\\(?\\d{1,2}\\)|[①-⑳])");
    private static final Pattern PUNCTUATION = Pattern.compile("[,;。%、]");
    private static final Pattern WORDS_OF_A_CLAUSE = Pattern.compile("的|本基金|全部|其他|投资于|持有");
    private static final int LONGEST_HEADING = 60;

    /**
     * @param text as it is written, after its marker
     */
    record Paragraph(@Nullable Marker marker, String text) {
        String plain() {
            return Numerals.narrow(text);
        }
    }

    private record Line(String text, String plain, boolean isIndented, boolean isHeading) {}

    private final Phrases phrases;
    private final List<Paragraph> paragraphs = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private @Nullable Marker marker;

    private Paragraphs(Phrases phrases) {
        this.phrases = phrases;
    }

    static List<Paragraph> of(List<String> lines, Phrases phrases) {
        Paragraphs joined = new Paragraphs(phrases);
        joined.join(joined.withoutFurniture(lines.stream()
                .filter(line -> !CONTENTS.matcher(line).find())
                .map(Paragraphs::line)
                .filter(line -> !line.text().isEmpty())
                .toList()));
        return joined.paragraphs;
    }

    private static Line line(String raw) {
        String text = SPACE.matcher(MARKUP.matcher(raw).replaceAll("")).replaceAll("");
        return new Line(text, Numerals.narrow(text), SPACE.matcher(raw).lookingAt(), raw.startsWith("#"));
    }

    private List<Line> withoutFurniture(List<Line> lines) {
        BitSet pageNumbers = new BitSet();
        for (int i = 0; i < lines.size(); i++) {
            // A figure that was wrapped onto a line of its own is followed by its unit.
            boolean hasUnit = i + 1 < lines.size() && lines.get(i + 1).plain().matches("[%.个天].*");
            pageNumbers.set(
                    i, !hasUnit && PAGE_NUMBER.matcher(lines.get(i).plain()).matches());
        }
        IntPredicate atPageEdge = i -> pageNumbers.get(i + 1) || (i > 0 && pageNumbers.get(i - 1));
        Map<String, Long> repeats = IntStream.range(0, lines.size())
                .filter(atPageEdge)
                .boxed()
                .collect(Collectors.groupingBy(i -> lines.get(i).plain(), Collectors.counting()));
        return IntStream.range(0, lines.size())
                .filter(i -> !pageNumbers.get(i)
                        && !isRunningHead(
                                lines.get(i).plain(),
                                atPageEdge.test(i)
                                        ? repeats.getOrDefault(lines.get(i).plain(), 0L)
                                        : 0))
                .mapToObj(lines::get)
                .toList();
    }

    private boolean isRunningHead(String line, long timesAtPageEdge) {
        if (line.length() > LONGEST_HEADING
                || PUNCTUATION.matcher(line).find()
                || Marker.of(line) != null
                || phrases.statesLimit(line)) {
            return false;
        }
        return timesAtPageEdge > 2
                || (timesAtPageEdge > 1 && line.length() > 8)
                || phrases.is(Phrases.Line.RUNNING_HEAD, line.replaceAll("\\d{1,4}$", ""))
                || (timesAtPageEdge > 0
                        && phrases.is(Phrases.Line.FUND_NAME, line)
                        && !WORDS_OF_A_CLAUSE.matcher(line).find());
    }

    private void join(List<Line> lines) {
        List<Line> numbered =
                lines.stream().filter(line -> Marker.of(line.plain()) != null).toList();
        boolean indents = numbered.stream().filter(Line::isIndented).count() * 10 > numbered.size() * 8L;
        boolean afterHeading = false;
        for (Line line : lines) {
            char last = text.isEmpty()
                    ? '。'
                    : Numerals.narrow(text.substring(text.length() - 1)).charAt(0);
            Marker next =
                    "第、(-至和及".indexOf(last) >= 0 || text.toString().endsWith("上述") ? null : Marker.of(line.plain());
            boolean ended = "。:;".indexOf(last) >= 0 && !text.isEmpty();
            boolean isHeading = line.isHeading() || isHeading(line.plain().substring(next == null ? 0 : next.length()));
            boolean starts = next != null
                    || (afterHeading && !line.plain().matches("[。,;:、的].*|为[^维了].*"))
                    || (ended && (!indents || line.isIndented() || isHeading))
                    || (marker == null
                            && phrases.is(Phrases.Line.SECTION, line.plain())
                            && !phrases.statesLimit(text.toString()));
            afterHeading = isHeading && (starts || text.isEmpty());
            if (starts) {
                flush();
                marker = next;
            }
            text.append(line.text().substring(starts && next != null ? next.length() : 0));
        }
        flush();
    }

    private boolean isHeading(String line) {
        return line.length() <= LONGEST_HEADING
                && !phrases.statesLimit(line)
                && (phrases.is(Phrases.Line.HEADING, line) || phrases.is(Phrases.Line.SECTION, line));
    }

    /** Ends a paragraph, and parts any items that run on within it. */
    private void flush() {
        String whole = text.toString();
        String plain = Numerals.narrow(whole);
        int start = 0;
        for (Matcher place = ITEM_WITHIN_LINE.matcher(plain); place.find(); ) {
            Marker inner = Marker.of(plain.substring(place.start(), Math.min(plain.length(), place.start() + 16)));
            if (inner != null) {
                paragraphs.add(new Paragraph(marker, whole.substring(start, place.start())));
                marker = inner;
                start = place.start() + inner.length();
            }
        }
        if (marker != null || start < whole.length()) {
            paragraphs.add(new Paragraph(marker, whole.substring(start)));
        }
        text.setLength(0);
        marker = null;
    }
}
