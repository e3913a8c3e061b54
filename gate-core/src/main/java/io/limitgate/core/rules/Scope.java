package io.limitgate.core.rules;

import io.limitgate.core.book.Fund;
import java.util.List;

/** Whose holdings a limit adds up. */
public enum Scope {
    FUND,
    /** The portfolios of one manager at one custodian. */
    PAIR,
    /** The portfolios of one manager anywhere. */
    MANAGER;

    public static final List<Scope> ALL = List.of(values());

    public String holderOf(Fund fund) {
        return switch (this) {
            case FUND -> fund.code().toString();
            case PAIR -> fund.manager() + "/" + fund.custodian();
            case MANAGER -> fund.manager();
        };
    }
}
