package io.limitgate.core.input;

import java.util.LinkedHashSet;
import java.util.Set;

/** Collects what is wrong with some input, so that one refusal lists it all. */
public final class Faults {
    private static final int MOST_LISTED = 100;

    private final Set<String> listed = new LinkedHashSet<>();
    private final boolean ignoring;
    private int unlisted;

    public Faults() {
        this(false);
    }

    private Faults(boolean ignoring) {
        this.ignoring = ignoring;
    }

    /**
     * Returns a collector that drops every fault, for input that a gate once took in and has stored. A check that is
     * added later then has no say over it, so a check must only note its fault, and never change what is read.
     */
    public static Faults ignoring() {
        return new Faults(true);
    }

    boolean isIgnoring() {
        return ignoring;
    }

    public void add(String place, String cause) {
        add(place.isEmpty() ? cause : place + ": " + cause);
    }

    private void add(String fault) {
        if (ignoring) {
            return;
        }
        if (listed.size() < MOST_LISTED) {
            listed.add(fault);
        } else {
            unlisted++;
        }
    }

    /** Runs a step, and notes its refusal instead of passing it on. */
    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (Refusal refusal) {
            refusal.getMessage().lines().forEach(this::add);
        }
    }

    public int count() {
        return listed.size() + unlisted;
    }

    public void refuseIfAny() {
        if (!listed.isEmpty()) {
            throw new Refusal(String.join("\n", listed) + (unlisted > 0 ? "\n... and " + unlisted + " more" : ""));
        }
    }
}
