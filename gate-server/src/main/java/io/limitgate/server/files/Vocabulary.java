package io.limitgate.server.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What people call tables, columns and values, from {@code vocabulary.yaml}. */
public final class Vocabulary {
    private static final Pattern UNIT =
            Pattern.compile("(.{1,100}?) ?(?:[(\\[](?:单位:?)?(.{0,100})[)\\]]|[/_ ]?((?:万亿|十亿|亿|千万|百万|万)[元股份张]?|%))");
    private static final Pattern PLAIN_UNIT =
            Pattern.compile("(?i)(万亿|十亿|亿|千万|百万|万|千|%)?(元|股|份|张|人民币|元人民币|cny|rmb|yuan|shares|units)?");
    private static final Node.Mapping SOURCE = source();
    private static final Map<String, String> TABLES = byKey(SOURCE.get("tables"));
    private static final Map<String, Map<String, String>> VALUES = new HashMap<>();
    private static final Map<String, Kind> KINDS = new HashMap<>();
    private static final Map<String, Set<String>> NAMES = new HashMap<>();
    private static final Set<String> CAPS = new HashSet<>();
    private static final Set<String> KNOWN = new HashSet<>();

    static {
        SOURCE.get("values").mapping().entries().forEach((column, values) -> VALUES.put(column, byKey(values)));
        SOURCE.get("columns").mapping().entries().forEach((column, entry) -> {
            KINDS.put(column, entry.mapping().get("kind").choice(Kind.class));
            if (entry.mapping().read("cap", Node::flag, false)) {
                CAPS.add(column);
            }
            if (entry.mapping().read("known", Node::flag, false)) {
                KNOWN.add(column);
            }
            NAMES.put(
                    column,
                    entry.mapping().get("names").texts().stream()
                            .map(Vocabulary::key)
                            .collect(Collectors.toSet()));
        });
    }

    /** How a column's cells are read. */
    public enum Kind {
        TEXT,
        CAPITALS,
        /** A code that has six digits if it is a number. */
        NUMBERED,
        SECURITY,
        MONEY,
        QUANTITY,
        PRICE,
        DATE,
        FLAG,
        VALUE;

        public boolean isFigure() {
            return this == MONEY || this == QUANTITY || this == PRICE;
        }
    }

    /**
     * A header, read.
     *
     * @param known whether it is one of the columns that were asked for
     * @param unit what stood after it in brackets, or null if nothing did
     */
    public record Header(
            String column, boolean known, @Nullable String unit) {
        /** Refuses a unit that could change the figures in a way that the gate cannot know, such as lots. */
        public int shift() {
            if (unit != null
                    && kind(column).isFigure()
                    && !PLAIN_UNIT.matcher(unit).matches()) {
                throw new Refusal("has the unit " + Names.quote(unit) + "; give units or CNY, in ones, 万 or 亿");
            }
            return unit == null ? 0 : Typed.shiftOf(unit);
        }
    }

    private Vocabulary() {}

