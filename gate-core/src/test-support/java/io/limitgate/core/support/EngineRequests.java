package io.limitgate.core.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Code;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.AmendRequest;
import io.limitgate.core.requests.BasketRequest;
import io.limitgate.core.requests.FillReport;
import io.limitgate.core.requests.OrderReference;
import io.limitgate.core.requests.OrderRequest;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Turns one event's fields into the engine's request. A field of the wrong form fails the test that wrote it. */
final class EngineRequests {
    private final Map<String, String> unread;

    EngineRequests(Map<String, String> fields) {
        unread = new LinkedHashMap<>(fields);
        unread.keySet().removeAll(List.of("type", "note", "time"));
    }

    /** The engine reads the fields of an event off the order path itself. */
    Map<String, String> cells() {
        return unread;
    }

    OrderRequest order() {
        return order(new OrderRequest());
    }

    private OrderRequest order(OrderRequest order) {
        order.id.set(take("id"));
        order.fund.set(take("fund"));
        order.security.set(take("security"));
        order.side = side();
        order.quantity = figure("quantity", Fixed.AMOUNT_DECIMALS);
        order.price = price();
        order.terms.rollover = Boolean.parseBoolean(take("rollover"));
        order.terms.financed = Boolean.parseBoolean(take("financed"));
        order.terms.lockedUntil = date("locked_until");
        order.terms.noticeDate = date("notice_date");
        order.terms.returnDate = date("return_date");
        order.terms.collateralValue = figure("collateral_value", Fixed.AMOUNT_DECIMALS);
        order.terms.counterparty.set(take("counterparty"));
        order.terms.settlement.set(take("settlement"));
        order.terms.purpose.set(take("purpose"));
        order.terms.collateral.set(take("collateral"));
        order.terms.collateralCurrency.set(take("collateral_currency"));
        order.terms.goodUntil = date("good_until");
        return whole(order);
    }

    BasketRequest basket(List<Map<String, String>> legs) {
        BasketRequest basket = new BasketRequest();
        basket.id.set(take("id"));
        legs.forEach(leg -> new EngineRequests(leg).order(basket.addLeg()));
        return whole(basket);
    }

    AmendRequest amendment() {
        AmendRequest amendment = new AmendRequest();
        amendment.id.set(take("id"));
        amendment.order.id.set(take("order"));
        amendment.quantity = figure("quantity", Fixed.AMOUNT_DECIMALS);
        amendment.price = price();
        return whole(amendment);
    }

    FillReport fill() {
        FillReport fill = new FillReport();
        fill.id.set(take("id"));
        fill.quantity = figure("quantity", Fixed.AMOUNT_DECIMALS);
        fill.price = price();
        fill.fund.set(take("fund"));
        fill.security.set(take("security"));
        fill.side = unread.containsKey("side") ? side() : null;
        fill.financed = Boolean.parseBoolean(take("financed"));
        fill.lockedUntil = date("locked_until");
        long fee = figure("fee", Fixed.AMOUNT_DECIMALS);
        fill.fee = fee == Fixed.ABSENT ? 0 : fee;
        fill.date = date("date");
        fill.counterparty.set(take("counterparty"));
        reference(fill.order);
        return fill;
    }

    OrderReference reference() {
        return reference(new OrderReference());
    }

    private OrderReference reference(OrderReference reference) {
        reference.id.set(take("order"));
        reference.owner.set(take("owner"));
        return whole(reference);
    }

    long filled() {
        return figure("filled", Fixed.AMOUNT_DECIMALS);
    }

    boolean confirmed() {
        return Boolean.parseBoolean(take("confirmed"));
    }

    Code security() {
        return Code.of(take("security"));
    }

    long price() {
        return figure("price", Fixed.PRICE_DECIMALS);
    }

    private Side side() {
        return Side.valueOf(take("side").toUpperCase(Locale.ROOT));
    }

    private long figure(String field, int decimals) {
        String text = take(field);
        return text.isEmpty() ? Fixed.ABSENT : Fixed.parse(text, decimals);
    }

    private int date(String field) {
        String text = take(field);
        return text.isEmpty() ? Dates.NONE : Dates.of(LocalDate.parse(text));
    }

    private String take(String field) {
        return Objects.toString(unread.remove(field), "");
    }

    private <T> T whole(T request) {
        assertThat(unread).as("fields that the request does not have").isEmpty();
        return request;
    }
}
