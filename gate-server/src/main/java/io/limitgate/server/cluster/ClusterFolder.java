package io.limitgate.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.JournalException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a node keeps beside its journal. */
record ClusterFolder(Path root) {
    static final String REBUILD = "rebuild this node from a copy of a stopped peer's data folder";

    Path format() {
        return root.resolve("format");
    }

    Path seed() {
        return root.resolve("seed.snapshot");
    }

    Path archive() {
        return root.resolve("archive");
    }

    Path consensus() {
        return root.resolve("consensus");
    }

    Path running() {
        return root.resolve("running");
    }

    private Path diverged() {
        return root.resolve("diverged");
    }

    /** Keeps the node from starting again, as it could otherwise lead before it has heard from its peers. */
    void markDiverged(String cause) throws IOException {
        DataFolder.writeAtomically(diverged(), out -> out.write((cause + "\n").getBytes(UTF_8)));
    }

    void requireNotDiverged() {
        if (Files.exists(diverged())) {
            throw new JournalException(
                    "this node's state differed from its peers', as " + diverged() + " tells; " + REBUILD);
        }
    }

    /** Puts Aeron's log, its snapshots and its list of them on the disk. */
    void force() throws IOException {
        for (Path folder : List.of(archive(), consensus())) {
            for (Path file : DataFolder.list(folder)) {
                DataFolder.force(file);
            }
            if (Files.exists(folder)) {
                DataFolder.force(folder);
            }
        }
    }
}
