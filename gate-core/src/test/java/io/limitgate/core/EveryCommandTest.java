package io.limitgate.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.core.support.EveryKind;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** What the engine promises of every command, over a seeded run that meets them all. */
class EveryCommandTest {
    private static final List<String> KINDS = List.of("""
            order accept, order hold, order reject, market_order accept, other_spelling accept, what_if accept, \
            max_quantity ok, status ok, basket accept, basket hold, basket reject, amend accept, amend hold, \
            amend_confirmed ok, amend_refused ok, approve_order accept, approve_basket accept, approve_amendment accept, \
            decline_order ok, decline_basket ok, decline_amendment ok, resend accept, reused_id error, fill ok, \
            unseen_fill ok, cancel ok, price ok, first_price ok, security ok, listing ok, position ok, balance ok, \
            close_day ok, kill_switch ok, exempt ok, revoke_exemption ok, payment accept, payment hold, payment reject, \
            payment_resend accept, withdraw_payment ok, confirm_payment ok, dealing ok, nav_review ok, load_pack ok, \
            load_fx ok, load_securities ok, load_classes ok, load_book ok, load_faulty error, \
            load_lists ok, bust ok, bust error, correct ok, fx ok, \
            retry after balance, retry after cancel, retry after fill""".split(", ", -1));

    private final TestGate gate = EveryKind.book().open();
    private final Set<String> met = new TreeSet<>();
    private final Set<String> waiting = new HashSet<>();

    @Test
    void aRefusalChangesNothingAndASnapshotReadsBackToTheSameBytes() throws IOException {
        EveryKind events = new EveryKind(1, gate);
        byte[] before = gate.state();
        // The run goes on until it has met every kind, so that a changed answer cannot cost it a rare one.
        for (int i = 0; i < 600 || (i < 3_000 && !met.containsAll(KINDS)); i++) {
            TestEvent event = events.next();
            String result = gate.send(event).path("result").asText();
            byte[] after = gate.state();
            if (result.equals("error")) {
                assertThat(after).as("after %s", event).isEqualTo(before);
            }
            if (i % 40 == 0) {
                Engine restored = Engine.readSnapshot(new DataInputStream(new ByteArrayInputStream(after)));
                assertThat(TestGate.state(restored)).as("after %s", event).isEqualTo(after);
            }
            met.add(EveryKind.kind(event) + " " + result);
            noteRetries(event);
            before = after;
        }
        assertThat(met).containsAll(KINDS);
    }

    private void noteRetries(TestEvent event) {
        for (JsonNode payment : gate.send("payments").path("payments")) {
            String id = payment.path("id").asText();
            String state = payment.path("state").asText();
            if (state.equals("waiting")) {
                waiting.add(id);
            } else if (waiting.remove(id) && state.equals("accepted")) {
                met.add("retry after " + event.type());
            }
        }
    }
}
