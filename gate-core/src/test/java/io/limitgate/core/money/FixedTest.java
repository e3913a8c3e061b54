package io.limitgate.core.money;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedTest {
    @ParameterizedTest
    @CsvSource({"1,100", "0.01,1", "-2.5,-250", "1.500,150", "1e3,100000", ".5,50"})
    void aFigureIsScaledExactly(String text, long hundredths) {
        assertThat(Fixed.parse(text, 2)).isEqualTo(hundredths);
    }

    @ParameterizedTest
    @CsvSource({
        "0.001,has more than 2 decimals",
        "1e30,is too large",
        "1e999999999,is not a number",
        "NaN,is not a number",
        "'',is not a number"
    })
    void aFigureThatCannotBeExactIsRefused(String text, String cause) {
        assertThatThrownBy(() -> Fixed.parse(text, 2)).hasMessage(cause);
    }

    @Test
    void aPercentageIsAnExactFraction() {
        assertThat(Ratio.percent("9.5%")).isEqualTo(new Ratio(19, 200));
        assertThat(Ratio.percent("0%")).isEqualTo(Ratio.ZERO);
        assertThat(Ratio.percent("0.1")).isNull();
    }
}
