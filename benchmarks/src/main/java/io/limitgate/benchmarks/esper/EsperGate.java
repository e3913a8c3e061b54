package io.limitgate.benchmarks.esper;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.espertech.esper.common.client.EventSender;
import com.espertech.esper.common.client.configuration.Configuration;
import com.espertech.esper.compiler.client.CompilerArguments;
import com.espertech.esper.compiler.client.EPCompileException;
import com.espertech.esper.compiler.client.EPCompilerProvider;
import com.espertech.esper.runtime.client.EPDeployException;
import com.espertech.esper.runtime.client.EPDeployment;
import com.espertech.esper.runtime.client.EPRuntime;
import com.espertech.esper.runtime.client.EPRuntimeProvider;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.book.Side;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.requests.OrderRequest;
import io.limitgate.core.rules.Scope;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One Esper runtime that holds the book in tables, and decides by {@code flexible-mixed.epl}. It follows the advice of Esper's
 * chapter on performance: events are object arrays and go through senders, a subscriber takes the result, and locks, the timer
 * and the ordering of dispatches are off.
 */
public final class EsperGate {
    /** These are in the order of their bits. */
    private static final List<String> RULES = List.of(
            "scope",
            "enough-securities",
            "price-band",
            "enough-cash",
            "single-issuer",
            "stock-max",
            "net-stock-max",
            "futures-plus-securities",
            "cash-floor",
            "pair-issue-share",
            "pair-float-open-end",
            "pair-float-all",
            "net-stock-min",
            "index-future-short");

    private static final int UNDECIDED = -1;
    private static final int BROKEN_COLUMN = 13;

    private final Book book;
    private final EPRuntime runtime;
    private final EventSender orders;
    private final EventSender cancels;
    private int broken;

    public EsperGate(Book book) {
        this.book = book;
        Configuration configuration = configuration();
        runtime = EPRuntimeProvider.getDefaultRuntime(configuration);
        try (InputStream in = requireNonNull(EsperGate.class.getResourceAsStream("/flexible-mixed.epl"))) {
            EPDeployment deployment = runtime.getDeploymentService()
                    .deploy(EPCompilerProvider.getCompiler()
                            .compile(new String(in.readAllBytes(), UTF_8), new CompilerArguments(configuration)));
            runtime.getDeploymentService()
                    .getStatement(deployment.getDeploymentId(), "decide")
                    .setSubscriber(this, "onDecision");
        } catch (IOException | EPCompileException | EPDeployException cause) {
            throw new IllegalStateException(cause);
        }
        orders = runtime.getEventService().getEventSender("NewOrder");
        cancels = runtime.getEventService().getEventSender("Cancel");
        sendSecurities();
        book.funds().forEach(this::sendFund);
    }

    private static Configuration configuration() {
        Configuration configuration = new Configuration();
        configuration.getCompiler().getByteCode().setAllowSubscriber(true);
        configuration.getCompiler().getExpression().setIntegerDivision(true);
        configuration.getRuntime().getExecution().setDisableLocking(true);
        configuration.getRuntime().getThreading().setInternalTimerEnabled(false);
        configuration.getRuntime().getThreading().setListenerDispatchPreserveOrder(false);
        configuration.getRuntime().getThreading().setInsertIntoDispatchPreserveOrder(false);
        configuration.getRuntime().getThreading().setNamedWindowConsumerDispatchPreserveOrder(false);
        return configuration;
    }

    private void send(String type, Object... event) {
        runtime.getEventService().sendEventObjectArray(event, type);
    }

    private static String issuer(Security security) {
        return security.cell("issuer").text().intern();
    }

    /** The shares of one issuer are one issue. */
    private static String issue(Security security) {
        return security.type().isShare() ? issuer(security) : code(security);
    }

    private static String code(Security security) {
        return security.code().toString().intern();
    }

    private static boolean isCompanys(Security security) {
        return security.type().isShare() || security.type() == SecurityType.CORPORATE_BOND;
    }

    private boolean isShortGovernment(Security security) {
        return security.type() == SecurityType.GOVERNMENT_BOND
                && security.cell("maturity").date()
                        <= Dates.plusMonths(book.day().date(), 12);
    }

    private Map<String, Long> sumByIssue(String column) {
        return book.securities().all().stream()
                .collect(Collectors.groupingBy(
                        EsperGate::issue,
                        Collectors.summingLong(
                                security -> Math.max(0, security.cell(column).scaled(2)))));
    }

    private void sendSecurities() {
        Map<String, Long> outstanding = sumByIssue("outstanding");
        Map<String, Long> floating = sumByIssue("float");
        for (Security security : book.securities().all()) {
            send(
                    "Security",
                    code(security),
                    issuer(security),
                    issue(security),
                    security.type().isShare(),
                    isCompanys(security),
                    isShortGovernment(security),
                    (isCompanys(security) || security.type() == SecurityType.GOVERNMENT_BOND)
                            && security.market().isMainland(),
                    security.price(),
                    security.accruedInterest(),
                    outstanding.getOrDefault(issue(security), 0L),
                    floating.getOrDefault(issue(security), 0L));
        }
    }

    /** The sample book has no liabilities, so total assets are NAV. */
    private void sendFund(Fund fund) {
        String code = fund.code().toString();
        String pair = Scope.PAIR.holderOf(fund).intern();
        long[] shares = {0};
        long[] shortGovernment = {0};
        book.portfolio(fund).forEachHolding((index, lot, quantity) -> {
            Security held = book.securities().get(index);
            long value = held.value(quantity, held.price());
            shares[0] += held.type().isShare() ? value : 0;
            shortGovernment[0] += isShortGovernment(held) ? value : 0;
            send("Holding", code, pair, code(held), issuer(held), issue(held), isCompanys(held), quantity, value);
        });
        long cash = book.portfolio(fund).balance(Account.CASH, 0);
        send(
                "Fund",
                code,
                pair,
                book.nav(fund),
                cash,
                shares[0],
                book.nav(fund) - cash - shortGovernment[0],
                shortGovernment[0]);
    }

    public static Object[] eventOf(OrderRequest order) {
        return new Object[] {
            order.id.toString(),
            order.fund.toString(),
            order.security.toString(),
            order.side == Side.BUY,
            order.quantity,
            order.price
        };
    }

    /** Records the order's id, reserves its room if it passes, and returns a bit for each rule that it breaks. */
    public int decide(Object[] order) {
        broken = UNDECIDED;
        orders.sendEvent(order);
        return broken;
    }

    /** Esper calls this. */
    public void onDecision(Object[] decision) {
        broken = (Integer) decision[BROKEN_COLUMN];
    }

    public void cancel(String id) {
        cancels.sendEvent(new Object[] {id});
    }

    public static Set<String> rulesOf(int bits) {
        return IntStream.range(0, RULES.size())
                .filter(bit -> (bits >> bit & 1) != 0)
                .mapToObj(RULES::get)
                .collect(Collectors.toSet());
    }
}
