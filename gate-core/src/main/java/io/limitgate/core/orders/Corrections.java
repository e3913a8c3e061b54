package io.limitgate.core.orders;

import io.limitgate.core.access.Caller;
import io.limitgate.core.access.Role;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Findings;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.CashPostings;
import io.limitgate.core.book.Lot;
import io.limitgate.core.book.Security;
import io.limitgate.core.book.Trade;
import io.limitgate.core.cash.Obligation;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.exposure.SettlementDays;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.outcomes.CashChange;
import io.limitgate.core.outcomes.Outcome;
import org.jspecify.annotations.Nullable;

/** Decides the events that bust one of today's fills, or correct it. */
public final class Corrections {
    private final Exposure exposure;
    private final Book book;
    private final OrderBook orders;
    private final DayRecords records;
    private final Rebooking ledger;

    /** Decides what a bust or a correction means for the cash ledger. */
    public interface Rebooking {
        /** Takes the obligation that the fill makes now, whose amount is zero after a bust. */
        void rebook(int fund, Obligation obligation, Outcome outcome);
    }

    public Corrections(Exposure exposure, OrderBook orders, Rebooking ledger) {
        this.ledger = ledger;
        this.exposure = exposure;
        this.orders = orders;
        book = exposure.book();
        records = orders.records;
    }

    /** The right figures of a fill. A bust has none, and a fee that is absent stays as it was. */
    private record Figures(long quantity, long price, long fee) {}

    public void bust(Caller caller, Fields event, Outcome outcome) {
        caller.require(Role.TRADER);
        decide(caller, event.allowOnly("id", "fill", "owner"), null, outcome);
    }

    public void correct(Caller caller, Fields event, Outcome outcome) {
        caller.require(Role.TRADER);
        event.allowOnly("id", "fill", "owner", "quantity", "price", "fee").required("price");
        Figures right = new Figures(
                event.hundredths("quantity"),
                event.figure("price", Fixed.PRICE_DECIMALS),
                event.notNegative("fee", Fixed.AMOUNT_DECIMALS, Fixed.ABSENT));
        decide(caller, event, right, outcome);
    }

    private void decide(Caller caller, Fields event, @Nullable Figures figures, Outcome outcome) {
        event.refuseIfFaulty();
        Code id = Code.of(event.text("id"));
        Code named = Code.of(event.text("fill"));
        DayRecords.checkId(id, "id");
        DayRecords.checkId(named, "fill");
        long space = DayRecords.spaceOf(caller, Code.of(event.text("owner")));
        int fill = find(
                space,
                named,
                event.has("owner") ? event.text("owner") : caller.name().toString());
        caller.requireActingFor(book, records.fund(fill));
        long content = figures == null
                ? named.hash()
                : Code.mix(Code.mix(Code.mix(named.hash(), figures.quantity()), figures.price()), figures.fee());
        Answer answer = outcome.answer();
        int first = records.find(space, id, DayRecords.Kind.CORRECTION);
        if (first != DayRecords.ABSENT) {
            records.answerAgain(first, DayRecords.Kind.CORRECTION, content, answer);
            return;
        }
        if (records.has(fill, RecordDescriptor.BUSTED)) {
            throw new Refusal("fill " + Names.quote(named) + " was busted already");
        }
        records.requireCapacityForFill(book.settings().maxIdsPerDay());
        Trade wrong = records.fills.trade(fill);
        Security security = book.securities().get(wrong.security());
        exposure.ledger().checkFill(security, wrong.quantity(), wrong.price());
        int order = records.fills.order(fill);
        Trade right = figures == null ? null : rightTrade(wrong, figures, order, answer);
        warnOfQuantity(wrong, right == null ? -wrong.quantity() : right.quantity() - wrong.quantity(), order, answer);
        CashPostings postings = new CashPostings();
        wrong.post(postings, book, -1);
        if (right != null) {
            right.post(postings, book, 1);
        }
        ledger.rebook(wrong.fund(), obligationOf(fill, right == null ? wrong : right, right == null), outcome);
        Findings alerts = new Findings();
        alerts.addAll(answer.findings(), 0, answer.findings().size());
        outcome.changes()
                .add(new Correction(
                        space,
                        id.toString(),
                        content,
                        records.id(fill),
                        wrong,
                        records.fills.reversed(fill),
                        right,
                        alerts));
        CashChange.add(postings, outcome.changes());
        answer.report(new Report()
                .with("fund", book.funds().get(wrong.fund()).code())
                .with("security", security.code())
                .withAny("order", order == DayRecords.ABSENT ? null : records.id(order)));
    }

