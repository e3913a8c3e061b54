package io.limitgate.core.exposure;

import io.limitgate.core.book.Lot;
import java.util.List;

/** The few totals that one class of security feeds in one profile of fund, and the checks of each kind of trade. */
final class Plan {
    /** By {@link Lot}. */
    final List<List<Feed>> feeds;

    /** By {@link Lot}. */
    final LotFeeds[] lots;

    /** By {@link Move}. */
    final MovePlan[] moves;

    Plan(List<List<Feed>> feeds, MovePlan[] moves) {
        this.feeds = feeds;
        this.moves = moves;
        lots = feeds.stream().map(LotFeeds::new).toArray(LotFeeds[]::new);
    }

    /** Those of a free holding, which nearly all are. */
    LotFeeds usual() {
        return lots[Lot.FREE.ordinal()];
    }
}
