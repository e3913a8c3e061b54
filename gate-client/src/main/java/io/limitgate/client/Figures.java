package io.limitgate.client;

import io.limitgate.wire.OrderEncoder;
import java.math.BigDecimal;
import java.time.LocalDate;

/** Converts to the scaled figures of the wire, exactly or not at all. */
public final class Figures {
    public static final long NONE = OrderEncoder.quantityNullValue();
    public static final int NO_DATE = OrderEncoder.lockedUntilNullValue();

    private Figures() {}

    public static long hundredths(BigDecimal figure) {
        return scaled(figure, 2);
    }

    public static long millionths(BigDecimal figure) {
        return scaled(figure, 6);
    }

    private static long scaled(BigDecimal figure, int decimals) {
        try {
            return figure.scaleByPowerOfTen(decimals).longValueExact();
        } catch (ArithmeticException inexact) {
            throw new IllegalArgumentException(
                    figure + " has more than " + decimals + " decimals, or is too large", inexact);
        }
    }

    static int days(LocalDate date) {
        return Math.toIntExact(date.toEpochDay());
    }
}
