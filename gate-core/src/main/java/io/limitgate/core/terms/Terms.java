package io.limitgate.core.terms;

import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The terms of one pack, or of all of a fund's. What none states takes its usual value. */
public final class Terms {
    /** The sections of a pack that hold terms. */
    public static final List<String> SECTIONS = List.of("purposes", "fees", "custody");

    /** A fee is paid with the purpose of its name and this. */
    public static final String FEE_SUFFIX = "_fee";

    private static final Map<String, Function<Node, Record>> GROUPS = Map.of(
            "cut_offs",
            CutOffs::read,
            "settlement",
            SettlementTerms::read,
            "distribution",
            DistributionTerms::read,
            "unit_nav",
            NavTerms::read,
            "performance_fee",
            PerformanceTerms::read,
            "side_pocket",
            SidePocketTerms::read);

    private final Map<String, Purpose> purposes = new TreeMap<>(Map.of(
            Names.of(Purpose.REDEMPTION), Purpose.REDEMPTION, Names.of(Purpose.DISTRIBUTION), Purpose.DISTRIBUTION));
    private final Map<String, FeeTerms> fees = new LinkedHashMap<>();
    private final Map<Class<?>, Record> groups = new HashMap<>();

    private Terms() {}

    /** Reads a pack's {@link #SECTIONS}. */
    public static Terms read(Function<String, Map<String, Node>> sections, Faults faults) {
        Terms terms = new Terms();
        sections.apply("purposes").forEach((name, node) -> faults.attempt(() -> terms.addPurpose(name, node)));
        sections.apply("fees")
                .forEach((name, node) ->
                        faults.attempt(() -> terms.fees.put(checkName(name, node), FeeTerms.read(node))));
        sections.apply("custody").forEach((name, node) -> faults.attempt(() -> terms.addGroup(name, node)));
        return terms;
    }

    private static String checkName(String name, Node node) {
        if (!name.matches("[a-z][a-z0-9_]{0,39}")) {
            throw node.fault(
                    Names.quote(name) + " is not a name of up to 40 lower-case letters, digits and underscores");
        }
        return name;
    }

    private void addPurpose(String name, Node node) {
        if (node.choice(Purpose.class) == Purpose.FEE) {
            throw node.fault("a fee that accrues belongs under fees");
        }
        purposes.put(checkName(name, node), node.choice(Purpose.class));
    }

    private void addGroup(String name, Node node) {
        Function<Node, Record> reader = GROUPS.get(name);
        if (reader == null) {
            throw node.fault(Names.quote(name) + " is not one of " + String.join(", ", new TreeSet<>(GROUPS.keySet())));
        }
        Record group = reader.apply(node);
        groups.put(group.getClass(), group);
    }

    /** Where two packs state the same thing, the later holds. */
    public static Terms of(List<Terms> packs) {
        Terms all = new Terms();
        for (Terms pack : packs) {
            all.purposes.putAll(pack.purposes);
            all.fees.putAll(pack.fees);
            all.groups.putAll(pack.groups);
        }
        return all;
    }

    private <T> Optional<T> group(Class<T> type) {
        return Optional.ofNullable(type.cast(groups.get(type)));
    }

    /** Null if the fund may not pay for it. */
    public @Nullable Purpose purpose(String name) {
        return feeNames().stream().anyMatch(fee -> name.equals(fee + FEE_SUFFIX)) ? Purpose.FEE : purposes.get(name);
    }

    /** The daily fees, and the performance fee if there is one. */
    public List<String> feeNames() {
        return Stream.concat(fees.keySet().stream(), performanceFee().stream().map(terms -> PerformanceTerms.FEE))
                .toList();
    }

    public Map<String, FeeTerms> fees() {
        return fees;
    }

    public CutOffs cutOffs() {
        return group(CutOffs.class).orElse(CutOffs.NONE);
    }

    public SettlementTerms settlement() {
        return group(SettlementTerms.class).orElse(SettlementTerms.USUAL);
    }

    public DistributionTerms distribution() {
        return group(DistributionTerms.class).orElse(DistributionTerms.NONE);
    }

    public NavTerms unitNav() {
        return group(NavTerms.class).orElse(NavTerms.USUAL);
    }

    public Optional<PerformanceTerms> performanceFee() {
        return group(PerformanceTerms.class);
    }

    /** Returns the name of the list that holds the side pocket, where the agreement provides for one. */
    public Optional<String> sidePocketList() {
        return group(SidePocketTerms.class).map(SidePocketTerms::list);
    }
}
