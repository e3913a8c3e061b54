package io.limitgate.server.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.limitgate.core.packs.Packs;
import io.limitgate.server.machine.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the JSON Schema for editors to what the compiler takes. */
class PackSchemaTest {
    private static final Path CONFIG = Path.of("../config");

    private final String schema = TextFile.read(CONFIG.resolve("pack.schema.json"), 1 << 20);

    private List<com.networknt.schema.Error> faults(String yaml) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema)
                .validate(yaml, InputFormat.YAML);
    }

    private static String refusal(String yaml) {
        return catchThrowable(() -> Packs.NONE.with(Map.of("p", YamlFile.parse("p", yaml))))
                .getMessage();
    }

    /** The compiler names all that it takes when it meets something else. */
    private static List<String> offered(String yaml) {
        return List.of(
                refusal(yaml).replaceAll("(?s).*(expected|is not one of) ", "").split(", "));
    }

    @Test
    void everyBundledPackIsValid() throws IOException {
        try (Stream<Path> files = Files.list(CONFIG.resolve("rules"))) {
            assertThat(files.toList())
                    .hasSizeGreaterThan(8)
                    .allSatisfy(file -> assertThat(faults(Files.readString(file)))
                            .as("%s", file)
                            .isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/properties | x: 1",
                "/properties/unchecked/items/properties | unchecked: [{ x: 1 }]",
                "/properties/fees/additionalProperties/properties | fees: { a: { x: 1 } }",
                "/properties/custody/properties/cut_offs/properties | custody: { cut_offs: { x: 1 } }",
                "/properties/custody/properties/settlement/properties | custody: { settlement: { x: 1 } }",
                "/properties/custody/properties/distribution/properties | custody: { distribution: { x: 1 } }",
                "/properties/custody/properties/side_pocket/properties | custody: { side_pocket: { x: 1 } }",
                "/properties/custody/properties/unit_nav/properties | custody: { unit_nav: { x: 1 } }",
                "/properties/custody/properties/performance_fee/properties | custody: { performance_fee: { x: 1 } }",
            })
    void itHasTheKeysThatTheCompilerTakes(String pointer, String yaml) {
        assertThat(keys(pointer)).containsExactlyInAnyOrderElementsOf(offered(yaml));
    }

    private List<String> keys(String pointer) {
        return Json.object(schema)
                .at(pointer)
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
    }

    @Test
    void aRuleHasTheKeysOfLimitsAndOfRulesOnOrdersAndEveryMeasure() {
        Set<String> taken = new TreeSet<>(offered("rules: [{ id: a, value_of: stock, x: 1 }]"));
        taken.addAll(offered("rules: [{ id: a, when: stock, x: 1 }]"));
        taken.addAll(List.of(
                refusal("rules: [{ id: a }]").replaceAll(".*or one of ", "").split(", ")));
        assertThat(keys("/$defs/rule/properties")).containsExactlyInAnyOrderElementsOf(taken);
    }

    @ParameterizedTest
    @CsvSource({
        "action, value_of: stock, max: 1",
        "at_close, value_of: stock, max: 1",
        "across, value_of: stock, max: 1",
        "without_list, when: stock, title: t"
    })
    void aChoiceHasTheValuesThatTheCompilerTakes(String key, String first, String second) {
        assertThat(Json.object(schema)
                        .at("/$defs/rule/properties/" + key + "/enum")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyInAnyOrderElementsOf(
                        offered("rules: [{ id: a, " + first + ", " + second + ", " + key + ": x }]"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rules: [{ id: a, value_of: stock, over: nav, maximum: 1% }]",
                "rules: [{ forbid: stock }]",
                "rules: [{ id: a, forbid: { maturity: { inside: 1 year } } }]",
                "rules: [{ id: a, forbid: { held: borrowed } }]",
                "rules: [{ id: a, value_of: stock, per: { stock: issuer }, max: 1 }]",
                "columns: { sector: needed }",
            })
    void aSlipFailsInBoth(String yaml) {
        assertThat(faults(yaml)).isNotEmpty();
        assertThat(refusal(yaml)).startsWith("p:1: ");
    }
}
