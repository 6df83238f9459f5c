package org.mpknap.ortools.internal.start;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.Scip;
import org.mpknap.ortools.internal.host.HostModel.Range;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.ModelCopy;
import org.mpknap.ortools.internal.kernel.KernelSearch;
import org.mpknap.ortools.internal.kernel.ReducedCostBox;
import org.mpknap.ortools.internal.kernel.ReducedCosts;
import org.mpknap.ortools.internal.structure.ModelStructure;

/** The search for a solution of a user's whole model, and for a bound on it. It works on a copy. */
public final class StartSearch {
  /** The native solver aims a little below epsilon, to leave room for rounded rewards. */
  private static final double NATIVE_SHARE_OF_GAP = 0.98;

  /** With rows at a price its plans are only a means to a bound, which had better be tight. */
  private static final double PRICED_SHARE_OF_GAP = 0.1;

  /** The part of the time left that one step may take. */
  private static final double STEP_SHARE_OF_TIME = 0.25;

  /**
   * Where its instance has all constraints, the native solver is the best hope, and gets this part.
   */
  private static final double NATIVE_SHARE_OF_TIME = 0.6;

  /** A core before the last is there to find a solution, so it aims well below the gap. */
  private static final double CORE_SHARE_OF_GAP = 0.1;

  /** After so many cores without a better solution, the next is the last. */
  private static final int MOST_IDLE_CORES = 2;

  /** What a back end gets for a model that is no knapsack. */
  private static final double MOMENT_SECONDS = 0.03;

  /** With more terms than these, loading such a model would take the whole moment. */
  private static final int MOST_TERMS_IN_A_MOMENT = 5000;

  /** With so few columns it is all but sure to be settled at once, and so is not hurried. */
  private static final int FEW_COLUMNS = 60;

  private static final double SHARE_OF_TIME_FOR_FEW = 0.05;

  /** A listener waits about so long for its first start. */
  private static final double PATIENCE_SECONDS = 0.5;

  private final ModelCopy copy;
  private final LinearModel model;
  private final ModelStructure structure;
  private final RestrictedSolver restricted;
  private final BestSolution best;
  private final int[] itemColumns;
  private final Map<Integer, Number> hints;
  private final boolean isPromising;
  private final SolveOptions options;
  private final Deadline deadline;

  private @Nullable NativeRelaxation relaxed;
  private @Nullable ReducedCosts costs;

  /**
   * Finds the structure of the model.
   *
   * @param blockItems the columns of the items of its blocks, if it has any. Only these are ever
   *     fixed
   */
  public StartSearch(
      ModelCopy copy, int @Nullable [] blockItems, SolveOptions options, Deadline deadline) {
    this.copy = copy;
    this.options = options;
    this.deadline = deadline;
    model = copy.linear();
    hints = copy.hints();
    hints.keySet().removeIf(column -> column < 0 || column >= model.columns().size());
    structure = new ModelStructure(model);
    restricted = new RestrictedSolver(copy, structure::followsAsWhole, options.threads());
    best = new BestSolution(model, options, deadline);
    itemColumns =
        Arrays.stream(blockItems != null ? blockItems : structure.itemColumns())
            .filter(column -> model.columns().get(column).isWholeAndBounded())
            .toArray();
    isPromising = blockItems != null || structure.isKnapsack();
  }

  /**
   * Searches until the gap is proven or the time is up. A model that is no knapsack gets a moment.
   *
   * @param solver solves the instance in the model, if there is one
   * @param firstCore the number of items in the first core
   */
  public void run(@Nullable Solver solver, int firstCore) {
    if (model.hasEmptyRange()) {
      best.prove(Double.NEGATIVE_INFINITY);
      return;
    }
    if (!isPromising) {
      glance();
      return;
    }
    relaxed = solver == null ? null : NativeRelaxation.of(model, structure, solver).orElse(null);
    Map<Integer, Long> decided = takesWholeHint() ? Map.of() : takePartialHint();
    solveUnpriced();
    if (!isOver() && !decided.isEmpty()) {
      complete(decided);
    }
    if (!isOver()) {
      searchCores(firstCore);
    }
  }

  /** Returns the model as it was searched. */
  public ModelCopy copy() {
    return copy;
  }

  public BestSolution best() {
    return best;
  }

  /** Returns whether the model has a structure that was worth a whole search. */
  public boolean isPromising() {
    return isPromising;
  }

  /** Says in a line what structure was found. */
  public String describe() {
    if (!isPromising) {
      return "no knapsack structure";
    }
    return relaxed == null ? "a knapsack that no native solver was given" : relaxed.describe();
  }

