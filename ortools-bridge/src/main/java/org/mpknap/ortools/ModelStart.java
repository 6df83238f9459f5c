package org.mpknap.ortools;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.Variable;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Plan;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.host.CpSatHost;
import org.mpknap.ortools.internal.host.Embedding;
import org.mpknap.ortools.internal.host.HostModel;
import org.mpknap.ortools.internal.host.ModelBuilderHost;
import org.mpknap.ortools.internal.host.MpSolverHost;
import org.mpknap.ortools.internal.kernel.KernelSearch;
import org.mpknap.ortools.internal.start.BestSolution;
import org.mpknap.ortools.internal.start.HarmfulHints;
import org.mpknap.ortools.internal.start.StartSearch;

/**
 * A start for a whole model of your own: a solution of all its constraints, with a value for every
 * variable, and a bound on its objective.
 *
 * <pre>{@code
 * ModelStart start = ModelStart.find(model); // The model now has a complete hint.
 * start.fixWithinEpsilon(); // Optional.
 * solver.solve(model);
 * }</pre>
 *
 * <p>Call {@code find} last, when the model has its objective and all its constraints. It looks for
 * a multiperiod knapsack in them, as cumulative capacities or stock balances, and for the rules
 * around it. That goes to the native solver. Any other rows are priced by the model's LP
 * relaxation. If that does not settle it, a copy of the model is solved on ever wider cores of the
 * items with the least reduced cost: in SCIP, or in CP-SAT for a {@code CpModel} that is not linear
 * or has large numbers. A model without such a structure gets only a moment, and is left as it is.
 *
 * <p>Value and bound are in the units of your objective. They are computed in doubles, so they hold
 * to about one part in 10<sup>9</sup>, and a smaller epsilon counts as that.
 */
public final class ModelStart {
  /** What the search found. Later versions may add constants. */
  public enum Status {
    /** A start, and a bound that proves it to be within epsilon of the optimum. */
    WITHIN_EPSILON,
    /** A start, with a wider gap to the bound. */
    FEASIBLE,
    /** A proof that the model has no solution. */
    INFEASIBLE,
    /** No start and no such proof, in the time that there was. */
    UNKNOWN,
    /** No start, since the model's solutions get better without end. */
    UNBOUNDED
  }

  private static final Duration USUAL_TIME_LIMIT = Duration.ofSeconds(10);

  private final HostModel host;
  private final List<? extends Block> blocks;
  private final StartSearch search;
  private final BestSolution best;
  private final Duration elapsed;

  private @Nullable String whyNotHinted;
  private Runnable lift = () -> {};

  private ModelStart(
      HostModel host,
      List<? extends Block> blocks,
      @Nullable Solver solver,
      SolveOptions options,
      int firstCore) {
    this.host = host;
    this.blocks = blocks;
    Deadline deadline = Deadline.after(options.timeLimit().orElse(USUAL_TIME_LIMIT));
    blocks.forEach(Block::unfix);
    List<Embedding> embeddings = blocks.stream().map(Block::embedding).toList();
    search = new StartSearch(host.copy(), itemColumns(embeddings), options, deadline);
    search.run(solver, firstCore);
    best = search.best();
    whyNotHinted = HarmfulHints.find(search, host.backEnd(), embeddings).orElse(null);
    if (isHinted()) {
      hint();
    }
    elapsed = deadline.elapsed();
  }

  /** As {@link #find(SolveOptions, CpModel)}, to a gap of 1e-4 and for at most ten seconds. */
  public static ModelStart find(CpModel model) {
    return find(SolveOptions.defaults(), model);
  }

  /** As {@link #find(CpModel)}. An {@code MPSolver} for HiGHS is never hinted. */
  public static ModelStart find(MPSolver model) {
    return find(SolveOptions.defaults(), model);
  }

  /** As {@link #find(CpModel)}. See {@link ModelBuilderBlock} before you use HiGHS. */
  public static ModelStart find(ModelBuilder model) {
    return find(SolveOptions.defaults(), model);
  }

  /** As {@link #find(SolveOptions, Block...)}, to a gap of 1e-4 and for at most ten seconds. */
  public static ModelStart find(Block... blocks) {
    return find(SolveOptions.defaults(), blocks);
  }