    private Obligation obligationOf(int fill, Trade trade, boolean busted) {
        Security security = book.securities().get(trade.security());
        int order = records.fills.order(fill);
        long proceeds = busted || trade.inPocket() ? 0 : trade.proceeds(book);
        SettlementDays days = exposure.cash().settlement();
        return Obligation.of(
                        Obligation.Kind.ofFill(
                                security.type(),
                                order != DayRecords.ABSENT
                                        && records.move(order).subscribes(),
                                proceeds),
                        book.reference().currencies().get(trade.currency()).code(),
                        days.date(trade.fund(), security, proceeds < 0),
                        proceeds,
                        records.fills.source(fill, book),
                        book.day().date())
                .by(days.minute(trade.fund(), security));
    }

    /** The id of a correction names its fill too, as a venue refers to the latest report of a trade. */
    private int find(long space, Code named, String owner) {
        int fill = records.find(space, named, DayRecords.Kind.FILL);
        int correction = records.find(space, named, DayRecords.Kind.CORRECTION);
        if (fill == DayRecords.ABSENT && correction != DayRecords.ABSENT) {
            fill = records.leg(correction, 0);
        }
        if (fill == DayRecords.ABSENT || records.closesOutlived(fill) > 0) {
            throw new Refusal("client " + Names.quote(owner) + " has no fill " + Names.quote(named)
                    + " of today; set an earlier day's right with position and balance");
        }
        if (!records.has(fill, RecordDescriptor.DETAILED)) {
            throw new Refusal("fill " + Names.quote(named)
                    + " is from a snapshot that does not keep its figures; set it right with position and balance");
        }
        return fill;
    }

    private Trade rightTrade(Trade wrong, Figures figures, int order, Answer answer) {
        OrderDesk.checkQuantity(figures.quantity());
        Security security = book.securities().get(wrong.security());
        long fee = figures.fee() == Fixed.ABSENT ? wrong.fee() : figures.fee();
        long price = VenueReports.bookedPrice(exposure, security, figures.quantity(), figures.price(), fee);
        long cash = security.cashLeg(figures.quantity(), price);
        long limit = order == DayRecords.ABSENT ? Fixed.ABSENT : orders.loosestLimit(order);
        Alerts.addForFill(new PriceBand(book.settings().priceBand()), security, wrong.move(), price, limit, answer);
        Alerts.addForFee(security, cash, fee, answer);
        long owed = book.portfolio(book.funds().get(wrong.fund()))
                        .balance(Account.MARGIN_LOAN, security.settlement().index())
                - wrong.loan();
        return new Trade(
                wrong.fund(),
                wrong.security(),
                wrong.move(),
                wrong.lockedUntil(),
                figures.quantity(),
                price,
                security.value(figures.quantity(), price),
                security.settlement().index(),
                cash,
                fee,
                Trade.loanOf(wrong.move(), cash, owed),
                wrong.inPocket());
    }

    private void warnOfQuantity(Trade wrong, long change, int record, Answer answer) {
        Security security = book.securities().get(wrong.security());
        Lot emptied = change < 0 ? wrong.move().to() : wrong.move().from();
        if (change != 0
                && emptied != null
                && Math.abs(change) > exposure.ledger().held(wrong.fund(), wrong.security(), emptied)) {
            Alerts.add(Alerts.OVERSOLD, security, answer);
        }
        WorkingOrder order = record == DayRecords.ABSENT ? null : orders.workingAt(record);
        if (change > 0
                && (order == null
                        || !records.wasAccepted(record)
                        || change > Math.max(order.unfilled(), order.amendedUnfilled()))) {
            Alerts.add(Alerts.UNRESERVED_CORRECTION, security, answer);
        }
    }
}
