package io.limitgate.core.orders;

import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Lot;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.controls.Controls;
import io.limitgate.core.exposure.Check;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.MovePlan;
import io.limitgate.core.exposure.OrderCheck;
import io.limitgate.core.exposure.Probe;
import io.limitgate.core.exposure.Suspects;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.rules.Action;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.Weight;

/** Checks one order against every rule that binds it. It changes nothing, and does not allocate. */
final class RuleChecker {
    private static final Reason SUSPECT_MARKET_ORDER = BuiltIn.SUSPECT_PRICE.saying(
            Words.of("a market order cannot be valued while the last price is suspect", "最新价可疑，无法为市价指令估值"));
    private static final Reason SUSPECT_NAV = BuiltIn.SUSPECT_PRICE.saying(
            Words.of("suspect prices or rates have raised the fund's NAV by more than 1%", "可疑的价格或汇率使基金净值上升超过 1%"));

    private final Exposure exposure;
    private final Controls controls;
    private final Room room;
    private final CashOnTheDay cashOnTheDay;

    private final Reason outsideBand;
    private final Answer scratch = new Answer();

    /** The most that would be accepted of the order last stopped. */
    private long fits;

    private boolean lacksFigure;
    private boolean lacksCash;

    RuleChecker(Exposure exposure, Controls controls) {
        this.exposure = exposure;
        this.controls = controls;
        room = new Room(exposure);
        cashOnTheDay = new CashOnTheDay(exposure);
        Ratio band = exposure.book().settings().priceBand();
        outsideBand = BuiltIn.PRICE_BAND.limitedTo(Direction.MAX, band.asPercent(), Unit.PERCENT, false);
    }

    /** Adds the broken rules and warnings to the answer. Leaves the ticket at the order's size if it may work. */
    Result decide(Ticket ticket, long quantity, Answer answer) {
        fits = 0;
        if (!ticket.hasPrice() || (ticket.opensMatured() && !ticket.security().isExchangeRepo())) {
            answer.add(
                    ticket.hasPrice() ? BuiltIn.MATURED : BuiltIn.NO_PRICE,
                    Severity.REJECT,
                    ticket.security().code());
            return Result.REJECT;
        }
        Reason stop = controls.stop(ticket.fund().index(), ticket.move);
        if (stop != null) {
            answer.add(stop, Severity.REJECT, Text.EMPTY);
            return Result.REJECT;
        }
        ticket.size(quantity);
        MovePlan plan = ticket.plan();
        int start = answer.findings().size();
        room.clear();
        lacksFigure = false;
        lacksCash = false;
        if (plan.first.length > 0 && checkLimits(plan.first, -1, ticket, answer, start) == Result.REJECT) {
            return Result.REJECT;
        }
        long available = available(ticket);
        if (quantity > available && quantity > ticket.unitsBefore) {
            answer.findings().truncate(start);
            answer.add(
                    BuiltIn.ENOUGH_SECURITIES,
                    Severity.REJECT,
                    ticket.security().code(),
                    available - quantity,
                    1);
            fits = largest(ticket, available);
            return Result.REJECT;
        }
        if (!exposure.ledger().canCarry(ticket.unfilled)) {
            answer.findings().truncate(start);
            answer.add(BuiltIn.TOO_LARGE, Severity.REJECT, ticket.security().code());
            return Result.REJECT;
        }
        return decideByRules(ticket, quantity, plan, answer, start);
    }

