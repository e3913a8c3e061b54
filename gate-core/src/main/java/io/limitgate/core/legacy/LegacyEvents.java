package io.limitgate.core.legacy;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Call;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.Opening;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.backoffice.ProForma;
import io.limitgate.core.book.Aliases;
import io.limitgate.core.book.Balance;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.BookLoader;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Position;
import io.limitgate.core.book.Securities;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.breaches.Close;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.controls.Exemption;
import io.limitgate.core.controls.ExemptionChange;
import io.limitgate.core.controls.Mode;
import io.limitgate.core.controls.Switch;
import io.limitgate.core.controls.SwitchChange;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Table;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.Approval;
import io.limitgate.core.orders.OrderState;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Change;
import io.limitgate.core.outcomes.LotChange;
import io.limitgate.core.outcomes.Outcome;
import io.limitgate.core.outcomes.SecurityChange;
import io.limitgate.core.payments.Migration;
import io.limitgate.core.payments.Treasury;
import io.limitgate.core.prices.TrustChange;
import io.limitgate.core.settlement.Flow;
import io.limitgate.core.settlement.TradeFlows;
import io.limitgate.core.state.DayChange;
import io.limitgate.core.state.LoadChange;
import io.limitgate.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Derives the changes of one event off the order path, or of one load. */
@SuppressWarnings("deprecation")
record LegacyEvents(State state, Supplier<LegacyCodes> codes, Call call, Outcome outcome) {
    void event(String type, Map<String, String> cells) {
        Fields event = Fields.of(cells, Faults.ignoring());
        switch (type) {
            case "position" -> position(cells);
            case "balance" ->
                CashChange.add(requireNonNull(Balance.read(event, book())).postingsIn(book()), changes());
            case "security" -> security(cells);
            case "approve" ->
                approval(event, outcome.answer().result() == Result.ACCEPT ? OrderState.WORKING : OrderState.REJECTED);
            case "decline" -> approval(event, OrderState.DECLINED);
            case "kill_switch" -> killSwitch(event);
            case "exempt" -> exempt(event);
            case "revoke_exemption" ->
                changes().add(new ExemptionChange(fund(event).index(), event.text("id"), null));
            case "close_day" -> closeDay();
            default -> backOffice(type, event);
        }
    }

    private Book book() {
        return state.exposure().book();
    }

    private List<Change> changes() {
        return outcome.changes();
    }

    private Fund fund(Fields event) {
        return book().requireFund(event.text("fund"));
    }

    private void position(Map<String, String> cells) {
        Map<String, String> spelt = new LinkedHashMap<>(cells);
        spelt.computeIfPresent(
                "security",
                (field, code) -> requireNonNull(codes.get().find(code)).code().toString());
        Fields event = Fields.of(spelt, Faults.ignoring());
        Position position = requireNonNull(Position.read(event, book()));
        changes().add(LotChange.of(position, position.lot(), position.quantity()));
        if (position.security().accounting().isDerivative() && !event.has("held")) {
            changes().add(LotChange.of(position, position.lot() == Lot.SHORT ? Lot.FREE : Lot.SHORT, 0));
        }
    }

    private void security(Map<String, String> cells) {
        Map<String, String> columns = new LinkedHashMap<>();
        cells.forEach((column, value) -> columns.put(column.equals("security_type") ? "type" : column, value));
        Security old = codes.get().find(columns.getOrDefault("security", ""));
        if (old == null) {
            LoadChange.Row row = new LoadChange.Row("securities", columns);
            load(row.asLoad(), row);
            return;
        }
        changes().add(new SecurityChange(old.index(), columns));
        CashPostings gains = new CashPostings();
        addFuturesGains(book(), old, Securities.changed(old, columns, book().reference(), Faults.ignoring()), gains);
        CashChange.add(gains, changes());
    }

    private static void addFuturesGains(Book book, Security old, Security changed, CashPostings gains) {
        if (old.hasPrice() && changed.hasPrice()) {
            LegacyPricing.addFuturesGains(book, changed, old.price(), changed.price(), gains);
        }
    }

    private void approval(Fields event, OrderState verdict) {
        changes().add(new Approval(event.text("owner"), event.text("order"), verdict, List.of()));
    }

    private void killSwitch(Fields event) {
        changes()
                .add(new SwitchChange(
                        event.has("fund") ? fund(event).index() : SwitchChange.WHOLE_GATE,
                        Switch.of(event.choice("mode", Mode.class), event.text("reason"), call.caller.person(event))));
    }

    /** Any group was taken, even one that the rule gave to nothing in the book. */
    private void exempt(Fields event) {
        int day = Dates.parse(event.text("until"));
        long time = day == Dates.NONE ? Dates.parseTime(event.text("until")) : Long.MAX_VALUE;
        Exemption exemption = new Exemption(
                event.text("id"),
                event.text("fund"),
                new Text(event.text("rule")),
                new Text(event.text("group")),
                day != Dates.NONE
                        ? day
                        : Math.max(
                                book().day().date(), Dates.of(Dates.local(time).toLocalDate())),
                time,
                event.text("reason"),
                call.caller.person(event));
        changes().add(new ExemptionChange(fund(event).index(), exemption.id(), exemption));
    }

