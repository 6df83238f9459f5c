package org.mpknap.fptas.internal.paper.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/** An ordered list of an instance's items, by index. Every sort is stable. Immutable. */
public final class ItemList {
  /** A test on two items. */
  @FunctionalInterface
  public interface Relation {
    /** Returns whether the first item stands in this relation to the second. */
    boolean holds(int first, int second);
  }

  private final ScaledInstance instance;
  private final int[] items;

  private ItemList(ScaledInstance instance, int[] items) {
    this.instance = instance;
    this.items = items;
  }

  /** Returns the items that pass the test, in the instance's order. */
  public static ItemList of(ScaledInstance instance, IntPredicate test) {
    return new ItemList(instance, IntStream.range(0, instance.itemCount()).filter(test).toArray());
  }

  /** Returns the number of items. */
  public int count() {
    return items.length;
  }

  /** Returns the item at this position. */
  public int get(int position) {
    return items[position];
  }

  /** Returns the items in order. */
  public IntStream stream() {
    return Arrays.stream(items);
  }

  /** Returns the items that pass the test. */
  public ItemList filter(IntPredicate test) {
    return new ItemList(instance, stream().filter(test).toArray());
  }

  /** Returns the items by rising size. */
  public ItemList bySize(Budget budget) {
    return sorted((a, b) -> instance.size(a) < instance.size(b), budget);
  }

  /** Returns the items by rising reward. */
  public ItemList byReward(Budget budget) {
    return sorted((a, b) -> instance.reward(a) < instance.reward(b), budget);
  }

  /** Returns the items, whose rewards must be positive, by falling reward for each unit of size. */
  public ItemList byDensity(Budget budget) {
    return sorted(
        (a, b) ->
            ExactMath.compareProducts(
                    instance.reward(a), instance.size(b), instance.reward(b), instance.size(a))
                > 0,
        budget);
  }

  /** Returns the items by rising deadline, in linear time. */
  public ItemList byDeadline() {
    int[] next = new int[instance.periodCount() + 1];
    for (int item : items) {
      next[instance.deadline(item)]++;
    }
    for (int period = 1; period < next.length; period++) {
      next[period] += next[period - 1];
    }
    int[] sorted = new int[items.length];
    for (int item : items) {
      sorted[next[instance.deadline(item) - 1]++] = item;
    }
    return new ItemList(instance, sorted);
  }

  /** Returns the items of each deadline that has any, earliest first. */
  public List<ItemList> periods() {
    return byDeadline().runs((first, item) -> instance.deadline(first) == instance.deadline(item));
  }

  /** Cuts the list into the longest runs whose first item has the relation to all the others. */
  public List<ItemList> runs(Relation together) {
    List<ItemList> runs = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= items.length; end++) {
      if (end == items.length || !together.holds(items[start], items[end])) {
        runs.add(new ItemList(instance, Arrays.copyOfRange(items, start, end)));
        start = end;
      }
    }
    return runs;
  }

  /** Returns the step that takes all the items. */
  public Step together() {
    long size = 0;
    long reward = 0;
    Selection selection = Selection.EMPTY;
    for (int item : items) {
      size += instance.size(item);
      reward += instance.reward(item);
      selection = selection.with(item);
    }
    return new Step(size, reward, selection);
  }

  /** Returns the function whose steps take none, one, two and more of the items, in order. */
  public StepFunction prefixes(long capacity, Budget budget) {
    StepBuilder steps =
        new StepBuilder(items.length + 1L, ScaledInstance.MAX_TOTAL, Grid.EXACT, budget);
    long size = 0;
    long reward = 0;
    Selection selection = Selection.EMPTY;
    steps.add(size, reward, selection);
    for (int item : items) {
      size += instance.size(item);
      if (size > capacity) {
        break;
      }
      reward += instance.reward(item);
      selection = selection.with(item);
      steps.add(size, reward, selection);
    }
    return steps.build();
  }

  /**
   * Returns the items in a strict order. This is a merge sort, since the JDK can neither order ints
   * by a comparator nor stop at a time limit.
   */
  public ItemList sorted(Relation precedes, Budget budget) {
    budget.reserve(2L * Integer.BYTES * items.length);
    int[] sorted = items.clone();
    sort(items.clone(), sorted, 0, sorted.length, precedes, budget);
    return new ItemList(instance, sorted);
  }

  /** Sorts a range into the target. Both arrays must hold the same items there. */
  private static void sort(
      int[] scratch, int[] target, int from, int to, Relation precedes, Budget budget) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(/* scratch= */ target, /* target= */ scratch, from, middle, precedes, budget);
    sort(/* scratch= */ target, /* target= */ scratch, middle, to, precedes, budget);
    budget.spend(to - from);
    int left = from;
    int right = middle;
    for (int k = from; k < to; k++) {
      boolean takeRight =
          left == middle || (right < to && precedes.holds(scratch[right], scratch[left]));
      target[k] = takeRight ? scratch[right++] : scratch[left++];
    }
  }
}
