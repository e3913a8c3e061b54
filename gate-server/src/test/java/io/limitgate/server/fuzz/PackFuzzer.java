package io.limitgate.server.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Node;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.files.Config;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.support.WireGate;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

/** Jazzer's target for the pack parser: a pack either is refused with its place, or compiles and decides orders. */
public final class PackFuzzer {
    private static final Node COMMON = YamlFile.read(Config.installed().rules().resolve("common.yaml"));

    private PackFuzzer() {}

    /** Jazzer instruments each class as it loads, which must not count against the time of an input. */
    public static void fuzzerInitialize() throws IOException {
        fuzzerTestOneInput(Files.readAllBytes(Config.installed().rules().resolve("flexible-mixed.yaml")));
    }

    /** Whatever it throws is a finding. */
    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        Map<String, Node> packs;
        try {
            packs = Map.of("common", COMMON, "p", YamlFile.parse("p.yaml", text));
            Packs.NONE.with(packs).compiled().get("p").rules().forEach(Rule::inWords);
        } catch (Refusal refusal) {
            assertThat(refusal.getMessage()).matches("(?s)(p|common)\\.yaml:.*");
            return;
        }
        TestGate gate = new WireGate(new Bundle(
                TestBook.of("p").holds("S1", 100).holds("CORP", 10).bundle().tables(), packs));
        for (String order : List.of("A buy 100000 S1", "A sell 10 CORP", "A open_short 1 IF", "A borrow 1000 REPO")) {
            assertThat(gate.tries(order)).doesNotStartWith("error");
        }
        assertThat(gate.outcome("close_day")).isEqualTo("ok");
    }
}
