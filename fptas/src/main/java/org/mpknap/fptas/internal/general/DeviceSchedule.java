package org.mpknap.fptas.internal.general;

import java.util.function.IntConsumer;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.tree.ConcurrentSearch;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Scheduler;

/**
 * Shares out the general engine's fixed effort. Devices take turns and are charged their steps, so
 * that those which narrow the gap get more. The tree runs beside each turn.
 */
final class DeviceSchedule {
  /** A device's effort grows over so many rounds. Further turns repeat the last. */
  static final int ROUNDS = 6;

  /** A turn is charged its steps and these, and a multiple of both if it is not useful. */
  private static final long STEPS_PER_TURN = 2_000_000;

  private static final long IDLE_FACTOR = 3;

  /** A turn counts as useful if it closes this share of what is to be closed. */
  private static final double NOTABLE = 0.02;

  /** The tree waits for so many steps and passes, within which most searches end. */
  private static final long HEAD_START = 500_000;

  private static final long HEAD_START_PASSES = 100;

  /** For so many steps the tree gets only this share of the devices' steps, and then as many. */
  private static final long EARLY_STEPS = 10_000_000;

  private static final double EARLY_TREE_SHARE = 0.25;

  /** No turn starts after so many steps, and so many passes over the program. */
  private static final long MOST_STEPS = 500_000_000;

  private static final long MOST_PASSES = 500;

  private final ConcurrentSearch tree;
  private final BestAssignment best;
  private final Budget budget;
  private final Scheduler scheduler = new Scheduler();
  private final long firstStep;
  private final long headStart;
  private final long lastStep;

  // What stays reserved after the present turn.
  private long heldBytes;

  DeviceSchedule(BinaryProgram program, ConcurrentSearch tree, BestAssignment best, Budget budget) {
    this.tree = tree;
    this.best = best;
    this.budget = budget;
    firstStep = budget.steps();
    headStart = HEAD_START + HEAD_START_PASSES * program.stepsPerPass();
    lastStep = firstStep + MOST_STEPS + MOST_PASSES * program.stepsPerPass();
  }

  /**
   * Gives the device a turn in each round.
   *
   * @param delay it starts so many turns after the others
   * @param turn takes the number of the round, from 0
   */
  void add(Device device, int delay, IntConsumer turn) {
    add(device, delay, ROUNDS, 1, turn);
  }

  /** Gives the device so many turns, and charges it this share of its steps. */
  void add(Device device, int delay, int count, double rate, IntConsumer turn) {
    scheduler.add(new Turns(device, count, rate, turn), delay * STEPS_PER_TURN);
  }

  /** Gives out turns while there are any, and the search {@link #goesOn}. */
  void run() {
    while (scheduler.hasNext() && goesOn()) {
      scheduler.next();
    }
  }

  boolean goesOn() {
    return !best.isProven() && budget.steps() < lastStep;
  }

  /** Lets the memory that the turn has reserved so far outlive it. */
  void keepMemory() {
    heldBytes = budget.heldBytes();
  }

  /** Releases the memory that the turn has reserved and not kept. */
  void releaseMemory() {
    budget.releaseTo(heldBytes);
  }

  void besideTree(Runnable work) {
    long spent = budget.steps() - firstStep;
    if (spent > headStart && budget.uses(Device.BRANCH_AND_BOUND)) {
      tree.runBeside(work, spent < EARLY_STEPS ? EARLY_TREE_SHARE : 1);
    } else {
      work.run();
    }
  }

  /** The turns of one device. */
  private final class Turns implements Scheduler.Strategy {
    private final Device device;
    private final int count;
    private final double rate;
    private final IntConsumer turn;
    private int taken;
    private long charge;

    Turns(Device device, int count, double rate, IntConsumer turn) {
      this.device = device;
      this.count = count;
      this.rate = rate;
      this.turn = turn;
    }

    @Override
    public long takeTurn(long charged) {
      if (taken == count || !budget.uses(device)) {
        return Scheduler.DONE;
      }
      besideTree(this::takeAndCharge);
      return charge;
    }

    /** The tree's steps and gains come in after this, and so count for no device. */
    private void takeAndCharge() {
      double usefulGap = best.bound() - best.value() - NOTABLE * (best.bound() - best.cutoff());

      long before = budget.steps();
      keepMemory();
      turn.accept(Math.min(taken++, ROUNDS - 1));
      releaseMemory();
      charge = STEPS_PER_TURN + (long) (rate * (double) (budget.steps() - before));

      charge *= best.bound() - best.value() < usefulGap ? 1 : IDLE_FACTOR;
    }
  }
}
