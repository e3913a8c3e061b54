package io.limitgate.core;

import static io.limitgate.core.support.TestBook.onlyTable;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.book.LoadOptions;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.support.RandomDay;
import io.limitgate.core.support.RunningTotals;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A load whose totals were counted ahead, while trading went on, against the same load on a gate that waits for it. */
class DraftTest {
    private static final Caller OPERATOR = Caller.trusted("operator");

    private final TestGate drafting = TestBook.withUnusualRules().open();
    private final TestGate plain = TestBook.withUnusualRules().open();
    /** Questions move a gate's clock, so a third answers those of the random day. */
    private final TestGate asked = TestBook.withUnusualRules().open();

    private final Engine engine = drafting.engine();

    private static Bundle pack(String yaml) {
        return TestBook.onlyPack("sixth", yaml);
    }

    static Stream<Bundle> loads() {
        return Stream.of(
                new LoadOptions(true, false)
                        .addTo(TestBook.withUnusualRules()
                                .fund("NEW", "bond")
                                .cash(1_000)
                                .holds("S1", 100)
                                .bundle()),
                pack("extends: flexible-mixed\nrules: [{ id: single-issuer, max: 5%, warn_at: 5% }]"),
                pack("extends: house"),
                onlyTable("securities", "security,price", "S1,12", "s2,9", "IF,4100"),
                onlyTable("securities", "security,issuer,float", "S1,C2,70000000", "THIN,NEW-OWNER,9000000"),
                onlyTable(
                        "securities",
                        "security,type,market,issuer,price,outstanding,float",
                        "NEW,stock,SSE,C1,5,9000,9000"),
                onlyTable("fx", "currency,rate", "USD,7.1234", "EUR,8"),
                onlyTable(
                        "funds",
                        "fund,manager,custodian,kind,rules",
                        "SISTER,M,K2,open_end,periodic-open;house",
                        "NEW,M,K,open_end,bond"),
                onlyTable("lists", "list,member", "related_parties,C1", "mou_countries,US"));
    }

    private void both(TestEvent event) {
        asked.send(event);
        assertThat(drafting.send(event)).as("%s", event).isEqualTo(plain.send(event));
    }

    /** Leaves out what closes a draft. */
    private void trade(RandomDay day, int events) {
        Stream.generate(day::next)
                .filter(event -> !List.of("close_day", "security", "fx").contains(event.type()))
                .limit(events)
                .forEach(this::both);
    }

    private Draft counted(Bundle bundle) {
        Draft draft = requireNonNull(engine.draft(OPERATOR, bundle));
        while (draft.copySome()) {
            assertThat(draft.isOpen()).isTrue();
        }
        draft.count();
        draft.catchUpSome();
        return draft;
    }

    private void loadBoth(Bundle bundle) {
        asked.load(bundle);
        JsonNode answer = drafting.send(TestEvent.load(bundle));
        assertThat(answer).isEqualTo(plain.send(TestEvent.load(bundle)));
        assertThat(TestGate.outcome(answer)).isEqualTo("ok");
        assertThat(drafting.state()).isEqualTo(plain.state());
        Exposure expected = plain.engine().exposure();
        assertThat(RunningTotals.all(engine.exposure(), false)).isEqualTo(RunningTotals.all(expected, false));
        assertThat(RunningTotals.all(engine.exposure(), true)).isEqualTo(RunningTotals.all(expected, true));
    }

    @ParameterizedTest
    @MethodSource("loads")
    void itEndsInTheSameStateWhateverIsTradedBetweenItsSteps(Bundle bundle) {
        RandomDay day = new RandomDay(bundle.toBytes().length, asked);
        trade(day, 120);
        Draft draft = requireNonNull(engine.draft(OPERATOR, bundle));
        do {
            trade(day, 10);
        } while (draft.copySome());
        trade(day, 40);
        draft.count();
        for (int step = 0; step < 40; step++) {
            trade(day, 3);
            draft.catchUpSome();
        }
        trade(day, 60);
        loadBoth(bundle);
        assertThat(draft.wasUsed()).isTrue();
        trade(day, 80);
        both(TestGate.event("close_day"));
        assertThat(drafting.state()).isEqualTo(plain.state());
    }

    @Test
    void aLoadedPriceOutranksOneThatCameMeanwhileAndFuturesSettleFromTheLater() {
        Bundle bundle = onlyTable("securities", "security,price", "IF,4100");
        Draft draft = counted(bundle);
        both(TestGate.event("price security=IF price=3900"));
        both(TestGate.event("price security=S1 price=11"));
        loadBoth(bundle);
        assertThat(draft.wasUsed()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "close_day",
                "fx currency=USD rate=7",
                "security security=S1 issuer=C3",
                "security security=NEW security_type=stock market=SSE"
            })
    void aChangeThatItCannotFollowClosesIt(String event) {
        Bundle bundle = pack("extends: bond");
        Draft draft = counted(bundle);
        both(TestGate.event(event));
        assertThat(draft.isOpen()).isFalse();
        loadBoth(bundle);
        assertThat(draft.wasUsed()).isFalse();
    }

    @Test
    void aWholeBookIsCountedInItsTurnIfAPriceThatItDoesNotStateHasMoved() {
        both(TestGate.event("security security=NEW security_type=stock market=SSE price=5"));
        both(TestGate.event("order id=1 fund=MIXED security=S8 side=buy quantity=1 price=10"));
        Bundle book = TestBook.withUnusualRules().bundle();
        Draft draft = counted(book);
        both(TestGate.event("price security=NEW price=5.1"));
        loadBoth(book);
        assertThat(draft.wasUsed()).isFalse();
    }

    @Test
    void anotherLoadDoesNotTakeItsTotals() {
        Draft draft = counted(pack("extends: bond"));
        loadBoth(pack("extends: flexible-mixed"));
        assertThat(draft.wasUsed()).isFalse();
    }

    @Test
    void aLoadThatIsRefusedAtItsTurnLeavesTheOldTotalsInUse() {
        RandomDay day = new RandomDay(3, asked);
        trade(day, 60);
        Bundle bundle = onlyTable("classes", "fund,class,units,net_assets", "NOBODY,A,1,1");
        counted(bundle);
        trade(day, 30);
        assertThat(drafting.load(bundle)).isEqualTo(plain.load(bundle)).contains("is not in the funds table");
        trade(day, 60);
        assertThat(drafting.state()).isEqualTo(plain.state());
    }

    @Test
    void onlyWhoMayLoadMayBeginOne() {
        Caller trader = new Caller("desk", true, List.of(Role.TRADER), List.of(Caller.EVERY_FUND), List.of());
        assertThatThrownBy(() -> engine.draft(trader, pack("extends: bond")))
                .hasMessageContaining("lacks the role operator");
        assertThatThrownBy(() -> engine.draftSecurity(trader, Map.of()))
                .hasMessageContaining("lacks the role market_data");
    }
}
