package org.mpknap.fptas.internal.general.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.mpknap.fptas.internal.general.lp.SupplyNetwork;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;
import org.mpknap.fptas.internal.general.lp.simplex.DualSimplex;
import org.mpknap.fptas.internal.general.lp.simplex.SafeBound;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * An LP whose columns are all whole in a plan, with the cuts that it has gained, its simplex method
 * and its safe bounds. A cut holds within the bounds that the columns had when it was added.
 */
public final class CutLp {
  private final BoxedProgram base;
  private final double constant;
  private final Budget budget;
  private List<Cut> cuts = List.of();

  // The base with a row and a slack for each cut, and the bytes that all this holds.
  private BoxedProgram program;
  private DualSimplex simplex;
  private SafeBound safe;
  private double[] prices;
  private long heldBytes;
  private DualSimplex.Outcome lastOutcome = DualSimplex.Outcome.OUT_OF_ITERATIONS;

  /** Takes over the prices, from which the method starts. The objective includes the constant. */
  public CutLp(BoxedProgram base, double constant, double[] prices, Budget budget) {
    this.base = base;
    this.constant = constant;
    this.prices = prices;
    this.budget = budget;
    long held = budget.heldBytes();
    program = base;
    simplex = new DualSimplex(base, prices, budget);
    safe = new SafeBound(base);
    heldBytes = budget.heldBytes() - held;
  }

  public void setBounds(int column, double least, double most) {
    if (safe.lower[column] != least || safe.upper[column] != most) {
      safe.lower[column] = least;
      safe.upper[column] = most;
      simplex.setBounds(column, least, most);
    }
  }

  /**
   * Solves the LP, and returns a true bound: minus infinity if there is no solution. It may stop
   * once the bound is below the cutoff, or after so many iterations.
   */
  public double solve(double cutoff, int iterations) {
    DualSimplex.Outcome outcome = simplex.solve(cutoff - constant, iterations);
    double bound = prove(outcome);
    // An objective that is only just below the cutoff proves nothing yet.
    return outcome == DualSimplex.Outcome.CUT_OFF && bound >= cutoff
        ? prove(simplex.solve(Double.NEGATIVE_INFINITY, iterations))
        : bound;
  }

  public DualSimplex.Outcome lastOutcome() {
    return lastOutcome;
  }

  public double value(int column) {
    return simplex.value(column);
  }

  /** Returns what the last bound falls by for each unit that the column is from its best bound. */
  public double reducedCost(int column) {
    return safe.reducedCost(column);
  }

  /** Returns what the column's entries come to at the present prices, whatever their signs. */
  public double pricedUse(int column) {
    double use = 0;
    for (int entry = base.starts[column]; entry < base.starts[column + 1]; entry++) {
      use += Math.abs(prices[base.rows[entry]] * base.values[entry]);
    }
    return use;
  }

  public int rowCount() {
    return program.rowCount();
  }

  /**
   * Adds cuts that the last solution breaks, and drops those without a price. Returns false if it
   * finds none.
   *
   * @param network gives the LP's first rows
   * @param isDecision tells the columns that a tree branches on
   */
  public boolean separate(SupplyNetwork network, IntPredicate isDecision) {
    long held = budget.heldBytes();
    FractionalPoint point =
        new FractionalPoint(program, base.columns, isDecision, simplex, safe, budget);
    Separator separator = new Separator(point, budget);
    separator.findVariableBounds(network.rowCount(), base.rowCount());
    for (int row = network.rowCount(); row < base.rowCount(); row++) {
      separator.tryRow(row);
    }
    network.forEachInterval(base, point.values, separator::trySum);
    separator.tryTableau(simplex);
    List<Cut> added = separator.select(base.entryCount());
    budget.releaseTo(held);
    if (!added.isEmpty()) {
      keep(cut -> !simplex.isBasic(base.columns + cut), added);
    }
    return !added.isEmpty();
  }

