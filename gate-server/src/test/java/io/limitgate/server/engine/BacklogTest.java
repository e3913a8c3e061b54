package io.limitgate.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.client.net.Frames;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.RunningTotals;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.files.YamlFile;
import io.limitgate.server.history.Recovery;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.support.JournaledGate;
import io.limitgate.server.support.RefusingDecider;
import io.limitgate.server.support.Served;
import io.limitgate.server.support.WireGate;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.agrona.ExpandableArrayBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares a journal whose outcomes are applied lazily with the gate that decided them. */
@Timeout(120)
class BacklogTest {
    private static final Caller SEES_ALL = Caller.trusted("local");
    private static final Set<String> NEED_THE_TOTALS =
            Set.of("basket", "approve", "decline", "security", "position", "balance", "close_day");

    @TempDir
    private Path data;

    private DataFolder folder() {
        return new DataFolder(data);
    }

    private static Caller actingFor(Stream<String> funds) {
        return new Caller("local", false, List.of(Role.values()), funds.toList(), List.of());
    }

    private static void assertSame(Machine followed, Machine live) {
        assertThat(followed.stateHash()).isEqualTo(live.stateHash());
        for (boolean withWorking : new boolean[] {false, true}) {
            assertThat(RunningTotals.all(followed.engine().exposure(), withWorking))
                    .isEqualTo(RunningTotals.all(live.engine().exposure(), withWorking));
        }
    }

    private void assertRecovers(JournaledGate gate) {
        assertSame(Recovery.recover(folder(), false), gate.machine());
        try (Replayer refusing = new Replayer(folder(), RefusingDecider.in(new Machine()))) {
            assertSame(refusing.advanceTo(gate.machine().sequence()), gate.machine());
        }
    }

