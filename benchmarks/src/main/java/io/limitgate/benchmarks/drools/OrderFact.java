package io.limitgate.benchmarks.drools;

import io.limitgate.core.book.Side;
import io.limitgate.core.requests.OrderRequest;
import java.util.HashSet;
import java.util.Set;

/** An order, and the rules that it is found to break. */
public final class OrderFact {
    private final String id;
    private final Facts.FundFact fund;
    private final Facts.SecurityFact security;
    private final boolean buy;
    private final long quantity;
    private final long price;
    private final long value;
    private final Set<String> broken = new HashSet<>();

    OrderFact(OrderRequest order, Facts.FundFact fund, Facts.SecurityFact security, long value) {
        id = order.id.toString();
        buy = order.side == Side.BUY;
        quantity = order.quantity;
        price = order.price;
        this.fund = fund;
        this.security = security;
        this.value = value;
    }

    public String getId() {
        return id;
    }

    public Facts.FundFact getFund() {
        return fund;
    }

    public Facts.SecurityFact getSecurity() {
        return security;
    }

    public boolean isBuy() {
        return buy;
    }

    public long getQuantity() {
        return quantity;
    }

    public long getPrice() {
        return price;
    }

    public long getValue() {
        return value;
    }

    public Set<String> getBroken() {
        return broken;
    }
}