  /**
   * Returns ranges for the items' columns that hold the solution, and every other that beats it by
   * more than epsilon or, if {@code keepOptimum}, at all. Returns nothing if there are no prices.
   */
  public Optional<Map<Integer, Range>> ranges(boolean keepOptimum, Deadline limit) {
    long[] known = itemValues();
    if (known != null && best.isProven() && !keepOptimum) {
      return Optional.of(ranges(new ReducedCostBox(known, known, best.bound())));
    }
    if (costs == null) {
      costs =
          LinearRelaxation.of(model, limit)
              .map(lp -> lp.reducedCosts(model, itemColumns))
              .orElse(null);
    }
    double toBeat = keepOptimum ? best.value() : best.valueToBeat();
    return Optional.ofNullable(costs).map(at -> ranges(at.box(at.lossDownTo(toBeat), known)));
  }

  /** Gives a back end a moment for the whole model, which often finds a solution and a bound. */
  private void glance() {
    if (model.rows().stream().mapToLong(row -> row.columns().length).sum() + model.columns().size()
        > MOST_TERMS_IN_A_MOMENT) {
      return;
    }
    double share = model.columns().size() <= FEW_COLUMNS ? SHARE_OF_TIME_FOR_FEW : 0;
    // A new JVM takes about as long to load the back end's classes as it has taken so far.
    double moment = MOMENT_SECONDS + (double) deadline.elapsed().toNanos() / 1e9;
    double seconds = Math.max(moment, share * deadline.secondsLeft());
    var unused = takesWholeHint();
    solveWithin(Map.of(), Double.NEGATIVE_INFINITY, 1, deadline.within(seconds));
  }

  private boolean isOver() {
    return deadline.callsForStop() || best.isSettled();
  }

  /** Offers the user's hint if it has every column, and returns whether that is a solution. */
  private boolean takesWholeHint() {
    if (hints.size() == model.columns().size()) {
      complete(hints);
    }
    return best.values().isPresent();
  }

  /**
   * Offers the user's hint if it decides all items. Otherwise it returns the hint's decisions,
   * which would take a search to complete.
   */
  private Map<Integer, Long> takePartialHint() {
    Map<Integer, Long> decided = new HashMap<>();
    hints.forEach(
        (column, value) -> {
          if (model.columns().get(column).isWhole() && !structure.isDerived(column)) {
            decided.put(column, Math.round(value.doubleValue()));
          }
        });
    if (decided.isEmpty()
        || !Arrays.stream(itemColumns)
            .allMatch(c -> decided.containsKey(c) || structure.isDerived(c))) {
      return decided;
    }
    complete(decided);
    return Map.of();
  }

  private void solveUnpriced() {
    double share =
        relaxed != null && relaxed.statesAll() ? NATIVE_SHARE_OF_TIME : STEP_SHARE_OF_TIME;
    Deadline limit = deadline.within(share * deadline.secondsLeft());
    // A plan counts only once it is checked in the model, and a solver shows it only at the end.
    Deadline first = options.listener().isPresent() ? limit.within(PATIENCE_SECONDS) : limit;
    double profit = Math.abs(solveNatively(LinearRelaxation.NONE, NATIVE_SHARE_OF_GAP, first));
    if (first.hasPassed() && !limit.hasPassed()) {
      profit = Math.abs(solveNatively(LinearRelaxation.NONE, NATIVE_SHARE_OF_GAP, limit));
    }
    if (profit > Math.abs(best.value()) && best.bound() - best.value() <= best.epsilon() * profit) {
      // A constant cancels much of the profit, as where lost orders are minimised.
      double shareOfGap = NATIVE_SHARE_OF_GAP * Math.abs(best.value()) / profit;
      solveNatively(LinearRelaxation.NONE, shareOfGap, limit);
    }
  }

  /** Returns the profit of the instance's plan, or 0 without one. */
  private double solveNatively(LinearRelaxation prices, double shareOfGap, Deadline limit) {
    if (relaxed == null || isOver()) {
      return 0;
    }
    SolveOptions own =
        SolveOptions.ofEpsilon(shareOfGap * best.epsilon())
            .withThreads(options.threads())
            .withMemoryLimit(options.memoryLimit().orElse(Long.MAX_VALUE))
            .withTimeLimit(Duration.ofNanos((long) (1e9 * limit.secondsLeft())));
    NativeRelaxation.Solved solved = relaxed.solve(prices, own, best::prove).orElse(null);
    if (solved == null) {
      return 0;
    }
    best.prove(solved.bound());
    Optional.ofNullable(solved.values()).ifPresent(this::complete);
    return solved.profit();
  }

