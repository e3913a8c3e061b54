package io.limitgate.core.book;

import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.Day;
import io.limitgate.core.input.Code;
import io.limitgate.core.input.CodeIndex;
import io.limitgate.core.input.Names;
import io.limitgate.core.input.Refusal;
import io.limitgate.core.input.Spellings;
import io.limitgate.core.input.Table;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Everything that the gate knows of the funds on one trading day, apart from orders and rules. */
public final class Book {
    private final Map<String, Table> tables;
    private final Settings settings;
    private final Reference reference;
    private final Lists lists;
    private final Coupons coupons;
    private final List<Fund> funds;
    private final CodeIndex<Fund> fundIndex;
    private final Spellings fundSpellings;
    private final Securities securities;
    private final List<Portfolio> portfolios;
    private final List<Trades> trades;
    private Day day;

    Book(
            Map<String, Table> tables,
            Day day,
            Settings settings,
            Reference reference,
            Lists lists,
            Coupons coupons,
            List<Fund> funds,
            Securities securities,
            List<Portfolio> portfolios,
            List<Trades> trades) {
        this.tables = tables;
        this.day = day;
        this.settings = settings;
        this.reference = reference;
        this.lists = lists;
        this.coupons = coupons;
        this.funds = funds;
        this.securities = securities;
        this.portfolios = portfolios;
        this.trades = trades;
        fundIndex = CodeIndex.of(funds, Fund::code);
        fundSpellings = new Spellings(
                funds.size(), index -> List.of(funds.get(index).code().toString()));
    }

    public Day day() {
        return day;
    }

    public Settings settings() {
        return settings;
    }

    public Reference reference() {
        return reference;
    }

    public Lists lists() {
        return lists;
    }

    public Coupons coupons() {
        return coupons;
    }

    public List<Fund> funds() {
        return funds;
    }

    public @Nullable Fund fund(Code code) {
        int index = fundIndex(code);
        return index < 0 ? null : funds.get(index);
    }

    /** By its code or another spelling of it; below zero if the book lacks it. */
    public int fundIndex(Code code) {
        int index = fundIndex.find(code);
        return index >= 0 ? index : fundSpellings.find(code);
    }

    /** The index of codes, for loading ahead. Its entries are numbered as the funds are. */
    public CodeIndex<?> fundCodes() {
        return fundIndex;
    }

    public Fund requireFund(String code) {
        Fund fund = fund(Code.of(code));
        if (fund == null) {
            throw new Refusal("fund " + Names.quote(code) + " is not in the book");
        }
        return fund;
    }

    public Securities securities() {
        return securities;
    }

    public Portfolio portfolio(Fund fund) {
        return portfolios.get(fund.index());
    }

    public Trades trades(Fund fund) {
        return trades.get(fund.index());
    }

    /** One of the tables that change only by a load. */
    public Table table(String name) {
        return tables.getOrDefault(name, Table.EMPTY);
    }

    Map<String, Table> tables() {
        return tables;
    }

    /** A full count of a fund's NAV, in fen. */
    public long nav(Fund fund) {
        return count(fund, sign -> sign, Account::sign);
    }

    /** Makes a full count of a fund's total assets, in fen. */
    public long totalAssets(Fund fund) {
        return count(fund, sign -> Math.max(0, sign), account -> account.isAsset() ? 1 : 0);
    }

    private long count(Fund fund, IntUnaryOperator weightOfSign, ToIntFunction<Account> weight) {
        long[] sum = {0};
        portfolio(fund).forEachHolding((index, lot, quantity) -> {
            Security security = securities.get(index);
            sum[0] += security.hasPrice()
                    ? weightOfSign.applyAsInt(security.accounting().sign(lot))
                            * security.value(quantity, security.price())
                    : 0;
        });
        portfolio(fund)
                .forEachBalance((account, currency, amount) -> sum[0] += weight.applyAsInt(account)
                        * reference.currencies().get(currency).inYuan(amount));
        return sum[0];
    }

    /** Moves to the next trading day. The totals must be counted afresh afterwards. */
    public void beginNextDay() {
        beginDay(day.plus(1).date(), funds.stream().map(this::nav).toList());
    }

    /** Moves to a trading day, with each fund's NAV at the close before it. */
    public void beginDay(int date, List<Long> previousNavs) {
        day = new Day(date, day.calendar());
        for (Fund fund : funds) {
            portfolio(fund).setPreviousNav(previousNavs.get(fund.index()));
            portfolio(fund).beginDay(day.date());
            trades(fund).clear();
        }
    }

    /** The tables that would load as this book, but for what {@link #writeHoldings} writes. */
    public Map<String, Table> describe() {
        Map<String, Table> all = new TreeMap<>(tables);
        all.put("book", Table.of("book", Map.of("date", Dates.format(day.date()))));
        all.put("securities", securities.table());
        return all;
    }

    public void writeHoldings(DataOutput out) throws IOException {
        for (Fund fund : funds) {
            portfolio(fund).write(out);
            trades(fund).write(out);
        }
    }

    /** The return dates of lent lots are stored apart, as a snapshot of format 1 has none. */
    public void writeReturnDates(DataOutput out) throws IOException {
        for (Portfolio portfolio : portfolios) {
            portfolio.lent().write(out);
        }
    }

    public void readReturnDates(DataInput in) throws IOException {
        for (Portfolio portfolio : portfolios) {
            portfolio.lent().read(in);
        }
    }

    public void readHoldings(DataInput in) throws IOException {
        for (Fund fund : funds) {
            portfolio(fund).read(in);
            trades(fund).read(in);
        }
    }
}
