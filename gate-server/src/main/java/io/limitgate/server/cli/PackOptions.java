package io.limitgate.server.cli;

import io.limitgate.core.input.Bundle;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where packs, calendar and settings come from. */
final class PackOptions {
    @Option(
            names = "--rules",
            paramLabel = "DIR",
            description = "More packs, or one. They replace bundled packs of the same name.")
    List<Path> rules = new ArrayList<>();

    @Option(
            names = "--config",
            paramLabel = "DIR",
            description = "The folder of packs, calendar and settings. Default: the bundled one.")
    @Nullable
    Path config;

    Config config() {
        return config == null ? Config.installed() : new Config(config);
    }

    Bundle withBook(Path book, Consumer<String> warn) {
        return BookFiles.first(config(), book, rules, warn);
    }
}
