package io.limitgate.core.book;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * One fill as it was booked, with all that undoing it takes. Funds, securities and currencies go by their indexes.
 *
 * @param price in millionths
 * @param value in fen
 * @param cash what was paid or received before the fee, in hundredths of the currency
 * @param fee in hundredths of the currency
 */
public record Trade(
        int fund,
        int security,
        Move move,
        int lockedUntil,
        long quantity,
        long price,
        long value,
        int currency,
        long cash,
        long fee) {
    /** Adds the postings of a fill, or with a sign of −1 those that undo them. A future's gain is that at the last price. */
    public static void post(
            CashPostings postings,
            int fund,
            Security security,
            Move move,
            long quantity,
            int currency,
            long cash,
            long fee,
            int sign) {
        postings.add(fund, move.account(), currency, cash * sign * move.accountSign(security.accounting()));
        postings.add(fund, Account.CASH, currency, -sign * fee);
        if (security.accounting() == Accounting.FUTURE && security.hasPrice()) {
            long gain = move.direction() * (security.cashLeg(quantity, security.price()) - cash);
            postings.add(fund, Account.FUTURES_ACCOUNT, currency, sign * gain);
        }
    }

    public void post(CashPostings postings, Book book, int sign) {
        post(postings, fund, book.securities().get(security), move, quantity, currency, cash, fee, sign);
    }

    public void write(DataOutput out) throws IOException {
        for (int figure : new int[] {fund, security, move.ordinal(), lockedUntil}) {
            out.writeInt(figure);
        }
        for (long figure : new long[] {quantity, price, value, currency, cash, fee}) {
            out.writeLong(figure);
        }
    }

    public static Trade read(DataInput in) throws IOException {
        return new Trade(
                in.readInt(),
                in.readInt(),
                Move.ALL.get(in.readInt()),
                in.readInt(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                (int) in.readLong(),
                in.readLong(),
                in.readLong());
    }
}
