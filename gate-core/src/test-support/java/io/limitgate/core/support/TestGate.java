package io.limitgate.core.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Caller;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.money.Fixed;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Drives a gate with events written as {@code type field=value ...}, and orders as {@code FUND side quantity SECURITY}. */
public abstract class TestGate {
    private static final AtomicLong FILL_IDS = new AtomicLong();

    /** A refusal is an answer too, with the result {@code error}. */
    public abstract JsonNode send(TestEvent event);

    /** What follows comes from this client. */
    public abstract void callAs(Caller caller);

    public abstract Engine engine();

    public static TestEvent event(String text) {
        return TestEvent.parse(text);
    }

    /** Such as {@code reject leverage single-issuer}, or {@code error: ...}. */
    public static String outcome(JsonNode answer) {
        String rules = answer.path("rules").findValuesAsText("rule").stream()
                .distinct()
                .sorted()
                .map(rule -> " " + rule)
                .collect(Collectors.joining());
        return answer.path("result").asText()
                + rules
                + (answer.has("message") ? ": " + answer.path("message").asText() : "");
    }

    public static List<String> warnings(JsonNode answer) {
        return answer.path("warnings").findValuesAsText("rule");
    }

    /** Sends an event that must be taken, and returns what its alerts say. */
    public List<String> alerts(String event) {
        JsonNode answer = send(event);
        assertThat(outcome(answer)).as(event).isIn("ok", "accept");
        return answer.path("warnings")
                .valueStream()
                .filter(warning -> warning.path("rule").asText().equals("alert"))
                .map(warning -> warning.path(warning.has("reason") ? "reason" : "detail")
                        .asText())
                .toList();
    }

    public JsonNode status(String order) {
        return send("status order=" + order);
    }

    /** Returns a fund's NAV in CNY. */
    public String nav(String fund) {
        return Fixed.quantity(book().nav(book().requireFund(fund)));
    }

    public JsonNode send(String event) {
        return send(event(event));
    }

    public String outcome(String event) {
        return outcome(send(event));
    }

    /** Sends events that must not be refused. */
    public TestGate does(String... events) {
        Arrays.stream(events)
                .forEach(event -> assertThat(outcome(event)).as(event).isIn("ok", "accept"));
        return this;
    }

    /** The fields of an order at the last price, unless more words say otherwise. */
    public String fields(String order) {
        String[] words = order.split(" ", 5);
        Security security = book().securities().find(Code.of(words[3]));
        return "fund=" + words[0] + " side=" + words[1] + " quantity=" + words[2] + " security=" + words[3] + " price="
                + (security == null || !security.hasPrice() ? "1" : Fixed.price(security.price()))
                + (words.length > 4 ? " " + words[4] : "");
    }

    public JsonNode whatIf(String order) {
        return send("what_if " + fields(order));
    }

    public String tries(String order) {
        return outcome(whatIf(order));
    }

    public String order(String id, String order) {
        return outcome("order id=" + id + " " + fields(order));
    }

    /** Takes each leg as {@code ID FUND side quantity SECURITY}. */
    public JsonNode basket(String id, String... legs) {
        return send(TestEvent.basket(
                id,
                Arrays.stream(legs)
                        .map(leg -> leg.split(" ", 2))
                        .map(leg -> "order id=" + leg[0] + " " + fields(leg[1]))
                        .toList()));
    }

    /** Books a trade at the last price with no order. */
    public TestGate traded(String trade) {
        return does("fill id=t" + FILL_IDS.incrementAndGet() + " " + fields(trade));
    }

    /** Takes an order with a question mark for its quantity. */
    public long most(String order) {
        return send("max_quantity " + fields(order.replace("?", "")))
                .required("quantity")
                .asLong();
    }

    /** The first quantity passes, and one unit more breaks just these rules. */
    public void assertBoundary(String order, long last, String rules) {
        assertThat(tries(order.replace("?", String.valueOf(last)))).isEqualTo("accept");
        assertThat(tries(order.replace("?", String.valueOf(last + 1)))).isEqualTo("reject " + rules);
    }

    /** The event gets an error that names the cause, and changes nothing. */
    public void assertRefuses(String event, String cause) {
        byte[] before = state();
        assertThat(outcome(event)).startsWith("error: ").contains(cause);
        assertThat(state()).isEqualTo(before);
    }

    public String load(Bundle bundle) {
        return outcome(send(TestEvent.load(bundle)));
    }

    public String loadTable(String name, String... lines) {
        return load(TestBook.onlyTable(name, lines));
    }

    public String loadPack(String name, String yaml) {
        return load(TestBook.onlyPack(name, yaml));
    }

    /** Each as {@code holder rule group kind since deadline status}. */
    public static List<String> breaches(JsonNode answer) {
        List<String> breaches = new ArrayList<>();
        answer.required("breaches")
                .forEach(breach ->
                        breaches.add(Stream.of("holder", "rule", "group", "kind", "since", "deadline", "status")
                                .map(field -> breach.path(field).asText())
                                .filter(text -> !text.isEmpty())
                                .collect(Collectors.joining(" "))));
        return breaches;
    }

    public List<String> close() {
        return breaches(send("close_day"));
    }

    public Book book() {
        return engine().book();
    }

    /** The engine's whole state, which an error must leave as it was. */
    public byte[] state() {
        return state(engine());
    }

    public static byte[] state(Engine engine) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            engine.writeSnapshot(new DataOutputStream(bytes));
        } catch (IOException cause) {
            throw new UncheckedIOException(cause);
        }
        return bytes.toByteArray();
    }
}
