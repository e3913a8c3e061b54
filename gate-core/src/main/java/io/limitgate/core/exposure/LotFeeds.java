package io.limitgate.core.exposure;

import io.limitgate.core.totals.Place;
import io.limitgate.core.totals.Rows;
import io.limitgate.core.totals.TotalsTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The feeds of one lot, laid out so that each row is found once. */
final class LotFeeds {
    /** The feeds that cannot count the lot, as its security lacks a column. */
    final Feed[] lacking;

    /** The tables in which the lot has a row. */
    final int[] tables;

    /** Those of them with a total that a price moves. */
    final int[] priced;

    private final @Nullable Step first;
    private final @Nullable Step firstPriced;

    /** The place is packed, and is {@link Place#SAME} in all but the first step of a row. */
    private record Step(
            int place, int column, Effect effect, @Nullable Step next) {}

    LotFeeds(List<Feed> feeds) {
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

    private static @Nullable Step chain(List<Feed> feeds) {
        return Place.<Feed, Step>chain(
                feeds,
                Feed::place,
                (feed, place, next) -> new Step(place, feed.total().column(), feed.effect(), next));
    }

    void add(Rows rows, int fund, int security, Amounts change) {
        int row = TotalsTable.ABSENT;
        for (Step step = change.units == 0 ? firstPriced : first; step != null; step = step.next) {
            if (step.place != Place.SAME) {
                row = rows.findOrAdd(fund, security, step.place);
            }
            rows.cells()[row + step.column] += step.effect.of(change);
        }
    }
}
