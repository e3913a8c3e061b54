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

/** Reads the findings of recorded answers back into the engine's form. Equal reasons and groups become one object. */
final class FindingsReader {
    private static final Severity[] SEVERITIES = WireEnums.byWireValue(
            Severity.values(), name -> io.limitgate.wire.Severity.valueOf(name).value());

    private final AnswerDecoder decoder = new AnswerDecoder();
    private final Recall<Reason> reasons = new Recall<>();
    private final Recall<Text> groups = new Recall<>();

    void read(JournalRecord record, Findings into) {
        DirectBuffer bytes = record.buffer();
        int at = record.wholeAnswerOffset();
        decoder.wrap(bytes, at + Frames.HEADER_BYTES, Frames.blockLength(bytes, at), Frames.version(bytes, at));
        for (FindingsDecoder findings = decoder.findings(); findings.hasNext(); ) {
            read(findings.next(), bytes, into);
        }
    }

    private void read(FindingsDecoder finding, DirectBuffer bytes, Findings into) {
        int start = decoder.limit();
        finding.skipRule();
        finding.skipClause();
        int groupStart = decoder.limit() + FindingsDecoder.groupHeaderLength();
        finding.skipGroup();
        int groupEnd = decoder.limit();
        finding.skipBound();
        finding.skipTitle();
        finding.skipTitleZh();
        finding.skipDetail();
        finding.skipDetailZh();

        reasons.begin(finding.unitRaw() << Byte.SIZE | finding.directionRaw());
        reasons.append(bytes, start, groupStart - FindingsDecoder.groupHeaderLength());
        reasons.append(bytes, groupEnd, decoder.limit());
        Reason reason = reasons.find();
        if (reason == null) {
            decoder.limit(start);
            reason = reasons.keep(reasonOf(finding));
        }
        into.add(
                reason,
                SEVERITIES[finding.severityRaw()],
                group(bytes, groupStart, groupEnd),
                finding.top(),
                finding.bottom(),
                finding.leg());
    }

    private static Reason reasonOf(FindingsDecoder finding) {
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
                false);
    }

    private Text group(DirectBuffer bytes, int from, int to) {
        groups.begin(0);
        groups.append(bytes, from, to);
        Text known = groups.find();
        return known != null ? known : groups.keep(new Text(bytes.getStringWithoutLengthUtf8(from, to - from)));
    }
}
