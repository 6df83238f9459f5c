package org.mpknap.fptas.internal.general;

import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.decomposition.ColumnGeneration;
import org.mpknap.fptas.internal.general.decomposition.Decomposition;
import org.mpknap.fptas.internal.general.decomposition.IterativeDeepening;
import org.mpknap.fptas.internal.general.decomposition.OpenChoices;
import org.mpknap.fptas.internal.general.heuristics.Annealing;
import org.mpknap.fptas.internal.general.heuristics.CoreHeuristic;
import org.mpknap.fptas.internal.general.heuristics.FixAndPropagate;
import org.mpknap.fptas.internal.general.heuristics.GreedyRounding;
import org.mpknap.fptas.internal.general.heuristics.GroupOrder;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.ConflictGraph;
import org.mpknap.fptas.internal.general.tree.ConcurrentSearch;
import org.mpknap.fptas.internal.general.tree.NeighbourhoodSearch;
import org.mpknap.fptas.internal.general.tree.PatternTree;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;

/**
 * Works on the plan and the bound after the LP, in rounds of growing effort. Each round tries every
 * device that suits the instance, and the search ends as soon as epsilon is proven.
 */
final class GeneralSearch {
  /** Searches a restriction of the program for about so many steps, and offers its plan. */
  @FunctionalInterface
  interface RestrictionSolver {
    boolean findsPlan(BinaryProgram restriction, long steps);
  }

  /** By round: the size of the core, relative to the usual one. No one size suits all instances. */
  private static final double[] CORE_SIZES = {1, 1.8, 4, 7, 0.6, 2.4};

  /** The usual number of options in a core of items, and in one of patterns. */
  private static final int ITEM_OPTIONS = 300;

  private static final int PATTERN_OPTIONS = 600;

  /** Many knapsacks need some options each, up to a total. */
  private static final int OPTIONS_PER_KNAPSACK = 5;

  private static final int MOST_OPTIONS = 5000;

  /** The first round's effort: the beams' width, and the steps of the other devices. */
  private static final int WIDTH = 64;

  /** The first round's neighbourhoods have about so many variables. */
  private static final int NEIGHBOURS = 30;

  private static final long NEIGHBOURHOOD_STEPS = 1_000_000;
  private static final long RESTRICTION_STEPS = 5_000_000;
  private static final long GENERATION_STEPS = 10_000_000;

  /** Restrictions and column generation also get so many passes over their program. */
  private static final long PASSES = 100;

  private static final int DIVES_PER_TURN = 3;

  private static final long EXACT_STEPS = 200_000;
  private static final long ANNEALING_STEPS = 5_000_000;

  /** An LP of this size takes longer than the first rounds. */
  private static final long LARGE_LP = 100_000;

  /** Annealing seldom comes nearer to the bound than this share of it. */
  private static final double WIDE_GAP = 0.003;

  /** Each product's subproblem gets so many steps beyond its share. */
  private static final long PRODUCT_STEPS = 30_000;

  /** The first penalties on disputed orders add up to this share of the gap. */
  private static final double FIRST_PENALTY = 0.5;

  /** Beams that cannot see all costs start so many rounds late. */
  private static final int BEAM_DELAY = 2;

  /** Devices that go on from their last turn get so many. */
  private static final int MOST_TURNS = 20;

  /** RINS is the one device that keeps finding plans, so it is charged this share of its steps. */
  private static final double RINS_RATE = 0.5;

  /**
   * In the end the tree goes on in turns of so many steps, while each closes this share of the gap.
   */
  private static final long LAST_STEPS = 40_000_000;

  private static final double LAST_GAIN = 0.08;
  private static final int LAST_TURNS = 15;

  /** A better bound is worth working for if it closes this share of what is to be closed. */
  private static final double WORTHWHILE = 0.1;

  private final BinaryProgram program;
  private final RootLp lp;
  private final Multipliers root;
  private final BestAssignment best;
  private final RepairHeuristic repair;
  private final Budget budget;
  private final Decomposition small;
  private final Decomposition knapsacks;
  private final CoreHeuristic heuristic;
  private final NeighbourhoodSearch neighbourhoods;
  private final ConcurrentSearch tree;
  private final PatternTree patternTree;
  private final ProductSubproblems subproblems;
  private final RestrictionSolver restrictions;
  private final IterativeDeepening deepening;
  private final DeviceSchedule schedule;
  private @Nullable ColumnGeneration generation;

