package io.limitgate.core.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CodeIndexTest {
    @Test
    void codesAreToldApartAtEveryLength() {
        Map<String, String> entries = new HashMap<>();
        for (int length = 0; length <= 32; length++) {
            for (String end : List.of("a", "b", "证")) {
                entries.put("x".repeat(length) + end, length + end);
            }
        }
        CodeIndex<String> index = new CodeIndex<>(entries);
        Code reused = new Code();
        entries.forEach((code, value) -> {
            assertThat(index.get(reused.set(code))).isEqualTo(value);
            assertThat(reused).hasToString(code);
            assertThat(index.get(reused.set(code + "\0"))).isNull();
        });
    }
}
