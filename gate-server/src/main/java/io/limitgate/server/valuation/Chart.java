package io.limitgate.server.valuation;

import static java.util.Objects.requireNonNull;

import io.limitgate.core.book.Account;
import io.limitgate.core.book.Market;
import io.limitgate.core.book.SecurityType;
import io.limitgate.core.input.Code;
import io.limitgate.server.files.ListedCodes;
import io.limitgate.server.files.Typed;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a line of a valuation sheet is. Sub-accounts differ by custodian, so names count before numbers. */
final class Chart {
    private static final Pattern FUTURE = Pattern.compile("(?<![A-Z])(IF|IH|IC|IM|TS|TF|TL|T)(\\d{4})$");
    private static final Map<String, Integer> MULTIPLIERS =
            Map.of("IF", 300, "IH", 300, "IC", 200, "IM", 200, "TS", 20_000, "TF", 10_000, "T", 10_000, "TL", 10_000);

    private static final List<Map.Entry<Pattern, SecurityType>> BONDS = List.of(
            when("同业存单|\\d{2}.*CD\\d", SecurityType.NCD),
            when("可转|转债|可交换", SecurityType.CONVERTIBLE_BOND),
            when("地方", SecurityType.LOCAL_GOVERNMENT_BOND),
            when("央行票据|央票", SecurityType.CENTRAL_BANK_BILL),
            when("(?<!非)政策性|政金|国开|农发|进出", SecurityType.POLICY_BANK_BOND),
            when("国债|国家债", SecurityType.GOVERNMENT_BOND),
            when("中期票据|中票|MTN", SecurityType.MTN),
            when("短期融资|短融|CP\\d", SecurityType.COMMERCIAL_PAPER),
            when("中小企业私募", SecurityType.SME_PRIVATE_BOND),
            when("金融债|次级债|二级资本", SecurityType.FINANCIAL_BOND),
            when("企业债|公司债|企债", SecurityType.CORPORATE_BOND));

    private static final List<Map.Entry<Pattern, SecurityType>> FUNDS = List.of(
            when("FOF|基金中基金", SecurityType.FUND_OF_FUNDS),
            when("REIT|基础设施", SecurityType.REIT),
            when("货币", SecurityType.MONEY_FUND),
            when("黄金(?!股)|商品", SecurityType.COMMODITY_FUND),
            when("债", SecurityType.BOND_FUND),
            when("混合", SecurityType.MIXED_FUND),
            when("股票|指数|ETF", SecurityType.EQUITY_FUND));

    private static final List<Map.Entry<Pattern, Market>> MARKETS = List.of(
            when("港股|沪港通|深港通", Market.HK_CONNECT),
            when("境外|海外|美股|纽交所|纳斯达克", Market.OVERSEAS),
            when("银行间", Market.INTERBANK),
            when("上交所|上海|沪市|科创", Market.SSE),
            when("深交所|深圳|深市|创业板", Market.SZSE),
            when("北交所|北京", Market.BSE),
            when("场外|(?<!交易型)开放式", Market.OTC));

    private static final List<Map.Entry<Pattern, Market>> MARKETS_OF_SHARES = List.of(
            when("^6\\d{5}$", Market.SSE), when("^[03]\\d{5}$", Market.SZSE), when("^([48]\\d|92)\\d{4}$", Market.BSE));

    private Chart() {}

    private static <T> Map.Entry<Pattern, T> when(String words, T meant) {
        return Map.entry(Pattern.compile(words), meant);
    }

    /** A holding's security, as far as the sheet tells. Type and market are null where it does not. */
    record Instrument(
            String code,
            @Nullable SecurityType type,
            @Nullable Market market,
            int multiplier) {}

    /** Null if the line is not a holding of a security. */
    static @Nullable Instrument instrument(String fund, Line line) {
        if (!line.isInterest()
                && !line.mentions("减值准备")
                && (line.account().equals("2202") || line.account().equals("1202"))) {
            Market market = Objects.requireNonNullElse(namedMarket(line), Market.INTERBANK);
            return new Instrument(
                    contractCode(fund, line),
                    line.account().equals("2202") ? SecurityType.REPO : SecurityType.REVERSE_REPO,
                    market,
                    1);
        }
        Matcher future = FUTURE.matcher(line.own());
        if (line.quantity() == null) {
            return null;
        }
        if (line.isCommon() && future.find()) {
            SecurityType type = future.group(1).startsWith("I") ? SecurityType.INDEX_FUTURE : SecurityType.BOND_FUTURE;
            return new Instrument(future.group(), type, Market.CFFEX, requireNonNull(MULTIPLIERS.get(future.group(1))));
        }
        return line.code().startsWith("1")
                        && !line.code().startsWith("10")
                        && !line.code().startsWith("12")
                        && (line.own().length() >= 4 || !line.exchange().isEmpty())
                ? listed(line)
                : null;
    }

    /** Each fund's repos have their own terms, and a bare 220201 is also the code of a bond. */
    private static String contractCode(String fund, Line line) {
        String code = line.code() + "@" + fund;
        return code.length() <= Code.MAX_CHARACTERS ? code : "REPO@" + Integer.toHexString(code.hashCode());
    }

