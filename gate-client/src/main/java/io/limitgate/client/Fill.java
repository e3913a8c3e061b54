package io.limitgate.client;

import io.limitgate.wire.Side;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A trade to report. Like an {@link Order}, it can be changed and sent again. */
public final class Fill {
    CharSequence id = "";
    CharSequence order = "";
    CharSequence owner = "";
    long quantity = Figures.NONE;
    long price = Figures.NONE;
    CharSequence fund = "";
    CharSequence security = "";
    Side side = Side.NULL_VAL;
    boolean financed;
    int lockedUntil = Figures.NO_DATE;
    long fee = Figures.NONE;
    int date = Figures.NO_DATE;
    CharSequence counterparty = "";

    /** Unique among the fills of the order's owner for the trading day. */
    public Fill id(CharSequence value) {
        id = value;
        return this;
    }

    public Fill order(CharSequence orderId) {
        order = orderId;
        return this;
    }

    /** The client that sent the order, if it was another. */
    public Fill owner(CharSequence client) {
        owner = client;
        return this;
    }

    /** In whole units. */
    public Fill quantity(long units) {
        return quantityHundredths(Math.multiplyExact(units, 100));
    }

    public Fill quantityHundredths(long hundredths) {
        quantity = hundredths;
        return this;
    }

    public Fill price(BigDecimal value) {
        return priceMillionths(Figures.millionths(value));
    }

    public Fill priceMillionths(long millionths) {
        price = millionths;
        return this;
    }

    /** Describes a trade whose order the gate never saw. */
    public Fill trade(CharSequence itsFund, CharSequence itsSecurity, Side itsSide) {
        fund = itsFund;
        security = itsSecurity;
        side = itsSide;
        return this;
    }

    public Fill financed(boolean value) {
        financed = value;
        return this;
    }

    public Fill lockedUntil(@Nullable LocalDate date) {
        lockedUntil = date == null ? Figures.NO_DATE : Figures.days(date);
        return this;
    }

    /** Takes it in the currency that is paid. */
    public Fill fee(BigDecimal amount) {
        return feeHundredths(Figures.hundredths(amount));
    }

    public Fill feeHundredths(long hundredths) {
        fee = hundredths;
        return this;
    }

    /** Gives the day of the trade, so that the gate can refuse one of an earlier day. */
    public Fill date(@Nullable LocalDate day) {
        date = day == null ? Figures.NO_DATE : Figures.days(day);
        return this;
    }

    public Fill counterparty(CharSequence value) {
        counterparty = value;
        return this;
    }
}
