package org.mpknap.fptas.internal.general.lp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * Turns multipliers into the exact decimal prices of a result. An interior-point method leaves a
 * tiny price on everything, so prices that cannot matter become 0 and the others are rounded.
 */
public final class ShadowPrices {
  private static final MathContext DIGITS = new MathContext(9);

  private ShadowPrices() {}

  /** Returns prices for the problem's instance, or for one that was simplified to it. */
  public static Prices of(Instance instance, PackingProblem problem, Multipliers multipliers) {
    ScaledInstance scaled = instance.scaled();
    double rewards = 0;
    for (long reward : problem.rewards) {
      rewards += (double) reward;
    }
    double negligible =
        Multipliers.NEGLIGIBLE * rewards / (double) Math.max(1, problem.totalSize());
    double[] path = new double[scaled.periodCount()];
    IntFunction<double[]> paths =
        scenario -> {
          for (int t = 0; t < path.length; t++) {
            double price = multipliers.supplyPrice(scenario, t);
            path[t] = price > negligible ? price : 0;
          }
          return path;
        };
    List<BigDecimal> limitPrices = new ArrayList<>();
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      BigDecimal price =
          decimal(limit < problem.limitCount() ? limitPrice(problem, multipliers, limit) : 0);
      limitPrices.add(price.scaleByPowerOfTen(scaled.limitScale(limit) - scaled.moneyScale()));
    }
    return PriceRepair.exact(instance, paths, DIGITS.getPrecision()).withLimitPrices(limitPrices);
  }

  /** A limit without room could have any high price, and gets what its first unit would earn. */
  private static double limitPrice(PackingProblem problem, Multipliers multipliers, int limit) {
    if (problem.rooms[limit] > 0) {
      return multipliers.significantLimitPrice(limit);
    }
    SparseMatrix items = problem.byLimit;
    double firstUnit = 0;
    for (int entry = items.starts[limit]; entry < items.starts[limit + 1]; entry++) {
      int item = items.indices[entry];
      double weight = (double) items.weights[entry];
      double sizeCost =
          multipliers.expectedPrice(problem.periods[item]) * (double) problem.sizes[item];
      double alone = ((double) problem.rewards[item] - sizeCost) / weight;
      firstUnit = Math.max(firstUnit, alone);
    }
    return firstUnit;
  }

  private static BigDecimal decimal(double price) {
    return price == 0 ? BigDecimal.ZERO : BigDecimal.valueOf(price).round(DIGITS);
  }
}
