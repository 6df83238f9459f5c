package org.mpknap.fptas.internal.stochastic.branch;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.equalsize.SteepestStep;
import org.mpknap.fptas.internal.stochastic.lp.ChoiceSet;
import org.mpknap.fptas.internal.stochastic.lp.ConcaveHull;
import org.mpknap.fptas.internal.stochastic.lp.NetworkSimplex;
import org.mpknap.fptas.internal.stochastic.lp.PenaltyTerms;
import org.mpknap.fptas.internal.stochastic.lp.StageChain;

/**
 * The value of a solved relaxation without rounding error.
 *
 * <p>With long probabilities or huge numbers, doubles cannot tell a bound that ties with the
 * incumbent from one that beats it, and a search would have to visit every tied plan. This proves
 * the relaxation's demands optimal, by there being no improving {@link SteepestStep}, and evaluates
 * them.
 */
public final class ExactLpBound {
  /** A stage's concave hull at its demand: its height above an option, and its slope each way. */
  private record Tangent(int option, long beyond, @Nullable Slope left, @Nullable Slope right) {}

  private record Slope(long reward, long size) {
    static Slope between(ChoiceSet choiceSet, int from, int to) {
      long reward = choiceSet.reward(to) - choiceSet.reward(from);
      long size = choiceSet.size(to) - choiceSet.size(from);
      long divisor = ExactMath.gcd(reward, size);
      return new Slope(reward / divisor, size / divisor);
    }

    /** Returns the slope times a multiple of its size. */
    BigInteger times(BigInteger factor) {
      return factor.divide(BigInteger.valueOf(size)).multiply(BigInteger.valueOf(reward));
    }
  }

  private ExactLpBound() {}

  /** Returns the bound as a scaled gain, or null if rounding has led the demands astray. */
  public static @Nullable BigInteger of(NetworkSimplex simplex, Budget budget) {
    long held = budget.heldBytes();
    PenaltyTerms terms = simplex.terms();
    StageChain stages = simplex.stages();
    Tangent[] tangents = new Tangent[stages.count() + 1];
    long[] demand = new long[tangents.length];
    BigInteger scale = BigInteger.ONE;
    for (int stage = 1; stage < tangents.length; stage++) {
      ConcaveHull hull = simplex.hull(stage);
      budget.spend(4L * (hull.to() - hull.from()) + 4L * scale.bitLength() + 100);
      demand[stage] = demand[stage - 1] + simplex.demand(stage);
      tangents[stage] = tangent(hull, simplex.demand(stage));
      scale =
          commonMultiple(commonMultiple(scale, tangents[stage].left()), tangents[stage].right());
    }
    // Every scaled value below is also times the scale, which makes it whole.
    BigInteger factor = scale.multiply(terms.totalWeight());
    budget.reserve((long) factor.bitLength() * tangents.length);
    SteepestStep step = new SteepestStep(terms, stages, 1, budget);
    BigInteger gain = penalty(terms, stages, demand, budget).multiply(scale).negate();
    for (int stage = 1; stage < tangents.length; stage++) {
      Tangent tangent = tangents[stage];
      BigInteger right = tangent.right() == null ? null : tangent.right().times(factor);
      step.setRewards(stage, right, tangent.left() == null ? null : tangent.left().times(factor));
      long reward = simplex.hull(stage).choiceSet().reward(tangent.option());
      gain = gain.add(factor.multiply(BigInteger.valueOf(reward)));
      gain = right == null ? gain : gain.add(right.multiply(BigInteger.valueOf(tangent.beyond())));
    }
    boolean isImprovable = step.find(demand, scale);
    budget.releaseTo(held);
    // Rounding towards zero leaves a negative bound true.
    return isImprovable ? null : gain.divide(scale);
  }

  private static Tangent tangent(ConcaveHull hull, long demand) {
    ChoiceSet choiceSet = hull.choiceSet();
    int[] corners = choiceSet.hullCorners(hull.from(), hull.to());
    int at = corners.length - 1;
    while (choiceSet.size(corners[at]) > demand) {
      at--;
    }
    long beyond = demand - choiceSet.size(corners[at]);
    Slope right =
        at + 1 < corners.length ? Slope.between(choiceSet, corners[at], corners[at + 1]) : null;
    Slope left =
        beyond > 0 ? right : at > 0 ? Slope.between(choiceSet, corners[at - 1], corners[at]) : null;
    return new Tangent(corners[at], beyond, left, right);
  }

  private static BigInteger commonMultiple(BigInteger scale, @Nullable Slope slope) {
    BigInteger size = BigInteger.valueOf(slope == null ? 1 : slope.size());
    return scale.multiply(size.divide(size.gcd(scale)));
  }

  /** Returns the scaled penalty that these cumulative demands add in the active periods. */
  private static BigInteger penalty(
      PenaltyTerms terms, StageChain stages, long[] demand, Budget budget) {
    BigInteger penalty = BigInteger.ZERO;
    for (int scenario = 0, term = 0; scenario < terms.scenarioCount(); scenario++) {
      long[] capacities = terms.capacities(scenario);
      budget.spend(capacities.length + 40L * terms.layerCount());
      long worst = 0;
      for (int layer = 0, period = 1; layer < terms.layerCount(); layer++, term++) {
        for (; period <= terms.lastPeriod(layer); period++) {
          // A period that is not active counts with stage 0's demand: as fixed shortfall.
          worst = Math.max(worst, demand[stages.ending(period)] - capacities[period]);
        }
        BigInteger mass = terms.weight(scenario).multiply(BigInteger.valueOf(terms.drop(layer)));
        penalty =
            penalty.add(mass.multiply(BigInteger.valueOf(worst - terms.fixedShortfall(term))));
      }
    }
    return penalty;
  }
}
