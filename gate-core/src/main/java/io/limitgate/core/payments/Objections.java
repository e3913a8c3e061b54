package io.limitgate.core.payments;

import io.limitgate.core.accounting.FeeAccount;
import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.accounting.ShareClass;
import io.limitgate.core.answers.Reason;
import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.NamedList;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.money.Shares;
import io.limitgate.core.terms.DistributionTerms;
import io.limitgate.core.terms.FeeTerms;
import io.limitgate.core.terms.PerformanceTerms;
import io.limitgate.core.terms.Purpose;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Every reason to reject an instruction. Finding them changes nothing. */
final class Objections {
    private static final String PAYEES = "payees";

    private final FundView fund;
    private final FundAccounts accounts;
    private final Instruction instruction;
    private final List<Reason> found = new ArrayList<>();

    private Objections(FundView fund, FundAccounts accounts, Instruction instruction) {
        this.fund = fund;
        this.accounts = accounts;
        this.instruction = instruction;
    }

    /** One that has waited for cash may have passed its value date meanwhile. */
    static List<Reason> to(
            Instruction instruction, FundView fund, FundAccounts accounts, Senders senders, long time, boolean waited) {
        Objections objections = new Objections(fund, accounts, instruction);
        Currency currency = fund.book().reference().currency(instruction.currency());
        Words unauthorised = senders.objection(
                fund.code(),
                instruction,
                Objects.requireNonNullElse(currency, Currency.CNY).inYuan(instruction.amount()),
                time);
        if (unauthorised != null) {
            objections.found.add(PaymentCheck.PAYMENT_SENDER.because("", unauthorised));
        }
        if (currency == null) {
            objections.element("the book has no such currency", "账簿中没有该币种");
        }
        objections.checkElements(waited);
        objections.checkPayee();
        if (instruction.missingElements().isEmpty()) {
            objections.checkPurpose();
        }
        return objections.found;
    }

    /** The last open days' redemptions are still paid in a closed period, and no others. */
    static List<Reason> inClosedPeriod(Instruction instruction, FundView fund, Match match) {
        boolean beyondDealings =
                match.kind() == PaymentKind.REDEMPTION && !instruction.booked() && match.shown() < instruction.amount();
        return beyondDealings && fund.isClosedOn(fund.today())
                ? List.of(PaymentCheck.PAYMENT_PURPOSE.because(
                        "", "the fund is closed, and it is more than the confirmed redemptions", "基金处于封闭期，金额超过已确认的赎回款"))
                : List.of();
    }

    private void checkPayee() {
        NamedList payees = fund.fund().list(PAYEES);
        if (!payees.isEmpty()
                && !instruction.payeeAccount().isEmpty()
                && !payees.members().contains(instruction.payeeAccount())) {
            found.add(PaymentCheck.PAYMENT_PAYEE.because(
                    "", "the payee's account is not on the fund's list payees", "收款账户不在该基金的 payees 名单中"));
        }
    }

    private void element(String en, String zh) {
        found.add(PaymentCheck.PAYMENT_ELEMENTS.because("", en, zh));
    }

    private void checkElements(boolean waited) {
        String missing = String.join(", ", instruction.missingElements());
        if (!missing.isEmpty()) {
            element("it lacks " + missing, "缺少 " + missing);
        }
        List<String> own = Names.split(fund.fund().column("bank_account"));
        if (own.isEmpty()) {
            element("the book gives the fund no bank_account", "账簿中没有该基金的 bank_account");
        } else if (!instruction.payerAccount().isEmpty() && !own.contains(instruction.payerAccount())) {
            element("the payer is not the fund's own account", "付款账户不是该基金的账户");
        }
        if (!waited && instruction.valueDate() != Dates.NONE && instruction.valueDate() < fund.today()) {
            element("the value date has passed", "支付日期已过");
        }
    }

    private void checkPurpose() {
        Purpose purpose = fund.terms().purpose(instruction.purpose());
        if (purpose == null) {
            found.add(PaymentCheck.PAYMENT_PURPOSE.because(
                    "", "the fund's agreement does not let it bear this", "托管协议不允许从基金财产中列支该款项"));
        } else if (purpose == Purpose.FEE) {
            checkFee();
        } else if (purpose == Purpose.DISTRIBUTION) {
            checkDistribution(fund.terms().distribution());
        } else if (!instruction.shareClass().isEmpty() && accounts.classes().find(instruction.shareClass()) == null) {
            element("the classes table has no such class", "份额类别表中没有该类别");
        }
    }

