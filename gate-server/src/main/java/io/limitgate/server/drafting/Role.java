package io.limitgate.server.drafting;

/** What a phrase does in a sentence. A phrase that has several roles gives their tokens in this order. */
enum Role {
    FILLER,
    HOLDER,
    LEAD,
    ACROSS(true),
    FUNDS(true),
    EXEMPT_FUNDS(true),
    PER(true),
    REGROUP(true),
    MEASURE(true),
    FILTER(true),
    COUNTED(true),
    SAME,
    SIZE(true),
    OF,
    BOUND(true),
    AND,
    INCLUDING,
    EXCLUDING,
    EXCEPT,
    OUTSIDE,
    EXCEPTED,
    DATE(true),
    WITHIN,
    BEYOND,
    OR_MORE,
    DUE,
    RATED,
    PHASE(true),
    BEFORE_OPENING,
    AFTER_OPENING,
    TIER,
    WHEN,
    WHILE(true),
    BANS_ACTS,
    FORBIDS,
    SCOPE,
    KIND,
    PERMITS(true),
    AS_FOR(true),
    RULE(true),
    PASSIVE,
    NONCONFORMING,
    ADJUST,
    NO_MORE,
    DOWNGRADE,
    SELL,
    RAMP_UP,
    REDEFINE(true),
    ASIDE(true),

    // The rest are figures and punctuation, which have no phrases.
    PERCENT,
    RANGE,
    PERIOD,
    RATING,
    ITEMS,
    COMMA,
    COLON,
    OPEN,
    CLOSE;

    /** Whether its phrases are listed under a meaning each. */
    final boolean hasMeanings;

    Role() {
        this(false);
    }

    Role(boolean hasMeanings) {
        this.hasMeanings = hasMeanings;
    }

    boolean hasPhrases() {
        return compareTo(PERCENT) < 0;
    }
}
