package io.limitgate.core.exposure;

import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Cell;
import io.limitgate.core.book.Lot;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.conditions.HoldingTests;
import io.limitgate.core.money.Ratio;
import io.limitgate.core.money.Wide;
import io.limitgate.core.rules.Amount;
import io.limitgate.core.rules.Base;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.rules.Enforcement;
import io.limitgate.core.rules.Grouping;
import io.limitgate.core.rules.LimitRule;
import io.limitgate.core.rules.Measure;
import io.limitgate.core.rules.Scope;
import io.limitgate.core.totals.Figure;
import io.limitgate.core.totals.Total;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A rule in force, tied to the columns of a layout. All the holders of that layout share it. */
public final class Limit {
    static final int NO_COLUMN = -1;

    private final InForce inForce;
    final int scope;
    final Total top;
    final @Nullable Total bottom;
    final @Nullable Figure figure;
    final @Nullable Total shortfall;
    final @Nullable Total gate;
    final @Nullable Figure allowances;

    /** A column that the fund lacks, without which its figure is not known. */
    final @Nullable String missing;

    /** Columns beside the top's, for what working orders would add. */
    final int reservedTop;

    final int reservedBottom;
    final int reservedShortfall;
    final int reservedGate;

    /** Where each group is set against one bottom: what working orders would do to that for every group. */
    final int reservedSpread;

    /** Where a row notes that a fill pushed this limit today. */
    final int pushedColumn;

    final long pushedBit;

    /** These follow from the rule, and are kept because every plan asks for them. */
    final boolean perOrder;

    final boolean standsAtClose;
    final boolean onLockedLots;

    private final long numerator;
    private final long denominator;
    private final int orientation;
    private final int threshold;
    final @Nullable Ratio warnAt;
    private final Map<String, Reason> lacking = new HashMap<>();

    Limit(InForce inForce, LayoutBuilder layout) {
        this.inForce = inForce;
        LimitRule rule = inForce.rule();
        Measure measure = rule.measure();
        scope = measure.scope().ordinal();
        perOrder = measure.perOrder();
        standsAtClose = measure.standsAtClose();
        onLockedLots = rule.enforcement().form() == Enforcement.Form.RATIO
                && !perOrder
                && measure.top()
                        .sets()
                        .flatMap(Condition::leaves)
                        .anyMatch(leaf -> leaf instanceof HoldingTests.Held held
                                && held.lots().contains(Lot.LOCKED)
                                && !held.lots().contains(Lot.FREE));
        top = layout.total(measure.top().terms(), measure.per(), measure.counts());
        Base.Sum sum = measure.base() instanceof Base.Sum each ? each : null;
        bottom = sum == null
                ? null
                : layout.total(sum.amount().terms(), sum.perGroup() ? measure.per() : Grouping.NONE, measure.counts());
        figure = layout.figure(measure.base(), measure.per());
        allowances = layout.allowances(rule.allowance(), measure.per());
        missing = inForce.level().missing();
        shortfall = measure.top().lessUncoveredMargin()
                ? layout.total(Amount.MARGIN_SHORTFALL, measure.per(), measure.counts())
                : null;
        Amount whileHolding = measure.whileHolding();
        gate = whileHolding == null ? null : layout.total(whileHolding.terms(), measure.per(), measure.counts());
        reservedTop = layout.column(top.table());
        boolean bottomMoves = sum != null && !sum.amount().isUnmovedByOrders();
        reservedBottom = bottomMoves ? layout.column(top.table()) : NO_COLUMN;
        reservedShortfall = shortfall == null ? NO_COLUMN : layout.column(top.table());
        reservedGate = gate == null ? NO_COLUMN : layout.column(top.table());
        reservedSpread = bottomMoves && sharesBottom() ? layout.column(Total.WHOLE) : NO_COLUMN;
        int flag = layout.flag(top.table());
        pushedColumn = flag / Long.SIZE;
        pushedBit = 1L << flag;
        numerator = inForce.level().ratio().numerator();
        denominator = inForce.level().ratio().denominator();
        orientation = rule.direction().isFloor() ? -1 : 1;
        threshold = rule.direction().isStrict() ? 0 : 1;
        warnAt =
                inForce.standing() == InForce.Standing.BINDING ? inForce.level().warnAt() : null;
    }

    public InForce inForce() {
        return inForce;
    }

    public LimitRule rule() {
        return inForce.rule();
    }

    public boolean isGrouped() {
        return top.table() != Total.WHOLE;
    }

    /** Whether each of its groups is set against one and the same total. */
    boolean sharesBottom() {
        return bottom != null && bottom.table() != top.table();
    }

    /** What an order that breaks it gets. */
    public Severity severity() {
        return inForce.standing() == InForce.Standing.BINDING
                ? rule().enforcement().action().severity()
                : Severity.WARN;
    }

    /** Whether a change of top and bottom adds to the excess. */
    boolean pushedBy(long topChange, long bottomChange) {
        return bottomChange == 0 ? topChange * orientation > 0 : excessSign(topChange, bottomChange) > 0;
    }

    boolean exceededBy(long topFigure, long bottomFigure) {
        return excessSign(topFigure, bottomFigure) >= threshold;
    }

    /** Does the same for a cap that is higher by so many parts of {@link Cell#WHOLE_SHARE}. */
    boolean exceededBy(long topFigure, long bottomFigure, long allowance) {
        return Wide.compareProducts(
                        topFigure,
                        denominator * Cell.WHOLE_SHARE,
                        bottomFigure,
                        numerator * Cell.WHOLE_SHARE + allowance * denominator)
                >= threshold;
    }

    boolean nearedBy(long topFigure, long bottomFigure) {
        return warnAt != null && warnAt.excessSign(topFigure, bottomFigure) * orientation >= 0;
    }

    private int excessSign(long topFigure, long bottomFigure) {
        return Wide.compareProducts(topFigure, denominator, bottomFigure, numerator) * orientation;
    }

    /** For first guesses and for sorting; no decision rests on it. */
    double roughExcess(long topFigure, long bottomFigure) {
        return orientation * ((double) topFigure - (double) bottomFigure * (double) numerator / (double) denominator);
    }

    /** The reason, in the words of one of the packs that state this limit. */
    public Reason reason(LimitRule statedBy) {
        Reason reason = withFigure(statedBy, inForce.level().text());
        return switch (inForce.standing()) {
            case BINDING ->
                statedBy.allowance() == null
                        ? reason
                        : reason.saying(Words.of("with the group's allowance on top", "另加该分组的允许比例"));
            case RAMP_UP -> reason.saying(Words.of("only a warning while the fund builds its portfolio", "建仓期内仅作提示"));
            case UPCOMING ->
                reason.saying(Words.of(
                        "this limit applies from " + Dates.format(inForce.from()),
                        "该限制自 " + Dates.format(inForce.from()) + " 起生效"));
        };
    }

    public Reason earlyWarning(LimitRule statedBy) {
        String level = inForce.level().warnAtText();
        return withFigure(statedBy, inForce.level().text())
                .saying(Words.of("at or past the early warning level, " + level, "已达预警线 " + level));
    }

    private Reason withFigure(LimitRule statedBy, String text) {
        Measure measure = rule().measure();
        return statedBy.reason().limitedTo(rule().direction(), text, measure.unit(), measure.scope() != Scope.FUND);
    }

    /** Allocates only the first time that a column is found missing. */
    public Reason lacking(String column) {
        Reason reason = lacking.get(column);
        if (reason == null) {
            reason = BuiltIn.lacking(rule(), column, rule().measure().scope() != Scope.FUND);
            lacking.put(column, reason);
        }
        return reason;
    }
}
