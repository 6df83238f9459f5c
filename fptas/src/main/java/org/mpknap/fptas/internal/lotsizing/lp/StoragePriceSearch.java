package org.mpknap.fptas.internal.lotsizing.lp;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.UndecidedItems;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Finds the shadow prices under storage limits, measured as {@link Outlets} measures densities, in
 * expected time O((n + T) log T) at worst and without sorting.
 *
 * <p>Serve every outlet that is denser than a trial price, and follow the stock. A period that runs
 * out has a higher price than the trial, and one whose store overflows does not. Any other period
 * sides with the next. Where the price falls the store is empty, and where it rises the store is
 * full, so each run of periods on one side is a problem of its own. In it, the outlets on the other
 * side of the trial are decided: about half of them, as in quickselect.
 */
final class StoragePriceSearch {
  /** Periods whose prices lie from low to high, with the stock before and after them. */
  private record Run(int from, int to, double low, double high, long opening, long closing) {}

  private final LotSizingProblem problem;
  private final Budget budget;
  // A fixed seed, so that every solve picks the same pivots.
  private final SplittableRandom random = new SplittableRandom(1);
  private final Deque<Run> runs = new ArrayDeque<>();
  private final UndecidedItems undecided;
  // By period: 1 if its price is above the last trial, -1 if not, and 0 while that is unknown.
  private final int[] sides;
  private final double[] prices;

  StoragePriceSearch(Outlets outlets, Budget budget) {
    problem = outlets.problem();
    this.budget = budget;
    Knapsack knapsack = problem.knapsack();
    int periods = problem.periodCount();
    long count = knapsack.itemCount();
    for (int t = 0; t < periods; t++) {
      count += outlets.pieces(t).size();
    }
    double[] densities =
        new double[budget.reserveArray(count, Double.BYTES + Long.BYTES + Integer.BYTES)];
    long[] sizes = new long[densities.length];
    int[] starts = new int[periods + 1];
    long[] supply = new long[periods];
    sides = new int[periods];
    prices = new double[periods];
    for (int t = 0, slot = 0; t < periods; t++) {

      for (int item = knapsack.starts[t]; item < knapsack.starts[t + 1]; item++) {
        densities[slot] = outlets.itemDensity(t, item);
        sizes[slot++] = knapsack.sizes[item];
      }
      for (Outlets.Piece piece : outlets.pieces(t)) {
        densities[slot] = piece.density();
        sizes[slot++] = piece.size();
      }
      starts[t + 1] = slot;
      supply[t] = outlets.supply(t);
    }
    undecided = new UndecidedItems(densities, sizes, starts, supply);
    runs.push(new Run(0, periods, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0));
    while (!runs.isEmpty()) {
      split(runs.pop());
    }
  }

  /** Returns each period's price, which is exactly the density of some outlet. */
  double[] prices() {
    return prices;
  }

  private void split(Run run) {
    int count = undecided.count(run.from(), run.to());
    budget.spend(count + 4L * (run.to() - run.from()));
    if (count == 0) {
      findSides(run, 0);
      for (int t = run.from(); t < run.to(); t++) {
        prices[t] = sides[t] > 0 ? run.high() : run.low();
      }
      return;
    }
    double trial =
        undecided.density(
            undecided.median(sample(run, count), sample(run, count), sample(run, count)));
    findSides(run, trial);
    long opening = run.opening();
    for (int from = run.from(), t = from; t < run.to(); t++) {
      boolean above = sides[t] > 0;
      if (above) {
        undecided.keepAbove(t, trial);
      } else {
        undecided.takeDownTo(t, trial);
      }
      if (t + 1 == run.to() || sides[t + 1] != sides[t]) {
        long closing = t + 1 == run.to() ? run.closing() : above ? 0 : problem.storage(t);
        runs.push(
            new Run(
                from,
                t + 1,
                above ? trial : run.low(),
                above ? run.high() : trial,
                opening,
                closing));
        from = t + 1;
        opening = closing;
      }
    }
  }

  private void findSides(Run run, double trial) {
    long stock = run.opening();
    for (int t = run.from(); t < run.to(); t++) {
      stock += undecided.slackAt(t, trial);
      if (t + 1 == run.to()) {
        sides[t] = stock < run.closing() ? 1 : -1;
      } else {
        sides[t] = stock < 0 ? 1 : stock > problem.storage(t) ? -1 : 0;
        stock = Math.max(0, Math.min(stock, problem.storage(t)));
      }
    }
    for (int t = run.to() - 2; t >= run.from(); t--) {
      sides[t] = sides[t] == 0 ? sides[t + 1] : sides[t];
    }
  }

  private int sample(Run run, int count) {
    return undecided.slot(run.from(), random.nextInt(count));
  }
}
