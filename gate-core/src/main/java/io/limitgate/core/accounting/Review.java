package io.limitgate.core.accounting;

import io.limitgate.core.answers.Report;
import io.limitgate.core.input.Stored;
import io.limitgate.core.terms.NavTerms;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;

/** The gate's unit NAV beside the manager's. */
record Review(String date, BigDecimal own, BigDecimal managers) {
    private static final int DEVIATION_DECIMALS = 4;

    /** What a difference calls for. */
    enum Level {
        AGREES,
        ERROR,
        REPORT,
        ANNOUNCE
    }

    private BigDecimal difference() {
        return managers.subtract(own).abs();
    }

    private boolean reaches(Optional<BigDecimal> share) {
        return share.isPresent() && difference().compareTo(own.multiply(share.get())) >= 0;
    }

    Level level(NavTerms terms) {
        if (difference().signum() == 0) {
            return Level.AGREES;
        }
        return reaches(terms.announceFrom())
                ? Level.ANNOUNCE
                : reaches(terms.reportFrom()) ? Level.REPORT : Level.ERROR;
    }

    Report report(FundView fund, String shareClass) {
        // Rounded down, so that it never shows a step that it has not reached.
        String deviation = own.signum() == 0
                ? null
                : difference()
                                .movePointRight(2)
                                .divide(own.abs(), DEVIATION_DECIMALS, RoundingMode.DOWN)
                                .toPlainString()
                        + "%";
        return new Report()
                .with("fund", fund.code())
                .with("class", shareClass)
                .with("date", date)
                .with("unit_nav", own.toPlainString())
                .with("manager_unit_nav", managers.toPlainString())
                .with("deviation", deviation)
                .with("level", level(fund.terms().unitNav()))
                .with("clause", fund.terms().unitNav().clause());
    }

    void write(DataOutput out) throws IOException {
        out.writeUTF(date);
        Stored.writeDecimal(own, out);
        Stored.writeDecimal(managers, out);
    }

    static Review read(DataInput in) throws IOException {
        return new Review(in.readUTF(), Stored.readDecimal(in), Stored.readDecimal(in));
    }
}
