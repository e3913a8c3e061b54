package io.limitgate.core.support;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A seeded stream of one fund's trades, payments and dealings in two currencies, with its books and closes. No price moves
 * and every fill is at the last one, so that the fund's wealth changes only by what a test can add up.
 */
public final class RandomCash {
    private static final List<String> TRADES = List.of(
            "buy S1",
            "sell S1",
            "buy S1.HK",
            "sell S1.HK",
            "buy UST",
            "sell UST",
            "buy CORP",
            "sell CORP",
            "buy DEPOSIT",
            "buy USD-DEP-CN",
            "lend RREPO",
            "sell RREPO",
            "lend GC028",
            "borrow REPO",
            "sell REPO",
            "sell USD-LOAN",
            "subscribe IPO");
    private static final List<String> PURPOSES = List.of(
            "trade_settlement",
            "trade_settlement",
            "t0_settlement",
            "deposit",
            "ipo_payment",
            "margin_transfer",
            "connect_risk_funds",
            "redemption",
            "audit_fee");

    private final SplittableRandom random;
    private final TestGate gate;
    private final List<String> todaysFills = new ArrayList<>();
    private int ids;

    public RandomCash(long seed, TestGate gate) {
        random = new SplittableRandom(seed);
        this.gate = gate;
    }

    private static TestBook withoutHoldings(String date) {
        return new TestBook()
                .date(date)
                .pack(
                        "connect",
                        "{ extends: common, custody: { settlement: { markets: { HK_CONNECT: { receive_days: 3 }, OVERSEAS: { pay_days: 2 } } } } }")
                .fund("A", "connect")
                .column("funds", "bank_account", "OWN")
                .rows("senders", "fund,sender", "A,clerk")
                .rows("cash_flows", "security,date,per_unit", "CORP,2026-10-02,3", "UST,2026-09-30,1");
    }

