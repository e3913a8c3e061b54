package io.limitgate.core.input;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A part of a rule pack, which knows its file and line. */
public sealed interface Node {
    int MAX_DEPTH = 32;

    /** Such as {@code bond.yaml:12}. */
    String place();

    default Refusal fault(String cause) {
        return new Refusal(place() + ": " + cause);
    }

    default String text() {
        throw fault("expected a single value here");
    }

    /** The items of a list; anything else is a list of one. */
    default List<Node> items() {
        return List.of(this);
    }

    default Mapping mapping() {
        throw fault("expected 'key: value' pairs here");
    }

    default List<String> texts() {
        return items().stream().map(Node::text).toList();
    }

    default boolean flag() {
        if (!text().equals("true") && !text().equals("false")) {
            throw fault(Names.quote(text()) + " is neither true nor false");
        }
        return text().equals("true");
    }

    default <E extends Enum<E>> E choice(Class<E> type) {
        E constant = Names.find(type, text());
        if (constant == null) {
            throw fault(Names.quote(text()) + " is not one of " + String.join(", ", Names.all(type)));
        }
        return constant;
    }

    /** A single value. */
    record Scalar(String place, @Override String text) implements Node {}

    /** A list. */
    record Sequence(String place, @Override List<Node> items) implements Node {}

    /** Keys and values, in the order written. */
    record Mapping(String place, Map<String, Node> entries) implements Node {
        @Override
        public Mapping mapping() {
            return this;
        }

        public boolean has(String key) {
            return entries.containsKey(key);
        }

        public @Nullable Node find(String key) {
            return entries.get(key);
        }

        public Node get(String key) {
            Node value = entries.get(key);
            if (value == null) {
                throw fault("'" + key + "' is missing");
            }
            return value;
        }

        public <T extends @Nullable Object> T read(String key, Function<Node, T> reader, T otherwise) {
            Node value = entries.get(key);
            return value == null ? otherwise : reader.apply(value);
        }

        public Mapping allowOnly(Collection<String> keys) {
            entries.forEach((key, value) -> {
                if (!keys.contains(key)) {
                    throw value.fault(Names.quote(key) + " is not a key here; expected "
                            + String.join(", ", new TreeSet<>(keys)));
                }
            });
            return this;
        }

        /** A file that states no format is taken to be in this one. */
        public Mapping requireFormat(int version) {
            if (has("format") && !get("format").text().equals(String.valueOf(version))) {
                throw get("format").fault("this gate reads format " + version);
            }
            return this;
        }

        /** The one of these keys that is present, or null. */
        public @Nullable String oneOf(Collection<String> keys) {
            List<String> present =
                    entries.keySet().stream().filter(keys::contains).toList();
            if (present.size() > 1) {
                throw get(present.get(1)).fault(present.get(0) + " and " + present.get(1) + " exclude each other");
            }
            return present.isEmpty() ? null : present.get(0);
        }
    }
}
