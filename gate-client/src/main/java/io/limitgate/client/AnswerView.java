package io.limitgate.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.wire.AnswerDecoder;
import io.limitgate.wire.MessageHeaderDecoder;
import io.limitgate.wire.Result;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;

/** An answer where it lies in a buffer. It holds only until the next arrives; {@link #toAnswer} keeps a copy. */
public final class AnswerView {
    /** The report of a repeat starts so. */
    static final String REPEAT = "{\"repeat\":true";

    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final AnswerDecoder decoder = new AnswerDecoder();

    public AnswerView wrap(DirectBuffer message, int offset) {
        decoder.wrapAndApplyHeader(message, offset, header);
        return this;
    }

    /** What {@link AsyncGateClient#send} returned for its request. */
    public long requestId() {
        return decoder.requestId();
    }

    public long sequence() {
        return decoder.sequence();
    }

    public Result result() {
        return decoder.result();
    }

    /** The most that would be accepted, or {@link Figures#NONE}. */
    public long quantityHundredths() {
        return decoder.quantity();
    }

    /** Whether the id had been sent before, so that this is its first answer again. It allocates nothing. */
    public boolean isRepeat() {
        for (AnswerDecoder.FindingsDecoder findings = decoder().findings(); findings.hasNext(); ) {
            findings.next().sbeSkip();
        }
        decoder.skipMessage();
        int at = decoder.limit() + AnswerDecoder.reportHeaderLength();
        boolean repeat = decoder.reportLength() >= REPEAT.length();
        for (int i = 0; repeat && i < REPEAT.length(); i++) {
            repeat = decoder.buffer().getByte(at + i) == REPEAT.charAt(i);
        }
        return repeat;
    }

    /** The whole message from its start, for reading findings without allocating. */
    public AnswerDecoder decoder() {
        return decoder.sbeRewind();
    }

    public Answer toAnswer() {
        List<Finding> findings = new ArrayList<>();
        for (AnswerDecoder.FindingsDecoder each : decoder().findings()) {
            findings.add(new Finding(
                    each.severity(),
                    each.unit(),
                    each.direction(),
                    each.leg(),
                    each.top(),
                    each.bottom(),
                    each.rule(),
                    each.clause(),
                    each.group(),
                    each.bound(),
                    each.title(),
                    each.titleZh(),
                    each.detail(),
                    each.detailZh()));
        }
        String message = decoder.message();
        byte[] report = new byte[decoder.reportLength()];
        decoder.getReport(report, 0, report.length);
        BigDecimal quantity = quantityHundredths() == Figures.NONE
                ? null
                : new BigDecimal(BigDecimal.valueOf(quantityHundredths(), 2)
                        .stripTrailingZeros()
                        .toPlainString());
        return new Answer(sequence(), result(), quantity, List.copyOf(findings), message, new String(report, UTF_8));
    }
}
