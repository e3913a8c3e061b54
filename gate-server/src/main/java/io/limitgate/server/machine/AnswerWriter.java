package io.limitgate.server.machine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.limitgate.client.net.Frames;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.wire.AnswerEncoder;
import io.limitgate.wire.MessageHeaderEncoder;
import java.util.stream.IntStream;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;

/** Encodes answers. Those of the order path allocate nothing. */
public final class AnswerWriter {
    /** These keep one answer within what a client takes. */
    static final int MAX_FINDINGS = 4_000;

    private static final int MAX_JOURNALED_REPORT_BYTES = 12 << 20;
    private static final int MAX_MESSAGE_LENGTH = 16_000;
    private static final byte[] NOTHING = {};
    private static final byte[] REPEAT = "{\"repeat\":true}".getBytes(UTF_8);
    private static final byte[] REPEAT_WITH_STATE = "{\"repeat\":true,\"state\":\"".getBytes(UTF_8);
    private static final byte[] TOO_LONG =
            "{\"truncated\":true,\"hint\":\"too long for one answer; query fund by fund\"}".getBytes(UTF_8);

    private static final io.limitgate.wire.Result[] RESULTS =
            WireEnums.byOrdinal(Result.values(), io.limitgate.wire.Result::valueOf, io.limitgate.wire.Result[]::new);
    private static final io.limitgate.wire.Severity[] SEVERITIES = WireEnums.byOrdinal(
            Severity.values(), io.limitgate.wire.Severity::valueOf, io.limitgate.wire.Severity[]::new);
    private static final io.limitgate.wire.Unit[] UNITS =
            WireEnums.byOrdinal(Unit.values(), io.limitgate.wire.Unit::valueOf, io.limitgate.wire.Unit[]::new);
    private static final io.limitgate.wire.Direction[] DIRECTIONS = WireEnums.byOrdinal(
            Direction.values(), io.limitgate.wire.Direction::valueOf, io.limitgate.wire.Direction[]::new);

    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final AnswerEncoder encoder = new AnswerEncoder();

    private final ExpandableArrayBuffer repeat = new ExpandableArrayBuffer();
    private final ExpandableArrayBuffer blank = new ExpandableArrayBuffer();
    private final int blankLength = error(blank, 0, 0, "");

    /**
     * Returns the length written. For a caller who does not see every fund, the figures of limits across funds are
     * withheld, and so is a quantity that would give them away.
     */
    int write(MutableDirectBuffer out, long requestId, long sequence, Answer answer, boolean seesAll) {
        Findings findings = answer.findings();
        if (findings.size() == 0 && answer.report() == null && !answer.isRepeat()) {
            return bare(out, requestId, sequence, answer);
        }
        encoder.wrapAndApplyHeader(out, 0, header)
                .requestId(requestId)
                .sequence(sequence)
                .result(RESULTS[answer.result().ordinal()])
                .quantity(answer.quantity());
        boolean onlyBlocking = findings.size() > MAX_FINDINGS;
        int count = onlyBlocking ? Math.min(MAX_FINDINGS, blocking(findings)) : findings.size();
        AnswerEncoder.FindingsEncoder group = encoder.findingsCount(count);
        for (int i = 0, written = 0; written < count; i++) {
            if (!onlyBlocking || findings.severity(i).blocks()) {
                boolean withheld = !seesAll && findings.reason(i).acrossFunds();
                write(group.next(), findings, i, withheld);
                written++;
                if (withheld && findings.severity(i).blocks() && answer.result() != Result.OK) {
                    encoder.quantity(Fixed.ABSENT);
                }
            }
        }
        Report report = answer.report();
        if (answer.isRepeat()) {
            return endRepeat(answer.state(), report);
        }
        return end(NOTHING, report == null ? NOTHING : bounded(report, MAX_JOURNALED_REPORT_BYTES));
    }

