package io.limitgate.server.journal;

import io.limitgate.server.machine.Machine;
import io.limitgate.server.threads.OtherThread;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalWriterTest {
    @TempDir
    private Path data;

    private JournalWriter open() {
        DataFolder folder = new DataFolder(data);
        return new JournalWriter(folder, 0, Durability.PROCESS, JournalWriter.Disk.of(folder, 1));
    }

    @Test
    void aSecondThreadMayAskForTheShortageButNotWrite() {
        DirectBuffer bytes = new ExpandableArrayBuffer();
        try (JournalWriter journal = open()) {
            journal.commit();
            OtherThread.isRefused(
                    () -> journal.append(new Machine(), 1, bytes, 0, 0, bytes),
                    journal::commit,
                    journal::handOver,
                    journal::close);
            OtherThread.runs(journal::shortage);
        }
    }

    @Test
    void aSecondThreadWritesAfterAHandOver() {
        try (JournalWriter journal = open()) {
            journal.commit();
            journal.handOver();
            OtherThread.runs(journal::commit);
        }
    }
}
