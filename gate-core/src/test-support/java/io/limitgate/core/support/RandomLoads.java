package io.limitgate.core.support;

import static io.limitgate.core.support.TestGate.event;

import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Bundle;
import java.util.List;
import java.util.function.Supplier;

/** Draws loads, listings and first prices. They take turns, so that a short run meets them all. */
final class RandomLoads {
    private final RandomDay day;
    private final TestGate gate;
    private final List<Supplier<TestEvent>> turns;
    private int turn;

    RandomLoads(RandomDay day, TestGate gate, Supplier<TestBook> todaysBook) {
        this.day = day;
        this.gate = gate;
        turns = List.of(
                this::listing,
                () -> load("pack", TestBook.onlyPack("desk", deskPack(day.between(5, 60)))),
                () -> table(
                        "fx", "currency,rate", "USD,7." + day.between(1_000, 9_999), "HKD,0." + day.between(85, 95)),
                this::firstPrice,
                this::prices,
                this::classes,
                () -> load("faulty", TestBook.onlyTable("securities", "security,price", "S1,11", "S2,cheap")),
                () -> load(
                        "book",
                        new LoadOptions(true, false).addTo(todaysBook.get().bundle())),
                () -> load(
                        "lists",
                        new LoadOptions(false, true)
                                .addTo(TestBook.onlyTable(
                                        "lists",
                                        "list,member,from,to",
                                        "restricted,C" + day.between(1, 9) + "," + day.date(1) + "," + day.date(2)))));
    }

    static String deskPack(int percentInBonds) {
        return "extends: common\nrules:\n  - { id: related-party }\n"
                + "  - { id: bonds, value_of: bonds, over: nav, max: " + percentInBonds + "% }";
    }

    TestEvent next() {
        return turns.get(turn++ % turns.size()).get();
    }

    private static TestEvent load(String what, Bundle bundle) {
        return TestEvent.load(bundle).noted("load_" + what);
    }

    private static TestEvent table(String name, String... lines) {
        return load(name, TestBook.onlyTable(name, lines));
    }

    private TestEvent listing() {
        return event("security security=" + day.id("NEW") + " security_type=stock market=SSE industry=chips issuer=C"
                        + day.between(1, 20) + " lot=100 outstanding=900000000 float=400000000")
                .noted("listing");
    }

    private TestEvent firstPrice() {
        return gate.book().securities().all().stream()
                .filter(security -> !security.hasPrice())
                .map(Security::code)
                .findFirst()
                .map(code -> event("price security=" + code + " price=" + day.between(5, 15))
                        .noted("first_price"))
                .orElseGet(this::listing);
    }

    /** A future's new price is settled in cash, and a code in another case must reach the same security. */
    private TestEvent prices() {
        return table(
                "securities",
                "security,price",
                day.pick(List.of("S1", "s1", "thin")) + "," + day.between(9, 12) + ".25",
                day.pick(List.of("IF", "if")) + "," + day.between(3_800, 4_200),
                day.pick(List.of("USD-FUT", "usd-fut", "TF")) + "," + day.between(95, 105));
    }

    private TestEvent classes() {
        String fund = day.fund();
        return table(
                "classes",
                "fund,class,units,net_assets",
                fund + ",A," + day.between(50_000_000, 70_000_000) + ",75000000",
                fund + ",C,20000000,25000000");
    }
}
