package org.mpknap.fptas.internal.stochastic;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * Searches items of very many copies in a box of counts around the incumbent's. The box has few
 * bundles, and gains so small that doubles can tell its plans apart.
 *
 * <p>The relaxation is concave. So if a plan outside the box were better than the incumbent, the
 * line between the two would leave the box at a point that is better too. Where the relaxation
 * shows that no face of the box has such a point, the box's bound holds for all plans.
 */
final class TrustRegion {
  /** The first box lets each count move so far: three or four bundles on either side. */
  private static final long FIRST_RADIUS = 8;

  /** A box that proves too small is followed by one so many times as wide. */
  private static final int GROWTH = 4;

  /** A box pays only while it is at least so many times narrower than the largest quantity. */
  private static final int LEAST_NARROWING = 16;

  private final Instance instance;
  private final ScaledInstance scaled;
  private final Incumbent incumbent;
  private final Budget budget;
  private final long[] least;
  private final long[] most;

  TrustRegion(Instance instance, Incumbent incumbent, Budget budget) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.budget = budget;
    scaled = instance.scaled();
    least = new long[budget.reserveArray(scaled.itemCount(), 2 * Long.BYTES)];
    most = new long[least.length];
  }

  /** Goes on until epsilon is proven, or the boxes are hardly smaller than the whole. */
  void search() {
    long widest = IntStream.range(0, least.length).mapToLong(scaled::quantity).max().orElse(0);
    for (long radius = FIRST_RADIUS;
        radius <= widest / LEAST_NARROWING && !incumbent.isProven();
        radius *= GROWTH) {
      long held = budget.heldBytes();
      searchWithin(radius);
      budget.releaseTo(held);
    }
  }

  private void searchWithin(long radius) {
    long[] centre = incumbent.plan().counts();
    Arrays.setAll(least, item -> Math.max(0, centre[item] - radius));
    Arrays.setAll(
        most, item -> centre[item] + Math.min(radius, scaled.quantity(item) - centre[item]));
    ScenarioMethod box = methodWithin(least, most);
    RootRelaxation root = box.solveRelaxation();
    box.incumbent().offer(incumbent.plan());
    box.incumbent().aimFor(incumbent.epsilon());
    try {
      box.search();
    } finally {
      incumbent.offer(box.incumbent().plan());
    }
    if (!incumbent.isProven() && areAllFacesWorse(root)) {
      incumbent.prove(box.incumbent().bound());
    }
  }

  /** Reduced costs settle most faces. Each of the others takes a relaxation of its own. */
  private boolean areAllFacesWorse(RootRelaxation root) {
    SortedItems items = root.items();
    boolean[] isOpen = new boolean[least.length];
    double[] lossAtLeast = new double[least.length];
    double[] lossAtMost = new double[least.length];
    for (int period = 1; period <= items.periodCount(); period++) {
      double price = root.simplex().price(period);
      for (int item = items.first(period); item < items.first(period + 1); item++) {
        isOpen[items.origin(item)] = true;
        lossAtLeast[items.origin(item)] += items.flipLoss(item, true, price);
        lossAtMost[items.origin(item)] += items.flipLoss(item, false, price);
      }
    }
    // Twice the gap leaves room for all rounding errors.
    double fatalLoss =
        2 * Math.nextUp(root.simplex().bound() - items.gains().below(incumbent.value()));
    for (int item = 0; item < least.length; item++) {
      boolean doubtsLeast = least[item] > 0 && lossAtLeast[item] <= fatalLoss;
      boolean doubtsMost = most[item] < scaled.quantity(item) && lossAtMost[item] <= fatalLoss;
      if (isOpen[item]
          && ((doubtsLeast && !isFaceWorse(item, least[item]))
              || (doubtsMost && !isFaceWorse(item, most[item])))) {
        return false;
      }
    }
    return true;
  }

  private boolean isFaceWorse(int item, long count) {
    long[] faceLeast = least.clone();
    long[] faceMost = most.clone();
    faceLeast[item] = count;
    faceMost[item] = count;
    long held = budget.heldBytes();
    ScenarioMethod face = methodWithin(faceLeast, faceMost);
    face.relax();
    budget.releaseTo(held);
    // The bound has been rounded down to a whole number, so equality would not do.
    return face.incumbent().bound().compareTo(incumbent.value()) < 0;
  }

  private ScenarioMethod methodWithin(long[] from, long[] to) {
    return ScenarioMethod.forBox(instance, CopyRanges.between(instance, from, to), budget);
  }
}
