package io.limitgate.server.cluster;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Caller;
import io.limitgate.core.support.TestBook;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.history.Mirror;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.machine.Sha256;
import io.limitgate.server.support.RefusingDecider;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import io.limitgate.server.threads.OtherThread;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ReplicaTest {
    private static final int LATER_SEMANTICS = Engine.SEMANTICS_VERSION + 1;
    private static final long SESSION = 7;

    @TempDir
    Path folder;

    private record Item(long session, DirectBuffer bytes) {}

    private static Item item(long session, long requestId, Request request) {
        UnsafeBuffer bytes = new UnsafeBuffer(new byte[request.length()]);
        bytes.putBytes(0, request.buffer(), 0, request.length());
        Frames.stamp(bytes, 0, requestId, 0);
        return new Item(session, bytes);
    }

    private static Item logon() {
        ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
        int length = Sessions.opening(opening, Caller.trusted("desk"), 0);
        return new Item(SESSION, new UnsafeBuffer(opening, 0, length));
    }

    private static Item order(int number) {
        return item(SESSION, number, WireGate.request(Served.smallOrder(number)));
    }

    private static Item load(TestBook book) {
        return item(Sessions.GATE, 0, BookFiles.request(book.bundle()));
    }

    /** The log has a book, a logon, two orders and a resend of each, which makes four records. */
    private static List<Item> log() {
        return List.of(load(TestBook.ofAllPacks()), logon(), order(1), order(1), order(2), order(2));
    }

    /** Starts a node on whatever journal it has, gives it some of the log, and describes its state. */
    private String run(String node, int semantics, List<Item> items) {
        ServerOptions options = Served.options(folder.resolve(node));
        try (Mirror mirror = new Mirror(options.data());
                Replica replica = new Replica(options, mirror, options.data().lastAnswered())) {
            replica.startFrom(
                    semantics == Engine.SEMANTICS_VERSION ? new Machine() : RefusingDecider.in(new Machine()));
            for (Item item : items) {
                replica.beginEntry(1, semantics);
                replica.apply(item.session(), item.bytes(), 0, item.bytes().capacity());
                replica.commit();
            }
            return replica.describe();
        }
    }

    @BeforeEach
    void makeFolders() throws IOException {
        Files.createDirectories(folder.resolve("node"));
        Files.createDirectories(folder.resolve("peer"));
    }

    @Test
    void entriesOfAnotherVersionAreFollowedFromTheJournalAndNeverDecided() {
        String decided = run("node", Engine.SEMANTICS_VERSION, log());
        assertThat(run("node", LATER_SEMANTICS, log())).isEqualTo(decided).startsWith("record 4");
    }

    @Test
    void aNodeWhoseJournalLacksOneStopsAndGoesOnWithWhatItSaysToCopy() throws IOException {
        String decided = run("peer", Engine.SEMANTICS_VERSION, log());
        run("node", Engine.SEMANTICS_VERSION, log().subList(0, 3));
        assertThatThrownBy(() -> run("node", LATER_SEMANTICS, log()))
                .hasMessageContaining("record 4 was logged under version " + LATER_SEMANTICS)
                .hasMessageContaining("Replace journal, snapshots, seals and answered");
        assertThat(new DataFolder(folder.resolve("node")).lastAnswered()).isEqualTo(3);

        for (String part : List.of("journal", "answered")) {
            IoUtil.delete(folder.resolve("node").resolve(part).toFile(), false);
            Files.move(
                    folder.resolve("peer").resolve(part), folder.resolve("node").resolve(part));
        }
        assertThat(run("node", LATER_SEMANTICS, log())).isEqualTo(decided);
    }

    @Test
    void aLogThatIsNotTheJournalsIsRefused() {
        run("node", Engine.SEMANTICS_VERSION, log());
        assertThatThrownBy(() -> run("node", Engine.SEMANTICS_VERSION, List.of(load(TestBook.of("")))))
                .hasMessageContaining("record 1 of this node's journal is not what the cluster's log holds");
    }

    @Test
    void anEntryStatesItsSemanticsAndOneOfFormat1HasTheFirst() {
        ExpandableArrayBuffer entry = new ExpandableArrayBuffer();
        Envelope.begin(entry, Envelope.REQUESTS, 1, 1, 1);
        assertThat(Envelope.semanticsOf(entry, 0)).isEqualTo(Engine.SEMANTICS_VERSION);
        entry.putInt(Envelope.SEMANTICS_OFFSET, LATER_SEMANTICS, LITTLE_ENDIAN);
        assertThat(Envelope.semanticsOf(entry, 0)).isEqualTo(LATER_SEMANTICS);
        entry.putLong(0, 1, LITTLE_ENDIAN);
        assertThat(Envelope.semanticsOf(entry, 0)).isEqualTo(1);
        entry.putByte(0, (byte) (Envelope.VERSION + 1));
        assertThatThrownBy(() -> Envelope.semanticsOf(entry, 0)).hasMessageContaining("this gate reads 1 to");
    }

    /** This seed could not even be read, let alone written again to the same bytes. */
    @Test
    void theSeedIsHashedAsItIsStored() throws IOException {
        byte[] state = "a snapshot in some other format".getBytes(UTF_8);
        CRC32C checksum = new CRC32C();
        checksum.update(state);
        Path seed = Files.write(
                folder.resolve("seed.snapshot"),
                ByteBuffer.allocate(state.length + Integer.BYTES)
                        .put(state)
                        .putInt((int) checksum.getValue())
                        .array());
        String hash = HexFormat.of().formatHex(Sha256.digest().digest(state));
        ServerOptions options = Served.options(folder);
        try (Mirror mirror = new Mirror(options.data());
                Replica replica = new Replica(options, mirror, 0)) {
            assertThatThrownBy(() -> replica.begin(seed, new Machine().stateHash()))
                    .hasMessageContaining("seeded with other data");
            assertThat(replica.begin(seed, hash)).isTrue();
            assertThat(replica.begin(seed, hash)).isFalse();
        }
    }

    @Test
    void onlyTheServicesThreadMayUseIt() throws Exception {
        ServerOptions options = Served.options(folder);
        try (Mirror mirror = new Mirror(options.data());
                Replica replica = new Replica(options, mirror, 0)) {
            replica.startFrom(new Machine());
            OtherThread.isRefused(() -> replica.beginEntry(1, Engine.SEMANTICS_VERSION));
            OtherThread.isRefused(replica::describe);
            OtherThread.runs(replica::committed);
        }
    }
}
