package org.mpknap.fptas.internal.choice;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.OrderStatistic;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The <i>switches</i> that a choice beyond the cutoff could make: the options other than the break
 * choice's that lose less than the gap (reduced-cost fixing). They are listed by group, and so by
 * period.
 */
final class OpenOptions {
  final long cutoff;

  /** More than the rounding errors of the bound and of any sum of losses. */
  final double error;

  /** The LP's bound, to within that error. */
  final double bound;

  // By switch.
  final int[] groups;
  final int[] options;
  final double[] losses;

  /** The switches of period {@code t} are {@code starts[t]} up to {@code starts[t + 1]}. */
  final int[] starts;

  OpenOptions(Alternatives all, HullRelaxation lp, long cutoff, Budget budget) {
    this.cutoff = cutoff;
    int count = all.firstOptions[all.groupCount()];
    groups = new int[budget.reserveArray(count, 16)];
    options = new int[count];
    losses = new double[count];
    starts = new int[all.periodCount() + 1];
    double sum = 0;
    double magnitude = 0;
    for (int t = 0, group = 0; t < all.periodCount(); t++) {
      long supply = all.supply.supply[t];
      long reward = 0;
      double largest = 0;
      for (; group < all.firstGroups[t + 1]; group++) {
        supply -= all.sizes[lp.breakChoice[group]];
        reward += all.rewards[lp.breakChoice[group]];
        int last = all.firstOptions[group + 1] - 1;
        largest += (double) all.rewards[last] + lp.price(t) * (double) all.sizes[last];
      }
      sum += (double) reward + lp.price(t) * (double) supply;
      magnitude += largest + lp.price(t) * Math.abs((double) all.supply.supply[t]);
    }
    bound = sum;
    // This also covers the break choice, whose ties in density are only as good as doubles can
    // tell.
    error = 0x1p-47 * (all.periodCount() + 4) * magnitude;
    double gap = bound + error - ((double) cutoff + 1);
    int open = 0;
    for (int t = 0, group = 0; t < all.periodCount(); t++) {
      for (; group < all.firstGroups[t + 1]; group++) {
        for (int option = all.firstOptions[group]; option < all.firstOptions[group + 1]; option++) {
          double loss = lp.loss(t, group, option);
          if (loss <= gap && option != lp.breakChoice[group]) {
            groups[open] = group;
            options[open] = option;
            losses[open++] = Math.max(0, loss);
          }
        }
      }
      starts[t + 1] = open;
    }
    budget.spend(count);
  }

  /** Returns a cutoff, this one or a higher, that leaves about so many switches open at most. */
  long cutoffLeaving(int most) {
    if (count() <= most) {
      return cutoff;
    }
    double loss = OrderStatistic.select(Arrays.copyOf(losses, count()), count(), most);
    return Math.max(cutoff, (long) (bound - loss) - 1);
  }

  int count() {
    return starts[starts.length - 1];
  }

  /** Returns the switch after the last one of the same group as this. */
  int endOfGroup(int first) {
    int end = first + 1;
    while (end < count() && groups[end] == groups[first]) {
      end++;
    }
    return end;
  }
}
