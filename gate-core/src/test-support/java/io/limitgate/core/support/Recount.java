package io.limitgate.core.support;

import io.limitgate.core.answers.Unit;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Issuer;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.Subject;
import io.limitgate.core.conditions.Truth;
import io.limitgate.core.exposure.Holder;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.rules.Amount;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.Basis;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Measure;
import io.limitgate.core.rules.Term;
import io.limitgate.core.rules.Weight;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** A plain model: it keeps a copy of the holdings, and counts a limit from them with big numbers and no plan. */
public final class Recount {
    private final Book book;
    private final Map<Key, BigDecimal> quantities = new HashMap<>();
    private final Map<Money, BigDecimal> balances = new HashMap<>();
    private final Map<Key, BigDecimal> opened = new HashMap<>();

    /** By fund, this is what fills away from the last price have added to NAV and to total assets. */
    private final Map<Integer, BigDecimal> gains = new HashMap<>();

    /** These are the losses among them, which the promise does not cover in an average that counts cash. */
    private final Map<Integer, BigDecimal> losses = new HashMap<>();

    private record Key(int fund, int security, Lot lot) {}

    /** These are the lent units by their return date. */
    private final Map<Key, Map<Integer, BigDecimal>> lent = new HashMap<>();

    private record Money(int fund, Account account, int currency) {}

    /** In CNY or units. */
    public record Figures(BigDecimal top, BigDecimal bottom) {}

    public Recount(Book book) {
        this.book = book;
        for (Fund fund : book.funds()) {
            book.portfolio(fund)
                    .forEachHolding((security, lot, quantity) ->
                            quantities.put(new Key(fund.index(), security, lot), BigDecimal.valueOf(quantity, 2)));
            book.portfolio(fund)
                    .forEachBalance((account, currency, amount) ->
                            balances.put(new Money(fund.index(), account, currency), BigDecimal.valueOf(amount, 2)));
            book.portfolio(fund)
                    .forEachHolding((security, lot, quantity) -> book.portfolio(fund)
                            .lent()
                            .byDate(security)
                            .forEach((date, units) -> lent.computeIfAbsent(
                                            new Key(fund.index(), security, Lot.LENT), key -> new HashMap<>())
                                    .put(date, BigDecimal.valueOf(units, 2))));
            book.trades(fund).forEach((security, move, quantity, value) -> {
                if (move.opens()) {
                    opened.merge(
                            new Key(fund.index(), security, move.lot()), BigDecimal.valueOf(value, 2), BigDecimal::add);
                }
            });
        }
    }

    /** Fills an order completely at a price, values it at the last one, and leaves NAV and total assets as they were. */
    public void fill(Map<String, String> order, long price) {
        int fund = book.requireFund(order.get("fund")).index();
        Security security = book.securities().require(Code.of(order.get("security")));
        boolean locked =
                Dates.parse(order.getOrDefault("locked_until", "")) > book.day().date();
        Move move = Move.of(
                Names.find(Side.class, order.get("side")), security.type(), locked, order.containsKey("financed"));
        BigDecimal quantity = new BigDecimal(order.get("quantity"));
        if (move.from() != null) {
            quantities.merge(new Key(fund, security.index(), move.from()), quantity.negate(), BigDecimal::add);
        }
        if (move.to() != null) {
            quantities.merge(new Key(fund, security.index(), move.to()), quantity, BigDecimal::add);
        }
        if (move == Move.LEND_OUT) {
            lent.computeIfAbsent(new Key(fund, security.index(), Lot.LENT), key -> new HashMap<>())
                    .merge(Dates.parse(order.get("return_date")), quantity, BigDecimal::add);
        }
        BigDecimal atLast = size(Basis.VALUE, security, quantity, "");
        BigDecimal paid = security.type().isPrincipal() ? atLast : size(Basis.VALUE, security, quantity, "", price);
        if (move.opens()) {
            opened.merge(
                    new Key(fund, security.index(), move.lot()), move.direction() > 0 ? paid : atLast, BigDecimal::add);
        }
        int gained = (move.to() == null ? 0 : security.accounting().sign(move.to()))
                - (move.from() == null ? 0 : security.accounting().sign(move.from()));
        BigDecimal gain = atLast.subtract(paid).multiply(BigDecimal.valueOf(gained));
        gains.merge(fund, gain, BigDecimal::add);
        losses.merge(fund, gain.min(BigDecimal.ZERO), BigDecimal::add);
        BigDecimal cash = paid.divide(BigDecimal.valueOf(security.settlement().rate(), 6), MathContext.DECIMAL128);
        balances.merge(
                new Money(fund, move.account(), security.settlement().index()),
                cash.multiply(BigDecimal.valueOf(move.accountSign(security.accounting()))),
                BigDecimal::add);
    }

