package io.limitgate.core.exposure;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.Logic;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.OrderRule;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.totals.Classes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Set;

/** Makes the plan of one class of security in one profile, keeping only the checks that a trade could fail. */
final class Planner {
    private static final MovePlan NO_TRADE =
            new MovePlan(Move.ADD, 0, List.of(), List.of(), List.of(), Screen::of, Reservation::new);

    private final Book book;
    private final Classes classes;
    private final Profile profile;
    private final Security security;
    private final SecurityEffects effects;

    private Planner(Book book, Classes classes, Profile profile, Security example) {
        this.book = book;
        this.classes = classes;
        this.profile = profile;
        this.security = example;
        effects = new SecurityEffects(book, classes, profile, example, true);
    }

    static Plan plan(Book book, Classes classes, Profile profile, Security example) {
        Planner planner = new Planner(book, classes, profile, example);
        return new Plan(
                Lot.ALL.stream().map(planner::feeds).toList(),
                Move.ALL.stream().map(planner::movePlan).toArray(MovePlan[]::new));
    }

    private List<Feed> feeds(Lot lot) {
        return security.type().allows(lot) ? profile.feeds(total -> effects.held(total, lot)) : List.of();
    }

    private MovePlan movePlan(Move move) {
        if (!move.appliesTo(security.type())) {
            return NO_TRADE;
        }
        List<Check> checks = new ArrayList<>();
        for (Layout layout : profile.layouts) {
            for (Limit limit : layout.limits) {
                if (profile.counts(limit.scope, limit.top)) {
                    addChecks(limit, move, checks);
                }
            }
        }
        List<OrderCheck> orderChecks = new ArrayList<>();
        for (Rule rule : profile.rules) {
            if (rule instanceof OrderRule orderRule) {
                addOrderCheck(orderRule, move, orderChecks);
            }
        }
        return new MovePlan(
                move,
                effects.cashSign(move),
                checks,
                orderChecks,
                profile.feeds(total -> effects.opened(total, move)),
                profile::screen,
                profile::reservation);
    }

    private void addChecks(Limit limit, Move move, List<Check> checks) {
        Condition whileExceeded = limit.rule().enforcement().whileExceeded();
        if (!whileExceeded.equals(Condition.NEVER) && whileExceeded.test(subject(move)) != Truth.NO) {
            Set<Check.Trait> stops = EnumSet.of(Check.Trait.IF_ALREADY_EXCEEDED);
            checks.add(profile.check(
                    limit,
                    new Check.Effects(Effect.NONE, Effect.NONE, Effect.NONE, Effect.NONE),
                    limit.isGrouped() ? with(stops, Check.Trait.ANY_GROUP) : stops));
        }
        Check.Effects traded = effects.traded(limit, move);
        // A recall takes the earliest loans first, which lengthens their average, and must still be possible.
        if (traded.areNone()
                || (move == Move.RECALL
                        && (limit.rule().measure().unit() == Unit.AVERAGE
                                || traded.top().weighsLoans(classes)))) {
            return;
        }
        Set<Check.Trait> traits = EnumSet.noneOf(Check.Trait.class);
        if (traded.top().weighsLoans(classes)) {
            traits.add(Check.Trait.READS_RETURN_DATE);
        }
        Condition onlyFor = limit.rule().enforcement().onlyFor();
        if (!onlyFor.equals(Condition.ALWAYS) && onlyFor.test(subject(move)) == Truth.NO) {
            traits.add(Check.Trait.ONLY_RESERVES);
        }
        if (move == Move.SUBSCRIBE_LOCKED && limit.onLockedLots && mayPush(limit, traded)) {
            traits.add(Check.Trait.IF_ALREADY_EXCEEDED);
        }
        if (traded.missing() != null) {
            SecurityEffects without = new SecurityEffects(book, classes, profile, security, false);
            if (mayPush(limit, traded) || mayPush(limit, without.traded(limit, move))) {
                checks.add(profile.check(limit, traded, traits));
            }
            return;
        }
        if (security.type().mayBeNegative()) {
            traits.add(Check.Trait.EITHER_SIGN);
        }
        boolean sharedBottom = limit.sharesBottom();
        Check.Effects onOthers = new Check.Effects(Effect.NONE, traded.bottom(), Effect.NONE, Effect.NONE);
        boolean spreads = sharedBottom && !limit.perOrder && mayPushAtAnyPrice(limit, onOthers);
        if (spreads) {
            checks.add(profile.check(limit, onOthers, with(traits, Check.Trait.OTHER_GROUPS)));
        }
        boolean inGroup =
                !sharedBottom || !traded.top().isNone() || !traded.shortfall().isNone();
        boolean sized = !limit.perOrder || !traded.top().isNone();
        if (inGroup && sized && (spreads || mayPushAtAnyPrice(limit, traded))) {
            checks.add(profile.check(limit, traded, spreads ? with(traits, Check.Trait.ALSO_SPREADS) : traits));
        }
    }

    private static Set<Check.Trait> with(Set<Check.Trait> traits, Check.Trait more) {
        Set<Check.Trait> all = EnumSet.of(more);
        all.addAll(traits);
        return all;
    }

    private boolean mayPushAtAnyPrice(Limit limit, Check.Effects traded) {
        Effect top = traded.top();
        Effect bottom = traded.bottom();
        return mayPush(limit, traded)
                || (security.type().mayBeNegative()
                        && (top.value() | top.paid() | bottom.value() | bottom.paid()) != 0);
    }

    /** What is paid lies between nothing and the value, so those two ends show whether any price pushes. */
    private static boolean mayPush(Limit limit, Check.Effects traded) {
        Effect top = traded.top();
        Effect bottom = traded.bottom();
        return top.weighted() != 0
                || limit.pushedBy(top.units(), bottom.units())
                || limit.pushedBy(top.value(), bottom.value())
                || limit.pushedBy(top.valueAndPaid(), bottom.valueAndPaid())
                || limit.pushedBy(top.notional(), bottom.notional())
                || limit.pushedBy(top.margin(), bottom.margin())
                || traded.shortfall().raisesAny()
                || traded.gate().raisesAny();
    }

    private Subject subject(Move move) {
        Subject subject = new Subject(book);
        subject.fund = profile.example;
        subject.security = security;
        subject.lot = move.lot();
        subject.move = move;
        return subject;
    }

    private void addOrderCheck(OrderRule rule, Move move, List<OrderCheck> checks) {
        Subject subject = subject(move);
        subject.membersDiffer = true;
        Condition broken = rule.when().given(subject);
        if (rule.action() == Action.NONE || broken.equals(Condition.NEVER)) {
            return;
        }
        String missingList =
                rule.withoutList() == OrderRule.WithoutList.ENFORCE ? null : rule.missingList(profile.example);
        Reason reason = rule.reason();
        if (missingList == null) {
            broken = Logic.all(List.of(broken, Logic.not(rule.require().given(subject))));
        } else if (rule.withoutList() == OrderRule.WithoutList.PASS) {
            return;
        } else {
            reason = reason.saying(Words.of(
                    "not checked, as the fund has no list " + missingList, "未检查：该基金没有 " + missingList + " 名单"));
        }
        Action action = move.endsLoan(security.type()) && rule.isOnCounterparty() ? Action.WARN : rule.action();
        boolean softened = missingList != null || rule.warnOnlyWhen().test(subject) == Truth.YES;
        if (!broken.equals(Condition.NEVER)) {
            checks.add(new OrderCheck(
                    rule, broken, reason, action, softened ? Severity.WARN : action.severity(), new HashMap<>()));
        }
    }
}
