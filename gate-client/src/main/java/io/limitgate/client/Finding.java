package io.limitgate.client;

import io.limitgate.wire.Direction;
import io.limitgate.wire.Severity;
import io.limitgate.wire.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A rule that an order breaks, or is warned of.
 *
 * @param leg a basket's leg, counted from 1; otherwise 0
 * @param top what the limit measures, with working orders and this one, in hundredths; {@link Figures#NONE} if there
 *     is no figure, or the client may not see it
 * @param bottom what it is set against
 */
public record Finding(
        Severity severity,
        Unit unit,
        Direction direction,
        int leg,
        long top,
        long bottom,
        String rule,
        String clause,
        String group,
        String limit,
        String title,
        String titleZh,
        String detail,
        String detailZh) {

    private static final int MOST_DECIMALS = 12;

    /** Whether it rejects or holds the order, rather than warns. */
    public boolean blocks() {
        return severity == Severity.REJECT || severity == Severity.HOLD;
    }

    /** The figure that the order would reach, with enough decimals to tell it from the limit; or null. */
    public @Nullable String reaches() {
        if (top == Figures.NONE || unit == Unit.NONE) {
            return null;
        }
        if (unit == Unit.HUNDREDTHS) {
            return BigDecimal.valueOf(top, 2).stripTrailingZeros().toPlainString();
        }
        if (bottom <= 0) {
            return null;
        }
        BigDecimal figure = BigDecimal.valueOf(top)
                .movePointRight(unit == Unit.PERCENT ? 2 : 0)
                .divide(BigDecimal.valueOf(bottom), MOST_DECIMALS + 8, RoundingMode.HALF_UP);
        BigDecimal bound = new BigDecimal(limit.replace("%", "").strip());
        int decimals = 2;
        while (decimals < MOST_DECIMALS
                && figure.compareTo(bound) != 0
                && figure.setScale(decimals, RoundingMode.HALF_UP).compareTo(bound) == 0) {
            decimals++;
        }
        return figure.setScale(decimals, RoundingMode.HALF_UP).toPlainString() + (unit == Unit.PERCENT ? "%" : "");
    }

    /** One sentence for a trader. */
    public String explain() {
        String bound = switch (direction) {
            case BELOW -> "must stay below ";
            case MIN -> "the floor is ";
            case ABOVE -> "must stay above ";
            default -> "the limit is ";
        };
        String reaches = reaches();
        return sentence(
                title,
                ": ",
                "; ",
                reaches == null ? "" : "would reach " + reaches,
                limit.isEmpty() ? "" : bound + limit,
                detail);
    }

    /** The same in Chinese. */
    public String explainZh() {
        String bound = switch (direction) {
            case BELOW -> "须低于 ";
            case MIN -> "下限 ";
            case ABOVE -> "须高于 ";
            default -> "上限 ";
        };
        String reaches = reaches();
        return sentence(
                titleZh,
                "：",
                "；",
                reaches == null ? "" : "将达到 " + reaches,
                limit.isEmpty() ? "" : bound + limit,
                detailZh);
    }

    private String sentence(String name, String colon, String semicolon, String... parts) {
        String said = Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(semicolon));
        return name + (group.isEmpty() ? "" : ", " + group) + " [" + rule + (clause.isEmpty() ? "" : " " + clause) + "]"
                + (said.isEmpty() ? "" : colon + said);
    }
}