    /** Its first day is three trading days before a holiday. */
    public static TestBook book() {
        return withoutHoldings("2026-09-28")
                .cash(3_000_000)
                .rows("balances", "A,cash,600000,USD")
                .holds("S1", 90_000)
                .holds("S1.HK", 90_000)
                .holds("UST", 9_000)
                .holds("CORP", 9_000)
                .holds("RREPO", 400_000)
                .holds("REPO", 900_000)
                .holds("USD-LOAN", 300_000);
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private String date(int days) {
        return Dates.format(gate.book().day().date() + days);
    }

    public TestEvent next() {
        int draw = random.nextInt(100);
        if (draw < 2) {
            return book(random.nextBoolean());
        } else if (draw < 5) {
            todaysFills.clear();
            return TestGate.event("close_day");
        }
        return TestGate.event(
                draw < 27
                        ? order()
                        : draw < 52
                                ? fillOrCancel()
                                : draw < 57 ? correction() : draw < 78 ? payment() : draw < 94 ? finish() : dealing());
    }

    /** Returns an order of about 10,000 to 200,000 in its own currency. */
    public String order() {
        String[] trade = pick(TRADES).split(" ", -1);
        long price = gate.book().securities().require(Code.of(trade[1])).price() / Fixed.ONE_PRICE;
        return "order id=o" + ++ids + " "
                + gate.fields("A " + trade[0] + " " + random.nextInt(1, 21) * 10_000L / price + " " + trade[1])
                + (random.nextInt(5) == 0 ? " good_until=" + date(12) : "");
    }

    private List<JsonNode> rows(String query, String list) {
        return gate.send(query).path(list).valueStream().toList();
    }

    private String fillOrCancel() {
        List<JsonNode> working = rows("orders", "orders");
        if (working.isEmpty()) {
            return order();
        }
        JsonNode order = pick(working);
        String named = " order=" + order.path("order").asText();
        if (random.nextInt(5) == 0) {
            return "cancel" + named;
        }
        long left = order.path("quantity").asLong() - order.path("filled").asLong();
        todaysFills.add("f" + ++ids + " price=" + order.path("price").asText() + " quantity="
                + Math.max(1, left / random.nextInt(1, 3)));
        return "fill id=" + todaysFills.get(todaysFills.size() - 1) + named + pick(List.of("", "", " fee=9"));
    }

    private String correction() {
        if (todaysFills.isEmpty()) {
            return order();
        }
        String fill = pick(todaysFills);
        return random.nextBoolean()
                ? "bust id=b" + ++ids + " fill=" + fill.split(" ", -1)[0]
                : "correct id=c" + ++ids + " fill=" + fill + pick(List.of("", " quantity=7", " fee=0"));
    }

    private String payment() {
        List<String> names = new ArrayList<>(List.of("REPO"));
        todaysFills.forEach(fill -> names.add(fill.split(" ", -1)[0]));
        rows("orders", "orders").forEach(order -> names.add(order.path("order").asText()));
        return PayingBook.payment(
                gate,
                "p" + ++ids,
                "purpose=" + pick(PURPOSES) + " amount=" + random.nextInt(1, 16) * 10_000 + " value_date="
                        + date(random.nextInt(4))
                        + pick(List.of("", "", "", " currency=USD", " currency=USD", " settles=" + pick(names))));
    }

    private String finish() {
        List<JsonNode> pending = rows("payments", "payments").stream()
                .filter(payment -> payment.path("state").asText().matches("waiting|accepted"))
                .toList();
        if (pending.isEmpty()) {
            return payment();
        }
        JsonNode payment = pick(pending);
        String signed = " by=boss reason=seen";
        return pick(
                        payment.path("state").asText().equals("waiting")
                                ? List.of("withdraw_payment", "approve" + signed, "decline" + signed)
                                : List.of("withdraw_payment", "confirm_payment", "confirm_payment"))
                + " payment=" + payment.path("id").asText();
    }

    private String dealing() {
        return "dealing fund=A id=d" + ++ids + " kind="
                + pick(List.of("redemption", "redemption", "direct_subscription")) + " amount="
                + random.nextInt(1, 16) * 10_000 + " date=" + date(-random.nextInt(2)) + " settles="
                + date(random.nextInt(4)) + pick(List.of("", "", " currency=USD"));
    }

    /** Restates the gate's own book: as a valuation sheet shows it, or with cash as of the trade date. */
    private TestEvent book(boolean asSheet) {
        TestBook book = withoutHoldings(date(0)).rows("options", "force", "true");
        rows("book fund=A", "positions")
                .forEach(row -> book.holds(
                        row.path("security").asText(), row.path("quantity").asLong()));
        Fund fund = gate.book().requireFund("A");
        for (Currency currency : gate.book().reference().currencies()) {
            Map<Account, Long> balances = new EnumMap<>(Account.class);
            for (Account account : Account.ALL) {
                long balance =
                        account.isKeptByGate() ? 0 : gate.book().portfolio(fund).balance(account, currency.index());
                balances.merge(
                        account.signInCash() != 0 ? Account.CASH : account,
                        account.signInCash() < 0 ? -balance : balance,
                        Long::sum);
            }
            for (Obligation trade :
                    gate.engine().state().backOffice().treasury(fund).ledger().all()) {
                if (asSheet
                        && trade.kind().isTrade()
                        && trade.date() != trade.madeOn()
                        && trade.currency().equals(currency.code())) {
                    balances.merge(Account.CASH, -trade.unsettled(), Long::sum);
                    balances.merge(
                            trade.amount() < 0 ? Account.TRADES_PAYABLE : Account.TRADES_RECEIVABLE,
                            Math.abs(trade.unsettled()),
                            Long::sum);
                }
            }
            balances.values().removeIf(balance -> balance == 0);
            balances.forEach((account, amount) -> book.rows(
                    "balances", "A," + Names.of(account) + "," + Fixed.amount(amount) + "," + currency.code()));
        }
        return TestEvent.load(book.bundle());
    }
}
