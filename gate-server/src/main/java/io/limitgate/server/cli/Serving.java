package io.limitgate.server.cli;

import io.limitgate.server.GateServer;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a gate up until it is told to stop, or fails. */
record Serving(GateServer server) {
    private static final Logger LOG = LoggerFactory.getLogger(Serving.class);

    /** Returns the exit status. */
    int untilStopped(String host) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "gate-shutdown"));
        LOG.info("listening on {}:{}", host, server.port());
        try {
            server.gateway().stopped().join();
            return 0;
        } catch (CompletionException alreadyLogged) {
            return 1;
        }
    }

    private void stop() {
        server.close();
        Map<String, ?> statistics = server.gateway().statistics().report().values();
        LOG.info(
                "stopped at record {}; answers {}, latency in microseconds {}",
                server.sequencer().committed(),
                statistics.get("answers"),
                statistics.get("latency_us"));
    }
}