    private Result decideByRules(Ticket ticket, long quantity, MovePlan plan, Answer answer, int start) {
        long doubts = ticket.amends ? -1 : exposure.doubts(plan, ticket.fund(), ticket.security, ticket.unfilled);
        Result byLimits = doubts == 0 ? Result.ACCEPT : checkLimits(plan.checks, doubts, ticket, answer, start);
        if (lacksFigure) {
            return Result.REJECT;
        }
        Result byItself = checkOrderRules(
                ticket.terms().counterparty.isEmpty() ? plan.orderChecksWithoutCounterparty : plan.orderChecks,
                ticket,
                answer,
                start);
        if (!lacksFigure) {
            byItself = byItself.worse(checkPrice(ticket, answer)).worse(checkSuspects(ticket, answer));
            Alerts.addForOrder(ticket, answer);
        }
        // An order that lacks the cash altogether is told only that, unless the day's cash also bounds what fits.
        boolean skipsDay = lacksFigure || (lacksCash && cashOnTheDay.severity == Severity.WARN);
        Result byDay = skipsDay ? Result.ACCEPT : checkCashOnTheDay(ticket, plan, answer);
        if (byLimits.worse(byDay) != Result.ACCEPT && byItself == Result.ACCEPT) {
            fits = room.largest(ticket, quantity);
            fits = byDay == Result.ACCEPT ? fits : cashOnTheDay.largest(ticket, plan, fits);
            ticket.size(quantity);
        }
        return byLimits.worse(byItself).worse(byDay);
    }

    private Result checkCashOnTheDay(Ticket ticket, MovePlan plan, Answer answer) {
        long lowest = cashOnTheDay.lowest(ticket, plan);
        if (lowest >= 0) {
            return Result.ACCEPT;
        }
        Text currency = cashOnTheDay.currency(ticket);
        Severity severity = severity(ticket, BuiltIn.CASH_ON_THE_DAY, cashOnTheDay.severity, currency);
        if (!lacksCash) {
            answer.add(BuiltIn.CASH_ON_THE_DAY, severity, currency, lowest, 1);
        }
        return severity.result();
    }

    long fits() {
        return fits;
    }

    /** The most whole lots, up to a quantity, that would be accepted. */
    long largest(Ticket ticket, long upTo) {
        long lot = ticket.lot();
        long quantity = Math.max(0, Math.min(upTo, available(ticket))) / lot * lot;
        ticket.size(quantity);
        if (!exposure.ledger().canCarry(ticket.unfilled)) {
            quantity = mostCarried(ticket, quantity / lot) * lot;
        }
        // A rule on the order itself may depend on its size, so what fits the limits is decided once more.
        for (int round = 0; round < 2 && quantity > 0; round++) {
            if (decide(ticket, quantity, scratch.reset()) == Result.ACCEPT) {
                return quantity;
            }
            quantity = fits;
        }
        return 0;
    }

    private long mostCarried(Ticket ticket, long tooManyLots) {
        long carried = 0;
        for (long tooMany = tooManyLots; tooMany - carried > 1; ) {
            long middle = (carried + tooMany) >>> 1;
            ticket.size(middle * ticket.lot());
            if (exposure.ledger().canCarry(ticket.unfilled)) {
                carried = middle;
            } else {
                tooMany = middle;
            }
        }
        return carried;
    }

    private long available(Ticket ticket) {
        Lot from = ticket.move.from();
        return from == null ? Fixed.CEILING : exposure.available(ticket.fund(), ticket.security, from);
    }

    private Result checkLimits(Check[] checks, long doubts, Ticket ticket, Answer answer, int start) {
        Result result = Result.ACCEPT;
        for (int i = 0; i < checks.length; i++) {
            Check check = checks[i];
            Probe probe = room.probe();
            if ((doubts >>> i & 1) == 0
                    || !probe.read(check, ticket.fund(), ticket.security)
                    || !(ticket.pushes(probe, check)
                            || Probe.lacksOwnColumn(check)
                            || ticket.lacksReturnDateFor(check))) {
                continue;
            }
            boolean onlyWarns = ticket.isDueRepayment() && check.yieldsToRepayment();
            boolean undated = ticket.lacksReturnDateFor(check);
            String missing = undated ? Weight.RETURN_DATE : probe.missing(check);
            if (missing != null) {
                Text where = undated || Probe.lacksOwnColumn(check)
                        ? ticket.security().code()
                        : probe.missingIn();
                if (lacks(
                        check.limit().lacking(missing),
                        onlyWarns
                                ? Action.WARN
                                : check.limit().rule().enforcement().action(),
                        where,
                        answer,
                        start)) {
                    return Result.REJECT;
                }
            } else if (probe.exceeded()) {
                Severity severity = severity(
                        ticket, check.reason(), onlyWarns ? Severity.WARN : check.severity(), probe.groupName());
                note(answer, start, check.reason(), severity, probe);
                if (severity.blocks()) {
                    room.keep(check);
                    lacksCash |= check.limit().rule().equals(BuiltIn.ENOUGH_CASH);
                    result = result.worse(severity.result());
                }
            } else if (probe.neared() && !ticket.traded) {
                note(answer, start, check.earlyWarning(), Severity.WARN, probe);
            }
        }
        return result;
    }