  /**
   * Searches the model, and makes the start its hint, unless that {@linkplain #isHinted could do
   * harm}. A hint of your own is the first start, and stays unless a better one is found. The
   * native solver is {@code auto}; without the jar that has it, the search is slower.
   *
   * @param options the epsilon (1e-4 unless given), the time limit (ten seconds unless given), the
   *     threads, the native solver's memory limit, and a listener, which hears of each better value
   *     and bound in your objective's sense once there are both
   * @throws IllegalArgumentException if OR-Tools finds the model invalid
   */
  public static ModelStart find(SolveOptions options, CpModel model) {
    NativeLibraries.require();
    return find(autoIfPresent(), options, new CpSatHost(model));
  }

  /** As {@link #find(SolveOptions, CpModel)}. An {@code MPSolver} for HiGHS is never hinted. */
  public static ModelStart find(SolveOptions options, MPSolver model) {
    return find(autoIfPresent(), options, new MpSolverHost(model));
  }

  /**
   * As {@link #find(SolveOptions, CpModel)}. See {@link ModelBuilderBlock} before you use HiGHS.
   */
  public static ModelStart find(SolveOptions options, ModelBuilder model) {
    return find(autoIfPresent(), options, new ModelBuilderHost(model));
  }

  /**
   * As {@link #find(SolveOptions, CpModel)}, for the model of these blocks. Any fixing of them is
   * undone first. The start then has a {@linkplain #plan plan} for each, and fixes only their
   * items.
   *
   * @throws IllegalArgumentException if there is no block, the blocks are in different models, or
   *     OR-Tools finds the model invalid
   */
  public static ModelStart find(SolveOptions options, Block... blocks) {
    return find(autoIfPresent(), options, List.of(blocks), KernelSearch.FIRST_CORE);
  }

  /**
   * As {@link #find(SolveOptions, Block...)}, with this native solver. Its bounds are trusted. It
   * is handed no feature that it does not know.
   */
  public static ModelStart find(Solver solver, SolveOptions options, Block... blocks) {
    return find(solver, options, List.of(blocks), KernelSearch.FIRST_CORE);
  }

  static ModelStart find(
      @Nullable Solver solver, SolveOptions options, List<? extends Block> blocks, int firstCore) {
    Block.requireOneModel(blocks);
    return new ModelStart(blocks.get(0).embedding().host(), blocks, solver, options, firstCore);
  }

  static ModelStart find(@Nullable Solver solver, SolveOptions options, HostModel host) {
    return new ModelStart(host, List.of(), solver, options, KernelSearch.FIRST_CORE);
  }

  /** Returns what the search found. */
  public Status status() {
    if (best.isUnbounded()) {
      return Status.UNBOUNDED;
    }
    if (solution().isPresent()) {
      return best.isProven() ? Status.WITHIN_EPSILON : Status.FEASIBLE;
    }
    return best.bound() == Double.NEGATIVE_INFINITY ? Status.INFEASIBLE : Status.UNKNOWN;
  }

  /** Says in a line, for people, what structure was found. */
  public String structure() {
    return search.describe();
  }

  /** Returns the objective's value at the start, if one was found. */
  public OptionalDouble value() {
    return solution().isPresent()
        ? OptionalDouble.of(best.inUsersSense(best.value()))
        : OptionalDouble.empty();
  }

  /**
   * Returns a value that no solution of the model beats: an upper bound if you maximise, and a
   * lower one if you minimise. It may be infinite.
   */
  public double bound() {
    return best.inUsersSense(best.bound());
  }

  /**
   * Returns the value at the start of a variable, literal or expression of your {@code CpModel}.
   *
   * @throws IllegalStateException if no start was found
   */
  public long valueOf(LinearArgument expression) {
    LinearExpr sum = expression.build();
    long value = sum.getOffset();
    for (int term = 0; term < sum.numElements(); term++) {
      value += sum.getCoefficient(term) * valueAt(sum.getVariableIndex(term)).longValue();
    }
    return value;
  }

  /** As {@link #valueOf(LinearArgument)}, for a variable of your {@code MPSolver}. */
  public double valueOf(MPVariable variable) {
    return valueAt(variable.index()).doubleValue();
  }

  /** As {@link #valueOf(LinearArgument)}, for a variable of your {@code ModelBuilder}. */
  public double valueOf(Variable variable) {
    return valueAt(variable.getIndex()).doubleValue();
  }

  /**
   * Returns a block's plan in the start, if one was found.
   *
   * @throws IllegalArgumentException if the block was not given to {@code find}
   */
  public Optional<Plan> plan(Block block) {
    if (!blocks.contains(block)) {
      throw new IllegalArgumentException(
          "The start was not found for this block. Pass it to find(...) too.");
    }
    return solution().map(values -> block.read(values::get));
  }

