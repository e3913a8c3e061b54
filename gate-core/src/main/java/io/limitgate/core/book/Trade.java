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
 * @param loan what it added to the margin loan, or took off it, in hundredths of the currency
 * @param inPocket whether its cash is that of a side pocket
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
        long fee,
        long loan,
        boolean inPocket) {
    /** Returns what a fill does to the margin loan. A financed sale repays no more than is owed. */
    public static long loanOf(Move move, long cash, long owed) {
        if (move.account() != Account.MARGIN_LOAN) {
            return 0;
        }
        return move.opens() ? cash : -Math.min(cash, Math.max(0, owed));
    }

    /** Returns what a fill brings into the cash, or below zero takes out of it. */
    public static long proceeds(Security security, Move move, long cash, long fee, long loan) {
        return cash * move.cashSign(security.accounting()) + loan - fee;
    }

    public static Account account(boolean inPocket) {
        return inPocket ? Account.SIDE_POCKET_CASH : Account.CASH;
    }

    /** Returns what a fill of a future gains at the last price, and zero for any other. */
    public static long gain(Security security, Move move, long quantity, long cash) {
        return security.accounting() == Accounting.FUTURE && security.hasPrice()
                ? move.direction() * (security.cashLeg(quantity, security.price()) - cash)
                : 0;
    }

    public long proceeds(Book book) {
        return proceeds(book.securities().get(security), move, cash, fee, loan);
    }

    /** Adds its postings, or with a sign of −1 those that undo them. */
    public void post(CashPostings postings, Book book, int sign) {
        postings.add(fund, account(inPocket), currency, sign * proceeds(book));
        postings.add(fund, Account.MARGIN_LOAN, currency, sign * loan);
        postings.add(
                fund,
                Account.FUTURES_ACCOUNT,
                currency,
                sign * gain(book.securities().get(security), move, quantity, cash));
    }

    public void write(DataOutput out) throws IOException {
        for (int figure : new int[] {fund, security, move.ordinal(), lockedUntil}) {
            out.writeInt(figure);
        }
        for (long figure : new long[] {quantity, price, value, currency, cash, fee, loan}) {
            out.writeLong(figure);
        }
        out.writeBoolean(inPocket);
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
                in.readLong(),
                in.readLong(),
                in.readBoolean());
    }
}
