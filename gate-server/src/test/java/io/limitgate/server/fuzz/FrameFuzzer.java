package io.limitgate.server.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.net.Frames;
import io.limitgate.client.net.Link;
import io.limitgate.core.access.Caller;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.support.TestBook;
import io.limitgate.server.events.RecordJson;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.support.RawClient;
import io.limitgate.server.support.WireGate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;

/** Jazzer's target for the frame decoder: bytes from a logged-on client, through a real socket into the machine. */
public final class FrameFuzzer {
    private static final byte[] SNAPSHOT = snapshot();
    private static final ServerSocketChannel LISTENER = listen();

    private static SocketChannel sender;
    private static Link link;
    private static Machine machine;
    private static int inputs;

    private FrameFuzzer() {}

    private static byte[] snapshot() {
        Machine opened = new WireGate(new TestBook()
                        .fund("A", "flexible-mixed;house")
                        .cash(100_000_000)
                        .holds("S1", 1_000)
                        .rows("lists", ",related_parties,C2")
                        .bundle())
                .gate()
                .machine();
        ExpandableArrayBuffer opening = new ExpandableArrayBuffer();
        opened.apply(
                0, -1, opening, 0, Sessions.opening(opening, Caller.trusted("fuzzer"), 0), new ExpandableArrayBuffer());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Snapshots.write(opened, bytes);
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
        return bytes.toByteArray();
    }

    private static ServerSocketChannel listen() {
        try {
            return ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
    }

    /** Jazzer instruments each class as it loads, which must not count against the time of an input. */
    public static void fuzzerInitialize() throws IOException {
        for (byte[] seed : seeds()) {
            fuzzerTestOneInput(seed);
        }
        inputs = 0;
    }

    /** Whatever it throws is a finding. The state lasts for some inputs, as restoring it is slow. */
    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (inputs++ % 500 == 0) {
            machine = Snapshots.read(SNAPSHOT);
        }
        if (link == null) {
            sender = SocketChannel.open(LISTENER.getLocalAddress());
            sender.setOption(StandardSocketOptions.TCP_NODELAY, true);
            link = new Link(LISTENER.accept(), null);
            link.widen();
        }
        int length = sender.write(ByteBuffer.wrap(input, 0, Math.min(input.length, 16 << 10)));
        for (int received = 0; received < length; ) {
            received += link.receive();
        }
        try {
            for (int bytes; (bytes = link.nextMessage(Frames.MAX_REQUEST_BYTES)) > 0; link.consume(bytes)) {
                if (bytes >= Frames.STAMPED_BYTES
                        && Frames.isRequest(Frames.templateId(link.inbound(), link.offset()))) {
                    apply(link.inbound(), link.offset(), bytes);
                }
            }
        } catch (ProtocolException noise) {
            assertThat(noise).hasMessageStartingWith("a frame");
        }
        link.discardInput();
    }

    private static void apply(DirectBuffer message, int offset, int length) {
        if (Frames.isQuery(message, offset, length)) {
            try {
                RequestReader.Event query = RequestReader.event(message, offset, length);
                Json.bytes(machine.engine().query(Caller.trusted("fuzzer"), query.type(), query.fields()));
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage()).isNotBlank();
            }
            return;
        }
        ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
        ExpandableArrayBuffer journaled = new ExpandableArrayBuffer();
        machine.apply(inputs, -1, message, offset, length, answer);
        JournalRecord.write(journaled, 0, machine, -1, message, offset, length, answer);
        JournalRecord record = new JournalRecord();
        record.wrap(journaled, 0, machine.sequence());
        RecordJson.of(record);
    }

    /** Well-formed streams for the fuzzer to start from. */
    static List<byte[]> seeds() {
        String order = "order id=1 fund=A security=S2 side=buy quantity=100 price=10";
        List<byte[]> seeds = new ArrayList<>();
        for (String event : List.of(
                "max_quantity fund=A security=IF side=open_short",
                "fill id=1 order=1 quantity=50 price=10",
                "cancel order=1",
                "status order=1",
                "amend id=2 order=1 quantity=200",
                "approve order=1 by=risk reason=r",
                "price security=S1 price=11",
                "close_day",
                "limits fund=A",
                "what_if fund=A security=RREPO side=lend quantity=1000 counterparty=PRIVATE collateral=CORP;ABS",
                "security security=S1 maturity=2027-01-01 multiplier=2",
                "position fund=A security=S1 quantity=5 locked_until=2026-09-24",
                "balance fund=A account=cash currency=USD amount=5",
                "exempt id=1 fund=A rule=scope until=2026-09-23T10:00 reason=r",
                "kill_switch mode=open reason=r",
                "{'type':'basket','id':'b','orders':[{'id':'3','fund':'A','security':'S1','side':'sell','quantity':100}]}")) {
            byte[] first = RawClient.request(order, 1, 0);
            byte[] second = RawClient.request(event, 2, 1);
            seeds.add(ByteBuffer.allocate(first.length + second.length)
                    .put(first)
                    .put(second)
                    .array());
        }
        return seeds;
    }

    /** Writes the seeds into a folder. */
    public static void main(String[] args) throws IOException {
        List<byte[]> seeds = seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(args[0], "seed-" + i), seeds.get(i));
        }
    }
}
