package io.limitgate.core.book;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One column of a security, fund or issuer, read once in every way that a rule may want it. */
public record Cell(
        String text, List<String> parts, @Nullable BigDecimal number, int date, int rating) {
    public static final Cell EMPTY = new Cell("", List.of(), null, Dates.NONE, Ratings.UNRATED);

    public static final long WHOLE_SHARE = 100_000_000;

    public static Cell of(String text) {
        if (text.isEmpty()) {
            return EMPTY;
        }
        boolean word = Character.isLetter(text.charAt(0));
        return new Cell(
                text,
                Names.split(text),
                word ? null : Fixed.number(text),
                word ? Dates.NONE : Dates.parse(text),
                word && text.length() <= 6 ? Ratings.rank(text) : Ratings.UNRATED);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** Reads {@code 20%} or {@code 0.2}. A bare figure above one could be a percentage without its sign, so it gives null. */
    public @Nullable BigDecimal share() {
        BigDecimal share = number != null ? number : Shares.parse(text);
        return share == null || share.signum() < 0 || share.compareTo(BigDecimal.ONE) > 0 ? null : share;
    }

    /** Returns that share in parts of {@link #WHOLE_SHARE}, rounded down; or zero if it is none. */
    public long scaledShare() {
        BigDecimal share = share();
        return share == null
                ? 0
                : share.multiply(BigDecimal.valueOf(WHOLE_SHARE)).longValue();
    }

    /** The number rounded to so many decimals, or {@link Fixed#ABSENT} if there is none that fits. */
    public long scaled(int decimals) {
        if (number == null) {
            return Fixed.ABSENT;
        }
        BigDecimal scaled = number.movePointRight(decimals).setScale(0, RoundingMode.HALF_UP);
        return scaled.abs().compareTo(BigDecimal.valueOf(Fixed.CEILING)) < 0 ? scaled.longValue() : Fixed.ABSENT;
    }
}
