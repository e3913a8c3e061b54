package io.limitgate.core.accounting;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviewTest {
    @ParameterizedTest
    @CsvSource({
        "flexible-mixed, 1234500000, 1.235, 1.235 agrees",
        "flexible-mixed, 1234500000, 1.234, 1.235 error",
        "bond, 1234550000, 1.2346, 1.2346 agrees",
        "bond, 1000000000, 1.0024, 1.0000 error",
        "bond, 1000000000, 1.0025, 1.0000 report",
        "bond, 1000000000, 0.9951, 1.0000 report",
        "bond, 1000000000, 0.9950, 1.0000 announce",
        "qdii-bond, 1000000000, 1.0049, 1.0000 error",
        "qdii-bond, 1000000000, 1.0050, 1.0000 announce",
        "pension-fof, 1000000000, 1.0025, 1.0000 report"
    })
    void aDifferenceHasItsLevel(String pack, long netAssets, String managers, String expected) {
        JsonNode review = PayingBook.withClasses(pack, List.of("A,A,1000000000," + netAssets))
                .open()
                .send("nav_review fund=A unit_nav=" + managers);
        assertThat(review.path("unit_nav").asText() + " " + review.path("level").asText())
                .isEqualTo(expected);
    }

    @Test
    void theDollarClassIsClassAAtTheDaysRate() {
        TestGate gate = PayingBook.withClasses("qdii-bond", List.of("A,A,729000000,900000000", "A,USD,1,100000000"))
                .open();
        assertThat(PayingBook.close(gate).path("classes").findValuesAsText("unit_nav"))
                .containsExactly("1.2346", "0.1543");
        assertThat(gate.send("nav_review fund=A class=USD unit_nav=0.1543")
                        .path("level")
                        .asText())
                .isEqualTo("agrees");
        assertThat(gate.send("reviews").at("/reviews/0/date").asText()).isEqualTo("2026-09-22");
        assertThat(gate.outcome("nav_review fund=A unit_nav=1")).contains("class is missing");
        assertThat(gate.outcome("nav_review fund=A class=A unit_nav=1 date=2026-09-23"))
                .contains("close the day first");
    }
}
