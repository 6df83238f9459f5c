package org.mpknap.fptas.internal.core.dp;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.mpknap.fptas.internal.core.bounds.CompletionBound;
import org.mpknap.fptas.internal.core.bounds.StateTest;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * States as one cell for each leftover in a range, as in Bellman's recursion, for when they nearly
 * fill it. A step is then a loop that the JIT vectorises, many times faster than merging lists.
 *
 * <p>Cells do not remember their flips. This class keeps its operations and a copy of the cells at
 * the start of each stage, and finds a state's flips by replaying them.
 */
final class DenseStates implements DpStates {
  /** A stage's cells as it began, and what was done to them. */
  private record Stage(DenseValues start, long supply, List<Step> steps) {}

  private sealed interface Step {}

  private record Branch(int item, long usage, long gain) implements Step {}

  private record Purchase(long least, long rate) implements Step {}

  private record Cut(long least, long most) implements Step {}

  /** For the branch, the purchase and the two cuts that a flip can add to the history. */
  private static final int BYTES_PER_FLIP = 160;

  private final Budget budget;
  private final List<Stage> history = new ArrayList<>();
  private List<Step> steps = new ArrayList<>();
  private final DenseValues cells;
  private long nextTilt;

  /** Starts with one state that has no leftover and has flipped nothing. */
  DenseStates(long value, Budget budget) {
    this.budget = budget;
    cells = new DenseValues(value, budget);
  }

  @Override
  public int size() {
    return cells.size();
  }

  @Override
  public long mostLeftover() {
    return cells.most();
  }

  @Override
  public long leastLeftover() {
    return cells.least();
  }

  /**
   * Sets the {@linkplain DenseValues tilt} for the stages from the next on. No rate is below it.
   */
  void tiltBy(long price) {
    nextTilt = price;
  }

  @Override
  public void receive(long supply) {
    cells.receive(supply, nextTilt);
    budget.spend(16);
    steps = new ArrayList<>();
    history.add(new Stage(cells.copy(), supply, steps));
  }

  @Override
  public void branch(int item, long usage, long gain) {
    budget.reserve(BYTES_PER_FLIP);
    steps.add(new Branch(item, usage, gain));
    cells.branch(usage, gain);
  }

  @Override
  public void buyUpTo(long least, long rate) {
    if (size() > 0 && cells.least() < least) {
      steps.add(new Purchase(least, rate));
      cells.buyUpTo(least, rate);
    }
  }

  @Override
  public void retain(StateTest test) {
    long least = cells.least();
    long most = cells.most();
    while (least <= most && !(cells.holds(least) && test.passes(least, cells.value(least)))) {
      least++;
    }
    while (least < most && !(cells.holds(most) && test.passes(most, cells.value(most)))) {
      most--;
    }
    cut(least, most);
  }

  @Override
  public double retain(CompletionBound worth, double threshold) {
    long least = cells.least();
    long most = cells.most();
    for (int piece = 0; piece < worth.pieceCount(); piece++) {
      long from = Math.max(least, worth.start(piece));
      most = cells.firstReaching(most, from - 1, -1, worth, piece, threshold);
      if (most >= from) {
        break;
      }
    }
    for (int piece = worth.pieceCount() - 1; piece >= 0; piece--) {
      long end = piece == 0 ? most + 1 : Math.min(most + 1, worth.start(piece - 1));
      least = cells.firstReaching(least, end, 1, worth, piece, threshold);
      if (least < end) {
        break;
      }
    }
    cut(least, most);
    return Double.POSITIVE_INFINITY;
  }

  private void cut(long least, long most) {
    if (least > cells.least() || most < cells.most()) {
      budget.spend((size() - (most - least)) / 8);
      steps.add(new Cut(least, most));
      cells.cut(least, most);
    }
  }

  @Override
  public double bestAtPrices(double salvage, double rate) {
    double best = Double.NEGATIVE_INFINITY;
    for (long leftover = cells.least(); leftover <= cells.most(); leftover++) {
      double value =
          (double) cells.value(leftover) + (double) leftover * (leftover < 0 ? rate : salvage);
      best = value > best && cells.holds(leftover) ? value : best;
    }
    budget.spend(size() / 8);
    return best;
  }

  /** Returns the leftover of the most valuable state that is short of nothing, or -1. */
  long richest() {
    long leftover = size() == 0 || cells.most() < 0 ? -1 : cells.richest(0);
    return leftover >= 0 && cells.holds(leftover) ? leftover : -1;
  }

  long value(long leftover) {
    return cells.value(leftover);
  }

  /** Returns the items flipped by the state with this leftover. */
  int[] flips(long leftover) {
    List<Integer> flips = new ArrayList<>();
    long value = cells.value(leftover);
    for (int index = history.size() - 1; index >= 0; index--) {
      Stage stage = history.get(index);
      // The first step after which the cell is as valuable is the last one that made the state.
      while (!stage.start().reaches(leftover, value)) {
        long held = budget.heldBytes();
        DenseValues replay = stage.start().copy();
        // The replay repeats what made the state, so the steps do not run out.
        Iterator<Step> remaining = stage.steps().iterator();
        Step step;
        long source;
        do {
          step = remaining.next();
          source = replay(step, replay, leftover);
        } while (!replay.reaches(leftover, value));
        if (step instanceof Branch branch) {
          flips.add(branch.item());
          value -= branch.gain();
        } else if (step instanceof Purchase purchase) {
          value += purchase.rate() * (leftover - source);
        }
        leftover = source;
        budget.releaseTo(held);
      }
      leftover -= stage.supply();
    }
    return flips.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Takes the step, and returns the cell from which it could have improved this one. */
  private static long replay(Step step, DenseValues cells, long leftover) {
    if (step instanceof Branch branch) {
      cells.branch(branch.usage(), branch.gain());
      return leftover + branch.usage();
    }
    if (step instanceof Purchase purchase) {
      return cells.buyUpTo(purchase.least(), purchase.rate());
    }
    Cut cut = (Cut) step;
    cells.cut(cut.least(), cut.most());
    return leftover;
  }
}
