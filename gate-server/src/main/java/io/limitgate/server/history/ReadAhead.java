package io.limitgate.server.history;

import io.limitgate.core.orders.LookAhead;
import io.limitgate.server.machine.Follower;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Window;
import org.jspecify.annotations.Nullable;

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

    /** The next record, which holds until the one after; or null at the end of what has been written so far. */
    @Nullable
    JournalRecord next(long through) {
        if (next == window.size()) {
            // The old window is being refilled, and must not be read again if that meets damage.
            window = none;
            next = 0;
            announced = 0;
            window = windows.next(through);
            if (window.size() == 0) {
                return null;
            }
        }
        if (next == announced) {
            announced = Math.min(window.size(), next + LookAhead.MOST_COMMANDS);
            follower.loadAhead(window, next, announced);
        }
        window.wrap(next++, record);
        return record;
    }

    /** That of the last record. */
    Window window() {
        return window;
    }

    @Override
    public void close() {
        windows.close();
    }
}
