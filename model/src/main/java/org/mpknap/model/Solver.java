package org.mpknap.model;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * An algorithm for multiperiod knapsack problems. Only {@link #solve(Instance, SolveOptions)} needs
 * implementing; list the class as a service to make it known to {@link Solvers}.
 *
 * <p>Solvers are stateless, safe to share between threads, and print nothing. One that is stopped
 * by its time limit or by interruption returns its best plan and a true bound, and leaves the
 * thread's interrupt flag set.
 */
@FunctionalInterface
public interface Solver {
  /**
   * Solves the instance.
   *
   * @throws UnsupportedInstanceException if there is a {@link #refusal}
   * @throws NoPlanException if the instance has rules, and the solver has no plan that keeps them
   */
  Result solve(Instance instance, SolveOptions options);

  /** Solves the instance with the {@linkplain SolveOptions#defaults default options}. */
  default Result solve(Instance instance) {
    return Solvers.solve(this, instance, SolveOptions.defaults());
  }

  /** Returns the name by which {@link Solvers#named} and the command line know the algorithm. */
  default String name() {
    return "custom";
  }

  /** Returns one line on what the algorithm is and which instances it takes. */
  default String description() {
    return "";
  }

  /**
   * Returns the features that this solver knows. It may still {@linkplain #refusal refuse} an
   * instance that has no others. The default is penalties, scenarios and committed items, and will
   * never grow: {@link Solvers#solve} hands a solver only what its author has declared.
   */
  default Set<Feature> features() {
    return Set.of(Feature.PENALTIES, Feature.SCENARIOS, Feature.COMMITTED_ITEMS);
  }

  /**
   * Returns why this solver cannot take the instance with these options, and the remedy. The
   * default refuses what is not among the {@link #features}. An override may leave that out, so ask
   * a solver that is not your own through {@link Solvers#refusal}.
   */
  default Optional<String> refusal(Instance instance, SolveOptions options) {
    return Solvers.featureRefusal(this, instance);
  }

  /**
   * Returns the epsilon that the algorithm promises here unless a limit stops it, if it promises
   * any: 0 for the optimum, 1 for half of it. See {@link Result.Status#WITHIN_EPSILON}.
   */
  default OptionalDouble guarantee(Instance instance, SolveOptions options) {
    return OptionalDouble.empty();
  }
}
