package io.limitgate.core.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WideTest {
    private final SplittableRandom random = new SplittableRandom(20260922);

    private long anySize() {
        return random.nextLong() >>> random.nextInt(1, 64);
    }

    @Test
    void scalingAgreesWithBigDecimalAtEverySize() {
        for (int i = 0; i < 300_000; i++) {
            long a = random.nextBoolean() ? anySize() : -anySize();
            long b = anySize();
            long c = random.nextInt(3) == 0 ? 1 : anySize();
            long divisor = random.nextBoolean() ? (long) Math.pow(10, random.nextInt(19)) : Math.max(1, anySize());
            BigDecimal ceiling = BigDecimal.valueOf(Fixed.CEILING);
            long expected = BigDecimal.valueOf(a)
                    .multiply(BigDecimal.valueOf(b))
                    .multiply(BigDecimal.valueOf(c))
                    .divide(BigDecimal.valueOf(divisor), 0, RoundingMode.HALF_UP)
                    .min(ceiling)
                    .max(ceiling.negate())
                    .longValueExact();
            if (Wide.scale(a, b, c, divisor) != expected) {
                assertThat(Wide.scale(a, b, c, divisor))
                        .as("%d × %d × %d ÷ %d", a, b, c, divisor)
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void productsCompareAsBigIntegersDo() {
        for (int i = 0; i < 50_000; i++) {
            long[] terms = LongStream.generate(() -> random.nextLong() >> random.nextInt(64))
                    .limit(4)
                    .toArray();
            BigInteger left = BigInteger.valueOf(terms[0]).multiply(BigInteger.valueOf(terms[1]));
            BigInteger right = BigInteger.valueOf(terms[2]).multiply(BigInteger.valueOf(terms[3]));
            assertThat(Wide.compareProducts(terms[0], terms[1], terms[2], terms[3]))
                    .isEqualTo(left.compareTo(right));
        }
    }

    @Test
    void aHalfRoundsAwayFromZero() {
        assertThat(Wide.scale(100, 3_335_000, 1, Fixed.ONE_PRICE)).isEqualTo(334);
        assertThat(Wide.scale(-100, 3_335_000, 1, Fixed.ONE_PRICE)).isEqualTo(-334);
        assertThat(Wide.scale(100, 3_334_999, 1, Fixed.ONE_PRICE)).isEqualTo(333);
    }
}
