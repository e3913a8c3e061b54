package io.limitgate.benchmarks;

import io.limitgate.core.input.Bundle;
import io.limitgate.server.files.Config;
import io.limitgate.server.files.TextFile;
import io.limitgate.server.files.YamlFile;
import java.util.Map;

/** Loads of a pack that a fifth of the funds are on, each of which moves a limit. */
final class Reloads {
    private static final String PACK = "flexible-mixed";

    private final String text = TextFile.read(Config.installed().rules().resolve(PACK + ".yaml"), 1 << 20);
    private int count;

    Bundle next() {
        String changed = text.replace("max: 140%", "max: " + (139 - count++ % 2) + "%");
        if (changed.equals(text)) {
            throw new IllegalStateException(PACK + " no longer has the limit that the benchmark moves");
        }
        return new Bundle(Map.of(), Map.of(PACK, YamlFile.parse(PACK + ".yaml", changed)));
    }
}
