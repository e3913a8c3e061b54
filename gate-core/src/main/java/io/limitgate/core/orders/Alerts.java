package io.limitgate.core.orders;

import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Accounting;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Security;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.requests.OrderTerms;
import io.limitgate.core.rules.BuiltIn;

/** The warnings about orders and the venue's reports that are doubtful, and are taken all the same. */
final class Alerts {
    static final Reason PRICE_NOT_AVAILABLE =
            BuiltIn.alert("its price is N/A, so it counts as a market order", "价格为 N/A，按市价指令处理");
    static final Reason AMENDED_PRICE_NOT_AVAILABLE =
            BuiltIn.alert("its price is N/A, so the order keeps the one it had", "价格为 N/A，沿用原指令价格");
    static final Reason COLLATERAL_IN_YUAN = BuiltIn.alert(
            "collateral_value is read as CNY, which is not the order's currency; give collateral_currency",
            "collateral_value 按人民币处理，与指令币种不同，请填写 collateral_currency");
    static final Reason REPO_PAST_MATURITY =
            BuiltIn.alert("the repo's maturity is past; give it a term", "该回购的到期日已过，请填写期限 term");
    static final Reason CONFIRMED_UNACCEPTED = BuiltIn.alert(
            "the gate holds no room for this amendment, as it was not accepted or was refused", "该改单未获通过或已被拒绝，未为其预留额度");

    static final Reason UNSEEN = BuiltIn.alert("the gate never saw this trade's order", "该成交没有对应的指令");
    static final Reason NOT_PASSED = BuiltIn.alert("a fill of an order that the gate did not accept", "未获通过的指令发生成交");
    static final Reason AFTER_CANCEL = BuiltIn.alert("a fill after the order was cancelled", "撤单后发生成交");
    static final Reason OVERFILL = BuiltIn.alert("more has filled than the order's quantity", "成交数量超过指令数量");
    static final Reason OVERSOLD = BuiltIn.alert("more was sold or closed than was held", "卖出数量超过持仓");
    static final Reason WORSE_THAN_LIMIT = BuiltIn.alert("a fill at a worse price than the order's limit", "成交价劣于指令限价");
    static final Reason OUTSIDE_BAND = BuiltIn.alert("a fill at a price outside the price band", "成交价偏离最新价过多");
    static final Reason OTHER_COUNTERPARTY =
            BuiltIn.alert("a fill with another counterparty than the order's", "成交对手方与指令不符");
    static final Reason LARGE_FEE = BuiltIn.alert("the fee is more than the trade is worth", "费用超过成交金额");
    static final Reason UNRESERVED_CORRECTION =
            BuiltIn.alert("the correction adds more than an accepted order still had room for", "更正增加的数量超过已通过指令的剩余数量");
    static final Reason FEWER_AT_VENUE =
            BuiltIn.alert("the gate has booked more fills than the venue's total", "已入账的成交多于交易场所的累计成交");
    static final Reason NOT_RESERVED = BuiltIn.alert(
            "the order had ended under an earlier release, so nothing is reserved for fills that are still to come",
            "该指令在旧版本中已结束，未为尚未回报的成交预留额度");

    private Alerts() {}

    /** Adds what is doubtful in an order's own fields. */
    static void addForOrder(Ticket ticket, Answer answer) {
        OrderTerms terms = ticket.terms();
        if (terms.priceNotAvailable && ticket.limitPrice == Fixed.ABSENT) {
            add(PRICE_NOT_AVAILABLE, ticket.security(), answer);
        }
        if (terms.collateralValue != Fixed.ABSENT
                && terms.collateralCurrency.isEmpty()
                && ticket.security().currency().index() != 0) {
            add(COLLATERAL_IN_YUAN, ticket.security(), answer);
        }
        if (ticket.opensMatured()) {
            add(REPO_PAST_MATURITY, ticket.security(), answer);
        }
    }

    /** Adds what is doubtful in the price of a fill. Its order's limit is {@link Fixed#ABSENT} if there is none. */
    static void addForFill(PriceBand band, Security security, Move move, long price, long limit, Answer answer) {
        if (limit != Fixed.ABSENT
                && !security.type().isPrincipal()
                && move.direction() * Long.signum(price - limit) > 0) {
            add(WORSE_THAN_LIMIT, security, answer);
        }
        if (security.hasPrice() && !band.allows(security.type(), price, security.price())) {
            add(OUTSIDE_BAND, security, answer);
        }
    }

    /** A contract can be worth next to nothing, and so less than its fee. */
    static void addForFee(Security security, long cash, long fee, Answer answer) {
        if (fee > Math.abs(cash) && security.accounting() != Accounting.CONTRACT) {
            add(LARGE_FEE, security, answer);
        }
    }

    static void add(Reason alert, Security security, Answer answer) {
        answer.add(alert, Severity.WARN, security.code());
    }
}
