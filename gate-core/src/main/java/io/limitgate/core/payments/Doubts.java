package io.limitgate.core.payments;

import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.cash.CashLedger;
import io.limitgate.core.input.Names;
import io.limitgate.core.terms.FeeTerms;
import java.util.ArrayList;
import java.util.List;

/** Finds what is unusual in an instruction that is taken all the same. */
final class Doubts {
    private Doubts() {}

    static List<Reason> about(Instruction instruction, FundView fund, Treasury treasury) {
        List<Reason> found = new ArrayList<>();
        if (!fund.calendar().isTradingDay(instruction.valueDate())) {
            found.add(PaymentCheck.PAYMENT_ELEMENTS.because("", "the value date is not a trading day", "支付日期不是交易日"));
        }
        treasury.payments().stream()
                .filter(other -> other.isPending() && other.instruction.equals(instruction))
                .findFirst()
                .map(twin -> Names.quote(twin.id))
                .ifPresent(twin -> found.add(PaymentCheck.PAYMENT_ELEMENTS.because(
                        "", "it is the same as payment " + twin + " but for its id", "除编号外与划款指令 " + twin + " 完全相同")));
        if (PaymentKind.of(fund.terms(), instruction) == PaymentKind.FEE) {
            CashLedger.Notes notes = treasury.ledger().notes();
            long ofMonth = notes.feeMonth() == TradingCalendar.month(instruction.valueDate())
                    ? notes.feesOfMonth().getOrDefault(instruction.fee(), 0L)
                    : 0;
            FeeTerms terms = fund.terms().fees().get(instruction.fee());
            if (terms != null
                    && instruction.amount()
                            > treasury.accounts().peekFee(instruction.fee()).due() - ofMonth) {
                found.add(PaymentCheck.FEE_DUE.because(
                        terms.clause(),
                        "some of it accrued in the month of its value date, and fees are paid monthly",
                        "含支付当月计提的费用，而费用应按月支付"));
            }
        }
        return found;
    }
}
