package io.limitgate.server.backoffice;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.limitgate.client.Payment;
import io.limitgate.core.support.PayingBook;
import io.limitgate.server.ServerOptions;
import io.limitgate.server.history.Moment;
import io.limitgate.server.history.Replayer;
import io.limitgate.server.journal.DataFolder;
import io.limitgate.server.machine.JournalRecord;
import io.limitgate.server.support.Commands;
import io.limitgate.server.support.Served;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One fund from late September to late October, across the National Day holiday, through a real gate. */
@Timeout(120)
class MonthTest {
    @TempDir
    static Path folder;

    private static Path data;
    private static String liveState;

    private static String payment(String id, String date, String fields) {
        return "payment id=" + id + " fund=A sender=clerk payer_account=OWN payee_account=THEIRS value_date=" + date
                + " " + fields;
    }

    private static JsonNode closeThrough(Served gate, String date) {
        JsonNode close;
        do {
            close = gate.send("close_day");
        } while (close.path("date").asText().compareTo(date) < 0 && !close.has("message"));
        return close.at("/funds/0");
    }

    @BeforeAll
    static void tradeTheMonth() throws IOException {
        data = folder.resolve("data");
        ServerOptions options = ServerOptions.local(
                data,
                () -> PayingBook.withClasses("flexible-mixed", List.of("A,A,1750000000,1800000000"))
                        .stocks(8, 10_000_000)
                        .bundle());
        try (Served gate = Served.with(options)) {
            gate.does(
                    "order id=1 fund=A security=GOV-1Y side=buy quantity=1500000 price=100",
                    "fill id=e1 order=1 quantity=1500000 price=100");
            assertThat(gate.outcome("order id==1+1 fund=A security=S1 side=buy quantity=9000000 price=10"))
                    .isEqualTo("reject single-issuer");
            gate.does(
                    "dealing id=d fund=A kind=redemption date=2026-09-21 settles=2026-09-23 amount=900000000 units=875000000");
            assertThat(gate.client()
                            .payment(new Payment("r", "A")
                                    .sender("clerk")
                                    .purpose("redemption")
                                    .amount(new BigDecimal("900000000"))
                                    .valueDate(LocalDate.of(2026, 9, 23))
                                    .accounts("OWN", "REGISTRAR"))
                            .result()
                            .name())
                    .isEqualTo("HOLD");
            gate.does(
                    "order id=2 fund=A security=S1 side=sell quantity=10000000 price=10",
                    "fill id=e2 order=2 quantity=10000000 price=10",
                    "kill_switch fund=A mode=open reason=@SUM(A1)");
            assertThat(gate.send("payments").at("/payments/0/short_by").asText())
                    .isEqualTo("50000000.00");
            gate.does("close_day", "nav_review fund=A unit_nav=1.032");
            assertThat(gate.send("payments").at("/payments/0/state").asText()).isEqualTo("accepted");
        }
        try (Served gate = Served.with(options)) {
            BigDecimal nav =
                    new BigDecimal(closeThrough(gate, "2026-09-30").path("nav").asText());
            JsonNode afterHoliday = closeThrough(gate, "2026-10-08");
            BigDecimal daily =
                    nav.multiply(new BigDecimal("0.006")).divide(new BigDecimal(365), 2, RoundingMode.HALF_UP);
            assertThat(new BigDecimal(afterHoliday.at("/fees/management").asText()))
                    .isEqualByComparingTo(daily.multiply(new BigDecimal(8)));
            String due = afterHoliday.at("/unpaid/management/due").asText();
            gate.does(payment("f", "2026-10-09", "purpose=management_fee amount=" + due));
            assertThat(gate.outcome(payment("g", "2026-10-09", "purpose=management_fee amount=0.01")))
                    .isEqualTo("reject fee-due");
            assertThat(gate.outcome(payment(
                            "x", "2026-10-12", "purpose=distribution amount=30000000 distributable_profit=40000000")))
                    .isEqualTo("reject distribution-par");
            gate.does(payment("y", "2026-10-23", "purpose=distribution amount=10000000 distributable_profit=40000000"));
            closeThrough(gate, "2026-10-21");
            gate.server().close();
            liveState = Moment.END.stateIn(new DataFolder(data)).stateHash();
        }
    }

    @Test
    void itReplaysToTheSameStateWithOrWithoutSnapshots() {
        try (Replayer replayer = Replayer.fromStart(new DataFolder(data))) {
            for (JournalRecord record; (record = replayer.read()) != null; ) {
                assertThat(replayer.apply(record, true))
                        .as("record %d", record.sequence())
                        .isTrue();
            }
            assertThat(replayer.machine().stateHash()).isEqualTo(liveState);
        }
        assertThat(Commands.run("verify", "--data", data).status()).isZero();
    }

