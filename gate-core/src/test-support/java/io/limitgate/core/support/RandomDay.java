package io.limitgate.core.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A seeded stream of trading and of changes to the book, over {@link TestBook#ofAllPacks}. */
public final class RandomDay {
    private final SplittableRandom random;
    private final TestGate gate;
    private final List<String> orders = new ArrayList<>();
    private final List<String> fills = new ArrayList<>(List.of("none"));
    private int ids;

    /** The gate is only asked what the book holds and how much fits. */
    public RandomDay(long seed, TestGate gate) {
        random = new SplittableRandom(seed);
        this.gate = gate;
    }

    public <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** The upper bound is left out. */
    int between(int from, int to) {
        return random.nextInt(from, to);
    }

    String id(String prefix) {
        return prefix + ++ids;
    }

    String fund() {
        return pick(gate.book().funds()).code().toString();
    }

    /** So many trading days after the day being traded. */
    String date(int days) {
        Day today = gate.book().day();
        return Dates.format(today.calendar().plus(today.date(), days));
    }

    /** An order with a question mark for its quantity. */
    public String trade(Fund fund) {
        List<Security> held = new ArrayList<>();
        gate.book()
                .portfolio(fund)
                .forEachHoldingInOrder((index, lot, quantity) ->
                        held.add(gate.book().securities().get(index)));
        Security security = pick(
                random.nextBoolean() && !held.isEmpty()
                        ? held
                        : gate.book().securities().all());
        Move move = pick(Stream.of(
                        Move.ADD,
                        Move.ADD,
                        Move.ADD,
                        Move.ADD,
                        Move.REMOVE,
                        Move.REMOVE,
                        Move.REMOVE,
                        Move.ADD_LOCKED,
                        Move.ADD_FINANCED,
                        Move.OPEN_SHORT,
                        Move.CLOSE_SHORT,
                        Move.LEND_OUT)
                .filter(each -> each.appliesTo(security.type()))
                .toList());
        return fund.code() + " " + Names.of(move.side(security.type())) + " ? " + security.code()
                + " counterparty=BANK-GOOD purpose=settlement return_date="
                + (move == Move.LEND_OUT ? date(random.nextInt(1, 45)) : "2026-11-30")
                + (move == Move.LEND_OUT ? " collateral_value=9000000000" : "")
                + (move == Move.ADD_LOCKED
                        ? " locked_until=2026-09-" + random.nextInt(24, 30)
                        : move == Move.ADD_FINANCED ? " financed=true" : "");
    }

    /** In whole lots, and often at or just past what fits. */
    public String sized(String trade) {
        long lot = gate.book()
                        .securities()
                        .require(Code.of(trade.split(" ", -1)[3]))
                        .lot()
                / Fixed.ONE_UNIT;
        long lots = Math.min(gate.most(trade), 30_000_000) / lot;
        long chosen = pick(List.of(lots, lots + 1, lots / 2, lots / 3, lots / 10, lots * 2));
        return trade.replace("?", String.valueOf(Math.max(1, chosen) * lot));
    }

    private String order() {
        orders.add("o" + ++ids);
        String lasting = random.nextInt(4) == 0 ? " good_until=" + date(random.nextInt(3)) : "";
        return "order id=o" + ids + " "
                + gate.fields(sized(priced(trade(pick(gate.book().funds()))))) + lasting;
    }

    /** Gives a trade a limit price below the last price, at it or above it. */
    public String priced(String trade) {
        long last = gate.book()
                .securities()
                .require(Code.of(trade.split(" ", -1)[3]))
                .price();
        return trade + " price="
                + Fixed.price(Math.max(1, last / 100 * pick(List.of(75, 90, 99, 100, 100, 101, 110, 125))));
    }

    private String near(long price) {
        return Fixed.price(Math.max(1, price + price * random.nextInt(-8_000, 8_000) / 100_000 + random.nextInt(7)));
    }

    public TestEvent next() {
        Security security = pick(gate.book().securities().all());
        String fund = fund();
        String order = orders.isEmpty() ? "none" : orders.get(Math.max(0, orders.size() - 1 - random.nextInt(12)));
        int kind = random.nextInt(100);
        if (kind < 4) {
            return TestEvent.basket(
                    "b" + ++ids, Stream.generate(this::order).limit(3).toList());
        }
        if (kind < 40) {
            return TestGate.event(order());
        }
        if (kind < 45) {
            return TestGate.event(correction(pick(fills.subList(Math.max(0, fills.size() - 4), fills.size()))));
        }
        return TestGate.event(kind < 78 ? aboutOrder(order) : aboutBook(fund, security));
    }

    private String correction(String fill) {
        String named = " id=" + id("c") + " fill=" + fill;
        return random.nextBoolean()
                ? "bust" + named
                : "correct" + named + " quantity=" + random.nextInt(1, 2_000) + " price=" + near(10 * Fixed.ONE_PRICE)
                        + pick(List.of("", " fee=1.5"));
    }

    private String aboutOrder(String order) {
        JsonNode status = gate.send("status order=" + order);
        long quantity = Math.max(2, status.path("quantity").asLong(2));
        String price = near(Fixed.parse(status.path("price").asText("10"), Fixed.PRICE_DECIMALS));
        String fill = "fill id=f" + ++ids + " order=" + order + " quantity="
                + (random.nextBoolean() ? quantity : random.nextLong(1, quantity)) + " price=" + price
                + pick(List.of("", "", " fee=12.34"));
        String event = pick(List.of(
                fill,
                fill,
                fill,
                "cancel order=" + order,
                "cancel order=" + order + " filled=" + random.nextLong(quantity),
                "amend id=a" + ids + " order=" + order + " quantity=" + random.nextLong(1, quantity * 2) + " price="
                        + price,
                "amend id=a" + ids + " order=" + order + " quantity=" + random.nextLong(1, quantity * 2),
                "amend_confirmed order=" + order,
                "amend_refused order=" + order,
                pick(List.of("approve", "decline")) + " order=" + order + " by=risk reason=test"));
        if (event.equals(fill)) {
            fills.add("f" + ids);
        }
        return event;
    }

    /** A suspect price comes down again, so that funds are not held for long. */
    private String jump(Security security) {
        long price = Math.max(Fixed.ONE_PRICE, security.price());
        boolean suspect = gate.engine().exposure().suspects().trustedPrice(security.index()) != Fixed.ABSENT;
        return "price security=" + security.code() + " price=" + Fixed.price(suspect ? price / 3 : price * 3)
                + pick(List.of("", "", " confirmed=true"));
    }

    private String aboutBook(String fund, Security security) {
        String price = "price security=" + security.code() + " price="
                + (security.type().isPrincipal()
                        ? "1"
                        : near(security.hasPrice() ? security.price() : Fixed.ONE_PRICE));
        String change = pick(List.of(
                "tags=suspended",
                "tags=",
                "issuer=C" + random.nextInt(1, 4),
                "rating=BB",
                "rating=AAA",
                "float=" + random.nextInt(20_000_000, 90_000_000),
                "maturity=2027-01-04",
                "accrued_interest=0.123457"));
        return pick(List.of(
                price,
                price,
                price,
                price,
                price,
                random.nextInt(3) == 0 ? jump(security) : price,
                "fx currency=USD rate=" + pick(List.of("8", "7.5", "8.2", "8", "40")),
                "security security=" + security.code() + " " + change,
                "security security=" + security.code() + " " + change,
                "position fund=" + fund + " security=" + security.code() + " quantity=" + random.nextInt(0, 40),
                "balance fund=" + fund + " account=" + pick(List.of("cash", "payable", "futures_account", "margin"))
                        + " currency=" + pick(List.of("CNY", "CNY", "USD")) + " amount=" + random.nextInt(9_000_000)
                        + ".37",
                random.nextInt(3) == 0 ? "close_day" : price));
    }
}
