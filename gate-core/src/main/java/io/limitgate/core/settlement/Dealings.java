package io.limitgate.core.settlement;

import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.answers.Report;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Stored;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.terms.DealingKind;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fund's confirmed subscriptions, redemptions and switches, which settle net each day. */
public final class Dealings {
    private static final int MAX_KEPT = 10_000;
    private static final int DAYS_KEPT = 31;

    /** Oldest first. A redemption stays until it is set off or a payment takes it over. */
    private final List<Flow> flows = new ArrayList<>();

    /** By id, so that none is booked twice. */
    private final Map<String, Booked> booked = new TreeMap<>();

    /** A dealing's fields as text, which tell a repeat from another dealing, and its day of settlement. */
    record Booked(String fields, int settles) {
        void write(DataOutput out) throws IOException {
            out.writeUTF(fields);
            out.writeInt(settles);
        }

        static Booked read(DataInput in) throws IOException {
            return new Booked(in.readUTF(), in.readInt());
        }
    }

    /** What a command changed: the first so many flows stay and the given ones follow them, and ids come and go. */
    public record Difference(int keptFlows, List<Flow> laterFlows, Map<String, Booked> booked, List<String> forgotten) {
        public void write(DataOutput out) throws IOException {
            out.writeInt(keptFlows);
            Stored.writeAll(out, laterFlows, Flow::write);
            Stored.writeMap(out, booked, Booked::write);
            Stored.writeAll(out, forgotten, (id, to) -> to.writeUTF(id));
        }

        public static Difference read(DataInput in) throws IOException {
            return new Difference(
                    in.readInt(),
                    Stored.readAll(in, Flow::read),
                    Stored.readMap(in, Booked::read),
                    Stored.readAll(in, from -> from.readUTF()));
        }
    }

    /** Books the registrar's confirmation: the units, and what is receivable or payable for them. */
    public Report confirm(FundView fund, FundAccounts accounts, Fields event) {
        event.allowOnly("id", "fund", "class", "kind", "date", "amount", "units", "currency", "refund", "settles");
        String id = event.code("id");
        DealingKind kind = event.choice("kind", DealingKind.class);
        int date = event.requiredDate("date");
        event.required("amount");
        long amount = event.positive("amount", Fixed.AMOUNT_DECIMALS, 0);
        long units = event.positive("units", Fixed.AMOUNT_DECIMALS, 0);
        long refund = event.notNegative("refund", Fixed.AMOUNT_DECIMALS, 0);
        Currency currency = fund.book().reference().currency(event);
        int stated = event.date("settles");
        event.optionalCode("class");
        event.refuseIfFaulty();
        String fields = List.of(event.text("class"), kind, date, amount, units, refund, currency.code(), stated)
                .toString();
        Booked known = booked.get(id);
        if (known != null && !known.fields().equals(fields)) {
            throw new Refusal("id " + Names.quote(id) + " is already that of another dealing");
        }
        if (known == null) {
            ShareClass share =
                    accounts.classes().isEmpty() ? null : accounts.classes().require(event.text("class"));
            if (share != null && (units == 0 || kind.sign() * units < -share.units())) {
                event.fault("units", "must be given, and be no more than the class has");
            }
            if (refund > 0
                    && (kind.sign() > 0 || refund > Math.min(amount, accounts.refundable()) || currency.index() != 0)) {
                event.badValue("refund", "is not part of this redemption, or is more than the fees kept for refund");
            }
            known = new Booked(fields, settles(fund, kind, date, event));
            event.refuseIfFaulty();
            if (booked.size() >= MAX_KEPT) {
                throw new Refusal("the fund already has " + MAX_KEPT
                        + " recent dealings; send one total for each class, kind and day");
            }
            fund.exposure().ledger().requireCapacity(3 * Math.max(units, currency.inYuan(amount)));
            add(id, fields, new Flow(currency.code(), known.settles(), "", kind.sign() * amount));
            // The refund is already in the payable, as a fee.
            accounts.refund(refund);
            long fromNav = amount - refund;
            fund.add(kind.sign() > 0 ? Account.SUBSCRIPTION_RECEIVABLE : Account.PAYABLE, currency, fromNav);
            if (share != null) {
                share.deal(kind.sign() * units, kind.sign() * currency.inYuan(fromNav));
            }
        }
        return new Report().with("settles", Dates.format(known.settles()));
    }

