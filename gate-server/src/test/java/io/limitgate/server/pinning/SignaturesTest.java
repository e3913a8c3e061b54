package io.limitgate.server.pinning;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.server.support.ReleaseFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against a release still compiles and links. */
class SignaturesTest {
    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.walk(ReleaseFixtures.FORMATS)) {
            return files.filter(file -> file.endsWith("signatures.txt")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void allThatAReleaseOfferedIsStillThere(Path signatures) throws IOException {
        List<String> lines = Files.readAllLines(signatures);
        assertThat(lines)
                .contains("io.limitgate.client.GateClient", "io.limitgate.core.Engine", "  has hasBook(): boolean");
        assertThat(Signatures.broken(lines)).isEmpty();
    }

    @Test
    void aMissingMemberConstantOrSupertypeIsFound() {
        assertThat(Signatures.broken(List.of(
                        "io.limitgate.core.Engine",
                        "  extends java.lang.Runnable",
                        "  has date(): long",
                        "  has hasBook(): boolean",
                        "  has madeUp(int): void",
                        "io.limitgate.wire.Side",
                        "  has static BUY: io.limitgate.wire.Side",
                        "  has static MADE_UP: io.limitgate.wire.Side")))
                .containsExactly(
                        "io.limitgate.core.Engine has lost: extends java.lang.Runnable",
                        "io.limitgate.core.Engine has lost: has date(): long",
                        "io.limitgate.core.Engine has lost: has madeUp(int): void",
                        "io.limitgate.wire.Side has lost: has static MADE_UP: io.limitgate.wire.Side");
    }

    @Test
    void aClassThatIsMissingOrNotPublicIsFound() {
        assertThat(Signatures.broken(List.of("io.limitgate.MadeUp", "io.limitgate.core.Engine", Step.class.getName())))
                .containsExactly("io.limitgate.MadeUp is gone", Step.class.getName() + " is gone");
    }

    @Test
    void anInterfaceMayLoseAnAbstractMethodToADefaultButNotGainOne() {
        assertThat(Signatures.broken(List.of("io.limitgate.client.AnswerHandler", "  is interface", "  needs old()")))
                .containsExactly(
                        "io.limitgate.client.AnswerHandler now needs onAnswer(io.limitgate.client.AnswerView)");
    }
}
