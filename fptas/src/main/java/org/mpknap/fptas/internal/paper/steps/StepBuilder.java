package org.mpknap.fptas.internal.paper.steps;

import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Collects candidate steps, in order of size, into a {@link StepFunction}.
 *
 * <p>It keeps the first candidate in each cell of a grid, and the best of all. So for every
 * candidate some step is no larger and in no lower a cell. Steps keep their own values, which are
 * at least those that rounding down to the grid would give.
 */
public final class StepBuilder {
  /** A size, a value, a reference and a new node of a selection. */
  private static final int STEP_BYTES = 48;

  /**
   * Selections pile up over many small functions, so each of some length asks for this much room.
   */
  private static final int MIN_RESERVE = 1 << 16;

  private static final int SHORT = 32;

  private final long[] sizes;
  private final long[] values;
  private final Selection[] selections;
  private final Grid grid;
  private int count;
  private long nextCell;
  // The best candidate waits at index count, unless it is the last step kept.
  private long best = -1;

  /** Makes room for this many candidates, of values up to {@code maxValue}. */
  public StepBuilder(long candidates, long maxValue, Grid grid, Budget budget) {
    long room = Math.min(candidates, grid.cell(maxValue) + 2);
    budget.spend(candidates);
    budget.reserve(room < SHORT ? 0 : Math.max(MIN_RESERVE, room * STEP_BYTES));
    int length = PairTable.arrayLength(room);
    sizes = new long[length];
    values = new long[length];
    selections = new Selection[length];
    this.grid = grid;
  }

  /** Offers a step that is no smaller than any before it. */
  public void add(long size, long value, Selection selection) {
    if (value <= best) {
      return;
    }
    best = value;
    boolean replacesLast = count > 0 && sizes[count - 1] == size;
    int slot = replacesLast ? count - 1 : count;
    sizes[slot] = size;
    values[slot] = value;
    selections[slot] = selection;
    if (replacesLast || value >= nextCell) {
      count = slot + 1;
      nextCell = grid.nextCell(value);
    }
  }

  /** Offers the steps of f, merged with those of g that fit the capacity after the shift. */
  StepBuilder addMax(StepFunction f, StepFunction g, Step shift, long capacity) {
    int end = g.countWithin(capacity - shift.size());
    int i = 0;
    for (int j = 0; j < end; j++) {
      long size = g.sizes[j] + shift.size();
      for (; i < f.count() && f.sizes[i] <= size; i++) {
        if (f.values[i] >= nextCell || i == f.count() - 1) {
          add(f.sizes[i], f.values[i], f.selections[i]);
        }
      }
      // A step that opens no cell matters only if it is the best, which only a last one can be.
      long value = g.values[j] + shift.value();
      if (value >= nextCell || j == end - 1) {
        add(size, value, g.selections[j].join(shift.selection()));
      }
    }
    for (; i < f.count(); i++) {
      add(f.sizes[i], f.values[i], f.selections[i]);
    }
    return this;
  }

  /** Returns the function. The builder must not be used again. */
  public StepFunction build() {
    return new StepFunction(
        sizes, values, selections, best > values[count - 1] ? count + 1 : count);
  }
}
