package org.mpknap.fptas.internal.stochastic.dp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;
import org.mpknap.fptas.internal.stochastic.search.ActivePeriods;

/**
 * An active period as the dynamic program sees it: the items that have fallen due since the last
 * one, and the {@linkplain SlacknessLoss loss} that their demand causes there.
 *
 * <p>States track a scenario's worst excess only from its first active period to its last. An
 * excess below the worst so far is a loss for the mass shipped to this period. One above it is a
 * loss for the mass shipped earlier.
 */
final class Checkpoint {
  /** The slot of a scenario that was not tracked before. Its worst excess is 0. */
  private static final int UNTRACKED = -1;

  /** The base excess of a scenario that is not active here: never the worst. */
  private static final long INACTIVE = Long.MIN_VALUE / 2;

  /** A scenario that is active here, with its mass that went to period 0, before here, and here. */
  private record Active(
      int scenario, int slot, long baseExcess, double toNone, double earlier, double here) {}

  /** A scenario that is tracked from here on, with its mass shipped so far and still to come. */
  private record Tracked(
      int scenario, int slot, long baseExcess, double shipped, double remaining) {}

  private final int period;
  private final int firstItem;
  private final int endItem;
  private final Active[] active;
  private final Tracked[] tracked;

  private Checkpoint(
      int period, int firstItem, int endItem, List<Active> active, List<Tracked> tracked) {
    this.period = period;
    this.firstItem = firstItem;
    this.endItem = endItem;
    this.active = active.toArray(new Active[0]);
    this.tracked = tracked.toArray(new Tracked[0]);
  }

  /** Returns a checkpoint for each period that is active in any scenario, in order. */
  static List<Checkpoint> listOf(SlacknessLoss losses, ActivePeriods periods, Budget budget) {
    SortedItems items = losses.root().items();
    // Where each scenario is in the states that reach the next checkpoint.
    int[] slots = new int[losses.root().terms().scenarioCount()];
    Arrays.fill(slots, UNTRACKED);
    List<Checkpoint> checkpoints = new ArrayList<>();
    for (int first = 1; first <= items.periodCount(); first = periods.next(first) + 1) {
      int period = periods.next(first);
      List<Active> active = new ArrayList<>();
      List<Tracked> tracked = new ArrayList<>();
      for (int scenario = 0; scenario < slots.length; scenario++) {
        int slot = slots[scenario];
        List<SlacknessLoss.Shipment> shipments = losses.shipments(scenario);
        budget.spend(4 + 2L * shipments.size());
        boolean isActive = periods.next(scenario, period) == period;
        long excess = isActive ? losses.baseExcess(scenario, period) : INACTIVE;
        if (isActive) {
          active.add(active(scenario, slot, excess, shipments, period));
        }
        int next = periods.next(scenario, period + 1);
        boolean isTracked = next > 0 && (isActive || slot != UNTRACKED);
        slots[scenario] = isTracked ? tracked.size() : UNTRACKED;
        if (isTracked) {
          tracked.add(tracked(scenario, slot, excess, shipments, next));
        }
      }
      budget.reserve(56L * (active.size() + tracked.size()));
      checkpoints.add(
          new Checkpoint(period, items.first(first), items.first(period + 1), active, tracked));
    }
    return checkpoints;
  }

  int period() {
    return period;
  }

  int firstItem() {
    return firstItem;
  }

  /** Returns the item after the last. */
  int endItem() {
    return endItem;
  }

  int activeCount() {
    return active.length;
  }

  int activeScenario(int index) {
    return active[index].scenario();
  }

  /** Returns the scenario whose worst excess has this place in the states after this period. */
  int trackedScenario(int slot) {
    return tracked[slot].scenario();
  }

  int trackedCount() {
    return tracked.length;
  }

  /**
   * Returns what a state loses here at this deviation. If the true deviation and worst excesses may
   * be higher by up to the {@code margin}, it is a loss that none of those falls below.
   */
  double loss(long[] worstExcesses, long deviation, long margin) {
    double loss = 0;
    for (Active scenario : active) {
      long rise = deviation + scenario.baseExcess() - worst(worstExcesses, scenario.slot());
      loss +=
          rise > 0
              ? scenario.toNone() * (double) rise
                  + scenario.earlier() * (double) Math.max(0, rise - margin)
              : scenario.here() * (double) Math.max(0, -rise - margin);
    }
    return loss;
  }

  /** Writes the worst excesses after this period, from those before it. */
  void advance(long[] before, long deviation, long[] after) {
    for (int i = 0; i < tracked.length; i++) {
      after[i] = Math.max(worst(before, tracked[i].slot()), deviation + tracked[i].baseExcess());
    }
  }

  /**
   * Returns how much more the first of two states after this period, with the same deviation, can
   * come to lose than the second. It stops counting once that is above {@code most}. A lower worst
   * excess can be raised at a loss for the mass shipped so far. A higher one is at most a loss for
   * the rest.
   */
  double mostExtraLoss(long[] first, long[] second, double most) {
    double extraLoss = 0;
    for (int i = 0; i < tracked.length && extraLoss <= most; i++) {
      double rise = (double) (second[i] - first[i]);
      extraLoss += rise > 0 ? tracked[i].shipped() * rise : tracked[i].remaining() * -rise;
    }
    return extraLoss;
  }

  private static long worst(long[] worstExcesses, int slot) {
    return slot == UNTRACKED ? 0 : worstExcesses[slot];
  }

  private static Active active(
      int scenario, int slot, long baseExcess, List<SlacknessLoss.Shipment> shipments, int period) {
    double toNone = 0;
    double earlier = 0;
    double here = 0;
    for (SlacknessLoss.Shipment shipment : shipments) {
      if (shipment.lastPeriod() >= period) {
        toNone += shipment.period() == 0 ? shipment.amount() : 0;
        earlier += shipment.period() > 0 && shipment.period() < period ? shipment.amount() : 0;
        here += shipment.period() == period ? shipment.amount() : 0;
      }
    }
    return new Active(scenario, slot, baseExcess, toNone, earlier, here);
  }

  private static Tracked tracked(
      int scenario,
      int slot,
      long baseExcess,
      List<SlacknessLoss.Shipment> shipments,
      int nextActive) {
    double shipped = 0;
    double remaining = 0;
    for (SlacknessLoss.Shipment shipment : shipments) {
      if (shipment.period() >= nextActive) {
        remaining += shipment.amount();
      } else if (shipment.lastPeriod() >= nextActive) {
        shipped += shipment.amount();
      }
    }
    return new Tracked(scenario, slot, baseExcess, shipped, remaining);
  }
}