    /** Returns the cells of each sheet, by the first word of its name. */
    private static Map<String, List<String>> report(String day) throws IOException {
        Path file = folder.resolve(day + ".xlsx");
        Commands.Run run = Commands.run("report", "--data", data, "--day", day, "--out", file);
        assertThat(run.status()).as(run.err()).isZero();
        Map<String, List<String>> sheets = new LinkedHashMap<>();
        try (Workbook workbook = WorkbookFactory.create(file.toFile(), null, true)) {
            workbook.forEach(sheet -> {
                for (Row row : sheet) {
                    for (Cell cell : row) {
                        assertThat(cell.getCellType()).isNotEqualTo(CellType.FORMULA);
                        sheets.computeIfAbsent(sheet.getSheetName().replaceAll(" .*", ""), name -> new ArrayList<>())
                                .add(cell.toString());
                    }
                }
            });
        }
        return sheets;
    }

    @Test
    void theDaysReportHasEverySheetAndNoFormula() throws IOException {
        Map<String, List<String>> sheets = report("2026-09-22");
        assertThat(sheets.get("Limits")).contains("single-issuer", "C2", "11.11%");
        assertThat(sheets.get("Rejections")).contains("=1+1", "single-issuer");
        assertThat(sheets.get("Approvals")).contains("@SUM(A1)");
        assertThat(sheets.get("Breaches")).contains("passive", "2026-10-14");
        assertThat(sheets.get("Unchecked")).contains("flexible-mixed", "三(二)12");
        assertThat(sheets.get("Over"))
                .contains("single-issuer", "C2", "11.11%")
                .doesNotContain("abs-total", "illiquid");
        assertThat(sheets.get("Payments")).contains("waiting");
        assertThat(sheets.get("Cash")).contains("2026-09-23");
        assertThat(sheets.get("Obligations")).contains("e2", "S1", "d", "redemption", "maturity");
        assertThat(report("2026-09-23").get("Settled")).contains("r", "d", "accepted");
        assertThat(sheets.get("NAV")).contains("1.029", "1.032", "report");
        assertThat(Commands.run("report", "--data", data, "--day", "2026-10-01", "--out", folder.resolve("none.xlsx"))
                        .err())
                .contains("no trading day 2026-10-01");
    }

    @Test
    void reconcilingListsEachDifference() throws IOException {
        Path holdings = Files.writeString(
                folder.resolve("holdings.csv"),
                "证券代码,数量\nS2,10000000\nS3,9999900\nS4,10000000\nS5,10000000\nS6,10000000\nS7,10000000\nS8,10000000\nS9,5\n");
        Path cash = Files.writeString(folder.resolve("cash.csv"), "fund,amount\nA,\"1,000,000,000.00\"\n");
        Commands.Run run = Commands.run("reconcile", "--data", data, "--at", "2026-09-22", "--json", holdings, cash);
        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(differences(run)).containsExactly("GOV-1Y -1500000.00", "S3 -100.00", "S9 5.00");
        assertThat(Commands.run("reconcile", "--data", data, "--at", "2026-09-22", cash)
                        .status())
                .isZero();
        assertThat(Commands.run(
                                "reconcile",
                                "--data",
                                data,
                                Files.writeString(folder.resolve("other.csv"), "a,b\n1,2\n"))
                        .err())
                .contains("is no table of holdings");
    }

    @Test
    void aValuationSheetReconcilesToo() throws IOException {
        Path sheet = Files.writeString(
                folder.resolve("sheet.csv"),
                "科目代码,科目名称,数量,市价,市值\n1002,银行存款,,,999999000\n1102,股票投资,,,1000\n11020101600001,甲公司,100,10,1000\n基金资产净值:,,,,1000000000\n");
        Commands.Run run =
                Commands.run("reconcile", "--data", data, "--at", "2026-09-22", "--fund", "A", "--json", sheet);
        assertThat(run.json()).as(run.err()).hasSize(1);
        assertThat(differences(run)).contains("600001.SH 100.00", "CNY -1000.00");
    }

    @Test
    void aValuationSheetOfAnotherDayIsSaidToBe() throws IOException {
        Path sheet = Files.writeString(
                folder.resolve("dated.csv"),
                "估值日期：2026-09-22\n科目代码,科目名称,数量,市价,市值\n1002,银行存款,,,1000\n基金资产净值:,,,,1000\n");
        assertThat(Commands.run("reconcile", "--data", data, "--at", "2026-09-22", "--fund", "A", sheet)
                        .err())
                .doesNotContain("Warning");
        assertThat(Commands.run("reconcile", "--data", data, "--at", "2026-09-23", "--fund", "A", sheet)
                        .err())
                .contains("dated.csv is of 2026-09-22, and the gate's book of 2026-09-23");
    }

    private static List<String> differences(Commands.Run run) throws IOException {
        return run.json()
                .get(0)
                .path("differences")
                .valueStream()
                .map(row ->
                        row.path("item").asText() + " " + row.path("difference").asText())
                .toList();
    }
}