    private static Node.Mapping source() {
        try (InputStream in = requireNonNull(Vocabulary.class.getResourceAsStream("/vocabulary.yaml"))) {
            return YamlFile.parse("vocabulary.yaml", new String(in.readAllBytes(), UTF_8))
                    .mapping();
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    private static Map<String, String> byKey(Node names) {
        Map<String, String> byKey = new HashMap<>();
        names.mapping()
                .entries()
                .forEach((name, others) -> Stream.concat(Stream.of(name), others.texts().stream())
                        .forEach(each -> byKey.put(key(each), name)));
        return byKey;
    }

    static String key(String name) {
        StringBuilder key = new StringBuilder();
        Typed.narrow(name)
                .toLowerCase(Locale.ROOT)
                .chars()
                .filter(character -> character > ' ' && "_-*:".indexOf(character) < 0)
                .forEach(character -> key.append((char) character));
        return key.toString();
    }

    /** A name that the vocabulary lacks, as packs spell it. */
    private static String plain(String name) {
        return Typed.narrow(name).strip().toLowerCase(Locale.ROOT).replace(' ', '_');
    }

    public static String table(String fileStem) {
        return TABLES.getOrDefault(key(fileStem), fileStem.toLowerCase(Locale.ROOT));
    }

    /** The table that a file such as {@code positions (1)} or {@code position} may be meant as, or null. */
    static @Nullable String tableLike(String fileStem) {
        String key = key(fileStem);
        return TABLES.entrySet().stream()
                .filter(name -> key.matches("[\\d(). ]*" + Pattern.quote(name.getKey()) + "(?:表|副本|copy|[\\d(). ])*+")
                        || TableFile.isMisspelling(key, name.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    public static Kind kind(String column) {
        return KINDS.getOrDefault(column, Kind.TEXT);
    }

    /** Which of some columns a header names. The first of them also answers to a bare "code". */
    public static Header header(String cell, List<String> columns) {
        String column = find(cell, columns);
        if (column != null) {
            return new Header(column, true, null);
        }
        String spaced = Typed.narrow(cell).replaceAll("\\s+", " ");
        Matcher withUnit = UNIT.matcher(spaced);
        if (!withUnit.matches()) {
            return new Header(plain(cell), false, null);
        }
        String unit = Objects.requireNonNullElse(withUnit.group(2), Objects.toString(withUnit.group(3), ""))
                .strip();
        column = find(withUnit.group(1), columns);
        if (column != null) {
            // A bilingual header repeats its name in the brackets.
            return new Header(column, true, column.equals(find(unit, columns)) ? null : unit);
        }
        return PLAIN_UNIT.matcher(unit).matches()
                ? new Header(plain(withUnit.group(1)), false, unit)
                : new Header(plain(cell), false, null);
    }

    private static @Nullable String find(String name, List<String> columns) {
        String key = key(name);
        if (List.of("code", "代码", "编码").contains(key)) {
            return columns.get(0);
        }
        return Stream.concat(
                        columns.stream().filter(column -> key(column).equals(key)),
                        columns.stream()
                                .filter(column ->
                                        NAMES.getOrDefault(column, Set.of()).contains(key)))
                .findFirst()
                .orElse(null);
    }

    /** A cell in the gate's own spelling. What it cannot read is left for the engine to refuse. */
    public static String cell(String column, String cell, int shift) {
        if (cell.isEmpty()) {
            return cell;
        }
        if (CAPS.contains(column) && Typed.isUnknown(cell)) {
            throw new Refusal("may stand for a cap that is not known; give the cap, or leave the cell empty for none");
        }
        if (KNOWN.contains(column) && Typed.isUnknown(cell)) {
            throw new Refusal("may stand for one that is not known; give it, or leave the cell empty for none");
        }
        return switch (kind(column)) {
            case MONEY, QUANTITY, PRICE -> Typed.figure(cell, shift);
            case DATE -> Typed.date(cell);
            case NUMBERED -> !column.equals("fund") && Typed.isNothing(cell) ? "" : Typed.numbered(cell);
            case SECURITY -> Typed.security(cell);
            case CAPITALS -> Typed.isNothing(cell) ? "" : Typed.narrow(cell).toUpperCase(Locale.ROOT);
            case FLAG -> flag(cell);
            case VALUE ->
                switch (column) {
                    case "tags" -> each(cell, tag -> value(column, tag));
                    case "purposes" -> each(cell, purpose -> value("purpose", purpose));
                    default ->
                        Typed.isNothing(cell)
                                ? ""
                                : value(column.equals("collateral_currency") ? "currency" : column, cell);
                };
            case TEXT ->
                column.equals("rules") ? each(cell, Typed::narrow) : shift == 0 ? cell : Typed.figure(cell, shift);
        };
    }

    /** Reads a word for yes or no as true or false. */
    public static String flag(String cell) {
        return value("flag", cell);
    }

    private static String each(String list, UnaryOperator<String> read) {
        return Typed.isNothing(list)
                ? ""
                : Arrays.stream(list.split("[;；,，、|]", -1))
                        .map(String::strip)
                        .filter(item -> !item.isEmpty())
                        .map(read)
                        .collect(Collectors.joining(";"));
    }

    private static String value(String column, String cell) {
        String known = VALUES.getOrDefault(column, Map.of()).get(key(cell));
        return known != null
                ? known
                : column.equals("currency") ? Typed.narrow(cell).toUpperCase(Locale.ROOT) : plain(cell);
    }
}
