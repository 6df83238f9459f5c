package org.mpknap.validation.blind;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

/**
 * Branch and bound for a few items, which prunes what cannot beat the incumbent by 1 + epsilon. The
 * value is submodular, so a plan's value plus each open item's gain bounds its extensions.
 */
final class MarginalGainSearch {
  private final BigDecimal epsilon;
  private final Mistake mistake;
  private Plan incumbent;

  private MarginalGainSearch(Plan start, double epsilon, Mistake mistake) {
    this.incumbent = start;
    this.epsilon = BigDecimal.valueOf(epsilon);
    this.mistake = mistake;
  }

  static Plan solve(Instance instance, double epsilon, Mistake mistake) {
    List<Integer> items = ItemScreening.rewarding(instance);
    MarginalGainSearch search =
        new MarginalGainSearch(ItemScreening.greedy(instance, items), epsilon, mistake);
    search.extend(Plan.minimal(instance), items);
    return search.incumbent;
  }

  private void extend(Plan plan, List<Integer> open) {
    incumbent = ItemScreening.better(incumbent, plan);
    List<BigInteger> gains = open.stream().map(item -> gain(plan, item)).toList();
    BigInteger bound = gains.stream().reduce(plan.scaledValue(), BigInteger::add);
    for (int next = 0; next < open.size() && !isPruned(new BigDecimal(bound)); next++) {
      if (gains.get(next).signum() > 0) {
        extend(ItemScreening.with(plan, open.get(next)), open.subList(next + 1, open.size()));
        bound = bound.subtract(gains.get(next));
      }
    }
  }

  private static BigInteger gain(Plan plan, int item) {
    return ItemScreening.better(plan, ItemScreening.with(plan, item))
        .scaledValue()
        .subtract(plan.scaledValue());
  }

  private boolean isPruned(BigDecimal bound) {
    BigDecimal value = new BigDecimal(incumbent.scaledValue());
    return mistake == Mistake.PRUNES_AT_ONE_MINUS_EPSILON
        ? bound.multiply(BigDecimal.ONE.subtract(epsilon)).compareTo(value) <= 0
        : bound.compareTo(value.multiply(BigDecimal.ONE.add(epsilon))) <= 0;
  }
}
