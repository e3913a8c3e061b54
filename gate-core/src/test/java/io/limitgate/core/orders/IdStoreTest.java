package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.input.Code;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IdStoreTest {
    private static final int IDS = 60_000;

    @Test
    void everyIdIsFoundAcrossChunksAndAfterASnapshot() throws IOException {
        IdStore store = new IdStore();
        int[] addresses = new int[IDS];
        for (int i = 0; i < IDS; i++) {
            addresses[i] = store.add(i % 2, Code.of("order-" + i / 2), 1 + i % 7);
            Arrays.fill(store.words(addresses[i]), store.body(addresses[i]), store.body(addresses[i]) + 1 + i % 7, i);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        store.write(new DataOutputStream(bytes));
        IdStore restored = new IdStore();
        restored.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        for (int i = 0; i < IDS; i++) {
            assertThat(restored.find(i % 2, Code.of("order-" + i / 2))).isEqualTo(addresses[i]);
            assertThat(restored.words(addresses[i])[restored.body(addresses[i])])
                    .isEqualTo(i);
        }
        assertThat(restored.find(2, Code.of("order-1"))).isEqualTo(IdStore.ABSENT);
        restored.clear();
        assertThat(restored.find(0, Code.of("order-1"))).isEqualTo(IdStore.ABSENT);
    }

    @Test
    void idsThatDifferOnlyInTheirLastByteStayApartAtEveryLength() {
        IdStore store = new IdStore();
        Map<String, Integer> addresses = new HashMap<>();
        for (int length = 0; length < 34; length++) {
            for (char last = ' '; last <= '~'; last++) {
                String id = "x".repeat(length) + last;
                assertThat(store.find(0, Code.of(id))).isEqualTo(IdStore.ABSENT);
                addresses.put(id, store.add(0, Code.of(id), 1));
            }
        }
        addresses.forEach(
                (id, address) -> assertThat(store.find(0, Code.of(id))).isEqualTo(address));
    }
}
