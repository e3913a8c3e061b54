package io.limitgate.server.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.core.Decider;
import io.limitgate.core.Engine;
import io.limitgate.core.access.Call;
import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.backoffice.BackOffice;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import io.limitgate.core.support.EveryKind;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.JournalFiles;
import io.limitgate.server.support.JournaledGate;
import io.limitgate.server.support.RefusingDecider;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The journal's outcomes alone lead to the state of the gate that decided them. */
@Timeout(180)
class RecordedOutcomesTest {
    private static final Caller SEES_ALL = Caller.trusted("local");

    @TempDir
    private Path data;

    private DataFolder folder() {
        return new DataFolder(data);
    }

    private Replayer refusingFollower() {
        return new Replayer(folder(), RefusingDecider.in(new Machine()));
    }

    private void assertFollowedTo(Machine live) {
        try (Replayer follower = refusingFollower()) {
            assertThat(follower.advanceTo(live.sequence()).stateHash()).isEqualTo(live.stateHash());
        }
    }

    @ParameterizedTest
    @CsvSource({"1,true", "2,false"})
    void applyingTheJournalGivesTheLiveHashAfterEveryKindOfEvent(long seed, boolean seesAll) {
        TestGate adviser = EveryKind.book().open();
        EveryKind events = new EveryKind(seed, adviser);
        List<String> funds = adviser.book().funds().stream()
                .map(fund -> fund.code().toString())
                .toList();
        Caller client = seesAll ? SEES_ALL : new Caller("local", false, List.of(Role.values()), funds, List.of());
        Set<String> applied = new TreeSet<>();
        try (JournaledGate gate = new JournaledGate(folder(), EveryKind.book().bundle(), client);
                Replayer follower = refusingFollower()) {
            for (int i = 0; i < 700 || (i < 2_000 && !applied.contains("close_day")); i++) {
                TestEvent event = events.next();
                adviser.send(event);
                if (!TestGate.outcome(gate.send(event)).startsWith("error")) {
                    applied.add(event.type());
                }
                assertThat(follower.advanceTo(gate.machine().sequence()).stateHash())
                        .as("after %s", event)
                        .isEqualTo(gate.machine().stateHash());
            }
            // With no hash in between, the totals wait for as long as they can.
            assertFollowedTo(gate.machine());
        }
        assertThat(applied)
                .containsAll(BackOffice.EVENTS)
                .contains("order", "basket", "amend", "amend_confirmed", "amend_refused", "approve", "decline", "fill")
                .contains("cancel", "price", "security", "position", "balance", "close_day", "load")
                .contains("kill_switch", "exempt", "revoke_exemption");
        assertThat(Commands.run("replay", "--quiet", "--data", data).err()).contains("every answer is as recorded");
    }

    /** Each of 60 funds is in breach in each of 250 shares, under a rule whose words take about 2 kB. */
    private static TestBook withManyBreaches() {
        String words = "长".repeat(290);
        TestBook book = new TestBook()
                .pack(
                        "wordy",
                        "extends: common\nrules: [{ id: tiny, title: " + words
                                + ", value_of: shares, per: security, over: nav, max: 0.1% }]");
        IntStream.range(0, 250)
                .forEach(share -> book.rows("securities", "X" + share + ",stock,I" + share + ",SSE,,,10"));
        for (int fund = 0; fund < 60; fund++) {
            book.fund("F" + fund + ",M" + fund + ",K,open_end,wordy,2020-01-02").cash(1_000);
            IntStream.range(0, 250).forEach(share -> book.holds("X" + share, 1_000));
        }
        return book;
    }

    @Test
    void aCloseKeepsEveryBreachEvenIfItIsTooLongForAnAnswerOrADocument() throws IOException {
        try (JournaledGate gate = new JournaledGate(folder(), withManyBreaches().bundle(), SEES_ALL)) {
            assertThat(gate.send("close_day").path("truncated").asBoolean()).isTrue();
            assertThat(gate.machine().engine().state().register().standing()).hasSizeGreaterThanOrEqualTo(15_000);
            gate.does("price security=X1 price=11");
            assertFollowedTo(gate.machine());
        }
        try (JournalReader reader = new JournalReader(folder(), 3)) {
            assertThat(reader.next().length()).isGreaterThan(16 << 20);
        }
    }

