package io.limitgate.core.legacy;

import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.backoffice.ProForma;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.requests.Command;
import io.limitgate.core.state.LoadChange;
import io.limitgate.core.state.State;

/** Works out what a command did in the release that answered it, from its answer and the state before it. */
public final class LegacyOutcomes {
    private final State state;
    private final LegacyPricing pricing;
    private final LegacyFindings findings;

    public LegacyOutcomes(State state) {
        this.state = state;
        pricing = new LegacyPricing(state);
        findings = new LegacyFindings(state);
    }

    /**
     * Returns a recorded answer as the engine held it. The result holds until the next call.
     *
     * @param figuresKept whether the record keeps the figures of limits across funds
     */
    public Answer complete(Call call, Command command, Answer recorded, boolean figuresKept) {
        return findings.complete(call, command, recorded, figuresKept);
    }

    /** Fills in the outcome of a command that was not refused, from its whole answer. */
    public void derive(Call call, Command command, Answer answer, Outcome outcome) {
        outcome.reset().answer().set(answer);
        switch (command.kind) {
            case ORDER -> pricing.order(call.caller, command.order, outcome);
            case BASKET -> pricing.basket(call.caller, command.basket, outcome);
            case AMEND -> pricing.amend(call.caller, command.amendment, outcome);
            case AMEND_CONFIRMED, AMEND_REFUSED ->
                pricing.ifWorking(call.caller, command.reference, Outcome.Kind.AMENDMENT_SETTLED, outcome);
            case CANCEL -> pricing.ifWorking(call.caller, command.reference, Outcome.Kind.CANCEL, outcome);
            case FILL -> pricing.fill(call.caller, command.fill, outcome);
            case PRICE -> pricing.price(command.security, command.price, outcome);
            case EVENT -> new LegacyEvents(state, pricing::codes, call, outcome).event(command.type, command.fields);
            case LOAD ->
                new LegacyEvents(state, pricing::codes, call, outcome).load(command.bundle, LoadChange.Row.NONE);
            case WHAT_IF, MAX_QUANTITY, STATUS -> {}
        }
    }

    /** Adds what became of waiting payments, which no record of those formats tells, to an outcome that has been applied. */
    public void deriveRetries(Call call, Command command, Outcome applied) {
        if (applied.kind() != Outcome.Kind.AMENDMENT_SETTLED && state.hasFundsToRetry(call, command, applied)) {
            try (ProForma proForma = new ProForma(state.exposure(), state.backOffice())) {
                state.fundsToRetry(call, command, applied)
                        .mapToObj(state.reference().funds()::get)
                        .forEach(fund -> LegacyPayments.of(proForma, fund)
                                .retry(state.backOffice().senders(), call.time));
                proForma.addChanges(applied.retries());
            }
        }
    }
}
