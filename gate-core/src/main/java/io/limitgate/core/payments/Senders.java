package io.limitgate.core.payments;

import io.limitgate.core.answers.Words;
import io.limitgate.core.book.Book;
import io.limitgate.core.book.Fund;
import io.limitgate.core.book.HoldingsReader;
import io.limitgate.core.calendar.Dates;
import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Faults;
import io.limitgate.core.input.Fields;
import io.limitgate.core.input.Names;
import io.limitgate.core.money.Fixed;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who may send payment instructions, by the book's senders table. */
public final class Senders {
    public static final Senders NONE = new Senders();

    private static final String EVERY_PURPOSE = "*";

    private final Map<List<String>, List<Authority>> authorities = new HashMap<>();

    /** Its times are nanoseconds since 1970, and both are included. */
    private record Authority(List<String> purposes, long maxAmount, long from, long to) {}

    private Senders() {}

    public static Senders of(Book book, Faults faults) {
        Senders senders = new Senders();
        book.table("senders").read(faults, List.of("fund", "sender"), row -> {
            Fund fund = HoldingsReader.fund(row, book);
            long from = Math.max(
                    moment(row, "from", LocalTime.MIN, Long.MIN_VALUE),
                    moment(row, "confirmed", LocalTime.MIN, Long.MIN_VALUE));
            Authority authority = new Authority(
                    row.has("purposes")
                            ? Names.split(row.text("purposes").toLowerCase(Locale.ROOT))
                            : List.of(EVERY_PURPOSE),
                    row.notNegative("max_amount", Fixed.AMOUNT_DECIMALS, Long.MAX_VALUE),
                    from,
                    moment(row, "to", LocalTime.MAX, Long.MAX_VALUE));
            senders.authorities
                    .computeIfAbsent(
                            List.of(fund == null ? "" : fund.code().toString(), row.code("sender")),
                            key -> new ArrayList<>())
                    .add(authority);
        });
        return senders;
    }

    private static long moment(Fields row, String column, LocalTime ofDay, long otherwise) {
        int day = Dates.parse(row.text(column));
        // A date such as 9999-12-31 is too far off to count in nanoseconds.
        if (!row.has(column) || (day != Dates.NONE && TradingCalendar.year(day) > 2200)) {
            return row.has(column) ? Long.MAX_VALUE : otherwise;
        }
        long time = day != Dates.NONE ? Dates.nanos(day, ofDay) : Dates.parseTime(row.text(column));
        if (time == Fixed.ABSENT) {
            row.badValue(column, "is not a date, or a time such as 2026-09-22T09:00");
        }
        return time;
    }

    /** Null if one authority covers it all; the amount is in CNY. */
    public @Nullable Words objection(String fund, Instruction instruction, long amount, long time) {
        List<Authority> left =
                new ArrayList<>(authorities.getOrDefault(List.of(fund, instruction.sender()), List.of()));
        if (left.isEmpty()) {
            return Words.of("the sender is not authorised for this fund", "发送人未获该基金的授权");
        }
        if (left.removeIf(each -> time < each.from() || time > each.to()) && left.isEmpty()) {
            return Words.of("the sender's authority has not begun, or has ended", "授权尚未生效或已失效");
        }
        if (left.removeIf(each -> !each.purposes().contains(EVERY_PURPOSE)
                        && !each.purposes().contains(instruction.purpose()))
                && left.isEmpty()) {
            return Words.of("the sender is not authorised for this purpose", "发送人无该用途的权限");
        }
        long most = left.stream().mapToLong(Authority::maxAmount).max().orElseThrow();
        return amount <= most
                ? null
                : Words.of("the sender may send at most " + Fixed.amount(most), "超过发送人的金额权限 " + Fixed.amount(most));
    }
}