    @ParameterizedTest
    @CsvSource({"1,true,true", "2,true,false", "3,false,true", "4,false,false"})
    void itReachesTheSameStateAndTotalsWhereverItStops(long seed, boolean seesAll, boolean unusualRules) {
        TestBook book = unusualRules ? TestBook.withUnusualRules() : TestBook.ofAllPacks();
        TestGate adviser = book.open();
        RandomDay day = new RandomDay(seed, adviser);
        Caller client = seesAll
                ? SEES_ALL
                : actingFor(
                        adviser.book().funds().stream().map(fund -> fund.code().toString()));
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), client);
                Replayer follower = Replayer.fromStart(folder())) {
            for (int stretch = 0; stretch < 8; stretch++) {
                boolean unbroken = stretch % 2 == 1;
                Stream.generate(day::next)
                        .filter(event -> !unbroken || !NEED_THE_TOTALS.contains(event.type()))
                        .limit(unbroken ? 300 : 60)
                        .forEach(event -> {
                            adviser.send(event);
                            gate.send(event);
                        });
                assertSame(follower.advanceTo(gate.machine().sequence()), gate.machine());
            }
            assertRecovers(gate);
        }
    }

    @Test
    void figuresThatWereWithheldFromTheClientComeBackFromTheJournal() {
        try (JournaledGate gate =
                new JournaledGate(folder(), TestBook.ofAllPacks().bundle(), actingFor(Stream.of("MIXED")))) {
            JsonNode answer = gate.send("order id=1 fund=MIXED security=THIN side=buy quantity=5000000 price=10");

            assertThat(answer.path("rules")
                            .valueStream()
                            .filter(rule -> rule.path("rule").asText().startsWith("pair-")))
                    .isNotEmpty()
                    .noneMatch(rule -> rule.has("reaches"));
            gate.does(
                    Served.smallOrder(2), "amend id=a order=2 quantity=2", "amend_confirmed order=2", "status order=2");
            gate.send("what_if fund=MIXED security=THIN side=buy quantity=5000000 price=10");
            gate.does("fill id=f order=2 quantity=1 price=10", "price security=S8 price=11", "cancel order=2");

            assertRecovers(gate);
        }
    }

    @Test
    void aRecordSaysWhetherItsRuleIsAcrossFundsEvenWhereThePacksLeaveThatOpen() {
        TestBook book = TestBook.ofAllPacks()
                .pack(
                        "other",
                        "extends: common\nrules: [{ id: pair-float-open-end, value_of: shares, over: nav, max: 99% }]");
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), SEES_ALL)) {
            gate.does(Served.smallOrder(1), "price security=THIN price=11");
            gate.send("order id=2 fund=MIXED security=THIN side=buy quantity=5000000 price=11");

            assertRecovers(gate);
        }
    }

    @Test
    void likeFillsAreRoundedOneByOneAndKeepTheirAlerts() {
        try (JournaledGate gate =
                new JournaledGate(folder(), TestBook.ofAllPacks().bundle(), SEES_ALL)) {
            for (int i = 0; i < 7; i++) {
                gate.does(
                        "fill id=u" + i + " fund=QDII security=UST side=buy quantity=1 price=100.00" + i,
                        "fill id=l" + i
                                + " fund=MIXED security=S1 side=buy quantity=1 price=10.004 locked_until=2026-10-2" + i,
                        "price security=UST price=100.3" + i);
            }
            JsonNode oversold = gate.send("fill id=s fund=MIXED security=S2 side=sell quantity=800001 price=10");
            assertThat(oversold.toString()).contains("more was sold or closed than was held");
            gate.does("fill id=back fund=MIXED security=S2 side=buy quantity=1 price=10");
            assertRecovers(gate);
        }
    }

    @Test
    void aFillBeforeItsSecuritysFirstPriceIsBookedAsOneWithNoPrice() {
        TestBook book = TestBook.ofAllPacks().rows("securities", "UNPRICED,stock,C9,SSE");
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), SEES_ALL)) {
            gate.does(
                    "fill id=1 fund=MIXED security=UNPRICED side=buy quantity=100 price=10",
                    "price security=UNPRICED price=12",
                    "price security=UNPRICED price=13");
            assertRecovers(gate);
        }
    }

    @Test
    void aSaleThatPushesOtherGroupsSeesTheFillsBeforeIt() {
        TestBook book = new TestBook()
                .pack(
                        "own",
                        "extends: common\nrules: [{ id: one-bond, value_of: bonds, per: security, over: shares, max: 50% }]")
                .fund("A", "own")
                .cash(100_000_000)
                .stocks(1, 1_000_000)
                .holds("MTN", 10);
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), SEES_ALL)) {
            gate.does(
                    "fill id=1 fund=A security=MTN side=sell quantity=10 price=100",
                    "fill id=2 fund=A security=S1 side=sell quantity=100 price=10");
            assertRecovers(gate);
        }
    }

    @Test
    void aFutureGainsOnThePositionOfTheMomentEvenIfNoLimitCanCountIt() {
        TestBook book = TestBook.of("").rows("securities", "BARE,index_future,,CFFEX,,,4000");
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), SEES_ALL)) {
            gate.does(
                    "fill id=1 fund=A security=BARE side=open_long quantity=2 price=3990",
                    "price security=BARE price=4100",
                    "fill id=2 fund=A security=BARE side=close_long quantity=3 price=4110");
            assertRecovers(gate);
        }
    }

    @Test
    void aWaitingPaymentSeesTheCashThatACancelFrees() {
        TestBook book = PayingBook.of("");
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), SEES_ALL)) {
            gate.does("order id=1 fund=A security=S1 side=buy quantity=50000000 price=10");
            String payment = PayingBook.payment(book.open(), "p", "purpose=redemption amount=600000000");
            assertThat(TestGate.outcome(gate.send(payment))).startsWith("hold");
            gate.does(
                    "order id=2 fund=A security=S1 side=buy quantity=45000000 price=10",
                    "cancel order=1",
                    "price security=S1 price=11",
                    "cancel order=2");
            assertRecovers(gate);
        }
    }

    @Test
    void aResendGetsTheFindingsThatWereRecordedEvenIfTheLimitIsAnotherToday() {
        String order = "order id=1 fund=MIXED security=S1 side=buy quantity=300000 price=10";
        try (JournaledGate gate =
                        new JournaledGate(folder(), TestBook.ofAllPacks().bundle(), SEES_ALL);
                Replayer follower = Replayer.fromStart(folder())) {
            assertThat(TestGate.outcome(gate.send(order))).isEqualTo("reject single-issuer");
            follower.machine()
                    .propose(
                            Map.of(
                                    "flexible-mixed",
                                    YamlFile.parse(
                                            "lax.yaml",
                                            "extends: common\nrules: [{ id: single-issuer, value_of: shares, per: issuer, over: nav, max: 50% }]")));
            Machine machine = follower.advanceTo(gate.machine().sequence());

            Request again = WireGate.request(order);
            ExpandableArrayBuffer stamped = new ExpandableArrayBuffer();
            stamped.putBytes(0, again.buffer(), 0, again.length());
            Frames.stamp(stamped, 0, 9, 0);
            ExpandableArrayBuffer answer = new ExpandableArrayBuffer();
            machine.apply(0, JournaledGate.SESSION, stamped, 0, again.length(), answer);
            assertThat(new AnswerView().wrap(answer, 0).toAnswer().rules())
                    .singleElement()
                    .satisfies(rule -> assertThat(rule.explain()).contains("the limit is 10%"));
        }
    }

    @Test
    void anOrderForAnUnknownSecurityKeepsNothingOfTheQuestionBeforeIt() {
        try (JournaledGate gate =
                new JournaledGate(folder(), TestBook.ofAllPacks().bundle(), SEES_ALL)) {
            gate.does("what_if fund=MIXED security=S1 side=sell quantity=1 price=10");
            gate.send("order id=1 fund=MIXED security=NOTHING side=buy quantity=1 price=10");
            assertRecovers(gate);
        }
    }
}
