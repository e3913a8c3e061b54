package io.limitgate.server.valuation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A random portfolio, which it can print in the style of a random custodian. */
final class RandomSheet {
    private static final List<String> GAIN_NAMES = List.of("估值增值", "公允价值变动", "股指增值", "浮动盈亏", "重估");

    /** Amounts are in fen. A Hong Kong price is in HKD. */
    private record Holding(
            String account,
            String kind,
            String number,
            String exchange,
            String name,
            long quantity,
            long price,
            long cost) {
        long value() {
            return quantity * price * (exchange.equals("HK") ? 9 : 10) / 10;
        }
    }

    /** One printed row. Its figure is vital if a change to it must refuse the sheet. */
    private record Row(
            String code,
            String name,
            String currency,
            long quantity,
            long cost,
            long price,
            long value,
            boolean vital) {}

    private final List<Holding> holdings = new ArrayList<>();
    private final long[] swaps;
    private final long cash;
    private final long margin;
    private final long fees;
    private final long sold;
    private final long bought;
    private final long futuresGain;

    private final List<Row> rows = new ArrayList<>();
    private Random style = new Random(0);
    private boolean dotted;
    private boolean homeCurrencyOnly;
    private long totalAssets;

    RandomSheet(Random random, int size) {
        String[][] kinds = {
            {"1102", "上交所A股", "60", "SH", "实业"},
            {"1102", "深交所A股", "00", "SZ", "科技"},
            {"1102", "港股通", "0", "HK", "控股"},
            {"1103", "上交所国债", "01", "SH", "附息"},
            {"1103", "银行间企业债", "21", "IB", "城投"},
            {"1105", "上交所ETF", "51", "SH", "指数ETF"}
        };
        for (int i = 0; i < size; i++) {
            String[] kind = kinds[random.nextInt(kinds.length)];
            long quantity = 100L * (1 + random.nextInt(5_000));
            long price = 100L + random.nextInt(20_000);
            holdings.add(new Holding(
                    kind[0],
                    kind[1],
                    kind[2] + (1_000 + i),
                    kind[3],
                    kind[4] + i,
                    quantity,
                    price,
                    quantity * price / 100 * (40 + random.nextInt(120)) + 1 + random.nextInt(99)));
        }
        cash = 1_000_000_000L + random.nextInt(1_000_000_000);
        margin = random.nextInt(10_000_000) + 1L;
        fees = random.nextInt(10_000_000) + 1L;
        sold = random.nextInt(100_000_000) + 1L;
        bought = random.nextInt(100_000_000) + 1L;
        futuresGain = random.nextInt(20_000_000) - 10_000_000L;
        swaps = random.longs(random.nextInt(4), -50_000_000, 50_000_000).toArray();
    }

    /** Returns each position as the import writes it for fund A. */
    List<String> positions() {
        return Stream.concat(
                        holdings.stream()
                                .map(held ->
                                        "A," + held.number() + "." + held.exchange() + "," + held.quantity() + ","),
                        Stream.of("A,IF2612,-2,"))
                .toList();
    }

    /** Returns each security's code with its price. */
    Map<String, BigDecimal> prices() {
        return holdings.stream()
                .collect(Collectors.toMap(held -> held.number() + "." + held.exchange(), held -> yuan(held.price())));
    }

    BigDecimal cash() {
        return yuan(cash);
    }

    BigDecimal unsettled() {
        return yuan(sold - bought);
    }

    BigDecimal nav() {
        return yuan(assets() - fees + sold - bought + LongStream.of(swaps).sum());
    }

    /** Returns those of the last printing, as they depend on its netting. */
    BigDecimal totalAssets() {
        return yuan(totalAssets);
    }

    int swapCount() {
        return swaps.length;
    }

    private long assets() {
        return cash + margin + holdings.stream().mapToLong(Holding::value).sum();
    }

    private static BigDecimal yuan(long fen) {
        return BigDecimal.valueOf(fen, 2);
    }

