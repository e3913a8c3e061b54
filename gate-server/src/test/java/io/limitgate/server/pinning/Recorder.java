package io.limitgate.server.pinning;

import io.limitgate.core.input.Bundle;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.support.Archives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Records a release's fixtures. {@code scripts/pin-release} compiles and runs it against that release's jars. */
public final class Recorder {
    private static final String FIRST_TIME = "2026-09-22T08:30:00";

    private Recorder() {}

    /** Takes the folder of scripts, an empty folder to work in, and the folder for the fixtures. */
    public static void main(String[] args) throws Exception {
        Path scripts = Path.of(args[0]);
        Path work = Path.of(args[1]);
        Path out = Files.createDirectories(Path.of(args[2]));
        try (Stream<Path> files = Files.list(scripts)) {
            for (Path script : files.sorted().toList()) {
                String name = script.getFileName().toString().replace(".jsonl", "");
                if (Files.isRegularFile(script) && !Files.exists(out.resolve(name + ".zip"))) {
                    recordGate(script, work.resolve(name));
                    Archives.zip(work.resolve(name), out.resolve(name + ".zip"));
                }
            }
        }
    }

    private static void recordGate(Path script, Path folder) throws IOException {
        DataFolder data = new DataFolder(Files.createDirectories(folder.resolve("data")));
        Bundle book = BookFiles.first(Config.installed(), script.resolveSibling("book"), List.of());
        Recording recording = new Recording();
        String liveHash;
        try (ScriptedGate gate = new ScriptedGate(data, book, FIRST_TIME)) {
            Step.readAll(script).forEach(step -> recording.note(step, gate.send(step)));
            liveHash = gate.stateHash();
        }
        recording.writeStates(data, liveHash, folder.resolve("states"));
    }
}
