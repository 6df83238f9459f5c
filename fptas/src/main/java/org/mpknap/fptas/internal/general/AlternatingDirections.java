package org.mpknap.fptas.internal.general;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.presolve.MergedItems;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;

/**
 * Brings the {@link ProductSubproblems} to agree on the orders that span them, by the alternating
 * direction method of multipliers. Here it is a heuristic.
 *
 * <p>The products are solved in turn. A line pays a penalty for the squared distance from the other
 * lines of its order, which for a 0-1 choice is only a change in its reward. After each sweep,
 * reward moves from the lines that were taken to those that were not, and the penalty grows.
 */
final class AlternatingDirections {
  private static final double GROWTH = 1.15;
  private static final int MOST_SWEEPS = 20;

  private final ProductSubproblems subproblems;
  private final ProductSubproblems.Solution start;
  private final List<Product> products;
  private final MergedItems merged;
  private final Budget budget;
  private final List<Plan> plans;
  // By item: the share of its copies that is taken, its multiplier, and its reward with all terms.
  private final double[] taken;
  private final double[] multipliers;
  private final long[] rewards;
  // By variable: the number of its items, and the sum of their shares.
  private final int[] lines;
  private final double[] sums;

  AlternatingDirections(
      BinaryProgram program,
      ProductSubproblems subproblems,
      ProductSubproblems.Solution start,
      Budget budget) {
    this.subproblems = subproblems;
    this.start = start;
    this.budget = budget;
    products = program.instance().products();
    merged = program.merged();
    plans = new ArrayList<>(start.plans());
    taken = new double[budget.reserveArray(program.instance().itemCount(), 36)];
    multipliers = new double[taken.length];
    rewards = start.split().rewards().clone();
    lines = new int[merged.variableCount()];
    sums = new double[lines.length];
    for (int item = 0; item < taken.length; item++) {
      if (merged.variable(item) != MergedItems.NONE) {
        lines[merged.variable(item)]++;
      }
    }
    for (int product = 0; product < plans.size(); product++) {
      follow(product);
    }
  }

  /**
   * Sweeps until the products agree, and offers what each sweep gives.
   *
   * @param share the first penalties of all disputed orders add up to this share of the gap
   */
  void run(double share, BestAssignment best, BooleanSupplier goesOn) {
    double penalty = share * best.gap() * (double) start.split().factor() / disputedOrders();
    for (int sweep = 0;
        sweep < MOST_SWEEPS && disputedOrders() > 0 && goesOn.getAsBoolean();
        sweep++) {
      long held = budget.heldBytes();
      for (int product = 0; product < plans.size(); product++) {
        solve(product, penalty);
      }
      for (int item = 0; item < taken.length; item++) {
        if (isShared(item)) {
          int order = merged.variable(item);
          multipliers[item] += penalty * (taken[item] - sums[order] / lines[order]);
        }
      }
      subproblems.offer(plans);
      budget.releaseTo(held);
      penalty *= GROWTH;
    }
  }

  private void solve(int index, double penalty) {
    Product product = products.get(index);
    for (int i = 0; i < product.instance().itemCount(); i++) {
      int item = product.item(i);
      if (isShared(item)) {
        int order = merged.variable(item);
        double others = (sums[order] - taken[item]) / (lines[order] - 1);
        double pull = penalty * (2 * others - 1) - multipliers[item];
        double perCopy = pull / (double) start.split().copies()[item];
        rewards[item] = (long) ((double) start.split().rewards()[item] + perCopy);
      }
    }
    subproblems
        .solve(product, start.split().withRewards(rewards))
        .ifPresent(solved -> plans.set(index, solved.plan()));
    follow(index);
  }

  /** Brings the shares up to date with the product's plan. */
  private void follow(int index) {
    Product product = products.get(index);
    for (int i = 0; i < product.instance().itemCount(); i++) {
      int item = product.item(i);
      if (isShared(item)) {
        double share = (double) plans.get(index).count(i) / (double) start.split().copies()[item];
        sums[merged.variable(item)] += share - taken[item];
        taken[item] = share;
      }
    }
  }

  /** Returns whether the item is open, and one of several lines of an order. */
  private boolean isShared(int item) {
    int order = merged.variable(item);
    return order != MergedItems.NONE && lines[order] > 1 && start.split().copies()[item] > 0;
  }

  private int disputedOrders() {
    int disputed = 0;
    for (int order = 0; order < lines.length; order++) {
      int item = merged.firstItem(order);
      double share = taken[item];
      while (item != MergedItems.NONE && taken[item] == share) {
        item = merged.nextItem(item);
      }
      disputed += item == MergedItems.NONE ? 0 : 1;
    }
    budget.spend(taken.length);
    return disputed;
  }
}
