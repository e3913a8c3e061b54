package io.limitgate.server.cli;

import io.limitgate.server.journal.DataFolder;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The data folder of a command that only reads it. */
final class DataOption {
    @Option(
            names = "--data",
            required = true,
            paramLabel = "DIR",
            description = "A gate's data folder. The gate may be running.")
    Path data = Path.of("");

    DataFolder folder() {
        return new DataFolder(data).requireJournal();
    }
}
