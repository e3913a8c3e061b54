package io.limitgate.core.legacy;

import io.limitgate.core.access.Call;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.Amendments;
import io.limitgate.core.orders.OrderDesk;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.packs.Packs;
import io.limitgate.core.requests.Command;
import io.limitgate.core.state.State;
import java.util.IdentityHashMap;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Restores what an answer of formats 1 and 2 leaves out: whether a finding adds up several funds, figures that were
 * withheld from the client, and the warnings of a very long basket. They matter only to a client that resends the id.
 */
final class LegacyFindings {
    private static final int MOST_CACHED_REASONS = 1 << 16;

    /** An answer with more findings than this listed only those that blocked. */
    private static final int MOST_ANSWERED_FINDINGS = 4_000;

    private final State state;
    private final Answer completed = new Answer();
    private final Outcome measured = new Outcome();

    /** This maps a reason as it was answered, and is empty where the packs cannot say whether it is across funds. */
    private final IdentityHashMap<Reason, Optional<Reason>> reasons = new IdentityHashMap<>();

    private Packs packs = Packs.NONE;
    private @Nullable Measuring measuring;

    private record Measuring(Exposure exposure, OrderDesk orders, Amendments amendments) {}

    LegacyFindings(State state) {
        this.state = state;
    }

    Answer complete(Call call, Command command, Answer recorded, boolean figuresKept) {
        completed.reset().result(recorded.result()).quantity(recorded.quantity());
        boolean whole = command.kind != Command.Kind.BASKET;
        Findings found = recorded.findings();
        for (int i = 0; i < found.size(); i++) {
            Reason answered = found.reason(i);
            Optional<Reason> known = complete(answered);
            whole &= known.isPresent() && (figuresKept || !known.get().acrossFunds());
            // In doubt a finding counts as across funds, which withholds its figures rather than shows them.
            Reason reason = known.isPresent()
                    ? known.get()
                    : answered.limitedTo(answered.direction(), answered.limit().toString(), answered.unit(), true);
            completed
                    .findings()
                    .add(reason, found.severity(i), found.group(i), found.top(i), found.bottom(i), found.leg(i));
        }
        return !whole && measure(call, command) && agrees(measured.answer(), recorded) ? measured.answer() : completed;
    }

    @SuppressWarnings("ReferenceEquality") // Comparing packs by value would read them all.
    private Optional<Reason> complete(Reason answered) {
        if (packs != state.packs() || reasons.size() == MOST_CACHED_REASONS) {
            packs = state.packs();
            reasons.clear();
        }
        Optional<Reason> known = reasons.get(answered);
        if (known == null) {
            known = Optional.ofNullable(packs.complete(answered));
            reasons.put(answered, known);
        }
        return known;
    }

    /** Only the totals have the missing figures, so the order is tried on them. Its verdict is never taken from there. */
    private boolean measure(Call call, Command command) {
        Exposure exposure = state.exposure();
        if (measuring == null || measuring.exposure() != exposure) {
            OrderDesk orders = new OrderDesk(exposure, state.controls(), state.orders());
            measuring = new Measuring(exposure, orders, new Amendments(exposure, state.orders(), orders));
        }
        measured.reset();
        try {
            switch (command.kind) {
                case ORDER -> measuring.orders().order(call, command.order, measured);
                case BASKET -> measuring.orders().basket(call, command.basket, measured);
                case AMEND -> measuring.amendments().amend(call, command.amendment, measured);
                default -> {}
            }
            return measured.kind() != Outcome.Kind.NONE;
        } catch (Refusal refusedToday) {
            return false;
        }
    }

    /** Says whether an answer differs from the recorded one only in what the record left out. */
    private static boolean agrees(Answer answer, Answer recorded) {
        Findings all = answer.findings();
        Findings kept = recorded.findings();
        int next = 0;
        for (int i = 0; i < all.size(); i++) {
            boolean cut = all.size() > MOST_ANSWERED_FINDINGS
                    && (next == MOST_ANSWERED_FINDINGS || !all.severity(i).blocks());
            if (!cut && (next == kept.size() || !agree(all, i, kept, next++))) {
                return false;
            }
        }
        return next == kept.size()
                && answer.result() == recorded.result()
                && (recorded.quantity() == Fixed.ABSENT || recorded.quantity() == answer.quantity());
    }

    private static boolean agree(Findings all, int index, Findings kept, int at) {
        return all.reason(index).rule().equals(kept.reason(at).rule())
                && all.reason(index).limit().equals(kept.reason(at).limit())
                && all.severity(index) == kept.severity(at)
                && all.leg(index) == kept.leg(at)
                && (kept.top(at) == Fixed.ABSENT
                        || (all.top(index) == kept.top(at) && all.bottom(index) == kept.bottom(at)));
    }
}
