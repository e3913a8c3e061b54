package io.limitgate.server.drafting;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** All that one item says. */
final class Reading {
    final List<Provision> provisions = new ArrayList<>();
    final List<Cure> cures = new ArrayList<>();

    /** These are what it puts in the scope, and the ways of holding that it permits. */
    final List<Holdings.Term> allowed = new ArrayList<>();

    final Set<String> permits = new TreeSet<>();
    boolean opensScope;

    /** For each denominator that it redefines, this is what stands for it. */
    final Map<String, String> redefined = new TreeMap<>();

    String rampUp = "";

    /** How far before and after an open period its limits rest, or empty. */
    String window = "";

    /** A cure period for other items: for those that it lists, or else for all but those that it excepts. */
    record Cure(String period, List<Marker> listed, List<Marker> excepted) {}

    boolean isOfScope() {
        return opensScope || !allowed.isEmpty() || !permits.isEmpty();
    }
}
