package io.limitgate.server.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.threads.OtherThread;
import java.nio.file.Path;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PipelineTest {
    @TempDir
    private Path data;

    @ParameterizedTest
    @EnumSource(names = {"SHARED", "DEDICATED"})
    void aSecondThreadMayAskButNotProduce(Threading threading) {
        DataFolder folder = new DataFolder(data);
        JournalWriter journal = new JournalWriter(folder, 0, Durability.PROCESS, JournalWriter.Disk.of(folder, 1));
        try (Pipeline pipeline = new Pipeline(new Machine(), journal, threading, Durability.PROCESS, sequence -> {})) {
            assertThat(pipeline.hasRoom()).isTrue();
            OtherThread.isRefused(
                    pipeline::hasRoom,
                    () -> pipeline.submit(Origin.NOBODY, 1, new ExpandableArrayBuffer(), 0, 0, 0),
                    pipeline::poll,
                    pipeline::isDrained,
                    pipeline::close);
            OtherThread.runs(pipeline::committed);
            OtherThread.runs(pipeline::shortage);
        }
    }
}