    private void checkFee() {
        FeeAccount account = accounts.peekFee(instruction.fee());
        String clause = Optional.ofNullable(fund.terms().fees().get(instruction.fee()))
                .map(FeeTerms::clause)
                .or(() -> fund.terms().performanceFee().map(PerformanceTerms::clause))
                .orElse("");
        String due = Fixed.amount(account.due());
        String withheld = Fixed.amount(account.withheld());
        if (!instruction.currency().equals(Currency.CNY.code())) {
            found.add(PaymentCheck.FEE_DUE.because(clause, "fees accrue and are paid in CNY", "费用以人民币计提和支付"));
        } else if (instruction.amount() > account.due()) {
            found.add(PaymentCheck.FEE_DUE.because(
                    clause,
                    due + " is unpaid and due" + (account.withheld() > 0 ? ", and " + withheld + " is withheld" : ""),
                    "已计提且应付 " + due + (account.withheld() > 0 ? "，另有 " + withheld + " 暂不得支付" : "")));
        }
    }

    private void checkDistribution(DistributionTerms terms) {
        int baseDate = instruction.baseDate() == Dates.NONE ? fund.lastClose() : instruction.baseDate();
        long whole = instruction.amount() + instruction.reinvested();
        long profit = instruction.distributableProfit();
        if (terms.cashOnly() && instruction.reinvested() > 0) {
            found.add(PaymentCheck.PAYMENT_PURPOSE.because(
                    terms.clause(), "the fund distributes only in cash", "本基金收益分配仅限现金分红"));
        }
        if (profit == 0 && terms.leastShare().isPresent()) {
            element("it lacks distributable_profit", "缺少 distributable_profit");
        } else if (profit > 0 && whole > profit) {
            found.add(PaymentCheck.DISTRIBUTION_SHARE.because(
                    terms.clause(), "it is more than the distributable profit", "超过可供分配利润"));
        }
        terms.leastShare()
                .filter(share -> BigDecimal.valueOf(whole).compareTo(share.multiply(BigDecimal.valueOf(profit))) < 0)
                .map(Shares::format)
                .ifPresent(share -> found.add(PaymentCheck.DISTRIBUTION_SHARE.because(
                        terms.clause(),
                        "it is less than " + share + " of the distributable profit",
                        "低于可供分配利润的 " + share)));
        terms.withinDays()
                .map(days -> fund.calendar().plus(baseDate, days))
                .filter(last -> Math.max(fund.today(), instruction.valueDate()) > last)
                .map(Dates::format)
                .ifPresent(last -> found.add(PaymentCheck.DISTRIBUTION_DEADLINE.because(
                        terms.clause(), "it must be paid by " + last, "最迟应于 " + last + " 发放")));
        ShareClass share = accounts.classes().find(instruction.shareClass());
        if (share != null) {
            checkClass(terms, share, baseDate, whole);
        } else if (!accounts.classes().isEmpty()
                || terms.par().isPresent()
                || terms.perYear().isPresent()) {
            element("it names no class that is in the classes table", "未指明份额类别表中的类别");
        }
    }

    private void checkClass(DistributionTerms terms, ShareClass share, int baseDate, long whole) {
        if (!share.currency().equals(instruction.currency())) {
            element("the class is paid in " + share.currency(), "该类份额应以 " + share.currency() + " 分配");
            return;
        }
        terms.perYear()
                .filter(most -> share.distributionsIn(TradingCalendar.year(instruction.valueDate())) >= most)
                .ifPresent(most -> found.add(PaymentCheck.DISTRIBUTION_COUNT.because(
                        terms.clause(), "the class has had its " + most + " this year", "该类份额本年已分配 " + most + " 次")));
        terms.par().ifPresent(par -> {
            BigDecimal unitNav = share.unitNav(baseDate);
            if (unitNav == null || share.units() == 0) {
                found.add(PaymentCheck.DISTRIBUTION_PAR.because(
                        terms.clause(),
                        "the gate has no unit NAV for " + Dates.format(baseDate),
                        "缺少 " + Dates.format(baseDate) + " 的份额净值"));
                return;
            }
            // Par is in CNY, also for a class in another currency.
            BigDecimal after = unitNav.subtract(
                            BigDecimal.valueOf(whole).divide(BigDecimal.valueOf(share.units()), MathContext.DECIMAL128))
                    .multiply(BigDecimal.valueOf(fund.currency(share.currency()).rate(), Fixed.PRICE_DECIMALS))
                    .subtract(share.distributedSince(baseDate));
            if (after.compareTo(par) < 0) {
                String shown =
                        after.setScale(unitNav.scale(), RoundingMode.FLOOR).toPlainString();
                found.add(PaymentCheck.DISTRIBUTION_PAR.because(
                        terms.clause(),
                        "it would leave unit NAV at " + shown + ", below par of " + par,
                        "分配后份额净值为 " + shown + "，低于面值 " + par));
            }
        });
    }
}
