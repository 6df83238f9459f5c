package org.mpknap.fptas.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.model.Instance;
import org.mpknap.model.Scenario;

class SafeGainsTest {
  private static final Instance THIRDS =
      Instance.builder()
          .penaltyRate(1)
          .scenario(Scenario.ofSupply(1))
          .scenario(Scenario.ofSupply(2))
          .scenario(Scenario.ofSupply(3))
          .build();

  @Property(tries = 500, seed = "1")
  void everyConversionErrsOnTheSafeSide(@ForAll Random random) {
    BigInteger origin = BigInteger.valueOf(random.nextLong() >> random.nextInt(64));
    BigInteger value = BigInteger.valueOf(random.nextLong() >> random.nextInt(64));
    SafeGains gains = new SafeGains(THIRDS.scaled(), origin);
    BigDecimal exact = new BigDecimal(value.subtract(origin));

    assertThat(timesThree(gains.below(value))).isLessThanOrEqualTo(exact);
    assertThat(timesThree(gains.above(value))).isGreaterThanOrEqualTo(exact);
    assertThat(gains.above(value) - gains.below(value))
        .isLessThanOrEqualTo(1e-14 * exact.abs().doubleValue());
    assertThat(gains.scaledValue(gains.above(value))).isGreaterThanOrEqualTo(value);
    assertThat(gains.scaledValue(gains.below(value))).isLessThanOrEqualTo(value);
  }

  private static BigDecimal timesThree(double gain) {
    return new BigDecimal(gain).multiply(BigDecimal.valueOf(3));
  }
}
