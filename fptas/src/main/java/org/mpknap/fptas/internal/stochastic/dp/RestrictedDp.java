package org.mpknap.fptas.internal.stochastic.dp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.search.ActivePeriods;
import org.mpknap.fptas.internal.stochastic.search.Cutoffs;
import org.mpknap.fptas.internal.stochastic.search.SearchStrategy;

/**
 * Finds plans by a dynamic program that is restricted to a few cheap flips before each checkpoint,
 * and to a {@link PlanBeam} of states. A {@link LossEstimate} looks ahead for it, since most is
 * often lost in the last periods. Each level doubles the flips, the states and the estimate's
 * cells.
 */
public final class RestrictedDp implements SearchStrategy {
  /** The first sweep may add so many items before each checkpoint, and drop as many. */
  private static final int FIRST_FLIPS = 4;

  private static final int FIRST_STATES = 4;

  /** The first grid has at most so many cells on each side of the relaxation's demand. */
  private static final int FIRST_RADIUS = 128;

  /** They span so many typical items. */
  private static final int FIRST_REACH = 3;

  /** The beam tells demands apart on a grid that is halved so many times more. */
  private static final int BEAM_HALVINGS = 2;

  /** A sweep's work and memory grow fourfold with each level, and past this one it gains little. */
  private static final int LAST_LEVEL = 6;

  /** A sweep is charged so many times if it found little, but the estimate expects more. */
  private static final int FAILURE_SURCHARGE = 2;

  /** Likewise if the estimate says that the plan is about the best, so that a proof is lacking. */
  private static final int NEAR_OPTIMUM_SURCHARGE = 16;

  private final SlacknessLoss losses;
  private final Cutoffs cutoffs;
  private final Budget budget;
  private final ActivePeriods activePeriods;
  private List<CheckpointForecast> checkpoints;
  private int level;
  private double expectedLoss;

  public RestrictedDp(SlacknessLoss losses, Cutoffs cutoffs, Budget budget) {
    this.losses = losses;
    this.cutoffs = cutoffs;
    this.budget = budget;
    // A plan that overruns an overlooked period is wasted, so those within an item are active.
    activePeriods = new ActivePeriods(losses.root(), losses.typicalSize(), budget);
    checkpoints = listCheckpoints();
  }

  /** Makes one whole sweep. It is repeated if its plan shows that another period is active. */
  @Override
  public boolean advance(long steps) {
    long held = budget.heldBytes();
    Optional<BitSet> plan = sweep(losses.bound() - cutoffs.improvingGain());
    budget.releaseTo(held);
    if (plan.isPresent()) {
      BitSet accepted = plan.get();
      cutoffs.offer(accepted);
      if (!cutoffs.isProven() && activePeriods.learnFrom(accepted)) {
        checkpoints = listCheckpoints();
        return true;
      }
    }
    return ++level <= LAST_LEVEL;
  }

  @Override
  public int surcharge(boolean wasFruitful) {
    double margin = (cutoffs.gainBeyondEpsilon() - cutoffs.improvingGain()) / 2;
    double loss = losses.bound() - cutoffs.improvingGain();
    if (expectedLoss >= margin && loss - expectedLoss <= margin) {
      return NEAR_OPTIMUM_SURCHARGE;
    }
    return wasFruitful ? 1 : FAILURE_SURCHARGE;
  }

  private List<CheckpointForecast> listCheckpoints() {
    return CheckpointForecast.listOf(
        losses, Checkpoint.listOf(losses, activePeriods, budget), budget);
  }

  private Optional<BitSet> sweep(double limit) {
    if (limit <= 0) {
      return Optional.empty();
    }
    int[][] flips = new int[checkpoints.size()][];
    for (int index = 0; index < flips.length; index++) {
      flips[index] = cheapestFlips(checkpoints.get(index).checkpoint(), limit);
    }
    LossEstimate.Grid grid = grid();
    // Neither forecast is right for all instances, so the levels take turns.
    boolean othersHoldWorst = level % 2 == 1;
    LossEstimate estimate =
        new LossEstimate(losses, checkpoints, flips, grid, othersHoldWorst, limit, budget);
    expectedLoss = estimate.at(0, 0);
    int bits = Math.max(0, grid.bits() - BEAM_HALVINGS);
    PlanBeam beam = new PlanBeam(losses, FIRST_STATES << level, bits, limit, budget);
    for (int index = 0; index < flips.length && !beam.isEmpty(); index++) {
      if (index > 0) {
        estimate.turnTo(index);
      }
      for (int flip = 0; flip < flips[index].length; flip++) {
        beam.branch(flips[index][flip], estimate, flip + 1);
      }
      beam.pass(checkpoints.get(index));
    }
    return beam.bestPlan();
  }

  /**
   * The grid must also hold each item that the relaxation takes in part. It widens with the level.
   */
  private LossEstimate.Grid grid() {
    long reach = FIRST_REACH * losses.typicalSize();
    long before = 0;
    for (CheckpointForecast checkpoint : checkpoints) {
      reach = Math.max(reach, Math.abs(checkpoint.relaxedDeviation() - before) * 3 / 2);
      before = checkpoint.relaxedDeviation();
    }
    reach += reach / 4 * level;
    int bits = Long.SIZE - Long.numberOfLeadingZeros(reach / (FIRST_RADIUS << level));
    return new LossEstimate.Grid(bits, (int) (reach >> bits) + 2);
  }

  /** Returns the items that lose least when added, and those that lose least when dropped. */
  private int[] cheapestFlips(Checkpoint checkpoint, double limit) {
    int width = Math.min(FIRST_FLIPS << level, checkpoint.endItem() - checkpoint.firstItem());
    // For each direction the least keys in order, and a slot for the one that falls out.
    long[][] cheapest = {new long[width + 1], new long[width + 1]};
    int[] counts = new int[2];
    for (int item = checkpoint.firstItem(); item < checkpoint.endItem(); item++) {
      if (losses.flipLoss(item) <= limit) {
        int direction = losses.flipSize(item) > 0 ? 0 : 1;
        long[] keys = cheapest[direction];
        long key = Ranking.key(losses.flipLoss(item), item);
        int slot = counts[direction];
        for (; slot > 0 && keys[slot - 1] > key; slot--) {
          keys[slot] = keys[slot - 1];
        }
        keys[slot] = key;
        budget.spend(1 + (counts[direction] - slot) / 4);
        counts[direction] = Math.min(width, counts[direction] + 1);
      }
    }
    budget.spend((checkpoint.endItem() - checkpoint.firstItem()) / 2);
    return inOrder(cheapest, counts);
  }

  /**
   * Puts large flips first, so that small ones can make the fit. Items to add and to drop take
   * turns, so that demand stays on the grid.
   */
  private int[] inOrder(long[][] keysByDirection, int[] counts) {
    for (int direction = 0; direction < 2; direction++) {
      long[] keys = keysByDirection[direction];
      for (int i = 0; i < counts[direction]; i++) {
        int item = (int) keys[i];
        keys[i] = Ranking.key((double) Math.abs(losses.flipSize(item)), item);
      }
      Arrays.sort(keys, 0, counts[direction]);
    }
    int[] flips = new int[counts[0] + counts[1]];
    long change = 0;
    for (int i = 0; i < flips.length; i++) {
      int direction = counts[0] == 0 || (counts[1] > 0 && change > 0) ? 1 : 0;
      flips[i] = (int) keysByDirection[direction][--counts[direction]];
      change += losses.flipSize(flips[i]);
    }
    return flips;
  }
}
