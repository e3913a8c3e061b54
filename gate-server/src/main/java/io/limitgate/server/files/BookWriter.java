package io.limitgate.server.files;

import io.limitgate.core.book.Settings;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Table;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.stream.Collectors;
import org.agrona.IoUtil;

/** Writes a book as a folder of CSV files. */
public final class BookWriter {
    private BookWriter() {}

    /** No file is replaced until all have been written. */
    public static void write(Path folder, String date, Map<String, Table> tables) throws IOException {
        Path staging = Files.createTempDirectory(Files.createDirectories(folder), ".writing");
        try {
            Files.writeString(staging.resolve("book.yaml"), "format: 1\ndate: " + date + "\n" + settingsIn(folder));
            for (Map.Entry<String, Table> table : tables.entrySet()) {
                try (Writer out = CsvWriter.toFile(staging.resolve(table.getKey() + ".csv"))) {
                    CsvWriter csv = new CsvWriter(out);
                    csv.row(table.getValue().columns());
                    table.getValue().rows().forEach(row -> csv.row(row.cells()));
                }
            }
            for (Path file : BookFiles.entries(staging)) {
                Files.move(file, folder.resolve(TextFile.name(file)), StandardCopyOption.REPLACE_EXISTING);
            }
        } finally {
            IoUtil.delete(staging.toFile(), true);
        }
    }

    /** Those of a book that is being replaced, as lines of YAML. */
    private static String settingsIn(Path folder) {
        if (!Files.exists(folder.resolve("book.yaml"))) {
            return "";
        }
        Node.Mapping root = YamlFile.read(folder.resolve("book.yaml")).mapping();
        return Settings.NAMES.stream()
                .filter(root::has)
                .map(key -> key + ": " + root.get(key).text() + "\n")
                .collect(Collectors.joining());
    }
}
