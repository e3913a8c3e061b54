package io.limitgate.core.backoffice;

import io.limitgate.core.access.Caller;
import io.limitgate.core.accounting.FundAccounts;
import io.limitgate.core.accounting.FundView;
import io.limitgate.core.answers.Report;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.exposure.Exposure;
import io.limitgate.core.input.Fields;
import io.limitgate.core.payments.PaymentDesk;
import java.util.stream.Stream;

/** Answers the queries of payments, ladders, accounts and reviews. */
record BackOfficeQueries(Exposure exposure, BackOffice office) {
    Report answer(Caller caller, String type, Fields query) {
        switch (type) {
            case "payments" -> query.allowOnly("fund", "history");
            case "ladder" -> query.allowOnly("fund", "until", "detail");
            default -> query.allowOnly("fund");
        }
        boolean history = query.flag("history");
        boolean detail = query.flag("detail");
        int until = query.has("until") ? query.date("until") : Integer.MAX_VALUE;
        query.refuseIfFaulty();
        Stream<FundView> funds = caller.fundsToSee(exposure.book(), query.text("fund")).stream()
                .map(fund -> FundView.of(exposure, fund));
        Report report =
                new Report().with("date", Dates.format(exposure.book().day().date()));
        return switch (type) {
            case "payments" ->
                report.with(
                        "payments",
                        funds.flatMap(fund -> desk(fund).list(history).stream()).toList());
            case "ladder" ->
                report.with(
                        "ladders",
                        funds.flatMap(fund -> desk(fund).ladders().stream())
                                .map(ladder -> ladder.report(until, detail))
                                .toList());
            case "accounts" ->
                report.with(
                        "accounts",
                        funds.map(fund -> accounts(fund)
                                        .describe(new Report().with("fund", fund.code()), fund.lastClose()))
                                .toList());
            default ->
                report.with(
                        "reviews",
                        funds.flatMap(fund -> accounts(fund).reviews(fund).stream())
                                .toList());
        };
    }

    private PaymentDesk desk(FundView fund) {
        return office.desk(fund, office.treasury(fund.fund()));
    }

    private FundAccounts accounts(FundView fund) {
        return office.treasury(fund.fund()).accounts();
    }
}
