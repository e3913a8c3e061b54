package io.limitgate.server.machine;

import io.limitgate.client.net.Frames;
import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.answers.Words;
import io.limitgate.core.input.Text;
import io.limitgate.wire.AnswerDecoder;
import io.limitgate.wire.AnswerDecoder.FindingsDecoder;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Reads the findings of recorded answers back into the engine's form. Equal reasons and groups become one object. */
final class FindingsReader {
    private static final Severity[] SEVERITIES = WireEnums.byWireValue(
            Severity.values(), name -> io.limitgate.wire.Severity.valueOf(name).value());

    private final AnswerDecoder decoder = new AnswerDecoder();
    private final DecodeCache<Reason> reasons = new DecodeCache<>();
    private final DecodeCache<Text> groups = new DecodeCache<>();

    /** The decoder hands out this one object for the findings of every answer. */
    private final FindingsDecoder finding =
            decoder.wrap(new UnsafeBuffer(new byte[Integer.BYTES]), 0, 0, 0).findings();

    /** These are where the group of the finding that was read last starts and ends. */
    private int groupStart;

    private int groupEnd;

    void wrap(JournalRecord record) {
        DirectBuffer bytes = record.buffer();
        int at = record.wholeAnswerOffset();
        decoder.wrap(bytes, at + Frames.HEADER_BYTES, Frames.blockLength(bytes, at), Frames.version(bytes, at))
                .findings();
    }

    boolean hasNext() {
        return finding.hasNext();
    }

    /** Adds the next finding as it was answered. */
    void next(Findings into) {
        Reason reason = nextReason(false);
        add(into, reason, group(decoder.buffer(), groupStart, groupEnd), finding.top(), finding.bottom());
    }

    /** Adds the next finding with the group and figures that its answer may have withheld. */
    void nextAcrossFunds(Findings into, Text group, long top, long bottom) {
        add(into, nextReason(true), group, top, bottom);
    }

    private void add(Findings into, Reason reason, Text group, long top, long bottom) {
        into.add(reason, SEVERITIES[finding.severityRaw()], group, top, bottom, finding.leg());
    }

    private Reason nextReason(boolean acrossFunds) {
        DirectBuffer bytes = decoder.buffer();
        finding.next();
        int start = decoder.limit();
        finding.skipRule();
        finding.skipClause();
        groupStart = decoder.limit() + FindingsDecoder.groupHeaderLength();
        finding.skipGroup();
        groupEnd = decoder.limit();
        finding.skipBound();
        finding.skipTitle();
        finding.skipTitleZh();
        finding.skipDetail();
        finding.skipDetailZh();

        reasons.begin((acrossFunds ? 1 : 0) << Short.SIZE | finding.unitRaw() << Byte.SIZE | finding.directionRaw());
        reasons.append(bytes, start, groupStart - FindingsDecoder.groupHeaderLength());
        reasons.append(bytes, groupEnd, decoder.limit());
        Reason reason = reasons.find();
        if (reason == null) {
            decoder.limit(start);
            reason = reasons.keep(decodeReason(acrossFunds));
        }
        return reason;
    }

    private Reason decodeReason(boolean acrossFunds) {
        Text rule = new Text(finding.rule());
        Text clause = new Text(finding.clause());
        finding.skipGroup();
        Text bound = new Text(finding.bound());
        return new Reason(
                rule,
                clause,
                Words.of(finding.title(), finding.titleZh()),
                Words.of(finding.detail(), finding.detailZh()),
                bound,
                Direction.valueOf(finding.direction().name()),
                Unit.valueOf(finding.unit().name()),
                acrossFunds);
    }

    Text group(DirectBuffer bytes, int from, int to) {
        groups.begin(0);
        groups.append(bytes, from, to);
        Text known = groups.find();
        return known != null ? known : groups.keep(new Text(bytes.getStringWithoutLengthUtf8(from, to - from)));
    }
}
