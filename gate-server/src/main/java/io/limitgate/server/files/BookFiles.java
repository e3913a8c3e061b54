package io.limitgate.server.files;

import io.limitgate.client.Request;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.book.KeyedTables;
import io.limitgate.core.book.Settings;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Gathers tables and packs from files into one load. It lists the faults of all the files at once. */
public final class BookFiles {
    private final Map<String, Table> tables = new TreeMap<>();
    private final Map<String, Node> packs = new TreeMap<>();
    private final Faults faults = new Faults();

    /** The gate's own packs, calendar and settings, which a book and further packs may override. */
    public static BookFiles startingFrom(Config config) {
        if (!Files.isDirectory(config.rules())) {
            throw new Refusal(
                    "there is no folder of packs at " + config.rules() + "; name the config folder with --config");
        }
        return new BookFiles().add(config.root());
    }

    /** The first load of a gate. */
    public static Bundle first(Config config, Path book, List<Path> morePacks) {
        BookFiles files = startingFrom(config).addBook(book);
        morePacks.forEach(files::addPacks);
        return files.bundle();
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
                .noneMatch(file -> isYaml(file) && stem(file).equals("book"))) {
            throw new Refusal(folder + " has no book.yaml, which gives the trading day as in 'date: 2026-09-22'");
        }
        return add(folder);
    }

    /** A table, a pack, or a folder of those, which may have packs under {@code rules}. */
    public BookFiles add(Path path) {
        if (!Files.isDirectory(path)) {
            if (!addFile(path, new HashMap<>())) {
                throw new Refusal(
                        path + " is not a pack (.yaml), or named as a table: " + String.join(", ", BookLoader.TABLES));
            }
            return this;
        }
        Map<String, Path> seen = new HashMap<>();
        entries(path).stream().filter(Files::isRegularFile).forEach(file -> addFile(file, seen));
        return Files.isDirectory(path.resolve("rules")) ? addPacks(path.resolve("rules")) : this;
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
        String name = TableNames.of(stem(file));
        if (isYaml(file)) {
            boolean isPack = !name.equals("book") && !name.equals("settings");
            faults.attempt(() -> {
                if (!isPack) {
                    addSettings(file, name.equals("book"));
                } else {
                    Node pack = YamlFile.read(file);
                    if (pack instanceof Node.Mapping mapping && !mapping.has("clients")) {
                        packs.put(stem(file), pack);
                    }
                }
            });
            return true;
        }
        if (!BookLoader.TABLES.contains(name)
                || name.equals("book")
                || name.equals("settings")
                || !TableFile.EXTENSIONS.contains(extension(file))) {
            return false;
        }
        Path twin = seen.put(name, file);
        if (twin != null) {
            faults.add(TextFile.name(file), "is the same table as " + TextFile.name(twin) + "; keep only one");
        }
        faults.attempt(() -> tables.merge(
                name,
                TableFile.read(file, name),
                (earlier, later) -> name.equals("calendar") ? KeyedTables.upsert(earlier, later, "date") : later));
        return true;
    }

    private void addSettings(Path file, boolean isBook) {
        List<String> keys = new ArrayList<>(Settings.NAMES);
        keys.addAll(isBook ? List.of("format", "date") : List.of("format"));
        Node.Mapping root = YamlFile.read(file).mapping().allowOnly(keys);
        YamlFile.requireFormat(root, 1);
        if (isBook) {
            tables.put(
                    "book",
                    Table.of(
                            root.get("date").place(),
                            Map.of("date", root.get("date").text())));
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

    public Bundle bundle() {
        faults.refuseIfAny();
        if (tables.isEmpty() && packs.isEmpty()) {
            throw new Refusal("there is no table or pack to load");
        }
        return new Bundle(tables, packs);
    }

    private static List<Path> entries(Path folder) {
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
        return extension(file).equals("yaml") || extension(file).equals("yml");
    }

    private static String extension(Path file) {
        String name = TextFile.name(file);
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    private static String stem(Path file) {
        String name = TextFile.name(file);
        return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
    }
}
