package org.mpknap.fptas.internal.runtime;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Function;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.UnsupportedInstanceException;

/** Runs a method from presolve to result, and turns any limit into a plan with a true bound. */
public final class Driver {
  private Driver() {}

  /**
   * Solves the instance.
   *
   * @param epsilon the gap to prove, to which the result's status refers
   * @param presolve makes the method
   * @throws NoPlanException if the method ends without a plan
   */
  public static Result solve(
      String algorithm,
      Instance instance,
      SolveOptions options,
      double epsilon,
      Devices devices,
      Function<Budget, SolutionMethod> presolve) {
    Budget budget = new Budget(instance, options, devices);
    SolutionMethod method = null;
    Reason reason = Reason.NO_GUARANTEE;
    try {
      method = presolve.apply(budget);
      method.incumbent().aimFor(epsilon);
      method.relax();
      method.search();
      if (options.epsilon().isEmpty() && method.stepsForOptimality() > 0) {
        budget.limitSteps(method.stepsForOptimality());
        method.incumbent().aimFor(0);
        method.search();
      }
    } catch (Budget.Exhausted stop) {
      reason = stop.reason();
    } catch (OutOfMemoryError crowded) {
      // The budget cannot see other threads' needs. The search's arrays are garbage by now.
      reason = Reason.MEMORY_LIMIT;
    }
    devices.addSteps(budget.steps());
    if (method != null && !method.incumbent().hasPlan()) {
      throw method.incumbent().isProven()
          ? NoPlanException.infeasible(algorithm, method.conflict(), budget.elapsed())
          : unknown(algorithm, instance, method.incumbent().bound(), reason, budget);
    }
    Result.Builder result =
        method == null
            ? unsolved(algorithm, instance, reason, budget)
            : resultOf(method, algorithm, instance);
    return result.epsilon(epsilon).reason(reason).elapsed(budget.elapsed()).build();
  }

  /** Returns the committed items alone, unless rules call for more. */
  private static Result.Builder unsolved(
      String algorithm, Instance instance, Reason reason, Budget budget) {
    try {
      return Result.builder(algorithm, Plan.minimal(instance));
    } catch (UnsupportedInstanceException rulesCallForMore) {
      ScaledInstance scaled = instance.scaled();
      long rewards = 0;
      for (int item = 0; item < scaled.itemCount(); item++) {
        rewards += scaled.quantity(item) * Math.max(0, scaled.reward(item));
      }
      throw unknown(
          algorithm,
          instance,
          scaled.totalWeight().multiply(BigInteger.valueOf(rewards)),
          reason,
          budget);
    }
  }

  private static NoPlanException unknown(
      String algorithm, Instance instance, BigInteger bound, Reason reason, Budget budget) {
    return NoPlanException.unknown(
        algorithm,
        instance.scaled().toValue(bound, RoundingMode.CEILING),
        reason,
        budget.elapsed());
  }

  private static Result.Builder resultOf(
      SolutionMethod method, String algorithm, Instance instance) {
    Result.Builder result = Result.builder(algorithm, method.plan());
    try {
      Optional<Prices> prices = method.prices(instance);
      if (prices.isPresent()) {
        result.prices(prices.get());
      }
    } catch (OutOfMemoryError crowded) {
      // The plan and its bound stand without prices.
    }
    return result.scaledBound(method.incumbent().bound());
  }
}
