package io.limitgate.core.payments;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.access.Call;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Answer;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Report;
import io.limitgate.core.answers.Result;
import io.limitgate.core.answers.Severity;
import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Text;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.settlement.Flow;
import io.limitgate.core.settlement.Ladder;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Decides one fund's payment instructions, from their arrival to their being paid. Give it a pro forma treasury to change. */
public final class PaymentDesk {
    private static final int MAX_KEPT = 10_000;
    private static final int MAX_WAITING = 100;

    /** So long after its end, an instruction that is sent again is still known. */
    private static final int DAYS_KEPT = 31;

    private final FundView fund;
    private final Treasury treasury;
    private final Senders senders;
    private final Cashier cashier;

    public PaymentDesk(FundView fund, Treasury treasury, Senders senders) {
        this.fund = fund;
        this.treasury = treasury;
        this.senders = senders;
        cashier = new Cashier(fund, treasury);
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
        Payment payment = new Payment(call.caller.name().toString(), id, instruction);
        List<Reason> objections = Objections.to(instruction, fund, treasury.accounts(), senders, call.time, false);
        if (!objections.isEmpty()) {
            objections.forEach(reason -> answer.add(reason, Severity.REJECT, Text.EMPTY));
            answer.result(Result.REJECT);
            return;
        }
        if (cashier.shortBy(payment) <= 0) {
            cashier.accept(payment, call.time);
        } else if (treasury.in(Payment.State.WAITING).count() < MAX_WAITING) {
            cashier.change(payment, Payment.State.WAITING);
        } else {
            throw new Refusal("the fund already has " + MAX_WAITING + " payments waiting for cash");
        }
        treasury.add(payment);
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

    private void describe(Payment payment, Answer answer) {
        answer.report(new Report().with("state", payment.state).with("late", payment.late));
        answer.result(
                switch (payment.state) {
                    case WAITING -> Result.HOLD;
                    case ACCEPTED, PAID -> Result.ACCEPT;
                    case WITHDRAWN, REJECTED -> Result.REJECT;
                });
        if (payment.state == Payment.State.WAITING) {
            String gap = Fixed.amount(Math.max(0, cashier.shortBy(payment)));
            answer.add(
                    PaymentCheck.PAYMENT_CASH.because(
                            "", "it waits for " + gap + " more of settled cash", "头寸不足 " + gap + "，待资金到账"),
                    Severity.HOLD,
                    new Text(payment.instruction.currency()));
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
    }

    /** Accepts the waiting payments that cash now covers, oldest first. Each counts as received now, and is checked again. */
    public void retry(long time) {
        for (Payment payment : treasury.in(Payment.State.WAITING).toList()) {
            if (cashier.shortBy(payment) <= 0) {
                List<Reason> objections =
                        Objections.to(payment.instruction, fund, treasury.accounts(), senders, time, true);
                if (objections.isEmpty()) {
                    cashier.accept(payment, time);
                } else {
                    cashier.change(payment, Payment.State.REJECTED);
                    payment.objection = objections.get(0);
                }
            }
        }
    }

    /** Whether cash now covers a waiting payment, so that {@link #retry} would change something. */
    public boolean coversAnyWaiting() {
        return treasury.in(Payment.State.WAITING).anyMatch(payment -> cashier.shortBy(payment) <= 0);
    }

    /** Withdraws a waiting payment, or notes that an accepted one has left the bank. Either can be repeated. */
    public Report finish(String owner, String id, boolean withdraw) {
        Payment payment = requireNonNull(treasury.payment(owner, id));
        if (payment.state == Payment.State.WAITING && withdraw) {
            cashier.change(payment, Payment.State.WITHDRAWN);
        } else if (payment.state == Payment.State.ACCEPTED && !withdraw) {
            cashier.pay(payment);
        } else if (payment.state != (withdraw ? Payment.State.WITHDRAWN : Payment.State.PAID)) {
            throw new Refusal("payment " + Names.quote(id) + " is " + Names.of(payment.state)
                    + ", and only one that is " + (withdraw ? "waiting can be withdrawn" : "accepted can be paid"));
        }
        return new Report().with("state", payment.state);
    }

    /** Pays what is due by today. */
    public void close() {
        treasury.in(Payment.State.ACCEPTED)
                .filter(payment -> payment.instruction.valueDate() <= fund.today())
                .toList()
                .forEach(cashier::pay);
        treasury.payments().removeIf(payment -> !payment.isPending() && payment.changedOn + DAYS_KEPT < fund.today());
    }

    /** A whole book has replaced the balances. */
    public void reserveAgain() {
        treasury.in(Payment.State.ACCEPTED)
                .forEach(payment -> fund.add(
                        Account.ACCEPTED_PAYMENTS, fund.currency(payment.instruction.currency()), payment.reserved));
    }

    /** Those that are pending or changed today, or with {@code history} all that are kept. */
    public List<Report> list(boolean history) {
        return treasury.payments().stream()
                .filter(payment -> history || payment.isPending() || payment.changedOn == fund.today())
                .map(payment -> payment.report(fund)
                        .withAny(
                                "short_by",
                                payment.state == Payment.State.WAITING
                                        ? Fixed.amount(Math.max(0, cashier.shortBy(payment)))
                                        : null))
                .toList();
    }

    /** One for CNY, and for each other currency that the fund uses. */
    public List<Ladder> ladders() {
        return ladders(treasury.trades().all(fund));
    }

    /** The same, where the flows of the fund's trades are already at hand. */
    public List<Ladder> ladders(List<Flow> traded) {
        List<Ladder> ladders = new ArrayList<>();
        for (Currency currency : fund.book().reference().currencies()) {
            Ladder ladder = new Ladder(fund, currency, traded, treasury.dealings(), cashier.outflows(currency));
            if (ladders.isEmpty() || !ladder.isIdle()) {
                ladders.add(ladder);
            }
        }
        return ladders;
    }
}
