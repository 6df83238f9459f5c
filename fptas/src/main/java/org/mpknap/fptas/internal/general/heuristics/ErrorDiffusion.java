package org.mpknap.fptas.internal.general.heuristics;

import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Rounds an LP solution so that the errors cancel. Where many items tie, an interior-point method
 * takes a part of each. They are rounded from the largest to the smallest, each in the direction
 * that keeps the priced use of its cells and its constraints closest to the LP's.
 */
public final class ErrorDiffusion {
  /** A share this close to 0 or 1 is rounded to it. */
  private static final double WHOLE = 1e-3;

  private final BinaryProgram program;
  private final RootLp lp;
  private final Multipliers multipliers;
  private final Assignment assignment;

  // What the LP takes and the assignment does not, among the items so far, at its price.
  private final double[] cellErrors;
  private final double[] constraintErrors;

  private ErrorDiffusion(BinaryProgram program, RootLp lp, Multipliers multipliers) {
    this.program = program;
    this.lp = lp;
    this.multipliers = multipliers;
    assignment = new Assignment(program);
    cellErrors = new double[program.cellCount()];
    constraintErrors = new double[program.constraintCount()];
  }

  /** Returns an assignment that may overdraw the supply. It keeps the constraints of a packing. */
  public static Assignment round(
      BinaryProgram program, RootLp lp, Multipliers multipliers, Budget budget) {
    ErrorDiffusion diffusion = new ErrorDiffusion(program, lp, multipliers);
    IntStream.Builder fractional = IntStream.builder();
    for (int item = 0; item < program.itemCount(); item++) {
      if (lp.share(item) > 1 - WHOLE) {
        diffusion.assignment.set(item, !program.isPacking() || diffusion.assignment.canFlip(item));
      } else if (lp.share(item) > WHOLE) {
        fractional.add(item);
      }
    }
    int[] items = fractional.build().toArray();
    for (int item : Ranking.ascending(items, item -> (double) -program.rewards[item])) {
      diffusion.decide(item);
    }
    budget.spend(program.stepsPerPass() + 20L * items.length);
    return diffusion.assignment;
  }

  private void decide(int item) {
    SparseMatrix constraints = program.byItem;
    SparseMatrix sizes = program.demand;
    double share = lp.share(item);
    // Taking the item leaves the smaller sum of squared errors if this is positive.
    double pull = 0;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      pull +=
          sizeCost(entry) * (cellErrors[sizes.indices[entry]] + (share - 0.5) * sizeCost(entry));
    }
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      pull +=
          cost(entry)
              * (constraintErrors[constraints.indices[entry]] + (share - 0.5) * cost(entry));
    }
    assignment.set(item, pull >= 0 && assignment.canFlip(item));
    double error = share - (assignment.takes(item) ? 1 : 0);
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      cellErrors[sizes.indices[entry]] += error * sizeCost(entry);
    }
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      constraintErrors[constraints.indices[entry]] += error * cost(entry);
    }
  }

  private double sizeCost(int entry) {
    return multipliers.expectedPrice(program.demand.indices[entry])
        * (double) program.demand.weights[entry];
  }

  private double cost(int entry) {
    SparseMatrix constraints = program.byItem;
    return multipliers.constraintPrice(constraints.indices[entry])
        * (double) constraints.weights[entry];
  }
}
