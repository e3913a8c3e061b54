package io.limitgate.server.cli;

import io.limitgate.core.calendar.Dates;
import io.limitgate.server.report.DayReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        header = "Write a day's supervision report as a workbook.",
        description =
                "Its sheets hold each limit's use, rejections, approvals, breaches, payments, the cash ladder and the NAV review.",
        footer = "%nExample:%n  gate report --data data --day 2026-09-22 --out report.xlsx")
final class ReportCommand extends GateCommand {
    @Mixin
    private DataOption data = new DataOption();

    @Option(
            names = "--day",
            paramLabel = "DATE",
            description = "Default: the last day that was closed, or else the day being traded.")
    private @Nullable String date;

    @Option(names = "--out", paramLabel = "FILE", description = "Default: supervision-DATE.xlsx.")
    private @Nullable Path file;

    @Override
    public Integer call() throws IOException {
        if (date != null && Dates.parse(date) == Dates.NONE) {
            throw misuse("--day must be a date such as 2026-09-22");
        }
        if (file != null && !file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx")) {
            throw misuse("--out must end in .xlsx");
        }
        int day = date == null ? DayReport.usualDay(data.folder()) : Dates.parse(date);
        Path target = file == null ? Path.of("supervision-" + Dates.format(day) + ".xlsx") : file;
        DayReport.write(data.folder(), day, target);
        say("Wrote " + target + " for " + Dates.format(day) + ".");
        return 0;
    }
}
