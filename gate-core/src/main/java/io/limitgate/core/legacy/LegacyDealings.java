package io.limitgate.core.legacy;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Fields;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.settlement.Dealing;
import io.limitgate.core.settlement.Flow;
import java.util.Comparator;
import java.util.List;

/** Books and settles the registrar's confirmations as the releases of journal formats 1 and 2 did. Their cash has no names. */
@SuppressWarnings("deprecation")
final class LegacyDealings {
    private LegacyDealings() {}

    static void confirm(FundView fund, Treasury treasury, Fields event) {
        Dealing dealing = Dealing.of(event, fund.book().reference());
        if (treasury.dealings().settles(dealing.id()) != Dates.NONE) {
            return;
        }
        int sign = dealing.kind().sign();
        Currency currency = dealing.currency();
        int settles = dealing.stated() != Dates.NONE
                ? dealing.stated()
                : fund.calendar()
                        .plus(
                                dealing.date(),
                                fund.terms().settlement().dealingDays().getOrDefault(dealing.kind(), 0));
        treasury.dealings().add(dealing, settles);
        treasury.ledger().add(new Flow(currency.code(), settles, "", sign * dealing.amount()).asDealing());
        treasury.accounts().refund(dealing.refund());
        long fromNav = dealing.amount() - dealing.refund();
        fund.add(sign > 0 ? Account.SUBSCRIPTION_RECEIVABLE : Account.PAYABLE, currency, fromNav);
        ShareClass share = treasury.accounts().classes().find(dealing.shareClass());
        if (share != null) {
            share.deal(sign * dealing.units(), sign * currency.inYuan(fromNav));
        }
    }

    private static List<Obligation> byDate(CashLedger ledger) {
        return ledger.all().stream()
                .filter(each -> !each.kind().isTrade())
                .sorted(Comparator.comparingInt(Obligation::date))
                .toList();
    }

    /** Takes up to an amount off the redemptions that settle by a date, earliest first, and says how much it took. */
    static long discharge(CashLedger ledger, Currency currency, long amount, int byDate) {
        long left = amount;
        for (Obligation dealing : byDate(ledger)) {
            long taken = Math.min(left, -dealing.amount());
            if (taken > 0 && dealing.date() <= byDate && dealing.currency().equals(currency.code())) {
                if (taken == -dealing.amount()) {
                    ledger.remove(dealing);
                } else {
                    ledger.replace(dealing.with(dealing.amount() + taken, 0));
                }
                left -= taken;
            }
        }
        return amount - left;
    }

    /** Sets the day's receipts off against its redemptions, and returns the dealings that remain. */
    static List<Flow> close(FundView fund, Treasury treasury) {
        CashLedger ledger = treasury.ledger();
        for (Obligation receipt : byDate(ledger)) {
            if (receipt.amount() > 0 && receipt.date() <= fund.today()) {
                Currency currency = fund.currency(receipt.currency());
                ledger.remove(receipt);
                long setOff = discharge(ledger, currency, receipt.amount(), fund.today());
                long received = Math.max(
                        0, Math.min(receipt.amount(), fund.balance(Account.SUBSCRIPTION_RECEIVABLE, currency)));
                fund.add(Account.SUBSCRIPTION_RECEIVABLE, currency, -received);
                fund.reduce(Account.PAYABLE, currency, Math.min(setOff, received));
                fund.add(Account.CASH, currency, Math.max(0, received - setOff));
            }
        }
        return byDate(ledger).stream().map(Flow::of).toList();
    }
}
