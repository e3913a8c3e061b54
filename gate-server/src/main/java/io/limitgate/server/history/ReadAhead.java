package io.limitgate.server.history;

import io.limitgate.core.orders.LookAhead;
import io.limitgate.server.machine.Follower;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.Window;

/** Hands out records one at a time, from windows that are read ahead. */
final class ReadAhead implements AutoCloseable {
    private final Windows windows;
    private final JournalRecord record = new JournalRecord();
    private final Window none = new Window(0);
    private Window window = none;
    private int next;
    private int announced;

    /** Loads the memory that some records of a window will need. */
    interface Loader {
        void loadAhead(Window window, int from, int to);
    }

    ReadAhead(Windows windows) {
        this.windows = windows;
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
        next++;
        return true;
    }

    /** Has a run of records loaded for, if the one that it stands at is past the last such run. */
    void loadAhead(Loader loader) {
        if (next > announced) {
            announced = Math.min(window.size(), next - 1 + LookAhead.MOST_COMMANDS);
            loader.loadAhead(window, next - 1, announced);
        }
    }

    /** Returns the record that it stands at, which holds until it moves on. */
    JournalRecord record() {
        window.wrap(next - 1, record);
        return record;
    }

    void applyTo(Follower follower) {
        follower.apply(window, next - 1);
    }

    @Override
    public void close() {
        windows.close();
    }
}
