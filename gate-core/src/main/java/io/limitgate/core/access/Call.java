package io.limitgate.core.access;

import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who sends a command and when. One instance serves every command of an engine. */
public final class Call {
    public Caller caller = new Caller("", false, List.of(), List.of(), List.of());

    /** The journaled clock, in nanoseconds since 1970. */
    public long time;

    /**
     * The decision that a journal recorded for this command, if it is to stand. The answer then gives today's
     * decision, while the state follows the recorded one.
     */
    public @Nullable Result recorded;

    /**
     * The whole answer that a journal recorded, if only the state after this command is wanted. The command then keeps
     * that answer, gives none worth reading, and leaves the totals in a backlog until something needs them.
     */
    public @Nullable Answer given;

    /** Whether a look-ahead has already loaded what this command needs. It changes no answer. */
    public boolean loadedAhead;

    /** The decision that the state must follow. */
    public Result standing(Result decided) {
        return recorded == null || recorded.compareTo(Result.REJECT) > 0 ? decided : recorded;
    }
}
