package io.limitgate.core.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class LongRowsTest {
    @Test
    void itAgreesWithAMapAsItGrows() {
        SplittableRandom random = new SplittableRandom(1);
        LongRows rows = new LongRows(3);
        Map<Integer, Long> plain = new TreeMap<>();
        for (int i = 0; i < 20_000; i++) {
            int key = random.nextInt(5_000);
            rows.add(key, 2, i);
            plain.merge(key, (long) i, Long::sum);
            int asked = random.nextInt(6_000);
            assertThat(rows.get(asked, 2)).isEqualTo(plain.getOrDefault(asked, 0L));
        }
        assertThat(Arrays.stream(rows.keys()).boxed()).containsExactlyElementsOf(plain.keySet());
    }
}