  // What the last beam over items found. Its choices in small constraints may be better than it is.
  private Assignment latest;
  private int spared;

  GeneralSearch(
      BinaryProgram program,
      RootLp lp,
      Multipliers root,
      ConcurrentSearch tree,
      BestAssignment best,
      RepairHeuristic repair,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> withoutLimits,
      RestrictionSolver restrictions,
      Budget budget) {
    this.program = program;
    this.lp = lp;
    this.root = root;
    this.best = best;
    this.repair = repair;
    this.budget = budget;
    small = Decomposition.bySmallConstraints(program, budget);
    knapsacks = Decomposition.byKnapsacks(program, root, budget);
    heuristic =
        new CoreHeuristic(program, best, lp.kinks(root), repair, knapsacks.knapsackCount(), budget);
    CheapestPurchases purchases = new CheapestPurchases(withoutLimits, budget);
    neighbourhoods = new NeighbourhoodSearch(program, lp, root, best, purchases::of, budget);
    this.tree = tree;
    patternTree = new PatternTree(program, knapsacks, best, purchases::of, budget);

    subproblems = new ProductSubproblems(program, withoutLimits, best, repair, budget);
    latest = best.assignment();
    this.restrictions = restrictions;
    deepening = new IterativeDeepening(program, best, budget);
    schedule = new DeviceSchedule(program, tree, best, budget);
    scheduleDevices(withoutLimits);
  }

  /** Among devices that have been charged the same, the earlier one here goes first. */
  private void scheduleDevices(
      BiFunction<Instance, Budget, Optional<SolutionMethod>> withoutLimits) {
    boolean hasKnapsacks = knapsacks.knapsackCount() > 0;
    boolean isPlainPacking = IterativeDeepening.suits(program);
    boolean hasCores = NeighbourhoodSearch.suits(program);
    // The beams only estimate what storage and purchases cost, where a tree of LPs sees it.
    int beamDelay = program.isPacking() || program.hasPlainSupply() ? 0 : BEAM_DELAY;
    // Until there is a fair plan, a slightly lower bound proves nothing.
    int boundDelay = best.gap() < best.bound() - best.value() ? 2 : 0;
    // Where beams and enumeration both apply, they are mostly quicker than trees of LPs.
    int treeDelay = isPlainPacking ? 1 : 0;

    if (isSeparable()) {
      // The fast paths prove each product, however long that takes.
      schedule.add(
          Device.SUBPROBLEMS_WITHOUT_LIMITS,
          0,
          round -> subproblems.solve(root, Long.MAX_VALUE / 2));
    }
    MultipleKnapsack.of(program, withoutLimits, best, repair, budget)
        .ifPresent(
            problem -> schedule.add(Device.SURROGATE_RELAXATION, 0, round -> pack(problem, round)));
    if (isLinkedByOrdersAlone()) {
      schedule.add(Device.ALTERNATING_DIRECTIONS, 0, this::reconcileProducts);
    }
    if (!program.isPacking()) {
      schedule.add(Device.FIX_AND_PROPAGATE, 0, 1, 1, round -> fixAndPropagate());
      schedule.add(Device.GREEDY_ROUNDING, 0, 1, 1, round -> roundGreedily());
    }
    if (Dive.suits(program)) {
      schedule.add(Device.DIVING, 0, this::dive);
    }
    if (hasKnapsacks) {
      schedule.add(Device.BEAM_OVER_PATTERNS, beamDelay, this::searchPatterns);
    }
    if (hasCores && !program.isPacking()) {
      schedule.add(Device.RENS, 0, this::searchAroundRelaxation);
    }
    schedule.add(Device.BEAM_OVER_ITEMS, beamDelay, this::searchItems);
    if (hasKnapsacks && lp.isExact()) {
      schedule.add(Device.COLUMN_GENERATION, boundDelay, this::generateColumns);
    }
    if (isPlainPacking) {
      schedule.add(Device.ENUMERATION, 0, this::enumerate);
    }
    if (hasKnapsacks) {
      schedule.add(
          Device.PATTERN_TREE,
          treeDelay,
          MOST_TURNS,
          1,
          round -> branchOnPatterns(2 * exactSteps(round)));
    }
    if (hasCores) {
      schedule.add(Device.RINS, treeDelay, MOST_TURNS, RINS_RATE, this::searchAroundIncumbent);
    }
    schedule.add(Device.CARDINALITY_LP, 0, this::branchOnCardinality);
    if (program.isPacking() && program.hasPlainSupply()) {
      schedule.add(Device.ANNEALING, 0, this::anneal);
    }
    if (!isLinkedByOrdersAlone()) {
      schedule.add(
          Device.SUBPROBLEMS_WITHOUT_LIMITS,
          0,
          round -> subproblems.solve(root, exactSteps(round)));
    }
  }

