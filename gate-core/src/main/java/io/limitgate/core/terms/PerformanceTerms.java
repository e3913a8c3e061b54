package io.limitgate.core.terms;

import io.limitgate.core.input.Node;
import io.limitgate.core.money.Shares;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * A fee on a closed period's return.
 *
 * @param share of the annual return above the higher of the hurdle and the benchmark
 * @param cap the most for a year, as a share of the starting NAV
 */
public record PerformanceTerms(String clause, BigDecimal share, BigDecimal hurdle, BigDecimal cap) {
    /** Its name among the fees. */
    public static final String FEE = "performance";

    private static final int DAYS_A_YEAR = 365;
    private static final int RETURN_DECIMALS = 8;

    static PerformanceTerms read(Node node) {
        Node.Mapping terms = Values.keys(node, "share", "hurdle", "cap");
        return new PerformanceTerms(
                Values.clause(terms),
                FeeTerms.part(terms.get("share")),
                Values.percent(terms.get("hurdle")),
                FeeTerms.part(terms.get("cap")));
    }

    public static BigDecimal annualReturn(BigDecimal gainPerUnit, BigDecimal startingUnitNav, int days) {
        return gainPerUnit
                .multiply(BigDecimal.valueOf(DAYS_A_YEAR))
                .divide(startingUnitNav.multiply(BigDecimal.valueOf(days)), RETURN_DECIMALS, RoundingMode.HALF_UP);
    }

    public long fee(long startingNav, BigDecimal annualReturn, BigDecimal benchmark, int days) {
        BigDecimal rate = annualReturn
                .subtract(hurdle.max(benchmark))
                .multiply(share)
                .min(cap)
                .max(BigDecimal.ZERO);
        return Shares.of(startingNav, rate.multiply(BigDecimal.valueOf(days)), DAYS_A_YEAR);
    }
}
