package io.limitgate.server.tcp;

import io.limitgate.client.net.Link;
import io.limitgate.core.access.Caller;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Durability;
import io.limitgate.server.journal.JournalWriter;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.pipeline.Pipeline;
import io.limitgate.server.pipeline.Statistics;
import io.limitgate.server.pipeline.Threading;
import io.limitgate.server.threads.OtherThread;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectionTest {
    private static Pipeline pipeline(Path data) {
        DataFolder folder = new DataFolder(data);
        JournalWriter journal = new JournalWriter(folder, 0, Durability.PROCESS, JournalWriter.Disk.of(folder, 1));
        return new Pipeline(new Machine(), journal, Threading.SHARED, Durability.PROCESS, sequence -> {});
    }

    @Test
    void onlyTheThreadThatMadeAConnectionMayUseIt(@TempDir Path gatewayData, @TempDir Path ownData) throws IOException {
        // The gateway's thread owns its pipeline, so this thread's connection needs another.
        try (Gateway gateway = new Gateway(
                        Listening.local(0),
                        pipeline(gatewayData),
                        (caller, query, sequence) -> new CompletableFuture<>());
                Pipeline own = pipeline(ownData);
                SocketChannel socket = SocketChannel.open()) {
            gateway.start();
            Arrival arrival = new Arrival(new Link(socket, null), Caller.trusted("oms"), 1, 0, 0);
            Connection connection = new Connection(arrival, gateway, own, new Statistics());
            OtherThread.isRefused(
                    connection::read,
                    connection::flush,
                    connection::onPrepared,
                    () -> connection.onAnswer(new ExpandableArrayBuffer(), 0, 0, 0),
                    () -> connection.onQueryAnswer(new byte[0]),
                    () -> connection.onLost("lost"),
                    () -> connection.keepAlive(0, 0),
                    () -> connection.end("", true));
        }
    }
}
