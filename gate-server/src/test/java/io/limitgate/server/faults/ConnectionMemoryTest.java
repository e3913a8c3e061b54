package io.limitgate.server.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.limitgate.server.support.Commands;
import io.limitgate.server.support.RawClient;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The gate has 128 KiB of buffers for each connection, which must not outlive it. */
@Timeout(120)
class ConnectionMemoryTest {
    private static final int CONNECTIONS = 60;

    /** Under half of what those connections take. */
    private static final long TOLERATED_BYTES = 3 << 20;

    @TempDir
    private Path data;

    private static long directBytes() {
        return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("direct"))
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
    }

    private static long liveHeapBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Test
    void connectionsTakeNothingOffTheHeap() throws IOException {
        List<RawClient> clients = new ArrayList<>();
        try (Served gate = Served.on(data)) {
            System.gc();
            long before = directBytes();
            while (clients.size() < CONNECTIONS) {
                clients.add(RawClient.loggedOn(gate.server().port(), clients.size() + 1));
            }
            assertThat(directBytes() - before).isLessThan(TOLERATED_BYTES);
        } finally {
            CloseHelper.closeAll(clients);
        }
    }

    @Test
    void aQuietGateKeepsNoClosedConnection() throws IOException {
        try (Served gate = Served.on(data)) {
            gate.does(Served.smallOrder("first")).send("limits");
            long before = liveHeapBytes();
            for (int session = 1; session <= CONNECTIONS; session++) {
                try (RawClient client = RawClient.loggedOn(gate.server().port(), session)) {
                    client.write(RawClient.request(Served.smallOrder(session), 1, 0));
                    assertThat(client.next()).startsWith("accept");
                }
            }
            // The selector lets go of closed sockets on the gateway's timer.
            assertTimeoutPreemptively(
                    Duration.ofSeconds(10),
                    () -> Commands.await(() -> liveHeapBytes() - before < TOLERATED_BYTES),
                    "closed connections are still on the heap");
            assertThat(liveHeapBytes() - before).isLessThan(TOLERATED_BYTES);
        }
    }
}
