package org.mpknap.fptas.internal.runtime;

import java.util.List;
import java.util.Optional;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/**
 * One way to solve one instance, in the phases that the {@link Driver} calls. Its constructor is
 * the presolve. A {@link Budget} may end any phase, so each gives the incumbent what it learns at
 * once.
 */
public interface SolutionMethod {
  /** Returns the best plan and bound so far. */
  Incumbent incumbent();

  /** Solves the relaxation for a bound, and rounds its solution to a plan. */
  void relax();

  /** Goes on until the incumbent's epsilon is proven. It may be called again with a smaller one. */
  void search();

  /**
   * Returns how many steps to spend on proving the optimum where the user gave no epsilon. With 0,
   * there is no such second search. The default takes some tens of milliseconds.
   */
  default long stepsForOptimality() {
    return 5_000_000;
  }

  /** Returns the incumbent's plan, as a plan for the instance that the method was given. */
  default Plan plan() {
    return incumbent().plan();
  }

  /**
   * Returns the names of limits and rules that conflict, once it is proven that there is no plan.
   */
  default List<String> conflict() {
    return List.of();
  }

  /**
   * Returns the shadow prices, if the relaxation got far enough to have any.
   *
   * @param original the method's instance, or one that was simplified to it. Their scaled prices
   *     are the same, and a constraint that was dropped has none
   */
  Optional<Prices> prices(Instance original);
}
