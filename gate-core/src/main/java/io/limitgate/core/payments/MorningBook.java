package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Names;
import java.util.List;
import java.util.Map;

/** Brings a fund's ledger into line with balances that a book, or a balance event, has stated. It works on a pro forma. */
public record MorningBook(FundView fund, Treasury treasury) {
    /** Follows a whole book, which has replaced every balance and holding. */
    public void follow() {
        Cashier cashier = new Cashier(fund, treasury);
        treasury.in(Payment.State.ACCEPTED).forEach(payment -> cashier.hold(payment, 1));
        DayEnd earlierDays = new DayEnd(fund, treasury);
        earlierDays.settleTrades(fund.today() - 1);
        earlierDays.lapseBeyondDebts();
        for (Obligation obligation : treasury.ledger().all()) {
            if (fund.book().reference().currency(obligation.currency()) == null) {
                treasury.ledger().remove(obligation);
            }
        }
        for (Currency currency : fund.book().reference().currencies()) {
            restate(currency);
            lapseBeyondAssets(currency);
        }
    }

    /** Follows one balance that has just been set. */
    public void follow(Account account, Currency currency) {
        if (account == Account.OTHER_ASSETS) {
            lapseBeyondAssets(currency);
        } else {
            restate(currency);
        }
    }

    /** Whether setting that balance can change the ledger. */
    public static boolean reads(Account account) {
        return account == Account.TRADES_RECEIVABLE
                || account == Account.TRADES_PAYABLE
                || account == Account.OTHER_ASSETS;
    }

    /** A trade that settles as it is made is in no book's unsettled trades. */
    private static boolean canBeRestated(Obligation obligation) {
        return obligation.kind() == Obligation.Kind.BOOK
                || (obligation.kind().isTrade() && obligation.date() != obligation.madeOn());
    }

    static boolean isRestated(Obligation obligation, CashLedger ledger) {
        return canBeRestated(obligation)
                && obligation.number() <= ledger.notes().restatedThrough();
    }

    /** The two accounts restate the gate's own unsettled trades, so only the difference is entered. */
    private void restate(Currency currency) {
        CashLedger ledger = treasury.ledger();
        Map<Long, Long> claimed = treasury.claimed();
        long receivable = fund.balance(Account.TRADES_RECEIVABLE, currency);
        long payable = fund.balance(Account.TRADES_PAYABLE, currency);
        boolean stated = receivable != 0 || payable != 0;
        for (Obligation obligation : ledger.all()) {
            if (!obligation.currency().equals(currency.code()) || !canBeRestated(obligation)) {
                continue;
            }
            long unsettled = obligation.unsettled();
            if (obligation.kind() == Obligation.Kind.BOOK) {
                // What an earlier book stated gives way to this one, but for what a payment is on its way to settle.
                unsettled = -claimed.getOrDefault(obligation.number(), 0L);
                if (unsettled == 0) {
                    ledger.remove(obligation);
                } else {
                    ledger.replace(obligation.with(unsettled - obligation.paid(), obligation.paid()));
                }
            }
            receivable -= Math.max(0, unsettled);
            payable -= Math.max(0, -unsettled);
        }
        if (!stated) {
            return;
        }
        if (receivable < 0 || payable < 0) {
            // A book may net what the gate has apart.
            enter(currency, receivable - payable);
        } else {
            enter(currency, receivable);
            enter(currency, -payable);
        }
        ledger.note(ledger.notes().restating(ledger.last()));
    }

    private void enter(Currency currency, long amount) {
        if (amount != 0) {
            Obligation.Source source =
                    Obligation.Source.named(Names.of(amount < 0 ? Account.TRADES_PAYABLE : Account.TRADES_RECEIVABLE));
            treasury.ledger()
                    .add(Obligation.of(
                            Obligation.Kind.BOOK, currency.code(), fund.today(), amount, source, fund.today()));
        }
    }

    /** Money that was paid ahead can spare a fill only while the book still has it among other assets. */
    private void lapseBeyondAssets(Currency currency) {
        long left = Math.max(0, fund.balance(Account.OTHER_ASSETS, currency));
        List<Payment> paid = treasury.in(Payment.State.PAID);
        for (int i = paid.size() - 1; i >= 0; i--) {
            for (Claim claim : paid.get(i).claims) {
                if (claim.kind().isAdvance()
                        && paid.get(i).instruction.currency().equals(currency.code())) {
                    long kept = Math.min(left, claim.amount());
                    left -= kept;
                    treasury.lapse(paid.get(i), claim.of(claim.amount() - kept));
                }
            }
        }
    }
}
