package org.mpknap.fptas.internal.general;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.heuristics.BinPacking;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Plan;

/**
 * A packing in which each <i>bid</i> may go into one of several knapsacks, with the same reward and
 * weight in all. The sum of the knapsacks is a single one, whose optimum is a bound: the surrogate
 * relaxation. If its bids can be split among the knapsacks, they are optimal (Pisinger, <i>An exact
 * algorithm for large multiple knapsack problems</i>, 1999). Supply is left to the repair.
 */
final class MultipleKnapsack {
  private static final int NONE = -1;

  /** The relaxation is solved to this share of the epsilon that is to be proven. */
  private static final double EPSILON_SHARE = 0.25;

  private final BinaryProgram program;
  private final BiFunction<Instance, Budget, Optional<SolutionMethod>> solver;
  private final BestAssignment best;
  private final RepairHeuristic repair;
  private final Budget budget;
  private final int[] knapsacks;

  // By item: the first of its alternatives, which stands for the bid, and its weight.
  private final int[] bids;
  private final long[] weights;

  private @Nullable BinPacking packing;

  private MultipleKnapsack(
      BinaryProgram program,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> solver,
      BestAssignment best,
      RepairHeuristic repair,
      Budget budget) {
    this.program = program;
    this.solver = solver;
    this.best = best;
    this.repair = repair;
    this.budget = budget;
    budget.reserve(12L * program.itemCount() + 4L * program.constraintCount());
    knapsacks =
        IntStream.range(0, program.constraintCount()).filter(c -> !isSet(program, c)).toArray();
    bids = new int[program.itemCount()];
    Arrays.fill(bids, NONE);
    weights = new long[bids.length];
  }

  /** Returns the problem, if the program is one. */
  static Optional<MultipleKnapsack> of(
      BinaryProgram program,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> solver,
      BestAssignment best,
      RepairHeuristic repair,
      Budget budget) {
    if (!program.isPacking() || program.entryCount() > 2L * program.itemCount()) {
      return Optional.empty();
    }
    long held = budget.heldBytes();
    MultipleKnapsack problem = new MultipleKnapsack(program, solver, best, repair, budget);
    if (problem.findBids()) {
      return Optional.of(problem);
    }
    budget.releaseTo(held);
    return Optional.empty();
  }

  /** Proves the relaxation's bound unless it has done so, and packs its bids for so many steps. */
  void run(long steps) {
    if (packing == null) {
      packing = relax(steps).orElse(null);
    }
    if (packing != null && !best.isProven()) {
      repair.offer(packing.run(steps));
    }
  }

  /** Returns whether the constraint takes any one of its items, and no more. */
  private static boolean isSet(BinaryProgram program, int constraint) {
    SparseMatrix items = program.byConstraint;
    return Arrays.stream(items.weights, items.starts[constraint], items.starts[constraint + 1])
        .allMatch(weight -> weight == program.rooms[constraint]);
  }

  /** Returns whether each item is in one knapsack, and at most one set of items just like it. */
  private boolean findBids() {
    SparseMatrix items = program.byConstraint;
    budget.spend(program.stepsPerPass());
    for (int constraint = 0; constraint < program.constraintCount(); constraint++) {
      boolean isSet = Arrays.binarySearch(knapsacks, constraint) < 0;
      for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
        int item = items.indices[entry];
        if (isSet ? bids[item] != NONE : weights[item] != 0) {
          return false;
        }
        bids[item] = isSet ? items.indices[items.starts[constraint]] : bids[item];
        weights[item] = isSet ? weights[item] : items.weights[entry];
      }
    }
    Arrays.setAll(bids, item -> bids[item] == NONE ? item : bids[item]);
    return knapsacks.length > 1
        && IntStream.range(0, bids.length).anyMatch(item -> bids[item] != item)
        && IntStream.range(0, bids.length).allMatch(this::isLikeItsBid);
  }

  private boolean isLikeItsBid(int item) {
    return weights[item] > 0
        && weights[item] == weights[bids[item]]
        && program.rewards[item] == program.rewards[bids[item]];
  }

  /** Solves the relaxation, and starts to pack its bids, unless that takes too long. */
  private Optional<BinPacking> relax(long steps) {
    long held = budget.heldBytes();
    int[] firsts = bidsThatFit();
    budget.reserve(64L * firsts.length);
    BigInteger bound;
    Plan plan;
    try {
      SolutionMethod method =
          solver.apply(merged(firsts), budget.forSubproblem(steps)).orElseThrow();
      method.incumbent().aimFor(EPSILON_SHARE * best.incumbent().epsilon());
      method.relax();
      method.search();
      bound = method.incumbent().bound().add(BigInteger.valueOf(program.fixedReward()));
      plan = method.plan();
    } catch (ArithmeticException | InvalidInstanceException outOfRange) {
      return Optional.empty();
    } catch (Budget.Exhausted stop) {
      return Optional.empty(); // If the whole solve must stop, the next step says so.
    } finally {
      budget.releaseTo(held);
    }
    best.incumbent().prove(bound.multiply(program.instance().scaled().totalWeight()));

    boolean[] isChosen = new boolean[bids.length];
    for (int place = 0; place < firsts.length; place++) {
      isChosen[firsts[place]] = plan.count(place) > 0;
    }
    return Optional.of(new BinPacking(program, knapsacks, bids, isChosen, budget));
  }

  /** A bid that is too large for each knapsack may fit their sum, and would spoil the bound. */
  private int[] bidsThatFit() {
    BitSet fitting = new BitSet(bids.length);
    for (int item = 0; item < bids.length; item++) {
      if (!program.oversized[item]) {
        fitting.set(bids[item]);
      }
    }
    return fitting.stream().toArray();
  }

  /** Returns the single knapsack, with an item for each of these bids. */
  private Instance merged(int[] firsts) {
    InstanceBuilder builder =
        Instance.builder()
            .capacities(
                IntStream.of(knapsacks).mapToLong(c -> program.rooms[c]).reduce(0, Math::addExact));
    for (int bid : firsts) {
      builder.item(Math.max(0, program.rewards[bid]), weights[bid], 1);
    }
    return builder.build();
  }
}
