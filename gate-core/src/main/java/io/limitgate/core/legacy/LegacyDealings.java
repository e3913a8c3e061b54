package io.limitgate.core.legacy;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Fields;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.settlement.Flow;
import io.limitgate.core.terms.DealingKind;
import java.util.List;

/** Books the registrar's confirmations as the releases of journal formats 1 and 2 did. */
final class LegacyDealings {
    private LegacyDealings() {}

    static void confirm(FundView fund, Treasury treasury, Fields event) {
        if (treasury.dealings().has(event.text("id"))) {
            return;
        }
        DealingKind kind = event.choice("kind", DealingKind.class);
        Currency currency = fund.book().reference().currency(event);
        int date = event.date("date");
        int stated = event.date("settles");
        long amount = event.positive("amount", Fixed.AMOUNT_DECIMALS, 0);
        long units = event.positive("units", Fixed.AMOUNT_DECIMALS, 0);
        long refund = event.notNegative("refund", Fixed.AMOUNT_DECIMALS, 0);
        int settles = stated != Dates.NONE
                ? stated
                : fund.calendar()
                        .plus(date, fund.terms().settlement().dealingDays().getOrDefault(kind, 0));
        treasury.dealings()
                .add(
                        event.text("id"),
                        List.of(event.text("class"), kind, date, amount, units, refund, currency.code(), stated)
                                .toString(),
                        new Flow(currency.code(), settles, "", kind.sign() * amount));
        treasury.accounts().refund(refund);
        fund.add(kind.sign() > 0 ? Account.SUBSCRIPTION_RECEIVABLE : Account.PAYABLE, currency, amount - refund);
        ShareClass share = treasury.accounts().classes().find(event.text("class"));
        if (share != null) {
            share.deal(kind.sign() * units, kind.sign() * currency.inYuan(amount - refund));
        }
    }
}
