package io.limitgate.server.events;

import io.limitgate.core.answers.Result;
import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.requests.OrderTerms;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.RequestReader;
import io.limitgate.wire.AmendDecoder;
import io.limitgate.wire.BasketDecoder;
import io.limitgate.wire.EventDecoder;
import io.limitgate.wire.FillDecoder;
import io.limitgate.wire.LoadDecoder;
import io.limitgate.wire.OrderDecoder;
import io.limitgate.wire.OrderUpdateDecoder;
import io.limitgate.wire.PriceDecoder;
import io.limitgate.wire.SessionOpenedDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns a journaled request back into the event that it stands for. */
public final class RecordEvents {
    private final RequestReader reader = new RequestReader();

    public Event decode(JournalRecord record) {
        Map<String, String> fields = new LinkedHashMap<>();
        List<Map<String, String>> legs = new ArrayList<>();
        try {
            switch (reader.wrap(record.buffer(), record.requestOffset(), record.requestLength())) {
                case OrderDecoder.TEMPLATE_ID -> {
                    fields.put("type", Names.of(reader.readOrder()));
                    fields.putAll(order(reader.order));
                }
                case BasketDecoder.TEMPLATE_ID -> {
                    reader.readBasket();
                    put(fields, "type", "basket", "id", reader.basket.id);
                    IntStream.range(0, reader.basket.size()).forEach(i -> legs.add(order(reader.basket.leg(i))));
                }
                case FillDecoder.TEMPLATE_ID -> fill(fields);
                case OrderUpdateDecoder.TEMPLATE_ID -> {
                    fields.put("type", Names.of(reader.readUpdate()));
                    put(
                            fields,
                            "order",
                            reader.reference.id,
                            "owner",
                            reader.reference.owner,
                            "filled",
                            quantity(reader.filled()));
                }
                case AmendDecoder.TEMPLATE_ID -> {
                    reader.readAmendment();
                    put(fields, "type", "amend", "id", reader.amendment.id, "order", reader.amendment.order.id);
                    put(
                            fields,
                            "quantity",
                            quantity(reader.amendment.quantity),
                            "price",
                            reader.amendment.toMarket
                                    ? PriceWord.MARKET_TEXT
                                    : price(reader.amendment.price, reader.amendment.priceNotAvailable));
                }
                case PriceDecoder.TEMPLATE_ID -> {
                    long price = reader.readPrice();
                    put(
                            fields,
                            "type",
                            "price",
                            "security",
                            reader.security,
                            "price",
                            price(price),
                            "confirmed",
                            flag(reader.confirmed()));
                }
                case EventDecoder.TEMPLATE_ID -> {
                    RequestReader.Event event = reader.readEvent();
                    fields.put("type", event.type());
                    event.fields().forEach(fields::putIfAbsent);
                }
                case LoadDecoder.TEMPLATE_ID -> {
                    Bundle bundle = Bundle.fromBytes(reader.readLoad());
                    put(
                            fields,
                            "type",
                            "load",
                            "tables",
                            String.join(";", LoadOptions.tablesOf(bundle)),
                            "packs",
                            String.join(";", bundle.packs().keySet()));
                    LoadOptions options = LoadOptions.of(bundle);
                    put(fields, "force", flag(options.force()), "merge", flag(options.merge()));
                }
                case SessionOpenedDecoder.TEMPLATE_ID -> fields.put("type", "logon");
                default -> fields.put("type", "logout");
            }
            return new Event(fields, legs, null);
        } catch (IndexOutOfBoundsException | Refusal malformed) {
            return new Event(Map.of("type", "malformed"), List.of(), "malformed");
        }
    }

    public boolean closesDay(JournalRecord record) {
        return record.template() == EventDecoder.TEMPLATE_ID
                && record.result() == Result.OK
                && decode(record).type().equals("close_day");
    }

    private void fill(Map<String, String> fields) {
        reader.readFill();
        FillReport fill = reader.fill;
        put(fields, "type", "fill", "id", fill.id, "order", fill.order.id, "owner", fill.order.owner);
        put(fields, "fund", fill.fund, "security", fill.security, "side", fill.side == null ? "" : Names.of(fill.side));
        put(fields, "quantity", quantity(fill.quantity), "price", price(fill.price));
        put(fields, "financed", flag(fill.financed), "locked_until", date(fill.lockedUntil));
        put(
                fields,
                "fee",
                fill.fee == 0 ? "" : quantity(fill.fee),
                "date",
                date(fill.date),
                "counterparty",
                fill.counterparty);
    }

    private static Map<String, String> order(OrderRequest order) {
        Map<String, String> fields = new LinkedHashMap<>();
        OrderTerms terms = order.terms;
        put(fields, "id", order.id, "fund", order.fund, "security", order.security, "side", Names.of(order.side));
        put(
                fields,
                "quantity",
                quantity(order.quantity),
                "price",
                price(order.price, terms.priceNotAvailable),
                "locked_until",
                date(terms.lockedUntil));
        put(
                fields,
                "counterparty",
                terms.counterparty,
                "settlement",
                terms.settlement,
                "rollover",
                flag(terms.rollover));
        put(
                fields,
                "collateral",
                terms.collateral,
                "collateral_value",
                quantity(terms.collateralValue),
                "financed",
                flag(terms.financed));
        put(
                fields,
                "notice_date",
                date(terms.noticeDate),
                "return_date",
                date(terms.returnDate),
                "purpose",
                terms.purpose);
        put(fields, "good_until", date(terms.goodUntil), "collateral_currency", terms.collateralCurrency);
        return fields;
    }

    /** Takes names and values in turn, and leaves out the empty ones. */
    private static void put(Map<String, String> fields, Object... pairs) {
        for (int i = 0; i < pairs.length; i += 2) {
            if (!pairs[i + 1].toString().isEmpty()) {
                fields.put(pairs[i].toString(), pairs[i + 1].toString());
            }
        }
    }

    private static String quantity(long hundredths) {
        return hundredths == Fixed.ABSENT ? "" : Fixed.quantity(hundredths);
    }

    private static String price(long millionths) {
        return millionths == Fixed.ABSENT ? "" : Fixed.price(millionths);
    }

    private static String price(long millionths, boolean notAvailable) {
        return notAvailable && millionths == Fixed.ABSENT ? PriceWord.NOT_AVAILABLE_TEXT : price(millionths);
    }

    private static String date(int day) {
        return day == Dates.NONE ? "" : Dates.format(day);
    }

    private static String flag(boolean set) {
        return set ? "true" : "";
    }
}
