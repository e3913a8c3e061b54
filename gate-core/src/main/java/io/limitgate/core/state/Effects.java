package io.limitgate.core.state;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Security;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.LotChange;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.payments.TreasuryChange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Puts in words what an outcome does and its answer does not show, so that a replay can compare two and say how they differ. */
public record Effects(Book book) {
    /** Returns sorted lines. The book must be the one after the outcome, as a load's postings name its own funds. */
    public List<String> of(Outcome outcome) {
        List<String> lines = new ArrayList<>();
        for (int leg = 0; leg < outcome.legCount(); leg++) {
            lines.add(fund(outcome.fund(leg)) + " " + Names.of(outcome.move(leg)) + " "
                    + security(outcome.security(leg)) + " at " + Fixed.price(outcome.price(leg))
                    + (outcome.cashPrice(leg) == outcome.price(leg)
                            ? ""
                            : ", paid at " + Fixed.price(outcome.cashPrice(leg))));
        }
        switch (outcome.kind()) {
            case FILL -> lines.add("worth " + Fixed.amount(outcome.fillValue()));
            case AMENDMENT -> lines.add("for " + Fixed.quantity(outcome.amendedQuantity()));
            case CANCEL, AMENDMENT_SETTLED -> lines.add(Names.of(outcome.kind()));
            case CANCEL_AHEAD_OF_FILLS ->
                lines.add("cancel with " + Fixed.quantity(outcome.filledAtVenue()) + " filled");
            default -> {}
        }
        add(outcome.postings(), lines);
        Stream.concat(outcome.changes().stream(), outcome.retries().stream()).forEach(change -> add(change, lines));
        lines.sort(Comparator.naturalOrder());
        return lines;
    }

    private void add(Change change, List<String> lines) {
        if (change instanceof CashChange cash) {
            add(cash.postings(), lines);
        } else if (change instanceof LotChange lot) {
            lines.add(fund(lot.fund()) + " holds " + Fixed.quantity(lot.quantity()) + " " + security(lot.security())
                    + " " + Names.of(lot.lot()));
        } else if (change instanceof TreasuryChange treasury) {
            treasury.payments()
                    .forEach(payment -> lines.add(
                            fund(treasury.fund()) + " payment " + payment.id + " " + Names.of(payment.state)));
        }
    }

    private void add(CashPostings postings, List<String> lines) {
        List<Currency> currencies = book.reference().currencies();
        for (int i = 0; i < postings.size(); i++) {
            lines.add(fund(postings.fund(i)) + " " + Names.of(postings.account(i)) + " "
                    + Fixed.amount(postings.amount(i)) + " " + name(currencies, postings.currency(i), Currency::code));
        }
    }

    private String fund(int index) {
        return name(book.funds(), index, Fund::code);
    }

    private String security(int index) {
        return name(book.securities().all(), index, Security::code);
    }

    private static <T> String name(List<T> all, int index, Function<T, Object> code) {
        return index < 0 || index >= all.size()
                ? "-"
                : code.apply(all.get(index)).toString();
    }
}
