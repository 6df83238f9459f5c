package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;

/**
 * The solve of a part of an instance's plans.
 *
 * <p>Values in this package are <i>weighted</i>: money times the total weight of the scenarios.
 * They are thus exact decimals, and comparable between copies of an instance whose other scales
 * differ.
 *
 * @param plan for the instance
 * @param result the solver's own, for the copy that stated the part
 */
record SolvedPart(Plan plan, BigDecimal value, BigDecimal bound, Result result) {
  private static final int DIGITS = 20;

  /**
   * A bound from prices, and what a plan loses of it for each copy against the sign of its reduced
   * cost.
   */
  record Losses(BigDecimal bound, List<BigDecimal> reducedCosts) {
    /**
     * Returns a bound on the plans with more copies of the item than a known one, or with fewer.
     */
    BigDecimal boundWith(int item, boolean hasMore) {
      BigDecimal cost = reducedCosts.get(item);
      BigDecimal loss = (hasMore ? cost.negate() : cost).max(BigDecimal.ZERO);
      // The bound has dropped a fraction of a step, and so may the loss.
      return bound.subtract(loss.setScale(bound.scale(), RoundingMode.FLOOR));
    }
  }

  static BigDecimal weightedValue(Plan plan) {
    return new BigDecimal(plan.scaledValue(), plan.instance().scaled().moneyScale());
  }

  static BigDecimal totalWeight(Instance instance) {
    return new BigDecimal(instance.scaled().totalWeight());
  }

  /** Returns a quotient, exactly if it has a finite decimal of ordinary length. */
  static BigDecimal quotient(BigDecimal dividend, BigDecimal divisor, RoundingMode rounding) {
    int digits = Math.max(DIGITS, dividend.precision());
    BigDecimal quotient =
        dividend.divide(divisor, new MathContext(digits, rounding)).stripTrailingZeros();
    return quotient.scale() < 0 ? quotient.setScale(0) : quotient;
  }

  BigDecimal gap() {
    return bound.subtract(value);
  }

  /** Returns the losses at the solver's prices, if it gave any. */
  Optional<Losses> losses() {
    return result
        .prices()
        .filter(prices -> prices.instance().equals(result.plan().instance()))
        .map(SolvedPart::losses);
  }

  private static Losses losses(Prices prices) {
    int scale = prices.instance().scaled().moneyScale();
    BigDecimal weight = totalWeight(prices.instance());
    BigDecimal bound = new BigDecimal(prices.scaledBound(), scale);
    return new Losses(bound, prices.reducedCosts().stream().map(weight::multiply).toList());
  }
}
