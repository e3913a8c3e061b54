package io.limitgate.server.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzzers' seeds, and every input with which they ever found a fault. */
class FuzzFindingsTest {
    static Stream<Path> findings() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz"))) {
            return files.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("findings")
    void whatAFuzzerFoundStaysMended(Path finding) throws IOException {
        byte[] input = Files.readAllBytes(finding);
        boolean isFrame = finding.getFileName().toString().startsWith("frame");
        assertThatCode(() -> {
                    if (isFrame) {
                        FrameFuzzer.fuzzerTestOneInput(input);
                    } else {
                        PackFuzzer.fuzzerTestOneInput(input);
                    }
                })
                .doesNotThrowAnyException();
    }

    @Test
    void seededMutationsOfSoundFramesBreakNothing() {
        SplittableRandom random = new SplittableRandom(9);
        for (byte[] seed : FrameFuzzer.seeds()) {
            for (int i = 0; i < 150; i++) {
                byte[] input = seed.clone();
                input[random.nextInt(input.length)] = (byte) random.nextInt(256);
                assertThatCode(() -> FrameFuzzer.fuzzerTestOneInput(input)).doesNotThrowAnyException();
            }
        }
    }
}
