package io.limitgate.client;

import io.limitgate.wire.Side;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An order to send. It can be changed and sent again; with {@link #quantity(long)}, {@link #priceMillionths} and a
 * reused {@link StringBuilder} for the id, that allocates nothing.
 */
public final class Order {
    CharSequence id = "";
    CharSequence fund = "";
    CharSequence security = "";
    Side side = Side.NULL_VAL;
    long quantity = Figures.NONE;
    long price = Figures.NONE;
    boolean rollover;
    boolean financed;
    int lockedUntil = Figures.NO_DATE;
    int noticeDate = Figures.NO_DATE;
    int returnDate = Figures.NO_DATE;
    long collateralValue = Figures.NONE;
    CharSequence counterparty = "";
    CharSequence settlement = "";
    CharSequence purpose = "";
    CharSequence collateral = "";
    CharSequence collateralCurrency = "";
    int goodUntil = Figures.NO_DATE;
    boolean priceNotAvailable;

    /** Unique among this client's orders for the trading day. */
    public Order id(CharSequence value) {
        id = value;
        return this;
    }

    public Order fund(CharSequence value) {
        fund = value;
        return this;
    }

    public Order security(CharSequence value) {
        security = value;
        return this;
    }

    public Order side(Side value) {
        side = value;
        return this;
    }

    /** In whole units. */
    public Order quantity(long units) {
        return quantityHundredths(Math.multiplyExact(units, 100));
    }

    public Order quantity(BigDecimal units) {
        return quantityHundredths(Figures.hundredths(units));
    }

    public Order quantityHundredths(long hundredths) {
        quantity = hundredths;
        return this;
    }

    /** The limit price. An order with none is a market order. */
    public Order price(BigDecimal limit) {
        return priceMillionths(Figures.millionths(limit));
    }

    /** {@link Figures#NONE} makes it a market order. */
    public Order priceMillionths(long millionths) {
        price = millionths;
        priceNotAvailable = false;
        return this;
    }

    /** Makes it a market order for want of a price, of which the answer warns. */
    public Order priceNotAvailable() {
        price = Figures.NONE;
        priceNotAvailable = true;
        return this;
    }

    /** Gives the last day on which it works. With null it ends at the close. */
    public Order goodUntil(@Nullable LocalDate date) {
        goodUntil = date == null ? Figures.NO_DATE : Figures.days(date);
        return this;
    }

    public Order rollover(boolean value) {
        rollover = value;
        return this;
    }

    /** A purchase with a margin loan, or the sale that repays one. */
    public Order financed(boolean value) {
        financed = value;
        return this;
    }

    public Order lockedUntil(@Nullable LocalDate date) {
        lockedUntil = date == null ? Figures.NO_DATE : Figures.days(date);
        return this;
    }

    /** When the custodian was told of a locked purchase. */
    public Order noticeDate(@Nullable LocalDate date) {
        noticeDate = date == null ? Figures.NO_DATE : Figures.days(date);
        return this;
    }

    /** When lent securities come back. */
    public Order returnDate(@Nullable LocalDate date) {
        returnDate = date == null ? Figures.NO_DATE : Figures.days(date);
        return this;
    }

    public Order counterparty(CharSequence value) {
        counterparty = value;
        return this;
    }

    public Order settlement(CharSequence value) {
        settlement = value;
        return this;
    }

    public Order purpose(CharSequence value) {
        purpose = value;
        return this;
    }

    /** Security codes, separated by semicolons. */
    public Order collateral(CharSequence codes) {
        collateral = codes;
        return this;
    }

    /** With none, the value of the collateral is in CNY. */
    public Order collateralCurrency(CharSequence code) {
        collateralCurrency = code;
        return this;
    }

    /** In hundredths of the collateral's currency, or {@link Figures#NONE}. */
    public Order collateralValueHundredths(long hundredths) {
        collateralValue = hundredths;
        return this;
    }
}
