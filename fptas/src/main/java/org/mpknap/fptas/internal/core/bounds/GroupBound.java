package org.mpknap.fptas.internal.core.bounds;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Gomory's group relaxation, for a single stage in which many items are exactly at the price.
 *
 * <p>If those items' sizes have a common divisor, flipping them changes the leftover only by its
 * multiples, and loses nothing. Allow that without limit. What remains is to bring the leftover's
 * residue to 0 at the least loss, by flipping other items or leaving units unused. That is a
 * shortest path among the residues.
 */
public final class GroupBound {
  /** The shortest path takes up to the square of the divisor in steps. */
  private static final int MOST_RESIDUES = 2048;

  /** With fewer ties, the dynamic program has little to gain. */
  private static final int LEAST_TIES = 8;

  private GroupBound() {}

  /**
   * Returns a value that no choice exceeds, if the relaxation applies and items may lose this much.
   */
  public static OptionalLong of(Stages stages, double allowance, Budget budget) {
    long divisor = stages.count() == 1 ? divisorOfTies(stages) : 0;
    if (divisor < 2 || divisor > MOST_RESIDUES) {
      return OptionalLong.empty();
    }
    int residues = (int) divisor;
    Knapsack knapsack = stages.knapsack();
    // By residue: the least loss of one step that uses so much of the leftover.
    double[] steps = new double[residues];
    Arrays.fill(steps, Double.POSITIVE_INFINITY);
    steps[1] = stages.price(0);
    steps[residues - 1] = Math.min(steps[residues - 1], stages.buyLoss(0));
    for (int item = 0; item < knapsack.itemCount(); item++) {
      double loss = Math.abs(reducedCost(stages, item));
      if (loss <= allowance && !isTie(stages, item)) {
        int residue =
            Math.floorMod(stages.relaxation().sign(item) * knapsack.sizes[item], residues);
        steps[residue] = Math.min(steps[residue], loss);
      }
    }
    budget.spend(2L * knapsack.itemCount());
    double loss =
        Math.min(allowance, shortestPath(steps, Math.floorMod(stages.slack(0), residues), budget));
    double priced =
        (double) stages.relaxation().reward() + stages.price(0) * (double) stages.slack(0);
    return OptionalLong.of(
        DirectedRounding.wholeBound(
            priced - loss + 2 * stages.roundingError() + loss * residues * 0x1p-50));
  }

  private static long divisorOfTies(Stages stages) {
    Knapsack knapsack = stages.knapsack();
    long divisor = 0;
    int ties = 0;
    for (int item = 0; item < knapsack.itemCount() && divisor != 1; item++) {
      if (isTie(stages, item)) {
        divisor = ExactMath.gcd(knapsack.sizes[item], divisor);
        ties++;
      }
    }
    return ties < LEAST_TIES ? 0 : divisor;
  }

  private static boolean isTie(Stages stages, int item) {
    return Math.abs(reducedCost(stages, item))
        <= 0x1p-49 * (double) stages.knapsack().rewards[item];
  }

  private static double reducedCost(Stages stages, int item) {
    return (double) stages.knapsack().rewards[item]
        - stages.price(0) * (double) stages.knapsack().sizes[item];
  }

  /** Dijkstra's algorithm, from residue 0 to the target. */
  private static double shortestPath(double[] steps, int target, Budget budget) {
    int[] usable =
        IntStream.range(1, steps.length)
            .filter(step -> steps[step] < Double.POSITIVE_INFINITY)
            .toArray();
    double[] distances = new double[steps.length];
    Arrays.fill(distances, 1, steps.length, Double.POSITIVE_INFINITY);
    PriorityQueue<Label> queue = new PriorityQueue<>(Comparator.comparingDouble(Label::distance));
    for (Label at = new Label(0, 0); at != null && at.residue() != target; at = queue.poll()) {
      if (at.distance() == distances[at.residue()]) {
        budget.spend(usable.length + 20L);
        for (int step : usable) {
          int next = (at.residue() + step) % steps.length;
          if (at.distance() + steps[step] < distances[next]) {
            distances[next] = at.distance() + steps[step];
            queue.add(new Label(next, distances[next]));
          }
        }
      }
    }
    return distances[target];
  }

  private record Label(int residue, double distance) {}
}
