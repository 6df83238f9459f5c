package org.mpknap.fptas.internal.paper.steps;

import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The step function of items that count as having one reward, smallest first. It is uniform (each
 * step adds that reward) and pseudo-concave (each step is at least as wide as the last), so folding
 * it into another function takes linear time where a general convolution takes quadratic.
 */
public final class UniformFunction {
  private final StepFunction prefixes;
  private final Budget budget;

  /** Takes items of positive size and reward, as many as fit the capacity. */
  public UniformFunction(ItemList items, long capacity, Budget budget) {
    this(items.bySize(budget).prefixes(capacity, budget), budget);
  }

  private UniformFunction(StepFunction prefixes, Budget budget) {
    this.prefixes = prefixes;
    this.budget = budget;
  }

  /**
   * Returns the convolution with f, in time linear in {@code 1 / loss}. At every capacity it is
   * short by at most {@code loss} times its own top value.
   *
   * @param reward what each item counts for, at most the least of their rewards
   */
  public StepFunction foldInto(StepFunction f, long reward, double loss, long capacity) {
    double allowance = loss * (double) Convolution.best(f, prefixes, capacity).value();
    if (isCheaperExactly(f, 1 / loss)) {
      return Convolution.of(f, prefixes, capacity, Grid.EXACT, budget);
    }
    if (2.0 * (double) reward > allowance) {
      int stride = (int) Math.ceil((double) reward / allowance);
      return foldOnLevels(f, (double) reward / stride, stride, capacity);
    }
    // Items far below the allowance go in bundles, which costs less than one bundle more.
    long bundle = (long) (allowance / 2 / (double) reward);
    return bundled(bundle).foldOnLevels(f, (double) (bundle * reward), 1, capacity);
  }

  /**
   * Returns the convolution with f, counting f in whole quanta and each item as {@code stride}
   * quanta, which must not exceed its reward. Nothing else is lost.
   */
  public StepFunction foldOnLevels(StepFunction f, double quantum, int stride, long capacity) {
    Step best = Convolution.best(f, prefixes, capacity);
    long levels = (long) ((double) best.value() / quantum) + 1;
    PairTable table = new PairTable(f, prefixes, levels, budget);
    int[] reaching = firstStepsReaching(f.truncate(capacity), quantum);
    // An item moves a step up by a whole stride, so each residue is a problem of its own.
    for (int residue = 0; residue < Math.min(stride, reaching.length); residue++) {
      long[] sizes = new long[(reaching.length - 1 - residue) / stride + 1];
      for (int column = 0; column < sizes.length; column++) {
        sizes[column] = f.sizes[reaching[residue + column * stride]];
      }
      int rows =
          (int) Math.min((levels - 1 - residue) / stride + 1, sizes.length + prefixes.count() - 1L);
      budget.spend(8L * rows);
      int[] columns =
          Smawk.bestColumns(
              rows, sizes.length, (row, earlier, later) -> laterWins(sizes, row, earlier, later));
      for (int row = 0; row < rows; row++) {
        int column = columns[row];
        int taken = row - column;
        table.offer(
            residue + row * stride,
            sizes[column] + prefixes.sizes[taken],
            reaching[residue + column * stride],
            taken);
      }
    }
    return table.endingWith(best, budget);
  }

  /**
   * Compares two ways to reach a row: from a column, by taking {@code row - column} items. A count
   * out of range loses to one that is nearer to it, which keeps the matrix totally monotone.
   */
  private boolean laterWins(long[] sizes, int row, int earlier, int later) {
    return later <= row
        && (row - earlier >= prefixes.count()
            || sizes[later] + prefixes.sizes[row - later]
                < sizes[earlier] + prefixes.sizes[row - earlier]);
  }

  /** Returns whether there are fewer pairs of steps than levels, or too many levels to hold. */
  private boolean isCheaperExactly(StepFunction f, double levels) {
    return (double) f.count() * prefixes.count() <= levels || 4 * levels > PairTable.MAX_LEVELS;
  }

  private UniformFunction bundled(long bundle) {
    StepBuilder bundles =
        new StepBuilder(prefixes.count(), prefixes.top().value(), Grid.EXACT, budget);
    for (long taken = 0; taken < prefixes.count(); taken += bundle) {
      int step = (int) taken;
      bundles.add(prefixes.sizes[step], prefixes.values[step], prefixes.selections[step]);
    }
    return new UniformFunction(bundles.build(), budget);
  }

  /** Returns, for each number of quanta that f reaches, its first step that does. */
  private static int[] firstStepsReaching(StepFunction f, double quantum) {
    int[] steps = new int[(int) ((double) f.top().value() / quantum) + 1];
    int level = 0;
    for (int step = 0; step < f.count(); step++) {
      for (int reached = (int) ((double) f.values[step] / quantum); level <= reached; level++) {
        steps[level] = step;
      }
    }
    return steps;
  }
}
