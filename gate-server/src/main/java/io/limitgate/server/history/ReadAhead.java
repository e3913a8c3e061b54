package io.limitgate.server.history;

import io.limitgate.core.orders.LookAhead;
import io.limitgate.server.machine.Follower;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Window;

/** Hands out records one at a time, having announced each to the machine a little before its turn. */
final class ReadAhead implements AutoCloseable {
    private final Windows windows;
    private final Follower follower;
    private final JournalRecord record = new JournalRecord();
    private final Window none = new Window(0);
    private Window window = none;
    private int next;
    private int announced;

    ReadAhead(Windows windows, Follower follower) {
        this.windows = windows;
        this.follower = follower;
    }

    /** Moves to the next record. Returns false at the end of what has been written so far. */
    boolean advance(long through) {
        if (next == window.size()) {
            // The old window is being refilled, and must not be read again if that meets damage.
            window = none;
            next = 0;
            announced = 0;
            window = windows.next(through);
            if (window.size() == 0) {
                return false;
            }
        }
        if (next == announced) {
            announced = Math.min(window.size(), next + LookAhead.MOST_COMMANDS);
            follower.loadAhead(window, next, announced);
        }
        next++;
        return true;
    }

    /** The one that it stands at, which holds until it moves on. */
    JournalRecord record() {
        window.wrap(next - 1, record);
        return record;
    }

    /** See {@link Follower#takeAsAnswered}. */
    boolean takeAsAnswered() {
        return follower.takeAsAnswered(window, next - 1);
    }

    @Override
    public void close() {
        windows.close();
    }
}
