package io.limitgate.server.cli;

import io.limitgate.client.ClientOptions;
import io.limitgate.client.GateClient;
import io.limitgate.server.GateServer;
import io.limitgate.server.http.HttpGate;
import io.limitgate.server.tcp.Listening;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Keeps a demo up, with its console open and orders flowing. Close it last: Ctrl-C waits for that. */
final class LiveDemo implements AutoCloseable {
    private static final long PAUSE_MILLIS = 1_200;
    private static final long CLEAN_UP_SECONDS = 20;

    private final CountDownLatch stopAsked = new CountDownLatch(1);
    private final CountDownLatch cleanedUp = new CountDownLatch(1);

    /** Returns once the process is told to stop. */
    void run(GateServer server, int httpPort, PrintWriter out) throws IOException, InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "demo-shutdown"));
        try (HttpGate http = HttpGate.start(server, Listening.local(server.port()), httpPort);
                GateClient client = GateClient.connect(
                        ClientOptions.to("127.0.0.1", server.port()).credentials(DemoDesk.CLIENT, ""))) {
            DemoDesk desk = new DemoDesk(client);
            desk.open();
            out.println();
            out.println("The next day is trading. Its console is at http://127.0.0.1:" + http.port() + "/");
            out.println("Ctrl-C stops it.");
            out.flush();
            while (!stopAsked.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
                desk.step();
            }
        }
    }

    private void stop() {
        stopAsked.countDown();
        try {
            cleanedUp.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        cleanedUp.countDown();
    }
}
