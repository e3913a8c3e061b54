package io.limitgate.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.limitgate.client.Answer;
import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.book.Book;
import io.limitgate.server.cli.Launcher;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.traffic.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.agrona.collections.IntArrayList;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * Kills a gate again and again under load. The client only ever sends each event once, and resends by itself. At the
 * end the journal must hold exactly those events, in order, each with the answer that the client got.
 */
public final class Soak {
    private static final int EVENTS_PER_DAY = 40_000;
    private static final int IN_FLIGHT = 500;

    /** Each gate lives for a second, so its start is most of the run. */
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final Path folder = Files.createTempDirectory("limit-gate-soak");
    private final Path book = Config.installed().demo().resolve("book");
    private final Book traded = new LocalGate(BookFiles.first(Config.installed(), book, List.of()))
            .machine()
            .engine()
            .book();
    private final int port = Launcher.freePorts(1);
    private final SplittableRandom random = new SplittableRandom(1);
    private final CRC32C checksum = new CRC32C();

    /** Of each event in turn: a checksum of the request, and one of its answer. */
    private final IntArrayList requests = new IntArrayList();

    private final IntArrayList answers = new IntArrayList();
    private final Request request = new Request();
    private Traffic traffic = newDay();

    private Soak() throws IOException {}

    /** Takes the number of kills. */
    public static void main(String[] args) throws IOException, InterruptedException {
        int kills = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        Soak soak = new Soak();
        long resent = soak.run(kills);
        soak.checkJournal();
        for (String command : List.of("replay --quiet", "verify")) {
            Jvm.run(Jvm.gate((Object[]) (command + " --data " + soak.folder.resolve("data")).split(" ", 4))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD));
        }
        System.out.printf(
                Locale.ROOT,
                "%d kills, %,d events, %,d unanswered at a kill: none missing, none applied twice.%n",
                kills,
                soak.requests.size(),
                resent);
        IoUtil.delete(soak.folder.toFile(), true);
    }

    private Traffic newDay() {
        return new Traffic(traded, new Traffic.Mix(50, 10, 5, 10), requests.size(), "ORD-");
    }

    private Process serve(int run) throws IOException {
        ProcessBuilder gate = Launcher.gate(
                QUICK_START,
                "serve",
                "--book",
                book,
                "--data",
                folder.resolve("data"),
                "--port",
                port,
                "--no-warm-up",
                "--usual-ids",
                0,
                "--threading",
                run % 3 == 0 ? "dedicated" : "shared",
                "--durability",
                run % 4 == 0 ? "power" : "process");
        return gate.redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("gate.log").toFile()))
                .start();
    }

    private long run(int kills) throws IOException, InterruptedException {
        System.out.println("The data folder and the gate's log are in " + folder + " until the soak has passed.");
        Process gate = serve(0);
        long resent = 0;
        try (AsyncGateClient client =
                AsyncGateClient.connect(ClientOptions.to("127.0.0.1", port).connectTimeout(Duration.ofMinutes(1)))) {
            for (int kill = 1; kill <= kills; kill++) {
                for (int goal = answers.size() + IN_FLIGHT + random.nextInt(15_000); answers.size() < goal; ) {
                    poll(client);
                    fill(client);
                }
                client.flush();
                LockSupport.parkNanos(random.nextInt(2_000_000));
                gate.destroyForcibly().waitFor();
                poll(client);
                resent += client.unanswered();
                gate = serve(kill);
            }
            while (client.unanswered() > 0 || !client.isConnected()) {
                poll(client);
            }
        } finally {
            gate.destroy();
            gate.waitFor();
        }
        return resent;
    }

    private void fill(AsyncGateClient client) {
        while (client.unanswered() < IN_FLIGHT) {
            if (requests.size() % EVENTS_PER_DAY == EVENTS_PER_DAY - 1) {
                request.event("close_day", Map.of());
                traffic = newDay();
            } else {
                traffic.next(request);
            }
            requests.addInt(checksum(request.buffer(), Frames.STAMPED_BYTES, request.length() - Frames.STAMPED_BYTES));
            client.send(request);
        }
    }

    private void poll(AsyncGateClient client) {
        if (client.poll(answer -> answers.addInt(checksum(answer.toAnswer()))) == 0) {
            client.await(5);
        }
    }

    private int checksum(Answer answer) {
        byte[] text = answer.toString().getBytes(UTF_8);
        return checksum(new UnsafeBuffer(text), 0, text.length);
    }

    private int checksum(DirectBuffer bytes, int offset, int length) {
        checksum.reset();
        checksum.update(requireNonNull(bytes.byteArray()), offset, length);
        return (int) checksum.getValue();
    }

    private void checkJournal() {
        int index = 0;
        try (JournalReader reader = new JournalReader(new DataFolder(folder.resolve("data")), 1)) {
            for (JournalRecord record; (record = reader.next()) != null; index += record.isEvent() ? 1 : 0) {
                if (record.isEvent()
                        && (index >= requests.size()
                                || requests.getInt(index)
                                        != checksum(
                                                record.buffer(),
                                                record.requestOffset() + Frames.STAMPED_BYTES,
                                                record.requestLength() - Frames.STAMPED_BYTES)
                                || answers.getInt(index) != checksum(record.answer()))) {
                    throw new IllegalStateException("record " + record.sequence() + " is not event " + (index + 1)
                            + " as it was sent and answered");
                }
            }
        }
        if (index != requests.size()) {
            throw new IllegalStateException("the journal has " + index + " of " + requests.size() + " events");
        }
    }
}
