package org.mpknap.fptas.internal.general.heuristics;

import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Adds the items that the LP mostly takes, the fullest first and whatever their reward, wherever
 * that breaks nothing. One item may open the way for another, so it goes through them again until
 * none is added. Unlike propagation, it never counts on an item that is still to come.
 */
public final class GreedyRounding {
  private static final double MOSTLY = 0.4;
  private static final int MOST_PASSES = 200;

  private GreedyRounding() {}

  public static Assignment round(BinaryProgram program, RootLp lp, Budget budget) {
    int[] waiting =
        Ranking.ascending(
            IntStream.range(0, program.itemCount())
                .filter(item -> lp.share(item) > MOSTLY)
                .toArray(),
            item -> -lp.share(item));
    Assignment assignment = new Assignment(program);
    int count = waiting.length;
    for (int pass = 0, before = -1; pass < MOST_PASSES && count != before; pass++) {
      before = count;
      count = 0;
      for (int place = 0; place < before; place++) {
        int item = waiting[place];
        if (!assignment.canFlip(item) || !addIfSupplied(program, assignment, item, budget)) {
          waiting[count++] = item;
        }
      }
      budget.spend(3L * before);
    }
    return assignment;
  }

  private static boolean addIfSupplied(
      BinaryProgram program, Assignment assignment, int item, Budget budget) {
    assignment.flip(item);
    boolean fits = true;
    for (int entry = program.demand.starts[item];
        fits && entry < program.demand.starts[item + 1];
        entry++) {
      NetSupply supply = program.supplyOf(program.demand.indices[entry]);
      fits = supply.shortage(assignment.demand()).isEmpty();
      budget.spend(supply.stepsPerCheck() / 4);
    }
    assignment.set(item, fits);
    return fits;
  }
}
