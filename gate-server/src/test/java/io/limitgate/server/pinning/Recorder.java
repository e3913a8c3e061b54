package io.limitgate.server.pinning;

import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.support.Archives;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Records a release's fixtures. {@code scripts/pin-release} compiles and runs it against that release's jars. */
public final class Recorder {
    private static final String FIRST_TIME = "2026-09-22T08:30:00";

    private Recorder() {}

    /** Takes the folder of scripts, an empty folder to work in, the folder for the fixtures, and the release's lib. */
    public static void main(String[] args) throws Exception {
        Path book = Path.of(args[0], "book");
        Path out = Files.createDirectories(Path.of(args[2]));
        for (Map.Entry<String, List<Step>> script : scripts(Path.of(args[0])).entrySet()) {
            Path folder = Path.of(args[1], script.getKey());
            Path archive = out.resolve(script.getKey() + ".zip");
            if (Files.exists(archive)) {
                continue;
            }
            if (script.getKey().startsWith("cluster-")) {
                ClusterRecorder.record(script.getValue(), book, folder);
            } else {
                recordGate(script.getValue(), book, folder);
            }
            Archives.zip(folder, archive);
        }
        Path signatures = out.resolve("signatures.txt");
        if (!Files.exists(signatures)) {
            Files.write(signatures, OfferedTypes.signaturesIn(Path.of(args[3])));
        }
    }

    /** The cluster's script is recorded twice, since a cluster has no snapshot until its first close. */
    private static Map<String, List<Step>> scripts(Path folder) throws IOException {
        Map<String, List<Step>> scripts = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".jsonl")).toList()) {
                scripts.put(file.getFileName().toString().replace(".jsonl", ""), Step.readAll(file));
            }
        }
        List<Step> cluster = scripts.remove("cluster");
        scripts.put(
                "cluster-before-snapshot",
                cluster.stream().takeWhile(step -> !step.is("close_day")).toList());
        scripts.put("cluster-after-snapshot", cluster);
        return scripts;
    }

    private static void recordGate(List<Step> steps, Path book, Path folder) throws IOException {
        DataFolder data = new DataFolder(Files.createDirectories(folder.resolve("data")));
        Recording recording = new Recording();
        String liveHash;
        try (ScriptedGate gate =
                new ScriptedGate(data, BookFiles.first(Config.installed(), book, List.of()), FIRST_TIME)) {
            steps.forEach(step -> recording.note(step, gate.send(step)));
            liveHash = gate.stateHash();
        }
        recording.writeStates(data, liveHash, folder.resolve("states"));
    }
}
