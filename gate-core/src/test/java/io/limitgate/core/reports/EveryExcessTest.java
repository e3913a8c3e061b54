package io.limitgate.core.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import org.junit.jupiter.api.Test;

class EveryExcessTest {
    /** Twelve companies have 1.2% each, and one has 0.5%. */
    private final TestGate gate = TestBook.of("p")
            .pack("p", "rules: [{ id: one, value_of: stock, per: issuer, over: nav, max: 1% }]")
            .stocks(12, 140_000)
            .holds("THIN", 60_000)
            .open();

    @Test
    void everyGroupThatIsOverIsListedAndCounted() {
        assertThat(gate.send("limits").path("limits").findValuesAsText("rule")).containsOnlyOnce("one");
        assertThat(gate.send("limits status=over").path("limits").findValuesAsText("group"))
                .hasSize(12)
                .doesNotContain("CT");
        JsonNode cut = gate.send("limits status=over rows=1");
        assertThat(cut.path("limits")).hasSize(1);
        assertThat(cut.path("count").asInt()).isEqualTo(12);
    }

    @Test
    void aGroupThatOnlyWorkingOrdersTakePastItsLimitIsFullAndNotOver() {
        assertThat(gate.order("o", "A buy 50000 THIN")).isEqualTo("accept");
        gate.does("price security=THIN price=15");
        assertThat(gate.send("limits status=full").path("limits").findValuesAsText("group"))
                .containsExactly("CT");
        gate.assertRefuses("limits status=above", "over, full");
    }
}
