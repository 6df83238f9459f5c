package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.ConflictGraph;
import org.mpknap.fptas.internal.general.program.PackingRows;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Simulated annealing for packings whose LP says little about which items belong together: those
 * with many conflicts, and those that assign items to small knapsacks.
 *
 * <p>Conflicts are always kept. The other rows may be exceeded at a penalty, which rises while they
 * are and falls while none is (strategic oscillation). A move drops an item, or adds one in place
 * of its only rival. Where that overfills a row, it may also eject another item, and put one of
 * that one's rivals in its place.
 */
public final class Annealing {
  private static final int NONE = -1;

  /** Supply has rows at so many of the periods after which its price falls most. */
  private static final int SUPPLY_ROWS = 8;

  /**
   * The temperature is steered to so many worsening moves in a sweep for each item taken, first and
   * last.
   */
  private static final double HOT = 0.3;

  private static final double COLD = 0.02;

  /** The factors by which the temperature and the penalties move in a sweep. */
  private static final double HEATING = 1.03;

  private static final double STIFFENING = 1.05;
  private static final double SOFTENING = 0.97;

  /** A step copies so many flags. */
  private static final int FLAGS_PER_STEP = 256;

  private final BinaryProgram program;
  private final ConflictGraph graph;
  private final SparseMatrix weights;
  private final SparseMatrix members;
  private final Budget budget;
  private final SplittableRandom random;
  private final int[] candidates;
  private final long[] slacks;
  private final double[] penalties;
  private final boolean[] taken;

  // By item: how many of its rivals are taken, and the exclusive or of their indices.
  private final int[] rivalCounts;
  private final int[] rivalSums;

  // Row r has its taken items first among those from members.starts[r] on.
  private final int[] takenByRow;
  private final int[] takenCounts;

  private int takenCount;
  private int brokenRows;
  private long reward;
  private long work;

  public Annealing(
      BinaryProgram program,
      ConflictGraph graph,
      RootLp lp,
      Multipliers prices,
      long seed,
      Budget budget) {
    this.program = program;
    this.graph = graph;
    this.budget = budget;
    random = new SplittableRandom(seed);
    PackingRows rows = rows(program, graph, lp, prices, budget);
    weights = rows.byItem;
    slacks = rows.rooms.clone();
    members = weights.transposed(slacks.length, budget);
    budget.reserve(24L * program.itemCount() + 4L * members.entryCount());
    candidates =
        IntStream.range(0, program.itemCount()).filter(item -> !program.oversized[item]).toArray();
    taken = new boolean[program.itemCount()];
    rivalCounts = new int[taken.length];
    rivalSums = new int[taken.length];
    takenByRow = new int[members.entryCount()];
    takenCounts = new int[slacks.length];
    penalties = new double[slacks.length];
    Arrays.setAll(penalties, this::meanDensity);
  }

  /**
   * Returns the best assignment that keeps the rows, in about so many steps from a feasible one.
   */
  public Assignment anneal(Assignment start, long steps) {
    IntStream.of(candidates).filter(start::takes).forEach(this::flip);
    boolean[] best = taken.clone();
    long bestReward = brokenRows == 0 ? reward : 0;
    double temperature = 0.01 * (double) (reward + 1) / (takenCount + 1);
    for (long first = budget.steps(); budget.steps() - first < steps; ) {
      int worsening = 0;
      for (int item : candidates) {
        if (rivalCounts[item] <= 1) {
          worsening += tryMove(item, temperature * random.nextExponential()) < 0 ? 1 : 0;
          if (brokenRows == 0 && reward > bestReward) {
            bestReward = reward;
            System.arraycopy(taken, 0, best, 0, best.length);
            work += best.length / FLAGS_PER_STEP;
          }
        }
        // Where many items are taken, one sweep can outlast all the steps and a time limit.
        if (work > Budget.CHUNK) {
          budget.spend(work);
          work = 0;
          if (budget.steps() - first >= steps) {
            break;
          }
        }
      }
      double wanted =
          takenCount
              * HOT
              * Math.pow(COLD / HOT, (double) (budget.steps() - first) / (double) steps);
      temperature *= Math.pow(HEATING, Math.max(-1, 1 - worsening / (wanted + Double.MIN_NORMAL)));
      for (int row = 0; row < slacks.length; row++) {
        double factor = brokenRows == 0 ? SOFTENING : slacks[row] < 0 ? STIFFENING : 1;
        penalties[row] = Math.min(0x1p64, Math.max(0x1p-64, factor * penalties[row]));
      }
      budget.spend(work + candidates.length / 2 + slacks.length + 30);
      work = 0;
    }
    Assignment assignment = new Assignment(program);
    IntStream.of(candidates).filter(item -> best[item]).forEach(assignment::flip);
    return assignment;
  }

  /**
   * Makes a move with the item unless it loses more than the allowance, and returns its gain or 0.
   */
  private double tryMove(int item, double allowance) {
    int rival = rivalCounts[item] == 1 ? rivalSums[item] : NONE;
    int ejected = NONE;
    int heir = NONE;
    double gain = shift(item, taken[item] ? -1 : 1) + shift(rival, -1);
    if (gain < -allowance && !taken[item]) {
      ejected = toEject(item, rival);
      gain += shift(ejected, -1);
      heir =
          ejected == NONE || gain >= -allowance ? NONE : bestHeir(ejected, item, -allowance - gain);
      gain += shift(heir, 1);
    }
    unshift(heir, 1);
    unshift(ejected, -1);
    unshift(rival, -1);
    unshift(item, taken[item] ? -1 : 1);
    if (gain < -allowance) {
      return 0;
    }
    flip(rival);
    flip(ejected);
    flip(item);
    flip(heir);
    return gain;
  }