    @Test
    void aLongRecordThatWasCutOffBetweenItsDocumentsIsATornEnd() throws IOException {
        String before;
        try (JournaledGate gate = new JournaledGate(folder(), withManyBreaches().bundle(), SEES_ALL)) {
            before = gate.machine().stateHash();
            gate.send("close_day");
        }
        IoUtil.delete(folder().segments().get(1).path().toFile(), false);
        JournalFiles.Place first = JournalFiles.batchWith(data, "close_day");
        first.write(first.length(), new byte[Long.BYTES]);
        assertThatThrownBy(() -> Recovery.recover(folder(), false)).hasMessageContaining("at record 3");

        JournalFiles.answeredOnlyUpTo(data, 2);
        assertThat(Recovery.recover(folder(), false).stateHash()).isEqualTo(before);
        try (Served gate = Served.on(data)) {
            gate.does("price security=X1 price=11");
        }
        assertThat(Commands.run("verify", "--data", data).status()).isZero();
    }

    @Test
    void aBasketKeepsTheWarningsThatItsAnswerHadToLeaveOut() {
        String rules = IntStream.range(0, 10)
                .mapToObj(rule -> "{ id: note-" + rule + ", when: shares, action: warn }")
                .collect(Collectors.joining(", "));
        TestBook book = TestBook.of("chatty").pack("chatty", "extends: common\nrules: [" + rules + "]");
        List<String> legs = IntStream.range(0, 450)
                .mapToObj(leg -> "order id=" + leg + " fund=A security=S1 side=buy quantity=1 price=10")
                .toList();
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), SEES_ALL)) {
            assertThat(TestGate.warnings(gate.send(TestEvent.basket("b", legs))))
                    .isEmpty();
            assertThat(TestGate.warnings(gate.send(legs.get(449)))).contains("note-9");
            assertFollowedTo(gate.machine());
        }
    }

    /** This decides as the engine does, but values an order at another price. */
    private record Repricing(Engine twin) implements Decider {
        @Override
        public void decide(Call call, Command command, Outcome outcome) {
            Outcome usual = twin.decide(call, command);
            outcome.kind(usual.kind()).answer().set(usual.answer());
            outcome.addLeg(usual.fund(0), usual.security(0), usual.move(0), 12 * Fixed.ONE_PRICE);
        }

        @Override
        public void retryPayments(int fund, long time, List<Change> changes) {}
    }

    @Test
    void aReplayNamesAnotherPriceBehindTheSameAnswerAndKeepsTheRecordedOne() {
        TestBook book = TestBook.ofAllPacks();
        try (JournaledGate gate = new JournaledGate(folder(), book.bundle(), SEES_ALL);
                Replayer replayer = Replayer.fromStart(folder())) {
            gate.does(Served.smallOrder(1));
            replayer.advanceTo(2).engine().decideWith(new Repricing(book.open().engine()));
            assertThat(replayer.apply(replayer.read(), true)).isFalse();
            assertThat(replayer.differenceInEffects()).isEqualTo("was [MIXED add S8 at 10], is [MIXED add S8 at 12]");
            assertThat(replayer.machine().stateHash()).isEqualTo(gate.machine().stateHash());
        }
    }

    @Test
    void aReplayThatRefusesEverythingSaysSoAndStillFollowsHistory() {
        try (JournaledGate gate =
                        new JournaledGate(folder(), TestBook.ofAllPacks().bundle(), SEES_ALL);
                Replayer replayer = refusingFollower()) {
            gate.does(Served.smallOrder(1), "fill id=f order=1 quantity=1 price=10", "close_day");
            List<Long> differing = new ArrayList<>();
            for (JournalRecord record; (record = replayer.read()) != null; ) {
                if (!replayer.apply(record, true)) {
                    differing.add(record.sequence());
                }
            }
            assertThat(differing).containsExactly(1L, 3L, 4L, 5L);
            assertThat(replayer.machine().stateHash()).isEqualTo(gate.machine().stateHash());
        }
    }

    @Test
    void aSoundSnapshotThatCannotBeReadStopsAStartRatherThanBeingPassedOver() throws IOException {
        try (Served gate = Served.on(data)) {
            gate.does("close_day");
        }
        Path snapshot = new Snapshots(folder()).list().lastEntry().getValue();
        byte[] bytes = Files.readAllBytes(snapshot);
        bytes[0] = 99;
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, bytes.length - Integer.BYTES);
        Files.write(
                snapshot,
                ByteBuffer.wrap(bytes)
                        .putInt(bytes.length - Integer.BYTES, (int) checksum.getValue())
                        .array());
        assertThatThrownBy(() -> Served.on(data)).hasMessageContaining(snapshot + ": it is in format 99");
    }
}
