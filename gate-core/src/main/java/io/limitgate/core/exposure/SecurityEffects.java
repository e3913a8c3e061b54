package io.limitgate.core.exposure;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trade;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.Term;
import io.limitgate.core.totals.Classes;
import io.limitgate.core.totals.Groups;
import io.limitgate.core.totals.Total;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Works out how one security, held or traded by one fund, enters each total. */
final class SecurityEffects {
    private static final int USUAL_TOTALS = 128;

    private final Security security;
    private final Subject subject;
    private final Classes classes;
    private final Groups groups;
    private final boolean countUnknown;
    private final boolean inPocket;
    private final IdentityHashMap<Total, Known> known = new IdentityHashMap<>(USUAL_TOTALS);

    /** What has been worked out for one total. Many limits share a total, and each asks for every move. */
    private static final class Known {
        final @Nullable Effect[] byLot = new Effect[Lot.ALL.size()];
        final @Nullable Effect[] byMove = new Effect[Move.ALL.size()];
    }

    /** A security that may or may not be in a set is taken as in it, or not, and the effect names what is missing. */
    SecurityEffects(Book book, Classes classes, Profile profile, Security security, boolean countUnknown) {
        this.security = security;
        this.classes = classes;
        this.groups = classes.groups();
        this.countUnknown = countUnknown;
        subject = new Subject(book);
        subject.fund = profile.example;
        inPocket = profile.agreement.isInPocket(profile.example, security);
        subject.security = security;
    }

    private Known known(Total total) {
        return known.computeIfAbsent(total, each -> new Known());
    }

    Effect held(Total total, Lot lot) {
        @Nullable Effect[] byLot = known(total).byLot;
        Effect effect = byLot[lot.ordinal()];
        if (effect == null) {
            effect = grouped(total, sum(total, Term.Held.class, lot, null));
            byLot[lot.ordinal()] = effect;
        }
        return effect;
    }

    Effect opened(Total total, Move move) {
        return move.opens() ? grouped(total, sum(total, Term.Opened.class, move.lot(), move)) : Effect.NONE;
    }

    /** A complete fill: the units, the cash leg, and the trade itself where a total counts trades. */
    Effect traded(@Nullable Total total, Move move) {
        if (total == null) {
            return Effect.NONE;
        }
        @Nullable Effect[] byMove = known(total).byMove;
        Effect effect = byMove[move.ordinal()];
        if (effect == null) {
            effect = fill(total, move);
            byMove[move.ordinal()] = effect;
        }
        return effect;
    }

    private Effect fill(Total total, Move move) {
        Lot from = move.from();
        Lot to = move.to();
        int times = total.times(account(move)) * move.accountSign(security.accounting());
        Effect cash = times == 0 ? Effect.NONE : Effect.of(Basis.VALUE, times, 0);
        Effect trade = opened(total, move).plus(grouped(total, sum(total, Term.Order.class, move.lot(), move)), 1);
        if (move.paysAtLimit(security.type())) {
            // The gain of buying below the last price must not raise NAV or total assets before it is made.
            Effect held = Effect.of(Basis.VALUE, onBalanceSheet(total, to) - onBalanceSheet(total, from), 0);
            cash = cash.plus(held, 1).asPaid().plus(held, -1);
            trade = move.direction() > 0 ? trade.asPaid() : trade;
        }
        return cash.plus(to == null ? Effect.NONE : held(total, to), 1)
                .plus(from == null ? Effect.NONE : held(total, from), -1)
                .plus(trade, 1);
    }

    private Account account(Move move) {
        return move.account() == Account.CASH ? Trade.account(inPocket) : move.account();
    }

    /** Says how a trade moves the main pocket's cash: 1, −1, or 0 if it does not. */
    int cashSign(Move move) {
        return account(move) == Account.CASH ? move.cashSign(security.accounting()) : 0;
    }

    /** Counts how many times a lot enters a total as part of NAV or of total assets. */
    private int onBalanceSheet(Total total, @Nullable Lot lot) {
        if (lot == null || total.times(Account.CASH) == 0) {
            return 0;
        }
        int times = 0;
        for (Term term : total.terms()) {
            if (term instanceof Term.Held held && isOnBalanceSheet(held.set())) {
                subject.lot = lot;
                subject.move = null;
                times += effect(held, lot).value();
            }
        }
        return times;
    }

    private static boolean isOnBalanceSheet(Condition set) {
        return set instanceof HoldingTests.OnBalanceSheet
                || set.leaves().anyMatch(HoldingTests.OnBalanceSheet.class::isInstance);
    }

    Check.Effects traded(Limit limit, Move move) {
        return new Check.Effects(
                traded(limit.top, move),
                traded(limit.bottom, move),
                traded(limit.shortfall, move),
                traded(limit.gate, move));
    }

    private Effect sum(Total total, Class<? extends Term.OverSet> kind, Lot lot, @Nullable Move move) {
        Effect sum = Effect.NONE;
        for (Term term : total.terms()) {
            if (kind.isInstance(term)) {
                subject.lot = lot;
                subject.move = move;
                sum = sum.plus(effect(kind.cast(term), lot), 1);
            }
        }
        return sum;
    }

    private Effect effect(Term.OverSet term, Lot lot) {
        if (term.basis() == Basis.MARGIN && !security.accounting().needsMargin(lot)) {
            return Effect.NONE;
        }
        Truth member = term.set().test(subject);
        if (member == Truth.NO) {
            return Effect.NONE;
        }
        int weight = term instanceof Term.Held held && term.basis() == Basis.WEIGHTED
                ? classes.weightColumns().indexOf(held.weight())
                : 0;
        return Effect.of(term.basis(), member == Truth.YES || countUnknown ? term.sign() : 0, weight)
                .lacking(member == Truth.YES ? missingFor(term.basis(), weight) : subject.missing);
    }

    private @Nullable String missingFor(Basis basis, int weight) {
        boolean atStrike = security.type().isExposedAtStrike() && (basis == Basis.NOTIONAL || basis == Basis.MARGIN);
        if (basis != Basis.UNITS && !security.hasPrice()) {
            return "price";
        } else if (basis == Basis.MARGIN && security.cell("margin_rate").isEmpty()) {
            return "margin_rate";
        } else if (atStrike && security.cell("strike").isEmpty()) {
            return "strike";
        } else if (basis == Basis.WEIGHTED && classes.weight(security, weight) == Fixed.ABSENT) {
            return classes.weightKind(weight).column();
        }
        return null;
    }

    private Effect grouped(Total total, Effect effect) {
        boolean lacksGroup =
                total.grouping() != Total.WHOLE && classes.group(security, total.grouping()) == Groups.NONE;
        return lacksGroup && !effect.isNone() ? effect.lacking(groups.column(total.grouping(), subject)) : effect;
    }
}
