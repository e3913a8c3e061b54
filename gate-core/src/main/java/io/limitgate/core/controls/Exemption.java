package io.limitgate.core.controls;

import io.limitgate.core.answers.Report;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Text;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Lets one fund's orders past one rule for a time. It never hides a breach.
 *
 * @param group empty for every group of the rule
 * @param lastDay the last trading day that it covers
 * @param untilTime when it ends by the journaled clock, or {@link Long#MAX_VALUE}
 */
public record Exemption(
        String id, String fund, Text rule, Text group, int lastDay, long untilTime, String reason, String by) {

    boolean covers(Text brokenRule, Text brokenGroup, int day, long time) {
        return rule.equals(brokenRule)
                && (group.isEmpty() || group.equals(brokenGroup))
                && day <= lastDay
                && time < untilTime;
    }

    public Report report() {
        return new Report()
                .with("id", id)
                .with("fund", fund)
                .with("rule", rule)
                .with("group", group)
                .with("until", untilTime == Long.MAX_VALUE ? Dates.format(lastDay) : Dates.formatTime(untilTime))
                .with("reason", reason)
                .with("by", by);
    }

    void write(DataOutput out) throws IOException {
        for (Object text : List.of(id, fund, rule, group)) {
            out.writeUTF(text.toString());
        }
        out.writeInt(lastDay);
        out.writeLong(untilTime);
        out.writeUTF(reason);
        out.writeUTF(by);
    }

    static Exemption read(DataInput in) throws IOException {
        return new Exemption(
                in.readUTF(),
                in.readUTF(),
                new Text(in.readUTF()),
                new Text(in.readUTF()),
                in.readInt(),
                in.readLong(),
                in.readUTF(),
                in.readUTF());
    }
}
