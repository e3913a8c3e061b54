package io.limitgate.server.reconciliation;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Currency;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import io.limitgate.server.files.Schema;
import io.limitgate.server.files.TableFile;
import io.limitgate.server.valuation.BookImport;
import io.limitgate.server.valuation.ValuationSheet;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** What a custodian says that funds hold: from valuation sheets, and from tables of holdings or of cash. */
public final class Statement {
    private static final Schema HOLDINGS = Schema.of("positions", "security! fund quantity!");
    private static final Schema BALANCES = Schema.of("balances", "amount! fund account currency");

    /** By fund, then security. A fund that is absent had no holdings stated, which is not the same as none held. */
    final Map<String, Map<String, BigDecimal>> holdings = new TreeMap<>();

    /** By fund, then account and currency. */
    final Map<String, Map<List<String>, BigDecimal>> balances = new TreeMap<>();

    /** This has the day of each valuation sheet that states one, by its file. */
    final Map<String, Integer> days = new TreeMap<>();

    private final UnaryOperator<String> fundOf;
    private final Faults faults = new Faults();

    /** {@code fundOf} turns the fund's code or name in a file, which may be empty, into the gate's code, or refuses. */
    public static Statement read(List<Path> files, UnaryOperator<String> fundOf) {
        Statement statement = new Statement(fundOf);
        files.forEach(file -> statement.faults.attempt(() -> statement.add(file)));
        statement.faults.refuseIfAny();
        return statement;
    }

    private Statement(UnaryOperator<String> fundOf) {
        this.fundOf = fundOf;
    }

    private void add(Path file) {
        ValuationSheet sheet;
        try {
            sheet = ValuationSheet.read(file);
        } catch (Refusal notASheet) {
            if (!addTable(file, HOLDINGS) && !addTable(file, BALANCES)) {
                throw new Refusal(file
                        + " is no table of holdings (security, quantity) or of cash (amount), and as a valuation sheet:\n"
                        + notASheet.getMessage());
            }
            return;
        }
        BookImport imported = new BookImport(Table.EMPTY, Table.EMPTY);
        String fund = fundOf.apply(sheet.fundName());
        imported.add(fund, sheet);
        if (sheet.date() != Dates.NONE) {
            days.put(sheet.source(), sheet.date());
        }
        holdings.putIfAbsent(fund, new TreeMap<>());
        balances.putIfAbsent(fund, new LinkedHashMap<>());
        Map<String, Table> tables = imported.tables();
        requireNonNull(tables.get(HOLDINGS.name())).read(faults, List.of(), row -> addHolding(fund, row));
        requireNonNull(tables.get(BALANCES.name())).read(faults, List.of(), row -> addBalance(fund, row));
    }

    /** Says whether the file has the schema's columns. */
    private boolean addTable(Path file, Schema schema) {
        try {
            if (!TableFile.read(file, schema, new Faults()).columns().containsAll(schema.required())) {
                return false;
            }
        } catch (Refusal unreadable) {
            return false;
        }
        TableFile.read(file, schema, faults).read(faults, schema.required(), row -> {
            String fund = fundOf.apply(row.text("fund"));
            if (schema.equals(HOLDINGS)) {
                addHolding(fund, row);
            } else {
                addBalance(fund, row);
            }
        });
        return true;
    }

    private void addHolding(String fund, Fields row) {
        holdings.computeIfAbsent(fund, code -> new TreeMap<>())
                .merge(
                        row.code("security"),
                        BigDecimal.valueOf(row.hundredths("quantity"), Fixed.AMOUNT_DECIMALS),
                        BigDecimal::add);
    }

    private void addBalance(String fund, Fields row) {
        Account account = row.has("account") ? row.choice("account", Account.class) : Account.CASH;
        balances.computeIfAbsent(fund, code -> new LinkedHashMap<>())
                .merge(
                        List.of(Names.of(account), row.has("currency") ? row.text("currency") : Currency.CNY.code()),
                        BigDecimal.valueOf(row.hundredths("amount"), Fixed.AMOUNT_DECIMALS),
                        BigDecimal::add);
    }
}
