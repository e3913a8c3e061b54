package io.limitgate.server.files;

import io.limitgate.client.Request;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.book.KeyedTables;
import io.limitgate.core.book.Market;
import io.limitgate.core.book.Settings;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers tables and packs from files into one load. It lists the faults of all the files at once. */
public final class BookFiles {
    private final Map<String, Table> tables = new TreeMap<>();
    private final Map<String, Node> packs = new TreeMap<>();
    private final List<FoundTable> found = new ArrayList<>();
    private final Faults faults = new Faults();

    /** The gate's own packs, calendar and settings, which a book and further packs may override. */
    public static BookFiles startingFrom(Config config) {
        if (!Files.isDirectory(config.rules())) {
            throw new Refusal(
                    "there is no folder of packs at " + config.rules() + "; name the config folder with --config");
        }
        Vocabulary.use(config);
        return new BookFiles().add(config.root());
    }

    /** The first load of a gate. */
    public static Bundle first(Config config, Path book, List<Path> morePacks) {
        return first(config, book, morePacks, warning -> {});
    }

    /** Does the same, and passes on each warning. */
    public static Bundle first(Config config, Path book, List<Path> morePacks, Consumer<String> warn) {
        BookFiles files = startingFrom(config).addBook(book);
        morePacks.forEach(files::addPacks);
        Bundle bundle = files.bundle();
        files.warnings().forEach(warn);
        if (files.found.stream().anyMatch(FoundTable::hasOtherHeadings)) {
            // The engine knows only its own names of columns, so the book is tried here, where the user's are known.
            files.tryBook();
            files.refuseIfFaulty();
        }
        return bundle;
    }

    public List<String> warnings() {
        return faults.warnings();
    }

    /** Adds the user's own headings to a message about these files. */
    public String withHeadings(String message) {
        String reworded = message;
        for (FoundTable table : found) {
            reworded = table.withHeadings(reworded);
        }
        return reworded;
    }

    private void tryBook() {
        faults.attempt(() -> BookLoader.load(new Bundle(tables, Map.of()), null, false));
    }

    private void refuseIfFaulty() {
        try {
            faults.refuseIfAny();
        } catch (Refusal refusal) {
            throw new Refusal(withHeadings(refusal.getMessage()));
        }
    }

    public static Request request(Bundle bundle) {
        try {
            return new Request().load(bundle.toBytes());
        } catch (IllegalArgumentException tooLarge) {
            throw new Refusal("the load is too large: " + tooLarge.getMessage());
        }
    }

