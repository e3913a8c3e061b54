package io.limitgate.core;

import io.limitgate.core.access.Call;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import java.util.List;

/** Takes the first of a command's two steps. Neither method changes the state. */
public interface Decider {
    /** Fills in an outcome that has been reset, or throws {@link Refusal}. */
    void decide(Call call, Command command, Outcome outcome);

    /** Tries a fund's waiting payments again, and adds what becomes of them to a list. It never refuses. */
    void retryPayments(int fund, long time, List<Change> changes);
}
