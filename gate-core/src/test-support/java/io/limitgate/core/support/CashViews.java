package io.limitgate.core.support;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Collectors;

/** Reads a gate's cash as short lines of text. */
public final class CashViews {
    private CashViews() {}

    /** Lists the days of fund A's first ladder up to a date, each as {@code MM-DD balance} in whole yuan. */
    public static List<String> ladder(TestGate gate, String until) {
        return gate.send("ladder fund=A until=" + until)
                .at("/ladders/0/days")
                .valueStream()
                .map(day -> day.path("date").asText().substring(5) + " " + whole(day.path("balance")))
                .toList();
    }

    /** Returns a payment's state with what it settles, as in {@code accepted trade f1 500}. */
    public static String payment(TestGate gate, String id) {
        JsonNode payment = gate.send("payments history=true")
                .path("payments")
                .valueStream()
                .filter(each -> each.path("id").asText().equals(id))
                .findFirst()
                .orElseThrow();
        return payment.path("state").asText()
                + payment.path("settles")
                        .valueStream()
                        .map(claim -> " " + claim.path("kind").asText() + " "
                                + claim.path("id").asText("any") + " " + whole(claim.path("amount")))
                        .collect(Collectors.joining());
    }

    /** Returns fund A's balances that are not zero, as in {@code cash 100, payable 5}. */
    public static String balances(TestGate gate) {
        return gate.send("book fund=A")
                .path("balances")
                .valueStream()
                .map(row -> row.path("account").asText() + " " + whole(row.path("amount")))
                .collect(Collectors.joining(", "));
    }

    private static String whole(JsonNode amount) {
        return amount.asText().replace(".00", "");
    }
}