    /** The mark is in the report, where a client of any version finds it. That of an order is written without allocating. */
    private int endRepeat(Text state, @Nullable Report report) {
        if (report != null) {
            Report marked = new Report().with("repeat", true);
            marked.values().putAll(report.values());
            return end(NOTHING, Json.bytes(marked));
        }
        if (state.isEmpty()) {
            return end(NOTHING, REPEAT);
        }
        int length = REPEAT_WITH_STATE.length + state.bytes().length;
        repeat.putBytes(0, REPEAT_WITH_STATE);
        repeat.putBytes(REPEAT_WITH_STATE.length, state.bytes());
        length += repeat.putStringWithoutLengthAscii(length, "\"}");
        return encoder.putMessage(NOTHING, 0, 0).putReport(repeat, 0, length).limit();
    }

    /** Most answers say no more than their result. They differ from {@link #blank} in four fields. */
    private int bare(MutableDirectBuffer out, long requestId, long sequence, Answer answer) {
        Buffers.copy(blank, 0, out, 0, blankLength);
        encoder.wrap(out, Frames.HEADER_BYTES)
                .requestId(requestId)
                .sequence(sequence)
                .result(RESULTS[answer.result().ordinal()])
                .quantity(answer.quantity());
        return blankLength;
    }

    private static int blocking(Findings findings) {
        return (int) IntStream.range(0, findings.size())
                .filter(i -> findings.severity(i).blocks())
                .count();
    }

    private static void write(AnswerEncoder.FindingsEncoder out, Findings findings, int index, boolean withheld) {
        Reason reason = findings.reason(index);
        out.severity(SEVERITIES[findings.severity(index).ordinal()])
                .unit(UNITS[reason.unit().ordinal()])
                .direction(DIRECTIONS[reason.direction().ordinal()])
                .leg(findings.leg(index))
                .top(withheld ? Fixed.ABSENT : findings.top(index))
                .bottom(withheld ? Fixed.ABSENT : findings.bottom(index));
        // With no figure, the group of a limit across funds can be a security that only a sibling holds.
        byte[] group = withheld && reason.unit() == Unit.NONE
                ? NOTHING
                : findings.group(index).bytes();
        byte[] rule = reason.rule().bytes();
        byte[] clause = reason.clause().bytes();
        byte[] bound = reason.limit().bytes();
        byte[] title = reason.title().en().bytes();
        byte[] titleZh = reason.title().zh().bytes();
        byte[] detail = reason.detail().en().bytes();
        byte[] detailZh = reason.detail().zh().bytes();
        out.putRule(rule, 0, rule.length)
                .putClause(clause, 0, clause.length)
                .putGroup(group, 0, group.length)
                .putBound(bound, 0, bound.length)
                .putTitle(title, 0, title.length)
                .putTitleZh(titleZh, 0, titleZh.length)
                .putDetail(detail, 0, detail.length)
                .putDetailZh(detailZh, 0, detailZh.length);
    }

    public int error(MutableDirectBuffer out, long requestId, long sequence, String message) {
        begin(out, requestId, sequence, io.limitgate.wire.Result.ERROR);
        return end(
                message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH))
                        .getBytes(UTF_8),
                NOTHING);
    }

    /** The answer to a query. */
    public int report(MutableDirectBuffer out, long requestId, long sequence, Report report) {
        begin(out, requestId, sequence, io.limitgate.wire.Result.OK);
        return end(NOTHING, bounded(report, Frames.MAX_ANSWER_BYTES - 1_024));
    }

    private static byte[] bounded(Report report, int maxBytes) {
        byte[] json = Json.bytes(report);
        return json.length > maxBytes ? TOO_LONG : json;
    }

    private void begin(MutableDirectBuffer out, long requestId, long sequence, io.limitgate.wire.Result result) {
        encoder.wrapAndApplyHeader(out, 0, header)
                .requestId(requestId)
                .sequence(sequence)
                .result(result)
                .quantity(Fixed.ABSENT)
                .findingsCount(0);
    }

    private int end(byte[] message, byte[] report) {
        return encoder.putMessage(message, 0, message.length)
                .putReport(report, 0, report.length)
                .limit();
    }
}
