package io.limitgate.server.events;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.server.files.Schema;
import io.limitgate.server.files.Typed;
import io.limitgate.server.files.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Brings an event that a person wrote into the gate's own spelling. */
final class EventSpelling {
    /** A table of events. Its other columns are kept, as the fields of rarer events are among them. */
    static final Schema TABLE = new Schema(
            "events",
            List.of(
                    "security",
                    "event",
                    "id",
                    "order",
                    "fund",
                    "side",
                    "quantity",
                    "price",
                    "locked_until",
                    "counterparty",
                    "settlement",
                    "rollover",
                    "financed",
                    "collateral",
                    "collateral_value",
                    "notice_date",
                    "return_date",
                    "purpose",
                    "account",
                    "currency",
                    "amount",
                    "sender",
                    "value_date",
                    "payer_account",
                    "payee_account",
                    "held",
                    "good_until",
                    "collateral_currency",
                    "filled",
                    "fee",
                    "fill",
                    "rate",
                    "date",
                    "confirmed",
                    "note",
                    "fund_name",
                    "name",
                    "market"),
            List.of(),
            true);

    private static final List<String> FIELDS = TABLE.columns().stream()
            .filter(column -> !column.equals("fund_name"))
            .toList();
    private static final List<String> SECURITY_FIELDS = Stream.concat(
                    requireNonNull(Schema.ofBook("securities")).columns().stream(), Stream.of("note"))
            .toList();
    private static final Set<String> PLAIN_FIELDS = Set.copyOf(FIELDS);

    private static final Set<String> ORDER_TYPES = Set.of("order", "what_if", "max_quantity", "amend");

    private EventSpelling() {}

    static Map<String, String> read(Map<String, String> written) {
        Map<String, String> fields = new LinkedHashMap<>();
        String typeField = written.containsKey("type")
                ? "type"
                : written.keySet().stream()
                        .filter(name -> Vocabulary.header(name, FIELDS).column().equals("event"))
                        .findFirst()
                        .orElse(null);
        if (typeField != null) {
            fields.put("type", Vocabulary.cell("event", Typed.trimmed(written.getOrDefault(typeField, "")), 0));
        }
        boolean describesOrder = !fields.containsKey("type") || ORDER_TYPES.contains(fields.get("type"));
        boolean describesSecurity = "security".equals(fields.get("type"));
        written.forEach((name, value) -> {
            if (name.equals(typeField)) {
                return;
            }
            Vocabulary.Header header = PLAIN_FIELDS.contains(name)
                    ? new Vocabulary.Header(name, true, null)
                    : Vocabulary.header(name, describesSecurity ? SECURITY_FIELDS : FIELDS);
            String field = describesSecurity && header.column().equals("type") ? "security_type" : header.column();
            // The word for no price decides what kind of order it is, so it stays as it was written.
            // A quantity that is not known must not pass as one that an amendment leaves alone.
            boolean asWritten = describesOrder
                    && (field.equals("price")
                            ? Typed.isNothing(Typed.trimmed(value))
                            : field.equals("quantity")
                                    && "amend".equals(fields.get("type"))
                                    && Typed.isUnknown(Typed.trimmed(value)));
            if (fields.put(field, asWritten ? Typed.trimmed(value) : value(header, value)) != null) {
                throw new Refusal(Names.quote(name) + " gives " + field + " a second time");
            }
        });
        return fields;
    }

    /** Ids and the user's own columns stay as they are, and so do funds and securities that the engine can match. */
    private static String value(Vocabulary.Header header, String value) {
        try {
            boolean free = !header.known()
                    || (Vocabulary.kind(header.column()) == Vocabulary.Kind.TEXT && header.unit() == null);
            if (free) {
                return value;
            }
            return switch (header.column()) {
                case "fund" -> Typed.code(Typed.trimmed(value));
                case "confirmed" -> Vocabulary.flag(Typed.trimmed(value));
                default -> Vocabulary.cell(header.column(), Typed.trimmed(value), header.shift());
            };
        } catch (Refusal refusal) {
            throw new Refusal(header.column() + " " + Names.quote(value) + " " + refusal.getMessage());
        }
    }
}