    public boolean has(String id) {
        return booked.containsKey(id);
    }

    /** Enters a dealing's cash, and remembers its id with its fields. */
    public void add(String id, String fields, Flow flow) {
        booked.put(id, new Booked(fields, flow.date()));
        flows.add(flow);
    }

    private static int settles(FundView fund, DealingKind kind, int date, Fields event) {
        Integer days = fund.terms().settlement().dealingDays().get(kind);
        if (date > fund.today()) {
            event.badValue("date", "is after the day being traded");
        }
        if (event.has("settles")) {
            if (event.date("settles") < date) {
                event.badValue("settles", "is before the date of the dealing");
            }
            return event.date("settles");
        }
        if (days == null) {
            event.fault(
                    "settles", "is missing, and the fund's pack does not say when a " + Names.of(kind) + " settles");
            return date;
        }
        return fund.calendar().plus(date, days);
    }

    Stream<Flow> in(Currency currency) {
        return Flow.in(flows, currency);
    }

    public Stream<String> currencies() {
        return flows.stream().map(Flow::currency);
    }

    /** What is owed to holders and no payment has taken over. */
    public long owed(Currency currency) {
        return Flow.outgoing(flows, currency);
    }

    /** Takes up to an amount off the redemptions that settle by a date, earliest first, and says how much it took. */
    public long discharge(Currency currency, long amount, int byDate) {
        flows.sort(Comparator.comparingInt(Flow::date));
        long left = amount;
        for (int i = 0; i < flows.size(); i++) {
            Flow flow = flows.get(i);
            if (flow.amount() < 0 && flow.date() <= byDate && flow.currency().equals(currency.code())) {
                long taken = Math.min(left, -flow.amount());
                flows.set(i, flow.withAmount(flow.amount() + taken));
                left -= taken;
            }
        }
        flows.removeIf(flow -> flow.amount() == 0);
        return amount - left;
    }

    /** Sets the day's receipts off against its redemptions. A net receipt becomes cash; a net payment needs an instruction. */
    public void close(FundView fund) {
        for (Flow receipt : flows.stream()
                .filter(flow -> flow.amount() > 0 && flow.date() <= fund.today())
                .toList()) {
            Currency currency = fund.currency(receipt.currency());
            flows.remove(receipt);
            long setOff = discharge(currency, receipt.amount(), fund.today());
            // What a new book or a balance event has already taken out of the receivable is already in its cash.
            long received =
                    Math.max(0, Math.min(receipt.amount(), fund.balance(Account.SUBSCRIPTION_RECEIVABLE, currency)));
            fund.add(Account.SUBSCRIPTION_RECEIVABLE, currency, -received);
            fund.reduce(Account.PAYABLE, currency, Math.min(setOff, received));
            fund.add(Account.CASH, currency, Math.max(0, received - setOff));
        }
        booked.values().removeIf(each -> each.settles() + DAYS_KEPT < fund.today());
    }

    public Dealings copy() {
        Dealings copy = new Dealings();
        copy.flows.addAll(flows);
        copy.booked.putAll(booked);
        return copy;
    }

    /** Returns what would make the original into this copy of it, or null if they are alike. */
    public @Nullable Difference differenceFrom(Dealings original) {
        int kept = 0;
        while (kept < Math.min(flows.size(), original.flows.size())
                && flows.get(kept).equals(original.flows.get(kept))) {
            kept++;
        }
        Map<String, Booked> added = new TreeMap<>(booked);
        added.keySet().removeIf(original::has);
        List<String> forgotten =
                original.booked.keySet().stream().filter(id -> !has(id)).toList();
        return flows.equals(original.flows) && added.isEmpty() && forgotten.isEmpty()
                ? null
                : new Difference(kept, List.copyOf(flows.subList(kept, flows.size())), added, forgotten);
    }

    public void apply(Difference difference) {
        flows.subList(difference.keptFlows(), flows.size()).clear();
        flows.addAll(difference.laterFlows());
        booked.putAll(difference.booked());
        difference.forgotten().forEach(booked::remove);
    }

    public void write(DataOutput out) throws IOException {
        Stored.writeAll(out, flows, Flow::write);
        Stored.writeMap(out, booked, Booked::write);
    }

    public void read(DataInput in) throws IOException {
        flows.addAll(Stored.readAll(in, Flow::read));
        booked.putAll(Stored.readMap(in, Booked::read));
    }
}
