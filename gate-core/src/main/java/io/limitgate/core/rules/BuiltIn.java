package io.limitgate.core.rules;

import io.limitgate.core.answers.Direction;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Unit;
import io.limitgate.core.answers.Words;
import io.limitgate.core.conditions.Condition;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Ratio;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The checks that bind every portfolio, with or without a pack. */
public final class BuiltIn {
    private static final Reason REFERENCE = Reason.of("reference", "", Words.of("Reference data", "基础数据"), Words.NONE);

    public static final Reason UNKNOWN_FUND = REFERENCE.saying(Words.of("the fund is not in the book", "账簿中没有该基金"));
    public static final Reason UNKNOWN_SECURITY =
            REFERENCE.saying(Words.of("the security is not in the book", "账簿中没有该证券"));
    public static final Reason AMBIGUOUS_SECURITY = REFERENCE.saying(
            Words.of("the code could be more than one security; give its exchange", "该代码对应多只证券，请注明交易市场"));
    public static final Reason NO_PRICE = REFERENCE.saying(Words.of("the security has no last price", "该证券没有最新价格"));
    public static final Reason MATURED = REFERENCE.saying(Words.of("the security has matured", "该证券已到期"));
    public static final Reason TOO_LARGE =
            REFERENCE.saying(Words.of("the order is too large to be valued exactly", "指令金额过大，无法精确估值"));

    public static final Reason ENOUGH_SECURITIES = Reason.of(
                    "enough-securities",
                    "",
                    Words.of("Enough securities", "可用证券余额"),
                    Words.of(
                            "what is left, less locked lots, working orders and purchases that have not settled",
                            "扣除锁定、在途卖出及当日买入后的剩余数量"))
            .limitedTo(Direction.MIN, "0", Unit.HUNDREDTHS, false);

    public static final LimitRule ENOUGH_CASH = new LimitRule(
            Reason.of("enough-cash", "", Words.of("Enough cash", "可用资金余额"), Words.NONE),
            new Measure(
                    Scope.FUND,
                    Condition.ALWAYS,
                    Amount.FREE_CASH,
                    Grouping.BY_SETTLEMENT_CURRENCY,
                    new Base.Absolute(),
                    Unit.HUNDREDTHS,
                    null),
            Direction.MIN,
            List.of(new Level("", Condition.ALWAYS, Ratio.ZERO, "0", null, "")),
            new Enforcement(Enforcement.Form.RATIO, Action.REJECT, Cure.NOW, null, Enforcement.AtClose.BREACH, null));

    public static final Reason PRICE_BAND =
            Reason.of("price-band", "", Words.of("Distance from the last price", "委托价格偏离最新价"), Words.NONE);

    public static final Reason KILL_SWITCH = Reason.of("kill-switch", "", Words.of("Kill switch", "紧急停止"), Words.NONE);

    /** This and the next two are not among {@link #IDS}, as a pack that had such an id first must still load. */
    public static final Reason SUSPECT_PRICE =
            Reason.of("suspect-price", "", Words.of("Suspect price", "可疑价格"), Words.NONE);

    public static final Reason CASH_ON_THE_DAY = Reason.of(
                    "cash-on-the-day",
                    "",
                    Words.of("Cash on the day of settlement", "交收日头寸"),
                    Words.of(
                            "the lowest balance of the ladder up to T+3, with the working buys",
                            "计入在途买入后，T+3 日内现金流预测的最低余额"))
            .limitedTo(Direction.MIN, "0", Unit.HUNDREDTHS, false);

    public static final Reason OVERDUE = Reason.of(
            "overdue",
            "",
            Words.of("Overdue holding", "到期未了结"),
            Words.of("it is still held after its maturity; end it with a fill or a book", "已过到期日仍在持仓中，请以成交回报或账簿了结"));

    /** What is doubtful about an event that was taken all the same. */
    public static final Reason ALERT = Reason.of("alert", "", Words.of("Unusual report", "异常回报"), Words.NONE);

    /** Ids that no pack may use. */
    public static final Set<String> IDS = Stream.of(
                    REFERENCE, ENOUGH_SECURITIES, ENOUGH_CASH.reason(), PRICE_BAND, KILL_SWITCH, ALERT)
            .map(reason -> reason.rule().toString())
            .collect(Collectors.toUnmodifiableSet());

    private BuiltIn() {}

    public static Reason alert(String en, String zh) {
        return ALERT.saying(Words.of(en, zh));
    }

    /** A rule cannot be checked, as the security in the finding's group lacks a column. */
    public static Reason lacking(Rule rule, String column, boolean acrossFunds) {
        Words detail = Words.of(
                rule.id() + " needs " + column + ", which the book lacks", rule.id() + " 所需的 " + column + " 缺失");
        return new Reason(
                REFERENCE.rule(),
                rule.reason().clause(),
                REFERENCE.title(),
                detail,
                Text.EMPTY,
                Direction.MAX,
                Unit.NONE,
                acrossFunds);
    }

    /** Returns the rule that stops all orders under a stored pack which this release cannot compile whole. */
    public static Rule unreadablePack(String pack, String cause) {
        Words detail = Words.of(
                "the pack " + pack + " must be mended and loaded again: " + cause,
                "规则包 " + pack + " 须修正后重新加载：" + cause);
        return new OrderRule(
                REFERENCE.saying(detail),
                Condition.ALWAYS,
                Condition.NEVER,
                Action.REJECT,
                Condition.NEVER,
                OrderRule.WithoutList.ENFORCE);
    }

    /** Whether it is one that {@link #lacking} made. */
    public static boolean isLacking(Reason reason) {
        return reason.rule().equals(REFERENCE.rule())
                && !List.of(UNKNOWN_FUND, UNKNOWN_SECURITY, AMBIGUOUS_SECURITY, NO_PRICE, MATURED, TOO_LARGE)
                        .contains(reason);
    }
}
