package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateException;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.history.Moment;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.JournalFiles;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class JournalFaultsTest {
    @TempDir
    private Path data;

    /** Records 3 to 5 are the orders, each in a batch of its own. */
    private void journalThreeOrders() throws IOException {
        try (Served gate = Served.on(data)) {
            gate.does(Served.smallOrder("first-id"), Served.smallOrder("middle-id"), Served.smallOrder("last-id"));
        }
    }

    private long recovered() {
        return Recovery.recover(new DataFolder(data), false).sequence();
    }

    @Test
    void aLastRecordTornAtAnyByteIsDropped() throws IOException {
        journalThreeOrders();
        JournalFiles.answeredOnlyUpTo(data, 4);
        JournalFiles.Place last = JournalFiles.batchWith(data, "last-id");
        byte[] whole = last.read();
        for (int kept = 0; kept < whole.length; kept++) {
            byte[] torn = Arrays.copyOf(Arrays.copyOf(whole, kept), whole.length);
            last.write(0, torn);
            assertThat(recovered()).as("torn after %d bytes", kept).isEqualTo(Arrays.equals(torn, whole) ? 5 : 4);
        }
        last.write(-4, new byte[] {0, 0, 0, (byte) 0x80});
        assertThat(recovered()).as("marked as being written").isEqualTo(4);
        try (Served gate = Served.on(data)) {
            assertThat(gate.does(Served.smallOrder("after")).send("orders").findValuesAsText("order"))
                    .containsExactly("first-id", "middle-id", "after");
        }
        assertThat(Commands.run("verify", "--data", data).status()).isZero();
    }

    @Test
    void aFlipAnywhereInAnAnsweredRecordIsReportedWithItsPlace() throws IOException {
        journalThreeOrders();
        for (String id : List.of("middle-id", "last-id")) {
            JournalFiles.Place batch = JournalFiles.batchWith(data, id);
            JournalFiles.Place withLength =
                    new JournalFiles.Place(batch.file(), batch.offset() - 4, batch.length() + 4);
            byte[] whole = withLength.read();
            for (int at = 0; at < whole.length; at += at < 28 ? 1 : 13) {
                withLength.write(at, new byte[] {(byte) (whole[at] ^ 0x40)});
                assertThatThrownBy(this::recovered)
                        .as("byte %d of %s", at, id)
                        .hasMessageContainingAll("at record " + (id.equals("last-id") ? 5 : 4), "0000000000000001-1");
                withLength.write(0, whole);
            }
        }
        assertThat(recovered()).isEqualTo(5);
    }

    @Test
    void nothingIsServedPastAFlipUnlessTheOperatorAcceptsTheLoss() throws IOException {
        journalThreeOrders();
        JournalFiles.batchWith(data, "middle-id").write(30, new byte[] {99});
        assertThatThrownBy(() -> Served.on(data))
                .hasMessageContaining("its checksum is wrong")
                .hasMessageContaining("--accept-loss");
        ServerOptions usual = Served.options(data);
        try (Served gate = Served.with(new ServerOptions(
                usual.data(),
                usual.book(),
                usual.listening(),
                usual.threading(),
                usual.durability(),
                usual.disk(),
                0,
                false,
                true))) {
            assertThat(gate.send("orders").findValuesAsText("order")).containsExactly("first-id");
        }
        assertThat(recovered()).isEqualTo(4);
    }

    @Test
    void aFullDiskStopsTheGateAcceptingUntilSpaceIsFree() throws Exception {
        AtomicLong free = new AtomicLong(1L << 40);
        try (Served gate = Served.with(
                Served.options(data).with(new JournalWriter.Disk(free::get, 256 << 20, System::currentTimeMillis)))) {
            gate.does(Served.smallOrder("before"));
            free.set(100 << 20);
            Commands.await(() -> gate.server().sequencer().shortage() != null);
            assertThat(gate.outcome(Served.smallOrder("refused")))
                    .contains("error: the journal's disk has less than 256 MiB free");
            free.set(1L << 40);
            Commands.await(() -> gate.server().sequencer().shortage() == null);
            gate.does(Served.smallOrder("after"));
        }
        try (Served gate = Served.on(data)) {
            assertThat(gate.send("orders").findValuesAsText("order")).containsExactly("before", "after");
        }
    }

    @ParameterizedTest
    @EnumSource(Durability.class)
    void theJournalReadsOnAcrossNewFilesAndHolidaysButNotAcrossAGap(Durability durability) throws IOException {
        AtomicLong clock =
                new AtomicLong(System.currentTimeMillis() - Duration.ofDays(30).toMillis());
        ServerOptions options = Served.options(data)
                .with(Threading.SHARED, durability)
                .with(new JournalWriter.Disk(() -> 1L << 40, 1, clock::get));
        try (Served gate = Served.with(options)) {
            for (int days : new int[] {1, 9, 1}) {
                gate.does(Served.smallOrder(
                        "on-" + clock.getAndAdd(Duration.ofDays(days).toMillis())));
                assertThat(gate.send("statistics").path("working_orders").asInt())
                        .isPositive();
            }
        }
        assertThat(JournalFiles.queueFiles(data)).hasSize(4);
        assertThat(recovered()).isEqualTo(5);
        Files.delete(JournalFiles.queueFiles(data).get(1));
        assertThatThrownBy(this::recovered).hasMessageContaining("at record 4");
    }

    @Test
    void aMissingSegmentIsFatal() throws IOException {
        for (int run = 0; run < 3; run++) {
            Served.on(data).does(Served.smallOrder(run)).close();
        }
        IoUtil.delete(new DataFolder(data).segments().get(1).path().toFile(), false);
        assertThatThrownBy(this::recovered)
                .hasMessageContaining("has a gap at record 4")
                .hasMessageContaining("the next segment starts at record 6");
    }

    @ParameterizedTest
    @EnumSource(names = {"SHARED", "DEDICATED"})
    void aHandlerThatThrowsStopsTheGateAndTellsItsClients(Threading threading) throws Exception {
        AtomicBoolean broken = new AtomicBoolean();
        LongSupplier clock = () -> {
            if (broken.get()) {
                throw new IllegalStateException("a fault of the test's making");
            }
            return System.currentTimeMillis();
        };
        try (Served gate = Served.with(Served.options(data)
                .with(threading, Durability.PROCESS)
                .with(new JournalWriter.Disk(() -> 1L << 40, 1, clock)))) {
            gate.does(Served.smallOrder("answered"));
            broken.set(true);
            assertThatThrownBy(() -> gate.send(Served.smallOrder("never")))
                    .isInstanceOf(GateException.class)
                    .hasMessageContaining("a fault of the test's making");
            assertThatThrownBy(() -> gate.server().gateway().stopped().get()).isInstanceOf(ExecutionException.class);
        }
        try (Served gate = Served.on(data)) {
            assertThat(gate.send("orders").findValuesAsText("order")).containsExactly("answered");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SHARED", "DEDICATED"})
    void aShutdownRightAfterTheStartLosesNoAnsweredEvent(Threading threading) throws IOException {
        ServerOptions options = Served.options(data).with(threading, Durability.PROCESS);
        GateServer.start(options).close();
        GateServer server = GateServer.start(options);
        AtomicLong lastAnswered = new AtomicLong();
        try (AsyncGateClient client = AsyncGateClient.connect(ClientOptions.to("127.0.0.1", server.port()))) {
            IntStream.range(0, 3_000).forEach(id -> client.send(WireGate.request(Served.smallOrder(id))));
            while (lastAnswered.get() == 0) {
                client.poll(answer -> lastAnswered.set(answer.sequence()));
            }
            CompletableFuture<Void> closing = CompletableFuture.runAsync(server::close);
            while (client.isConnected()) {
                client.poll(answer -> lastAnswered.set(answer.sequence()));
            }
            closing.join();
        }
        assertThat(recovered()).isGreaterThanOrEqualTo(lastAnswered.get()).isGreaterThan(2);
    }

    @Test
    void liveReplayedAndRestoredStatesHashAlike() throws Exception {
        TestGate adviser = TestBook.ofAllPacks().open();
        RandomDay day = new RandomDay(11, adviser);
        DataFolder folder = new DataFolder(data);
        Machine live = new Machine();
        ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
        ExpandableArrayBuffer bytes = new ExpandableArrayBuffer();
        Machine restored = new Machine();
        try (JournalWriter journal =
                new JournalWriter(folder, 0, Durability.PROCESS, JournalWriter.Disk.of(folder, 1))) {
            for (int i = -2; i < 1_500; i++) {
                TestEvent event = i < 0 ? null : day.next();
                Request request = i == -2
                        ? BookFiles.request(TestBook.ofAllPacks().bundle())
                        : i < 0 ? null : WireGate.request(event);
                int length = request == null ? Sessions.opening(bytes, Caller.trusted("local"), 0) : request.length();
                if (request != null) {
                    bytes.putBytes(0, request.buffer(), 0, length);
                    Frames.stamp(bytes, 0, i + 1, Math.max(0, i % 5));
                }
                long session = i == -2 ? Sessions.GATE : 77;
                restored.apply(i, session, bytes, 0, length, answer);
                assertThat(live.apply(i, session, bytes, 0, length, answer)).isTrue();
                journal.append(live, session, bytes, 0, length, answer);
                if (event != null) {
                    adviser.send(event);
                }
                if (i % 50 == 0) {
                    assertThat(restored.stateHash()).as("after %s", event).isEqualTo(live.stateHash());
                    ByteArrayOutputStream snapshot = new ByteArrayOutputStream();
                    Snapshots.write(live, snapshot);
                    restored = Snapshots.read(snapshot.toByteArray());
                }
            }
            journal.commit();
        }
        assertThat(Recovery.recover(folder, false).stateHash()).isEqualTo(live.stateHash());
        assertThat(Commands.run("replay", "--data", data, "--quiet").status()).isZero();
    }

    @Test
    void aRestartReadsOnlyTheDaySinceTheLastSnapshotAndPassesOverADamagedOne() throws IOException {
        Served.on(data)
                .does(Served.smallOrder("old"), "close_day", Served.smallOrder("new"))
                .close();
        DataFolder folder = new DataFolder(data);
        String hash = Recovery.recover(folder, false).stateHash();
        Path snapshot = new Snapshots(folder).list().get(4L);
        byte[] sound = Files.readAllBytes(snapshot);
        Files.write(snapshot, Arrays.copyOf(sound, sound.length - 9));
        assertThat(Recovery.recover(folder, false).stateHash()).isEqualTo(hash);
        Served.on(data).close();
        assertThat(snapshot).hasBinaryContent(sound);
        IoUtil.delete(folder.segments().get(0).path().toFile(), false);
        assertThat(Moment.parse("5").stateIn(folder).stateHash()).isEqualTo(hash);
    }

    @Test
    void aCloseWhoseSnapshotWasNeverWrittenHasItBeforeThePortOpens() throws IOException {
        try (Served gate = Served.on(data)) {
            gate.does(Served.smallOrder(1), "close_day");
        }
        DataFolder folder = new DataFolder(data);
        IoUtil.delete(folder.snapshots().toFile(), false);
        IoUtil.delete(folder.seals().toFile(), false);
        try (GateServer server = GateServer.start(Served.options(data))) {
            assertThat(new Snapshots(folder).list().keySet())
                    .containsExactly(server.sequencer().committed());
        }
    }
}
