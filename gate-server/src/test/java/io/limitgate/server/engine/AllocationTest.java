package io.limitgate.server.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.limitgate.client.Request;
import io.limitgate.core.support.PayingBook;
import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.cli.Launcher;
import io.limitgate.server.events.Event;
import io.limitgate.server.events.EventRequests;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.support.WireGate;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class AllocationTest {
    private static final int ROUNDS = 200;

    /**
     * It counts in a JVM without the optimising compiler. That one could hide garbage by escape analysis, and makes some of
     * its own: the thread that finds a method hot interns all the strings of its class.
     */
    @Test
    @Timeout(120)
    void theOrderPathAllocatesNothingUnderAnyPack() throws Exception {
        Process counting = Launcher.java(
                        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                        System.getProperty("java.class.path"),
                        AllocationTest.class.getName())
                .redirectErrorStream(true)
                .start();
        String printed = new String(counting.getInputStream().readAllBytes(), UTF_8);
        assertThat(counting.waitFor()).as(printed).isZero();
        assertThat(printed.lines()).contains("allocated 0 bytes");
    }

    public static void main(String[] args) {
        WireGate gate = new WireGate(TestBook.ofAllPacks()
                .withMoneyFund()
                .withEtf()
                .fund("HOUSE", "flexible-mixed;house")
                .cash(100_000_000)
                .holds("S9", 1_000)
                .rows(
                        "lists",
                        ",related_parties,C3",
                        "BOND,counterparties,BANK-GOOD,DVP",
                        ",restricted,C5",
                        "BOND,side_pocket,THIN")
                .column("funds", "bank_account", "OWN")
                .rows("senders", "fund,sender", "MIXED,clerk")
                .rows("cash_flows", "security,date,per_unit", "GOV-1Y,2026-09-23,2")
                .bundle());
        gate.does("order id=ahead fund=MIXED security=GOV-1Y side=buy quantity=20000 price=100");
        // One payment goes ahead of its fills, and the others wait for a trade and for cash.
        assertThat(Stream.of(
                                "purpose=t0_settlement amount=2000000",
                                "purpose=deposit amount=90000000",
                                "purpose=trade_settlement amount=900000000",
                                "purpose=margin_transfer amount=900000000",
                                "purpose=redemption amount=900000000")
                        .map(fields -> PayingBook.pay(gate, "p" + fields.hashCode(), "fund=MIXED " + fields)
                                .split(" ", -1)[0]))
                .containsExactly("accept", "hold", "hold", "hold", "hold");
        RandomDay day = new RandomDay(7, gate);
        List<String> trades = Stream.generate(() -> gate.fields(
                        day.sized(day.priced(day.trade(day.pick(gate.book().funds()))))))
                .limit(ROUNDS)
                .toList();
        Machine machine = gate.gate().machine();
        machine.engine().preallocate(50_000, 1_000);
        // The first pass loads classes, and the second meets what the first one's fills changed.
        run(gate, requests(trades, "first"));
        run(gate, requests(trades, "second"));
        List<Request> measured = requests(trades, "measured");
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        int rejected = run(gate, measured);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        assertThat(rejected).isBetween(ROUNDS / 4, ROUNDS * 6);
        System.out.println("allocated " + allocated + " bytes");
    }

    private static List<Request> requests(List<String> trades, String prefix) {
        List<Request> requests = new ArrayList<>();
        for (int i = 0; i < trades.size(); i++) {
            String id = prefix + i;
            String trade = trades.get(i);
            Stream.of(
                            "what_if " + trade,
                            "max_quantity " + trade,
                            "order id=" + id + " " + trade,
                            "order id=" + id + " " + trade,
                            "cancel order=" + id,
                            "order id=s" + id
                                    + " fund=MIXED security=S8 side=buy quantity=100 price=9.9 good_until=2026-09-30",
                            "amend id=a" + id + " order=s" + id + " quantity=200",
                            "amend_confirmed order=s" + id,
                            "fill id=" + id + " order=s" + id + " quantity=100 price=9.9 fee=0.5 date=2026-09-22",
                            "cancel order=s" + id + " filled=150",
                            "fill id=late" + id + " order=s" + id + " quantity=50 price=10",
                            "order id=h" + id + " fund=HOUSE security=S9 side=buy quantity=100 price=9." + i,
                            "what_if fund=HOUSE security=S9 side=sell quantity=100 price=9.5",
                            "fill id=p" + id + " order=ahead quantity=10 price=100",
                            "price security=GOV-1Y price=100.0" + i % 2,
                            "order id=r" + id + " fund=ACCOUNT security=GC028 side=lend quantity=10 price=2",
                            "fill id=r" + id + " order=r" + id + " quantity=10 price=2",
                            "order id=t" + id + " fund=BOND security=THIN side=sell quantity=100 price=10",
                            "fill id=t" + id + " order=t" + id + " quantity=100 price=10",
                            "order id=e" + id
                                    + " fund=ETF security=S2 side=lend quantity=100 price=10 return_date=2026-10-1"
                                    + i % 5,
                            "fill id=e" + id + " order=e" + id + " quantity=100 price=10",
                            "order id=k" + id + " fund=ETF security=S2 side=recall quantity=100 price=10",
                            "fill id=k" + id + " order=k" + id + " quantity=100 price=10",
                            "order id=m" + id + " fund=MONEY security=FLOATER side=buy quantity=10 price=100",
                            "fill id=m" + id + " order=m" + id + " quantity=10 price=100",
                            "price security=S1 price=10.0" + i % 2)
                    .forEach(event -> requests.add(WireGate.request(event)));
            requests.add(new EventRequests(null)
                    .encode(new Event(
                            Map.of("type", "basket", "id", "b" + id),
                            List.of(TestGate.event("order id=l" + id + " " + trade)
                                    .fields()),
                            null)));
            requests.add(WireGate.request("cancel order=l" + id));
        }
        return requests;
    }

    private static int run(WireGate gate, List<Request> requests) {
        int rejected = 0;
        for (int i = 0; i < requests.size(); i++) {
            io.limitgate.wire.Result result = gate.gate().call(requests.get(i)).result();
            rejected += result == io.limitgate.wire.Result.REJECT
                    ? 1
                    : result == io.limitgate.wire.Result.ERROR ? 1_000_000 : 0;
        }
        return rejected;
    }
}
