package io.limitgate.server.valuation;

import io.limitgate.server.files.Vocabulary;
import java.util.List;
import java.util.regex.Pattern;

/** Says how much of the money that a fund keeps at brokers is cash. The agreements leave margin out of the cash floor. */
public enum BrokerMoney {
    CASH,
    NOT_CASH,
    /** It is cash only if it is in account 1031, and is named as a broker's account and not just by the firm. */
    BY_NAME;

    private static final Pattern NO_FIRM = Pattern.compile("(上海|深圳|北京|中国)证券(交易所|登记)|(交所|[沪深]市|场[内外]|普通|信用|存出|应收)证券");
    private static final Pattern FIRM = Pattern.compile("\\p{IsHan}{2}证券");

    static boolean isAtABroker(Line line) {
        return List.of("1021", "1031").contains(line.account())
                && !line.mentions("期货", "互换", "期权", "利息")
                && (line.mentions(Vocabulary.words("brokers").toArray(String[]::new))
                        || line.names().stream()
                                .anyMatch(name -> FIRM.matcher(
                                                NO_FIRM.matcher(name).replaceAll(""))
                                        .find()));
    }

    boolean takesForCash(Line atABroker) {
        return this == CASH
                || (this == BY_NAME && atABroker.account().equals("1031") && atABroker.mentions("券商", "证券公司", "证券资金"));
    }
}
