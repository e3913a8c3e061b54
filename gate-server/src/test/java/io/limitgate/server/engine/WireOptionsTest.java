package io.limitgate.server.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.client.AnswerView;
import io.limitgate.client.Request;
import io.limitgate.core.access.Caller;
import io.limitgate.core.support.TestBook;
import io.limitgate.server.machine.Sessions;
import io.limitgate.server.support.WireGate;
import io.limitgate.wire.MessageHeaderEncoder;
import io.limitgate.wire.Result;
import io.limitgate.wire.SessionOpenedEncoder;
import java.math.BigDecimal;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.junit.jupiter.api.Test;

class WireOptionsTest {
    private static final String ORDER =
            "order id=1 fund=A security=S1 side=buy quantity=100 price=10 good_until=2026-09-23";

    private final WireGate gate = new WireGate(TestBook.of("").bundle());
    private final ExpandableArrayBuffer answer = new ExpandableArrayBuffer();

    private AnswerView send(DirectBuffer request, int length) {
        gate.gate().machine().apply(0, Sessions.GATE, request, 0, length, answer);
        return new AnswerView().wrap(answer, 0);
    }

    @Test
    void optionsThatAreCutShortAreAnErrorAndNeverAnOrderWithoutThem() {
        Request request = WireGate.request(ORDER);
        int without =
                WireGate.request(ORDER.replace(" good_until=2026-09-23", "")).length();
        for (int length = without + 1; length < request.length(); length++) {
            assertThat(send(request.buffer(), length).toAnswer().message())
                    .as("%d bytes", length)
                    .contains("malformed");
        }
        assertThat(send(request.buffer(), request.length()).isRepeat()).isFalse();
        assertThat(send(request.buffer(), request.length()).isRepeat()).isTrue();
    }

    @Test
    void whatFollowsAMessageOfTheFirstVersionIsNotReadAsOptions() {
        Request request = WireGate.request(ORDER);
        new MessageHeaderEncoder()
                .wrap((MutableDirectBuffer) request.buffer(), 0)
                .version(1);
        assertThat(send(request.buffer(), request.length()).result()).isEqualTo(Result.ACCEPT);
        assertThat(gate.send("close_day").path("ended").findValuesAsText("order"))
                .containsExactly("1");
    }

    @Test
    void theClientsOwnMethodsSendTheNewEvents() {
        Request request = new Request();
        gate.does(ORDER, "fill id=f order=1 quantity=100 price=10");
        assertThat(gate.gate()
                        .call(request.correct("c", "f", "", BigDecimal.TEN, BigDecimal.TEN, BigDecimal.ONE))
                        .result())
                .isEqualTo(Result.OK);
        assertThat(gate.nav("A")).isEqualTo("99999999");
        assertThat(gate.gate().call(request.bust("b", "f", "local")).result()).isEqualTo(Result.OK);
        assertThat(gate.nav("A")).isEqualTo("100000000");
        gate.gate().call(request.fx("USD", new BigDecimal("7.5")));
        assertThat(gate.book().reference().currency("USD").rate()).isEqualTo(7_500_000);
    }

    @Test
    void aMessageWithTheShorterBlockOfVersion1IsReadByThatVersion() {
        ExpandableArrayBuffer now = new ExpandableArrayBuffer();
        int length = Sessions.opening(now, Caller.trusted("desk"), 0);
        int oldBlock = SessionOpenedEncoder.lastRecordedEncodingOffset();
        int data = MessageHeaderEncoder.ENCODED_LENGTH + SessionOpenedEncoder.BLOCK_LENGTH;
        ExpandableArrayBuffer old = new ExpandableArrayBuffer();
        old.putBytes(0, now, 0, data);
        old.putBytes(MessageHeaderEncoder.ENCODED_LENGTH + oldBlock, now, data, length - data);
        new MessageHeaderEncoder().wrap(old, 0).blockLength(oldBlock).version(1);

        assertThat(Sessions.callerOf(old, 0).name()).hasToString("desk");
        assertThat(Sessions.callerOf(old, 0).roles())
                .isEqualTo(Caller.trusted("desk").roles());
    }
}
