package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.orders.CashOrder;
import io.limitgate.core.settlement.Forecasts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Finds what stands behind a payment. It changes nothing, and holds until the fund's treasury changes. */
public final class Backing {
    /** A payment may be more than what it settles by one part in so many. */
    public static final int INTEREST_PARTS = 20;

    private final FundView fund;
    private final Treasury treasury;
    private final Supplier<List<CashOrder>> orders;
    private final Map<Long, Long> claimed;
    private final Map<Claim, Long> advanced;

    /**
     * Something that a payment could settle.
     *
     * @param open a claim on all that is left of it
     * @param order the id of the order that it is, or is a fill of; or empty
     */
    private record Candidate(Claim open, String order, int date) {}

    Backing(FundView fund, Treasury treasury, Supplier<List<CashOrder>> orders) {
        this.fund = fund;
        this.treasury = treasury;
        this.orders = orders;
        claimed = treasury.claimed();
        advanced = treasury.advanced();
    }

    /** Has later matches pass over what an earlier one would settle. */
    void setAside(Match match) {
        for (Claim claim : match.claims()) {
            if (claim.kind().isOnObligation()) {
                claimed.merge(claim.key(), claim.amount(), Long::sum);
            } else {
                advanced.merge(claim.target(), claim.amount(), Long::sum);
            }
        }
    }

    static Claim debt(Security security) {
        return new Claim(Claim.Kind.DEBT, 0, security.code().toString(), 0);
    }

    Match match(Instruction instruction) {
        PaymentKind kind = PaymentKind.of(fund.terms(), instruction);
        Currency currency = fund.currency(instruction.currency());
        List<Claim> claims = choose(candidates(kind, instruction), instruction.amount());
        long settled = claims.stream().mapToLong(Claim::amount).sum();
        long rest = instruction.amount() - settled;
        long owed = kind.isOwed()
                ? instruction.amount()
                : instruction.booked() && kind != PaymentKind.MARGIN ? Math.min(rest, unclaimedPayable(currency)) : 0;
        rest = kind.settlesTrades() ? rest - owed : 0;
        long interest = rest <= (settled + owed) / INTEREST_PARTS ? rest : 0;
        if (kind == PaymentKind.ALLOTMENT && rest > interest) {
            claims.add(new Claim(Claim.Kind.OFFERING, 0, offeringOf(instruction), rest));
        }
        long relief = claims.stream().mapToLong(claim -> reliefOf(claim)).sum();
        long taken = claims.stream()
                .filter(claim -> claim.kind() == Claim.Kind.TRADE)
                .mapToLong(Claim::amount)
                .sum();
        long margin = kind == PaymentKind.MARGIN
                ? fund.exposure().cash().uncoveredMargin(fund.fund().index(), currency.index())
                : 0;
        return new Match(
                kind,
                claims,
                owed,
                interest,
                kind.needsBacking() ? rest - interest : 0,
                Math.max(0, instruction.amount() - taken - relief - margin),
                relief);
    }

    /** Returns how much of a payment the debts that fall due and the payable could back. */
    long allowance(Instruction instruction) {
        PaymentKind kind = PaymentKind.of(fund.terms(), instruction);
        long debts = kind == PaymentKind.TRADE
                ? debts(instruction).stream()
                        .mapToLong(debt -> debt.open().amount())
                        .sum()
                : 0;
        return debts + (instruction.booked() ? unclaimedPayable(fund.currency(instruction.currency())) : 0);
    }

    private long unclaimedPayable(Currency currency) {
        long spokenFor = treasury.in(Payment.State.ACCEPTED).stream()
                .filter(payment -> payment.instruction.currency().equals(currency.code()))
                .mapToLong(payment -> payment.owed)
                .sum();
        return Math.max(0, fund.balance(Account.PAYABLE, currency) - spokenFor);
    }

    private long reliefOf(Claim claim) {
        if (claim.kind() != Claim.Kind.DEBT) {
            return claim.kind() == Claim.Kind.ORDER ? claim.amount() : 0;
        }
        long repaying = orders.get().stream()
                .filter(order -> order.security().code().toString().equals(claim.id()))
                .mapToLong(CashOrder::cost)
                .sum();
        return Math.max(0, Math.min(claim.amount(), repaying - advanced.getOrDefault(claim.target(), 0L)));
    }

