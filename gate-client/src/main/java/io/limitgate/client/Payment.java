package io.limitgate.client;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;

/** A payment instruction. It is off the order path, so it goes as an event's fields. */
public final class Payment {
    private final Map<String, String> fields = new LinkedHashMap<>();

    public Payment(String id, String fund) {
        with("id", id).with("fund", fund);
    }

    public Payment sender(String sender) {
        return with("sender", sender);
    }

    public Payment purpose(String purpose) {
        return with("purpose", purpose);
    }

    public Payment amount(BigDecimal amount) {
        return with("amount", amount.toPlainString());
    }

    public Payment valueDate(LocalDate date) {
        return with("value_date", date.toString());
    }

    public Payment accounts(String payer, String payee) {
        return with("payer_account", payer).with("payee_account", payee);
    }

    /** Names the fills, orders or dealings that it is for. It then settles only those. */
    public Payment settles(String... ids) {
        return with("settles", String.join(";", ids));
    }

    /** Any other field of the event, such as {@code currency} or {@code pay_by}. */
    public Payment with(String field, String value) {
        fields.put(field, value);
        return this;
    }

    Map<String, String> fields() {
        return fields;
    }
}
