package org.mpknap.fptas.internal.stochastic.dp;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * One pass of the relaxed dynamic program, in steps so small that it can pause anywhere.
 *
 * <p>A state's deviation is the start of a cell, and stands for any in that cell. Items lose their
 * true reduced costs, and each checkpoint gives the benefit of the doubt. So every plan within the
 * limit has, at each checkpoint, a state in its cell that can be completed with no more loss.
 */
final class RelaxedSweep {
  /** The steps that sorting a state and hashing it into its group take. */
  private static final int STEPS_PER_STATE = 40;

  /** A cell's list of states, and a state's place in its group. */
  private static final long BYTES_PER_CELL = 32;

  private static final long BYTES_PER_STATE = 64;

  /** Flips are added up on a grid that is halved so many times more than that of the states. */
  private static final int FLIP_HALVINGS = 3;

  /**
   * A state may give up so many times the limit, scaled by a cell's share of a typical item, to
   * stand for others that it nearly dominates. That is of the order of the grid's own error.
   */
  private static final int MERGING_TOLERANCE = 4;

  private final SlacknessLoss losses;
  private final List<Checkpoint> checkpoints;
  private final int bits;
  private final Budget budget;
  private final int halvings;
  private final double unit;

  // For each checkpoint that has been reached.
  private final List<GridChoices> choices = new ArrayList<>();

  // The flips of the items before `nextItem` that are due at the checkpoint `passed`.
  private FlipTable flips;
  // The states before the checkpoint `passed`, by rising loss.
  private List<PartialPlan> states = List.of(new PartialPlan(0, new long[0], 0, null, 0));
  private int passed;
  private int nextItem;
  private @Nullable Transition transition;

  /**
   * Prepares a sweep on a grid of spacing 2^bits. With spacing 1 it is exact, except that each
   * flip's loss is rounded down by a few billionths of this first limit.
   */
  RelaxedSweep(
      SlacknessLoss losses, List<Checkpoint> checkpoints, int bits, double limit, Budget budget) {
    this.losses = losses;
    this.checkpoints = checkpoints;
    this.bits = bits;
    this.budget = budget;
    halvings = budget.uses(Device.FINE_FLIP_GRID) ? Math.min(bits, FLIP_HALVINGS) : 0;
    // A power of two, by which losses are divided and multiplied without rounding.
    unit =
        Math.scalb(2.0, Math.getExponent(Math.max(limit, Float.MIN_NORMAL))) / FlipTable.MAX_LIMIT;
    flips = newTable(limit);
  }

  boolean isFinished() {
    return passed == checkpoints.size() || states.isEmpty();
  }

  /** Goes on a little, dropping what loses more than the limit. The limit must never rise. */
  void step(double limit) {
    Checkpoint checkpoint = checkpoints.get(passed);
    if (nextItem < checkpoint.endItem()) {
      flips.add(nextItem++);
    } else if (transition == null) {
      transition = new Transition(checkpoint, limit);
    } else if (!transition.step(limit)) {
      states = transition.survivors();
      budget.release(transition.scratchBytes);
      transition = null;
      passed++;
      flips = isFinished() ? flips : newTable(limit - states.get(0).loss);
    }
  }

  /** Once finished, returns at most the loss of any plan that is within the last limit. */
  double leastLoss() {
    return states.isEmpty() ? Double.POSITIVE_INFINITY : states.get(0).loss;
  }

  /** Once finished, returns the items of the best state. Their true loss may be far higher. */
  Optional<BitSet> bestPlan() {
    if (states.isEmpty()) {
      return Optional.empty();
    }
    BitSet accepted = losses.basePlan();
    int index = passed;
    for (PartialPlan state = states.get(0); state.parent != null; state = state.parent) {
      Checkpoint checkpoint = checkpoints.get(--index);
      int change = choices.get(index).fineChanges[state.option];
      int loss = choices.get(index).fineLosses[state.option];
      flips.trace(checkpoint.firstItem(), checkpoint.endItem(), change, loss, accepted);
    }
    return Optional.of(accepted);
  }

  private FlipTable newTable(double limit) {
    return new FlipTable(losses, bits - halvings, unit, (int) (Math.max(0, limit) / unit), budget);
  }

  /**
   * The way through one checkpoint. States with the same worst excesses form a group. Only the best
   * of a group's ways into a cell matters, and is then compared with the other groups'.
   */
  private final class Transition {
    private final Checkpoint checkpoint;
    private final GridChoices options = new GridChoices(flips, bits, halvings, unit, budget);
    private final BestByCell best = new BestByCell(states, options, bits, budget);
    private final Iterator<List<PartialPlan>> groups;
    private Iterator<PartialPlan> group = List.<PartialPlan>of().iterator();
    // For each cell, the first so many states are those that no other there dominates.
    private final PartialPlan[][] undominated = new PartialPlan[best.cellCount()][];
    private final int[] counts = new int[best.cellCount()];
    private final long[] worst;
    private final double tolerance;
    private final long scratchBytes;

