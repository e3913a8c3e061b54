package io.limitgate.core.accounting;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.book.Security;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.money.Shares;
import io.limitgate.core.terms.FeeTerms;
import io.limitgate.core.terms.Terms;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One close's daily fees for one fund. Each calendar day since the last close is charged on that close's NAV. */
final class Accrual {
    private final FundView fund;
    private final FundAccounts accounts;
    private final Map<String, Long> dueOfMonth;

    /** By fee. */
    final Map<String, Long> accrued = new LinkedHashMap<>();

    /** By class, the fees that only it bears. */
    final Map<String, Long> ownFees = new HashMap<>();

    /** The settings that a fee needs and the fund lacks. */
    final List<String> unset = new ArrayList<>();

    Accrual(FundView fund, FundAccounts accounts, Map<String, Long> dueOfMonth) {
        this.dueOfMonth = dueOfMonth;
        this.fund = fund;
        this.accounts = accounts;
    }

    static String rateColumn(String fee) {
        return fee + Terms.FEE_SUFFIX + "_rate";
    }

    void run() {
        fund.terms().fees().forEach((name, terms) -> {
            Optional<BigDecimal> rate = fund.settings().part(rateColumn(name)).or(terms::rate);
            if (rate.isEmpty()) {
                unset.add(rateColumn(name));
                return;
            }
            accrued.put(name, 0L);
            for (int day = fund.lastClose() + 1; day <= fund.today(); day++) {
                if (!(terms.onlyWhileClosed() && fund.isOpenOn(day))) {
                    long before = accounts.fee(name).due;
                    accrueDay(name, terms, rate.get(), day);
                    if (TradingCalendar.month(day) == TradingCalendar.month(fund.today())) {
                        dueOfMonth.merge(name, accounts.fee(name).due - before, Long::sum);
                    }
                }
            }
            accounts.fee(name).uncharged = uncharged(fund, terms);
        });
        fund.add(
                Account.PAYABLE,
                Currency.CNY,
                accrued.values().stream().mapToLong(Long::longValue).sum());
    }

    private void accrueDay(String name, FeeTerms terms, BigDecimal rate, int day) {
        FeeAccount account = accounts.fee(name);
        int daysInYear = LocalDate.ofEpochDay(day).lengthOfYear();
        if (terms.classes().isEmpty()) {
            long fee = Shares.of(
                    Math.max(0, fund.book().portfolio(fund.fund()).previousNav() - account.uncharged),
                    rate,
                    daysInYear);
            long contingent = Shares.of(fee, terms.contingent(), 1);
            account.due += fee - contingent;
            account.contingent += contingent;
            accrued.merge(name, fee, Long::sum);
        }
        for (ShareClass share : accounts.classes().all()) {
            if (terms.classes().contains(share.name)) {
                long fee = Shares.of(Math.max(0, share.netAssetsAtClose), rate, daysInYear);
                long refundable = terms.refundable() ? Shares.of(fee, share.refundableShare, 1) : 0;
                account.due += fee - refundable;
                account.refundable += refundable;
                accrued.merge(name, fee, Long::sum);
                ownFees.merge(share.name, fee, Long::sum);
            }
        }
    }

    /** What the fund holds of other funds that already pay this fee to the same party. */
    static long uncharged(FundView fund, FeeTerms terms) {
        String party = fund.fund().column(terms.lessHoldingsWithSame());
        long[] value = {0};
        if (!party.isEmpty()) {
            fund.book().portfolio(fund.fund()).forEachHolding((index, lot, quantity) -> {
                Security security = fund.book().securities().get(index);
                if (security.type().isFund()
                        && security.hasPrice()
                        && !fund.exposure().fund(fund.fund().index()).isInPocket(security)
                        && party.equals(security.row().get(terms.lessHoldingsWithSame()))) {
                    value[0] += security.value(quantity, security.price());
                }
            });
        }
        return value[0];
    }
}
