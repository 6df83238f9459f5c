package org.mpknap.fptas.internal.paper.steps;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The best value known for each capacity, with the items that earn it. Immutable.
 *
 * <p>It is a list of at least one step, in which size and value both rise strictly. Its value at a
 * capacity is that of the last step that fits. Sizes and values lie between 0 and 2<sup>62</sup>.
 */
public final class StepFunction {
  /** The function of no items. */
  public static final StepFunction ZERO = of(new Step(0, 0, Selection.EMPTY));

  /** Some items, with the capacity that they use and the value that they count for. */
  public record Step(long size, long value, Selection selection) {}

  // The arrays may be longer than the count. Loops in this package read them directly.
  final long[] sizes;
  final long[] values;
  final Selection[] selections;
  private final int count;

  StepFunction(long[] sizes, long[] values, Selection[] selections, int count) {
    this.sizes = sizes;
    this.values = values;
    this.selections = selections;
    this.count = count;
  }

  /** Returns the function with this one step. */
  public static StepFunction of(Step step) {
    return new StepFunction(
        new long[] {step.size()}, new long[] {step.value()}, new Selection[] {step.selection()}, 1);
  }

  /** Returns the number of steps. */
  public int count() {
    return count;
  }

  /** Returns the capacity at which the step begins. */
  public long size(int step) {
    return sizes[step];
  }

  /** Returns the step's value. */
  public long value(int step) {
    return values[step];
  }

  /** Returns the step's items. */
  public Selection selection(int step) {
    return selections[step];
  }

  /** Returns the last and most valuable step. */
  public Step top() {
    return new Step(sizes[count - 1], values[count - 1], selections[count - 1]);
  }

  /** Returns how many steps fit the capacity. */
  public int countWithin(long capacity) {
    int found = Arrays.binarySearch(sizes, 0, count, capacity);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Returns the steps that fit the capacity, which the first must. */
  public StepFunction truncate(long capacity) {
    return new StepFunction(sizes, values, selections, countWithin(capacity));
  }

  /** Returns the function rounded to the grid: its first step in each cell, and its top. */
  public StepFunction round(Grid grid, Budget budget) {
    StepBuilder rounded = new StepBuilder(count, top().value(), grid, budget);
    for (int step = 0; step < count; step++) {
      rounded.add(sizes[step], values[step], selections[step]);
    }
    return rounded.build();
  }

  /** Returns the better of two functions at each capacity. */
  public StepFunction max(StepFunction other, Budget budget) {
    long best = Math.max(top().value(), other.top().value());
    return new StepBuilder((long) count + other.count, best, Grid.EXACT, budget)
        .addMax(this, other, ZERO.top(), Long.MAX_VALUE)
        .build();
  }

  /**
   * Starts the function in which each step may also take the option, within the capacity that all
   * steps already fit. The builder has room for one more step.
   */
  public StepBuilder withOption(Step option, long capacity, Grid grid, Budget budget) {
    return new StepBuilder(2L * count + 1, top().value() + option.value(), grid, budget)
        .addMax(this, this, option, capacity);
  }
}
