package io.limitgate.core.breaches;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.calendar.Period;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.input.Code;
import io.limitgate.core.rules.Cure;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Scope;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/**
 * A limit that the holdings exceeded at a close.
 *
 * @param deadline {@link Dates#NONE} where there is none
 * @param cureDays for a deadline that is still provisional, the trading days that it lies after {@code since}; else 0
 * @param lastClose the last close at which it stood
 * @param curedOn {@link Dates#NONE} while it stands
 */
public record Breach(
        Key key,
        Reason reason,
        boolean active,
        int since,
        int deadline,
        int cureDays,
        int lastClose,
        long top,
        long bottom,
        int curedOn) {

    /** What is in breach. */
    public record Key(String holder, String rule, String group, Scope scope) {
        static final Comparator<Key> ORDER = Comparator.comparing(Key::holder)
                .thenComparing(Key::rule)
                .thenComparing(Key::group)
                .thenComparing(Key::scope);

        static Key of(Probe probe) {
            LimitRule rule = probe.limit().rule();
            return new Key(
                    probe.holder().name(),
                    rule.id(),
                    probe.groupName().toString(),
                    rule.measure().scope());
        }
    }

    /** A breach that is found at today's close, and passive so far. */
    static Breach found(Probe probe, Book book) {
        Key key = Key.of(probe);
        Cure cure = probe.limit().rule().enforcement().cure();
        Period period = cure.period();
        int today = book.day().date();
        Security security =
                cure.fromColumn().isEmpty() ? null : book.securities().find(Code.of(key.group()));
        int given =
                security == null ? Dates.NONE : security.cell(cure.fromColumn()).date();
        int deadline = period == null
                ? Dates.NONE
                : period.after(given == Dates.NONE ? today : given, book.day().calendar());
        int cureDays = period != null && period.needsCalendar() && given == Dates.NONE ? period.count() : 0;
        return new Breach(
                key,
                probe.limit().reason(probe.limit().rule()),
                false,
                today,
                deadline,
                cureDays,
                today,
                0,
                0,
                Dates.NONE);
    }

    /** As it stands at a close. Once active it stays so, and its deadline never moves later for that. */
    Breach standing(Probe probe, boolean pushed, Day day) {
        Breach counted = recounted(day.calendar());
        boolean dueNow = pushed && (counted.deadline == Dates.NONE || counted.deadline >= day.date());
        return new Breach(
                key,
                probe.limit().reason(probe.limit().rule()),
                active || pushed,
                since,
                dueNow ? day.date() : counted.deadline,
                dueNow ? 0 : counted.cureDays,
                day.date(),
                probe.top(),
                probe.bottom(),
                Dates.NONE);
    }

    /** As it stands at a close that could not check its limit. */
    Breach unchecked(Day day) {
        Breach counted = recounted(day.calendar());
        return new Breach(
                key, reason, active, since, counted.deadline, counted.cureDays, day.date(), top, bottom, Dates.NONE);
    }

    /** Counts a provisional deadline again, on a calendar that may have gained its year. */
    Breach recounted(TradingCalendar calendar) {
        if (cureDays == 0) {
            return this;
        }
        int counted = calendar.plus(since, cureDays);
        boolean firm = calendar.covers(since) && calendar.covers(counted);
        return new Breach(key, reason, active, since, counted, firm ? 0 : cureDays, lastClose, top, bottom, curedOn);
    }

    Breach cured(int date) {
        return new Breach(key, reason, active, since, deadline, cureDays, lastClose, top, bottom, date);
    }

    public boolean provisional() {
        return cureDays > 0;
    }

    public String status() {
        return curedOn != Dates.NONE ? "cured" : deadline != Dates.NONE && lastClose >= deadline ? "overdue" : "open";
    }

    /** The figure reached is left out for a reader who may not see all the funds that it adds up. */
    public Report report(Day day, boolean withFigure) {
        Report report = new Report()
                .with("holder", key.holder())
                .with("rule", key.rule())
                .with("group", key.group())
                .with("kind", active ? "active" : "passive")
                .with("since", Dates.format(since))
                .with("deadline", Dates.formatOrNull(deadline))
                .with("status", status())
                .withAny("cured_on", Dates.formatOrNull(curedOn))
                .with("provisional", provisional());
        if (curedOn == Dates.NONE && deadline != Dates.NONE) {
            report.with("trading_days_left", day.calendar().between(day.date(), deadline));
        }
        return report.withRule(reason)
                .withAny("reaches", withFigure ? reason.unit().show(top, bottom) : null)
                .withAny("limit", reason.limit());
    }

    void write(DataOutput out) throws IOException {
        for (String name :
                List.of(key.holder(), key.rule(), key.group(), key.scope().name())) {
            out.writeUTF(name);
        }
        reason.write(out);
        out.writeBoolean(active);
        for (int number : new int[] {since, deadline, cureDays, lastClose}) {
            out.writeInt(number);
        }
        out.writeLong(top);
        out.writeLong(bottom);
        out.writeInt(curedOn);
    }

    static Breach read(DataInput in) throws IOException {
        Key key = new Key(in.readUTF(), in.readUTF(), in.readUTF(), Scope.valueOf(in.readUTF()));
        return new Breach(
                key,
                Reason.read(in),
                in.readBoolean(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readLong(),
                in.readLong(),
                in.readInt());
    }
}
