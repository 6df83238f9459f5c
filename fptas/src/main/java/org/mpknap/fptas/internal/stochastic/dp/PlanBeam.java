package org.mpknap.fptas.internal.stochastic.dp;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.OrderStatistic;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * The most promising partial plans, by rising deviation. They are true ones, with exact losses, and
 * a {@link LossEstimate} only chooses among them.
 */
final class PlanBeam {
  private static final int STEPS_PER_STATE = 4;

  /** The forecast is the loss so far, and what the worst excesses are expected to add to it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record State(
      long deviation, long[] worstExcesses, double loss, double forecast, @Nullable Flip flips) {}

  private record Flip(int item, @Nullable Flip earlier) {}

  private final SlacknessLoss losses;
  private final int width;
  private final int bits;
  private final double limit;
  private final Budget budget;
  private final double[] scores;
  private final double[] scratch;
  private final boolean looksAhead;
  private State[] states;
  private State[] next;
  private int count = 1;

  /** Keeps about so many states, at most one in each cell of 2^bits, and none past the limit. */
  PlanBeam(SlacknessLoss losses, int width, int bits, double limit, Budget budget) {
    this.losses = losses;
    this.width = width;
    this.bits = bits;
    this.limit = limit;
    this.budget = budget;
    looksAhead = budget.uses(Device.LOSS_ESTIMATE);
    scores = new double[2 * width];
    scratch = new double[2 * width];
    states = new State[2 * width];
    next = new State[2 * width];
    states[0] = new State(0, new long[0], 0, 0, null);
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Decides the item both ways. It is the last of so many flips that the estimate knows of. */
  void branch(int item, LossEstimate estimate, int decided) {
    budget.spend((long) STEPS_PER_STATE * count + 4);
    long size = losses.flipSize(item);
    double loss = losses.flipLoss(item);
    int merged = 0;
    for (int kept = 0, flipped = 0; kept < count || flipped < count; ) {
      State state;
      if (flipped == count
          || (kept < count && states[kept].deviation <= states[flipped].deviation + size)) {
        state = states[kept++];
      } else {
        State old = states[flipped++];
        if (old.loss + loss > limit) {
          continue;
        }
        state =
            new State(
                old.deviation + size,
                old.worstExcesses,
                old.loss + loss,
                old.forecast + loss,
                new Flip(item, old.flips));
      }
      double score = state.forecast + (looksAhead ? estimate.at(decided, state.deviation) : 0);
      if (merged == 0 || next[merged - 1].deviation >> bits != state.deviation >> bits) {
        merged++;
      } else if (score >= scores[merged - 1]) {
        continue;
      }
      next[merged - 1] = state;
      scores[merged - 1] = score;
    }
    keepBest(merged);
  }

  /** Adds what each state loses at the checkpoint. */
  void pass(CheckpointForecast ahead) {
    Checkpoint checkpoint = ahead.checkpoint();
    budget.spend(count * (4L + checkpoint.activeCount() + checkpoint.trackedCount()));
    int kept = 0;
    for (int i = 0; i < count; i++) {
      State state = states[i];
      double loss = state.loss + checkpoint.loss(state.worstExcesses, state.deviation, 0);
      if (loss <= limit) {
        long[] worst = new long[checkpoint.trackedCount()];
        checkpoint.advance(state.worstExcesses, state.deviation, worst);
        double forecast = loss + ahead.pendingLoss(worst);
        states[kept++] = new State(state.deviation, worst, loss, forecast, state.flips);
      }
    }
    count = kept;
  }

  /** Returns the items that the state of least loss accepts. */
  Optional<BitSet> bestPlan() {
    if (count == 0) {
      return Optional.empty();
    }
    State best = states[0];
    for (int i = 1; i < count; i++) {
      best = states[i].loss < best.loss ? states[i] : best;
    }
    BitSet accepted = losses.basePlan();
    for (Flip flip = best.flips; flip != null; flip = flip.earlier) {
      accepted.flip(flip.item);
    }
    return Optional.of(accepted);
  }

  private void keepBest(int merged) {
    double threshold = Double.POSITIVE_INFINITY;
    if (merged > width) {
      System.arraycopy(scores, 0, scratch, 0, merged);
      threshold = OrderStatistic.select(scratch, merged, width - 1);
    }
    int ties = width;
    for (int i = 0; i < merged; i++) {
      ties -= scores[i] < threshold ? 1 : 0;
    }
    count = 0;
    for (int i = 0; i < merged; i++) {
      if (scores[i] < threshold || (scores[i] == threshold && ties-- > 0)) {
        states[count++] = next[i];
      }
    }
  }
}
