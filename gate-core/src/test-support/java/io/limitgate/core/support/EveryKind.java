package io.limitgate.core.support;

import io.limitgate.core.calendar.Dates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/**
 * A seeded stream of every kind of command, loads included, over {@link #book}. Each event must be sent to the adviser
 * before the next is drawn, because the draw follows the adviser's orders, payments and day.
 */
public final class EveryKind {
    private final RandomDay day;
    private final List<Supplier<TestEvent>> draws = new ArrayList<>();

    /** The adviser is only asked questions, which move its clock and leave its state alone. */
    public EveryKind(long seed, TestGate adviser) {
        day = new RandomDay(seed, adviser);
        RandomOrders orders = new RandomOrders(day, adviser);
        RandomControls controls = new RandomControls(day);
        RandomPayments payments = new RandomPayments(day, adviser);
        RandomLoads loads = new RandomLoads(
                day,
                adviser,
                () -> book().date(Dates.format(adviser.book().day().date())));
        weigh(40, () -> orders.remember(day.next()));
        weigh(28, orders::next);
        weigh(6, controls::next);
        weigh(22, payments::next);
        weigh(4, loads::next);
    }

    /** Every pack binds a fund, and every fund can pay, deal and accrue. Fund DESK holds orders for THIN. */
    public static TestBook book() {
        TestBook book = TestBook.withUnusualRules()
                .pack("desk", RandomLoads.deskPack(30))
                .fund("DESK", "desk")
                .cash(100_000_000)
                .fund("HOUSE", "flexible-mixed;house")
                .cash(100_000_000)
                .rows("lists", "DESK,related_parties,CT", "BOND,related_parties,C1")
                .column("funds", "bank_account", "OWN")
                .column("funds", "management_fee_rate", "0.8%")
                .column("funds", "custody_fee_rate", "0.2%")
                .rows("senders", "fund,sender,purposes,max_amount")
                .rows("classes", "fund,class,units,net_assets,refundable_share");
        for (String fund : book.keys("funds")) {
            book.rows("senders", fund + ",clerk", fund + ",junior,redemption,100000")
                    .rows("classes", fund + ",A,60000000,80000000", fund + ",C,16000000,20000000,40%");
        }
        return book.rows("classes", "QDII,USD,100000,1000000");
    }

    /** The event's type, or a finer name such as {@code market_order} or {@code load_fx}. */
    public static String kind(TestEvent event) {
        return event.fields().getOrDefault("note", event.type());
    }

    private void weigh(int times, Supplier<TestEvent> draw) {
        draws.addAll(Collections.nCopies(times, draw));
    }

    public TestEvent next() {
        return day.pick(draws).get();
    }
}