    Transition(Checkpoint checkpoint, double limit) {
      double cell = (double) ((1L << bits) - 1) / (double) losses.typicalSize();
      tolerance = budget.uses(Device.NEAR_DOMINANCE) ? MERGING_TOLERANCE * limit * cell : 0;
      this.checkpoint = checkpoint;
      choices.add(options);
      worst = new long[checkpoint.trackedCount()];
      budget.spend((long) STEPS_PER_STATE * states.size());
      long own = BYTES_PER_CELL * counts.length + BYTES_PER_STATE * states.size();
      budget.reserve(own);
      scratchBytes = own + best.bytes();
      Map<LongBuffer, List<PartialPlan>> byWorst = new LinkedHashMap<>();
      for (PartialPlan state : states) {
        byWorst
            .computeIfAbsent(LongBuffer.wrap(state.worstExcesses), key -> new ArrayList<>())
            .add(state);
      }
      groups = byWorst.values().iterator();
    }

    /** Extends one state, or closes a group. Returns false after the last. */
    boolean step(double limit) {
      if (group.hasNext()) {
        extend(group.next(), limit);
        return true;
      }
      int cells =
          best.drain((cell, state, option, loss) -> check(cell, state, option, loss, limit));
      budget.spend(cells * (1L + checkpoint.activeCount()));
      if (!groups.hasNext()) {
        return false;
      }
      group = groups.next().iterator();
      return true;
    }

    List<PartialPlan> survivors() {
      List<PartialPlan> survivors = new ArrayList<>();
      for (int cell = 0; cell < counts.length; cell++) {
        for (int i = 0; i < counts[cell]; i++) {
          survivors.add(undominated[cell][i]);
        }
      }
      survivors.sort(Comparator.comparingDouble(state -> state.loss));
      return survivors;
    }

    private void extend(PartialPlan state, double limit) {
      int count = options.countWithin(limit - state.loss);
      budget.spend(count / 2 + 4);
      for (int option = 0; option < count; option++) {
        long deviation = state.deviation + options.changes[option];
        double loss = state.loss + options.losses[option];
        best.offer(deviation, loss, state, option);
      }
    }

    private void check(int cell, PartialPlan parent, int option, double lossBefore, double limit) {
      long deviation = parent.deviation + options.changes[option];
      double loss = lossBefore + checkpoint.loss(parent.worstExcesses, deviation, (1L << bits) - 1);
      if (loss <= limit) {
        checkpoint.advance(parent.worstExcesses, deviation, worst);
        if (!isCovered(cell, loss)) {
          budget.reserve(PartialPlan.bytes(worst.length));
          add(cell, new PartialPlan(deviation, worst.clone(), loss, parent, option));
        }
      }
    }

    /**
     * Returns whether a rival can stand for the state, if need be by lowering its own loss. It then
     * moves to the front, since it is likely to do so again.
     */
    private boolean isCovered(int cell, double loss) {
      PartialPlan[] rivals = undominated[cell];
      for (int i = 0; i < counts[cell]; i++) {
        PartialPlan rival = rivals[i];
        double most = loss - Math.max(0, rival.ownLoss - tolerance);
        double extraLoss = checkpoint.mostExtraLoss(rival.worstExcesses, worst, most);
        if (extraLoss <= most) {
          if (extraLoss > loss - rival.loss) {
            double error = losses.relativeError();
            rival.loss = loss * (1 - error) - extraLoss * (1 + error);
          }
          rivals[i] = rivals[0];
          rivals[0] = rival;
          budget.spend((i + 1L) * (1 + worst.length));
          return true;
        }
      }
      return false;
    }

    private void add(int cell, PartialPlan state) {
      budget.spend(counts[cell] * (2L + worst.length) + 20);
      PartialPlan[] rivals = counts[cell] == 0 ? new PartialPlan[2] : undominated[cell];
      int kept = 0;
      for (int i = 0; i < counts[cell]; i++) {
        PartialPlan rival = rivals[i];
        double lead = rival.loss - state.loss;
        if (checkpoint.mostExtraLoss(worst, rival.worstExcesses, lead) > lead) {
          rivals[kept++] = rival;
        }
      }
      budget.release((counts[cell] - kept) * PartialPlan.bytes(worst.length));
      undominated[cell] = kept < rivals.length ? rivals : Arrays.copyOf(rivals, 2 * kept);
      undominated[cell][kept] = state;
      counts[cell] = kept + 1;
    }
  }
}
