package org.mpknap.fptas.internal.auto;

import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.mpknap.fptas.internal.choice.WindowMethod;
import org.mpknap.fptas.internal.general.GeneralMethod;
import org.mpknap.fptas.internal.presolve.RedundantConstraints;
import org.mpknap.fptas.internal.presolve.ReformulatedMethod;
import org.mpknap.fptas.internal.presolve.Reformulation;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.fptas.internal.runtime.Driver;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/**
 * The default solver, for every combination of features. It simplifies the instance, and then
 * chooses a method by what is left: one of the {@link FastPaths}, which prove any epsilon, or else
 * the general engine, which says in its result what it has proven.
 *
 * <p>Each method takes a bound and a first plan from the LP relaxation, and then searches the
 * <i>core</i>: the items whose reduced cost is small enough that a better plan might decide them
 * differently.
 */
public final class AutoSolver implements Solver {
  private static final String NAME = "auto";

  /** For the service loader. */
  public AutoSolver() {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String description() {
    return "The fastest native route, for every kind of instance; exact at epsilon 0";
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.PENALTIES,
        Feature.SCENARIOS,
        Feature.COMMITTED_ITEMS,
        Feature.LIMITS,
        Feature.QUANTITIES,
        Feature.STORAGE_LIMITS,
        Feature.HOLDING_COSTS,
        Feature.PURCHASE_COSTS,
        Feature.RULES,
        Feature.PRODUCTS);
  }

  @Override
  public OptionalDouble guarantee(Instance instance, SolveOptions options) {
    Instance simplified;
    try {
      Budget unlimited = new Budget(instance, SolveOptions.defaults());
      simplified =
          RedundantConstraints.drop(instance, unlimited)
              .map(Reformulation::simplified)
              .orElse(instance);
    } catch (Budget.Exhausted | OutOfMemoryError stopped) {
      simplified = instance;
    }
    return FastPaths.take(simplified)
        ? OptionalDouble.of(epsilon(options))
        : OptionalDouble.empty();
  }

  @Override
  public Result solve(Instance instance, SolveOptions options) {
    return solve(instance, options, new Devices());
  }

  /** Solves with the devices that are switched on, and counts their use. */
  public Result solve(Instance instance, SolveOptions options, Devices devices) {
    Function<Budget, SolutionMethod> presolve =
        new Function<>() {
          @Override
          public SolutionMethod apply(Budget budget) {
            return simplify(instance, budget);
          }
        };
    return Driver.solve(NAME, instance, options, epsilon(options), devices, presolve);
  }

  private static double epsilon(SolveOptions options) {
    return options.epsilon().orElse(SolveOptions.USUAL_EPSILON);
  }

  private static SolutionMethod simplify(Instance instance, Budget budget) {
    Reformulation reformulation = RedundantConstraints.drop(instance, budget).orElse(null);
    return reformulation == null
        ? dispatch(instance, budget)
        : new ReformulatedMethod(reformulation, dispatch(reformulation.simplified(), budget));
  }

  private static SolutionMethod dispatch(Instance instance, Budget budget) {
    SolutionMethod fast = FastPaths.methodFor(instance, budget).orElse(null);
    if (fast != null) {
      return fast;
    }
    return WindowMethod.suits(instance) && budget.uses(Device.DELIVERY_WINDOWS)
        ? new WindowMethod(instance, budget, found -> general(instance, budget).continuing(found))
        : general(instance, budget);
  }

  private static GeneralMethod general(Instance instance, Budget budget) {
    return new GeneralMethod(instance, budget, FastPaths::methodFor);
  }
}