    /** Two packs can state one rule in different ways; the answer names it once. */
    private static void note(Answer answer, int start, Reason reason, Severity severity, Probe probe) {
        Findings findings = answer.findings();
        for (int i = start; i < findings.size(); i++) {
            if (findings.severity(i) == severity
                    && findings.reason(i).rule().equals(reason.rule())
                    && findings.group(i).equals(probe.groupName())) {
                return;
            }
        }
        answer.add(reason, severity, probe.groupName(), probe.top(), probe.bottom());
    }

    /** A missing figure answers alone, unless the rule could do no more than warn. */
    private boolean lacks(Reason reason, Action action, Text where, Answer answer, int start) {
        lacksFigure = action != Action.WARN;
        if (lacksFigure) {
            answer.findings().truncate(start);
        }
        answer.add(reason, lacksFigure ? Severity.REJECT : Severity.WARN, where);
        return lacksFigure;
    }

    private Result checkOrderRules(OrderCheck[] checks, Ticket ticket, Answer answer, int start) {
        Result result = Result.ACCEPT;
        for (OrderCheck check : checks) {
            Text security = ticket.security().code();
            Truth broken = check.broken().test(ticket.subject());
            if (broken == Truth.YES) {
                Severity severity = severity(ticket, check.reason(), check.severity(), security);
                answer.add(check.reason(), severity, security);
                result = result.worse(severity.result());
            } else if (broken != Truth.NO
                    && lacks(check.lacking(ticket.subject.missing), check.action(), security, answer, start)) {
                return Result.REJECT;
            }
        }
        return result;
    }

    private Result checkPrice(Ticket ticket, Answer answer) {
        if (ticket.limitPrice == Fixed.ABSENT
                || ticket.band.allows(ticket.type(), ticket.limitPrice, ticket.lastPrice())) {
            return Result.ACCEPT;
        }
        long distance = Math.abs(ticket.limitPrice - ticket.lastPrice());
        Severity severity =
                severity(ticket, outsideBand, Severity.REJECT, ticket.security().code());
        answer.add(outsideBand, severity, ticket.security().code(), distance, ticket.lastPrice());
        return severity.result();
    }

    private Result checkSuspects(Ticket ticket, Answer answer) {
        Suspects suspects = exposure.suspects();
        if (!suspects.any()) {
            return Result.ACCEPT;
        }
        boolean unvalued = ticket.limitPrice == Fixed.ABSENT && suspects.trustedPrice(ticket.security) != Fixed.ABSENT;
        if (!unvalued
                && !(ticket.move.opens() && suspects.haveRaisedNav(ticket.fund().index()))) {
            return Result.ACCEPT;
        }
        Severity severity = ticket.approved ? Severity.EXEMPT : Severity.HOLD;
        answer.add(
                unvalued ? SUSPECT_MARKET_ORDER : SUSPECT_NAV,
                severity,
                unvalued ? ticket.security().code() : Text.EMPTY);
        return severity.result();
    }

    private Severity severity(Ticket ticket, Reason reason, Severity stated, Text group) {
        boolean waived = stated.blocks()
                && ((ticket.approved && stated == Severity.HOLD)
                        || controls.exempts(
                                ticket.fund().fund(),
                                reason.rule(),
                                group,
                                exposure.book().day().date(),
                                ticket.time));
        return waived ? Severity.EXEMPT : stated;
    }
}
