package io.limitgate.server.files;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import java.nio.file.Files;
import java.util.Arrays;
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
    private static final VocabularyFile.Column UNKNOWN = new VocabularyFile.Column();

    /** One process reads all its files with one vocabulary, so it is not passed to each reader. */
    private static volatile VocabularyFile file = VocabularyFile.builtIn();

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

    /** Adds the names in a config folder's own vocabulary, if it has one, in the place of any that were added before. */
    public static void use(Config config) {
        file = Files.isRegularFile(config.vocabulary())
                ? VocabularyFile.with(config.vocabulary())
                : VocabularyFile.builtIn();
    }

    private static VocabularyFile.Column entry(String column) {
        return file.columns.getOrDefault(column, UNKNOWN);
    }

    /** Returns one of the lists under {@code words}. */
    public static List<String> words(String list) {
        return requireNonNull(file.words.get(list));
    }

    /** Returns the keys of all that a column is called. */
    public static Stream<String> namesOf(String column) {
        return Stream.of(
                        Set.of(key(column)),
                        entry(column).names,
                        entry(column).headings.keySet())
                .flatMap(Set::stream);
    }

    /** Returns a name without the case, width and signs that do not count when names are matched. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder();
        Typed.narrow(name)
                .toLowerCase(Locale.ROOT)
                .chars()
                .filter(character -> character > ' ' && "_-*:".indexOf(character) < 0)
                .forEach(character -> key.append((char) character));
        return key.toString();
    }

    /** A name that the vocabulary lacks, as packs spell it. */
    static String plain(String name) {
        return Typed.narrow(name).strip().toLowerCase(Locale.ROOT).replace(' ', '_');
    }

    public static String table(String fileStem) {
        return file.tables.getOrDefault(key(fileStem), fileStem.toLowerCase(Locale.ROOT));
    }

    /** The table that a file such as {@code positions (1)} or {@code position} may be meant as, or null. */
    static @Nullable String tableLike(String fileStem) {
        String key = key(fileStem);
        return file.tables.entrySet().stream()
                .filter(name -> key.matches("[\\d(). ]*" + Pattern.quote(name.getKey()) + "(?:表|副本|copy|[\\d(). ])*+")
                        || (name.getKey().length() >= 5 && Typed.isMisspelling(key, name.getKey())))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    public static Kind kind(String column) {
        return entry(column).kind;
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
        String unit = unitIn(withUnit);
        column = find(withUnit.group(1), columns);
        if (column != null) {
            // A bilingual header repeats its name in the brackets.
            return new Header(column, true, column.equals(find(unit, columns)) ? null : unit);
        }
        return PLAIN_UNIT.matcher(unit).matches()
                ? new Header(plain(withUnit.group(1)), false, unit)
                : new Header(plain(cell), false, null);
    }

    /** Reads a table's heading, which may also be a vendor's. */
    static Header heading(String cell, List<String> columns) {
        Header header = header(cell, columns);
        if (header.known()) {
            return header;
        }
        Matcher withUnit = withUnit(cell);
        for (String column : columns) {
            Map<String, String> headings = entry(column).headings;
            String implied = headings.get(key(cell));
            if (implied != null) {
                return new Header(column, true, implied.isEmpty() ? null : implied);
            }
            if (withUnit.matches() && headings.containsKey(key(withUnit.group(1)))) {
                return new Header(column, true, unitIn(withUnit));
            }
        }
        return header;
    }

    /** Of two headings of one column, the one with the lower rank stands. A name has rank zero. */
    public static int rank(String cell, String column) {
        Matcher withUnit = withUnit(cell);
        List<String> ranked = List.copyOf(entry(column).headings.keySet());
        return Math.max(ranked.indexOf(key(cell)), withUnit.matches() ? ranked.indexOf(key(withUnit.group(1))) : -1)
                + 1;
    }

    private static Matcher withUnit(String cell) {
        String spaced = Typed.narrow(cell).replaceAll("\\s+", " ");
        return UNIT.matcher(spaced);
    }

    private static String unitIn(Matcher withUnit) {
        return Objects.requireNonNullElse(withUnit.group(2), Objects.toString(withUnit.group(3), ""))
                .strip();
    }

    private static @Nullable String find(String name, List<String> columns) {
        String key = key(name);
        if (List.of("code", "代码", "编码").contains(key)) {
            return columns.get(0);
        }
        return Stream.concat(
                        columns.stream().filter(column -> key(column).equals(key)),
                        columns.stream().filter(column -> entry(column).names.contains(key)))
                .findFirst()
                .orElse(null);
    }

    /** A cell in the gate's own spelling. What it cannot read is left for the engine to refuse. */
    public static String cell(String column, String cell, int shift) {
        if (cell.isEmpty()) {
            return cell;
        }
        if (entry(column).isCap && Typed.isUnknown(cell)) {
            throw new Refusal("may stand for a cap that is not known; give the cap, or leave the cell empty for none");
        }
        if (entry(column).mustBeKnown && Typed.isUnknown(cell)) {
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
                    case "market" ->
                        Typed.isNothing(cell) || value(column, cell).equals("board") ? "" : value(column, cell);
                    default ->
                        Typed.isNothing(cell)
                                ? ""
                                : value(column.equals("collateral_currency") ? "currency" : column, cell);
                };
            case TEXT ->
                column.equals("rules") ? each(cell, Typed::narrow) : shift == 0 ? cell : Typed.figure(cell, shift);
        };
    }

    /** Returns a value of a pack as the cell of a table would be read. What that would refuse stays as it is. */
    public static String asInABook(String column, String value) {
        try {
            return cell(column, Typed.trimmed(value), 0);
        } catch (Refusal unreadable) {
            return value;
        }
    }

    /** Says whether the vocabulary has a value of a column, under any of its names. */
    public static boolean hasValue(String column, String value) {
        return file.values.getOrDefault(column, Map.of()).containsKey(key(value));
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
        String known = file.values.getOrDefault(column, Map.of()).get(key(cell));
        return known != null
                ? known
                : column.equals("currency") ? Typed.narrow(cell).toUpperCase(Locale.ROOT) : plain(cell);
    }
}
