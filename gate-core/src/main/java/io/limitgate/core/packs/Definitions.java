package io.limitgate.core.packs;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** The names of one section of a pack. Each is compiled when first used, and none may lead back to itself. */
final class Definitions<T> {
    private static final int MAX_DEPTH = 16;

    private final Map<String, Node> sources;
    private final Map<String, T> compiled = new TreeMap<>();
    private final List<String> inProgress = new ArrayList<>();

    Definitions(Map<String, Node> sources) {
        this.sources = sources;
    }

    Set<String> names() {
        return sources.keySet();
    }

    T get(String name, Function<Node, T> compiler) {
        T known = compiled.get(name);
        if (known != null) {
            return known;
        }
        Node source = requireNonNull(sources.get(name));
        if (inProgress.contains(name) || inProgress.size() >= MAX_DEPTH) {
            throw source.fault(Names.quote(name) + " is defined by itself, or through more than " + MAX_DEPTH
                    + " names: " + String.join(", ", inProgress));
        }
        inProgress.add(name);
        try {
            T result = compiler.apply(source);
            compiled.put(name, result);
            return result;
        } finally {
            inProgress.remove(name);
        }
    }

    /** Those compiled so far. */
    Map<String, T> used() {
        return compiled;
    }
}