    /** An equal amount goes first, whether it is of one thing or of all that is left of one order; and then the earliest. */
    private static List<Claim> choose(List<Candidate> candidates, long amount) {
        Map<String, Long> byOrder = new HashMap<>();
        candidates.forEach(each -> byOrder.merge(each.order(), each.open().amount(), Long::sum));
        List<Candidate> chosen = candidates.stream()
                .filter(each -> each.open().amount() == amount)
                .findFirst()
                .map(List::of)
                .or(() -> candidates.stream()
                        .map(Candidate::order)
                        .filter(order -> !order.isEmpty() && byOrder.getOrDefault(order, 0L) == amount)
                        .findFirst()
                        .map(order -> candidates.stream()
                                .filter(each -> each.order().equals(order))
                                .toList()))
                .orElse(candidates);
        List<Claim> claims = new ArrayList<>();
        long left = amount;
        for (int i = 0; i < chosen.size() && left > 0; i++) {
            claims.add(
                    chosen.get(i).open().of(Math.min(left, chosen.get(i).open().amount())));
            left -= claims.get(i).amount();
        }
        return claims;
    }

    /** Lists what is due by its date, and then the working buys. */
    private List<Candidate> candidates(PaymentKind kind, Instruction instruction) {
        List<Candidate> all = new ArrayList<>();
        if (!kind.settlesTrades() && kind != PaymentKind.REDEMPTION) {
            return all;
        }
        Set<String> names = Set.copyOf(instruction.settles());
        for (Obligation obligation : treasury.ledger().all()) {
            if (kind.settles(obligation.kind())
                    && obligation.currency().equals(instruction.currency())
                    && (names.isEmpty() || isNamed(obligation, names))) {
                all.add(new Candidate(
                        Claim.on(obligation, openOf(obligation)),
                        obligation.source().order(),
                        obligation.date()));
            }
        }
        if (kind == PaymentKind.TRADE) {
            all.addAll(debts(instruction));
        }
        all.sort(Comparator.comparingInt(Candidate::date));
        for (CashOrder order : kind.needsBacking() ? orders.get() : List.<CashOrder>of()) {
            Security security = order.security();
            if (!order.held()
                    && security.accounting() != Accounting.BORROWING
                    && (security.type() == SecurityType.DEPOSIT) == (kind == PaymentKind.DEPOSIT)
                    && security.settlement().code().equals(instruction.currency())
                    && (names.isEmpty() || names.contains(order.id()))) {
                Claim claim = new Claim(Claim.Kind.ORDER, order.space(), order.id(), 0);
                all.add(new Candidate(
                        claim.of(order.cost() - advanced.getOrDefault(claim, 0L)), order.id(), fund.today()));
            }
        }
        all.removeIf(each -> each.open().amount() <= 0);
        return all;
    }

    private long openOf(Obligation obligation) {
        return -obligation.unsettled() - claimed.getOrDefault(obligation.number(), 0L);
    }

    /** A dealing from before the ledger has lost its id, and is known by its day of settlement. */
    private boolean isNamed(Obligation obligation, Set<String> names) {
        Obligation.Source source = obligation.source();
        if (obligation.kind() == Obligation.Kind.REDEMPTION && source.id().isEmpty()) {
            return names.stream().anyMatch(name -> treasury.dealings().settles(name) == obligation.date());
        }
        boolean bySecurity =
                obligation.kind() == Obligation.Kind.REPAYMENT || obligation.kind() == Obligation.Kind.ALLOTMENT;
        return names.contains(source.id())
                || names.contains(source.order())
                || (bySecurity && names.contains(source.security()));
    }

