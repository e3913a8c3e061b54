package io.limitgate.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.support.Bundled;
import io.limitgate.core.support.EveryKind;
import io.limitgate.core.support.TestEvent;
import io.limitgate.core.support.TestGate;
import io.limitgate.server.files.BookFiles;
import io.limitgate.server.files.Config;
import io.limitgate.server.machine.Json;
import io.limitgate.server.support.WireGate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The engine's own tests bypass the files and the wire, so these hold both to what those tests see. */
class WireAgreementTest {
    @Test
    void theServerReadsTheConfigFolderAsTheEnginesTestsDo() {
        Bundle read = BookFiles.startingFrom(Config.installed()).bundle();
        assertThat(read.packs()).isEqualTo(Bundled.CONFIG.packs());
        assertThat(read.tables()).isEqualTo(Bundled.CONFIG.tables());
    }

    @Test
    void everyKindOfEventHasTheSameAnswerAndEffectOverTheWire() {
        TestGate adviser = EveryKind.book().open();
        TestGate direct = EveryKind.book().open();
        TestGate wire = new WireGate(EveryKind.book().bundle());
        EveryKind events = new EveryKind(2, adviser);
        for (int i = 0; i < 600; i++) {
            TestEvent event = events.next();
            adviser.send(event);
            assertThat(unworded(wire.send(event))).as("%s", event).isEqualTo(unworded(direct.send(event)));
        }
        assertThat(wire.state()).isEqualTo(direct.state());
    }

    /** Only the client words a finding. The answer is read again so that equal numbers have equal types. */
    private static JsonNode unworded(JsonNode answer) {
        answer.findParents("action")
                .forEach(finding -> ((ObjectNode) finding).remove(List.of("reaches", "reason", "reason_zh")));
        return Json.object(Json.text(answer));
    }
}
