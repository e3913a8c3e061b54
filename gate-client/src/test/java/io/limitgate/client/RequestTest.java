package io.limitgate.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.OrderDecoder;
import io.limitgate.wire.Side;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class RequestTest {
    @Test
    void theGeneratedDecoderReadsWhatWasEncodedByHand() {
        Request request = new Request()
                .order(new Order()
                        .id("é-𠀀-1")
                        .fund("基金一号")
                        .security("600519.SH")
                        .side(Side.SELL)
                        .quantity(300)
                        .price(new BigDecimal("1688.5"))
                        .collateral("A;B"));
        OrderDecoder order = new OrderDecoder().wrapAndApplyHeader(request.buffer(), 0, new MessageHeaderDecoder());
        assertThat(List.of(order.side(), order.quantity(), order.price()))
                .containsExactly(Side.SELL, 30_000L, 1_688_500_000L);
        assertThat(List.of(
                        order.orderId(),
                        order.fund(),
                        order.security(),
                        order.counterparty(),
                        order.settlement(),
                        order.purpose(),
                        order.collateral()))
                .containsExactly("é-𠀀-1", "基金一号", "600519.SH", "", "", "", "A;B");
        assertThat(order.limit()).isEqualTo(request.length());
    }

    @Test
    void textThatIsTooLongLeavesNothingToSend() {
        Request request = new Request().cancel("1");
        assertThatThrownBy(() -> request.cancel("x".repeat(255))).hasMessage("order is longer than 254 bytes");
        assertThat(request.length()).isZero();
    }

    @Test
    void aPriceIsNeverRounded() {
        assertThatThrownBy(() -> new Order().price(new BigDecimal("1.0000001")))
                .hasMessageContaining("more than 6 decimals");
    }
}
