package io.limitgate.core.rules;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.input.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A sum that a limit measures.
 *
 * @param lessUncoveredMargin whether margin that the futures account does not cover comes off, as for free cash
 */
public record Amount(List<Term> terms, boolean lessUncoveredMargin, String inWords) {
    private static final Term REQUIRED_MARGIN = new Term.Held(1, Basis.MARGIN, Condition.ALWAYS, "");

    /** Required margin less the futures account; what is above zero is uncovered. */
    public static final List<Term> MARGIN_SHORTFALL = List.of(
            REQUIRED_MARGIN,
            new Term.Balance(-1, Account.FUTURES_ACCOUNT),
            new Term.Balance(-1, Account.ACCEPTED_MARGIN));

    public static final Amount FREE_CASH = new Amount(
            List.of(
                    new Term.Balance(1, Account.CASH),
                    new Term.Balance(1, Account.TRADES_RECEIVABLE),
                    new Term.Balance(-1, Account.TRADES_PAYABLE),
                    new Term.Balance(-1, Account.ACCEPTED_PAYMENTS)),
            true,
            "free cash");

    /** The amounts that every pack can name. */
    public static final Map<String, Amount> BUILT_IN = builtIn();

    private static Map<String, Amount> builtIn() {
        Map<String, Amount> amounts = new HashMap<>();
        List<Term> assets = new ArrayList<>(List.of(onBalanceSheet(1)));
        List<Term> nav = new ArrayList<>(List.of(onBalanceSheet(1), onBalanceSheet(-1)));
        for (Account account : Account.ALL) {
            Term balance = new Term.Balance(1, account);
            amounts.put(
                    Names.of(account),
                    new Amount(List.of(balance), false, Names.of(account).replace('_', ' ')));
            if (account.isAsset()) {
                assets.add(balance);
            }
            if (account.sign() != 0) {
                nav.add(new Term.Balance(account.sign(), account));
            }
        }
        amounts.put("total_assets", new Amount(List.copyOf(assets), false, "total assets"));
        amounts.put("nav", new Amount(List.copyOf(nav), false, "NAV"));
        amounts.put("previous_nav", new Amount(List.of(new Term.PreviousNav(1)), false, "the previous day's NAV"));
        amounts.put("required_margin", new Amount(List.of(REQUIRED_MARGIN), false, "required margin"));
        amounts.put("free_cash", FREE_CASH);
        return Map.copyOf(amounts);
    }

    /** Whether no pack may define the name. One may keep a name that it had before there was such an account. */
    public static boolean isReserved(String name) {
        Account account = Names.find(Account.class, name);
        return BUILT_IN.containsKey(name) && (account == null || account.compareTo(Account.TRADES_RECEIVABLE) < 0);
    }

    private static Term onBalanceSheet(int sign) {
        return new Term.Held(sign, Basis.VALUE, new HoldingTests.OnBalanceSheet(sign), "");
    }

    public static Amount of(Term term, String inWords) {
        return new Amount(List.of(term), false, inWords);
    }

    public Amount plus(Amount other, int sign) {
        List<Term> sum = new ArrayList<>(terms);
        other.terms.forEach(term -> sum.add(sign > 0 ? term : term.negated()));
        return new Amount(
                List.copyOf(sum),
                lessUncoveredMargin || other.lessUncoveredMargin,
                inWords + (sign > 0 ? " plus " : " less ") + other.inWords);
    }

    /** The same with the holdings outside a set left out. */
    public Amount within(Condition set) {
        List<Term> narrowed = terms.stream()
                .map(term -> term instanceof Term.OverSet overSet ? overSet.within(set) : term)
                .toList();
        return new Amount(narrowed, lessUncoveredMargin, inWords);
    }

    public boolean isUnmovedByOrders() {
        return Stream.of("nav", "previous_nav")
                .map(name -> requireNonNull(BUILT_IN.get(name)))
                .anyMatch(whole -> terms.equals(whole.terms) || terms.equals(whole.withoutPocketCash().terms));
    }

    /** Returns the same without a side pocket's cash, unless that is all that it measures. */
    Amount withoutPocketCash() {
        List<Term> others = terms.stream()
                .filter(term ->
                        !(term instanceof Term.Balance balance && balance.account() == Account.SIDE_POCKET_CASH))
                .toList();
        return others.isEmpty() ? this : new Amount(others, lessUncoveredMargin, inWords);
    }

    public Stream<Condition> sets() {
        return terms.stream().filter(Term.OverSet.class::isInstance).map(term -> ((Term.OverSet) term).set());
    }

    public boolean has(Class<? extends Term> kind) {
        return terms.stream().anyMatch(kind::isInstance);
    }
}
