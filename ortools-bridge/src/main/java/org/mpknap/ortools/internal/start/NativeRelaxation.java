package org.mpknap.ortools.internal.start;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.structure.ModelStructure;
import org.mpknap.ortools.internal.structure.Restatement;

/**
 * A Lagrangian relaxation of a model whose subproblem is the instance that was found in it, solved
 * natively. The rows that no instance can state are priced. The bound can beat the LP's, since it
 * counts what whole items lose.
 */
final class NativeRelaxation {
  /**
   * A bound on the model, and the values that a plan gives its items' columns, if there is one.
   *
   * @param profit the plan's, without the objective's constant. The solver's gap is a share of it
   */
  record Solved(double bound, @Nullable Map<Integer, Long> values, double profit) {}

  private final ModelStructure structure;
  private final Solver solver;
  private final Restatement unpriced;
  private final boolean statesAll;

  private NativeRelaxation(
      LinearModel model, ModelStructure structure, Solver solver, Restatement unpriced) {
    this.structure = structure;
    this.solver = solver;
    this.unpriced = unpriced;
    statesAll = model.isComplete() && !dependsOnPrices();
  }

  /** Returns the relaxation, unless no instance with any item can be stated. */
  static Optional<NativeRelaxation> of(LinearModel model, ModelStructure structure, Solver solver) {
    return structure
        .restate(structure.gains(), solver.features())
        .filter(stated -> stated.instance().itemCount() > 0)
        .map(stated -> new NativeRelaxation(model, structure, solver, stated));
  }

  /** Returns whether the instance has all the model's constraints. */
  boolean statesAll() {
    return statesAll;
  }

  /** Returns whether prices make any difference to the subproblem. */
  boolean dependsOnPrices() {
    return !unpriced.unstatedRows().isEmpty();
  }

  String describe() {
    return structure.describe(unpriced);
  }

  /**
   * Solves the subproblem at these prices, if there is one that the solver takes.
   *
   * @param bounds hears of bounds on the model along the way
   */
  Optional<Solved> solve(LinearRelaxation prices, SolveOptions options, DoubleConsumer bounds) {
    PricedObjective objective = new PricedObjective(structure.gains(), prices);
    objective.add(structure.offset());
    objective.allowFor(structure.offsetMagnitude());
    unpriced.unstatedRows().forEach(row -> objective.price(row, structure.row(row)));
    for (ModelStructure.OtherColumn column : structure.otherColumns()) {
      objective.addBestOf(column.index(), column.lower(), column.upper());
    }
    Optional<Restatement> subproblem =
        prices.equals(LinearRelaxation.NONE)
            ? Optional.of(unpriced)
            : structure.restate(objective.gains(), solver.features());
    return subproblem
        .filter(stated -> Solvers.refusal(solver, stated.instance(), options).isEmpty())
        .map(stated -> solve(stated, objective, options, bounds));
  }

  private Solved solve(
      Restatement stated, PricedObjective objective, SolveOptions options, DoubleConsumer bounds) {
    objective.allowFor(stated.magnitude());
    Function<BigDecimal, Double> bound = profit -> objective.boundWith(stated.worth(profit));
    try {
      Result result =
          solver.solve(
              stated.instance(),
              options.withListener(now -> bounds.accept(bound.apply(now.bound()))));
      // Items that draw on no supply are left open for the constraints that the solver has not
      // seen.
      return new Solved(
          bound.apply(result.bound()),
          stated.values(result.plan(), statesAll),
          stated.worth(result.value()) - stated.worth(BigDecimal.ZERO));
    } catch (NoPlanException none) {
      return new Solved(none.bound().map(bound).orElse(Double.NEGATIVE_INFINITY), null, 0);
    }
  }
}