  /** Returns a random taken item of a row that the new one overfills. */
  private int toEject(int item, int rival) {
    for (int entry = weights.starts[item]; entry < weights.starts[item + 1]; entry++) {
      int row = weights.indices[entry];
      if (slacks[row] < 0 && takenCounts[row] > 0) {
        int ejected = takenByRow[members.starts[row] + random.nextInt(takenCounts[row])];
        return ejected == rival ? NONE : ejected;
      }
    }
    return NONE;
  }

  /**
   * Returns the item that only the ejected one kept out and that gains most, if it gains what is
   * needed.
   */
  private int bestHeir(int ejected, int item, double needed) {
    int heir = NONE;
    double highest = needed;
    for (int at = graph.starts[ejected]; at < graph.starts[ejected + 1]; at++) {
      int other = graph.neighbours[at];
      if (rivalCounts[other] == 1 && (double) program.rewards[other] > highest && other != item) {
        double gain = gain(other, 1);
        if (gain > highest && !areRivals(item, other)) {
          highest = gain;
          heir = other;
        }
      }
    }
    work += graph.starts[ejected + 1] - graph.starts[ejected];
    return heir;
  }

  private boolean areRivals(int item, int other) {
    for (int at = graph.starts[item]; at < graph.starts[item + 1]; at++) {
      if (graph.neighbours[at] == other) {
        return true;
      }
    }
    work += (graph.starts[item + 1] - graph.starts[item]) / 4;
    return false;
  }

  /** Returns what it gains to add the item, or with the sign -1 to remove it. */
  private double gain(int item, int sign) {
    double gain = (double) (sign * program.rewards[item]);
    for (int entry = weights.starts[item]; entry < weights.starts[item + 1]; entry++) {
      long slack = slacks[weights.indices[entry]];
      gain +=
          penalties[weights.indices[entry]]
              * (double) (Math.min(0, slack - sign * weights.weights[entry]) - Math.min(0, slack));
    }
    work += weights.length(item) + 1;
    return gain;
  }

  /** Changes the slacks alone, and returns the gain. */
  private double shift(int item, int sign) {
    double gain = item == NONE ? 0 : gain(item, sign);
    unshift(item, -sign);
    return gain;
  }

  private void unshift(int item, int sign) {
    if (item != NONE) {
      for (int entry = weights.starts[item]; entry < weights.starts[item + 1]; entry++) {
        slacks[weights.indices[entry]] += sign * weights.weights[entry];
      }
      work += weights.length(item);
    }
  }

  private void flip(int item) {
    if (item == NONE) {
      return;
    }
    int sign = taken[item] ? -1 : 1;
    taken[item] = !taken[item];
    takenCount += sign;
    reward += sign * program.rewards[item];
    for (int at = graph.starts[item]; at < graph.starts[item + 1]; at++) {
      rivalCounts[graph.neighbours[at]] += sign;
      rivalSums[graph.neighbours[at]] ^= item;
    }
    for (int entry = weights.starts[item]; entry < weights.starts[item + 1]; entry++) {
      int row = weights.indices[entry];
      brokenRows -= slacks[row] < 0 ? 1 : 0;
      slacks[row] -= sign * weights.weights[entry];
      brokenRows += slacks[row] < 0 ? 1 : 0;
      int first = members.starts[row];
      if (sign > 0) {
        takenByRow[first + takenCounts[row]++] = item;
      } else {
        int place = first;
        while (takenByRow[place] != item) {
          place++;
        }
        takenByRow[place] = takenByRow[first + --takenCounts[row]];
        work += (place - first) / 4;
      }
    }
    work += (graph.starts[item + 1] - graph.starts[item]) / 2 + 4L * weights.length(item);
  }

  private double meanDensity(int row) {
    double rewards = 1;
    double weight = 1;
    for (int entry = members.starts[row]; entry < members.starts[row + 1]; entry++) {
      rewards += (double) program.rewards[members.indices[entry]];
      weight += (double) members.weights[entry];
    }
    return rewards / weight;
  }

  /**
   * Supply is held to what the LP uses, which for hard supply is the capacity wherever the price
   * falls.
   */
  private static PackingRows rows(
      BinaryProgram program, ConflictGraph graph, RootLp lp, Multipliers prices, Budget budget) {
    double[] used = new double[program.cellCount()];
    for (int item = 0; item < program.itemCount(); item++) {
      for (int entry = program.demand.starts[item];
          entry < program.demand.starts[item + 1];
          entry++) {
        used[program.demand.indices[entry]] +=
            lp.share(item) * (double) program.demand.weights[entry];
      }
    }
    long[] capacities = new long[used.length];
    double[] falls = new double[used.length];
    for (int cell = 0; cell < used.length; cell++) {
      used[cell] += cell % program.periodCount() == 0 ? 0 : used[cell - 1];
      capacities[cell] = Math.round(used[cell]);
      double next = (cell + 1) % program.periodCount() == 0 ? 0 : prices.expectedPrice(cell + 1);
      falls[cell] = (prices.expectedPrice(cell) - next) * used[cell];
    }
    boolean[] hasRow = new boolean[used.length];
    IntStream.of(Ranking.ascending(used.length, cell -> -falls[cell]))
        .limit(SUPPLY_ROWS)
        .forEach(cell -> hasRow[cell] = falls[cell] > 1e-3 * Math.abs(prices.bound()));
    return new PackingRows(program, graph, capacities, cell -> hasRow[cell], budget);
  }
}
