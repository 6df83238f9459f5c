package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.mpknap.model.internal.Decimals;

/** Turns probabilities into the smallest whole numbers of the same proportions. */
final class ScenarioWeights {
  /** Lets through probabilities that were rounded to two places, such as 0.17 six times. */
  private static final BigDecimal TOLERANCE = new BigDecimal("0.02");

  private ScenarioWeights() {}

  static BigInteger[] of(List<Scenario> scenarios) {
    boolean given = scenarios.get(0).probability().isPresent();
    BigDecimal sum = BigDecimal.ZERO;
    for (int s = 0; s < scenarios.size(); s++) {
      if (scenarios.get(s).probability().isPresent() != given) {
        throw Place.scenario(given ? s : 0, "probability")
            .error("it is missing. Give every scenario a probability, or none for equal ones.");
      }
      sum = sum.add(scenarios.get(s).probability().orElse(BigDecimal.ZERO));
    }
    if (given && sum.subtract(BigDecimal.ONE).abs().compareTo(TOLERANCE) > 0) {
      throw Place.field("probability")
          .error("the probabilities sum to %s. Make them sum to 1.", Decimals.plain(sum));
    }
    BigInteger[] weights = new BigInteger[scenarios.size()];
    BigInteger divisor = BigInteger.ZERO;
    for (int s = 0; s < weights.length; s++) {
      BigDecimal probability = scenarios.get(s).probability().orElse(BigDecimal.ONE);
      weights[s] = probability.movePointRight(sum.scale()).toBigIntegerExact();
      divisor = divisor.gcd(weights[s]);
    }
    for (int s = 0; s < weights.length; s++) {
      weights[s] = weights[s].divide(divisor);
    }
    return weights;
  }
}
