package org.mpknap.fptas.internal.core;

import java.util.Arrays;
import java.util.Random;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;

/** Hard knapsacks written out in the form that the search works on. */
public final class Knapsacks {
  private Knapsacks() {}

  public static Knapsack onePeriod(long[] rewards, long[] sizes, long supply) {
    return evenlyDealt(rewards, sizes, supply);
  }

  /** Gives each period the same number of items, in order. */
  public static Knapsack evenlyDealt(long[] rewards, long[] sizes, long... supply) {
    int[] starts = new int[supply.length + 1];
    Arrays.setAll(starts, t -> t * sizes.length / supply.length);
    long[] rates = new long[supply.length];
    Arrays.fill(rates, Knapsack.HARD);
    return new Knapsack(rewards, sizes, starts, supply, rates);
  }

  /** Returns items that each earn their size and 100 more, of which about half fit. */
  public static Knapsack stronglyCorrelated(Random random, int items) {
    long[] sizes = random.longs(items, 1, 1000).toArray();
    long[] rewards = Arrays.stream(sizes).map(size -> size + 100).toArray();
    return onePeriod(rewards, sizes, Arrays.stream(sizes).sum() / 2);
  }

  public static Stages stages(Knapsack knapsack) {
    return Stages.tight(knapsack, new LpRelaxation(knapsack, Meter.budget()));
  }

  public static PrimalDualBounds bounds(Stages stages) {
    return new PrimalDualBounds(stages.periods(), stages.relaxation(), improved -> {});
  }

  /** Returns all of a stage's additions (1) or removals (-1). */
  public static CoreCandidates flips(Stages stages, int stage, int sign) {
    CoreCandidates additions = new CoreCandidates(stages.knapsack(), 1);
    CoreCandidates removals = new CoreCandidates(stages.knapsack(), -1);
    CoreCandidates.open(
        additions,
        removals,
        stage,
        stages.price(stage),
        stages.relaxation().taken(),
        Double.MAX_VALUE);
    return sign > 0 ? additions : removals;
  }
}
