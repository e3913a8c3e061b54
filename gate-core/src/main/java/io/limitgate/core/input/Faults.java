package io.limitgate.core.input;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Collects what is wrong with some input, so that one refusal lists it all. Repeats of one fault make one line. */
public final class Faults {
    private static final int MOST_LINES = 100;
    private static final Pattern IN_A_ROW = Pattern.compile("(.{1,100}?):\\d{1,9}: (.*)");
    private static final Pattern QUOTED = Pattern.compile("(?<![A-Za-z])'[^']{0,90}'");

    private final Map<String, Kind> kinds = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final boolean ignoring;
    private int count;
    private int unlisted;

    /** The first fault of a kind, and where it is repeated. */
    private record Kind(String first, Repeats others) {
        String line() {
            return others.count() == 0 ? first : first + " (also " + others + "; " + (others.count() + 1) + " in all)";
        }
    }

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

    /** Faults are of one kind if they differ only in their row and in the text that they quote. */
    private void add(String fault) {
        if (ignoring) {
            return;
        }
        count++;
        Matcher inRow = IN_A_ROW.matcher(fault);
        String key = inRow.matches()
                ? inRow.group(1) + ":" + QUOTED.matcher(inRow.group(2)).replaceAll("")
                : fault;
        Kind kind = kinds.get(key);
        if (kind == null && kinds.size() < MOST_LINES) {
            kinds.put(key, new Kind(fault, new Repeats(Repeats.MOST_NAMED - 1)));
        } else if (kind == null) {
            unlisted++;
        } else if (!kind.first().equals(fault)) {
            Matcher quoted = QUOTED.matcher(inRow.group(2));
            kind.others().add(fault.substring(0, inRow.start(2) - 2) + (quoted.find() ? " " + quoted.group() : ""));
        }
    }

    /** Notes something that the user should know, and that refuses nothing. */
    public void warn(String place, String cause) {
        warnings.add(place + ": " + cause);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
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
        return count;
    }

    public void refuseIfAny() {
        if (!kinds.isEmpty()) {
            throw new Refusal(kinds.values().stream().map(Kind::line).collect(Collectors.joining("\n"))
                    + (unlisted > 0 ? "\n... and " + unlisted + " more" : ""));
        }
    }
}