    private void backOffice(String type, Fields event) {
        Result verdict = outcome.answer().result();
        if (verdict == Result.REJECT) {
            return;
        }
        try (ProForma proForma = new ProForma(state.exposure(), state.backOffice())) {
            String owner = event.has("owner")
                    ? event.text("owner")
                    : call.caller.name().toString();
            switch (type) {
                case "payment" -> LegacyPayments.of(proForma, fund(event)).instruct(owner, event, verdict, call.time);
                case "dealing" ->
                    LegacyDealings.confirm(proForma.view(fund(event)), proForma.treasury(fund(event)), event);
                case "nav_review" ->
                    proForma.treasury(fund(event)).accounts().review(proForma.view(fund(event)), event);
                default ->
                    call.caller.fundsToSee(book(), event.text("fund")).stream()
                            .filter(fund ->
                                    state.backOffice().treasury(fund).payment(owner, event.text("payment")) != null)
                            .forEach(fund -> LegacyPayments.of(proForma, fund)
                                    .finish(owner, event.text("payment"), type.equals("withdraw_payment")));
            }
            proForma.addChanges(changes());
        }
    }

    /** The report that comes of it is left in the answer, so that the caller can compare it with the recorded one. */
    private void closeDay() {
        try (ProForma proForma = new ProForma(state.exposure(), state.backOffice())) {
            List<Report> accrued = new ArrayList<>();
            for (Fund each : book().funds()) {
                FundView fund = proForma.view(each);
                Treasury treasury = proForma.treasury(each);
                LegacyPayments.of(proForma, each).close();
                List<Flow> dealings = LegacyDealings.close(fund, treasury);
                if (!treasury.accounts().classes().isEmpty()) {
                    accrued.add(treasury.accounts().close(fund));
                }
                List<Flow> trades = new TradeFlows(treasury.ledger())
                        .all(fund).stream()
                                .filter(flow -> flow.date() > fund.today())
                                .toList();
                treasury.forgetOld(fund.today());
                Migration.enter(treasury, trades, dealings);
                Migration.link(treasury, fund.calendar().plus(fund.today(), 1), fund.today());
            }
            proForma.addChanges(changes());
            outcome.answer()
                    .report(Close.decide(totalsAsTheyWere(), state.register(), List.of(), outcome)
                            .with("funds", accrued));
            changes().add(DayChange.after(state.exposure()));
            changes().add(allPricedToday(book()));
        }
    }

    /** No price had an age, so each counts as new. A snapshot of those releases is read in the same way. */
    private static TrustChange allPricedToday(Book book) {
        TrustChange change = TrustChange.none();
        book.securities().all().forEach(security -> change.prices().put(security.index(), Fixed.ABSENT));
        return change;
    }

    /** A warrant's contract value was its value, and no repo had a term. A book with either is counted so once more. */
    private Exposure totalsAsTheyWere() {
        boolean readsTerm = !state.packs().declares(Security.TERM);
        List<Map<String, String>> rows = new ArrayList<>();
        for (Security security : book().securities().all()) {
            if (security.type() == SecurityType.WARRANT && security.hasPrice()) {
                Map<String, String> row = security.row();
                row.put("strike", Fixed.price(security.price() + security.accruedInterest()));
                rows.add(row);
            } else if (readsTerm
                    && security.isExchangeRepo()
                    && !security.cell(Security.TERM).isEmpty()) {
                Map<String, String> row = security.row();
                row.put(Security.TERM, "");
                rows.add(row);
            }
        }
        Bundle asTheyWere = new Bundle(Map.of("securities", Table.ofMaps("", List.of(), rows)), Map.of());
        return rows.isEmpty() ? state.exposure() : state.totals().countStored(asTheyWere, List.of(), state.exposure());
    }

    private Aliases aliases(Bundle load, boolean wholeBook) {
        if (!wholeBook) {
            return new Aliases(Map.of(), codes.get().aliasesIn(load, List.of("securities")));
        }
        Set<String> unlisted = new HashSet<>();
        load.table("positions").read(Faults.ignoring(), List.of(), row -> unlisted.add(row.text("security")));
        load.table("securities").read(Faults.ignoring(), List.of(), row -> unlisted.remove(row.text("security")));
        if (unlisted.isEmpty()) {
            return new Aliases(Map.of(), Map.of());
        }
        // Only the new book can say what the other spellings stand for.
        Book book = BookLoader.loadStored(
                load, state.hasBook() ? book() : null, state.orders().dayBegun());
        return new Aliases(Map.of(), new LegacyCodes(book.securities()).aliasesIn(load, List.of("positions")));
    }

    /** A whole book replaced the holdings at any time, even the morning's book after fills. */
    void load(Bundle load, LoadChange.Row row) {
        Exposure old = state.hasBook() ? state.exposure() : null;
        boolean wholeBook = old == null || load.has("book");
        Aliases aliases = aliases(load, wholeBook);
        Exposure counted = state.totals().countStored(aliases.resolve(load), List.of(), old);
        Book loaded = counted.book();
        changes().add(LoadChange.of(row, aliases, counted));
        if (wholeBook) {
            changes().add(allPricedToday(loaded));
        }
        try (ProForma proForma = new ProForma(counted, state.backOffice())) {
            new Opening(counted, load, Faults.ignoring())
                    .enterIn(fund -> proForma.treasury(fund).accounts());
            if (wholeBook) {
                loaded.funds().forEach(fund -> LegacyPayments.of(proForma, fund).reserveAgain());
            }
            proForma.addChanges(changes());
        }
        if (!wholeBook && load.has("securities")) {
            CashPostings gains = new CashPostings();
            book().securities()
                    .all()
                    .forEach(was ->
                            addFuturesGains(loaded, was, loaded.securities().get(was.index()), gains));
            CashChange.add(gains, changes());
        }
        changes().add(state.register().recountDeadlines(loaded.day().calendar()));
    }
}
