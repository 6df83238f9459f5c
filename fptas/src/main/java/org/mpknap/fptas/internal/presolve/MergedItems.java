package org.mpknap.fptas.internal.presolve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/**
 * The open decisions of an instance with limits or rules. Items that go together are one
 * <i>variable</i>, which is their common count. Variables are indexed by the deadline of their
 * first item.
 *
 * <p>A group with a committed item is fixed. One is declined if it earns nothing and helps to keep
 * no rule. Nothing else can be settled, since a limit may have no room for even the best item.
 */
public final class MergedItems {
  /**
   * The variable of an item that is fixed or declined, and the item after the last of a variable.
   */
  public static final int NONE = -1;

  private static final long BYTES_PER_ITEM = 48;

  private final ScaledInstance scaled;
  // By item.
  private final int[] leaders;
  private final int[] nextItems;
  private final int[] variables;
  // By a group's first item: the most copies that all its items have, and their reward for one.
  private final long[] quantities;
  private final long[] rewards;
  private final BitSet fixed;
  // By variable.
  private final int[] firstItems;
  private boolean contradictory;

  public MergedItems(ScaledInstance scaled, Budget budget) {
    this.scaled = scaled;
    fixed = new BitSet();
    int count = scaled.itemCount();
    budget.reserve(BYTES_PER_ITEM * count);
    leaders = scaled.rules().leaders(count);
    nextItems = new int[count];
    variables = new int[count];
    quantities = new long[count];
    rewards = new long[count];
    Arrays.fill(nextItems, NONE);

    for (int item = 0; item < count; item++) {
      join(item, leaders[item]);
    }
    for (int item = 0; item < count; item++) {
      contradictory |=
          scaled.isCommitted(item) && quantities[leaders[item]] < scaled.quantity(item);
    }
    firstItems = openGroups();
    numberVariables();
    budget.spend(3L * count);
  }

  /** Copies other merged items, and fixes the variables for which the function gives a count. */
  public MergedItems(MergedItems other, IntToLongFunction countOrNone, Budget budget) {
    budget.reserve(BYTES_PER_ITEM * other.leaders.length / 2);
    scaled = other.scaled;
    leaders = other.leaders;
    nextItems = other.nextItems;
    rewards = other.rewards;
    contradictory = other.contradictory;
    variables = new int[leaders.length];
    quantities = other.quantities.clone();
    fixed = (BitSet) other.fixed.clone();
    for (int variable = 0; variable < other.variableCount(); variable++) {
      if (countOrNone.applyAsLong(variable) != NONE) {
        fixed.set(other.firstItem(variable));
        quantities[other.firstItem(variable)] = countOrNone.applyAsLong(variable);
      }
    }
    firstItems = Arrays.stream(other.firstItems).filter(item -> !fixed.get(item)).toArray();
    numberVariables();
    budget.spend(3L * leaders.length);
  }

  /** Returns whether a committed item goes together with one that has fewer copies. */
  public boolean isContradictory() {
    return contradictory;
  }

  public int variableCount() {
    return firstItems.length;
  }

  /** Returns the item's variable, or {@link #NONE}. */
  public int variable(int item) {
    return variables[item];
  }

  /** Returns the copies that an item without a variable has in every plan, and 0 for any other. */
  public long fixedCount(int item) {
    return fixed.get(leaders[item]) ? quantities[leaders[item]] : 0;
  }

  public int firstItem(int variable) {
    return firstItems[variable];
  }

  /** Returns another item of the same variable, or {@link #NONE} after the last. */
  public int nextItem(int item) {
    return nextItems[item];
  }

  /** Returns the variable's highest count. */
  public long quantity(int variable) {
    return quantities[firstItems[variable]];
  }

  /** Returns the reward for one copy of each of the variable's items. */
  public long reward(int variable) {
    return rewards[firstItems[variable]];
  }

  /** Returns the count of each of the instance's items, given those of the variables. */
  public long[] itemCounts(long[] counts) {
    long[] byItem = new long[variables.length];
    for (int item = 0; item < byItem.length; item++) {
      byItem[item] = variables[item] == NONE ? fixedCount(item) : counts[variables[item]];
    }
    return byItem;
  }

  private void numberVariables() {
    Arrays.fill(variables, NONE);
    for (int variable = 0; variable < firstItems.length; variable++) {
      for (int item = firstItems[variable]; item != NONE; item = nextItems[item]) {
        variables[item] = variable;
      }
    }
  }

  private void join(int item, int leader) {
    quantities[leader] =
        item == leader
            ? scaled.quantity(item)
            : Math.min(quantities[leader], scaled.quantity(item));
    rewards[leader] += scaled.reward(item);
    if (scaled.isCommitted(item)) {
      fixed.set(leader);
    }
    if (item != leader) {
      nextItems[item] = nextItems[leader];
      nextItems[leader] = item;
    }
  }

  /** Returns the first items of the groups that are neither fixed nor declined, by deadline. */
  private int[] openGroups() {
    BitSet open = helpfulGroups();
    for (int item = 0; item < leaders.length; item++) {
      if (leaders[item] == item && rewards[item] > 0) {
        open.set(item);
      }
    }
    open.andNot(fixed);
    int[] next = new int[scaled.periodCount() + 1];
    for (int item = open.nextSetBit(0); item >= 0; item = open.nextSetBit(item + 1)) {
      next[scaled.deadline(item)]++;
    }
    for (int period = 1; period < next.length; period++) {
      next[period] += next[period - 1];
    }
    int[] sorted = new int[next[next.length - 1]];
    for (int item = open.nextSetBit(0); item >= 0; item = open.nextSetBit(item + 1)) {
      sorted[next[scaled.deadline(item) - 1]++] = item;
    }
    return sorted;
  }

  /** Returns the groups with an item that is required, or that moves a sum away from a side. */
  private BitSet helpfulGroups() {
    BitSet helpful = new BitSet();
    ScaledRules rules = scaled.rules();
    for (int rule = 0; rule < rules.count(); rule++) {
      boolean wantsPositive = rules.atLeast(rule) != ScaledRules.NO_MINIMUM;
      boolean wantsNegative =
          rules.atMost(rule) != ScaledInstance.UNLIMITED || rules.kind(rule) == Rule.Kind.REQUIRE;
      for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
        if (rules.weight(entry) > 0 ? wantsPositive : rules.weight(entry) < 0 && wantsNegative) {
          helpful.set(leaders[rules.item(entry)]);
        }
      }
    }
    return helpful;
  }
}
