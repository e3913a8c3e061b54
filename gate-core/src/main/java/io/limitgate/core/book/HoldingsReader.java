package io.limitgate.core.book;

import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.money.Fixed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fills the empty portfolios of a new book from its positions and balances. */
public final class HoldingsReader {
    private final Book book;
    private final Bundle load;
    private final Faults faults;
    private final Identifier identifier;
    private final Code code = new Code();

    HoldingsReader(Book book, Bundle load, Faults faults) {
        this.book = book;
        this.load = load;
        this.faults = faults;
        identifier = new Identifier(book);
    }

    void read() {
        load.table("positions").read(faults, List.of("fund", "security", "quantity"), this::readPosition);
        load.table("balances").read(faults, List.of("fund", "account", "amount"), this::readBalance);
        book.table("funds").read(faults, List.of(), row -> {
            Fund fund = book.fund(code.set(row.text("fund")));
            if (fund != null) {
                book.portfolio(fund).setPreviousNav(row.figure("previous_nav", Fixed.AMOUNT_DECIMALS));
            }
        });
    }

    private void readPosition(Fields row) {
        Position position = Position.read(row, book, identifier);
        if (position == null) {
            return;
        }
        Portfolio portfolio = book.portfolio(position.fund());
        int security = position.security().index();
        // Rows of one lot add up, as a holding at two brokers does.
        if (portfolio.quantity(security, position.lot()) + position.quantity() >= Fixed.CEILING) {
            row.badValue("quantity", "is too large");
            return;
        }
        portfolio.add(security, position.lot(), position.quantity());
        if (position.lot() == Lot.LOCKED) {
            portfolio.addLock(security, position.lockedUntil(), position.quantity());
        } else if (position.lot() == Lot.LENT) {
            portfolio.lent().add(security, position.lockedUntil(), position.quantity());
        }
    }

    private void readBalance(Fields row) {
        Balance balance = Balance.read(row, book);
        if (balance == null) {
            return;
        }
        Portfolio portfolio = book.portfolio(balance.fund());
        int currency = balance.currency().index();
        if (Math.abs(portfolio.balance(balance.account(), currency) + balance.amount()) >= Fixed.CEILING) {
            row.badValue("amount", "is too large");
            return;
        }
        portfolio.addBalance(balance.account(), currency, balance.amount());
    }

    public static @Nullable Fund fund(Fields row, Book book) {
        Fund fund = book.fund(Code.of(row.required("fund")));
        if (fund == null && row.has("fund")) {
            row.badValue("fund", "is not in the funds table");
        }
        return fund;
    }
}
