package org.mpknap.fptas.internal.general.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup.Option;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Finds the best <i>patterns</i> of one constraint: sets of its items that keep it. A pattern loses
 * the reduced costs of the items that it decides against their sign, and its slack at the
 * constraint's price.
 *
 * <p>The search is depth first from the profitable items, as in Pisinger's Expknap. It flips an
 * item that frees room while the constraint is overdrawn, and otherwise one that uses room,
 * cheapest per weight first. A range whose lower side has the price is searched as its mirror
 * image. It starts again with twice the allowed loss until it has enough patterns.
 */
final class PatternSearch {
  private static final int MOST_FLIPS = 128;

  /** With more items than this, the first search allows one part in so many of the regret. */
  private static final int FEW_ITEMS = 8;

  private static final int FIRST_SHARE = 16;

  /** The flips that use room, or those that free it, by rising loss per weight. */
  private final class Flips {
    final int[] items;
    final long[] weights;
    final double[] losses;

    // At most the loss per weight of this flip and of all later ones.
    final double[] rates;

    Flips(boolean removals) {
      SparseMatrix row = program.byConstraint;
      int[] entries = new int[row.length(constraint)];
      int count = 0;
      for (int entry = row.starts[constraint]; entry < row.starts[constraint + 1]; entry++) {
        int item = row.indices[entry];
        double profit = multipliers.reducedCost(item);
        if (!program.oversized[item]
            && (profit > 0 == side * row.weights[entry] > 0) == removals
            && Math.abs(profit) < cutoff) {
          entries[count++] = entry;
        }
      }
      entries = Ranking.ascending(Arrays.copyOf(entries, count), PatternSearch.this::rate);
      items = new int[count];
      weights = new long[count];
      losses = new double[count];
      rates = new double[count];
      for (int i = count - 1; i >= 0; i--) {
        items[i] = row.indices[entries[i]];
        weights[i] = Math.abs(row.weights[entries[i]]);
        losses[i] = Math.abs(multipliers.reducedCost(items[i]));
        rates[i] = i + 1 < count ? Math.min(rates[i + 1], rate(entries[i])) : rate(entries[i]);
      }
      steps += row.length(constraint) + 8L * count;
    }
  }

  private final BinaryProgram program;
  private final Multipliers multipliers;
  private final int constraint;
  private final double price;
  // -1 for the mirror image, and otherwise 1.
  private final int side;
  private final long range;
  private final double regret;
  private final int count;
  private final long allowedSteps;
  private final PriorityQueue<Option> found =
      new PriorityQueue<>(Comparator.comparingDouble(option -> -option.loss));
  private final int[] path;
  private List<Option> patterns = new ArrayList<>();
  private double cutoff;
  private double best = Double.POSITIVE_INFINITY;
  private double leastLoss;
  private boolean gaveUp;
  private long steps;

  /**
   * Searches for the best patterns.
   *
   * @param slack what the profitable items leave of the constraint
   * @param regret patterns that lose this much more than the best are not wanted; above 0
   * @param count the most patterns that are wanted
   */
  PatternSearch(
      BinaryProgram program,
      Multipliers multipliers,
      int constraint,
      long slack,
      double regret,
      int count,
      Budget budget) {
    this.program = program;
    this.multipliers = multipliers;
    this.constraint = constraint;
    this.regret = regret;
    this.count = count;
    price = Math.abs(multipliers.constraintPrice(constraint));
    side = multipliers.constraintPrice(constraint) < 0 ? -1 : 1;
    range = program.ranges[constraint];
    path = new int[Math.min(MOST_FLIPS, program.byConstraint.length(constraint))];
    // Enough for the usual block, and for a long one some dozens of passes.
    allowedSteps = 100_000L + 1000L * count + 50L * program.byConstraint.length(constraint);
    double first = path.length <= FEW_ITEMS ? 2 * regret : regret / FIRST_SHARE;
    for (double allowed = first; ; allowed = Math.min(2 * allowed, best + regret)) {
      long before = steps;
      found.clear();
      cutoff = allowed;
      visit(new Flips(false), new Flips(true), 0, 0, 0, side > 0 ? slack : range - slack, 0);
      budget.spend(steps - before);
      leastLoss = gaveUp ? leastLoss : Math.min(best, allowed);
      patterns = gaveUp && found.size() < patterns.size() ? patterns : new ArrayList<>(found);
      if (gaveUp || found.size() == count || best + regret <= allowed) {
        break;
      }
    }
    budget.spend(50);
  }

  /** Returns the patterns by rising loss. There may be none if the search gave up. */
  List<Option> patterns() {
    patterns.sort(Comparator.comparingDouble(pattern -> pattern.loss));
    double worst = patterns.isEmpty() ? 0 : patterns.get(0).loss + regret;
    patterns.removeIf(pattern -> pattern.loss > worst);
    return patterns;
  }

  /** Returns what every pattern loses at least. */
  double leastLoss() {
    return leastLoss;
  }

  /** Returns whether no pattern within the regret is missing. */
  boolean isComplete() {
    return !gaveUp && found.size() < count;
  }

  private double rate(int entry) {
    SparseMatrix row = program.byConstraint;
    return Math.abs(multipliers.reducedCost(row.indices[entry]))
        / Math.abs((double) row.weights[entry]);
  }

  /** Extends the path by flips from these places on. Each set of flips is reached once. */
  private void visit(
      Flips adds, Flips removals, int add, int removal, int depth, long slack, double loss) {
    double room = (double) slack;
    if (slack >= 0) {
      record(depth, slack <= range ? loss + price * room : Double.POSITIVE_INFINITY);
      for (int i = add; i < adds.items.length; i++, steps++) {
        if (loss + room * Math.min(price, adds.rates[i]) >= cutoff) {
          break;
        }
        double next = loss + adds.losses[i];
        if (next < cutoff && push(depth, adds.items[i])) {
          visit(adds, removals, i + 1, removal, depth + 1, slack - adds.weights[i], next);
        }
      }
    }
    // Removing from a pattern that fits ends the adding, and so all further slack stays.
    int nextAdd = slack >= 0 ? adds.items.length : add;
    for (int i = removal; i < removals.items.length; i++, steps++) {
      if (loss + (slack >= 0 ? room * price : -room * removals.rates[i]) >= cutoff) {
        break;
      }
      double next = loss + removals.losses[i];
      if (next < cutoff && push(depth, removals.items[i])) {
        visit(adds, removals, nextAdd, i + 1, depth + 1, slack + removals.weights[i], next);
      }
    }
  }

  private boolean push(int depth, int item) {
    steps += 3;
    if (steps > allowedSteps || depth == path.length) {
      gaveUp = true;
      return false;
    }
    path[depth] = item;
    return true;
  }

  private void record(int depth, double loss) {
    if (loss < cutoff) {
      found.add(new Option(Arrays.copyOf(path, depth), loss));
      if (found.size() > count) {
        found.remove();
      }
      best = Math.min(best, loss);
      cutoff = Math.min(cutoff, best + regret);
      cutoff = found.size() == count ? Math.min(cutoff, found.element().loss) : cutoff;
      steps += 20;
    }
  }
}