  /** Returns how long the search took. */
  public Duration elapsed() {
    return elapsed;
  }

  /**
   * Returns whether there is a start that may be too poor to help a solver: it is neither within
   * epsilon nor within 2% of the bound.
   */
  public boolean isWeak() {
    return solution().isPresent() && HarmfulHints.isWeak(best);
  }

  /**
   * Returns whether the start has been made the model's hint. It is withheld if the model has no
   * knapsack structure, if it {@link #isWeak}, or if a hint could make the back end SAT take a
   * continuous variable for a whole one. {@link #toString} then says which.
   */
  public boolean isHinted() {
    return solution().isPresent() && whyNotHinted == null;
  }

  /**
   * Makes the start the model's hint, also if it was withheld.
   *
   * @throws IllegalStateException if no start was found
   */
  public void hint() {
    Map<Integer, Number> byColumn = new HashMap<>();
    requireSolution().forEach(value -> byColumn.put(byColumn.size(), value));
    host.hint(byColumn);
    whyNotHinted = null;
  }

  /**
   * Fixes the items whose reduced costs show that deciding them otherwise cannot beat the start.
   * The model keeps its optimum. This narrows the ranges of their variables, so {@link #unfix} them
   * before you change the model. If it has blocks, reading a plan from one throws until you do.
   *
   * @throws IllegalStateException if the model has changed since the start was found
   */
  public Fixing fix() {
    return fix(true);
  }

  /**
   * As {@link #fix}, but gives up the solutions that beat the start by no more than epsilon. If the
   * status is {@link Status#WITHIN_EPSILON}, that fixes every item, and your solve only confirms
   * the start. The bound that your solver then reports holds for the fixed model; {@link #bound}
   * holds for the whole.
   */
  public Fixing fixWithinEpsilon() {
    return fix(false);
  }

  /** Frees the items that were fixed, as {@link Block#unfix} does. */
  public void unfix() {
    blocks.forEach(Block::unfix);
    lift.run();
    lift = () -> {};
  }

  @Override
  public String toString() {
    String value = value().isPresent() ? ", value " + value().getAsDouble() : "";
    String withheld = whyNotHinted == null ? "" : "; not hinted, since " + whyNotHinted;
    return "ModelStart[%s%s, bound %s; %s%s]"
        .formatted(status(), value, bound(), structure(), withheld);
  }

  private Fixing fix(boolean keepOptimum) {
    unfix();
    if (!search.copy().equals(host.copy())) {
      throw new IllegalStateException(
          "The model has changed since the start was found, so fixing could cut off its optimum."
              + " Call ModelStart.find(...) again.");
    }
    if (solution().isEmpty()) {
      return Fixing.declined(Fixing.Outcome.PLAN_NOT_ADMITTED);
    }
    Map<Integer, HostModel.Range> ranges =
        search.ranges(keepOptimum, Deadline.after(USUAL_TIME_LIMIT)).orElse(null);
    if (ranges == null) {
      return Fixing.declined(Fixing.Outcome.NO_PRICES);
    }
    if (blocks.isEmpty()) {
      lift = host.narrow(ranges);
    } else {
      Block.markFixed(blocks, host.narrow(ranges));
    }
    return Fixing.of(
        (int)
            ranges.values().stream().filter(range -> range.lower().equals(range.upper())).count());
  }

  private Optional<List<? extends Number>> solution() {
    return best.isUnbounded() ? Optional.empty() : best.values();
  }

  private List<? extends Number> requireSolution() {
    return solution()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "There is no start: the status is %s. Test it first.".formatted(status())));
  }

  private Number valueAt(int column) {
    if (column >= requireSolution().size()) {
      throw new IllegalArgumentException(
          "The variable was not in the model when the start was found. Call ModelStart.find(...) again.");
    }
    return requireSolution().get(column);
  }

  private static int @Nullable [] itemColumns(List<Embedding> blocks) {
    return blocks.isEmpty()
        ? null
        : blocks.stream()
            .flatMapToInt(
                block -> IntStream.range(0, block.instance().itemCount()).map(block::column))
            .distinct()
            .toArray();
  }

  private static @Nullable Solver autoIfPresent() {
    try {
      return Solvers.auto();
    } catch (IllegalArgumentException e) {
      return null; // The LP and the cores do without it.
    }
  }
}
