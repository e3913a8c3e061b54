package io.limitgate.core.terms;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.money.Shares;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the kinds of value that terms have. */
final class Values {
    private static final int MAX_COUNT = 999;
    private static final int MAX_CLAUSE_LENGTH = 60;

    private Values() {}

    /** Every group of terms may name its clause. */
    static Node.Mapping keys(Node node, String... keys) {
        return node.mapping()
                .allowOnly(
                        Stream.concat(Stream.of("clause"), Arrays.stream(keys)).toList());
    }

    static String clause(Node.Mapping terms) {
        String clause = terms.read("clause", Node::text, "");
        if (clause.length() > MAX_CLAUSE_LENGTH) {
            throw terms.get("clause").fault("a clause is named in at most " + MAX_CLAUSE_LENGTH + " characters");
        }
        return clause;
    }

    static BigDecimal percent(Node node) {
        BigDecimal share = Shares.parse(node.text());
        if (share == null || share.signum() < 0) {
            throw node.fault(Names.quote(node.text()) + " is not a percentage such as 0.15%");
        }
        return share;
    }

    static int count(Node node) {
        if (!node.text().matches("\\d{1,3}")) {
            throw node.fault(Names.quote(node.text()) + " is not a whole number from 0 to " + MAX_COUNT);
        }
        return Integer.parseInt(node.text());
    }

    static LocalTime time(Node node) {
        return time(node.text(), node);
    }

    static LocalTime time(String text, Node place) {
        try {
            return LocalTime.parse(text.strip());
        } catch (DateTimeParseException bad) {
            throw place.fault(Names.quote(text) + " is not a time such as 09:30");
        }
    }

    static <T> Map<String, T> byName(Node.Mapping terms, String key, Function<Node, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        if (terms.has(key)) {
            terms.get(key).mapping().entries().forEach((name, node) -> values.put(name, reader.apply(node)));
        }
        return values;
    }

    static <T> Optional<T> optional(Node.Mapping terms, String key, Function<Node, T> reader) {
        return Optional.ofNullable(terms.find(key)).map(reader);
    }
}
