package io.limitgate.core.exposure;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Move;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Rule;
import io.limitgate.core.rules.Term;
import io.limitgate.core.totals.Total;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Funds that the rules treat alike today. They share plans. */
final class Profile {
    private static final int MOVES = Move.ALL.size();

    /** The fund that stands for them all. */
    final Fund example;

    /** By {@link Scope}. */
    final List<Layout> layouts;

    final Agreement agreement;
    final List<Rule> rules;
    final int longestRate;
    final boolean watchesOwnOrders;

    /** Whether any total that counts these funds has weights. */
    final boolean weighs;

    /** By {@link Account}. */
    final Feed[][] balanceFeeds;

    /** By class of security. */
    Plan[] plans = new Plan[0];

    /** By class and then by move, which spares an order two steps. */
    private MovePlan[] movePlans = new MovePlan[0];

    private final List<Set<Total>> counted = new ArrayList<>();
    private final Map<Limit, Reason[]> reasons = new HashMap<>();

    /** Plans share their checks and effects, which keeps them all within the processor's cache. */
    private final Map<List<Object>, Check> checks = new HashMap<>();

    private final Map<Effect, Effect> effects = new HashMap<>();
    private final Map<List<Object>, Optional<Screen>> screens = new HashMap<>();
    private final Map<List<Check>, Reservation> reservations = new HashMap<>();

    Profile(Fund example, List<Layout> layouts, Agreement agreement, Book book) {
        this.example = example;
        this.layouts = layouts;
        this.agreement = agreement;
        rules = agreement.rules();
        longestRate = rules.stream()
                .flatMap(Rule::conditions)
                .flatMap(Condition::leaves)
                .mapToInt(leaf -> leaf instanceof OrderTests.Rate rate ? rate.orders() : 0)
                .max()
                .orElse(0);
        watchesOwnOrders = rules.stream()
                .flatMap(Rule::conditions)
                .flatMap(Condition::leaves)
                .anyMatch(OrderTests.CrossesOwnOrder.class::isInstance);
        Subject subject = new Subject(book);
        subject.fund = example;
        for (Layout layout : layouts) {
            Set<Total> totals = Collections.newSetFromMap(new IdentityHashMap<>());
            layout.totals.stream()
                    .filter(total -> total.counts().test(subject) != Truth.NO)
                    .forEach(totals::add);
            counted.add(totals);
        }
        weighs = counted.stream()
                .flatMap(Set::stream)
                .flatMap(total -> total.terms().stream())
                .anyMatch(term -> term instanceof Term.Held held && held.basis() == Basis.WEIGHTED);
        balanceFeeds = Account.ALL.stream()
                .map(account -> feeds(total -> Effect.of(Basis.VALUE, total.times(account), 0))
                        .toArray(Feed[]::new))
                .toArray(Feed[][]::new);
    }

    boolean counts(int scope, Total total) {
        return counted.get(scope).contains(total);
    }

    /** The totals that count these funds, and on which something has an effect. */
    List<Feed> feeds(Function<Total, Effect> effectOn) {
        List<Feed> feeds = new ArrayList<>();
        for (int scope = 0; scope < layouts.size(); scope++) {
            for (Total total : layouts.get(scope).totals) {
                Effect effect = counts(scope, total) ? effectOn.apply(total) : Effect.NONE;
                if (!effect.isNone()) {
                    feeds.add(new Feed(scope, total, shared(effect)));
                }
            }
        }
        return feeds;
    }

    /** A limit across funds cites the fund's own agreement, if that states it too. */
    Check check(Limit limit, Check.Effects traded, Set<Check.Trait> traits) {
        return checks.computeIfAbsent(
                List.of(limit, traded, traits),
                key -> newCheck(
                        limit,
                        new Check.Effects(
                                shared(traded.top()),
                                shared(traded.bottom()),
                                shared(traded.shortfall()),
                                shared(traded.gate())),
                        traits));
    }

    @Nullable
    Screen screen(List<Check> planned, Reservation reservation) {
        return screens.computeIfAbsent(
                        List.of(planned, reservation), key -> Optional.ofNullable(Screen.of(planned, reservation)))
                .orElse(null);
    }

    Reservation reservation(List<Check> reserving) {
        return reservations.computeIfAbsent(reserving, Reservation::new);
    }

    private Effect shared(Effect effect) {
        return effects.computeIfAbsent(effect, each -> each);
    }

    private Check newCheck(Limit limit, Check.Effects traded, Set<Check.Trait> traits) {
        Reason[] both = reasons.computeIfAbsent(limit, each -> {
            LimitRule own = rules.stream()
                    .filter(rule -> rule instanceof LimitRule stated && stated.sameAs(limit.rule()))
                    .map(LimitRule.class::cast)
                    .findFirst()
                    .orElse(limit.rule());
            return new Reason[] {limit.reason(own), limit.earlyWarning(own)};
        });
        return new Check(limit, traded, traits, both[0], both[1]);
    }

    void addPlan(Plan plan) {
        plans = Arrays.copyOf(plans, plans.length + 1);
        plans[plans.length - 1] = plan;
        movePlans = Arrays.copyOf(movePlans, plans.length * MOVES);
        System.arraycopy(plan.moves, 0, movePlans, movePlans.length - MOVES, MOVES);
    }

    MovePlan movePlan(int securityClass, Move move) {
        return movePlans[securityClass * MOVES + move.ordinal()];
    }
}
