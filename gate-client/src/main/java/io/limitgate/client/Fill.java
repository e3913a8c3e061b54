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

    /** Unique among this client's fills for the trading day. */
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
}
