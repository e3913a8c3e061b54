package io.limitgate.core.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.calendar.Dates;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Fund A of 1bn in cash, with a bank account, one class at 1.0000, and a sender who may pay anything. */
public final class PayingBook {
    private PayingBook() {}

    /** Settings are further columns of the fund's row, each as name=value. */
    public static TestBook of(String pack, String... settings) {
        return withClasses(pack, List.of("A,A,1000000000,1000000000"), settings);
    }

    public static TestBook withClasses(String pack, List<String> classes, String... settings) {
        Map<String, String> row = new LinkedHashMap<>(Map.of("bank_account", "OWN"));
        row.putAll(Map.of(
                "manager", "M", "custodian", "K", "kind", "open_end", "rules", pack, "effective_date", "2020-01-02"));
        row.putAll(TestGate.event(String.join(
                        " ",
                        Stream.concat(Stream.of("row"), Arrays.stream(settings)).toList()))
                .fields());
        row.remove("type");
        return new TestBook()
                .header("funds", "fund," + String.join(",", row.keySet()))
                .fund("A," + String.join(",", row.values()))
                .cash(1_000_000_000)
                .rows("senders", "fund,sender,purposes,max_amount,from,to,confirmed", "A,clerk")
                .rows("classes", "fund,class,units,net_assets,refundable_share")
                .rows("classes", classes.toArray(String[]::new));
    }

    /** A sound instruction for the day being traded. Later fields take the place of earlier ones. */
    public static String payment(TestGate gate, String id, String fields) {
        return "payment id=" + id + " fund=A sender=clerk payer_account=OWN payee_account=THEIRS value_date="
                + Dates.format(gate.book().day().date()) + " " + fields;
    }

    public static String pay(TestGate gate, String id, String fields) {
        return gate.outcome(payment(gate, id, fields));
    }

    /** Closes the day, and gives fund A's part of the answer. */
    public static JsonNode close(TestGate gate) {
        return gate.send("close_day").path("funds").path(0);
    }

    public static String balance(TestGate gate, String account) {
        return gate.send("book fund=A")
                .path("balances")
                .valueStream()
                .filter(row -> row.path("account").asText().equals(account))
                .map(row -> row.path("amount").asText())
                .findFirst()
                .orElse("0.00");
    }
}
