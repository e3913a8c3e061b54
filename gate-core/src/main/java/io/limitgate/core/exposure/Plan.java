package io.limitgate.core.exposure;

import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import java.util.Arrays;

/** The few totals that one class of security feeds in one profile of fund, and the checks of each kind of trade. */
final class Plan {
    /** By {@link Lot}. */
    final Feed[][] feeds;

    /** By {@link Move}. */
    final MovePlan[] moves;

    /** The tables in which a free holding has a row. */
    final Total.Place[] places;

    Plan(Feed[][] feeds, MovePlan[] moves) {
        this.feeds = feeds;
        this.moves = moves;
        places = Arrays.stream(feeds[Lot.FREE.ordinal()])
                .filter(feed ->
                        feed.total().table() != Total.WHOLE && feed.effect().missing() == null)
                .map(feed -> new Total.Place(
                        feed.scope(), feed.total().table(), feed.total().grouping()))
                .distinct()
                .toArray(Total.Place[]::new);
    }
}
