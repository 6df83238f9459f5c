package org.mpknap.fptas.internal.choice;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Estimates what a state of a {@link WindowBeam} will still lose. The {@link SmoothedDual} of the
 * later stages is about quadratic in the state's stocks. Its inverse Hessian is carried backwards
 * over one window of periods, by the Sherman-Morrison formula.
 *
 * <p>What is left after the last period loses its whole price, so there the fit must be close. For
 * the last stages that is known exactly, from {@link Completions}.
 */
final class LossForecast {
  /** Half of what the theory gives, since the completions count a part of the same loss. */
  private static final double WEIGHT = 0.25;

  private final WindowCore core;
  private final int width;
  private final double weight;

  // By stage, for those after it: the inverse Hessian, and what is added to each stock in the mean.
  private final double[] forms;
  private final double[] centres;

  // By stage, for those after it: how they can end, and the supply of their later periods.
  private final @Nullable Completions[] endings;
  private final long[] laterSupply;

  // By stage: how far each running sum of the stocks may fall below 0 if all later stages take
  // nothing, and what a unit beyond that loses.
  private final long[] rooms;
  private final double[] shortLosses;

  private final double[][] inverse;
  private final double[] centre;
  private final double[] deviation;

  /**
   * Looks ahead for a beam of so many states.
   *
   * @param temperature that of the core's prices
   * @param ties how many groups are in doubt even at the lowest temperature
   */
  LossForecast(
      WindowCore core, double[] ceilings, double temperature, int ties, int states, Budget budget) {
    this.core = core;
    width = core.windows.width();
    // Where many groups tie, small losses would lead the beam astray for longer than it can
    // correct.
    weight = WEIGHT * Math.max(1, ties / (6.0 * ceilings.length + 32));
    double barrier = temperature * core.windows.usualSize;
    shortLosses = new double[core.groups.length];
    budget.reserve(16L * core.groups.length * (width + 2));
    forms =
        new double[budget.reserveArray((long) core.groups.length * width * width, Double.BYTES)];
    centres = new double[core.groups.length * width];
    endings = new Completions[core.groups.length];
    laterSupply = new long[core.groups.length];
    rooms = new long[centres.length];
    inverse = new double[width][width];
    centre = new double[width];
    deviation = new double[width];
    int last = ceilings.length - 1;
    Completions ending =
        Completions.ofNoStage(core.fall(last), core.windows.rates[last] - core.prices[last]);
    long supply = 0;
    long entries = 0;
    long[] room = new long[width];
    for (int t = last; t >= 0; supply += core.supply[t--]) {
      for (int i = width - 1; i >= 0 && t < last; i--) {
        room[i] =
            i > 0 ? core.supply[t + 1] + room[i - 1] : Math.min(0, core.supply[t + 1] + room[0]);
      }
      addPeriod(t, ceilings[t], barrier);
      for (int stage = core.firstStages[t + 1] - 1; stage >= core.firstStages[t]; stage--) {
        for (int i = 0; i < width; i++) {
          centres[stage * width + i] = centre[i];
          rooms[stage * width + i] = room[i];
          System.arraycopy(inverse[i], 0, forms, (stage * width + i) * width, width);
        }
        shortLosses[stage] = core.windows.rates[t] - core.prices[t];
        addStage(stage, temperature * core.windows.largest[core.groups[stage]]);
        if (entries < 2 * Completions.allowedFor(states)) {
          endings[stage] = ending;
          laterSupply[stage] = supply;
          ending = ending.with(core, stage, width, SmoothedDual.REACH * barrier);
          entries += budget.reserveArray(ending.count(), Completions.BYTES_PER_LOAD);
        }
      }
    }
    budget.spend(4L * forms.length + 8 * entries);
  }

  /** Returns the estimate for the stocks from this index on, given a loss that is sure to come. */
  double after(int stage, long[] stocks, int from, double sure) {
    double square = 0;
    long total = 0;
    long lack = 0;
    for (int i = 0; i < width; i++) {
      total += stocks[from + i];
      lack = Math.max(lack, -(total + rooms[stage * width + i]));
      deviation[i] = (double) stocks[from + i] + centres[stage * width + i];
      int row = (stage * width + i) * width;
      double part = forms[row + i] * deviation[i];
      for (int j = 0; j < i; j++) {
        part += 2 * forms[row + j] * deviation[j];
      }
      square += part * deviation[i];
    }
    double least = lack > 0 ? Math.max(sure, (double) lack * shortLosses[stage]) : sure;
    Completions ending = endings[stage];
    return weight * square
        + (ending == null ? least : Math.max(least, ending.leastLoss(total + laterSupply[stage])));
  }

  /** Moves the window back to start with this period, whose stock links it to the next. */
  private void addPeriod(int t, double ceiling, double barrier) {
    double stock = barrier / Math.max(core.fall(t), 1e-100);
    double purchase = barrier / (ceiling - core.prices[t]);
    for (int i = width - 1; i >= 0; i--) {
      centre[i] = i == 0 ? purchase - stock : centre[i - 1];
      for (int j = width - 1; j >= 0; j--) {
        inverse[i][j] = inverse[Math.max(0, i - 1)][Math.max(0, j - 1)];
      }
    }
    if (width > 1 && t + 1 < core.supply.length) {
      centre[1] += stock + (double) core.supply[t + 1];
    }
    inverse[0][0] += core.fall(t) / stock;
    Arrays.fill(deviation, 0);
    deviation[0] = 1;
    addDeviation(purchase * purchase / barrier);
  }

  /** Adds the covariance of the stage's loads, one option at a time (Welford, 1962). */
  private void addStage(int stage, double temperature) {
    double total = 0;
    for (int open = core.starts[stage]; open < core.starts[stage + 1]; open++) {
      total += SmoothedDual.weight(core.losses[open] / temperature);
    }
    double[] mean = new double[width];
    double seen = 0;
    for (int open = core.starts[stage]; open < core.starts[stage + 1]; open++) {
      double chance = SmoothedDual.weight(core.losses[open] / temperature) / total;
      if (chance > 0) {
        for (int i = 0; i < width; i++) {
          deviation[i] = (i == core.delays[open] ? (double) core.sizes[open] : 0) - mean[i];
        }
        if (seen > 0) {
          addDeviation(chance * seen / (seen + chance) / temperature);
        }
        seen += chance;
        DenseAlgebra.addMultiple(mean, chance / seen, deviation);
      }
    }
    DenseAlgebra.addMultiple(centre, -1, mean);
  }

  private void addDeviation(double weight) {
    double[] image = DenseAlgebra.times(inverse, deviation);
    double factor = weight / (1 + weight * DenseAlgebra.dot(image, deviation));
    DenseAlgebra.addOuter(inverse, -factor, image);
  }
}