  /** Drops the cuts that the last solution does not need. */
  public void dropSlackCuts() {
    if (!cuts.isEmpty()) {
      keep(cut -> !simplex.isBasic(base.columns + cut), List.of());
    }
  }

  public void dropAllCuts() {
    if (!cuts.isEmpty()) {
      keep(cut -> false, List.of());
    }
  }

  private double prove(DualSimplex.Outcome outcome) {
    lastOutcome = outcome;
    if (outcome == DualSimplex.Outcome.INFEASIBLE) {
      simplex.ray(prices);
      if (safe.isRefutedBy(prices)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    simplex.prices(prices);
    double bound = safe.at(prices, constant);
    budget.spend(safe.lastSteps());
    return bound;
  }

  /** Builds the LP anew with some of its cuts and these further ones, and keeps its basis. */
  private void keep(IntPredicate isKept, List<Cut> added) {
    List<Cut> next = new ArrayList<>();
    double[] nextPrices = Arrays.copyOf(prices, base.rowCount() + cuts.size() + added.size());
    for (int cut = 0; cut < cuts.size(); cut++) {
      if (isKept.test(cut)) {
        nextPrices[base.rowCount() + next.size()] = prices[base.rowCount() + cut];
        next.add(cuts.get(cut));
      }
    }
    Arrays.fill(nextPrices, base.rowCount() + next.size(), nextPrices.length, 0);
    next.addAll(added);
    cuts = next;
    prices = Arrays.copyOf(nextPrices, base.rowCount() + cuts.size());

    long held = budget.heldBytes();
    program = withCuts();
    DualSimplex nextSimplex = new DualSimplex(program, prices, budget);
    nextSimplex.resume(simplex, base.columns);
    simplex = nextSimplex;
    SafeBound nextSafe = new SafeBound(program);
    System.arraycopy(safe.lower, 0, nextSafe.lower, 0, base.columns);
    System.arraycopy(safe.upper, 0, nextSafe.upper, 0, base.columns);
    safe = nextSafe;
    long bytes = budget.heldBytes() - held;
    budget.release(heldBytes);
    heldBytes = bytes;
  }

  private BoxedProgram withCuts() {
    PackedMatrix byColumn = Cut.matrix(cuts).transposed(base.columns);
    budget.reserve(12L * byColumn.entryCount());
    BoxedProgram larger =
        new BoxedProgram(
            base.rowCount() + cuts.size(),
            base.columns + cuts.size(),
            (long) base.entryCount() + byColumn.entryCount() + cuts.size(),
            budget);
    System.arraycopy(base.rightSides, 0, larger.rightSides, 0, base.rowCount());
    for (int column = 0; column < base.columns; column++) {
      larger.addColumn(base.profits[column], base.uppers[column], base.guesses[column], 1);
      for (int entry = base.starts[column]; entry < base.starts[column + 1]; entry++) {
        larger.addEntry(base.rows[entry], base.values[entry]);
      }
      for (int at = byColumn.starts()[column]; at < byColumn.starts()[column + 1]; at++) {
        larger.addEntry(base.rowCount() + byColumn.indices()[at], byColumn.values()[at]);
      }
    }
    for (int index = 0; index < cuts.size(); index++) {
      Cut cut = cuts.get(index);
      double reach = Math.abs(cut.rightSide());
      double unit = 0;
      for (int at = 0; at < cut.columns().length; at++) {
        reach += Math.abs(cut.weights()[at]) * base.uppers[cut.columns()[at]];
        unit = Math.max(unit, Math.abs(cut.weights()[at]) * base.guesses[cut.columns()[at]]);
      }
      larger.setRightSide(base.rowCount() + index, cut.rightSide());
      larger.addColumn(0, 2 * reach, unit, 1);
      larger.addEntry(base.rowCount() + index, 1);
    }
    budget.spend(3L * larger.entryCount());
    return larger;
  }
}
