package org.mpknap.fptas.internal.general;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.heuristics.ErrorDiffusion;
import org.mpknap.fptas.internal.general.heuristics.GreedyStart;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.lp.ShadowPrices;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.tree.CompleteSearch;
import org.mpknap.fptas.internal.general.tree.ConcurrentSearch;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;

/**
 * Solves an instance with any combination of features.
 *
 * <p>The LP relaxation gives prices, a bound, and a plan by rounding. A {@link GeneralSearch} then
 * works on both plan and bound for a fixed number of rounds. Unlike the other methods, this one may
 * therefore return without having proven its epsilon, and under rules without a plan.
 */
public final class GeneralMethod implements SolutionMethod {
  /** Some tens of milliseconds. */
  private static final long STEPS_FOR_OPTIMALITY = 10_000_000;

  /** A larger LP than this may well be cut short by a limit, so plans are made along the way. */
  private static final long LARGE = 100_000;

  /** A large LP is first solved to this precision, so that a time limit leaves a good plan. */
  private static final double ROUGH = 1e-2;

  /** It is then solved to this share of epsilon, which often makes more precision needless. */
  private static final double EPSILON_SHARE = 0.05;

  /** With so few variables, a tree of so many steps mostly makes all other devices needless. */
  private static final int FEW_VARIABLES = 20;

  private static final long FIRST_TREE_STEPS = 500_000;

  /** A conflict is narrowed for so many steps, and so many passes over the instance. */
  private static final long CONFLICT_STEPS = 200_000_000;

  private static final long CONFLICT_PASSES = 2000;

  /** A restriction is solved to this share of epsilon. */
  private static final double RESTRICTION_SHARE = 0.3;

  private final BinaryProgram program;
  private final BiFunction<Instance, Budget, Optional<SolutionMethod>> withoutLimits;
  private final Budget budget;
  private final BestAssignment best;
  private @Nullable ConflictSearch conflicts;
  private @Nullable RootLp lp;
  private double precision;
  private @Nullable Multipliers root;
  private @Nullable Multipliers withOversized;
  private @Nullable RepairHeuristic repair;
  private @Nullable ConcurrentSearch tree;
  private @Nullable GeneralSearch search;
  private @Nullable DeletionFilter filter;

  /**
   * Presolves the instance.
   *
   * @param withoutLimits makes the method for an instance without constraints, if a faster one than
   *     this takes it
   */
  public GeneralMethod(
      Instance instance,
      Budget budget,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> withoutLimits) {
    this(new BinaryProgram(instance, budget), budget, withoutLimits);
  }

  private GeneralMethod(
      BinaryProgram program,
      Budget budget,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> withoutLimits) {
    this.program = program;
    this.budget = budget;
    this.withoutLimits = withoutLimits;
    best = new BestAssignment(program, budget);
  }

  /** Takes over another method's plan and bound for this instance, and passes on what it finds. */
  public GeneralMethod continuing(Incumbent earlier) {
    incumbent().forwardTo(earlier);
    if (earlier.hasPlan()) {
      best.offer(Assignment.of(program, earlier.plan()), earlier.plan());
      incumbent().prove(earlier.bound());
      earlier.prove(incumbent().bound());
    }
    return this;
  }

  @Override
  public Incumbent incumbent() {
    return best.incumbent();
  }

  @Override
  public void relax() {
    if (isRefutedByPropagation()) {
      return;
    }
    conflicts = ConflictSearch.of(program, best, budget).orElse(null);
    if (conflicts != null) {
      root = conflicts.prices();
    } else {
      relaxWhole();
    }
  }

  private void relaxWhole() {
    if (RootLp.size(program) > LARGE) {
      relaxInStages();
    } else {
      relaxAtOnce();
    }
    if (requireNonNull(root).favoursOversized()) {
      // Whoever checks the prices counts a part of each oversized item that they make profitable.
      RootLp whole = new RootLp(program, true, budget);
      whole.solve(precision);
      withOversized = whole.multipliers();
    }
  }

  @Override
  public void search() {
    improve();
    if (isInfeasible()) {
      filter = new DeletionFilter(program.instance());
      budget.limitSteps(CONFLICT_STEPS + CONFLICT_PASSES * size(program.instance()));
      if (lp == null) {
        // No LP was needed for the proof, so propagation alone does most of the narrowing.
        filter.run(looser -> isInfeasible(looser, false));
      }
      filter.run(looser -> isInfeasible(looser, true));
    }
  }

  @Override
  public List<String> conflict() {
    return (filter != null ? filter : new DeletionFilter(program.instance())).names();
  }

  private boolean isInfeasible() {
    return !best.hasPlan() && best.isProven();
  }

