package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Settles what items say of one another: doubts that spread, borrowed bounds, redefined terms and cure periods. */
final class CrossReferences {
    private static final Pattern BEFORE_CITATION = Pattern.compile("除?(?:上述|前述|以上|前款|第){1,2}(?=.)|除(?=.)");

    private final List<Item> items;
    private final Phrases phrases;

    /** These are the pack's own terms, each empty until an item states it. */
    String cure = "";

    String rampUp = "";
    String window = "";

    CrossReferences(List<Item> items, Phrases phrases) {
        this.items = items;
        this.phrases = phrases;
    }

    void settle() {
        forEachUnderstood(this::takeTerms);
        forEachUnderstood(this::applyListedCures);
        forEachUnderstood(this::applyExceptedCures);
        items.stream().filter(item -> item.doubt != null).toList().forEach(this::spreadDoubt);
        forEachUnderstood(this::borrowBounds);
        forEachUnderstood(item -> item.reading.redefined.forEach((name, other) -> provisions(each -> true)
                .filter(provision -> provision.over.equals(name))
                .forEach(provision -> provision.redefinedOver = other)));
    }

    private void forEachUnderstood(Consumer<Item> step) {
        for (Item item : items) {
            try {
                step.accept(item);
            } catch (NotUnderstood failure) {
                item.leaveToAPerson(failure.reason());
            }
        }
    }

    private Stream<Provision> provisions(Predicate<Item> test) {
        return items.stream().filter(test).flatMap(item -> item.reading.provisions.stream());
    }

    private void takeTerms(Item item) {
        window = agreed(window, item.reading.window);
        rampUp = agreed(rampUp, item.reading.rampUp);
        for (Reading.Cure stated : item.reading.cures) {
            cure = stated.listed().isEmpty() ? agreed(cure, stated.period()) : cure;
        }
    }

    private static String agreed(String earlier, String stated) {
        if (!earlier.isEmpty() && !stated.isEmpty() && !earlier.equals(stated)) {
            throw new NotUnderstood("it gives " + stated + " where an earlier item gives " + earlier);
        }
        return earlier.isEmpty() ? stated : earlier;
    }

    private void applyListedCures(Item item) {
        for (Reading.Cure stated : item.reading.cures) {
            if (!stated.listed().isEmpty()) {
                List<Item> list = Citation.listOf(stated.listed(), item, items);
                List<Item> covered = new ArrayList<>(Citation.select(stated.listed(), list));
                covered.removeAll(Citation.select(stated.excepted(), list));
                setCure(covered, stated.period());
            }
        }
    }

    /** An item that no cure period covers, and that has none of its own, must be met at all times. */
    private void applyExceptedCures(Item item) {
        for (Reading.Cure stated : item.reading.cures) {
            if (!stated.excepted().isEmpty()) {
                setCure(Citation.select(stated.excepted(), Citation.listOf(stated.excepted(), item, items)), "now");
            }
            if (!stated.listed().isEmpty() && cure.isEmpty()) {
                setCure(Citation.listOf(stated.listed(), item, items), "now");
            }
        }
    }

    private void setCure(List<Item> cited, String period) {
        provisions(item -> cited.stream().anyMatch(item::isWithin))
                .filter(provision -> provision.cure.isEmpty())
                .forEach(provision -> provision.cure = period);
    }

    /** Words that were not understood may loosen the items that they cite, or those that they follow. */
    private void spreadDoubt(Item unknown) {
        String text = unknown.plain();
        List<Item> doubted = new ArrayList<>();
        boolean isCure = phrases.has(Phrases.Cue.CURE, text);
        boolean cites = false;
        for (Matcher word = BEFORE_CITATION.matcher(text); word.find(); ) {
            for (Token token : Figures.at(text, word.end())) {
                List<Item> cited = token.role() == Role.ITEMS ? cited(token, unknown) : List.of();
                cites |= !cited.isEmpty();
                if (isCure && word.group().startsWith("除")) {
                    // Whatever the period is, these items do not have it.
                    setCure(cited, "now");
                } else if (!isCure) {
                    doubted.addAll(cited);
                }
            }
        }
        boolean hasOwnLimit = unknown.marker != null && phrases.statesLimit(text);
        if (!cites && !hasOwnLimit && qualifies(text) && !text.endsWith(":")) {
            doubted.addAll(listBefore(unknown));
        }
        items.stream()
                .filter(item ->
                        !item.reading.provisions.isEmpty() && doubted.stream().anyMatch(item::isWithin))
                .forEach(item -> item.leaveToAPerson(
                        "later words that were not understood may change it: " + Texts.cut(unknown.text, 24)));
    }

    /** A paragraph with limits of its own qualifies those, unless it does so before it states them. */
    private boolean qualifies(String text) {
        return text.startsWith("但")
                || Stream.of(text.split("[。;]"))
                        .takeWhile(sentence -> !phrases.statesLimit(sentence)
                                || phrases.has(Phrases.Cue.QUALIFIER, sentence.split("%", 2)[0]))
                        .anyMatch(sentence ->
                                phrases.has(Phrases.Cue.QUALIFIER, sentence) && !phrases.isRemark(sentence));
    }

    private List<Item> cited(Token citation, Item citing) {
        List<Marker> markers = Citation.parse(citation.meaning());
        try {
            return Citation.select(markers, Citation.listOf(markers, citing, items));
        } catch (NotUnderstood elsewhere) {
            return List.of();
        }
    }

    /** Returns the items before one that lie beside it. */
    private List<Item> listBefore(Item item) {
        Item parent = item.parent;
        return items.subList(0, items.indexOf(item)).stream()
                .filter(each -> each.section == item.section && (parent == null || each.isWithin(parent)))
                .toList();
    }

    private void borrowBounds(Item item) {
        List<Provision> resolved = new ArrayList<>();
        for (Provision provision : item.reading.provisions) {
            if (provision.boundsOf.isEmpty()) {
                resolved.add(provision);
                continue;
            }
            Predicate<Provision> isMeant = other -> other.shape("").equals(provision.boundsOf + " over total_assets");
            Item stating = items.stream()
                    .filter(each -> each.reading.provisions.stream().anyMatch(isMeant))
                    .min(Comparator.comparing(
                            each -> each.list != item.list && (item.parent == null || each.list != item.parent.list)))
                    .filter(each -> provision.context.phases().equals(Context.ALWAYS))
                    .orElseThrow(() -> new NotUnderstood("it takes its bounds from a limit that was not drafted"));
            stating.reading.provisions.stream()
                    .filter(isMeant)
                    .forEach(other -> resolved.add(provision.withBoundsOf(other)));
        }
        item.reading.provisions.clear();
        item.reading.provisions.addAll(resolved);
    }
}
