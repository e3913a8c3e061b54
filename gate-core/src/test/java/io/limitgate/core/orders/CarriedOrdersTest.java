package io.limitgate.core.orders;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Table;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class CarriedOrdersTest {
    private static final String LASTING = " good_until=2026-09-24";

    private final TestGate gate = TestBook.of("bond")
            .holds("GOV-10Y", 9_000_000)
            .rows("lists", ",related_parties,C3")
            .open();

    @Test
    void anOrderOutlivesTheCloseWithTheIdsOfItsAmendmentsAndFills() {
        gate.order("day", "A buy 100 S2");
        gate.order("1", "A buy 1000 S1" + LASTING);
        gate.does("fill id=f order=1 quantity=100 price=10", "amend id=a order=1 quantity=2000");
        assertThat(gate.send("close_day").path("ended").toString())
                .isEqualTo("[{\"order\":\"day\",\"owner\":\"local\"}]");

        assertThat(gate.send("fill id=f order=1 quantity=100 price=10 date=2026-09-22")
                        .path("repeat")
                        .asBoolean())
                .isTrue();
        assertThat(gate.send("order id=1 " + gate.fields("A buy 1000 S1" + LASTING))
                        .path("state")
                        .asText())
                .isEqualTo("working");
        gate.assertRefuses("bust id=b fill=f", "of today");
        gate.assertRefuses("fill id=g order=1 quantity=100 price=10 date=2026-09-21", "is not the day being traded");
        gate.does("amend_confirmed order=a", "fill id=g order=a quantity=100 price=10 date=2026-09-22", "close_day");
        assertThat(gate.status("1").toString()).contains("\"quantity\":\"2000\"", "\"filled\":\"200\"");
        assertThat(gate.send("close_day").path("ended").findValuesAsText("order"))
                .containsExactly("1");
        assertThat(gate.tries("A buy 100 S1" + LASTING)).contains("good_until is before");
    }

    @Test
    void whatRemainsOfAHeldBasketCanBeApprovedTheNextDay() {
        gate.basket("k", "1 A buy 100 S2", "2 A buy 100 S3" + LASTING);
        gate.does("close_day", "approve order=k by=risk reason=test");
        assertThat(gate.send("orders").path("orders").findValuesAsText("state")).containsExactly("working");
    }

    @Test
    void itKeepsItsRoomInAMorningBookThatIsInAnotherOrderAndLacksItsSecurity() {
        TestGate plain = TestBook.of("flexible-mixed").open();
        plain.order("1", "A buy 600000 S1" + LASTING);
        plain.does("close_day");
        Map<String, Table> tables = new TreeMap<>(new TestBook()
                .date("2026-09-23")
                .fund("NEW", "")
                .fund("A", "flexible-mixed")
                .cash(100_000_000)
                .bundle()
                .tables());
        tables.put(
                "securities",
                TestBook.table(
                        "securities", List.of("security,type,market,price", "OTHER,stock,SSE,5", "MORE,stock,SSE,5")));

        assertThat(plain.load(new Bundle(tables, Map.of()))).isEqualTo("ok");

        assertThat(plain.book().securities().all()).hasSize(3);
        assertThat(plain.most("A buy ? S1")).isEqualTo(400_000);
        plain.does("fill id=f order=1 quantity=600000 price=10");
        assertThat(plain.send("book fund=A").path("positions").findValuesAsText("security"))
                .containsExactly("S1");
    }

    @Test
    void aMorningBookMustKeepItsFund() {
        gate.order("1", "A buy 100 S1" + LASTING);
        gate.does("close_day");
        assertThat(gate.load(new TestBook().date("2026-09-23").fund("B", "").bundle()))
                .contains("must keep the fund");
    }
}
