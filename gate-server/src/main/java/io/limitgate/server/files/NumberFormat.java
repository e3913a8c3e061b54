package io.limitgate.server.files;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.NumberToTextConverter;

/** What a cell's number format says of its meaning: a date, a percentage, a code with leading zeros, or a plain figure. */
record NumberFormat(List<Section> sections) {
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]{0,100}\"|\\\\.");
    private static final Pattern NOT_SHOWN =
            Pattern.compile("(?i)[_*].|\\[(?![hms]{1,2}\\])[^\\]]{0,40}\\]|general|g/通用格式");
    private static final double LAST_DAY = 2_958_465;

    /** One of the parts for positive numbers, negative ones and zero. */
    record Section(boolean isDate, boolean isPercentage, boolean showsPercentSign, int paddedTo) {}

    static NumberFormat parse(String code) {
        // A literal's percent sign is kept as a wide one, and the rest of it is dropped.
        String bare = LITERAL.matcher(code.replace("％", "\\%"))
                .replaceAll(literal -> literal.group().contains("%") ? "％" : " ");
        return new NumberFormat(Stream.of(NOT_SHOWN.matcher(bare).replaceAll("").split(";", -1))
                .limit(3)
                .map(part -> new Section(
                        part.matches("(?is)[^0#?]*+(?<=\\.)0*+|[^0#?]*+")
                                && part.toLowerCase(Locale.ROOT)
                                        .chars()
                                        .anyMatch(letter -> "ymdhs".indexOf(letter) >= 0),
                        part.contains("%"),
                        part.contains("％"),
                        part.strip().matches("0{2,}") ? part.strip().length() : 0))
                .toList());
    }

    /** A workbook does not spell out these. The numbers from 27 and from 50 are the Chinese, Japanese and Korean dates. */
    static NumberFormat builtIn(int id) {
        boolean isDate =
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        return parse(isDate ? "yyyy" : id == 9 || id == 10 ? "0%" : "");
    }

    /** A figure has the 15 digits that a spreadsheet shows, which drops the noise of its doubles. */
    String shown(double number, boolean countsFrom1904) {
        if (!Double.isFinite(number)) {
            return "#NUM!";
        }
        Section section = sections.get(number < 0 && sections.size() > 1 ? 1 : 0);
        if (section.isDate() && number >= 0 && number <= LAST_DAY) {
            LocalDateTime time = DateUtil.getLocalDateTime(number, countsFrom1904);
            return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? time.toLocalDate().toString()
                    : time.toString();
        }
        BigDecimal figure = new BigDecimal(NumberToTextConverter.toText(number));
        if (section.isPercentage() || section.showsPercentSign()) {
            return figure.movePointRight(section.isPercentage() ? 2 : 0).toPlainString() + "%";
        }
        return Typed.padded(figure.toPlainString(), section.paddedTo());
    }
}
