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
import org.mpknap.fptas.internal.runtime.Scheduler;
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

  /** Small knapsacks are filled well by one slow cooling, and not by several quick ones. */
  private static final long SLOW_COOLING_STEPS = 80_000_000;

  /** An LP of this size takes longer than the first rounds. */
  private static final long LARGE_LP = 100_000;

  /** A turn is charged its steps and these, and a multiple of both if it is not useful. */
  private static final long STEPS_PER_TURN = 2_000_000;

  private static final long IDLE_FACTOR = 3;

  /** A turn counts as useful if it closes this share of what is to be closed. */
  private static final double NOTABLE = 0.02;

  /** The tree waits for so many steps and passes, within which most searches end. */
  private static final long HEAD_START = 500_000;

  private static final long HEAD_START_PASSES = 100;

  /**
   * For so many steps the tree gets only this share of the other devices' steps, and then as many.
   */
  private static final long EARLY_STEPS = 10_000_000;

  private static final double EARLY_TREE_SHARE = 0.25;

  /** Annealing seldom comes nearer to the bound than this share of it. */
  private static final double WIDE_GAP = 0.003;

  /** Each product's subproblem gets so many steps beyond its share. */
  private static final long PRODUCT_STEPS = 30_000;

  /** The first penalties on disputed orders add up to this share of the gap. */
  private static final double FIRST_PENALTY = 0.5;

  /** Beams that cannot see all costs start so many rounds late. */
  private static final int BEAM_DELAY = 2;

  /** No device starts after so many steps, and so many passes over the program. */
  private static final long MOST_STEPS = 500_000_000;

  private static final long MOST_PASSES = 500;
  private static final int MOST_TURNS = 20;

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
  private final long firstStep;
  private final long lastStep;
  private final RestrictionSolver restrictions;
  private final IterativeDeepening deepening;

  private final Scheduler scheduler = new Scheduler();

  private @Nullable ColumnGeneration generation;

  // What the last beam over items found. Its choices in small constraints may be better than it is.
  private Assignment latest;
  private int round;
  private int spared;
  private boolean patternsGoOn;

  // What stays reserved after the present turn, and what it is charged.
  private long heldBytes;
  private long charge;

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
    lastStep = budget.steps() + MOST_STEPS + MOST_PASSES * program.stepsPerPass();
    latest = best.assignment();
    firstStep = budget.steps();
    this.restrictions = restrictions;
    deepening = new IterativeDeepening(program, best, budget);
    scheduleDevices();
  }

  private void scheduleDevices() {
    boolean hasKnapsacks = knapsacks.knapsackCount() > 0;
    boolean isPlainPacking = IterativeDeepening.suits(program);
    // The fast paths prove each product, however long that takes.
    schedule(
        isSeparable(),
        Device.SUBPROBLEMS_WITHOUT_LIMITS,
        () -> subproblems.solve(root, Long.MAX_VALUE / 2));
    schedule(isLinkedByOrdersAlone(), Device.ALTERNATING_DIRECTIONS, this::reconcileProducts);
    // The beams only estimate what storage and purchases cost, where a tree of LPs sees it.
    int beamDelay = program.isPacking() || program.hasPlainSupply() ? 0 : BEAM_DELAY;
    schedule(!program.isPacking(), Device.FIX_AND_PROPAGATE, this::fixAndPropagate);
    schedule(!program.isPacking(), Device.GREEDY_ROUNDING, this::roundGreedily);
    schedule(Dive.suits(program), Device.DIVING, this::dive);
    schedule(beamDelay, hasKnapsacks, Device.BEAM_OVER_PATTERNS, this::searchPatterns);
    boolean hasCores = NeighbourhoodSearch.suits(program);
    schedule(hasCores && !program.isPacking(), Device.RENS, this::searchAroundRelaxation);
    schedule(beamDelay, true, Device.BEAM_OVER_ITEMS, this::searchItems);
    // Until there is a fair plan, a slightly lower bound proves nothing.
    int boundDelay = best.gap() < best.bound() - best.value() ? 2 : 0;
    schedule(
        boundDelay, hasKnapsacks && lp.isExact(), Device.COLUMN_GENERATION, this::generateColumns);
    schedule(isPlainPacking, Device.ENUMERATION, this::enumerate);
    // Where beams and enumeration both apply, they are mostly quicker than trees of LPs.
    int treeDelay = isPlainPacking ? 1 : 0;
    schedule(
        treeDelay, hasKnapsacks, Device.PATTERN_TREE, () -> branchOnPatterns(2 * exactSteps()));
    schedule(treeDelay, hasCores, Device.RINS, this::searchAroundIncumbent);

    schedule(true, Device.CARDINALITY_LP, this::branchOnCardinality);
    schedule(program.isPacking() && program.hasPlainSupply(), Device.ANNEALING, this::anneal);
    schedule(!isLinkedByOrdersAlone(), Device.SUBPROBLEMS_WITHOUT_LIMITS, this::solveSubproblems);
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

  private void schedule(boolean suits, Device device, Runnable turn) {
    schedule(0, suits, device, turn);
  }

  /**
   * Gives the device a turn for each round if it suits the program, starting so many turns after
   * the others. Devices that go on from their last turn repeat the last round.
   */
  private void schedule(int delay, boolean suits, Device device, Runnable turn) {
    boolean repeats = device == Device.RINS || device == Device.PATTERN_TREE;
    int[] turns = {0};
    scheduler.add(
        charged -> {
          if (!suits
              || turns[0] == (repeats ? MOST_TURNS : CORE_SIZES.length)
              || !budget.uses(device)) {
            return Scheduler.DONE;
          }
          round = Math.min(turns[0]++, CORE_SIZES.length - 1);
          besideTree(() -> take(device, turn));
          return charge;
        },
        delay * STEPS_PER_TURN);
  }

  private void take(Device device, Runnable turn) {
    double usefulGap = best.bound() - best.value() - NOTABLE * (best.bound() - best.cutoff());
    long before = budget.steps();
    heldBytes = budget.heldBytes();
    turn.run();
    budget.releaseTo(heldBytes);
    // RINS is the one device that keeps finding plans, so it pays half.
    long steps = (budget.steps() - before) / (device == Device.RINS ? 2 : 1);
    charge = (STEPS_PER_TURN + steps) * (best.bound() - best.value() < usefulGap ? 1 : IDLE_FACTOR);
  }

  private void besideTree(Runnable work) {
    long spent = budget.steps() - firstStep;
    boolean isTreeDue = spent > HEAD_START + HEAD_START_PASSES * program.stepsPerPass();
    if (isTreeDue && budget.uses(Device.BRANCH_AND_BOUND)) {
      tree.relaxedCounts().ifPresent(neighbourhoods::follow);
      tree.runBeside(work, spent < EARLY_STEPS ? EARLY_TREE_SHARE : 1);
    } else {
      work.run();
    }
  }

  /** Goes on from where the last call ended. */
  void run() {
    while (scheduler.hasNext() && goesOn()) {
      scheduler.next();
    }

    boolean pays = !best.isProven() && budget.uses(Device.BRANCH_AND_BOUND);
    for (int turn = 0; pays; turn++) {
      double before = best.bound() - best.cutoff();
      patternsGoOn = false;
      if (generation != null && budget.uses(Device.PATTERN_TREE)) {
        besideTree(() -> branchOnPatterns(LAST_STEPS));
      }
      pays = (patternsGoOn || tree.run(LAST_STEPS)) && isWorthAnotherTurn(turn, before);
    }
  }

  /** Any plan is better than none, so that search may use all the time that the caller allows. */
  private boolean isWorthAnotherTurn(int turn, double gapBefore) {
    if (!best.hasPlan()) {
      return turn < LAST_TURNS || budget.hasTimeLimit();
    }
    return turn < LAST_TURNS && best.bound() - best.cutoff() < (1 - LAST_GAIN) * gapBefore;
  }

  private boolean goesOn() {
    return !best.isProven() && budget.steps() < lastStep;
  }

  /** A beam that picks one pattern for each knapsack. */
  private void searchPatterns() {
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
  private void searchItems() {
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

  private void generateColumns() {
    if (generation == null) {
      generation =
          new ColumnGeneration(
              program, knapsacks, root, heuristic.leastRegret(), best.gap(), budget);
      heldBytes = budget.heldBytes(); // Its patterns outlive the turn.
      best.prove(generation.bound());
    }
    long end = budget.steps() + ((GENERATION_STEPS + PASSES * program.stepsPerPass()) << round);
    while (goesOn()
        && budget.steps() < end
        && generation.gain() > WORTHWHILE * scaleOfGains(generation) / (1 << round)) {
      generation.improve();
      budget.releaseTo(heldBytes);
      best.prove(generation.bound());
    }
  }

  /** The gap says little while the plan is poor, so gains are also set against those so far. */
  private double scaleOfGains(ColumnGeneration columns) {
    double open = Math.min(best.gap(), root.bound() - columns.bound());
    double tolerated = Math.max(best.cutoff() - best.value(), root.error());
    return Math.max(open / 3, tolerated);
  }

  private void fixAndPropagate() {
    if (round == 0) {
      FixAndPropagate.round(program, lp, root, budget).ifPresent(repair::offer);
    }
  }

  private void roundGreedily() {
    if (round == 0 && best.bound() - best.value() > WIDE_GAP * Math.abs(best.bound())) {
      repair.offer(GreedyRounding.round(program, lp, budget));
    }
  }

  /**
   * Set-ups that just fit in the LP may leave whole items no room, so each failure spares one more.
   */
  private void dive() {
    for (int dives = 0; dives < DIVES_PER_TURN && goesOn(); dives++, spared++) {
      BinaryProgram rest = Dive.run(program, lp, 1.0 / (round + 1), spared, budget).orElse(null);
      if (rest == null
          || restrictions.findsPlan(
              rest, (RESTRICTION_STEPS + PASSES * rest.stepsPerPass()) << round)) {
        return;
      }
      budget.releaseTo(heldBytes);
    }
  }

  private void enumerate() {
    if (generation != null) {
      deepening.run(knapsacks, generation.multipliers(), generation.bound(), exactSteps());
    } else {
      deepening.run(small, root, root.bound(), exactSteps());
    }
  }

  private void searchAroundRelaxation() {
    neighbourhoods.aroundRelaxation(NEIGHBOURS << round, exactSteps());
  }

  private void searchAroundIncumbent() {
    long end = budget.steps() + exactSteps();
    long held = budget.heldBytes();
    // Several short searches find more than one long one.
    while (best.hasPlan() && !best.isProven() && budget.steps() < end) {
      neighbourhoods.aroundIncumbent(Math.min(exactSteps(), NEIGHBOURHOOD_STEPS));

      budget.releaseTo(held);
    }
  }

  private void branchOnPatterns(long steps) {
    patternsGoOn =
        generation != null && patternTree.run(generation.multipliers(), generation.bound(), steps);
    heldBytes = budget.heldBytes(); // The tree outlives the turn.
  }

  /**
   * It takes up to two more LPs, so it waits for a later round if they are large or column
   * generation works.
   */
  private void branchOnCardinality() {
    if (round == (generation == null && RootLp.size(program) < LARGE_LP ? 0 : 2) && lp.isExact()) {
      best.prove(lp.cardinalityBound(best.bound() - WORTHWHILE * (best.bound() - best.cutoff())));
    }
  }

  private void anneal() {
    if (round > 0 && best.gap() > WIDE_GAP * Math.abs(best.bound())) {
      long steps =
          round > 1 && knapsacks.knapsackCount() > 1
              ? SLOW_COOLING_STEPS
              : ANNEALING_STEPS << round;
      ConflictGraph.of(program, budget)
          .map(graph -> new Annealing(program, graph, lp, root, round, budget))
          .ifPresent(annealing -> repair.offer(annealing.anneal(best.assignment(), steps)));
    }
  }

  private void solveSubproblems() {
    subproblems.solve(root, exactSteps());
  }

  private void reconcileProducts() {
    subproblems
        .solve(root, exactSteps() + PRODUCT_STEPS * program.supplies().size())
        .map(start -> new AlternatingDirections(program, subproblems, start, budget))
        .ifPresent(method -> method.run(FIRST_PENALTY / (round + 1), best, this::goesOn));
  }

  /** Exact devices gain little from twice the steps, so theirs grow eightfold in two rounds. */
  private long exactSteps() {
    return EXACT_STEPS << (3 * round / 2);
  }
}
