package io.limitgate.server.valuation;

import io.limitgate.core.input.Refusal;
import java.math.BigDecimal;
import java.util.List;

/** Checks stated total assets. Custodians net the 3xxx rows by contract, by kind or whole, so several totals can be right. */
final class Netting {
    /** With more rows, nearly every total between the least and the most is the sum of some of them. */
    private static final int MOST_ROWS_TO_COMBINE = 32;

    private Netting() {}

    static void check(ValuationSheet sheet) {
        BigDecimal stated = sheet.totalAssets();
        if (stated == null) {
            return;
        }
        BigDecimal assets =
                Line.sum(sheet.linesAndRests().filter(line -> line.code().startsWith("1")));
        List<Line> common = sheet.linesAndRests()
                .filter(line -> line.isCommon() && line.value().signum() != 0)
                .toList();
        BigDecimal least = assets.add(Line.sum(common.stream()).max(BigDecimal.ZERO));
        BigDecimal most =
                assets.add(Line.sum(common.stream().filter(line -> line.value().signum() > 0)));
        BigDecimal nearest = stated.max(least).min(most);
        if (nearest.compareTo(stated) != 0) {
            throw new Refusal(sheet.source() + ": its accounts come to total assets of " + nearest + ", but it states "
                    + stated + ": a gap of " + nearest.subtract(stated));
        }
        long[] amounts = common.stream()
                .mapToLong(line -> SubsetSums.inFen(line.value()))
                .toArray();
        if (amounts.length <= MOST_ROWS_TO_COMBINE
                && sheet.unexplained().stream().noneMatch(Line::isCommon)
                && SubsetSums.smallest(amounts, SubsetSums.inFen(stated.subtract(assets))) < 0) {
            throw new Refusal(sheet.source() + ": no netting of its 3xxx rows gives the total assets of " + stated
                    + " that it states; netted whole they give " + least + ": a gap of " + least.subtract(stated));
        }
    }
}
