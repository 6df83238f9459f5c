package org.mpknap.fptas.internal.general.heuristics;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The order in which a beam decides the groups. None is best everywhere: finishing a row early
 * tells the beam what the row loses, but leaves no small items for later corrections. Wherever an
 * order leaves a choice, groups that move the rows far come before those that move them a little.
 */
public enum GroupOrder {
  /**
   * One constraint after another. A group counts for the constraint that it shares with the fewest.
   */
  BY_CONSTRAINT,

  /** One period after another. */
  BY_PERIOD,

  /** Only by how far the groups move the rows, so that all rows are finished at the end. */
  LARGEST_FIRST;

  int[] sort(CoreProgram core, GibbsDistribution gibbs) {
    int count = core.groups.size();
    double[][] reaches = new double[count][];
    int[] members = new int[core.rowCount()];
    for (int group = 0; group < count; group++) {
      reaches[group] = meanSquares(core.uses[group]);
      for (int row = 0; row < members.length; row++) {
        members[row] += reaches[group][row] > 0 ? 1 : 0;
      }
    }
    int[] places = new int[count];
    double[] totals = new double[count];
    for (int group = 0; group < count; group++) {
      places[group] = place(core, reaches[group], members);
      for (int row = 0; row < members.length; row++) {
        totals[group] += reaches[group][row] / gibbs.slackVariance(row);
      }
    }
    return IntStream.range(0, count)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(group -> places[group])
                .thenComparingDouble(group -> -totals[group]))
        .mapToInt(group -> group)
        .toArray();
  }

  private int place(CoreProgram core, double[] reach, int[] members) {
    int place = Integer.MAX_VALUE;
    int fewest = Integer.MAX_VALUE;
    for (int row = 0; row < reach.length; row++) {
      CoreRow moved = core.rows[row];
      if (reach[row] > 0 && this == BY_PERIOD && moved.constraint() < 0) {
        place = Math.min(place, core.lastPeriod(moved));
      } else if (reach[row] > 0
          && this == BY_CONSTRAINT
          && moved.constraint() >= 0
          && members[row] < fewest) {
        fewest = members[row];
        place = moved.constraint();
      }
    }
    return place;
  }

  private static double[] meanSquares(double[][] uses) {
    double[] squares = new double[uses[0].length];
    for (double[] use : uses) {
      for (int row = 0; row < use.length; row++) {
        squares[row] += use[row] * use[row] / (uses.length - 1);
      }
    }
    return squares;
  }
}
