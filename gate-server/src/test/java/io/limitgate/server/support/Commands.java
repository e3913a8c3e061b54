package io.limitgate.server.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.server.cli.Launcher;
import io.limitgate.server.cli.Main;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** Runs the command line, in this process or in one of its own. */
public final class Commands {
    private Commands() {}

    /** What a command did. */
    public record Run(int status, String out, String err) {
        public List<JsonNode> json() {
            return out.lines().<JsonNode>map(Json::object).toList();
        }
    }

    public static Run run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Standard error goes to the log. */
    public static Process spawn(Path log, Object... args) throws IOException {
        return Launcher.gate(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), args)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }

    /** Waits for something that another thread brings about. The test's time-out bounds it. */
    public static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(10);
        }
    }
}
