package io.limitgate.server.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SimulationTest {
    @Test
    void noFaultLosesOrDoublesAnEvent(@TempDir Path folder) {
        assertThat(LongStream.rangeClosed(1, 3)
                        .boxed()
                        .flatMap(seed -> Simulation.run(seed, folder.resolve("seed-" + seed)).stream()))
                .contains(Simulation.Fault.values());
    }
}
