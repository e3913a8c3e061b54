package io.limitgate.core.review;

import io.limitgate.core.conditions.CellTest;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.FundTests;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.conditions.OrderTests;
import io.limitgate.core.input.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A test on a column, whichever table that is in.
 *
 * @param owner whose column it is: the security's, the fund's, or that of the issuer, originator or counterparty
 */
record ColumnTest(String owner, String column, CellTest test) {
    /** Returns null for a test on anything else. */
    static @Nullable ColumnTest of(Condition.Leaf leaf) {
        if (leaf instanceof HoldingTests.Column own) {
            return List.of("issuer_rating", "issuer_tags").contains(own.column())
                    ? new ColumnTest("issuer", own.column().substring("issuer_".length()), own.test())
                    : new ColumnTest("security", own.column(), own.test());
        } else if (leaf instanceof HoldingTests.Maturity maturity) {
            return new ColumnTest("security", "maturity", maturity.test());
        } else if (leaf instanceof HoldingTests.OfCompany company) {
            return new ColumnTest(company.role(), company.column(), company.test());
        } else if (leaf instanceof FundTests.Column fund) {
            return new ColumnTest("fund", fund.column(), fund.test());
        } else if (leaf instanceof FundTests.OwnColumn fund) {
            return new ColumnTest("fund", fund.column(), fund.test());
        } else if (leaf instanceof OrderTests.CounterpartyColumn party) {
            return new ColumnTest("counterparty", party.rating() ? "rating" : "tags", party.test());
        } else if (leaf instanceof OrderTests.DateIs date) {
            return new ColumnTest("order", Names.of(date.field()), date.test());
        }
        return leaf instanceof FundTests.Today today ? new ColumnTest("day", "today", today.test()) : null;
    }

    boolean isOfSecurities() {
        return owner.equals("security");
    }

    String table() {
        return isOfSecurities() ? "securities" : owner.equals("fund") ? "funds" : "issuers";
    }
}
