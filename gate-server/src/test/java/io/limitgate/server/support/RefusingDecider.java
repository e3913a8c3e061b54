package io.limitgate.server.support;

import io.limitgate.core.Decider;
import io.limitgate.core.access.Call;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import io.limitgate.server.machine.Machine;
import java.util.List;

/** Stands for a later release that would refuse every command and every waiting payment. */
public final class RefusingDecider implements Decider {
    /** Makes a machine refuse from now on, and returns it. */
    public static Machine in(Machine machine) {
        machine.engine().decideWith(new RefusingDecider());
        return machine;
    }

    @Override
    public void decide(Call call, Command command, Outcome outcome) {
        throw new Refusal("this release refuses everything");
    }

    @Override
    public void retryPayments(int fund, long time, List<Change> changes) {}
}
