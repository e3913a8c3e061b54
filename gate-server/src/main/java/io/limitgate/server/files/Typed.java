package io.limitgate.server.files;

import io.limitgate.core.input.Refusal;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads figures, dates and codes as people type them. A refusal's message completes a sentence about the cell. */
public final class Typed {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{1,6})?");
    private static final Pattern NUMBER = Pattern.compile(
            "([+-]?)(\\d+|\\d{1,3}(?:[, ']\\d{3})+|\\d{1,4}(?:,\\d{4}){2,}|)(\\.\\d*)?([eE][+-]?\\d{1,2})? ?(万|亿|%)?");
    private static final Pattern NOTHING = Pattern.compile("(?i)-{1,3}|—{1,2}|/|n/?a|null|none|nan|无");
    private static final Pattern UNKNOWN = Pattern.compile("(?i)n/?a|nan");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4}) ?[-/.年] ?(\\d{1,2}) ?[-/.月] ?(\\d{1,2}) ?日?");
    private static final Pattern COMPACT_DATE = Pattern.compile("(\\d{4})(\\d{2})(\\d{2})(?:\\.0)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/.](\\d{1,2})[-/.](\\d{4})");
    private static final Pattern MIDNIGHT = Pattern.compile("[T ]0?0:00(:00(\\.0+)?)?Z?$");
    private static final Pattern TIMED =
            Pattern.compile("(.{8,20}?)(?:[T ]|(?<=日))(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:\\.0+)?)?");
    private static final Pattern SUFFIXED =
            Pattern.compile("(?i)(\\d{1,9})[. ]?(SH|SZ|BJ|HK|IB|OF|SS|XSHG|SSE|XSHE|SZSE)");
    private static final Pattern PREFIXED = Pattern.compile("(?i)(SH|SZ|BJ|HK|IB|OF)[. ]?(\\d{3,9})");
    private static final Pattern WHOLE_FLOAT = Pattern.compile("\\d+\\.0");
    private static final Pattern EXPONENT = Pattern.compile("\\d(\\.\\d+)?E\\+\\d+");
    private static final int DAYS_FROM_1900_TO_1904 = 1_462;
    private static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);
    private static final List<DateTimeFormatter> MONTH_NAMES = Stream.of(
                    "d-MMM-uuuu", "d MMM uuuu", "d MMMM uuuu", "MMM d, uuuu", "MMMM d, uuuu")
            .map(pattern -> new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(pattern)
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT))
            .toList();

    private Typed() {}

    /** Trims every kind of space, and what a spreadsheet adds to keep a cell as text. */
    public static String trimmed(String cell) {
        String text = isPlain(cell)
                ? cell.strip()
                : cell.replaceAll("[\\u200B-\\u200F\\uFEFF]", "")
                        .replaceAll("^[\\h\\v]++|(?<![\\h\\v])[\\h\\v]++$", "");
        if (text.length() >= 3 && text.startsWith("=\"") && text.endsWith("\"")) {
            return text.substring(2, text.length() - 1).replace("\"\"", "\"").strip();
        }
        return text.length() > 1 && text.charAt(0) == '\'' && "0123456789=+-@＝＋－＠".indexOf(text.charAt(1)) >= 0
                ? text.substring(1)
                : text;
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    /** Full-width letters, digits and signs become plain ones. */
    public static String narrow(String text) {
        return isPlain(text)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .replace('−', '-')
                        .replace('’', '\'');
    }

    public static boolean isNothing(String cell) {
        return cell.isEmpty() || NOTHING.matcher(narrow(cell)).matches();
    }

    /** The kinds of nothing that a failed look-up or sum leaves behind. */
    public static boolean isUnknown(String cell) {
        return UNKNOWN.matcher(narrow(cell)).matches();
    }

    /** A plain decimal, with the point moved right by what the header's unit says. Other text is left as it is. */
    public static String figure(String cell, int shift) {
        if (shift == 0 && PLAIN_NUMBER.matcher(cell).matches()) {
            return cell;
        }
        if (isNothing(cell) || cell.length() > 64) {
            return cell.length() > 64 ? cell : "";
        }
        String text = narrow(cell)
                .replaceAll("^(-?)(?:¥|CNY|RMB) ?", "$1")
                .replaceAll("[元股份张]$", "")
                .replaceAll("^\\((.*)\\)$|^([^-]+)-$", "-$1$2");
        Matcher number = NUMBER.matcher(text);
        if (!number.matches()
                || (number.group(2) + Objects.toString(number.group(3), ""))
                        .replace(".", "")
                        .isEmpty()) {
            if (text.matches("-?[\\d. ]+,\\d+")) {
                throw new Refusal("has a comma that does not separate thousands; write decimals with a point");
            }
            return cell;
        }
        BigDecimal value = new BigDecimal(number.group(1)
                + number.group(2).replaceAll("\\D", "")
                + Objects.toString(number.group(3), "")
                + Objects.toString(number.group(4), ""));
        if (number.group(4) != null && value.precision() == 6 && value.scale() < 0) {
            throw new Refusal("looks rounded by a spreadsheet; give all its digits");
        }
        int own = shiftOf(Objects.toString(number.group(5), ""));
        if (own != 0 && shift != 0 && own != shift) {
            throw new Refusal("has a unit that is not its column's");
        }
        return value.movePointRight(own != 0 ? own : shift).stripTrailingZeros().toPlainString();
    }

    /** The power of ten of a unit such as 万元, 亿股 or %. */
    public static int shiftOf(String unit) {
        Map<String, Integer> shifts = Map.of("万亿", 12, "十亿", 9, "亿", 8, "千万", 7, "百万", 6, "万", 4, "千", 3, "%", -2);
        return shifts.keySet().stream()
                .filter(unit::startsWith)
                .max(Comparator.comparingInt(String::length))
                .map(shifts::get)
                .orElse(0);
    }

    /** As 2026-09-22. Other text is left as it is. */
    public static String date(String cell) {
        if (isNothing(cell)) {
            return "";
        }
        String text = MIDNIGHT.matcher(narrow(cell)).replaceFirst("");
        try {
            for (Matcher form : List.of(YEAR_FIRST.matcher(text), COMPACT_DATE.matcher(text))) {
                if (form.matches()) {
                    return LocalDate.of(part(form, 1), part(form, 2), part(form, 3))
                            .toString();
                }
            }
            Matcher yearLast = YEAR_LAST.matcher(text);
            if (yearLast.matches()) {
                int larger = Math.max(part(yearLast, 1), part(yearLast, 2));
                int smaller = Math.min(part(yearLast, 1), part(yearLast, 2));
                if (larger <= 12 && larger != smaller) {
                    throw new Refusal("may have its day or its month first; write it as 2026-09-22");
                }
                return LocalDate.of(part(yearLast, 3), smaller, larger).toString();
            }
        } catch (DateTimeException noSuchDay) {
            return cell;
        }
        // A spreadsheet's own day number, from 1954 to 2173.
        return text.matches("[2-9]\\d{4}(\\.0+)?")
                ? SPREADSHEET_EPOCH
                        .plusDays(Long.parseLong(text.substring(0, 5)))
                        .toString()
                : withMonthName(text, cell);
    }

    /** As 2026-09-22T09:00:00, or as a date if it has no time of day. Other text is left as it is. */
    public static String moment(String cell) {
        Matcher timed = TIMED.matcher(narrow(cell));
        if (!timed.matches()) {
            return date(cell);
        }
        String day = date(timed.group(1));
        return day.matches("\\d{4}-\\d{2}-\\d{2}")
                ? day + "T" + padded(timed.group(2), 2) + ":" + timed.group(3) + ":"
                        + Objects.toString(timed.group(4), "00")
                : cell;
    }

    /** Returns a day number of a workbook that counts from 1904 as one that counts from 1900. Other text is left as it is. */
    static String from1904(String cell) {
        return cell.matches("[2-9]\\d{4}(\\.0+)?")
                ? String.valueOf(Integer.parseInt(cell.substring(0, 5)) + DAYS_FROM_1900_TO_1904)
                : cell;
    }

    private static String withMonthName(String text, String otherwise) {
        for (DateTimeFormatter form : MONTH_NAMES) {
            try {
                return LocalDate.parse(text, form).toString();
            } catch (DateTimeParseException anotherForm) {
                // The next form is tried.
            }
        }
        return otherwise;
    }

    private static int part(Matcher form, int group) {
        return Integer.parseInt(form.group(group));
    }

    /** Any code: in plain width, and without the decimal that a number cell may have gained. */
    public static String code(String cell) {
        String text = narrow(cell);
        if (text.equals("#N/A") || text.matches("#[A-Z/0]+[!?]")) {
            throw new Refusal("is a spreadsheet's error");
        }
        if (EXPONENT.matcher(text).matches()) {
            throw new Refusal("was turned into a number by a spreadsheet; format the column as text");
        }
        return WHOLE_FLOAT.matcher(text).matches()
                ? text.substring(0, text.length() - 2)
                : text.chars().allMatch(character -> character < 0x80) ? text : cell;
    }

    /** Funds and listed companies have numbers of six digits. */
    public static String numbered(String cell) {
        return padded(code(cell), 6);
    }

    public static String padded(String code, int digits) {
        return code.length() < digits && !code.isEmpty() && code.chars().allMatch(Character::isDigit)
                ? "0".repeat(digits - code.length()) + code
                : code;
    }

    /** As 600519.SH, if it names its exchange at all. */
    public static String security(String cell) {
        String text = code(cell);
        Matcher suffixed = SUFFIXED.matcher(text);
        if (suffixed.matches()) {
            return listed(suffixed.group(1), suffixed.group(2));
        }
        Matcher prefixed = PREFIXED.matcher(text);
        return prefixed.matches() ? listed(prefixed.group(2), prefixed.group(1)) : text;
    }

    public static String listed(String number, String exchange) {
        String suffix = switch (exchange.toUpperCase(Locale.ROOT)) {
            case "SS", "XSHG", "SSE" -> "SH";
            case "XSHE", "SZSE" -> "SZ";
            default -> exchange.toUpperCase(Locale.ROOT);
        };
        return padded(number, suffix.equals("HK") ? 5 : 6) + "." + suffix;
    }

    /** Says whether one character is missing, extra or wrong, or two have changed places. */
    public static boolean isMisspelling(String written, String known) {
        int start = 0;
        while (start < Math.min(written.length(), known.length()) && written.charAt(start) == known.charAt(start)) {
            start++;
        }
        int end = 0;
        while (end < Math.min(written.length(), known.length()) - start
                && written.charAt(written.length() - 1 - end) == known.charAt(known.length() - 1 - end)) {
            end++;
        }
        String differing = written.substring(start, written.length() - end);
        String expected = known.substring(start, known.length() - end);
        return Math.max(differing.length(), expected.length()) == 1
                || (differing.length() == 2
                        && new StringBuilder(differing).reverse().toString().equals(expected));
    }
}