  private boolean isSeparable() {
    Instance instance = program.instance();
    return program.constraintCount() == 0
        && instance.has(Feature.PRODUCTS)
        && !instance.has(Feature.RULES);
  }

  private boolean isLinkedByOrdersAlone() {
    return program.constraintCount() == 0 && program.supplies().size() > 1 && !isSeparable();
  }

  /** Goes on from where the last call ended. */
  void run() {
    schedule.run();

    boolean pays = !best.isProven() && budget.uses(Device.BRANCH_AND_BOUND);
    for (int turn = 0; pays; turn++) {
      double before = best.bound() - best.cutoff();
      boolean hasPatterns = generation != null && budget.uses(Device.PATTERN_TREE);
      if (hasPatterns) {
        schedule.besideTree(() -> branchOnPatterns(LAST_STEPS));
      }
      pays =
          ((hasPatterns && patternTree.canGoOn()) || tree.run(LAST_STEPS))
              && isWorthAnotherTurn(turn, before);
    }
  }

  /** Any plan is better than none, so that search may use all the time that the caller allows. */
  private boolean isWorthAnotherTurn(int turn, double gapBefore) {
    if (!best.hasPlan()) {
      return turn < LAST_TURNS || budget.hasTimeLimit();
    }
    return turn < LAST_TURNS && best.bound() - best.cutoff() < (1 - LAST_GAIN) * gapBefore;
  }

  /** A beam that picks one pattern for each knapsack. */
  private void searchPatterns(int round) {
    int usual = Math.max(PATTERN_OPTIONS, OPTIONS_PER_KNAPSACK * knapsacks.knapsackCount());
    int options = (int) Math.min(MOST_OPTIONS, CORE_SIZES[round] * usual);
    Multipliers multipliers = generation != null ? generation.multipliers() : root;
    OpenChoices choices;
    if (knapsacks.leavesSmallConstraints()) {
      choices =
          cheapestChoices(knapsacks, knapsacks.restrictedAround(latest, multipliers), options);
    } else {
      choices = cheapestChoices(knapsacks, multipliers, options);
      best.prove(choices.bound());
    }
    if (!best.isProven()) {
      heuristic.run(choices, options, WIDTH << round, GroupOrder.BY_CONSTRAINT);
    }
  }

  /** A beam that decides single items and small constraints. */
  private void searchItems(int round) {
    int options = (int) (CORE_SIZES[round] * ITEM_OPTIONS);
    GroupOrder byRow =
        knapsacks.knapsackCount() > 0 ? GroupOrder.BY_CONSTRAINT : GroupOrder.BY_PERIOD;
    GroupOrder order = round % 2 == 0 ? byRow : GroupOrder.LARGEST_FIRST;
    latest = heuristic.run(cheapestChoices(small, root, options), options, WIDTH << round, order);
  }

  private OpenChoices cheapestChoices(
      Decomposition decomposition, Multipliers multipliers, int options) {
    return decomposition.cheapestChoices(multipliers, options, heuristic.leastRegret(), best.gap());
  }

  private void generateColumns(int round) {
    if (generation == null) {
      generation =
          new ColumnGeneration(
              program, knapsacks, root, heuristic.leastRegret(), best.gap(), budget);
      schedule.keepMemory(); // Its patterns outlive the turn.
      best.prove(generation.bound());
    }
    long end = budget.steps() + ((GENERATION_STEPS + PASSES * program.stepsPerPass()) << round);
    while (schedule.goesOn()
        && budget.steps() < end
        && generation.gain() > WORTHWHILE * scaleOfGains(generation) / (1 << round)) {
      generation.improve();
      schedule.releaseMemory();
      best.prove(generation.bound());
    }
  }

