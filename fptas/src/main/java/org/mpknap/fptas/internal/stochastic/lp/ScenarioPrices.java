package org.mpknap.fptas.internal.stochastic.lp;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/** Reads each scenario's prices off a flow: a term's drop counts up to where its mass goes. */
public final class ScenarioPrices implements IntFunction<double[]> {
  private static final long BYTES_PER_PRICE = 40;

  private final @Nullable IntUnaryOperator representative;
  private final double[] falls;
  private final double[] path;

  private ScenarioPrices(@Nullable IntUnaryOperator representative, NetworkSimplex simplex) {
    this.representative = representative;
    falls = falls(simplex);
    path = new double[simplex.terms().instance().periodCount()];
  }

  /**
   * Returns prices for an instance with the simplex's rates, unless the heap has no room for them.
   * Each of its scenarios takes those of its representative in the simplex's own instance, or
   * without representatives its own.
   */
  public static Optional<Prices> of(
      Instance instance,
      @Nullable IntUnaryOperator representative,
      NetworkSimplex simplex,
      Budget budget) {
    try {
      budget.reserve(BYTES_PER_PRICE * instance.scaled().scenarioCount() * instance.periodCount());
    } catch (Budget.Exhausted full) {
      return Optional.empty();
    }
    return Optional.of(
        PriceRepair.exact(
            instance, new ScenarioPrices(representative, simplex), PriceRepair.FULL_DIGITS));
  }

  /** Returns the scenario's prices by period, in an array that the next call overwrites. */
  @Override
  public double[] apply(int scenario) {
    int row =
        (representative == null ? scenario : representative.applyAsInt(scenario)) * path.length;
    double sum = 0;
    for (int t = path.length - 1; t >= 0; t--) {
      sum += falls[row + t];
      path[t] = sum;
    }
    return path;
  }

  /** Returns by how much the price falls after each period, by scenario and then by period. */
  private static double[] falls(NetworkSimplex simplex) {
    PenaltyTerms terms = simplex.terms();
    ScaledInstance scaled = terms.instance();
    int periods = scaled.periodCount();
    int layers = terms.layerCount();
    double[] falls = new double[scaled.scenarioCount() * periods];
    for (NetworkSimplex.Shipments shipment = simplex.shipments(); shipment.next(); ) {
      int term = shipment.term();
      int period = shipment.period();
      long amount = shipment.amount();
      int scenario = term / layers;
      int row = terms.indexInInstance(scenario) * periods - 1;
      double drop = (double) terms.drop(term % layers);
      long mass = terms.mass(term);
      double whole = mass == 0 ? drop : drop * ((double) amount / (double) mass);
      boolean capped = mass > 0 && terms.isCapped(term);
      double sent = capped ? (double) amount * terms.unit() / terms.probability(scenario) : whole;
      // Mass that goes to no period, or was capped, prices what the fixed items must buy.
      int fixedShortfallPeriod = terms.fixedShortfallPeriod(term);
      if (fixedShortfallPeriod > 0) {
        falls[row + fixedShortfallPeriod] += period == 0 ? whole : Math.max(0, whole - sent);
      }
      if (period > 0) {
        falls[row + period] += sent;
      }
    }
    return falls;
  }
}
