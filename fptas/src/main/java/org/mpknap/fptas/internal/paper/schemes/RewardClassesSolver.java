package org.mpknap.fptas.internal.paper.schemes;

import java.util.ArrayList;
import java.util.List;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.fptas.internal.paper.steps.Tolerance;
import org.mpknap.fptas.internal.paper.steps.UniformFunction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * Algorithm 8: rounds each period's rewards into classes, and folds one class after another into a
 * single step function, by Chan's convolution with a {@linkplain UniformFunction uniform function}.
 *
 * <p>There are Õ(T/ε) classes. Each fold may lose its part of epsilon times a value that some plan
 * reaches, so it has Õ(T/ε²) levels, and the time is Õ(n + T²/ε³).
 */
public final class RewardClassesSolver extends HardScheme {
  /**
   * Time grows with the square of the number of classes, so rounding the rewards gets twice the
   * folds' share of epsilon, unless there are so few items that it hardly joins any.
   */
  private static final double WIDE_SHARE = 2.0 / 3;

  private static final double NARROW_SHARE = 1.0 / 16;

  /**
   * Classes by deadline, each beginning with its least reward.
   *
   * @param lossEach the fraction of the optimum that each fold may lose
   */
  record Classes(List<ItemList> list, double lossEach) {
    /** Cuts each period's items, by rising reward, into classes that span a share of epsilon. */
    static Classes of(
        ScaledInstance instance, List<ItemList> periods, Tolerance tolerance, double share) {
      double spread = tolerance.share(share).epsilon();
      List<ItemList> classes = new ArrayList<>();
      for (ItemList period : periods) {
        classes.addAll(
            period.runs(
                (least, item) ->
                    instance.reward(item) - instance.reward(least)
                        <= (long) (spread * (double) instance.reward(least))));
      }
      // The part of the optimum that rounded rewards keep, less the part that must remain.
      double spare = (tolerance.epsilon() - spread) / (1 + spread) / (1 + tolerance.epsilon());
      return new Classes(classes, spare / classes.size());
    }

    /** Returns the number of folds times the levels in each. */
    double work() {
      return list.size() / lossEach;
    }
  }

  /** Creates the solver. */
  public RewardClassesSolver() {}

  @Override
  public String name() {
    return "reward-classes";
  }

  @Override
  public String description() {
    return "The paper's Algorithm 8: folds in classes of equal reward. Hard capacities.";
  }

  @Override
  StepFunction approximate(Candidates candidates, Tolerance tolerance, Budget budget) {
    ScaledInstance instance = candidates.instance();
    List<ItemList> periods =
        candidates.periods().stream().map(due -> due.byReward(budget)).toList();
    Classes wide = Classes.of(instance, periods, tolerance, WIDE_SHARE);
    Classes narrow = Classes.of(instance, periods, tolerance, NARROW_SHARE);
    Classes classes = narrow.work() < wide.work() ? narrow : wide;
    StepFunction plans = candidates.free();
    for (ItemList equal : classes.list()) {
      long capacity = candidates.capacity(equal);
      plans =
          new UniformFunction(equal, capacity, budget)
              .foldInto(plans, instance.reward(equal.get(0)), classes.lossEach(), capacity);
    }
    return plans;
  }
}
