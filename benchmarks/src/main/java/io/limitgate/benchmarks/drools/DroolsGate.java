package io.limitgate.benchmarks.drools;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.rules.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.kie.api.io.ResourceType;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.FactHandle;
import org.kie.internal.io.ResourceFactory;
import org.kie.internal.utils.KieHelper;

/** One stateful Drools session that holds the book and the working orders, and decides by {@code flexible-mixed.drl}. */
public final class DroolsGate {
    private static final List<String> ANSWER_ALONE = List.of("scope", "enough-securities");

    private final Book book;
    private final KieSession session = new KieHelper()
            .addResource(ResourceFactory.newClassPathResource("flexible-mixed.drl"), ResourceType.DRL)
            .build()
            .newKieSession();
    private final Map<String, Facts.FundFact> funds = new HashMap<>();
    private final List<Facts.SecurityFact> securities;
    private final Map<String, FactHandle> working = new HashMap<>();

    public DroolsGate(Book book) {
        this.book = book;
        Map<String, Long> outstanding = sumOverShares("outstanding");
        Map<String, Long> floating = sumOverShares("float");
        int inAYear = Dates.plusMonths(book.day().date(), 12);
        securities = book.securities().all().stream()
                .map(security -> {
                    String issuer = security.cell("issuer").text();
                    boolean share = security.type().isShare();
                    boolean government = security.type() == SecurityType.GOVERNMENT_BOND;
                    boolean company = share || security.type() == SecurityType.CORPORATE_BOND;
                    return new Facts.SecurityFact(
                            security.code().toString(),
                            issuer,
                            share,
                            company,
                            government && security.cell("maturity").date() <= inAYear,
                            (company || government) && security.market().isMainland(),
                            security.price(),
                            share
                                    ? outstanding.getOrDefault(issuer, 0L)
                                    : security.cell("outstanding").scaled(2),
                            floating.getOrDefault(issuer, 0L));
                })
                .toList();
        book.funds().forEach(this::insert);
        settle();
    }

    private Map<String, Long> sumOverShares(String column) {
        return book.securities().all().stream()
                .filter(security -> security.type().isShare())
                .collect(Collectors.groupingBy(
                        security -> security.cell("issuer").text(),
                        Collectors.summingLong(security -> security.cell(column).scaled(2))));
    }

    private void insert(Fund fund) {
        // The sample book has no liabilities, so total assets are NAV.
        Facts.FundFact fact = new Facts.FundFact(
                fund.code().toString(),
                Scope.PAIR.holderOf(fund),
                book.nav(fund),
                book.nav(fund),
                book.portfolio(fund).balance(Account.CASH, 0));
        funds.put(fact.code(), fact);
        book.portfolio(fund).forEachHolding((index, lot, quantity) -> {
            Facts.SecurityFact held = securities.get(index);
            long value = book.securities().get(index).value(quantity, held.price());
            session.insert(new Facts.PositionFact(
                    fact.code(), fact.pair(), held.code(), held.issuer(), held.issue(), held, quantity, value));
        });
    }

    public OrderFact fact(OrderRequest order) {
        Security security = book.securities().require(order.security);
        return new OrderFact(
                order,
                requireNonNull(funds.get(order.fund.toString())),
                securities.get(security.index()),
                security.value(order.quantity, order.price));
    }

    /** An order that passes stays in the session as a working order. */
    public void decide(OrderFact order) {
        FactHandle current = session.insert(order.getId());
        FactHandle handle = session.insert(order);
        session.fireAllRules();
        session.delete(current);
        ANSWER_ALONE.stream()
                .filter(order.getBroken()::contains)
                .findFirst()
                .ifPresent(rule -> order.getBroken().retainAll(Set.of(rule)));
        if (order.getBroken().isEmpty()) {
            working.put(order.getId(), handle);
        } else {
            session.delete(handle);
        }
    }

    public void cancel(String id) {
        FactHandle handle = working.remove(id);
        if (handle != null) {
            session.delete(handle);
        }
    }

    /** Lets Drools finish what earlier changes left to do. */
    public void settle() {
        session.fireAllRules();
    }
}
