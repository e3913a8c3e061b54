package io.limitgate.core.backoffice;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Balance;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Fund;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.payments.PaymentDesk;
import io.limitgate.core.payments.Treasury;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Lets a decision see what its own earlier steps would bring about, and leaves no trace. It hands out copies of funds'
 * treasuries. Cash must show in the totals for limits to be tested on it, so it is posted, and taken back on closing.
 */
public final class ProForma implements AutoCloseable {
    private final Exposure exposure;
    private final BackOffice office;
    private final Map<Integer, Opened> opened = new TreeMap<>();

    /** A fund that the decision may change, with its balances as they really are. */
    private record Opened(FundView view, Treasury treasury, List<Balance> balances) {}

    public ProForma(Exposure exposure, BackOffice office) {
        this.exposure = exposure;
        this.office = office;
    }

    public FundView view(Fund fund) {
        return open(fund).view();
    }

    public Treasury treasury(Fund fund) {
        return open(fund).treasury();
    }

    PaymentDesk desk(Fund fund) {
        return office.desk(view(fund), treasury(fund));
    }

    private Opened open(Fund fund) {
        return opened.computeIfAbsent(fund.index(), index -> {
            FundView view = FundView.of(exposure, fund);
            List<Balance> balances = new ArrayList<>();
            for (Currency currency : exposure.book().reference().currencies()) {
                Account.ALL.forEach(
                        account -> balances.add(new Balance(fund, account, currency, view.balance(account, currency))));
            }
            return new Opened(view, office.treasury(fund).copy(), balances);
        });
    }

    /** Adds to a list what would make all that was done here real. */
    public void addChanges(List<Change> changes) {
        opened.forEach((index, fund) -> Optional.ofNullable(
                        fund.treasury().changeFrom(office.treasury(fund.view().fund()), index))
                .ifPresent(changes::add));
        CashChange.add(postings(), changes);
    }

    private CashPostings postings() {
        CashPostings postings = new CashPostings();
        opened.forEach((index, fund) -> fund.balances()
                .forEach(real -> postings.add(
                        index,
                        real.account(),
                        real.currency().index(),
                        fund.view().balance(real.account(), real.currency()) - real.amount())));
        return postings;
    }

    @Override
    public void close() {
        CashPostings postings = postings();
        for (int i = 0; i < postings.size(); i++) {
            exposure.ledger().post(postings.fund(i), postings.account(i), postings.currency(i), -postings.amount(i));
        }
    }
}