    /** Prints it. With a change other than zero, one figure that the arithmetic rests on is wrong by that many fen. */
    String print(long styleSeed, long change) {
        style = new Random(styleSeed);
        dotted = style.nextBoolean();
        homeCurrencyOnly = style.nextBoolean();
        rows.clear();
        money("1002", "银行存款", cash, "活期存款");
        money("1031", "存出保证金", margin, "交易保证金");
        Stream.of("1102", "1103", "1105").forEach(this::investments);
        money("2206", "应付管理人报酬", style.nextInt(4) == 0 ? -fees : fees, "暂估增值税");
        common();
        total(style.nextBoolean() ? "资产类合计:" : "资产合计", totalAssets, true);
        total("负债类合计:", totalAssets - nav().movePointRight(2).longValue(), false);
        total(style.nextBoolean() ? "基金资产净值:" : "资产净值", nav().movePointRight(2).longValue(), true);
        List.of("其中股票投资:", "基金资产净值:A类", "今日可用头寸", "1102")
                .subList(0, style.nextInt(5))
                .forEach(label -> total(label, style.nextInt(1_000_000), false));
        List<Row> vital = rows.stream().filter(Row::vital).toList();
        Row altered = vital.get(style.nextInt(vital.size()));
        return "青禾一号估值表\n估值日期：2026-09-21\n科目代码|科目名称|" + (homeCurrencyOnly ? "" : "币种|汇率|") + "数量|成本|市价|市值\n"
                + rows.stream()
                        .map(row -> text(row, row.equals(altered) ? change : 0))
                        .collect(Collectors.joining());
    }

    private String text(Row row, long change) {
        return row.code() + "|" + row.name() + "|"
                + (homeCurrencyOnly ? "" : row.currency().equals("HKD") ? "HKD|0.9|" : "CNY|1|")
                + (row.quantity() == 0 ? "" : row.quantity()) + "|" + yuan(row.cost()) + "|"
                + (row.price() == 0 ? "" : yuan(row.price()))
                + "|" + yuan(row.value() + change) + "\n";
    }

    private String under(String parent, String own) {
        return parent + (dotted ? "." : "") + own;
    }

    /** Returns different numbers for sub-accounts, some with a letter. */
    private Iterator<String> numbers() {
        List<String> numbers = new ArrayList<>(List.of("01", "02", "03", "11", "31", "65", "99", "A1", "C2", "D7"));
        Collections.shuffle(numbers, style);
        return numbers.iterator();
    }

    private void add(String code, String name, long value, boolean vital) {
        rows.add(new Row(code, name, "CNY", 0, value, 0, value, vital));
    }

    private void total(String label, long value, boolean vital) {
        add(label, "", value, vital);
    }

    private void money(String account, String name, long amount, String detail) {
        add(account, name, amount, true);
        String code = account;
        for (int depth = style.nextInt(3); depth > 0; depth--) {
            code = under(code, numbers().next());
            add(code, detail, amount, false);
        }
    }

    private void investments(String account) {
        List<Holding> held = holdings.stream()
                .filter(holding -> holding.account().equals(account))
                .toList();
        if (!held.isEmpty()) {
            add(account, "投资", held.stream().mapToLong(Holding::value).sum(), true);
            Iterator<String> numbers = numbers();
            held.stream()
                    .collect(Collectors.groupingBy(Holding::kind, TreeMap::new, Collectors.toList()))
                    .forEach((kind, ofKind) -> market(under(account, numbers.next()), kind, ofKind));
        }
    }

