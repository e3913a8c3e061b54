package io.limitgate.core.payments;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.Engine;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.exposure.CashTotals;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.Maturities;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.RandomCash;
import io.limitgate.core.support.RunningTotals;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the cash ledger promises after every event of some seeded weeks. */
class RandomWeeksTest {
    private final TestGate gate = RandomCash.book().open();

    private static Fund fundOf(TestGate gate) {
        return gate.book().requireFund("A");
    }

    private static Treasury treasuryOf(TestGate gate) {
        return gate.engine().state().backOffice().treasury(fundOf(gate));
    }

    private long balance(Account account, Currency currency) {
        return gate.book().portfolio(fundOf(gate)).balance(account, currency.index());
    }

    private Stream<Payment> payments(Currency currency) {
        return treasuryOf(gate).payments().stream()
                .filter(payment -> payment.instruction.currency().equals(currency.code()));
    }

    /** Adds up the balances and the holdings that settle in a currency, with what payments have taken off NAV put back. */
    private long wealth(Currency currency) {
        long[] wealth = {
            payments(currency)
                    .filter(Payment::settles)
                    .mapToLong(payment -> payment.charged)
                    .sum()
        };
        Account.ALL.forEach(account -> wealth[0] += account.sign() * balance(account, currency));
        gate.book().portfolio(fundOf(gate)).forEachHolding((index, lot, quantity) -> {
            Security security = gate.book().securities().get(index);
            if (security.settlement().equals(currency)) {
                wealth[0] += security.accounting().sign(lot) * security.cashLeg(quantity, security.price());
            }
        });
        return wealth[0];
    }

    /** Returns the money at the bank, with all that payments have taken from it put back. */
    private long bankAndPaid(Currency currency) {
        return Fixed.parse(ladderOf(currency).path("opening").asText("0"), Fixed.AMOUNT_DECIMALS)
                + payments(currency)
                        .filter(payment -> payment.state == Payment.State.PAID)
                        .mapToLong(payment -> payment.instruction.amount())
                        .sum();
    }

