package io.limitgate.core.legacy;

import io.limitgate.core.accounting.FeeAccount;
import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import io.limitgate.core.payments.Instruction;
import io.limitgate.core.payments.PaymentCheck;
import io.limitgate.core.payments.Senders;
import io.limitgate.core.terms.DistributionTerms;
import io.limitgate.core.terms.FeeTerms;
import io.limitgate.core.terms.PerformanceTerms;
import io.limitgate.core.terms.Purpose;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks a waiting payment again as the releases of journal formats 1 and 2 did when its cash came. It had passed once,
 * so only what could have changed since is checked. The words are those releases' own, as the state keeps them.
 */
record LegacyObjections(FundView fund, FundAccounts accounts, Instruction sent) {
    @Nullable
    Reason first(Senders senders, long time) {
        Words unauthorised = senders.objection(
                fund.code(), sent, fund.currency(sent.currency()).inYuan(sent.amount()), time);
        List<String> own = Names.split(fund.fund().column("bank_account"));
        Purpose purpose = fund.terms().purpose(sent.purpose());
        if (unauthorised != null) {
            return PaymentCheck.PAYMENT_SENDER.because("", unauthorised);
        } else if (own.isEmpty()) {
            return element("the book gives the fund no bank_account", "账簿中没有该基金的 bank_account");
        } else if (!own.contains(sent.payerAccount())) {
            return element("the payer is not the fund's own account", "付款账户不是该基金的账户");
        } else if (purpose == null) {
            return PaymentCheck.PAYMENT_PURPOSE.because(
                    "", "the fund's agreement does not let it bear this", "托管协议不允许从基金财产中列支该款项");
        } else if (purpose == Purpose.FEE) {
            return toFee();
        } else if (purpose == Purpose.DISTRIBUTION) {
            return toDistribution(fund.terms().distribution());
        }
        return sent.shareClass().isEmpty() || accounts.classes().find(sent.shareClass()) != null
                ? null
                : element("the classes table has no such class", "份额类别表中没有该类别");
    }

    private static Reason element(String en, String zh) {
        return PaymentCheck.PAYMENT_ELEMENTS.because("", en, zh);
    }

    private @Nullable Reason toFee() {
        FeeAccount account = accounts.peekFee(sent.fee());
        String clause = Optional.ofNullable(fund.terms().fees().get(sent.fee()))
                .map(FeeTerms::clause)
                .or(() -> fund.terms().performanceFee().map(PerformanceTerms::clause))
                .orElse("");
        if (!sent.currency().equals(Currency.CNY.code())) {
            return PaymentCheck.FEE_DUE.because(clause, "fees accrue and are paid in CNY", "费用以人民币计提和支付");
        }
        String due = Fixed.amount(account.due());
        String withheld = Fixed.amount(account.withheld());
        return sent.amount() <= account.due()
                ? null
                : PaymentCheck.FEE_DUE.because(
                        clause,
                        due + " is unpaid and due"
                                + (account.withheld() > 0 ? ", and " + withheld + " is withheld" : ""),
                        "已计提且应付 " + due + (account.withheld() > 0 ? "，另有 " + withheld + " 暂不得支付" : ""));
    }

    private @Nullable Reason toDistribution(DistributionTerms terms) {
        int baseDate = sent.baseDate() == Dates.NONE ? fund.lastClose() : sent.baseDate();
        BigDecimal whole = BigDecimal.valueOf(sent.amount() + sent.reinvested());
        BigDecimal least = terms.leastShare().orElse(BigDecimal.ZERO);
        int lastDay = terms.withinDays()
                .map(days -> fund.calendar().plus(baseDate, days))
                .orElse(Integer.MAX_VALUE);
        ShareClass share = accounts.classes().find(sent.shareClass());
        long profit = sent.distributableProfit();
        if (profit == 0 && terms.leastShare().isPresent()) {
            return element("it lacks distributable_profit", "缺少 distributable_profit");
        } else if (profit > 0 && whole.longValue() > profit) {
            return PaymentCheck.DISTRIBUTION_SHARE.because(
                    terms.clause(), "it is more than the distributable profit", "超过可供分配利润");
        } else if (whole.compareTo(least.multiply(BigDecimal.valueOf(profit))) < 0) {
            return PaymentCheck.DISTRIBUTION_SHARE.because(
                    terms.clause(),
                    "it is less than " + Shares.format(least) + " of the distributable profit",
                    "低于可供分配利润的 " + Shares.format(least));
        } else if (Math.max(fund.today(), sent.valueDate()) > lastDay) {
            String last = Dates.format(lastDay);
            return PaymentCheck.DISTRIBUTION_DEADLINE.because(
                    terms.clause(), "it must be paid by " + last, "最迟应于 " + last + " 发放");
        } else if (share != null) {
            return toClass(terms, share, baseDate, whole);
        }
        return accounts.classes().isEmpty()
                        && terms.par().isEmpty()
                        && terms.perYear().isEmpty()
                ? null
                : element("it names no class that is in the classes table", "未指明份额类别表中的类别");
    }

    private @Nullable Reason toClass(DistributionTerms terms, ShareClass share, int baseDate, BigDecimal whole) {
        int most = terms.perYear().orElse(Integer.MAX_VALUE);
        BigDecimal unitNav = share.unitNav(baseDate);
        if (!share.currency().equals(sent.currency())) {
            return element("the class is paid in " + share.currency(), "该类份额应以 " + share.currency() + " 分配");
        } else if (share.distributionsIn(TradingCalendar.year(sent.valueDate())) >= most) {
            return PaymentCheck.DISTRIBUTION_COUNT.because(
                    terms.clause(), "the class has had its " + most + " this year", "该类份额本年已分配 " + most + " 次");
        } else if (terms.par().isEmpty()) {
            return null;
        } else if (unitNav == null || share.units() == 0) {
            String date = Dates.format(baseDate);
            return PaymentCheck.DISTRIBUTION_PAR.because(
                    terms.clause(), "the gate has no unit NAV for " + date, "缺少 " + date + " 的份额净值");
        }
        BigDecimal par = terms.par().get();
        BigDecimal after = unitNav.subtract(whole.divide(BigDecimal.valueOf(share.units()), MathContext.DECIMAL128))
                .multiply(BigDecimal.valueOf(fund.currency(share.currency()).rate(), Fixed.PRICE_DECIMALS))
                .subtract(share.distributedSince(baseDate));
        String shown = after.setScale(unitNav.scale(), RoundingMode.FLOOR).toPlainString();
        return after.compareTo(par) >= 0
                ? null
                : PaymentCheck.DISTRIBUTION_PAR.because(
                        terms.clause(),
                        "it would leave unit NAV at " + shown + ", below par of " + par,
                        "分配后份额净值为 " + shown + "，低于面值 " + par);
    }
}
