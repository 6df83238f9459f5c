package org.mpknap.fptas.internal.general.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Scheduler;
import org.mpknap.model.Plan;

/**
 * Looks for plans by a short {@link LpBranchAndBound} over a small core. All other variables are
 * fixed, those with the largest reduced costs first, either as the LP has them (RENS: Berthold,
 * 2014) or as the best plan has (RINS: Danna, Rothberg and Le Pape, 2005).
 *
 * <p>A core that is spread over the whole program has few variables in any one row, and so few
 * trades. RINS therefore also takes its cores from a few periods, or from a few constraints.
 */
public final class NeighbourhoodSearch {
  /** A count this near to the LP's agrees with it. */
  private static final double AGREES = 0.02;

  /** A core grows by this factor after a search that ends, and shrinks after one that does not. */
  private static final double GROWTH = 1.3;

  private static final double SHRINKAGE = 0.85;
  private static final int FIRST_SIZE = 50;
  private static final int LEAST_SIZE = 10;

  /** A wide region holds so many times the variables of its core. */
  private static final int WIDE = 4;

  /** A core may change the tiers of one period and scenario for so many of its variables. */
  private static final int VARIABLES_PER_PURCHASE = 8;

  /** A kind of region waits so many times as long after a search that finds nothing. */
  private static final long IDLE_FACTOR = 8;

  /** Beyond any reduced cost. */
  private static final double CERTAIN = 1e30;

  /** The variables that a core is drawn from, and the periods in which its tiers may change. */
  private record Region(IntPredicate hasVariable, IntPredicate hasPeriod) {}

  /** A way to draw a region for a core of some size, and the size that suits it. */
  private static final class Kind {
    final IntFunction<Region> draw;
    double size = FIRST_SIZE;

    Kind(IntFunction<Region> draw) {
      this.draw = draw;
    }
  }

  private final BinaryProgram program;
  private final Multipliers root;
  private final BestAssignment best;
  private final Function<Plan, Optional<Plan>> cheapestPurchases;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Scheduler kinds = new Scheduler();
  private final boolean hasTiers;
  private double[] relaxed;
  private long stepsPerSearch;

  // The value of the last plan that was given the cheapest purchases.
  private double settledValue = Double.NEGATIVE_INFINITY;

  public NeighbourhoodSearch(
      BinaryProgram program,
      RootLp lp,
      Multipliers root,
      BestAssignment best,
      Function<Plan, Optional<Plan>> cheapestPurchases,
      Budget budget) {
    this.program = program;
    this.root = root;
    this.best = best;
    this.cheapestPurchases = cheapestPurchases;
    this.budget = budget;
    relaxed = new double[budget.reserveArray(program.variableCount(), Double.BYTES)];
    Arrays.setAll(relaxed, lp::count);
    hasTiers = program.supplies().stream().anyMatch(supply -> !supply.scaled().hasConvexCosts());
    addKind(size -> new Region(variable -> true, period -> false));
    if (program.periodCount() > 1 || hasTiers) {
      addKind(size -> drawPeriods(size, size));
      addKind(size -> drawPeriods(WIDE * size, size));
    }
    int[] constraints =
        IntStream.range(0, program.constraintCount())
            .filter(row -> !program.small[row])
            .filter(row -> program.variablesByConstraint.length(row) < relaxed.length / 2)
            .toArray();
    if (constraints.length > 2) {
      addKind(size -> drawConstraints(constraints, WIDE * size));
    }
  }

  /** Returns whether the program's rows leave room for a core. */
  public static boolean suits(BinaryProgram program) {
    return CoreLp.suits(program);
  }

  /** Takes these counts of the variables as the LP's from now on. */
  public void follow(double[] counts) {
    relaxed = counts;
  }

  /** Searches the LP's fractional variables and about so many others, for about so many steps. */
  public void aroundRelaxation(int size, long steps) {
    long[] counts = new long[relaxed.length];
    Arrays.setAll(counts, variable -> Math.round(relaxed[variable]));
    long fractional = IntStream.range(0, counts.length).filter(v -> !agrees(v, counts[v])).count();
    core(counts, v -> agrees(v, counts[v]) ? reducedCost(v) : -1, size + (int) fractional)
        .ifPresent(lp -> search(lp, steps));
  }

