package org.mpknap.fptas;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mpknap.fptas.internal.paper.overflow.SupplyPool;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.model.Account;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.UnsupportedInstanceException;

/**
 * Which periods' supply serves each item of a plan, and how much of the item is bought.
 *
 * <pre>{@code
 * OverflowAssignment assignment = OverflowAssignment.of(result.plan());
 * assignment.supplied(item);   // {1=5, 2=30}: 5 units from period 1 and 30 from period 2
 * assignment.bought(item);     // 25
 * }</pre>
 *
 * <p>This is Algorithm 7 of Gao, Birge and Gupta (arXiv:2104.00034): each item takes the latest
 * supply that meets its deadline, and buys the rest. Items are served by deadline, and in the
 * instance's order within a deadline. So a shortfall falls on the last items of the period in which
 * it arises, and the purchases add up to those of the plan's {@link Account} at any rates.
 *
 * <p>An item's accepted copies count as one. Storage limits, holding costs and purchase costs are
 * refused with an {@link UnsupportedInstanceException}. Amounts are exact and in the user's units.
 * Building takes O((n + T) log T) time for n items and T periods. Immutable.
 */
public final class OverflowAssignment {
  private final ScaledInstance instance;
  private final long[] bought;
  // An item's draws are those from firstDraw up to, but not including, endDraw.
  private final int[] firstDraw;
  private final int[] endDraw;
  private final int[] drawPeriods;
  private final long[] drawAmounts;
  private int drawCount;

  private OverflowAssignment(Plan plan, int scenario) {
    if (Presolve.needsLotSizing(plan.instance())) {
      throw new UnsupportedInstanceException(
          "An overflow assignment needs free, unlimited storage and penalty rates. With storage limits, holding costs or purchase costs, read the plan's account instead.");
    }
    instance = plan.instance().scaled();
    int[] items = ItemList.of(instance, plan::accepts).byDeadline().stream().toArray();
    bought = new long[instance.itemCount()];
    firstDraw = new int[instance.itemCount()];
    endDraw = new int[instance.itemCount()];
    // Each draw completes an item or empties a period.
    drawPeriods = new int[items.length + instance.periodCount()];
    drawAmounts = new long[drawPeriods.length];
    SupplyPool pool = new SupplyPool(instance, scenario, instance.periodCount());
    for (int item : items) {
      firstDraw[item] = drawCount;
      bought[item] =
          pool.serve(
              plan.count(item) * instance.size(item), instance.deadline(item), this::addDraw);
      endDraw[item] = drawCount;
      if (bought[item] > 0 && instance.isHard()) {
        throw new IllegalArgumentException(
            "The plan exceeds the hard capacity of period %s, so its items cannot all be served."
                    .formatted(instance.deadline(item))
                + " Accept fewer items, or give a penalty rate at which to buy.");
      }
    }
  }

  /**
   * Returns the assignment for a plan whose instance has one course of supply.
   *
   * @throws IllegalArgumentException if there are several scenarios, or the plan exceeds a hard
   *     capacity
   */
  public static OverflowAssignment of(Plan plan) {
    int scenarios = plan.instance().scenarios().size();
    if (scenarios > 1) {
      throw new IllegalArgumentException(
          "The instance has %s scenarios, each with its own assignment. Give the index of one."
              .formatted(scenarios));
    }
    return of(plan, 0);
  }

  /**
   * Returns the assignment if this scenario, indexed from 0, comes true.
   *
   * @throws IllegalArgumentException if the plan exceeds a hard capacity
   * @throws IndexOutOfBoundsException if there is no such scenario
   */
  public static OverflowAssignment of(Plan plan, int scenario) {
    return new OverflowAssignment(
        plan, Objects.checkIndex(scenario, plan.instance().scenarios().size()));
  }

  /**
   * Returns how much the item takes from each period's supply, by rising period. Only positive
   * amounts are listed, so the map is empty for an item that is declined or wholly bought.
   */
  public SortedMap<Integer, BigDecimal> supplied(int item) {
    SortedMap<Integer, BigDecimal> amounts = new TreeMap<>();
    for (int draw = firstDraw[item]; draw < endDraw[item]; draw++) {
      amounts.put(drawPeriods[draw], units(drawAmounts[draw]));
    }
    return Collections.unmodifiableSortedMap(amounts);
  }

  /** Returns how much of the item is bought: 0 if supply covers it or it is declined. */
  public BigDecimal bought(int item) {
    return units(bought[item]);
  }

  /**
   * Returns when the item's purchase is made, if it has one: in the latest of the cheapest periods
   * up to its deadline.
   */
  public OptionalInt purchasePeriod(int item) {
    return bought[item] == 0
        ? OptionalInt.empty()
        : OptionalInt.of(instance.cheapestPeriod(instance.deadline(item)));
  }

  /** Returns what the item's purchase costs: 0 if it has none. */
  public BigDecimal penalty(int item) {
    long rate = bought[item] == 0 ? 0 : instance.cheapestRate(instance.deadline(item));
    BigDecimal amount = BigDecimal.valueOf(bought[item]);
    return Amounts.plain(amount.multiply(BigDecimal.valueOf(rate, instance.moneyScale())));
  }

  private void addDraw(int period, long amount) {
    drawPeriods[drawCount] = period;
    drawAmounts[drawCount++] = amount;
  }

  private BigDecimal units(long amount) {
    return Amounts.of(amount, instance.sizeScale());
  }
}
