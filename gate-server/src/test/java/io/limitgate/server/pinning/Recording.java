package io.limitgate.server.pinning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.client.Answer;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Notes a script's answers as they come, and then writes down the states that its data folder must open to. */
final class Recording {
    private static final Map<String, String> WITH_HISTORY = Map.of("history", "true");
    private static final List<Query> QUERIES = List.of(
            new Query("funds", Map.of()),
            new Query("book", Map.of()),
            new Query("orders", Map.of()),
            new Query("controls", Map.of()),
            new Query("breaches", WITH_HISTORY),
            new Query("payments", WITH_HISTORY),
            new Query("accounts", Map.of()),
            new Query("reviews", Map.of()),
            new Query("ladder", Map.of()),
            new Query("limits", Map.of("groups", "3")));

    private final List<Long> checkpoints = new ArrayList<>();
    private final List<String> complaints = new ArrayList<>();

    private record Query(String type, Map<String, String> fields) {}

    void note(Step step, Answer answer) {
        step.check(answer).forEach(complaints::add);
        if (step.wipesState() && answer.message().isEmpty()) {
            checkpoints.add(answer.sequence() - 1);
        }
    }

    /** Refuses if the script did not go as expected, or the folder does not open to the state that its gate had. */
    void writeStates(DataFolder data, String liveHash, Path states) throws IOException {
        Machine last = Recovery.recover(data, false);
        if (!last.stateHash().equals(liveHash)) {
            complaints.add("the folder does not open to the state that its gate had");
        }
        if (!complaints.isEmpty()) {
            throw new IllegalStateException("\n" + String.join("\n", complaints));
        }
        Files.createDirectories(states);
        try (Replayer replayer = Replayer.fromStart(data)) {
            for (long sequence : checkpoints) {
                write(replayer.advanceTo(sequence), states);
            }
        }
        write(last, states);
    }

    private static void write(Machine machine, Path states) throws IOException {
        try (OutputStream out = Files.newOutputStream(states.resolve(machine.sequence() + ".snapshot"))) {
            Snapshots.write(machine, out);
        }
        List<String> lines = new ArrayList<>();
        for (Query query : QUERIES) {
            ObjectNode line = Json.MAPPER.createObjectNode().put("type", query.type());
            line.set("fields", Json.MAPPER.valueToTree(query.fields()));
            line.set("answer", Json.tree(machine.engine().query(Sessions.ITSELF, query.type(), query.fields())));
            lines.add(Json.text(line));
        }
        Files.write(states.resolve(machine.sequence() + ".jsonl"), lines);
    }
}
