package io.limitgate.server.files;

import java.net.URI;
import java.nio.file.Path;

/** The folder of packs, calendar, settings and demo that comes with the gate. */
public record Config(Path root) {
    /** Beside the program's {@code lib} folder, unless the variable {@code GATE_CONFIG} names another. */
    public static Config installed() {
        String named = System.getenv("GATE_CONFIG");
        if (named != null) {
            return new Config(Path.of(named));
        }
        URI jar = URI.create(
                Config.class.getProtectionDomain().getCodeSource().getLocation().toString());
        return new Config(Path.of(jar).resolveSibling("../config").normalize());
    }

    public Path rules() {
        return root.resolve("rules");
    }

    public Path vocabulary() {
        return root.resolve("vocabulary.yaml");
    }

    public Path phrases() {
        return root.resolve("phrases.yaml");
    }

    public Path demo() {
        return root.resolve("demo");
    }
}