    private JsonNode ladderOf(Currency currency) {
        return gate.send("ladder")
                .path("ladders")
                .valueStream()
                .filter(ladder -> ladder.path("currency").asText().equals(currency.code()))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void moneyIsConservedAndNothingIsSettledTwiceAndTheRunningTotalsAreARecount(long seed) throws IOException {
        RandomCash events = new RandomCash(seed, gate);
        List<Currency> currencies =
                List.of(Currency.CNY, gate.book().reference().currency("USD"));
        Map<String, Long> fees = new HashMap<>();
        Map<String, String> currencyOfFill = new HashMap<>();
        Set<String> met = new TreeSet<>();
        for (int i = 0; i < 400; i++) {
            List<Long> wealth = currencies.stream().map(this::wealth).toList();
            List<Long> bank = currencies.stream().map(this::bankAndPaid).toList();
            TestEvent event = events.next();
            if (event.type().equals("fill")) {
                String code = gate.status(event.get("order")).path("security").asText();
                currencyOfFill.put(
                        event.get("id"),
                        gate.book()
                                .securities()
                                .require(Code.of(code))
                                .settlement()
                                .code());
            }
            boolean taken = !TestGate.outcome(gate.send(event)).startsWith("error");
            met.add(taken ? event.type() : "error");
            long gain = taken ? gainOf(event, fees) : 0;
            String own = event.type().equals("dealing")
                    ? event.fields().getOrDefault("currency", "CNY")
                    : currencyOfFill.get(event.fields().getOrDefault("fill", event.get("id")));
            for (int each = 0; each < currencies.size(); each++) {
                Currency currency = currencies.get(each);
                assertThat(wealth(currency) - wealth.get(each))
                        .as("wealth after %s", event)
                        .isEqualTo(currency.code().equals(own) ? gain : 0);
                if (!event.type().equals("close_day")) {
                    assertThat(bankAndPaid(currency)).as("bank after %s", event).isEqualTo(bank.get(each));
                }
                assertSettledOnce(currency, event);
                assertLadderIsRunning(currency, event);
            }
            assertRestoresAlike(event);
            if (taken && !event.type().equals("order")) {
                assertNoPaymentWaitsInVain(event);
            }
            treasuryOf(gate)
                    .payments()
                    .forEach(payment -> payment.claims.forEach(claim -> met.add(Names.of(claim.kind()))));
        }
        assertThat(met)
                .contains(
                        "bust",
                        "correct",
                        "load",
                        "withdraw_payment",
                        "confirm_payment",
                        "approve",
                        "trade",
                        "dealing",
                        "debt",
                        "offering");
        assertThat(Dates.format(gate.book().day().date())).isGreaterThan("2026-10-08");
    }

    /** Returns what an event should add to the fund's wealth, and keeps the fee of each fill. */
    private static long gainOf(TestEvent event, Map<String, Long> fees) {
        long fee = event.get("fee").isEmpty() ? 0 : Fixed.parse(event.get("fee"), Fixed.AMOUNT_DECIMALS);
        return switch (event.type()) {
            case "dealing" ->
                Fixed.parse(event.get("amount"), Fixed.AMOUNT_DECIMALS)
                        * (event.get("kind").equals("redemption") ? -1 : 1);
            case "fill" -> -fees.merge(event.get("id"), fee, Long::sum);
            case "bust" -> fees.put(event.get("fill"), 0L);
            case "correct" -> event.get("fee").isEmpty() ? 0 : fees.put(event.get("fill"), fee) - fee;
            default -> 0;
        };
    }

    private void assertSettledOnce(Currency currency, TestEvent event) {
        Treasury treasury = treasuryOf(gate);
        Map<Long, Long> claimed = new HashMap<>();
        payments(currency).filter(Payment::settles).forEach(payment -> {
            assertThat(payment.claims.stream().mapToLong(Claim::amount).sum())
                    .as("claims after %s", event)
                    .isLessThanOrEqualTo(payment.instruction.amount());
            payment.claims.stream()
                    .filter(claim -> claim.kind().isOnObligation())
                    .forEach(claim -> claimed.merge(claim.key(), claim.amount(), Long::sum));
        });
        for (Obligation obligation : treasury.ledger().all()) {
            long owed = Math.max(0, -obligation.amount());
            assertThat(claimed.getOrDefault(obligation.number(), 0L))
                    .as("%s after %s", obligation, event)
                    .isLessThanOrEqualTo(owed);
            assertThat(obligation.paid() + treasury.claimed().getOrDefault(obligation.number(), 0L))
                    .as("%s after %s", obligation, event)
                    .isBetween(0L, owed);
        }
        assertThat(balance(Account.ACCEPTED_PAYMENTS, currency))
                .as("accepted payments after %s", event)
                .isEqualTo(payments(currency)
                        .filter(payment -> payment.state == Payment.State.ACCEPTED)
                        .mapToLong(Payment::reserved)
                        .sum());
    }

    /** The ladder matches each waiting payment afresh, where the totals keep what it lacked when it was last tried. */
    private void assertLadderIsRunning(Currency currency, TestEvent event) {
        if (payments(currency).anyMatch(payment -> payment.state == Payment.State.WAITING)) {
            return;
        }
        Exposure exposure = gate.engine().exposure();
        List<JsonNode> days = ladderOf(currency).path("days").valueStream().toList();
        for (int day = 0; day < Maturities.DAYS; day++) {
            String date = Dates.format(exposure.maturities().date(day));
            String balance = days.stream()
                    .filter(step -> step.path("date").asText().compareTo(date) <= 0)
                    .map(step -> step.path("balance").asText())
                    .reduce("0.00", (earlier, later) -> later);
            assertThat(Fixed.amount(exposure.cash().balance(0, currency.index(), day)))
                    .as("%s after %s", date, event)
                    .isEqualTo(balance);
        }
    }

    private static List<Object> totalsOf(Engine engine) {
        CashTotals cash = engine.exposure().cash();
        List<Object> totals = new ArrayList<>(RunningTotals.all(engine.exposure(), true));
        for (Currency currency : engine.book().reference().currencies()) {
            totals.add(cash.settled(0, currency.index()));
            IntStream.range(0, Maturities.DAYS).forEach(day -> totals.add(cash.balance(0, currency.index(), day)));
            Obligation.Kind.ALL.forEach(kind -> totals.add(cash.backing(0, currency.index(), kind)));
        }
        return totals;
    }

    /** An engine that is read from a snapshot counts everything afresh. */
    private void assertRestoresAlike(TestEvent event) throws IOException {
        Engine restored = Engine.readSnapshot(new DataInputStream(new ByteArrayInputStream(gate.state())));
        assertThat(totalsOf(gate.engine())).as("totals after %s", event).isEqualTo(totalsOf(restored));
    }

    private void assertNoPaymentWaitsInVain(TestEvent event) {
        assertThat(gate.send("payments")
                        .path("payments")
                        .valueStream()
                        .filter(payment -> payment.path("state").asText().equals("waiting")))
                .as("waiting after %s", event)
                .noneMatch(payment -> payment.path("short_by").asText().equals("0.00")
                        && payment.path("unbacked").asText().equals("0.00"));
    }

    @ParameterizedTest
    @ValueSource(longs = {11, 12, 13})
    void aPaymentBeforeItsFillEndsAsOneAfterIt(long seed) {
        TestGate other = RandomCash.book().open();
        RandomCash events = new RandomCash(seed, gate);
        int compared = 0;
        for (int i = 0; i < 60; i++) {
            TestEvent between = events.next();
            TestEvent order = TestGate.event(events.order());
            Security security = gate.book().securities().require(Code.of(order.get("security")));
            boolean pays = order.get("side").matches("buy|lend|subscribe");
            for (TestGate each : List.of(gate, other)) {
                each.send(between);
                each.does(
                        "balance fund=A account=cash amount=9000000",
                        "balance fund=A account=cash currency=USD amount=9000000");
                pays &= TestGate.outcome(each.send(order)).equals("accept");
            }
            if (!pays) {
                continue;
            }
            String purpose = order.get("side").equals("subscribe")
                    ? "ipo_payment"
                    : security.type() == SecurityType.DEPOSIT ? "deposit" : "trade_settlement";
            long cost = security.cashLeg(Fixed.parse(order.get("quantity"), Fixed.AMOUNT_DECIMALS), security.price());
            List<String> payment = new ArrayList<>(List.of(PayingBook.payment(
                    gate,
                    "own" + i,
                    "purpose=" + purpose + " amount=" + Fixed.amount(cost) + " currency="
                            + security.settlement().code() + " settles=" + order.get("id"))));
            if (i % 2 == 0) {
                payment.add("confirm_payment payment=own" + i);
            }
            String fill = "fill id=own" + i + " order=" + order.get("id") + " quantity=" + order.get("quantity")
                    + " price=" + order.get("price");
            if (!isFirstInLine(purpose)) {
                List.of(gate, other).forEach(each -> each.does(fill));
                continue;
            }
            gate.does(fill).does(payment.toArray(String[]::new));
            other.does(payment.toArray(String[]::new)).does(fill);
            assertThat(withoutTimes(other)).as("after %s", order).isEqualTo(withoutTimes(gate));
            assertThat(totalsOf(other.engine())).isEqualTo(totalsOf(gate.engine()));
            compared++;
        }
        assertThat(compared).isGreaterThan(8);
    }

    /** A fill goes to the payment that has waited for one, or was sent ahead for any allotment, before a later payment. */
    private boolean isFirstInLine(String purpose) {
        return treasuryOf(gate).in(Payment.State.WAITING).isEmpty()
                && !(purpose.equals("ipo_payment")
                        && treasuryOf(gate).advanced().keySet().stream()
                                .anyMatch(claim -> claim.kind() == Claim.Kind.OFFERING));
    }

    private static List<Object> withoutTimes(TestGate gate) {
        JsonNode payments = gate.send("payments history=true");
        payments.path("payments").forEach(payment -> ((ObjectNode) payment).remove("received"));
        return List.of(
                payments,
                gate.send("book fund=A"),
                gate.send("ladder detail=true"),
                treasuryOf(gate).ledger().all());
    }
}
