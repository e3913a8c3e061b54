package io.limitgate.server.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.Request;
import io.limitgate.core.support.TestBook;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import io.limitgate.server.threads.OtherThread;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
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

    @Test
    void idleTurnsChangeNothingEvenOnceAPastOrderWouldBeRefused() {
        DataFolder folder = new DataFolder(data);
        Machine machine = new WireGate(TestBook.ofAllPacks().bundle()).gate().machine();
        JournalWriter journal =
                new JournalWriter(folder, machine.sequence(), Durability.PROCESS, JournalWriter.Disk.of(folder, 1));
        try (Pipeline pipeline = new Pipeline(machine, journal, Threading.SHARED, Durability.PROCESS, sequence -> {})) {
            for (String event :
                    List.of(Served.smallOrder(1) + " good_until=2026-09-22", Served.smallOrder(2), "close_day")) {
                Request request = WireGate.request(event);
                pipeline.submit(Origin.NOBODY, Sessions.GATE, request.buffer(), 0, request.length(), 0);
                assertThat(pipeline.poll()).isOne();
                String hash = machine.stateHash();
                assertThat(IntStream.range(0, 3_000)
                                .map(turn -> pipeline.poll())
                                .sum())
                        .isZero();
                assertThat(machine.stateHash()).isEqualTo(hash);
            }
        }
    }
}
