package org.mpknap.fptas.internal.choice;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;

/**
 * Solves a hard or soft instance whose only limits are sets of alternatives, each with one
 * deadline. After the LP, the core algorithm gets a fixed effort on a {@link SwitchKnapsack}, and a
 * {@link ChoiceDp} proves what is left. That is exact at epsilon 0, and otherwise an FPTAS.
 */
public final class ChoiceMethod implements SolutionMethod {
  /** The steps of the core algorithm, for each period. In a single one it adds little to the DP. */
  private static final long STEPS_PER_PERIOD = 100_000;

  private static final int MOST_PERIODS_PAID = 200;

  /** The first relaxation takes only the cheapest switches: so many for each period. */
  private static final int CORE_PER_PERIOD = 16;

  private static final int BRANCHING_DEPTH = 4;

  private final Alternatives groups;
  private final BestChoice best;
  private final Budget budget;
  private @Nullable HullRelaxation lp;

  /** Presolves an instance that this method {@link #takes}. */
  public ChoiceMethod(Instance instance, Budget budget) {
    this.budget = budget;
    groups = new Alternatives(instance, budget);
    best = new BestChoice(groups, budget);
  }

  public static boolean takes(Instance instance) {
    return !instance.has(Feature.RULES) && Sets.describe(instance, Integer.MAX_VALUE, 1);
  }

  @Override
  public Incumbent incumbent() {
    return best.incumbent;
  }

  @Override
  public void relax() {
    lp = new HullRelaxation(groups, budget);
    best.prove(lp.bound());
    best.offer(lp.breakChoice);
  }

  @Override
  public void search() {
    HullRelaxation relaxation = requireNonNull(lp);
    long held = budget.heldBytes();
    SwitchKnapsack knapsack = new SwitchKnapsack(groups, relaxation, best, budget);
    long steps = STEPS_PER_PERIOD * Math.min(groups.periodCount(), MOST_PERIODS_PAID);
    if (callsForRelaxation()) {
      OpenOptions open = new OpenOptions(groups, relaxation, best.cutoff(), budget);
      long cutoff = open.cutoffLeaving(CORE_PER_PERIOD * groups.periodCount());
      knapsack.relax(new OpenOptions(groups, relaxation, cutoff, budget), 0, steps);
    }
    if (!incumbent().isProven() && budget.uses(Device.CHEAPEST_SWITCHES)) {
      knapsack.restrict(new OpenOptions(groups, relaxation, best.gain(), budget), steps);
    }
    if (callsForRelaxation()) {
      knapsack.relax(
          new OpenOptions(groups, relaxation, best.cutoff(), budget), BRANCHING_DEPTH, steps);
    }
    budget.releaseTo(held);
    // A further pass is needed only where committed items make the value negative.
    while (!incumbent().isProven()) {
      offerBestSingle();
      new ChoiceDp(groups, relaxation, best, budget).run();
      budget.releaseTo(held);
    }
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(lp).map(known -> known.prices(original));
  }

  private boolean callsForRelaxation() {
    return !incumbent().isProven()
        && groups.periodCount() > 1
        && budget.uses(Device.INDEPENDENT_SWITCHES);
  }

  /** It gains at least the optimum over the number of groups, which bounds the number of states. */
  private void offerBestSingle() {
    long[] spare = new long[groups.periodCount()];
    for (int t = 0; t < spare.length; t++) {
      spare[t] = (t == 0 ? 0 : spare[t - 1]) + groups.supply.supply[t];
    }
    long highest = best.gain();
    long room = Long.MAX_VALUE;
    int chosenGroup = -1;
    int chosen = -1;
    for (int t = spare.length - 1; t >= 0; t--) {
      room = Math.min(room, spare[t]);
      for (int group = groups.firstGroups[t]; group < groups.firstGroups[t + 1]; group++) {
        for (int option = groups.firstOptions[group + 1] - 1;
            groups.rewards[option] > highest && option > groups.firstOptions[group];
            option--) {
          long gain =
              groups.rewards[option]
                  - ExactMath.saturatedProduct(
                      Math.max(0, groups.sizes[option] - room), groups.supply.rates[t]);
          if (gain > highest) {
            highest = gain;
            chosenGroup = group;
            chosen = option;
          }
        }
      }
    }
    if (chosen >= 0) {
      int[] choice = groups.leastChoice();
      choice[chosenGroup] = chosen;
      best.offer(choice);
    }
  }
}
