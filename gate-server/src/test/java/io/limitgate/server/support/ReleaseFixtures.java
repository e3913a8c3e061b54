package io.limitgate.server.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.input.Stored;
import io.limitgate.core.orders.FirstFormat;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.Json;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.machine.Sessions;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.agrona.IoUtil;

/**
 * The data folders that releases recorded, each with the states that it must open to. A fixture is named as
 * {@code 14aea5d/orders}. None is ever rewritten: a new release adds its own.
 */
public final class ReleaseFixtures {
    public static final Path FORMATS = Path.of("src/test/resources/formats");

    private static final String CLUSTER = "/cluster-";
    private static final String STATES = "states/";

    private ReleaseFixtures() {}

    /** Lists the fixtures of a single gate. */
    public static List<String> list() throws IOException {
        return all().stream().filter(fixture -> !fixture.contains(CLUSTER)).toList();
    }

    public static List<String> listClusters() throws IOException {
        return all().stream().filter(fixture -> fixture.contains(CLUSTER)).toList();
    }

    private static List<String> all() throws IOException {
        try (Stream<Path> files = Files.walk(FORMATS)) {
            return files.map(FORMATS::relativize)
                    .filter(file -> file.getNameCount() == 2 && file.toString().endsWith(".zip"))
                    .map(file ->
                            file.getName(0) + "/" + file.getName(1).toString().replace(".zip", ""))
                    .sorted()
                    .toList();
        }
    }

    private static Path archive(String fixture) {
        return FORMATS.resolve(fixture + ".zip");
    }

    /** Without its snapshots, the folder can be opened only by following the whole journal. */
    public static DataFolder unpack(String fixture, Path into, boolean withSnapshots) throws IOException {
        Archives.unzip(archive(fixture), "data/", into);
        DataFolder folder = new DataFolder(into);
        if (!withSnapshots) {
            IoUtil.delete(folder.snapshots().toFile(), false);
        }
        return folder;
    }

    public static void unpackNode(String fixture, int node, DataFolder into) throws IOException {
        Archives.unzip(archive(fixture), "node-" + node + "/", into.root());
    }

    /** Lists the records whose states were kept: the one before each close or whole book, and the last. */
    public static List<Long> checkpoints(String fixture) throws IOException {
        try (ZipFile zip = new ZipFile(archive(fixture).toFile())) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith(STATES) && name.endsWith(".snapshot"))
                    .map(name -> Long.valueOf(name.replaceAll("\\D", "")))
                    .sorted()
                    .toList();
        }
    }

    public static long lastRecord(String fixture) throws IOException {
        List<Long> checkpoints = checkpoints(fixture);
        return checkpoints.get(checkpoints.size() - 1);
    }

    /** Asserts that a machine is in the state in which the fixture ends. */
    public static void assertRecordedState(String fixture, Machine machine) throws IOException {
        assertRecordedState(fixture, lastRecord(fixture), machine);
    }

    /** The release's snapshot is migrated first, and lacks the details that its journal tells of orders and fills. */
    public static void assertRecordedState(String fixture, long checkpoint, Machine machine) throws IOException {
        assertThat(machine.sequence()).as("the last record of %s", fixture).isEqualTo(checkpoint);
        // The answers go first, since they show what differs and a hash does not.
        assertRecordedAnswers(
                fixture,
                checkpoint,
                (type, fields) -> Json.tree(machine.engine().query(Sessions.ITSELF, type, fields)));
        Machine recorded = Snapshots.read(read(fixture, checkpoint + ".snapshot"));
        assertThat(FirstFormat.describe(machine.engine()))
                .as("the state of %s at record %d", fixture, checkpoint)
                .containsExactlyElementsOf(FirstFormat.describe(recorded.engine()));
        assertThat(machine.time()).isEqualTo(recorded.time());
        assertThat(sessionsOf(machine))
                .as("the sessions of %s at record %d", fixture, checkpoint)
                .isEqualTo(sessionsOf(recorded));
    }

    /** A machine's snapshot has a version, a sequence number and a time, then the engine's, and then the sessions. */
    private static byte[] sessionsOf(Machine machine) {
        byte[] whole = Stored.bytesOf(machine, Machine::writeSnapshot);
        return Arrays.copyOfRange(whole, 1 + 2 * Long.BYTES + TestGate.state(machine.engine()).length, whole.length);
    }

    /** Asks each recorded query again. An answer may have gained fields, but no list may have gained rows. */
    public static void assertRecordedAnswers(
            String fixture, long checkpoint, BiFunction<String, Map<String, String>, JsonNode> gate)
            throws IOException {
        List<String> differences = new ArrayList<>();
        for (String line :
                new String(read(fixture, checkpoint + ".jsonl"), UTF_8).lines().toList()) {
            JsonNode query = Json.object(line);
            String type = query.get("type").asText();
            Map<String, String> fields = new TreeMap<>();
            query.get("fields")
                    .properties()
                    .forEach(
                            field -> fields.put(field.getKey(), field.getValue().asText()));
            if (type.equals("ladder")) {
                fields.put("detail", "true");
            }
            // Both sides are parsed from text, so that equal numbers are nodes of one kind.
            compare(
                    type,
                    comparable(query.get("answer")),
                    comparable(Json.object(Json.text(gate.apply(type, fields)))),
                    differences);
        }
        assertThat(differences)
                .as("the answers of %s at record %d", fixture, checkpoint)
                .isEmpty();
    }

    /**
     * Leaves out what the manual lists as corrected. The ladder has gained forecasts, and has trades on their payments' days,
     * so what must agree is the money that it ends with apart from forecasts. A waiting payment may have found backing.
     */
    private static JsonNode comparable(JsonNode answer) {
        for (JsonNode ladder : answer.path("ladders")) {
            JsonNode days = ladder.path("days");
            BigDecimal last =
                    new BigDecimal(days.get(days.size() - 1).path("balance").asText());
            for (JsonNode line : days.valueStream()
                    .flatMap(day -> day.path("obligations").valueStream())
                    .toList()) {
                if (line.path("kind").asText().equals("maturity")) {
                    last = last.subtract(new BigDecimal(line.path("amount").asText()));
                }
            }
            ((ObjectNode) ladder).retain("fund", "currency").put("ends_with", last.toPlainString());
        }
        for (JsonNode payment : answer.path("payments")) {
            if (payment.path("purpose").asText().equals("trade_settlement")) {
                ((ObjectNode) payment).remove("short_by");
            }
        }
        return answer;
    }

    private static void compare(String path, JsonNode recorded, JsonNode now, List<String> differences) {
        if (recorded.isObject() && now.isObject()) {
            recorded.properties()
                    .forEach(field -> compare(
                            path + "/" + field.getKey(), field.getValue(), now.path(field.getKey()), differences));
        } else if (recorded.isArray() && now.isArray() && recorded.size() == now.size()) {
            for (int row = 0; row < recorded.size(); row++) {
                compare(path + "/" + row, recorded.get(row), now.get(row), differences);
            }
        } else if (!recorded.equals(now)) {
            differences.add(path + " was " + recorded + ", and is " + (now.isMissingNode() ? "gone" : now));
        }
    }

    private static byte[] read(String fixture, String state) throws IOException {
        try (ZipFile zip = new ZipFile(archive(fixture).toFile())) {
            return zip.getInputStream(zip.getEntry(STATES + state)).readAllBytes();
        }
    }
}
