package io.limitgate.core.packs;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.conditions.Condition;
import io.limitgate.core.input.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a review of a pack needs beside its compiled rules.
 *
 * @param ancestors the packs that it extends
 * @param defined the names that it defines itself, each after its section's
 * @param used the same of the names that its rules use, its own or inherited
 * @param optionalColumns the same of the optional columns that it declares or inherits
 * @param phases when each of its phases holds
 * @param flipped the ids of its rules that put a floor in the place of a cap, or the reverse
 */
public record PackOutline(
        List<String> ancestors,
        List<List<String>> defined,
        Set<List<String>> used,
        List<List<String>> optionalColumns,
        Map<String, Condition> phases,
        List<String> flipped,
        List<String> optsOutOf) {
    private static final List<String> COLUMNS = List.of("columns", "fund_columns", "issuer_columns");

    /** Outlines every pack. They must all compile. */
    public static Map<String, PackOutline> of(Packs packs) {
        PackIndex index = new PackIndex(packs.sources());
        Map<String, PackOutline> outlines = new TreeMap<>();
        packs.sources().keySet().forEach(name -> outlines.put(name, of(name, packs.sources(), index)));
        return outlines;
    }

    private static PackOutline of(String name, Map<String, Node> sources, PackIndex index) {
        PackSource source = PackSource.resolve(name, sources);
        PackCompiler compiler = new PackCompiler(source, index);
        Set<List<String>> used = compiler.namesUsed();
        List<String> ancestors = new ArrayList<>();
        for (Node.Mapping pack = source.own();
                pack.has("extends");
                pack = requireNonNull(sources.get(pack.get("extends").text())).mapping()) {
            ancestors.add(pack.get("extends").text());
        }
        Map<String, Condition> phases = new LinkedHashMap<>();
        source.section("phases").keySet().forEach(phase -> phases.put(phase, compiler.phase(phase)));
        return new PackOutline(
                ancestors,
                Stream.concat(Stream.of("sets", "amounts", "templates"), COLUMNS.stream())
                        .filter(source.own()::has)
                        .flatMap(section -> source.own().get(section).mapping().entries().keySet().stream()
                                .map(each -> List.of(section, each)))
                        .toList(),
                used,
                COLUMNS.stream()
                        .flatMap(section -> source.section(section).entrySet().stream()
                                .filter(column -> column.getValue().text().equalsIgnoreCase("optional"))
                                .map(column -> List.of(section, column.getKey())))
                        .toList(),
                phases,
                source.flipped(),
                source.optsOutOf());
    }
}
