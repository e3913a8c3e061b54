package io.limitgate.core.exposure;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Wide;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Opens the limit that a probe has read, down to the holdings behind it. It scans, so it is for reports only. */
public final class Contributions {
    private static final int MOST_CURING_TRADES = 5;

    private final Exposure exposure;
    private final Probe probe;
    private final Limit limit;
    private final Amounts amounts = new Amounts();

    /** What one lot adds to the top. */
    public record Holding(Fund fund, Security security, Lot lot, long quantity, long amount) {}

    /** What one balance adds to the top. */
    public record Money(Fund fund, Account account, Currency currency, long amount) {}

    /** A trade at the last price. */
    public record Trade(Fund fund, Security security, Move move, long quantity) {}

    private record Candidate(
            FundExposure fund, Security security, Move move, Check.Effects effects, long most, long size) {}

    public Contributions(Exposure exposure, Probe probe) {
        this.exposure = exposure;
        this.probe = probe;
        this.limit = probe.limit();
    }

    private List<FundExposure> counted() {
        return probe.holder().members().stream()
                .map(fund -> exposure.fund(fund.index()))
                .filter(fund -> fund.profile.counts(limit.scope, limit.top))
                .toList();
    }

    private boolean inGroup(Security security) {
        return !limit.isGrouped() || exposure.classes.group(security, limit.top.grouping()) == probe.group();
    }

    /** Largest first. */
    public List<Holding> holdings() {
        List<Holding> holdings = new ArrayList<>();
        for (FundExposure fund : counted()) {
            fund.portfolio.forEachHoldingInOrder((index, lot, quantity) -> {
                Security security = exposure.book().securities().get(index);
                for (Feed feed :
                        inGroup(security) ? exposure.plan(fund, security).feeds.get(lot.ordinal()) : List.<Feed>of()) {
                    if (feed.scope() == limit.scope
                            && feed.total().index() == limit.top.index()
                            && feed.effect().missing() == null) {
                        exposure.measure(amounts, security, quantity, security.price());
                        if (lot == Lot.LENT) {
                            exposure.weighLoans(amounts, fund, index, security.price());
                        }
                        holdings.add(new Holding(
                                fund.fund(),
                                security,
                                lot,
                                quantity,
                                feed.effect().of(amounts)));
                    }
                }
            });
        }
        holdings.sort(Comparator.comparingLong(holding -> -Math.abs(holding.amount())));
        return holdings;
    }

    public List<Money> balances() {
        List<Money> balances = new ArrayList<>();
        for (FundExposure fund : counted()) {
            fund.portfolio.forEachBalance((account, index, amount) -> {
                Currency currency = exposure.book().reference().currencies().get(index);
                boolean inGroup = !limit.isGrouped()
                        || currency.code().equals(probe.groupName().toString());
                if (inGroup && limit.top.times(account) != 0) {
                    balances.add(new Money(
                            fund.fund(), account, currency, limit.top.times(account) * currency.inYuan(amount)));
                }
            });
        }
        return balances;
    }

    /** What a working order would add to the top, if it pushes this limit; otherwise {@link Fixed#ABSENT}. */
    public long reservedBy(FundExposure fund, Security security, Move move, Amounts unfilled) {
        if (fund.holder(limit.scope) != probe.holder() || !inGroup(security)) {
            return Fixed.ABSENT;
        }
        for (Check check : exposure.plan(fund, security.index(), move).reserves) {
            if (check.limit == limit
                    && !check.otherGroups
                    && (limit.pushedBy(check.top.of(unfilled), check.bottom.of(unfilled))
                            || check.shortfall.of(unfilled) > 0)) {
                return check.topChange(unfilled);
            }
        }
        return Fixed.ABSENT;
    }

