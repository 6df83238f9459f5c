package org.mpknap.fptas.internal.general.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup;
import org.mpknap.fptas.internal.general.decomposition.OpenChoices;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.general.program.SparseSum;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * States a choice of one pattern for each block as {@link Decisions}. Their LP is the Dantzig-Wolfe
 * master program, so a tree over them keeps what whole items lose in each block at every node. To
 * forbid one pattern of many would change little, so it branches on the sum of a block's patterns
 * that flip an item.
 */
final class PatternDecisions {
  /** With so few patterns, a block needs no sums. */
  private static final int FEW_PATTERNS = 3;

  private final BinaryProgram program;
  private final Budget budget;
  private final Assignment base;
  private final SparseMatrix.Builder moves;
  private final SparseMatrix.Builder rows;
  private final SparseMatrix.Builder sums;
  private final LongStream.Builder rooms = LongStream.builder();
  private final LongStream.Builder ranges = LongStream.builder();
  private final boolean[] isBlock;

  // For each block with a choice: its first column, and the one after its last.
  private final List<int[]> spans = new ArrayList<>();
  private int columnCount;
  private final Multipliers multipliers;
  private final DoubleStream.Builder prices = DoubleStream.builder();

  private PatternDecisions(BinaryProgram program, OpenChoices choices, Budget budget) {
    this.program = program;
    this.budget = budget;
    base = choices.profitable().copy();
    multipliers = choices.multipliers();
    int options = choices.optionCount() + choices.groups().size();
    moves = new SparseMatrix.Builder(options, options, budget);
    rows = new SparseMatrix.Builder(program.constraintCount(), options, budget);
    sums = new SparseMatrix.Builder(0, options, budget);
    isBlock = new boolean[program.constraintCount()];
  }

  /** Each group must have an option. */
  static Decisions of(BinaryProgram program, OpenChoices choices, Budget budget) {
    PatternDecisions patterns = new PatternDecisions(program, choices, budget);
    choices.groups().forEach(patterns::addColumns);
    return patterns.build();
  }

  /** The base has each group's best option, and a column is the difference from that. */
  private void addColumns(ChoiceGroup group) {
    int[] best = group.options().get(0).flips;
    int first = columnCount;
    base.flip(best);
    for (int option = group.isSingle() ? 1 : 0;
        option < group.options().size() && group.options().size() > 1;
        option++) {
      int[] flips = group.options().get(option).flips;
      addMove(flips, best);
      addMove(best, flips);
      moves.endRow();
      columnCount++;
      budget.spend(20L + 2L * best.length * flips.length);
    }
    if (!group.isSingle()) {
      isBlock[group.constraint()] = true;
      if (columnCount > first) {
        spans.add(new int[] {first, columnCount});
      }
    }
  }

  private void addMove(int[] items, int[] except) {
    for (int item : items) {
      int place = 0;
      while (place < except.length && except[place] != item) {
        place++;
      }
      if (place == except.length) {
        moves.add(item, base.takes(item) ? -1 : 1);
      }
    }
  }

  private Decisions build() {
    SparseMatrix columns = moves.build();
    addConstraints(columns.transposed(program.itemCount(), budget));
    for (int[] span : spans) {
      IntStream.range(span[0], span[1]).forEach(column -> rows.add(column, 1));
      endRow(1, 0);
      prices.add(0);
    }

    int count = columnCount;
    for (int[] span : spans) {
      for (int[] flipping :
          span[1] - span[0] > FEW_PATTERNS ? columnsByItem(columns, span) : List.<int[]>of()) {
        addSum(count++, flipping, span);
      }
    }
    long[] widths = new long[count];
    Arrays.fill(widths, 1);
    return new Decisions(
        base,
        columns,
        sums.build(),
        widths,
        rows.build(),
        rooms.build().toArray(),
        ranges.build().toArray(),
        prices.build().toArray(),
        values -> assignment(columns, values));
  }

  /** Restates the constraints that link the blocks, unless no choice of patterns can break them. */
  private void addConstraints(SparseMatrix byItem) {
    SparseMatrix items = program.byConstraint;
    SparseSum terms = new SparseSum(columnCount, budget);
    for (int constraint = 0; constraint < isBlock.length; constraint++) {
      long leastSlack = base.slack(constraint);
      long mostSlack = leastSlack;
      for (int entry = items.starts[constraint];
          !isBlock[constraint] && entry < items.starts[constraint + 1];
          entry++) {
        int item = items.indices[entry];
        long change =
            byItem.length(item) == 0
                ? 0
                : base.takes(item) ? -items.weights[entry] : items.weights[entry];
        leastSlack -= Math.max(0, change);
        mostSlack -= Math.min(0, change);
        for (int at = byItem.starts[item]; at < byItem.starts[item + 1]; at++) {
          terms.add(byItem.indices[at], change);
        }
      }
      if (leastSlack < 0 || mostSlack > program.ranges[constraint]) {
        for (int place = 0; place < terms.count(); place++) {
          if (terms.sum(place) != 0) {
            rows.add(terms.index(place), terms.sum(place));
          }
        }
        // A finite range gives the slack a tight upper bound.
        endRow(
            base.slack(constraint), Math.max(0, Math.min(mostSlack, program.ranges[constraint])));
        prices.add(multipliers.significantConstraintPrice(constraint));
      }
      budget.spend(items.length(constraint) + 3L * terms.count());
      terms.clear();
    }
  }

  /**
   * Returns for each item that a block's patterns disagree on the columns that move it, ascending.
   */
  private static List<int[]> columnsByItem(SparseMatrix columns, int[] span) {
    Map<Integer, IntStream.Builder> byItem = new TreeMap<>();
    for (int column = span[0]; column < span[1]; column++) {
      for (int entry = columns.starts[column]; entry < columns.starts[column + 1]; entry++) {
        byItem.computeIfAbsent(columns.indices[entry], item -> IntStream.builder()).add(column);
      }
    }
    return byItem.values().stream()
        .map(moving -> moving.build().toArray())
        .filter(moving -> moving.length > 1)
        .toList();
  }

  /**
   * One row makes the decision the sum of these columns, and one makes it 1 less that of the
   * block's others.
   */
  private void addSum(int decision, int[] flipping, int[] span) {
    for (int column : flipping) {
      sums.add(column, 1);
      rows.add(column, 1);
    }
    sums.endRow();
    rows.add(decision, -1);
    endRow(0, 0);
    for (int column = span[0], place = 0; column < span[1]; column++) {
      if (place < flipping.length && flipping[place] == column) {
        place++;
      } else {
        rows.add(column, 1);
      }
    }
    rows.add(decision, 1);
    endRow(1, 0);
    budget.spend(2L * (span[1] - span[0]));
  }

  private void endRow(long room, long range) {
    rows.endRow();
    rooms.add(room);
    ranges.add(range);
  }

  private Assignment assignment(SparseMatrix columns, IntToLongFunction values) {
    Assignment assignment = base.copy();
    for (int column = 0; column < columnCount; column++) {
      for (int entry = columns.starts[column];
          entry < columns.starts[column + 1] && values.applyAsLong(column) > 0;
          entry++) {
        assignment.set(columns.indices[entry], columns.weights[entry] > 0);
      }
    }
    return assignment;
  }
}
