package io.limitgate.core.exposure;

import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Move;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.Enforcement;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that one kind of trade touches, for one profile of fund and one class of security. */
public final class MovePlan {
    /** Checks that answer alone. */
    public final Check[] first;

    public final Check[] checks;
    public final OrderCheck[] orderChecks;

    /** These are the ones that an order with no counterparty can fail, which are usually none. */
    public final OrderCheck[] orderChecksWithoutCounterparty;

    /** This is 1 if the trade brings the main pocket cash, −1 if it takes some, and otherwise 0. */
    private final int cashSign;

    /** The limits whose room a working order takes. */
    final Check[] reserves;
    /** The same made ready. */
    final Reservation reservation;

    /** The limits that a fill can push into an active breach. */
    final Check[] pushes;

    /** The same made ready; null where that cannot be done. */
    final @Nullable Marks marks;

    final Feed[] opened;

    /** Null where the checks are too many for one. */
    final @Nullable Screen screen;

    MovePlan(
            Move move,
            int cashSign,
            List<Check> all,
            List<OrderCheck> orderChecks,
            List<Feed> opened,
            BiFunction<List<Check>, Reservation, @Nullable Screen> screens,
            Function<List<Check>, Reservation> reservations) {
        this.cashSign = cashSign;
        List<Check> enforced = all.stream()
                .filter(check -> check.limit.rule().enforcement().action() != Action.NONE)
                .filter(check -> !move.subscribes() || check.perOrder() || check.ifAlreadyExceeded || !isRatio(check))
                .toList();
        first = enforced.stream().filter(MovePlan::answersAlone).toArray(Check[]::new);
        checks = enforced.stream()
                .filter(check -> !answersAlone(check) && !check.onlyReserves)
                .toArray(Check[]::new);
        reserves = enforced.stream().filter(Check::reserves).toArray(Check[]::new);
        reservation = reservations.apply(List.of(reserves));
        pushes = all.stream()
                .filter(check -> check.missing == null && check.limit.standsAtClose)
                .toArray(Check[]::new);
        marks = Marks.of(pushes);
        screen = screens.apply(List.of(checks), reservation);
        this.orderChecks = orderChecks.toArray(OrderCheck[]::new);
        orderChecksWithoutCounterparty = orderChecks.stream()
                .filter(check -> !(check.broken() instanceof OrderTests.Counterparty))
                .toArray(OrderCheck[]::new);
        this.opened = opened.toArray(Feed[]::new);
    }

    /** Returns the cash that an order would take, in fen. A sale takes none, unless its price is below zero. */
    public long cost(Amounts amounts) {
        return Math.max(0, -cashSign * amounts.paid);
    }

    private static boolean isRatio(Check check) {
        return check.limit.rule().enforcement().form() == Enforcement.Form.RATIO;
    }

    private static boolean answersAlone(Check check) {
        return check.limit.rule().enforcement().form() == Enforcement.Form.SCOPE && check.severity() == Severity.REJECT;
    }
}