    /**
     * The fewest whole lots, from the largest holdings first, that bring the holdings within the limit. Closing trades
     * come before purchases. Empty if a few trades in what is held cannot do it.
     */
    public List<Trade> cure() {
        List<Trade> trades = new ArrayList<>();
        long[] change = new long[3];
        for (Candidate candidate : candidates()) {
            boolean suffices = cures(candidate, candidate.most(), change);
            long quantity = suffices ? least(candidate, change) : candidate.most();
            if (suffices || !candidate.move().opens()) {
                trades.add(new Trade(candidate.fund().fund(), candidate.security(), candidate.move(), quantity));
                change = changed(candidate, quantity, change);
            }
            if (suffices || trades.size() == MOST_CURING_TRADES) {
                return suffices ? trades : List.of();
            }
        }
        return List.of();
    }

    private long least(Candidate candidate, long[] change) {
        long lot = candidate.security().lot();
        long tooFew = 0;
        long enough = (candidate.most() + lot - 1) / lot;
        while (enough - tooFew > 1) {
            long middle = (tooFew + enough) >>> 1;
            if (cures(candidate, middle * lot, change)) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return Math.min(enough * lot, candidate.most());
    }

    private boolean cures(Candidate candidate, long quantity, long[] change) {
        long[] total = changed(candidate, quantity, change);
        probe.onHoldingsChangedBy(total[0], total[1], total[2]);
        return !probe.exceeded();
    }

    private long[] changed(Candidate candidate, long quantity, long[] change) {
        exposure.measure(
                amounts, candidate.security(), quantity, candidate.security().price());
        Check.Effects effects = candidate.effects();
        return new long[] {
            change[0] + effects.top().of(amounts),
            change[1] + effects.bottom().of(amounts),
            change[2] + effects.shortfall().of(amounts)
        };
    }

    private List<Candidate> candidates() {
        List<Candidate> candidates = new ArrayList<>();
        for (FundExposure fund : counted()) {
            Map<Integer, SecurityEffects> byClass = new HashMap<>();
            fund.portfolio.forEachHoldingInOrder((index, lot, quantity) -> {
                Security security = exposure.book().securities().get(index);
                if (quantity < 0
                        || !inGroup(security)
                        || security.cell("tags").parts().contains("suspended")) {
                    return;
                }
                SecurityEffects effects = byClass.computeIfAbsent(
                        exposure.classes.classOf(index),
                        each -> new SecurityEffects(exposure.book(), exposure.classes, fund.profile, security, true));
                long size = security.value(quantity, security.price());
                for (Move move : Move.ALL) {
                    boolean buysMore = move == Move.ADD && lot == Lot.FREE && security.accounting() == Accounting.ASSET;
                    boolean hasDates = move == Move.RECALL
                            && effects.traded(limit, move).top().weighsLoans(exposure.classes);
                    if ((move.from() == lot && !move.opens() && !hasDates) || buysMore) {
                        long most = buysMore ? affordable(fund, security) : quantity;
                        Candidate candidate =
                                new Candidate(fund, security, move, effects.traded(limit, move), most, size);
                        if (helps(candidate)) {
                            candidates.add(candidate);
                        }
                    }
                }
            });
        }
        candidates.sort(
                Comparator.comparing((Candidate each) -> each.move().opens()).thenComparingLong(each -> -each.size()));
        return candidates;
    }

    private static long affordable(FundExposure fund, Security security) {
        long cash = Math.max(
                0, fund.portfolio.balance(Account.CASH, security.settlement().index()));
        long lots = cash / Math.max(1, security.cashLeg(security.lot(), security.price()));
        return Wide.scale(lots, security.lot(), 1, 1);
    }

    private boolean helps(Candidate candidate) {
        long[] change = changed(candidate, candidate.most(), new long[3]);
        probe.onHoldingsChangedBy(0, 0, 0);
        long topBefore = probe.top();
        probe.onHoldingsChangedBy(change[0], change[1], change[2]);
        return candidate.effects().missing() == null && limit.pushedBy(topBefore - probe.top(), -change[1]);
    }
}
