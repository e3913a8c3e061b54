package io.limitgate.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TradingCalendarTest {
    private final TradingCalendar calendar = new TradingCalendar(
            Stream.of("2026-09-25", "2026-10-01", "2026-10-02", "2026-10-05", "2026-10-06", "2026-10-07")
                    .map(Dates::parse)
                    .collect(Collectors.toSet()));

    @ParameterizedTest
    @CsvSource({
        "2026-09-22,10 trading days,2026-10-14",
        "2026-09-30,1 trading day,2026-10-08",
        "2026-11-30,3 months,2027-02-28",
        "2028-02-29,1 year,2029-02-28",
        "2026-12-31,2 trading days,2027-01-04"
    })
    void aPeriodSkipsClosuresAndClipsToTheMonthsEnd(String from, String period, String expected) {
        assertThat(Dates.format(Period.parse(period).after(Dates.parse(from), calendar)))
                .isEqualTo(expected);
    }

    @Test
    void aYearWithNoClosureOnFileIsNotCovered() {
        assertThat(calendar.covers(Dates.parse("2026-12-31"))).isTrue();
        assertThat(calendar.covers(Dates.parse("2027-01-04"))).isFalse();
    }

    @Test
    void whatBeganOnALeapDayIsAYearOldOnTheTwentyEighth() {
        assertThat(Dates.format(new Day(Dates.parse("2029-02-28"), calendar).lastDateAged(Period.parse("1 year"))))
                .isEqualTo("2028-02-29");
    }
}
