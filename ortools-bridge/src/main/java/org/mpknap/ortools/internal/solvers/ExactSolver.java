package org.mpknap.ortools.internal.solvers;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.internal.BackEnd;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.ModelFootprint;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.SparseProgram;
import org.mpknap.ortools.internal.kernel.KernelSearch;
import org.mpknap.ortools.internal.kernel.ReducedCostBox;
import org.mpknap.ortools.internal.kernel.ReducedCosts;

/**
 * Solves the integer program in a back end of OR-Tools, from nothing or from another's result.
 *
 * <p>Neither this class nor its subclasses name an OR-Tools type, so listing solvers loads none.
 */
public abstract class ExactSolver implements BackEnd {
  /** A core before the last is there to find a plan, so it aims well below the gap. */
  private static final double CORE_SHARE_OF_GAP = 0.1;

  ExactSolver() {}

  /** Returns why the back end cannot be trusted with a presolved program, if it cannot. */
  abstract Optional<String> distrust(ProgramPresolve presolve, Instance instance, double epsilon);

  /** Runs the back end, and tells the subproblem what it finds. */
  abstract void run(Subproblem problem);

  @Override
  public final Set<Feature> features() {
    return EnumSet.of(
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
  public final Optional<String> refusal(Instance instance, SolveOptions options) {
    return BackEnd.super
        .refusal(instance, options)
        .or(NativeLibraries::failure)
        .or(() -> attempt(coldSearch(instance, options), cold -> {}));
  }

  @Override
  public final OptionalDouble guarantee(Instance instance, SolveOptions options) {
    return OptionalDouble.of(options.epsilon().orElse(0));
  }

  @Override
  public final Result solve(Instance instance, SolveOptions options) {
    NativeLibraries.failure().ifPresent(ExactSolver::refuse); // A result's time leaves this out.
    BackEndSearch search = coldSearch(instance, options);
    attempt(search, cold -> solveCold(search, cold)).ifPresent(ExactSolver::refuse);
    return search.finish(name(), true);
  }

  @Override
  public final Optional<Result> goOn(Result start, SolveOptions options, Deadline deadline) {
    BackEndSearch search = new BackEndSearch(start, options, deadline);
    return goOn(search, cold -> improve(search, cold, start.prices()));
  }

  @Override
  public final Optional<Result> goOn(
      Instance instance, @Nullable BigDecimal bound, SolveOptions options, Deadline deadline) {
    BackEndSearch search = new BackEndSearch(instance, bound, options, deadline);
    return goOn(search, cold -> solveCold(search, cold));
  }

  private Optional<Result> goOn(BackEndSearch search, Consumer<Presolved> work) {
    if (!search.isOver() && NativeLibraries.failure().or(() -> attempt(search, work)).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(search.finish(name(), false));
  }

  private static BackEndSearch coldSearch(Instance instance, SolveOptions options) {
    return new BackEndSearch(instance, null, options, Deadline.of(options));
  }

  /**
   * Presolves the program and does the work on it, or else returns the refusal. So a back end is
   * always judged by the options that it runs with. A model that is too large for the memory is no
   * refusal, but a limit that ends the search.
   */
  private Optional<String> attempt(BackEndSearch search, Consumer<Presolved> work) {
    Instance instance = search.instance();
    if (!ModelFootprint.fits(instance, search.options())) {
      search.lackMemory();
      return Optional.empty();
    }
    AtomicReference<String> refusal = new AtomicReference<>();
    search.attempt(
        () -> {
          Presolved cold = new Presolved(instance);
          cold.refusal(search.options()).ifPresentOrElse(refusal::set, () -> work.accept(cold));
        });
    return Optional.ofNullable(refusal.get());
  }

  /** A back end that ends without a plan has proven nothing unless it has said so. */
  private void solveCold(BackEndSearch search, Presolved cold) {
    search.report();
    solveWhole(search, cold.presolve, false);
    if (search.hasPlan()) {
      return;
    }
    Feasibility feasibility = new Feasibility(search, cold.program, cold.presolve);
    if (!search.isOver()) {
      feasibility.decide();
    }
    if (search.isInfeasible()) {
      feasibility.narrowConflict();
    } else if (search.hasPlan()) {
      improve(search, cold, Optional.empty());
    }
  }

  private void improve(BackEndSearch search, Presolved cold, Optional<Prices> prices) {
    search.report();
    // The refusal counted on a plan that is no worse.
    Optional.ofNullable(cold.presolve.plan()).ifPresent(search::offer);
    if (prices.isPresent() && prices.get().instance().equals(search.instance())) {
      KernelSearch.run(
          ReducedCosts.of(prices.get()), new InstanceCores(cold, search), KernelSearch.FIRST_CORE);
    } else {
      solveWhole(search, new ProgramPresolve(cold.program, cold.whole, search.best(), null), true);
    }
  }

  private void solveWhole(BackEndSearch search, ProgramPresolve presolve, boolean isHinted) {
    double outside = Double.NEGATIVE_INFINITY;
    solve(
        new Subproblem(search, presolve, outside, isHinted, search.gapLimit(), search.deadline()));
  }

  private void solve(Subproblem problem) {
    if (problem.isOver()) {
      return;
    }
    BackEndSearch search = problem.search();
    SparseProgram reduced = problem.presolve().reduced();
    if (!search.hasPlan() && reduced.rows().stream().anyMatch(row -> row.variables().length == 0)) {
      search.proveInfeasible(); // A row is kept only if it can be broken.
    } else if (reduced.variables().isEmpty()) {
      problem.offer(variable -> 0);
      problem.offerScaledBound(problem.presolve().fixedValue());
    } else if (ModelFootprint.fitsWithPart(search.instance(), reduced, search.options())) {
      run(problem);
    } else {
      search.lackMemory();
    }
  }

  private static void refuse(String refusal) {
    throw new UnsupportedInstanceException(refusal);
  }

  /** An instance's program, and what is left of it before any search. */
  private final class Presolved {
    private final IntegerProgram program;
    private final SparseProgram whole;
    private final ProgramPresolve presolve;

    Presolved(Instance instance) {
      program = IntegerProgram.of(instance);
      whole = SparseProgram.of(program);
      presolve = new ProgramPresolve(program, whole, BackEndSearch.minimalPlan(instance), null);
    }

    Optional<String> refusal(SolveOptions options) {
      String sentence =
          "%s cannot be trusted with this instance: %s. Use the algorithm auto, or coarser units.";
      return distrust(presolve, program.instance(), options.epsilon().orElse(0))
          .map(cause -> sentence.formatted(name(), cause));
    }
  }

  /** Solves the cores of an instance in this back end. */
  private final class InstanceCores implements KernelSearch.Cores {
    private final Presolved cold;
    private final BackEndSearch search;

    InstanceCores(Presolved cold, BackEndSearch search) {
      this.cold = cold;
      this.search = search;
    }

    @Override
    public long[] best() {
      return search.best().counts();
    }

    @Override
    public double valueToBeat() {
      double value = search.best().scaledValue().doubleValue();
      return value + search.gapLimit() * Math.abs(value);
    }

    @Override
    public boolean isOver() {
      return search.isOver();
    }

    @Override
    public void solve(ReducedCostBox box, double seconds, boolean isLast) {
      ExactSolver.this.solve(
          new Subproblem(
              search,
              new ProgramPresolve(cold.program, cold.whole, search.best(), box),
              box.boundOutside(),
              true,
              search.gapLimit() * (isLast ? 1 : CORE_SHARE_OF_GAP),
              isLast ? search.deadline() : search.deadline().within(seconds)));
    }
  }
}
