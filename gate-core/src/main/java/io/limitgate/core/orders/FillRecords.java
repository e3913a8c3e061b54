package io.limitgate.core.orders;

import static io.limitgate.core.orders.RecordDescriptor.CASH_WORD;
import static io.limitgate.core.orders.RecordDescriptor.FEE_WORD;
import static io.limitgate.core.orders.RecordDescriptor.FILL_WORDS;
import static io.limitgate.core.orders.RecordDescriptor.HEADER_WORDS;
import static io.limitgate.core.orders.RecordDescriptor.ORDER_AND_LOCK_WORD;
import static io.limitgate.core.orders.RecordDescriptor.PRICE_WORD;
import static io.limitgate.core.orders.RecordDescriptor.QUANTITY_WORD;
import static io.limitgate.core.orders.RecordDescriptor.REVERSED_WORD;
import static io.limitgate.core.orders.RecordDescriptor.UPPER_HALF_SHIFT;
import static io.limitgate.core.orders.RecordDescriptor.VALUE_WORD;

import io.limitgate.core.answers.Result;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Move;
import io.limitgate.core.book.Trade;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.input.Code;

/** Reads and writes what the record of a fill keeps so that it can be undone. The record must be detailed. */
record FillRecords(DayRecords records) {
    /** The caller must then set its order and its amounts. */
    int add(long space, Code id, long content, int fund, int security, Move move, int currency) {
        int address = records.add(space, id, DayRecords.Kind.FILL, content, Result.OK, FILL_WORDS - HEADER_WORDS);
        records.setSubject(address, fund, security);
        records.setMove(address, move);
        records.setSlot(address, currency);
        return address;
    }

    void setOrder(int address, int order, int lockedUntil) {
        records.setWord(
                address, ORDER_AND_LOCK_WORD, (long) order << UPPER_HALF_SHIFT | Integer.toUnsignedLong(lockedUntil));
    }

    void setAmounts(int address, long quantity, long price, long value, long cash, long fee, long reversed) {
        records.setWord(address, QUANTITY_WORD, quantity);
        records.setWord(address, PRICE_WORD, price);
        records.setWord(address, VALUE_WORD, value);
        records.setWord(address, CASH_WORD, cash);
        records.setWord(address, FEE_WORD, fee);
        records.setWord(address, REVERSED_WORD, reversed);
    }

    void setFunding(int address, long loan, boolean inPocket) {
        records.setWord(address, RecordDescriptor.LOAN_AND_POCKET_WORD, loan << 1 | (inPocket ? 1 : 0));
    }

    /** Names a fill for the cash ledger. */
    Obligation.Source source(int address, Book book) {
        int order = order(address);
        return new Obligation.Source(
                records.id(address),
                order == DayRecords.ABSENT ? "" : records.id(order),
                records.space(address),
                book.securities().get(records.security(address)).code().toString());
    }

    /** Returns the address of the fill's order, or {@link DayRecords#ABSENT}. */
    int order(int address) {
        return (int) (records.word(address, ORDER_AND_LOCK_WORD) >> UPPER_HALF_SHIFT);
    }

    int lockedUntil(int address) {
        return (int) records.word(address, ORDER_AND_LOCK_WORD);
    }

    long reversed(int address) {
        return records.word(address, REVERSED_WORD);
    }

    Trade trade(int address) {
        return new Trade(
                records.fund(address),
                records.security(address),
                records.move(address),
                lockedUntil(address),
                records.word(address, QUANTITY_WORD),
                records.word(address, PRICE_WORD),
                records.word(address, VALUE_WORD),
                records.slot(address),
                records.word(address, CASH_WORD),
                records.word(address, FEE_WORD),
                records.word(address, RecordDescriptor.LOAN_AND_POCKET_WORD) >> 1,
                (records.word(address, RecordDescriptor.LOAN_AND_POCKET_WORD) & 1) != 0);
    }
}
