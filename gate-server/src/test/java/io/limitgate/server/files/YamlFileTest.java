package io.limitgate.server.files;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.input.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlFileTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{ id: a, id: b } | 'id' is given twice",
                "{ id: a, forbid: [abs } | not valid YAML",
            })
    void aMistakeIsReportedWithFileLineAndCause(String rule, String cause) {
        assertThatThrownBy(() -> YamlFile.parse("p.yaml", "extends: common\n\nrules:\n  - " + rule))
                .isInstanceOf(Refusal.class)
                .hasMessageMatching("p.yaml:4: .*")
                .hasMessageContaining(cause);
    }

    @Test
    void runawayNestingIsRefusedQuickly() {
        assertThatThrownBy(() -> YamlFile.parse("p.yaml", "sets: { a: " + "[".repeat(100_000)))
                .hasMessageContaining("nested more than");
    }
}
