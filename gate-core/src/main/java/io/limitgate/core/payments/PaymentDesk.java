package io.limitgate.core.payments;

import io.limitgate.core.access.Call;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Currency;
import io.limitgate.core.cash.Claim;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.orders.CashOrder;
import io.limitgate.core.orders.OrderBook;
import io.limitgate.core.rules.BuiltIn;
import io.limitgate.core.settlement.Ladder;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides one fund's payment instructions, from their arrival to their being paid. Give it a pro forma treasury to change. */
public final class PaymentDesk {
    private static final int MAX_KEPT = 10_000;
    private static final int MAX_WAITING = 100;
    private static final Reason STAYS_OWED = BuiltIn.alert(
            "an earlier release accepted it, so it stays in payable and its class stays as it is until a book is loaded",
            "该指令由旧版本受理，撤回后仍计入应付款，份额类别不变，直至重新加载账簿");

    private final FundView fund;
    private final Treasury treasury;
    private final Senders senders;
    private final OrderBook orderBook;
    private final Cashier cashier;
    private @Nullable List<CashOrder> orders;

    /** By currency, this is the free cash that working orders will give back once what was accepted here is applied. */
    private final Map<String, Long> relief = new HashMap<>();

    public PaymentDesk(FundView fund, Treasury treasury, Senders senders, OrderBook orderBook) {
        this.fund = fund;
        this.treasury = treasury;
        this.senders = senders;
        this.orderBook = orderBook;
        cashier = new Cashier(fund, treasury);
    }

    private List<CashOrder> orders() {
        if (orders == null) {
            orders = CashOrder.of(fund.exposure(), orderBook, fund.fund().index());
        }
        return orders;
    }

    private Backing backing() {
        return new Backing(fund, treasury, this::orders);
    }

    /** The same instruction again is not paid twice: it is answered with where it stands now. A rejected one is not kept. */
    public void instruct(Call call, Fields event, Answer answer) {
        String id = event.code("id");
        Instruction instruction = Instruction.of(event);
        Payment known = treasury.payment(call.caller.name().toString(), id);
        if (known != null) {
            if (!known.instruction.equals(instruction)) {
                throw new Refusal("id " + Names.quote(id) + " is already that of another payment");
            }
            describe(known, answer.repeat(new Text(Names.of(known.state))));
            return;
        }
        requireCapacity(instruction);
        List<Reason> objections = Objections.to(instruction, fund, treasury.accounts(), senders, call.time, false);
        if (objections.isEmpty()) {
            backing().requireKnown(instruction);
            objections = Objections.inClosedPeriod(instruction, fund, backing().match(instruction));
        }
        if (!objections.isEmpty()) {
            objections.forEach(reason -> answer.add(reason, Severity.REJECT, Text.EMPTY));
            answer.result(Result.REJECT);
            return;
        }
        Payment payment = new Payment(call.caller.name().toString(), id, instruction);
        payment.cameOn = fund.today();
        payment.warnings = Doubts.about(instruction, fund, treasury);
        payment.enter(Payment.State.WAITING, fund.today());
        treasury.add(payment);
        Match match = backing().match(instruction);
        if (canGo(payment, match)) {
            accept(payment, match, call.time);
        } else if (treasury.in(Payment.State.WAITING).size() > MAX_WAITING) {
            throw new Refusal("the fund already has " + MAX_WAITING + " payments waiting");
        }
        describe(payment, answer);
    }

    private void requireCapacity(Instruction instruction) {
        if (treasury.payments().size() >= MAX_KEPT) {
            throw new Refusal("the fund already has " + MAX_KEPT + " recent payments");
        }
        long most = instruction.amount() + instruction.reinvested();
        for (Currency currency : fund.book().reference().currencies()) {
            fund.exposure()
                    .ledger()
                    .requireCapacity(
                            currency.code().equals(instruction.currency())
                                    ? 3 * Math.min(Fixed.CEILING, currency.inYuan(most))
                                    : most);
        }
    }

