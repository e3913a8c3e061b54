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

    /** How far {@link #time} is ahead of the machine's clock, in nanoseconds, as it is once that has stepped back. */
    public long ahead;

    /**
     * Makes the state follow this verdict, while the answer gives today's.
     *
     * @deprecated Keep the outcome of {@code Engine.decide}, and give it to {@code Engine.apply}.
     */
    @Deprecated
    public @Nullable Result recorded;

    /**
     * Makes a command of the order path keep this answer, in the place of deciding.
     *
     * @deprecated Keep the outcome of {@code Engine.decide}, and give it to {@code Engine.apply}.
     */
    @Deprecated
    public @Nullable Answer given;

    /** Whether a look-ahead has already loaded what this command needs. It changes no answer. */
    public boolean loadedAhead;

    /**
     * Returns the verdict that the state must follow.
     *
     * @deprecated It serves only {@link #recorded}.
     */
    @Deprecated
    public Result standing(Result decided) {
        return recorded == null || recorded.compareTo(Result.REJECT) > 0 ? decided : recorded;
    }
}
