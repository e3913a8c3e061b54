package io.limitgate.benchmarks;

import io.limitgate.client.AsyncGateClient;
import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.client.Request;
import io.limitgate.core.book.Book;
import io.limitgate.core.input.Bundle;
import io.limitgate.server.GateServer;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.LocalGate;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.agrona.IoUtil;

/** A gate on the sample book in a temporary folder, started as {@code gate serve} starts it. */
final class Rig implements AutoCloseable {
    final Path data = Files.createTempDirectory("limit-gate-benchmark");
    final GateServer server;
    final Book book;

    Rig(Threading threading, Durability durability, int usualIds) throws IOException {
        Bundle bundle = SampleBook.usual();
        book = new LocalGate(bundle).machine().engine().book();
        DataFolder folder = new DataFolder(data);
        server = GateServer.start(new ServerOptions(
                folder,
                () -> bundle,
                Listening.local(0),
                threading,
                durability,
                JournalWriter.Disk.of(folder, 256 << 20),
                usualIds,
                true,
                false));
    }

    static AsyncGateClient connect(int port) {
        return AsyncGateClient.connect(ClientOptions.to("127.0.0.1", port));
    }

    /** Waits until the last close has its snapshot. */
    void closeDay() {
        try (GateClient client = GateClient.connect("127.0.0.1", server.port())) {
            server.mirror()
                    .read(
                            client.call(new Request().event("close_day", Map.of()))
                                    .sequence(),
                            (machine, recent) -> machine.sequence())
                    .join();
        }
    }

    @Override
    public void close() {
        server.close();
        IoUtil.delete(data.toFile(), true);
    }
}
