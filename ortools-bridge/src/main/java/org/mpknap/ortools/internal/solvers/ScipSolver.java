package org.mpknap.ortools.internal.solvers;

import java.math.BigInteger;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.ortools.internal.Magnitudes;
import org.mpknap.ortools.internal.Scip;
import org.mpknap.ortools.internal.kernel.ReducedCosts;

/** The {@code scip} service. */
public final class ScipSolver extends ExactSolver {
  private static final double LARGEST_PROFIT = 0x1p40;
  private static final double LEAST_COARSE_EPSILON = 1e-6;

  /** For {@link java.util.ServiceLoader}. */
  public ScipSolver() {}

  @Override
  public String name() {
    return "scip";
  }

  @Override
  public String description() {
    return "The integer program in OR-Tools SCIP; exact unless epsilon is given. All kinds.";
  }

  @Override
  Optional<String> distrust(ProgramPresolve presolve, Instance instance, double epsilon) {
    if (!ReducedCosts.fitDoubles(instance)) {
      return Optional.of(
          "its probabilities are too long. Round them so that they add up to exactly 1");
    }
    Magnitudes magnitudes = Magnitudes.of(presolve.reduced());
    if (!magnitudes.fitScip()) {
      return Optional.of(
          "in whole numbers a size passes 2^21 or a total 2^32, where its tolerances hide a unit");
    }
    double profit = Math.max(magnitudes.rewards(), magnitudes.coefficient());
    // Committed items and rules can force purchases that cost more than all other rewards.
    Plan plan = presolve.plan();
    if (plan == null) {
      plan =
          Plan.ofCounts(
              instance,
              IntStream.range(0, instance.itemCount()).mapToLong(instance::quantity).toArray());
    }
    BigInteger forced = plan.scaledValue().subtract(presolve.fixedValue());
    profit = Math.max(profit, forced.abs().divide(presolve.moneyUnit()).doubleValue());
    if (profit / stepsPerUnit(presolve, instance.scaled()) > LARGEST_PROFIT) {
      return Optional.of("in whole numbers its rewards or rates pass 2^40");
    }
    if (profit * Scip.PRECISION > 0.5 && epsilon < LEAST_COARSE_EPSILON) {
      return Optional.of(
          "its doubles cannot tell profits one step apart, so it needs an epsilon of 1e-6 or more");
    }
    return Optional.empty();
  }

  @Override
  void run(Subproblem problem) {
    new ScipRun(problem).run();
  }

  /**
   * Returns by what to divide the reduced objective. Long probabilities make its whole numbers
   * huge, so their common denominator is taken out again.
   */
  static double stepsPerUnit(ProgramPresolve presolve, ScaledInstance scaled) {
    BigInteger weight = scaled.totalWeight();
    return weight.divide(weight.gcd(presolve.moneyUnit())).doubleValue();
  }
}
