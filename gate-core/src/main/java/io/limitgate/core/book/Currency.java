package io.limitgate.core.book;

import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Wide;

/**
 * A currency of the book.
 *
 * @param rate CNY for one unit, in millionths
 */
public record Currency(int index, String code, long rate) {
    public static final Currency CNY = new Currency(0, "CNY", Fixed.ONE_PRICE);

    public long inYuan(long amount) {
        return index == 0 ? amount : Wide.scale(amount, rate, 1, Fixed.ONE_PRICE);
    }

    public long fromYuan(long yuan) {
        return index == 0 ? yuan : Wide.scale(yuan, Fixed.ONE_PRICE, 1, rate);
    }
}
