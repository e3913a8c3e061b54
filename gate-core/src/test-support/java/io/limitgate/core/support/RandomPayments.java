package io.limitgate.core.support;

import static io.limitgate.core.support.TestGate.event;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.terms.DealingKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Draws the back office's events, and the cash that a waiting payment needs. */
final class RandomPayments {
    private static final List<String> PURPOSES = Stream.concat(
                    Bundled.CONFIG
                            .packs()
                            .get("common")
                            .mapping()
                            .get("purposes")
                            .mapping()
                            .entries()
                            .keySet()
                            .stream(),
                    Stream.of(
                            "redemption",
                            "distribution",
                            "management_fee",
                            "custody_fee",
                            "service_fee",
                            "performance_fee"))
            .toList();

    private final RandomDay day;
    private final TestGate gate;
    private final List<TestEvent> sent = new ArrayList<>();
    private int purposes;

    RandomPayments(RandomDay day, TestGate gate) {
        this.day = day;
        this.gate = gate;
    }

    TestEvent next() {
        return switch (day.between(0, 16)) {
            case 0, 1, 2, 3 -> smallPayment();
            case 4, 5 -> paymentThatWaits();
            case 6, 7, 8, 9, 10 -> cashForWaitingPayment();
            case 11 -> day.between(0, 2) == 0 ? finish("withdraw_payment", "waiting") : resend();
            case 12 -> finish("confirm_payment", "accepted");
            case 13, 14 -> dealing();
            default ->
                event("nav_review fund=" + day.fund() + shareClass() + " unit_nav=1." + day.between(2_400, 3_400));
        };
    }

    private String shareClass() {
        return " class=" + day.pick(List.of("A", "C"));
    }

    private long balance(String fund, Account account) {
        return gate.book().portfolio(gate.book().requireFund(fund)).balance(account, Currency.CNY.index());
    }

    private TestEvent payment(String fund, String fields) {
        TestEvent payment = event(PayingBook.payment(
                gate, day.id("p"), "fund=" + fund + " value_date=" + day.date(day.between(0, 3)) + " " + fields));
        sent.add(payment);
        return payment;
    }

    /** The purposes take turns, so that a short run meets them all. */
    private TestEvent smallPayment() {
        String purpose = PURPOSES.get(purposes++ % PURPOSES.size());
        String further = purpose.equals("distribution")
                ? shareClass() + " distributable_profit=2000"
                : day.pick(List.of("", "", "", " pay_by=10:00", " booked=true", " currency=USD", " sender=junior"));
        return payment(day.fund(), "purpose=" + purpose + " amount=" + day.between(400, 2_000) + ".05" + further);
    }

    private TestEvent paymentThatWaits() {
        String fund = day.fund();
        long cash = Math.max(0, balance(fund, Account.CASH) - balance(fund, Account.ACCEPTED_PAYMENTS));
        return payment(
                fund,
                "purpose=" + day.pick(List.of("redemption", "deposit")) + " amount="
                        + Fixed.amount(cash + day.between(1, 100_000_000)));
    }

    private TestEvent resend() {
        return sent.isEmpty() ? next() : day.pick(sent).noted("payment_resend");
    }

    private List<JsonNode> payments(String state) {
        return gate.send("payments")
                .path("payments")
                .valueStream()
                .filter(payment -> payment.path("state").asText().equals(state))
                .toList();
    }

    private TestEvent finish(String type, String state) {
        List<JsonNode> payments = payments(state);
        return payments.isEmpty()
                ? next()
                : event(type + " payment=" + day.pick(payments).path("id").asText());
    }

    /** A balance often leaves it one fen short, so that the end of a buy order is what releases it. */
    private TestEvent cashForWaitingPayment() {
        List<JsonNode> waiting = payments("waiting");
        if (waiting.isEmpty()) {
            return paymentThatWaits();
        }
        JsonNode payment = day.pick(waiting);
        String fund = payment.path("fund").asText();
        if (!payment.path("currency").asText().equals("CNY")) {
            return event("balance account=cash currency=USD amount=1000000 fund=" + fund);
        }
        long shortBy = Fixed.parse(payment.path("short_by").asText(), Fixed.AMOUNT_DECIMALS);
        List<JsonNode> buys = gate.send("orders fund=" + fund)
                .path("orders")
                .valueStream()
                .filter(order -> order.path("side").asText().equals("buy"))
                .toList();
        if (shortBy == 1 && !buys.isEmpty()) {
            return endOf(day.pick(buys));
        }
        long cash = balance(fund, Account.CASH) + shortBy + (buys.isEmpty() ? day.between(0, 2_000_000_000) : -1);
        return event("balance account=cash fund=" + fund + " amount=" + Fixed.amount(cash));
    }

    /** A fill under the order's price frees cash, as a cancel does. */
    private TestEvent endOf(JsonNode order) {
        String named = " order=" + order.path("order").asText();
        long price = Fixed.parse(order.path("price").asText(), Fixed.PRICE_DECIMALS);
        return event(day.pick(List.of(
                "cancel" + named,
                "fill id=" + day.id("g") + named + " quantity="
                        + order.path("quantity").asText() + " price=" + Fixed.price(price - price / 50))));
    }

    private TestEvent dealing() {
        int units = day.between(1_000, 400_000);
        return event("dealing id=" + day.id("d") + " fund=" + day.fund() + shareClass() + " kind="
                + day.pick(Names.all(DealingKind.class)) + " date=" + day.date(0) + " units=" + units + " amount="
                + Fixed.amount(units * 130L)
                + day.pick(List.of("", " settles=" + day.date(2), " settles=" + day.date(0))));
    }
}
