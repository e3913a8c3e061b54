package io.limitgate.server.drafting;

import java.util.Set;

/**
 * What the words before a clause say of it.
 *
 * @param phases when it binds: some of {@link #ALWAYS}, or one tier of the holders' concentration
 * @param whileHolding the set whose trading brings it into force, or empty
 */
record Context(Set<String> phases, String whileHolding, Kind kind) {
    static final String OPEN = "open";

    /** This is the part of a closed period that lies next to an open one. */
    static final String NEAR = "near";

    static final String CLOSED = "closed";
    static final Set<String> ALWAYS = Set.of(OPEN, NEAR, CLOSED);
    static final Context NONE = new Context(ALWAYS, "", Kind.LIMITS);

    /** What a list's items are. */
    enum Kind {
        LIMITS,
        ALLOWED,
        FORBIDDEN,
        BANNED_ACTS
    }

    static Set<String> phasesOf(String period) {
        return period.equals(OPEN) ? Set.of(OPEN) : Set.of(NEAR, CLOSED);
    }

    Context in(Set<String> newPhases) {
        return new Context(newPhases, whileHolding, kind);
    }

    Context holding(String set) {
        return new Context(phases, set, kind);
    }

    Context listing(Kind newKind) {
        return new Context(phases, whileHolding, newKind);
    }

    boolean isUnconditional() {
        return phases.equals(ALWAYS) && whileHolding.isEmpty();
    }
}