    /** Gains are not printed, or repeated in total, or repeated for each holding, or stand apart from the cost. */
    private void market(String code, String kind, List<Holding> held) {
        int gains = style.nextInt(4);
        boolean apart = gains == 3;
        long value = held.stream().mapToLong(Holding::value).sum();
        long cost = held.stream().mapToLong(Holding::cost).sum();
        Iterator<String> numbers = numbers();
        add(code, kind, value, false);
        String ofCost = gains == 0 && style.nextBoolean() ? code : under(code, numbers.next());
        if (!ofCost.equals(code)) {
            add(ofCost, kind + "成本", apart ? cost : value, false);
        }
        held.forEach(one -> rows.add(new Row(
                codeOf(ofCost, one),
                one.name(),
                one.exchange().equals("HK") ? "HKD" : "CNY",
                one.quantity(),
                one.cost(),
                one.price(),
                apart ? one.cost() : one.value(),
                true)));
        String ofGain = under(code, numbers.next());
        if (gains > 0) {
            add(ofGain, GAIN_NAMES.get(style.nextInt(GAIN_NAMES.size())), value - cost, false);
        }
        boolean withQuantity = style.nextBoolean();
        if (gains > 1) {
            held.forEach(one -> rows.add(new Row(
                    codeOf(ofGain, one),
                    one.name(),
                    "CNY",
                    withQuantity ? one.quantity() : 0,
                    0,
                    0,
                    one.value() - one.cost(),
                    false)));
        }
    }

    private String codeOf(String parent, Holding held) {
        return dotted
                ? parent + "." + held.number() + " " + held.exchange()
                : parent + (held.exchange().equals("HK") ? "H" : "") + held.number();
    }

    private void common() {
        Iterator<String> numbers = numbers();
        add("3003", "证券清算款", sold - bought - futuresGain, true);
        add(under("3003", numbers.next()), "上交所", sold, false);
        add(under("3003", numbers.next()), "深交所", -bought, false);
        add(under("3003", numbers.next()), "期货清算款", -futuresGain, false);
        long ofSwaps = LongStream.of(swaps).sum();
        add("3102", "衍生工具", futuresGain + ofSwaps, true);
        contracts(under("3102", numbers.next()), "股指期货空头", new long[] {futuresGain}, true);
        contracts(under("3102", numbers.next()), "收益互换", swaps, false);
        LongStream netted = switch (style.nextInt(4)) {
            case 0 -> LongStream.of(sold - bought + ofSwaps);
            case 1 -> LongStream.of(sold - bought - futuresGain, futuresGain + ofSwaps);
            case 2 -> LongStream.of(sold, -bought, ofSwaps);
            default -> LongStream.concat(LongStream.of(sold, -bought, futuresGain, -futuresGain), LongStream.of(swaps));
        };
        totalAssets = assets() + netted.filter(amount -> amount > 0).sum();
    }

    /** A contract stands beside a row that offsets its first value, and a third row may repeat its gain. */
    private void contracts(String code, String kind, long[] gains, boolean isFuture) {
        if (gains.length == 0) {
            return;
        }
        long sum = LongStream.of(gains).sum();
        long first = isFuture ? -240_000_000 - sum : 70_000_000;
        Iterator<String> numbers = numbers();
        add(code, kind, sum, false);
        for (int part = 0, parts = 2 + style.nextInt(2); part < parts; part++) {
            String sub = under(code, numbers.next());
            String name =
                    part == 0 ? "初始合约价值" : part == 1 ? "冲销初始合约价值" : GAIN_NAMES.get(style.nextInt(GAIN_NAMES.size()));
            add(sub, name, part == 0 ? first * gains.length + sum : part == 1 ? -first * gains.length : sum, false);
            for (int i = 0; i < gains.length; i++) {
                boolean held = isFuture && part == 0;
                long value = part == 0 ? first + gains[i] : part == 1 ? -first : gains[i];
                rows.add(new Row(
                        under(sub, isFuture ? "IF2612" : "00000" + i),
                        isFuture ? "IF2612" : "互换合约" + i,
                        "CNY",
                        held ? 2 : 0,
                        part == 0 ? first : value,
                        held ? 400_000 : 0,
                        value,
                        false));
            }
        }
    }
}
