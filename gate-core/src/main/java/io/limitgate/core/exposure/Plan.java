package io.limitgate.core.exposure;

/** The few totals that one class of security feeds in one profile of fund, and the checks of each kind of trade. */
final class Plan {
    /** By {@link Lot}. */
    final Feed[][] feeds;

    /** By {@link Move}. */
    final MovePlan[] moves;

    Plan(Feed[][] feeds, MovePlan[] moves) {
        this.feeds = feeds;
        this.moves = moves;
    }
}
