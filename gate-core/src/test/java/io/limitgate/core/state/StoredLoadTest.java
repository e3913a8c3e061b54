package io.limitgate.core.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Aliases;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A book or pack that a gate once took in loads again, even if it would be refused today. */
class StoredLoadTest {
    private final Call call = new Call();

    StoredLoadTest() {
        call.caller = Caller.trusted("local");
    }

    /** Applies a load as a journal holds it, with none of what deciding it would have counted. */
    private TestGate apply(TestGate gate, Bundle load, Aliases aliases) {
        Command command = new Command().of(Command.Kind.LOAD);
        command.bundle = load;
        Outcome outcome = new Outcome();
        outcome.changes().add(new LoadChange(LoadChange.Row.NONE, aliases, List.of(), null));
        gate.engine().apply(call, command, outcome);
        return gate;
    }

    private TestGate stored(TestBook book, String refusal) throws IOException {
        TestGate gate = TestBook.of("").open();
        assertThat(gate.load(book.bundle())).startsWith("error").contains(refusal);
        apply(gate, book.bundle(), new Aliases(Map.of(), Map.of()));
        Engine restored = Engine.readSnapshot(new DataInputStream(new ByteArrayInputStream(gate.state())));
        assertThat(TestGate.state(restored)).isEqualTo(gate.state());
        return gate;
    }

    @Test
    void aRowThatBreaksACheckKeepsItsHoldings() throws IOException {
        TestBook book = TestBook.of("")
                .rows("securities", "ODD,stock,A;B,SSE,,,10")
                .rows("issuers", "A,no rating,")
                .rows("positions", "A,ODD,700,some day");
        TestGate gate = stored(book, "is not a rating");
        assertThat(gate.most("A sell ? ODD")).isEqualTo(700);
    }

    @Test
    void aPackThatNoLongerCompilesStopsItsFundsOrdersUntilItIsLoadedAgain() throws IOException {
        String rules = "extends: common\nrules: [{ id: cap, value_of: shares, over: nav, max: 10%% %s }]";
        TestGate gate = stored(
                TestBook.of("own").fund("B", "").cash(1_000).pack("own", rules.formatted(", gone: 1")), "'gone'");
        JsonNode stopped = gate.whatIf("A buy 100 S1");
        assertThat(TestGate.outcome(stopped)).isEqualTo("reject reference");
        assertThat(stopped.toString()).contains("the pack own must be mended and loaded again", "'gone' is not a key");
        assertThat(gate.tries("B buy 100 S1")).isEqualTo("accept");

        assertThat(gate.loadPack("own", rules.formatted(""))).isEqualTo("ok");
        gate.assertBoundary("A buy ? S1", 1_000_000, "cap");
    }

    @Test
    void aRowNamesTheSecurityThatWasRecordedForItHoweverItsCodeIsReadToday() {
        Bundle prices = new Bundle(
                Map.of(
                        "securities",
                        TestBook.table(
                                "securities",
                                List.of("security,type,market,price", "first,stock,SSE,11", "s2,stock,SSE,12"))),
                Map.of());
        TestGate gate = apply(TestBook.of("").open(), prices, new Aliases(Map.of(), Map.of("first", "S1")));
        assertThat(Stream.of("S1", "S2", "s2")
                        .map(code ->
                                gate.book().securities().require(Code.of(code)).price() / Fixed.ONE_PRICE))
                .containsExactly(11L, 10L, 12L);
    }
}
