package io.limitgate.core.support;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The packs, calendar and settings of the config folder, which every test book starts from. */
public final class Bundled {
    private static final Path FOLDER = Path.of(System.getenv().getOrDefault("GATE_CONFIG", "../config"));

    public static final Bundle CONFIG = read();

    private Bundled() {}

    private static Bundle read() {
        try (Stream<Path> files = Files.list(FOLDER.resolve("rules"))) {
            Map<String, Node> packs = new TreeMap<>();
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".yaml")).toList()) {
                String name = file.getFileName().toString().replace(".yaml", "");
                packs.put(name, TestYaml.parse(name, Files.readString(file)));
            }
            Table calendar = TestBook.table("calendar", Files.readAllLines(FOLDER.resolve("calendar.csv")));
            return new Bundle(Map.of("calendar", calendar, "settings", settings()), packs);
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    private static Table settings() throws IOException {
        Map<String, String> settings = new TreeMap<>();
        TestYaml.parse("settings", Files.readString(FOLDER.resolve("settings.yaml")))
                .mapping()
                .entries()
                .forEach((name, value) -> settings.put(name, value.text()));
        settings.remove("format");
        return Table.of("settings.yaml", settings);
    }
}
