package io.limitgate.server.history;

import io.limitgate.core.orders.LookAhead;
import io.limitgate.server.journal.JournalReader;
import io.limitgate.server.machine.JournalException;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.machine.RecordDecoder;
import io.limitgate.server.machine.Window;
import org.jspecify.annotations.Nullable;

/** Fills windows from the journal, however small its batches are. */
final class WindowReader implements Windows {
    private final JournalReader reader;
    private final RecordDecoder decoder = new RecordDecoder();
    private final Window own = new Window(LookAhead.MOST_COMMANDS * 4);
    private @Nullable JournalException damage;

    WindowReader(JournalReader reader) {
        this.reader = reader;
    }

    @Override
    public Window next(long through) {
        return fill(own, through);
    }

    /** It reads no further than {@code through}, as a live writer may be in the midst of making what follows. */
    Window fill(Window window, long through) {
        window.clear();
        try {
            for (JournalRecord next; damage == null && !window.isFull() && (next = reader.next()) != null; ) {
                window.add(next, decoder);
                if (next.sequence() >= through) {
                    break;
                }
            }
        } catch (JournalException found) {
            damage = found;
        }
        if (damage != null && window.size() == 0) {
            throw damage;
        }
        return window;
    }

    @Override
    public void close() {
        reader.close();
    }
}