    private static @Nullable Instrument listed(Line line) {
        Market named = namedMarket(line);
        SecurityType type = type(line);
        int digits = named == Market.HK_CONNECT ? 5 : named == Market.INTERBANK ? interbankDigits(line, type) : 6;
        String number = named == Market.OVERSEAS
                ? line.own()
                : line.own()
                        .substring(Math.max(0, line.own().length() - digits))
                        .replaceFirst("^H", "");
        Market market = named == null && type != null && type.isShare() ? first(number, MARKETS_OF_SHARES) : named;
        // A sheet may list an ETF among the open-end funds.
        if ((market == null || (market == Market.OTC && line.exchange().isEmpty() && !line.mentions("场外")))
                && isEtf(line)
                && ListedCodes.marketOfEtf(number) != null) {
            market = ListedCodes.marketOfEtf(number);
        }
        if (market == null || market == Market.OVERSEAS) {
            return new Instrument(number, type, market, 1);
        }
        return number.matches("\\d+") ? new Instrument(Typed.listed(number, market.suffix()), type, market, 1) : null;
    }

    private static boolean isEtf(Line line) {
        return !line.name().contains("联接") && line.names().stream().anyMatch(ListedCodes::namesAnEtf);
    }

    /** Returns the type that a fund's name suggests, or null. */
    static @Nullable SecurityType typeOfFund(String name) {
        return first(name, FUNDS);
    }

    /**
     * Interbank codes have six to nine digits. Where the sheet leaves out a parent row, they follow eight characters of
     * the account's. Only those of commercial paper start with a zero, as a sub-account does.
     */
    private static int interbankDigits(Line line, @Nullable SecurityType type) {
        String own = line.own();
        boolean whole = own.length() <= 9 && (!own.startsWith("0") || type == SecurityType.COMMERCIAL_PAPER);
        return whole ? own.length() : Math.max(6, line.code().length() - 8);
    }

    private static @Nullable Market namedMarket(Line line) {
        String parents = String.join(
                " ",
                line.names()
                        .subList(
                                0, line.names().size() - (line.names().size() > 1 && line.quantity() != null ? 1 : 0)));
        return switch (line.exchange()) {
            case "SH", "SS" -> Market.SSE;
            case "SZ" -> Market.SZSE;
            case "BJ" -> Market.BSE;
            case "HK", "HG", "HS" -> Market.HK_CONNECT;
            case "IB", "CY", "YH" -> Market.INTERBANK;
            case "OF", "OTC" -> Market.OTC;
            case "US" -> Market.OVERSEAS;
            default -> line.own().matches(".*H\\d{5}") ? Market.HK_CONNECT : first(parents, MARKETS);
        };
    }

    private static @Nullable SecurityType type(Line line) {
        String parents = String.join(" ", line.names().subList(0, line.names().size() - 1));
        String all = parents + " " + line.name();
        if (line.account().equals("1104") || parents.contains("资产支持")) {
            return SecurityType.ABS;
        }
        if (line.account().equals("1105") || parents.contains("基金")) {
            return typeOfFund(all);
        }
        if (line.account().equals("1102") || parents.matches("(?s).*(股票|A股|存托凭证).*")) {
            return parents.contains("存托凭证")
                    ? SecurityType.DEPOSITARY_RECEIPT
                    : parents.contains("优先股") ? SecurityType.PREFERRED_STOCK : SecurityType.STOCK;
        }
        if (line.account().equals("1106") || parents.contains("权证")) {
            return SecurityType.WARRANT;
        }
        return line.account().equals("1103") || parents.matches("(?s).*(债|存单).*")
                ? bondType(parents, line.name())
                : null;
    }

    /** Its account counts before its name: a company's bond may well have 国开 or 地方 in that. */
    private static @Nullable SecurityType bondType(String parents, String name) {
        SecurityType byAccount = first(parents, BONDS);
        boolean ofPolicyBank = name.matches("\\d{2}(国开|农发|进出)(清发|绿债)?\\d+");
        if (ofPolicyBank && (byAccount == null || byAccount == SecurityType.FINANCIAL_BOND)) {
            return SecurityType.POLICY_BANK_BOND;
        }
        return byAccount != null ? byAccount : first(name.replaceAll("国开|农发|进出|地方", ""), BONDS);
    }

    private static <T> @Nullable T first(String text, List<Map.Entry<Pattern, T>> choices) {
        return choices.stream()
                .filter(choice -> choice.getKey().matcher(text).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    /** The account that a line of money belongs in, or null if it is of no kind that the gate knows. */
    static @Nullable Account account(Line line) {
        if (line.mentions("应计利息", "应收利息", "应收股利", "应收红利") && line.code().startsWith("1")) {
            return Account.OTHER_ASSETS;
        }
        return switch (line.account()) {
            // A term deposit is no cash, and as a holding it needs a bank and a maturity.
            case "1002" -> line.mentions("定期", "协议存款", "通知存款") ? null : Account.CASH;
            case "1021" -> line.mentions("期货") ? Account.FUTURES_ACCOUNT : Account.SETTLEMENT_RESERVE;
            case "1031" -> line.mentions("期货") ? Account.FUTURES_ACCOUNT : Account.MARGIN;
            case "1203", "1204" -> Account.OTHER_ASSETS;
            case "1207" -> Account.SUBSCRIPTION_RECEIVABLE;

            default ->
                line.code().startsWith("22") || (line.code().startsWith("2") && line.mentions("应付", "应交", "预提"))
                        ? Account.PAYABLE
                        : null;
        };
    }

    static boolean isLocked(Line line) {
        return line.mentions("限售", "流通受限", "非公开", "网下", "锁定");
    }

    static boolean isShort(Line line) {
        return line.value().signum() < 0
                || (line.quantity() != null && line.quantity().signum() < 0)
                || namesShort(line);
    }

    static boolean namesShort(Line line) {
        return line.mentions("卖方", "空头", "卖出");
    }

    static boolean isOfFutures(Line line) {
        return !line.mentions("期权", "互换")
                && (line.mentions("期货") || FUTURE.matcher(line.own()).find());
    }
}
