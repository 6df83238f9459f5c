package org.mpknap.fptas.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Prices;

class PriceRepairTest {
  @Test
  void pricesAreLoweredToTheRateAndToWhatHoldingAdds() {
    Instance instance =
        Instance.builder()
            .supply(1, 1, 1, 1, 1)
            .penaltyRates(9, 9, 9, 9, 4)
            .holdingCost(2)
            .storageLimits(Arrays.asList(null, null, 5, null, null))
            .build();

    Prices prices =
        PriceRepair.exact(instance, scenario -> new double[] {Double.NaN, 2.5, 1 / 3.0, 8, 7}, 4);

    assertThat(IntStream.rangeClosed(1, 5).mapToObj(t -> prices.price(t).toPlainString()))
        .containsExactly("0", "2", "0.3333", "8", "4");
  }

  @Property(tries = 500, seed = "1")
  void anyDoublesBecomePricesThatTheModelAccepts(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().supply(1, 1, 1).holdingCost(anyAmount(random) / 4);
    Instance instance =
        (random.nextBoolean() ? builder.penaltyRate(anyAmount(random)) : builder).build();
    double[] path = random.doubles(3, -70, 70).map(exponent -> Math.pow(2, exponent)).toArray();

    Prices prices = PriceRepair.exact(instance, scenario -> path, PriceRepair.FULL_DIGITS);

    assertThat(prices.scaledBound()).isNotNegative();
    for (int t = 0; t < path.length; t++) {
      assertThat(prices.price(t + 1).doubleValue())
          .isLessThanOrEqualTo(path[t] * (1 + 1e-14) + 1e-18);
    }
  }

  private static long anyAmount(Random random) {
    return random.nextLong() >>> random.nextInt(2, 64);
  }
}