    private static BigDecimal number(Security security, String column, BigDecimal otherwise) {
        return security.cell(column).isEmpty()
                ? otherwise
                : new BigDecimal(security.cell(column).text());
    }

    private static BigDecimal fen(BigDecimal exact) {
        return exact.setScale(2, RoundingMode.HALF_UP);
    }

    private BigDecimal size(Basis basis, Security security, BigDecimal quantity, String weight) {
        return size(basis, security, quantity, weight, security.price());
    }

    private BigDecimal size(Basis basis, Security security, BigDecimal quantity, String weight, long price) {
        long rate = book.reference().currencies().stream()
                .filter(each -> each.code().equals(security.cell("currency").text()))
                .findFirst()
                .orElseThrow()
                .rate();
        BigDecimal scale = quantity.multiply(number(security, "multiplier", BigDecimal.ONE))
                .multiply(BigDecimal.valueOf(rate, 6));
        BigDecimal value = fen(scale.multiply(
                BigDecimal.valueOf(price, 6).add(number(security, "accrued_interest", BigDecimal.ZERO))));
        BigDecimal notional = security.accounting() == Accounting.CONTRACT || security.type() == SecurityType.WARRANT
                ? fen(scale.multiply(number(security, "strike", null)))
                : value;
        return switch (basis) {
            case UNITS -> quantity;
            case VALUE -> value;
            case NOTIONAL -> notional;
            case MARGIN -> fen(notional.multiply(number(security, "margin_rate", null)));
            case WEIGHTED ->
                Weight.of(weight) instanceof Weight.Revaluation at
                        ? size(
                                        Basis.VALUE,
                                        security,
                                        quantity,
                                        "",
                                        security.cell(at.column()).scaled(6))
                                .subtract(value)
                        : fen(value.multiply(weightOf(security, ((Weight.OfSecurity) Weight.of(weight)).columns())));
        };
    }

    private BigDecimal weightOf(Security security, List<String> columns) {
        String column = columns.get(0);
        int today = book.day().date();
        int date = column.equals(Term.REMAINING_DAYS)
                ? security.maturity(today, true)
                : security.cell(column).date();
        if (columns.size() > 1 && (date == Dates.NONE || date < today)) {
            return weightOf(security, columns.subList(1, columns.size()));
        }
        return date == Dates.NONE || security.cell(column).number() != null
                ? number(security, column, BigDecimal.ZERO)
                : BigDecimal.valueOf(Math.max(0, date - today));
    }

