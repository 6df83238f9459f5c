package org.mpknap.fptas.internal.general.program;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * What limits a packing besides its cliques, as rows with positive weights: the other constraints,
 * and then the demand of a product up to some of its periods. The arrays are only to be read.
 */
public final class PackingRows {
  /** The constraint of each of the first rows. */
  public final int[] constraints;

  /** The last cell of each further row. */
  public final int[] cells;

  public final long[] rooms;
  public final SparseMatrix byItem;

  /**
   * Lists the rows.
   *
   * @param capacities by cell, the most that its product's demand up to it may be
   * @param hasRow tells the cells that get a row
   */
  public PackingRows(
      BinaryProgram program,
      ConflictGraph graph,
      long[] capacities,
      IntPredicate hasRow,
      Budget budget) {
    constraints =
        IntStream.range(0, program.constraintCount())
            .filter(constraint -> !graph.isClique[constraint])
            .toArray();
    cells = IntStream.range(0, program.cellCount()).filter(hasRow).toArray();
    rooms =
        LongStream.concat(
                IntStream.of(constraints).mapToLong(c -> program.rooms[c]),
                IntStream.of(cells).mapToLong(c -> capacities[c]))
            .toArray();
    int[] rows = new int[program.constraintCount()];
    for (int row = 0; row < constraints.length; row++) {
      rows[constraints[row]] = row;
    }
    SparseMatrix.Builder matrix =
        new SparseMatrix.Builder(program.itemCount(), 2L * program.itemCount(), budget);
    for (int item = 0; item < program.itemCount(); item++) {
      for (int entry = program.byItem.starts[item];
          entry < program.byItem.starts[item + 1];
          entry++) {
        if (!graph.isClique[program.byItem.indices[entry]]) {
          matrix.add(rows[program.byItem.indices[entry]], program.byItem.weights[entry]);
        }
      }
      for (int place = 0; place < cells.length; place++) {
        long size = sizeUpTo(program, item, cells[place]);
        if (size > 0) {
          matrix.add(constraints.length + place, size);
        }
      }
      matrix.endRow();
    }
    byItem = matrix.build();
    budget.spend(program.stepsPerPass() + (long) cells.length * program.itemCount());
  }

  private static long sizeUpTo(BinaryProgram program, int item, int cell) {
    int first = program.supplyOf(cell).firstCell();
    long size = 0;
    for (int entry = program.demand.starts[item];
        entry < program.demand.starts[item + 1];
        entry++) {
      size +=
          first <= program.demand.indices[entry] && program.demand.indices[entry] <= cell
              ? program.demand.weights[entry]
              : 0;
    }
    return size;
  }
}