  /** Searches a core of the next kind, for about so many steps. There must be a plan. */
  public void aroundIncumbent(long steps) {
    stepsPerSearch = steps;
    settlePurchases();
    kinds.next();
    settlePurchases();
  }

  private void addKind(IntFunction<Region> draw) {
    Kind kind = new Kind(draw);
    kinds.add(charged -> search(kind), 0);
  }

  /** Returns the search's charge: its steps, and a multiple if it finds nothing. */
  private long search(Kind kind) {
    long firstStep = budget.steps();
    double before = best.value();
    Region region = kind.draw.apply((int) kind.size);
    long[] counts = best.assignment().counts();
    CoreLp lp = core(counts, v -> certainty(v, counts[v], region), (int) kind.size).orElse(null);
    if (lp != null && hasTiers) {
      lp.keepTiers(best.incumbent().plan(), region.hasPeriod().negate());
    }
    double factor = lp != null && search(lp, stepsPerSearch) ? GROWTH : SHRINKAGE;
    kind.size = Math.max(LEAST_SIZE, Math.min(counts.length, factor * kind.size));
    return (budget.steps() - firstStep) * (best.value() > before ? 1 : IDLE_FACTOR);
  }

  private void settlePurchases() {
    if (hasTiers && best.value() > settledValue) {
      cheapestPurchases
          .apply(best.incumbent().plan())
          .ifPresent(plan -> best.offer(best.assignment(), plan));
      settledValue = best.value();
    }
  }

  /** Draws consecutive periods that hold about so many variables, for a core of this size. */
  private Region drawPeriods(int variables, int size) {
    int periods = program.periodCount();
    long wanted = Math.round((double) periods * variables / Math.max(1, relaxed.length));
    int width = (int) Math.max(1, Math.min(periods, wanted));
    int first = Math.max(0, Math.min(periods - width, random.nextInt(periods) - width / 2));
    long paths = program.supplySteps() / periods;
    int tierWidth = (int) Math.max(1, Math.min(width, size / VARIABLES_PER_PURCHASE / paths));
    int tierFirst = first + random.nextInt(width - tierWidth + 1);
    SparseMatrix demand = program.demand;
    return new Region(
        variable -> {
          int item = program.singleCopy(variable);
          int period =
              demand.length(item) > 0 ? demand.indices[demand.starts[item]] % periods : first;
          return first <= period && period < first + width;
        },
        period -> tierFirst <= period && period < tierFirst + tierWidth);
  }

  /** Draws at least two of these constraints, with about so many variables. */
  private Region drawConstraints(int[] constraints, int variables) {
    SparseMatrix rows = program.variablesByConstraint;
    BitSet members = new BitSet();
    for (int drawn = 0, entries = 0; drawn < 2 || entries < variables; drawn++) {
      int row = constraints[random.nextInt(constraints.length)];
      for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
        members.set(rows.indices[entry]);
      }
      entries += rows.length(row) + 1;
    }
    return new Region(members::get, period -> false);
  }

  private double certainty(int variable, long count, Region region) {
    if (!region.hasVariable().test(variable)) {
      return CERTAIN * (1 + random.nextDouble());
    }
    return reducedCost(variable)
        * (agrees(variable, count) ? random.nextExponential() : -random.nextDouble());
  }

  /** Gives variables these counts, the most certain first, until only so many are free. */
  private Optional<CoreLp> core(long[] counts, IntToDoubleFunction certainty, int size) {
    Domain whole = Domain.of(program, budget);
    int[] surestFirst = Ranking.ascending(counts.length, v -> -certainty.applyAsDouble(v));
    budget.spend(20L * counts.length + 100);
    if (!whole.propagate()) {
      return Optional.empty();
    }
    for (int rank = 0; rank < counts.length && whole.freeCount() > size; rank++) {
      whole.tryToFix(surestFirst[rank], counts[surestFirst[rank]]);
    }
    return CoreLp.of(program, whole, root, budget);
  }

  /** Returns whether the search came to its end. */
  private boolean search(CoreLp lp, long steps) {
    LpBranchAndBound tree =
        new LpBranchAndBound(lp, best, best::improvement, false, plan -> Optional.empty(), budget);
    tree.run(steps);
    return tree.isFinished();
  }

  private double reducedCost(int variable) {
    return Math.abs(root.reducedCost(program.singleCopy(variable)));
  }

  private boolean agrees(int variable, long count) {
    return Math.abs(relaxed[variable] - (double) count) < AGREES;
  }
}
