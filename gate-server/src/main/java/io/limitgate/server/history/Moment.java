package io.limitgate.server.history;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.events.RecordEvents;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.journal.Seal;
import io.limitgate.server.journal.Seals;
import io.limitgate.server.journal.Snapshots;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Machine;
import java.util.NavigableMap;

/** A place in the journal: a sequence number, a trading day, or a time by the journaled clock. */
public record Moment(Kind kind, long value) {
    public static final Moment START = new Moment(Kind.SEQUENCE, 0);
    public static final Moment END = new Moment(Kind.SEQUENCE, Long.MAX_VALUE);

    /** How it is given. */
    public enum Kind {
        SEQUENCE,
        DAY,
        TIME
    }

    public static Moment parse(String text) {
        if (text.matches("\\d{1,18}")) {
            return new Moment(Kind.SEQUENCE, Long.parseLong(text));
        }
        if (Dates.parse(text) != Dates.NONE) {
            return new Moment(Kind.DAY, Dates.parse(text));
        }
        if (Dates.parseTime(text) == Fixed.ABSENT) {
            throw new Refusal(
                    Names.quote(text)
                            + " is not a sequence number, a trading day such as 2026-09-22, or a time such as 2026-09-22T14:30");
        }
        return new Moment(Kind.TIME, Dates.parseTime(text));
    }

    private long of(JournalRecord record, int day) {
        return kind == Kind.SEQUENCE ? record.sequence() : kind == Kind.DAY ? day : record.time();
    }

    /** The day is the trading day on which the record was made. */
    public boolean isBefore(JournalRecord record, int day) {
        return value < of(record, day);
    }

    public boolean isAfter(JournalRecord record, int day) {
        return value > of(record, day);
    }

    /** Opens the journal at the latest close that lies wholly before this moment, or at its start. */
    public Replayer approach(DataFolder folder) {
        long first = folder.requireJournal().segments().get(0).firstSequence();
        NavigableMap<Long, Seal> seals = Seals.in(folder.seals()).sound();
        for (long close : new Snapshots(folder).list().tailMap(first, true).descendingKeySet()) {
            Seal seal = seals.get(close);
            boolean before = switch (kind) {
                case SEQUENCE -> close < value;
                case DAY -> seal != null && Dates.parse(seal.date()) < value;
                case TIME -> new Snapshots(folder).timeOf(close) < value;
            };
            if (before) {
                return Replayer.before(folder, close);
            }
        }
        return Replayer.fromStart(folder);
    }

    /** The state after the last record at or before this moment. A trading day means just before its close. */
    public Machine stateIn(DataFolder folder) {
        RecordEvents events = new RecordEvents();
        try (Replayer replayer = approach(folder)) {
            Machine machine = replayer.machine();
            for (JournalRecord record; (record = replayer.read()) != null && !isBefore(record, replayer.day()); ) {
                if (kind == Kind.DAY && replayer.day() == value && events.closesDay(record)) {
                    break;
                }
                replayer.follow(record);
            }
            if (!machine.engine().hasBook()
                    || (kind == Kind.DAY && replayer.day() != value)
                    || (kind == Kind.SEQUENCE && !equals(END) && machine.sequence() != value)) {
                throw new Refusal("the journal of " + folder.root() + " holds no such moment");
            }
            return machine;
        }
    }
}
