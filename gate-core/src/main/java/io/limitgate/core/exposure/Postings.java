package io.limitgate.core.exposure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The feeds of one lot, laid out so that each row is found once. */
final class Postings {
    /** The feeds that cannot count the lot, as its security lacks a column. */
    final Feed[] lacking;

    /** The tables in which the lot has a row. */
    final Place[] tables;

    /** Those of them with a total that a price moves. */
    final Place[] priced;

    private final @Nullable Posting first;
    private final @Nullable Posting firstPriced;

    /** Only the first posting to a row has its place. */
    private record Posting(
            @Nullable Place place,
            int column,
            Effect effect,
            @Nullable Posting next) {}

    Postings(List<Feed> feeds) {
        lacking = feeds.stream().filter(feed -> feed.effect().missing() != null).toArray(Feed[]::new);
        List<Feed> counted =
                feeds.stream().filter(feed -> feed.effect().missing() == null).toList();
        tables = Place.tables(counted.stream().map(Feed::place));
        List<Feed> moving =
                counted.stream().filter(feed -> feed.effect().movesWithPrice()).toList();
        priced = Place.tables(moving.stream().map(Feed::place));
        first = chain(counted);
        firstPriced = chain(moving);
    }

    private static @Nullable Posting chain(List<Feed> feeds) {
        return Place.<Feed, Posting>chain(
                feeds,
                Feed::place,
                (feed, opensRow, next) ->
                        new Posting(opensRow ? feed.place() : null, feed.total().column(), feed.effect(), next));
    }

    void post(Rows rows, int fund, int security, Amounts change) {
        int row = Slab.ABSENT;
        for (Posting posting = change.units == 0 ? firstPriced : first; posting != null; posting = posting.next) {
            if (posting.place != null) {
                row = rows.findOrAdd(fund, security, posting.place);
            }
            rows.cells()[row + posting.column] += posting.effect.of(change);
        }
    }
}