    private BigDecimal held(Term.Held term, Key key, BigDecimal quantity) {
        Security security = book.securities().get(key.security());
        if (term.basis() != Basis.WEIGHTED || !(Weight.of(term.weight()) instanceof Weight.OfLoan loan)) {
            return size(term.basis(), security, quantity, term.weight());
        }
        return lent.getOrDefault(key, Map.of()).entrySet().stream()
                .map(part -> size(Basis.VALUE, security, part.getValue(), "")
                        .multiply(BigDecimal.valueOf(
                                loan.test() == null
                                        ? Math.max(0, part.getKey() - book.day().date())
                                        : loan.test().accepts(part.getKey(), book.day()) ? 1 : 0)))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private Map<String, BigDecimal> sum(Holder holder, Measure measure, List<Term> terms, Grouping per) {
        Map<String, BigDecimal> sums = new HashMap<>();
        Subject subject = new Subject(book);
        for (Fund fund : holder.members()) {
            subject.fund = fund;
            if (measure.unit() == Unit.AVERAGE && terms.contains(new Term.Balance(1, Account.CASH))) {
                sums.merge(
                        "", losses.getOrDefault(fund.index(), BigDecimal.ZERO).negate(), BigDecimal::add);
            } else if (isBalanceSheet(terms)) {
                sums.merge("", gains.getOrDefault(fund.index(), BigDecimal.ZERO).negate(), BigDecimal::add);
            }
            for (Term term : measure.counts().test(subject) == Truth.YES ? terms : List.<Term>of()) {
                BiConsumer<String, BigDecimal> add = (group, amount) -> sums.merge(
                        per.isNone() ? "" : group, amount.multiply(BigDecimal.valueOf(term.sign())), BigDecimal::add);
                if (term instanceof Term.OverSet overSet) {
                    addSet(overSet, subject, per, add);
                } else if (term instanceof Term.Balance balance) {
                    book.reference()
                            .currencies()
                            .forEach(currency -> add.accept(
                                    currency.code(),
                                    fen(balances.getOrDefault(
                                                    new Money(fund.index(), balance.account(), currency.index()),
                                                    BigDecimal.ZERO)
                                            .multiply(BigDecimal.valueOf(currency.rate(), 6)))));
                } else {
                    add.accept("", BigDecimal.valueOf(book.portfolio(fund).previousNav(), 2));
                }
            }
        }
        return sums;
    }

    /** Whether a sum has all the assets with the cash, as NAV and total assets do. */
    private static boolean isBalanceSheet(List<Term> terms) {
        return terms.contains(new Term.Balance(1, Account.CASH))
                && !terms.contains(new Term.Balance(-1, Account.CASH))
                && terms.stream()
                        .anyMatch(term -> term instanceof Term.Held held
                                && held.set().leaves().anyMatch(HoldingTests.OnBalanceSheet.class::isInstance));
    }

    private static String groupOf(Security security, String column) {
        String parent = security.cell("parent").text();
        return !column.equals(Grouping.PARENT_FUND)
                ? security.cell(column).text()
                : parent.isEmpty() ? security.code().toString() : parent;
    }

    private void addSet(Term.OverSet term, Subject subject, Grouping per, BiConsumer<String, BigDecimal> add) {
        (term instanceof Term.Held ? quantities : opened).forEach((key, amount) -> {
            if (key.fund() != subject.fund.index()) {
                return;
            }
            Security security = book.securities().get(key.security());
            subject.security = security;
            subject.lot = key.lot();
            if (term.set().test(subject) == Truth.YES
                    && (term.basis() != Basis.MARGIN || security.accounting().needsMargin(key.lot()))) {
                add.accept(
                        per.isNone() ? "" : groupOf(security, per.column(subject)),
                        term instanceof Term.Held held ? held(held, key, amount) : amount);
            }
        });
    }

    /** For each group that holds anything, while the limit applies. */
    public Map<String, Figures> count(Holder holder, LimitRule rule) {
        Measure measure = rule.measure();
        Map<String, BigDecimal> tops = sum(holder, measure, measure.top().terms(), measure.per());
        if (measure.top().lessUncoveredMargin()) {
            sum(holder, measure, Amount.MARGIN_SHORTFALL, measure.per())
                    .forEach((group, shortfall) ->
                            tops.merge(group, shortfall.max(BigDecimal.ZERO).negate(), BigDecimal::add));
        }
        tops.values().removeIf(top -> top.signum() == 0);
        if (measure.per().isNone()) {
            tops.putIfAbsent("", BigDecimal.ZERO);
        }
        if (measure.whileHolding() != null) {
            Map<String, BigDecimal> held =
                    sum(holder, measure, measure.whileHolding().terms(), measure.per());
            tops.keySet()
                    .removeIf(group -> held.getOrDefault(group, BigDecimal.ZERO).signum() <= 0);
        }
        Map<String, BigDecimal> bottoms = measure.base() instanceof Base.Sum base
                ? sum(holder, measure, base.amount().terms(), base.perGroup() ? measure.per() : Grouping.NONE)
                : Map.of();
        Map<String, Figures> figures = new TreeMap<>();
        tops.forEach((group, top) -> figures.put(group, new Figures(fen(top), fen(bottom(measure, group, bottoms)))));
        return figures;
    }

    private BigDecimal bottom(Measure measure, String group, Map<String, BigDecimal> sums) {
        if (measure.base() instanceof Base.Sum base) {
            return sums.getOrDefault(base.perGroup() ? group : "", BigDecimal.ZERO);
        }
        if (measure.base() instanceof Base.OfCompany company) {
            Issuer issuer = book.reference().issuer(group);
            return issuer == null
                    ? BigDecimal.valueOf(Fixed.ABSENT, 2)
                    : new BigDecimal(issuer.cell(company.column()).text());
        }
        if (!(measure.base() instanceof Base.Figure figure)) {
            return new BigDecimal("0.01");
        }
        BigDecimal sum = BigDecimal.ZERO;
        Subject subject = new Subject(book);
        for (Security security : book.securities().all()) {
            subject.security = security;
            if (figure.set().test(subject) != Truth.NO
                    && groupOf(security, measure.per().column(subject)).equals(group)) {
                sum = sum.add(number(security, figure.column(), BigDecimal.ZERO));
            }
        }
        return sum;
    }
}
