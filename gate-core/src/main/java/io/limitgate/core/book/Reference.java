package io.limitgate.core.book;

import io.limitgate.core.input.Code;
import io.limitgate.core.input.CodeIndex;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Table;
import io.limitgate.core.money.Fixed;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The currencies and issuers that securities refer to. */
public final class Reference {
    private final Map<String, Currency> currencies = new LinkedHashMap<>();
    private final List<Currency> byIndex;
    private final CodeIndex<Currency> currencyIndex;
    private final Map<String, Issuer> issuers = new HashMap<>();
    private final CodeIndex<Issuer> issuerIndex;

    Reference(Table fx, Table issuerTable, Faults faults) {
        currencies.put(Currency.CNY.code(), Currency.CNY);
        fx.read(faults, List.of("currency", "rate"), this::addCurrency);
        byIndex = List.copyOf(currencies.values());
        currencyIndex = new CodeIndex<>(currencies);
        issuerTable.read(faults, List.of("issuer"), row -> {
            Ratings.check(row, "rating");
            String code = row.code("issuer");
            Map<String, Cell> cells = new HashMap<>();
            row.columns().forEach(column -> cells.put(column, Cell.of(row.text(column))));
            issuers.put(code, new Issuer(code, Cell.of(row.text("rating")), Cell.of(row.text("tags")), cells));
        });
        issuerIndex = new CodeIndex<>(issuers);
    }

    private void addCurrency(Fields row) {
        String code = row.code("currency");
        row.required("rate");
        long rate = row.positive("rate", Fixed.PRICE_DECIMALS, Fixed.ONE_PRICE);
        if (!code.equals(Currency.CNY.code())) {
            currencies.put(code, new Currency(currencies.size(), code, rate));
        } else if (rate != Fixed.ONE_PRICE) {
            row.badValue("rate", "must be 1 for CNY");
        }
    }

    /** The currency that a row names; CNY if it names none. */
    public Currency currency(Fields row) {
        Currency currency = row.has("currency") ? currencies.get(row.text("currency")) : Currency.CNY;
        if (currency == null) {
            row.badValue("currency", "has no rate in the fx table");
            return Currency.CNY;
        }
        return currency;
    }

    public @Nullable Currency currency(String code) {
        return currencies.get(code);
    }

    public @Nullable Currency currency(Code code) {
        return currencyIndex.get(code);
    }

    public List<Currency> currencies() {
        return byIndex;
    }

    public @Nullable Issuer issuer(String code) {
        return issuers.get(code);
    }

    /** Returns a column of the row of the company that a security names as its issuer or originator. */
    public Cell ofCompany(Security security, String role, String column) {
        Issuer company = issuers.get(security.cell(role).text());
        return company == null ? Cell.EMPTY : company.cell(column);
    }

    public @Nullable Issuer issuer(Code code) {
        return issuerIndex.get(code);
    }
}