    /** Lists the repos and loans that fall due by a payment's value date. */
    private List<Candidate> debts(Instruction instruction) {
        Set<Security> named = securitiesNamed(instruction);
        int valueDate = fund.calendar().following(Math.max(fund.today(), instruction.valueDate()));
        Map<Security, Candidate> debts = new LinkedHashMap<>();
        for (Forecasts.Forecast due : new Forecasts(fund.exposure())
                .ofDebts(fund.fund(), treasury.ledger(), security -> advanced.getOrDefault(debt(security), 0L))) {
            Security security = due.security();
            if (!due.coupon()
                    && due.date() <= valueDate
                    && security.settlement().code().equals(instruction.currency())
                    && (instruction.settles().isEmpty() || named.contains(security))) {
                debts.merge(
                        security,
                        new Candidate(debt(security).of(-due.amount()), "", due.date()),
                        (first, later) -> new Candidate(
                                first.open()
                                        .of(first.open().amount() + later.open().amount()),
                                "",
                                first.date()));
            }
        }
        return List.copyOf(debts.values());
    }

    /** A debt or an offering is named by its code, or by a working order in it. */
    private Set<Security> securitiesNamed(Instruction instruction) {
        Set<Security> named = new LinkedHashSet<>();
        for (String name : instruction.settles()) {
            List<Security> ordered = orders.get().stream()
                    .filter(order -> order.id().equals(name))
                    .map(CashOrder::security)
                    .toList();
            named.addAll(ordered);
            Security security = fund.book().securities().find(Code.of(name));
            if (ordered.isEmpty() && security != null) {
                named.add(security);
            }
        }
        return named;
    }

    /** Returns the code of the one offering that a payment names, or the empty text for any. */
    private String offeringOf(Instruction instruction) {
        Set<String> names = Set.copyOf(instruction.settles());
        Set<String> codes = new TreeSet<>();
        securitiesNamed(instruction)
                .forEach(security -> codes.add(security.code().toString()));
        treasury.ledger().all().stream()
                .filter(obligation -> obligation.kind() == Obligation.Kind.ALLOTMENT && isNamed(obligation, names))
                .forEach(obligation -> codes.add(obligation.source().security()));
        return codes.size() == 1 ? codes.iterator().next() : "";
    }

    /**
     * Refuses a payment that names what the fund does not owe, or has paid. What an accepted payment settles is still owed,
     * as that can be withdrawn; so a second payment for it is held, where its purpose can be.
     */
    void requireKnown(Instruction instruction) {
        PaymentKind kind = PaymentKind.of(fund.terms(), instruction);
        if (instruction.settles().isEmpty()) {
            return;
        }
        if (!kind.settlesTrades() && kind != PaymentKind.REDEMPTION) {
            throw new Refusal("settles does not go with the purpose " + Names.quote(instruction.purpose())
                    + ", which settles no fill, order or dealing");
        }
        Set<String> names = Set.copyOf(instruction.settles());
        List<Obligation> owed = treasury.ledger().all().stream()
                .filter(obligation -> obligation.amount() < 0 && isNamed(obligation, names))
                .toList();
        for (String name : instruction.settles()) {
            List<Obligation> named = owed.stream()
                    .filter(obligation -> isNamed(obligation, Set.of(name)))
                    .filter(obligation -> kind.needsBacking()
                            || (kind.settles(obligation.kind())
                                    && obligation.currency().equals(instruction.currency())))
                    .toList();
            if (isAhead(kind, name)
                    || named.stream()
                            .anyMatch(obligation ->
                                    (kind.needsBacking() ? -obligation.unsettled() : openOf(obligation)) > 0)) {
                continue;
            }
            throw new Refusal("settles names " + Names.quote(name)
                    + (named.isEmpty()
                            ? ", which is no unsettled fill, working order or dealing that fund "
                                    + Names.quote(fund.code()) + " could pay so"
                            : ", which is settled already"));
        }
    }

    /** Whether a name is that of something which is yet to fill. */
    private boolean isAhead(PaymentKind kind, String name) {
        if (kind == PaymentKind.REDEMPTION) {
            return false;
        }
        Security security = fund.book().securities().find(Code.of(name));
        boolean offering = kind == PaymentKind.ALLOTMENT;
        return (security != null
                        && (offering ? security.type().isShare() : security.accounting() == Accounting.BORROWING))
                || orders.get().stream()
                        .anyMatch(order -> order.id().equals(name)
                                && (offering ? order.move().subscribes() : order.cost() > 0));
    }
}