    /** Returns how much more settled cash a payment needs, which is zero if it is covered. */
    private long shortBy(Payment payment, Match match) {
        String currency = payment.instruction.currency();
        long settled = fund.exposure()
                .cash()
                .settled(fund.fund().index(), fund.currency(currency).index());
        return Math.max(0, match.need() - settled - relief.getOrDefault(currency, 0L));
    }

    private static long unapproved(Payment payment, Match match) {
        return match.unbacked() > payment.approved ? match.unbacked() : 0;
    }

    private boolean canGo(Payment payment, Match match) {
        return unapproved(payment, match) == 0 && shortBy(payment, match) == 0;
    }

    private void accept(Payment payment, Match match, long time) {
        cashier.accept(payment, match, time);
        relief.merge(payment.instruction.currency(), match.relief(), Long::sum);
        if (match.interest() > 0) {
            String interest = Fixed.amount(match.interest());
            Reason warning = PaymentCheck.PAYMENT_BACKING.because(
                    "",
                    interest + " more than it settles is taken for interest and costs",
                    "超出所结算金额的 " + interest + " 按利息及费用处理");
            payment.warnings =
                    Stream.concat(payment.warnings.stream(), Stream.of(warning)).toList();
        }
    }

    private void describe(Payment payment, Answer answer) {
        answer.report(new Report().with("state", payment.state).with("late", payment.late));
        answer.result(
                switch (payment.state) {
                    case WAITING -> Result.HOLD;
                    case ACCEPTED, PAID -> Result.ACCEPT;
                    case WITHDRAWN, REJECTED -> Result.REJECT;
                });
        if (payment.state == Payment.State.WAITING) {
            describeWait(payment, answer);
        } else if (payment.objection != null) {
            answer.add(payment.objection, Severity.REJECT, Text.EMPTY);
        } else if (payment.late) {
            String deadline =
                    cashier.deadline(payment).truncatedTo(ChronoUnit.MINUTES).toString();
            answer.add(
                    PaymentCheck.PAYMENT_CUT_OFF.because(
                            fund.terms().cutOffs().clause(),
                            "it came after " + deadline + ", so payment in time is not assured",
                            "晚于 " + deadline + " 收到，不保证按时划款"),
                    Severity.WARN,
                    Text.EMPTY);
        }
        payment.warnings.forEach(warning -> answer.add(warning, Severity.WARN, Text.EMPTY));
    }

    private void describeWait(Payment payment, Answer answer) {
        Match match = backing().match(payment.instruction);
        Text currency = new Text(payment.instruction.currency());
        if (unapproved(payment, match) > 0) {
            String gap = Fixed.amount(match.unbacked());
            String named = Names.quote(String.join(";", payment.instruction.settles()));
            boolean any = payment.instruction.settles().isEmpty();
            answer.add(
                    PaymentCheck.PAYMENT_BACKING.because(
                            "",
                            gap + " of it has no unsettled trade behind it" + (any ? "" : " in " + named)
                                    + ", so it waits for one or for an approver",
                            gap + " 没有对应的未交收交易" + (any ? "" : "（" + named + "）") + "，待成交或审批"),
                    Severity.HOLD,
                    currency);
        }
        if (unapproved(payment, match) == 0 || shortBy(payment, match) > 0) {
            String gap = Fixed.amount(shortBy(payment, match));
            answer.add(
                    PaymentCheck.PAYMENT_CASH.because(
                            "", "it waits for " + gap + " more of settled cash", "头寸不足 " + gap + "，待资金到账"),
                    Severity.HOLD,
                    currency);
        }
    }

    /** Accepts the waiting payments that can go now, oldest first, and notes what each of the others waits for. */
    public void retry(long time) {
        Backing backing = backing();
        for (Payment payment : treasury.in(Payment.State.WAITING)) {
            Match match = backing.match(payment.instruction);
            if (canGo(payment, match)) {
                release(treasury.edit(payment), match, time);
                backing = backing();
            }
        }
        Backing inTurn = backing();
        for (Payment payment : treasury.in(Payment.State.WAITING)) {
            Instruction instruction = payment.instruction;
            Match alone = backing.match(instruction);
            Match later = inTurn.match(instruction);
            inTurn.setAside(later);
            long extra = instruction.amount() - later.shown() - later.claimed(Claim.Kind.ORDER);
            Wait wait = new Wait(unapproved(payment, alone), alone.need(), extra, backing.allowance(instruction));
            if (!wait.equals(payment.waitsFor)) {
                treasury.edit(payment).waitsFor = wait;
            }
        }
    }