  /** The gap says little while the plan is poor, so gains are also set against those so far. */
  private double scaleOfGains(ColumnGeneration columns) {
    double open = Math.min(best.gap(), root.bound() - columns.bound());
    double tolerated = Math.max(best.cutoff() - best.value(), root.error());
    return Math.max(open / 3, tolerated);
  }

  private void pack(MultipleKnapsack problem, int round) {
    problem.run(exactSteps(round));
    schedule.keepMemory(); // The packing outlives the turn.
  }

  private void fixAndPropagate() {
    FixAndPropagate.round(program, lp, root, budget).ifPresent(repair::offer);
  }

  private void roundGreedily() {
    if (best.bound() - best.value() > WIDE_GAP * Math.abs(best.bound())) {
      repair.offer(GreedyRounding.round(program, lp, budget));
    }
  }

  /** Set-ups that just fit in the LP may leave whole items no room, so each failure spares more. */
  private void dive(int round) {
    for (int dives = 0; dives < DIVES_PER_TURN && schedule.goesOn(); dives++) {
      BinaryProgram rest = Dive.run(program, lp, 1.0 / (round + 1), spared, budget).orElse(null);
      if (rest != null
          && restrictions.findsPlan(
              rest, (RESTRICTION_STEPS + PASSES * rest.stepsPerPass()) << round)) {
        return;
      }
      spared = Math.max(1, 2 * spared);
      if (rest == null) {
        return; // A dive that fails by itself has solved many LPs.
      }
      schedule.releaseMemory();
    }
  }

  private void enumerate(int round) {
    if (generation != null) {
      deepening.run(knapsacks, generation.multipliers(), generation.bound(), exactSteps(round));
    } else {
      deepening.run(small, root, root.bound(), exactSteps(round));
    }
  }

  private void searchAroundRelaxation(int round) {
    tree.relaxedCounts().ifPresent(neighbourhoods::follow);
    neighbourhoods.aroundRelaxation(NEIGHBOURS << round, exactSteps(round));
  }

  private void searchAroundIncumbent(int round) {
    tree.relaxedCounts().ifPresent(neighbourhoods::follow);
    long end = budget.steps() + exactSteps(round);
    // Several short searches find more than one long one.
    while (best.hasPlan() && !best.isProven() && budget.steps() < end) {
      neighbourhoods.aroundIncumbent(Math.min(exactSteps(round), NEIGHBOURHOOD_STEPS));
      schedule.releaseMemory();
    }
  }

  private void branchOnPatterns(long steps) {
    if (generation != null) {
      patternTree.run(generation.multipliers(), generation.bound(), steps);
      schedule.keepMemory(); // The tree outlives the turn.
    }
  }

  /**
   * It takes up to two more LPs, so it waits for a later round if they are large or column
   * generation works.
   */
  private void branchOnCardinality(int round) {
    if (round == (generation == null && RootLp.size(program) < LARGE_LP ? 0 : 2) && lp.isExact()) {
      best.prove(lp.cardinalityBound(best.bound() - WORTHWHILE * (best.bound() - best.cutoff())));
    }
  }

  private void anneal(int round) {
    if (round > 0 && best.gap() > WIDE_GAP * Math.abs(best.bound())) {
      long steps = ANNEALING_STEPS << round;
      ConflictGraph.of(program, budget)
          .map(graph -> new Annealing(program, graph, lp, root, round, budget))
          .ifPresent(annealing -> repair.offer(annealing.anneal(best.assignment(), steps)));
    }
  }

  private void reconcileProducts(int round) {
    subproblems
        .solve(root, exactSteps(round) + PRODUCT_STEPS * program.supplies().size())
        .map(start -> new AlternatingDirections(program, subproblems, start, budget))
        .ifPresent(method -> method.run(FIRST_PENALTY / (round + 1), best, schedule::goesOn));
  }

  /** Exact devices gain little from twice the steps, so theirs grow eightfold in two rounds. */
  private static long exactSteps(int round) {
    return EXACT_STEPS << (3 * round / 2);
  }
}
