package io.limitgate.server.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,234,567.89 | 0 | 1234567.89
            １２，３４５．６ | 0 | 12345.6
            (1,200.50)   | 0 | -1200.5
            ¥1,200       | 0 | 1200
            12%          | 0 | 0.12
            1.5亿        | 0 | 150000000
            123.456789   | 4 | 1234567.89
            12.56        | 8 | 1256000000
            """)
    void figuresAreExact(String cell, int shift, String figure) {
        assertThat(Typed.figure(cell, shift)).isEqualTo(figure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-09-22",
                "2026/9/22",
                "20260922",
                "2026年9月22日",
                "２０２６．９．２２",
                "46287",
                "22/09/2026",
                "22-Sep-2026",
                "2026-09-22 00:00:00"
            })
    void datesHaveManySpellings(String cell) {
        assertThat(Typed.date(cell)).isEqualTo("2026-09-22");
    }

    @ParameterizedTest
    @CsvSource({
        "600519.SH,600519.SH",
        "SH600519,600519.SH",
        "600519 sh,600519.SH",
        "６００５１９．ＳＨ,600519.SH",
        "1.SZ,000001.SZ",
        "700 HK,00700.HK",
        "IF2612,IF2612"
    })
    void codesHaveManySpellings(String cell, String code) {
        assertThat(Typed.security(cell)).isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({
        "2026/9/22 9:05,2026-09-22T09:05:00",
        "2026年9月22日9:05:30,2026-09-22T09:05:30",
        "2026-09-22T00:00:00,2026-09-22T00:00:00",
        "20260922,2026-09-22"
    })
    void aMomentKeepsItsTimeOfDayEvenAtMidnight(String cell, String moment) {
        assertThat(Typed.moment(cell)).isEqualTo(moment);
    }

    @Test
    void whatCouldMeanTwoThingsIsRefused() {
        assertThatThrownBy(() -> Typed.date("01/02/2026")).hasMessageContaining("day or its month first");
        assertThatThrownBy(() -> Typed.figure("1.234,5", 0)).hasMessageContaining("does not separate thousands");
        assertThatThrownBy(() -> Typed.figure("1.23457E+11", 0)).hasMessageContaining("rounded");
        assertThatThrownBy(() -> Typed.figure("3亿", 4)).hasMessageContaining("not its column's");
        assertThatThrownBy(() -> Typed.code("1.02601E+08")).hasMessageContaining("format the column as text");
    }
}
