package io.limitgate.core.accounting;

import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.HoldingsReader;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Bundle;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.money.Fixed;
import io.limitgate.core.terms.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The classes and unpaid fees that a load states. It is checked when it is made. */
public final class Opening {
    private final Exposure exposure;
    private final boolean wholeBook;
    private final Map<String, List<Fields>> classRows = new LinkedHashMap<>();
    private final List<Fields> fundRows = new ArrayList<>();

    public Opening(Exposure exposure, Bundle load, Faults faults) {
        this.exposure = exposure;
        wholeBook = load.has("book");
        Book book = exposure.book();
        load.table("classes").read(faults, List.of("fund", "class", "units", "net_assets"), row -> {
            Fund fund = HoldingsReader.fund(row, book);
            String name = ShareClass.of(row, book).name;
            List<Fields> rows =
                    classRows.computeIfAbsent(fund == null ? "" : fund.code().toString(), code -> new ArrayList<>());
            if (rows.stream().anyMatch(earlier -> earlier.text("class").equals(name))) {
                row.badValue("class", "is listed twice for the fund");
            }
            rows.add(row);
        });
        load.table("funds").read(faults, List.of("fund"), row -> {
            ClosedPeriod.stated(row);
            for (String fee : view(row.text("fund")).terms().feeNames()) {
                row.part(Accrual.rateColumn(fee));
                state(new FeeAccount(), fee, row);
            }
            // A funds table that is loaded again for another column must not turn the unpaid fees back.
            if (wholeBook) {
                fundRows.add(row);
            }
        });
    }

    private FundView view(String code) {
        return FundView.of(exposure, exposure.book().requireFund(code));
    }

    /** Says whether the row states anything of the fee. */
    private static boolean state(FeeAccount account, String fee, Fields row) {
        String prefix = fee + Terms.FEE_SUFFIX;
        account.due = row.notNegative(prefix + "_due", Fixed.AMOUNT_DECIMALS, account.due);
        account.contingent = row.notNegative(prefix + "_contingent", Fixed.AMOUNT_DECIMALS, account.contingent);
        account.refundable = row.notNegative(prefix + "_refundable", Fixed.AMOUNT_DECIMALS, account.refundable);
        return Stream.of("_due", "_contingent", "_refundable").anyMatch(suffix -> row.has(prefix + suffix));
    }

    /** A fund's rows replace all of its classes, and a whole book leaves none to a fund that has no rows. */
    public void enterIn(Function<Fund, FundAccounts> accountsOf) {
        for (Fund fund : exposure.book().funds()) {
            List<Fields> rows = classRows.get(fund.code().toString());
            if (rows != null) {
                openClasses(FundView.of(exposure, fund), accountsOf.apply(fund), rows);
            } else if (wholeBook) {
                accountsOf.apply(fund).classes().all().clear();
            }
        }
        for (Fields row : fundRows) {
            FundView fund = view(row.text("fund"));
            for (String fee : fund.terms().feeNames()) {
                if (state(new FeeAccount(), fee, row)) {
                    state(accountsOf.apply(fund.fund()).fee(fee), fee, row);
                }
            }
        }
    }

    private void openClasses(FundView fund, FundAccounts accounts, List<Fields> rows) {
        ShareClasses classes = accounts.classes();
        List<ShareClass> opened = new ArrayList<>();
        for (Fields row : rows) {
            ShareClass share = ShareClass.of(row, fund.book());
            Optional.ofNullable(classes.find(share.name)).ifPresent(earlier -> share.inherit(earlier, row));
            opened.add(share);
        }
        classes.all().clear();
        classes.all().addAll(opened);
        classes.value(fund, fund.lastClose());
        fund.terms().fees().forEach((name, terms) -> accounts.fee(name).uncharged = Accrual.uncharged(fund, terms));
    }
}
