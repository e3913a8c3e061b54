package io.limitgate.core.terms;

import io.limitgate.core.calendar.TradingCalendar;
import io.limitgate.core.input.Node;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * By when an instruction must arrive, in China's time.
 *
 * @param workingHours the hours that count towards the notice; if empty, all do
 */
public record CutOffs(
        String clause,
        Optional<LocalTime> sameDay,
        Map<String, LocalTime> byPurpose,
        Duration notice,
        List<Span> workingHours) {
    static final CutOffs NONE = new CutOffs("", Optional.empty(), Map.of(), Duration.ZERO, List.of());

    /** Part of a working day. */
    public record Span(LocalTime from, LocalTime to) {}

    static CutOffs read(Node node) {
        Node.Mapping terms = Values.keys(node, "same_day", "purposes", "notice_hours", "working_hours");
        List<Span> hours = new ArrayList<>();
        for (Node item : terms.read("working_hours", Node::items, List.<Node>of())) {
            String[] ends = item.text().split("-", 2);
            Span span = new Span(Values.time(ends[0], item), Values.time(ends[ends.length - 1], item));
            if (!span.from().isBefore(span.to())
                    || (!hours.isEmpty()
                            && span.from().isBefore(hours.get(hours.size() - 1).to()))) {
                throw item.fault("working hours are spans such as 09:00-11:30, in order");
            }
            hours.add(span);
        }
        return new CutOffs(
                Values.clause(terms),
                Values.optional(terms, "same_day", Values::time),
                Values.byName(terms, "purposes", Values::time),
                Duration.ofHours(terms.read("notice_hours", Values::count, 0)),
                hours);
    }

    /** The last moment at which an instruction is on time. With no stated time or cut-off, notice counts back from the end of work. */
    public LocalDateTime deadline(String purpose, int valueDate, @Nullable LocalTime payBy, TradingCalendar calendar) {
        LocalDate date = LocalDate.ofEpochDay(valueDate);
        LocalTime cutOff = byPurpose.getOrDefault(purpose, sameDay.orElse(LocalTime.MAX));
        if (payBy == null && sameDay.isPresent()) {
            return date.atTime(cutOff);
        }
        LocalDateTime byNotice = noticeBefore(valueDate, payBy == null ? LocalTime.MAX : payBy, calendar);
        return Collections.min(List.of(byNotice, date.atTime(cutOff)));
    }

    private LocalDateTime noticeBefore(int date, LocalTime time, TradingCalendar calendar) {
        if (workingHours.isEmpty() || notice.isZero()) {
            return LocalDate.ofEpochDay(date).atTime(time).minus(notice);
        }
        Duration left = notice;
        for (int day = date; ; day--) {
            for (int i = workingHours.size() - 1; i >= 0 && calendar.isTradingDay(day); i--) {
                Span span = workingHours.get(i);
                LocalTime end = day == date && time.isBefore(span.to()) ? time : span.to();
                Duration worked = Duration.between(span.from(), end);
                if (worked.compareTo(left) >= 0) {
                    return LocalDate.ofEpochDay(day).atTime(end).minus(left);
                }
                left = worked.isNegative() ? left : left.minus(worked);
            }
        }
    }
}