    public BookFiles addBook(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new Refusal("there is no folder " + folder);
        }
        if (entries(folder).stream()
                .noneMatch(file -> isYaml(file) && stem(file).equalsIgnoreCase("book"))) {
            throw new Refusal(folder + " has no book.yaml, which gives the trading day as in 'date: 2026-09-22'");
        }
        return add(folder);
    }

    /** A table, a pack, or a folder of those, which may have packs under {@code rules}. */
    public BookFiles add(Path path) {
        if (!Files.isDirectory(path)) {
            if (!addFile(path, new HashMap<>())) {
                Dbase.refuseIfOne(TextFile.name(path), TextFile.start(path));
                throw new Refusal(
                        path + " is not a pack (.yaml), or named as a table: " + String.join(", ", BookLoader.TABLES));
            }
            return this;
        }
        Map<String, Path> seen = new HashMap<>();
        List<Path> others = new ArrayList<>();
        for (Path file : entries(path)) {
            if (Files.isRegularFile(file) && !addFile(file, seen)) {
                others.add(file);
            }
        }
        for (Path file : others) {
            // Passed over in silence, it would leave a fund with no holdings, or a list with no members.
            String meant = Vocabulary.tableLike(stem(file));
            if (meant != null && !seen.containsKey(meant)) {
                faults.attempt(() -> Dbase.refuseIfOne(TextFile.name(file), TextFile.start(file)));
                faults.add(
                        TextFile.name(file),
                        "is not read; if it is the " + meant + " table, save it as " + meant + ".csv or " + meant
                                + ".xlsx, and otherwise move it away");
            }
        }
        return Files.isDirectory(path.resolve("rules")) ? addPacks(path.resolve("rules")) : this;
    }

    /** What stays in a book's folder, if there is one, when some tables are written anew. */
    public BookFiles addAllBut(Path folder, Set<String> replaced) {
        Map<String, Path> seen = new HashMap<>();
        for (Path file : Files.isDirectory(folder) ? entries(folder) : List.<Path>of()) {
            if (Files.isRegularFile(file) && !replaced.contains(Vocabulary.table(stem(file)))) {
                addFile(file, seen);
            }
        }
        return Files.isDirectory(folder.resolve("rules")) ? addPacks(folder.resolve("rules")) : this;
    }

    /** One pack, or a folder of them. Each is named as its file. */
    public BookFiles addPacks(Path path) {
        List<Path> files = Files.isDirectory(path)
                ? entries(path).stream().filter(BookFiles::isYaml).toList()
                : List.of(path);
        if (files.isEmpty() && !TextFile.name(path).equals("rules")) {
            throw new Refusal(path + " holds no pack");
        }
        files.forEach(file -> faults.attempt(() -> packs.put(stem(file), YamlFile.read(file))));
        return this;
    }

    private boolean addFile(Path file, Map<String, Path> seen) {
        String name = Vocabulary.table(stem(file));
        if (isYaml(file)) {
            boolean isPack = !name.equals("book") && !name.equals("settings");
            faults.attempt(() -> {
                if (!isPack) {
                    addSettings(file, name.equals("book"));
                } else {
                    Node pack = YamlFile.read(file);
                    if (pack instanceof Node.Mapping mapping
                            && !mapping.has("clients")
                            && (!name.matches("vocabulary|phrases") || mapping.has("rules"))) {
                        packs.put(stem(file), pack);
                    }
                }
            });
            return true;
        }
        Schema schema = Schema.ofBook(name);
        if (schema == null || !Sheet.EXTENSIONS.contains(TextFile.extension(file))) {
            return false;
        }
        Path twin = seen.put(name, file);
        if (twin != null) {
            faults.add(TextFile.name(file), "is the same table as " + TextFile.name(twin) + "; keep only one");
        }
        faults.attempt(() -> tables.merge(
                name,
                read(file, schema),
                (earlier, later) -> name.equals("calendar") ? KeyedTables.upsert(earlier, later, "date") : later));
        return true;
    }

    private Table read(Path file, Schema schema) {
        FoundTable table = TableFile.readWithHiddenRows(file, schema, faults);
        found.add(table);
        return schema.name().equals("positions")
                ? LongShort.fold(table.table(), faults)
                : withWholeCodes(table.table());
    }

    /** A security's bare number has lost its zeros if it is shorter than its market's. */
    private static Table withWholeCodes(Table table) {
        int code = table.columns().indexOf("security");
        int market = table.columns().indexOf("market");
        for (Table.Row row : code < 0 || market < 0 ? List.<Table.Row>of() : table.rows()) {
            Market listedOn = Names.find(Market.class, row.cells().get(market));
            if (listedOn != null && !listedOn.suffix().isEmpty()) {
                row.cells().set(code, Typed.padded(row.cells().get(code), listedOn == Market.HK_CONNECT ? 5 : 6));
            }
        }
        return table;
    }

    /** The file of a table in a folder, or null. */
    public static @Nullable Path find(Path folder, String table) {
        return !Files.isDirectory(folder)
                ? null
                : entries(folder).stream()
                        .filter(file -> Vocabulary.table(stem(file)).equals(table)
                                && Sheet.EXTENSIONS.contains(TextFile.extension(file)))
                        .findFirst()
                        .orElse(null);
    }

    private void addSettings(Path file, boolean isBook) {
        List<String> keys = new ArrayList<>(Settings.NAMES);
        keys.addAll(isBook ? List.of("format", "date") : List.of("format"));
        Node.Mapping root = YamlFile.read(file).mapping().allowOnly(keys);
        root.requireFormat(1);
        if (isBook) {
            tables.put("book", Table.of(root.get("date").place(), Map.of("date", dateOf(root.get("date")))));
        }
        Map<String, String> settings = new TreeMap<>();
        Settings.NAMES.stream()
                .filter(root::has)
                .forEach(key -> settings.put(key, root.get(key).text()));
        if (!settings.isEmpty()) {
            tables.merge(
                    "settings",
                    Table.of(TextFile.name(file), settings),
                    (earlier, later) -> Settings.laidOver(earlier, later, faults));
        }
    }

    private static String dateOf(Node date) {
        String text = date.text();
        try {
            return Typed.date(text);
        } catch (Refusal ambiguous) {
            throw date.fault("date " + Names.quote(text) + " " + ambiguous.getMessage());
        }
    }

    /** A pack's name in another case is that pack, if only one fits. */
    private String packNamed(String name) {
        List<String> fitting =
                packs.keySet().stream().filter(name::equalsIgnoreCase).toList();
        return fitting.size() == 1 ? fitting.get(0) : name;
    }

    public Bundle bundle() {
        if (tables.containsKey("book")) {
            tables.computeIfPresent("securities", (name, table) -> ListedCodes.complete(table));
        }
        Table funds = tables.getOrDefault("funds", Table.EMPTY);
        int rules = funds.columns().indexOf("rules");
        for (Table.Row row : rules < 0 ? List.<Table.Row>of() : funds.rows()) {
            List<String> names = Names.split(row.cells().get(rules));
            row.cells().set(rules, names.stream().map(this::packNamed).collect(Collectors.joining(";")));
        }
        if (faults.count() > 0 && tables.keySet().containsAll(List.of("book", "funds", "securities"))) {
            // The faults that only the engine finds are listed with the rest.
            tryBook();
        }
        refuseIfFaulty();
        if (tables.isEmpty() && packs.isEmpty()) {
            throw new Refusal("there is no table or pack to load");
        }
        Map<String, Node> read = new TreeMap<>();
        packs.forEach((name, pack) -> read.put(name, PackSpelling.read(pack, this::packOrBundled)));
        return new Bundle(tables, read);
    }

    /** A pack that is loaded alone may extend one that came with the gate. */
    private @Nullable Node packOrBundled(String name) {
        if (packs.containsKey(name)) {
            return packs.get(name);
        }
        Path rules = Config.installed().rules();
        return !Files.isDirectory(rules)
                ? null
                : entries(rules).stream()
                        .filter(file -> isYaml(file) && stem(file).equals(name))
                        .findFirst()
                        .map(YamlFile::read)
                        .orElse(null);
    }

    static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            // Editors and spreadsheets leave hidden files and lock files beside what they have open.
            return entries.filter(file -> !TextFile.name(file).startsWith(".")
                            && !TextFile.name(file).startsWith("~$"))
                    .sorted()
                    .toList();
        } catch (IOException cause) {
            throw new Refusal("cannot list " + folder + ": " + cause.getMessage());
        }
    }

    private static boolean isYaml(Path file) {
        return TextFile.extension(file).equals("yaml")
                || TextFile.extension(file).equals("yml");
    }

    private static String stem(Path file) {
        String name = TextFile.name(file);
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
