package org.mpknap.fptas.internal.general.tree;

import java.util.Arrays;

/**
 * What branching on each decision has cost the bound so far, for each unit that its value was moved
 * down or up. A decision without a history is taken to cost in proportion to its size.
 */
final class PseudoCosts {
  private final double[] sizes;

  // By decision, down and then up.
  private final double[] sums;
  private final int[] counts;

  private double allCosts = 1;
  private double allSizes = 1;

  PseudoCosts(CoreLp lp) {
    sizes = new double[lp.domain.variableCount()];
    Arrays.setAll(sizes, decision -> lp.size(decision) + 1);
    sums = new double[2 * sizes.length];
    counts = new int[sums.length];
  }

  void observe(int decision, boolean up, double distance, double loss) {
    sums[slot(decision, up)] += loss / distance;
    counts[slot(decision, up)]++;
    allCosts += loss / distance;
    allSizes += sizes[decision];
  }

  double size(int decision) {
    return sizes[decision];
  }

  boolean isKnown(int decision) {
    return counts[slot(decision, false)] > 0 && counts[slot(decision, true)] > 0;
  }

  /** Returns the product of both branches' likely losses, for a value with this fractional part. */
  double score(int decision, double fraction) {
    double least = 1e-3 * allCosts / allSizes * sizes[decision];
    return fraction
        * (1 - fraction)
        * Math.max(least, mean(decision, false))
        * Math.max(least, mean(decision, true));
  }

  private double mean(int decision, boolean up) {
    int slot = slot(decision, up);
    return counts[slot] > 0 ? sums[slot] / counts[slot] : allCosts / allSizes * sizes[decision];
  }

  private static int slot(int decision, boolean up) {
    return 2 * decision + (up ? 1 : 0);
  }
}