  private void searchCores(int firstCore) {
    LinearRelaxation lp = LinearRelaxation.of(model, deadline).orElse(null);
    if (lp == null) {
      solveWithin(Map.of(), Double.NEGATIVE_INFINITY, 1, deadline);
      return;
    }
    costs = lp.reducedCosts(model, itemColumns);
    best.prove(costs.bound());
    if (best.values().isEmpty()) {
      roundDown(lp);
    }
    KernelSearch.run(costs, new ModelCores(lp), firstCore);
  }

  /** Where the rows only ever forbid items, this gives the cores a solution to start from. */
  private void roundDown(LinearRelaxation lp) {
    Map<Integer, Long> counts = new HashMap<>();
    for (int column : itemColumns) {
      counts.put(column, (long) Math.floor(lp.value(column) + 1e-9));
    }
    complete(counts);
  }

  /** A plan that came at the time limit is worth the moment that its other columns take. */
  private void complete(Map<Integer, ? extends Number> values) {
    Deadline limit =
        step().secondsLeft() > MOMENT_SECONDS ? step() : Deadline.never().within(MOMENT_SECONDS);
    best.offer(restricted.complete(values, goal(CORE_SHARE_OF_GAP), limit));
  }

  private void solveWithin(
      Map<Integer, Range> ranges, double boundOutside, double shareOfGap, Deadline limit) {
    if (isOver()) {
      return;
    }
    ModelCopy.Finding finding =
        restricted.solve(ranges, best.values().orElse(null), goal(shareOfGap), limit);
    best.offer(finding.values());
    double inside = finding.bound();
    inside += Double.isFinite(inside) ? Scip.PRECISION * Math.abs(inside) : 0;
    if (finding.isUnbounded()) {
      best.findUnbounded();
    } else if (!best.isRefuted(inside)) {
      // The ranges hold the best solution, so a bound below it would be the back end's mistake.
      best.prove(Math.max(inside, boundOutside));
    }
  }

  private Goal goal(double shareOfGap) {
    double epsilon = best.epsilon() * (1 - 1e-6); // Back ends test their goals in doubles too.
    return new Goal(
        Math.max(0, shareOfGap * epsilon - BestSolution.LEAST_EPSILON),
        Goal.valueWithin(epsilon, best.bound()));
  }

  private Deadline step() {
    return deadline.within(STEP_SHARE_OF_TIME * deadline.secondsLeft());
  }

  private long @Nullable [] itemValues() {
    return best.values()
        .map(
            values ->
                Arrays.stream(itemColumns).mapToLong(c -> values.get(c).longValue()).toArray())
        .orElse(null);
  }

  /** Returns the box's ranges by column, where they are narrower than the model's. */
  private Map<Integer, Range> ranges(ReducedCostBox box) {
    Map<Integer, Range> ranges = new HashMap<>();
    for (int index = 0; index < itemColumns.length; index++) {
      LinearModel.Column column = model.columns().get(itemColumns[index]);
      if ((double) box.lower()[index] > column.lower()
          || (double) box.upper()[index] < column.upper()) {
        ranges.put(itemColumns[index], new Range(box.lower()[index], box.upper()[index]));
      }
    }
    return ranges;
  }

  /** Solves cores of the items in a back end. All other columns are in every core. */
  private final class ModelCores implements KernelSearch.Cores {
    private final LinearRelaxation lp;
    private boolean hasPriced;
    private int idleCores;

    ModelCores(LinearRelaxation lp) {
      this.lp = lp;
    }

    @Override
    public long @Nullable [] best() {
      return itemValues();
    }

    @Override
    public double valueToBeat() {
      return best.valueToBeat();
    }

    @Override
    public boolean isOver() {
      return StartSearch.this.isOver();
    }

    @Override
    public boolean hasStalled() {
      return idleCores >= MOST_IDLE_CORES;
    }

    @Override
    public void solve(ReducedCostBox box, double seconds, boolean isLast) {
      if (isLast) {
        solveWithin(ranges(box), box.boundOutside(), 1, deadline);
        return;
      }
      double before = best.value();
      double own = best.values().isEmpty() ? Math.max(seconds, step().secondsLeft()) : seconds;
      solveWithin(ranges(box), box.boundOutside(), CORE_SHARE_OF_GAP, deadline.within(own));
      // A solution matters more than a bound, so the Lagrangian bound waits for the first core.
      if (!hasPriced && relaxed != null && relaxed.dependsOnPrices()) {
        hasPriced = true;
        solveNatively(lp, PRICED_SHARE_OF_GAP, step());
      }
      idleCores = best.values().isPresent() && best.value() == before ? idleCores + 1 : 0;
    }
  }
}
