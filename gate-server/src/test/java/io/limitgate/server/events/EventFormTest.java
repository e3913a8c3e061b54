package io.limitgate.server.events;

import io.limitgate.core.support.TestBook;
import io.limitgate.server.support.WireGate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventFormTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "order id=1 fund=A security=S1 side=buy quantity=1.001 | more than 2 decimals",
                "order id=1 fund=A security=S1 side=buy quantity=1 pirce=10 | is not a field of this event",
                "order id=1 fund=A security=S1 side=hold quantity=1 | is not one of buy, sell",
                "{\"type\":\"order\", | not valid JSON",
            })
    void anEventOfTheWrongFormGetsAnErrorAndChangesNothing(String event, String cause) {
        new WireGate(TestBook.of("flexible-mixed").bundle()).assertRefuses(event, cause);
    }
}