  private boolean isRefutedByPropagation() {
    if (!best.hasPlan() && !CompleteSearch.survivesPropagation(program, budget)) {
      best.proveBeyondCutoff(Double.NEGATIVE_INFINITY);
    }
    return isInfeasible();
  }

  /** Returns the items and the entries of limits and rules, however many the presolve merges. */
  private static long size(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    return (long) scaled.itemCount()
        + scaled.limitStart(scaled.limitCount())
        + scaled.rules().start(scaled.rules().count());
  }

  /**
   * Returns whether an instance with fewer rules is proven infeasible, by a short search or none.
   */
  private boolean isInfeasible(Instance looser, boolean searches) {
    long held = budget.heldBytes();
    budget.spend(20 * size(looser));
    Budget own = budget.forSubproblem((CONFLICT_STEPS + CONFLICT_PASSES * size(looser)) / 10);
    try {
      GeneralMethod method = new GeneralMethod(looser, own, withoutLimits);
      method.best.settleForAnyPlan();
      if (!method.isRefutedByPropagation() && searches && !method.best.hasPlan()) {
        method.relax();
        method.improve();
      }
      return method.isInfeasible();
    } catch (Budget.Exhausted stop) {
      budget.check();
      return false;
    } finally {
      budget.releaseTo(held);
    }
  }

  private boolean solveRestriction(BinaryProgram restriction, long steps) {
    GeneralMethod method =
        new GeneralMethod(restriction, budget.forSubproblem(steps), withoutLimits);
    method.incumbent().aimFor(RESTRICTION_SHARE * incumbent().epsilon());
    try {
      method.relax();
      method.improve();
    } catch (Budget.Exhausted stop) {
      // Its plan counts all the same. If the whole solve must stop, the next step says so.
    }
    if (method.best.hasPlan()) {
      best.offer(Assignment.of(program, method.plan()), method.plan());
    }
    return method.best.hasPlan();
  }

  private void improve() {
    if (conflicts != null && lp == null) {
      conflicts.run();
      if (best.isProven() || conflicts.isDense()) {
        return;
      }
      relaxWhole();
    }
    if (search == null && !best.isProven() && precision > finalPrecision()) {
      round(requireNonNull(lp), finalPrecision());
    }
    if (search == null && !best.isProven()) {
      tree =
          tree != null
              ? tree
              : new ConcurrentSearch(
                  program,
                  requireNonNull(root),
                  best,
                  own -> new CheapestPurchases(withoutLimits, own)::of,
                  budget);
      if (program.variableCount() <= FEW_VARIABLES && budget.uses(Device.BRANCH_AND_BOUND)) {
        tree.run(FIRST_TREE_STEPS);
      }
    }
    if (search == null && !best.isProven()) {
      search =
          new GeneralSearch(
              program,
              requireNonNull(lp),
              requireNonNull(root),
              requireNonNull(tree),
              best,
              requireNonNull(repair),
              withoutLimits,
              this::solveRestriction,
              budget);
    }
    if (search != null) {
      search.run();
    }
  }

  @Override
  public long stepsForOptimality() {
    return best.hasPlan() && best.isProven() ? STEPS_FOR_OPTIMALITY : 0;
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(withOversized != null ? withOversized : root)
        .map(multipliers -> ShadowPrices.of(original, program, multipliers));
  }

  private void relaxInStages() {
    GreedyStart.offer(program, best, budget);
    lp = new RootLp(program, false, budget);
    round(lp, ROUGH);
    double needed = EPSILON_SHARE * Math.min(incumbent().epsilon(), SolveOptions.USUAL_EPSILON);
    round(lp, Math.max(needed, RootLp.PRECISION));
  }

  /** A greedy plan takes only moments here, so it is not made unless the LP is stopped. */
  private void relaxAtOnce() {
    long held = budget.heldBytes();
    try {
      lp = new RootLp(program, false, budget);
      round(lp, finalPrecision());
    } catch (Budget.Exhausted stop) {
      lp = null;
      budget.releaseTo(held);
      budget.stopChecking();
      GreedyStart.offer(program, best, budget);
      throw stop;
    }
  }

  /** With conjugate gradients the last digits cost as much as all the others. */
  private double finalPrecision() {
    return requireNonNull(lp).isExact()
        ? RootLp.PRECISION
        : Math.max(RootLp.PRECISION, EPSILON_SHARE * incumbent().epsilon());
  }

  /** Solves the LP further, and takes a bound and a plan from it. */
  private void round(RootLp relaxation, double wanted) {
    relaxation.solve(wanted);
    precision = wanted;
    Multipliers fresh = relaxation.multipliers();
    root = root != null && repair != null && !(fresh.bound() <= root.bound()) ? root : fresh;
    best.prove(root.bound());
    repair = new RepairHeuristic(program, root::reducedCost, best, budget);
    repair.offer(ErrorDiffusion.round(program, relaxation, root, budget));
  }
}
