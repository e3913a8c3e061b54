package io.limitgate.server.history;

import io.limitgate.server.machine.Window;

/** Where a replay gets its records from, a window at a time. */
interface Windows extends AutoCloseable {
    /**
     * The next records, which hold until the next call; none at the end of what has been written so far. Damage is
     * thrown only when the records before it have been handed out.
     *
     * @param through the last record that is wanted for now
     */
    Window next(long through);

    @Override
    void close();
}