    /** A payment whose wait is over counts as received now, and is checked again. */
    private void release(Payment payment, Match match, long time) {
        List<Reason> objections = Objections.to(payment.instruction, fund, treasury.accounts(), senders, time, true);
        if (objections.isEmpty()) {
            objections = Objections.inClosedPeriod(payment.instruction, fund, match);
        }
        if (objections.isEmpty()) {
            accept(payment, match, time);
        } else {
            reject(payment, objections.get(0));
        }
    }

    private void reject(Payment payment, Reason objection) {
        payment.enter(Payment.State.REJECTED, fund.today());
        payment.waitsFor = Wait.NONE;
        payment.objection = objection;
    }

    /** Passes the part of a waiting payment that has nothing behind it. The payment still needs its cash. */
    public void approve(Payment waiting, long time, Answer answer) {
        Match match = backing().match(waiting.instruction);
        if (waiting.state != Payment.State.WAITING || unapproved(waiting, match) == 0) {
            throw notHeld(waiting);
        }
        Payment payment = treasury.edit(waiting);
        payment.approved = match.unbacked();
        if (canGo(payment, match)) {
            release(payment, match, time);
        }
        describe(payment, answer);
    }

    public void decline(Payment waiting, String approver, Answer answer) {
        if (waiting.state != Payment.State.WAITING) {
            throw notHeld(waiting);
        }
        reject(
                treasury.edit(waiting),
                PaymentCheck.PAYMENT_BACKING.because(
                        "", Names.quote(approver) + " declined it", Names.quote(approver) + " 已驳回"));
        answer.report(new Report().with("state", Payment.State.REJECTED));
    }

    private static Refusal notHeld(Payment payment) {
        return new Refusal("payment " + Names.quote(payment.id) + " is not waiting for approval; it "
                + (payment.state == Payment.State.WAITING ? "waits only for cash" : "is " + Names.of(payment.state)));
    }

    /** Withdraws a payment that has not left the bank, or notes that an accepted one has. Either can be repeated. */
    public void finish(Payment payment, boolean withdraw, Answer answer) {
        Payment.State goal = withdraw ? Payment.State.WITHDRAWN : Payment.State.PAID;
        if (payment.state == Payment.State.WAITING && withdraw) {
            Payment withdrawn = treasury.edit(payment);
            withdrawn.enter(goal, fund.today());
            withdrawn.waitsFor = Wait.NONE;
        } else if (payment.state == Payment.State.ACCEPTED && !withdraw) {
            cashier.pay(treasury.edit(payment));
        } else if (payment.state == Payment.State.ACCEPTED) {
            if (!cashier.withdraw(treasury.edit(payment))) {
                answer.add(STAYS_OWED, Severity.WARN, Text.EMPTY);
            }
        } else if (payment.state != goal) {
            throw new Refusal(
                    "payment " + Names.quote(payment.id) + " is " + Names.of(payment.state) + ", and only one that is "
                            + (withdraw ? "waiting or accepted can be withdrawn" : "accepted can be paid"));
        }
        answer.report(new Report().with("state", goal));
    }

    /** Those that are pending or changed today, or with {@code history} all that are kept. */
    public List<Report> list(boolean history) {
        Backing backing = backing();
        List<Report> reports = new ArrayList<>();
        for (Payment payment : treasury.payments()) {
            if (history || payment.isPending() || payment.changedOn == fund.today()) {
                Report report = PaymentReports.of(fund, payment);
                if (payment.state == Payment.State.WAITING) {
                    Match match = backing.match(payment.instruction);
                    report.with("short_by", Fixed.amount(shortBy(payment, match)))
                            .with("unbacked", Fixed.amount(unapproved(payment, match)));
                }
                reports.add(report);
            }
        }
        return reports;
    }

    /** One for CNY, and for each other currency that the fund uses. */
    public List<Ladder> ladders() {
        return new Ladders(fund, treasury).all(backing());
    }
}
