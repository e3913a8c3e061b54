package io.limitgate.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.limitgate.wire.Direction;
import io.limitgate.wire.Severity;
import io.limitgate.wire.Unit;
import org.junit.jupiter.api.Test;

class FindingTest {
    private static Finding reaching(long top, long bottom) {
        return new Finding(
                Severity.REJECT,
                Unit.PERCENT,
                Direction.MAX,
                0,
                top,
                bottom,
                "one",
                "三(二)3",
                "CO",
                "10%",
                "One company",
                "单一公司",
                "",
                "");
    }

    @Test
    void aFigureJustPastTheLimitGetsTheDecimalsThatShowIt() {
        assertThat(reaching(1_020, 10_000).reaches()).isEqualTo("10.20%");
        assertThat(reaching(10_000_010, 100_000_000).reaches()).isEqualTo("10.00001%");
    }

    @Test
    void aSentenceNamesTheClauseTheFigureAndTheLimit() {
        assertThat(reaching(1_020, 10_000).explain())
                .isEqualTo("One company, CO [one 三(二)3]: would reach 10.20%; the limit is 10%");
        assertThat(reaching(1_020, 10_000).explainZh()).isEqualTo("单一公司, CO [one 三(二)3]：将达到 10.20%；上限 10%");
    }

    @Test
    void aWithheldFigureIsLeftOut() {
        assertThat(reaching(Figures.NONE, Figures.NONE).explain())
                .isEqualTo("One company, CO [one 三(二)3]: the limit is 10%");
    }
}
