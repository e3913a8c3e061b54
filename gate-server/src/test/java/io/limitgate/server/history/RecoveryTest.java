package io.limitgate.server.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.access.Caller;
import io.limitgate.core.support.TestBook;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.support.JournalFiles;
import io.limitgate.server.support.JournaledGate;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a restart reads and decodes ahead, on its second thread, against the gate that made the journal. */
@Timeout(120)
class RecoveryTest {
    private static final Caller SEES_ALL = Caller.trusted("local");

    @TempDir
    private Path data;

    private DataFolder folder() {
        return new DataFolder(data);
    }

    private JournaledGate gate() {
        return new JournaledGate(folder(), TestBook.ofAllPacks().bundle(), SEES_ALL);
    }

    private void assertRecovers(JournaledGate gate) {
        assertThat(Recovery.recover(folder(), false).stateHash())
                .isEqualTo(gate.machine().stateHash());
    }

    @Test
    void idsOfEveryLengthComeBackWhole() {
        try (JournaledGate gate = gate()) {
            for (int length : new int[] {128, 1, 17, 7, 64, 8, 25, 9, 16, 24, 15}) {
                String id = "0123456789abcdefg".repeat(8).substring(0, length);
                String amendment = "A" + id.substring(1);
                gate.does(
                        "order id=" + id + " fund=MIXED security=S8 side=buy quantity=100 price=10",
                        "amend id=" + amendment + " order=" + id + " quantity=300 price=10.01",
                        (length % 2 == 0 ? "amend_confirmed" : "amend_refused") + " order=" + id,
                        "fill id=" + id + " order=" + id + " quantity=50 price=10");
            }
            gate.does("cancel order=0", "cancel order=0123456789abcdefg");
            assertRecovers(gate);
        }
    }

    @Test
    void everyOptionalFieldComesBackAndLeavesNothingToTheNextRequest() {
        try (JournaledGate gate = gate()) {
            JsonNode full = gate.send("order id=1 fund=BOND security=RREPO side=lend quantity=1000 rollover=true"
                    + " counterparty=BANK-GOOD settlement=DVP purpose=settlement collateral=CORP;ABS;MTN;CORP;ABS"
                    + " collateral_value=9000 notice_date=2026-09-23 return_date=2026-09-24");
            assertThat(TestGate.outcome(full)).doesNotStartWith("error");
            gate.does(
                    Served.smallOrder(2),
                    "fill id=a order=2 owner=local fund=MIXED security=S8 side=buy quantity=1 price=10",
                    "fill id=b fund=MIXED security=S1 side=buy quantity=1 price=10 locked_until=2026-10-20",
                    "fill id=c fund=MIXED security=S1 side=buy quantity=1 price=10 financed=true",
                    "fill id=d fund=MIXED security=S1 side=sell quantity=1 price=10",
                    Served.smallOrder(3),
                    "fill id=e order=3 quantity=1 price=10",
                    "cancel order=2 owner=local");
            assertRecovers(gate);
        }
    }

    @Test
    void eachSessionKeepsJustTheAnswersThatItsOwnClientHadNotAcknowledged() {
        SplittableRandom random = new SplittableRandom(4);
        try (JournaledGate gate = gate()) {
            // More than one window, with a session that falls silent in the first.
            for (int i = 0; i < 17_000; i++) {
                gate.switchTo(1 + random.nextInt(i < 100 ? 4 : 3));
                gate.does("price security=S1 price=10.0" + i % 10);
            }
            assertRecovers(gate);
        }
    }

    @Test
    void aReaderThatHasMetDamageNeverHandsOutAnOldRecord() throws IOException {
        try (JournaledGate gate = gate()) {
            gate.does(Served.smallOrder(1));
        }
        JournalFiles.Place logon = JournalFiles.batchWith(data, "local");
        logon.write(logon.length() - 1, new byte[] {(byte) ~logon.read()[logon.length() - 1]});
        try (Replayer replayer = Replayer.fromStart(folder())) {
            replayer.advanceTo(1);
            assertThatThrownBy(replayer::read).hasMessageContaining("damaged at record 2");
            assertThatThrownBy(replayer::read).hasMessageContaining("damaged at record 2");
        }
    }
}
