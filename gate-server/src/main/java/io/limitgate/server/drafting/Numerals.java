package io.limitgate.server.drafting;

import java.math.BigDecimal;
import java.text.Normalizer;

/** Reads and writes numbers in Arabic and Chinese numerals. */
final class Numerals {
    private static final String DIGITS = "零一二三四五六七八九";

    private Numerals() {}

    /** Returns a plain decimal for {@code 12.5}, {@code 三百九十七} or {@code 零点五}. */
    static String read(String numeral) {
        if (Character.isDigit(numeral.charAt(0))) {
            return new BigDecimal(numeral).stripTrailingZeros().toPlainString();
        }
        String[] parts = numeral.replace('两', '二').replace('〇', '零').split("点", -1);
        int sum = 0;
        int digits = 0;
        for (int i = 0; i < parts[0].length(); i++) {
            char each = parts[0].charAt(i);
            if (each == '十' || each == '百') {
                sum += Math.max(1, digits) * (each == '十' ? 10 : 100);
                digits = 0;
            } else {
                digits = digits * 10 + DIGITS.indexOf(each);
            }
        }
        // 一百二 is how 120 is said.
        boolean tensLeftOut = parts[0].length() > 1 && parts[0].charAt(parts[0].length() - 2) == '百';
        StringBuilder number = new StringBuilder().append(sum + (tensLeftOut ? digits * 10 : digits));
        if (parts.length > 1) {
            number.append('.');
            parts[1].chars().forEach(each -> number.append(DIGITS.indexOf(each)));
        }
        return number.toString();
    }

    /** Writes a number from 1 to 99. */
    static String inChinese(int number) {
        String tens = number < 10 ? "" : number < 20 ? "十" : DIGITS.charAt(number / 10) + "十";
        return number % 10 == 0 ? tens : tens + DIGITS.charAt(number % 10);
    }

    /** Returns the text with each full-width or variant character in its plain form, and of the same length. */
    static String narrow(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char each = text.charAt(i);
            String form = Normalizer.normalize(String.valueOf(each), Normalizer.Form.NFKC);
            plain.append(
                    form.length() == 1 && Character.getType(each) != Character.OTHER_NUMBER ? form.charAt(0) : each);
        }
        return plain.toString();
    }
}
