package org.mpknap.fptas.internal.general.heuristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.heuristics.GaussianLookahead.Stage;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Decides the core's groups one after another, and keeps the partial choices whose loss so far plus
 * the {@link GaussianLookahead} is least.
 *
 * <p>States live in slots, with one array for each row, so that the loops over states vectorize.
 * Most states keep their slot from one group to the next.
 */
final class BeamSearch {
  private static final double EMPTY = Double.POSITIVE_INFINITY;

  /** What a broken hard row counts, in temperatures. */
  private static final double BROKEN = 20;

  /** A state's choices other than first options, the latest first. */
  private record Choice(int group, int option, @Nullable Choice before) {}

  private final CoreProgram core;
  private final GibbsDistribution gibbs;
  private final GaussianLookahead lookahead;
  private final Budget budget;
  private final Shortlist shortlist;

  // By slot; the use by row first. An empty slot has an infinite score.
  private final double[][] uses;
  private final double[] scores;
  private final @Nullable Choice[] choices;
  private int slots = 1;

  private final double[] products;
  private final double[] before;
  private final int[] heirs;

  BeamSearch(
      CoreProgram core,
      GibbsDistribution gibbs,
      GaussianLookahead lookahead,
      int width,
      Budget budget) {
    this.core = core;
    this.gibbs = gibbs;
    this.lookahead = lookahead;
    this.budget = budget;
    budget.reserve(width * (8L * core.rowCount() + 1000));
    shortlist = new Shortlist(width);
    uses = new double[core.rowCount()][width];
    scores = new double[width];
    choices = new Choice[width];
    products = new double[width];
    before = new double[width];
    heirs = new int[width];
    Arrays.fill(scores, 1, width, EMPTY);
  }

  /** Returns up to so many of the best complete choices, each an option for every group. */
  List<int[]> run(int count) {
    for (Stage stage : lookahead.stages) {
      propose(stage, true);
      if (shortlist.size() == 0) {
        // Something must be repaired afterwards, which is better than having no result.
        propose(stage, false);
      }
      advance(stage);
      close(stage);
      int vectors = stage.slopes.length + stage.updates.size();
      budget.spend(slots * (vectors * (uses.length + 8L) / 16 + 10) + vectors * (long) uses.length);
    }
    List<int[]> best = new ArrayList<>();
    for (int slot : Ranking.ascending(slots, slot -> scores[slot])) {
      if (best.size() < count && scores[slot] < EMPTY) {
        int[] options = new int[lookahead.stages.length];
        for (Choice choice = choices[slot]; choice != null; choice = choice.before()) {
          options[choice.group()] = choice.option();
        }
        best.add(options);
      }
    }
    return best;
  }

  /** Scores every state with every option, and shortlists the best. */
  private void propose(Stage stage, boolean mustFit) {
    System.arraycopy(scores, 0, before, 0, slots);
    for (double[] update : stage.updates) {
      multiply(update, DenseAlgebra.dot(update, stage.offset));
      for (int slot = 0; slot < slots; slot++) {
        before[slot] += products[slot] * products[slot] / 2;
      }
    }
    shortlist.clear();
    for (int option = 0; option < stage.slopes.length; option++) {
      double[] slope = stage.slopes[option];
      double[] use = core.uses[stage.group][option];
      multiply(slope, DenseAlgebra.dot(slope, stage.offset) + stage.constants[option]);
      for (int slot = 0; slot < slots; slot++) {
        double score = before[slot] + products[slot];
        if (score < shortlist.cutoff() && (!mustFit || canFit(stage, slot, use))) {
          shortlist.add(score, slot, option);
        }
      }
    }
    shortlist.trim();
  }

  /** Sets {@link #products} to each state's use times the vector, plus the constant. */
  private void multiply(double[] vector, double constant) {
    double[] sums = products;
    int count = slots;
    Arrays.fill(sums, 0, count, constant);
    for (int row = 0; row < vector.length; row++) {
      double factor = vector[row];
      double[] use = uses[row];
      if (factor != 0) {
        for (int slot = 0; slot < count; slot++) {
          sums[slot] += factor * use[slot];
        }
      }
    }
  }

  private boolean canFit(Stage stage, int slot, double[] use) {
    for (int i = 0; i < stage.rows.length; i++) {
      int row = stage.rows[i];
      if (uses[row][slot] + use[row] > stage.ceilings[i]) {
        return false;
      }
    }
    return true;
  }

  /** Makes states of the shortlist. One heir of each state stays in its slot, and others move. */
  private void advance(Stage stage) {
    int count = shortlist.size();
    slots = Math.max(slots, count);
    Arrays.fill(heirs, 0, slots, -1);
    Arrays.fill(scores, 0, slots, EMPTY);
    for (int entry = count - 1; entry >= 0; entry--) {
      heirs[shortlist.slot(entry)] = entry;
    }
    for (int entry = 0, free = 0; entry < count; entry++) {
      int parent = shortlist.slot(entry);
      if (heirs[parent] != entry) {
        while (heirs[free] >= 0) {
          free++;
        }
        for (double[] use : uses) {
          use[free] = use[parent];
        }
        choices[free] = choices[parent];
        heirs[free] = entry;
      }
    }
    for (int slot = 0; slot < slots; slot++) {
      if (heirs[slot] >= 0) {
        scores[slot] = shortlist.score(heirs[slot]);
        take(stage, slot, shortlist.option(heirs[slot]));
      }
    }
  }

  private void take(Stage stage, int slot, int option) {
    if (option > 0) {
      double[] use = core.uses[stage.group][option];
      for (int row : stage.rows) {
        uses[row][slot] += use[row];
      }
      choices[slot] = new Choice(stage.group, option, choices[slot]);
    }
  }

  /** Replaces the estimate for each row whose slack is now known by the slack's loss. */
  private void close(Stage stage) {
    for (int row : stage.closing) {
      double mean = gibbs.meanSlack(row);
      for (int slot = 0; slot < slots; slot++) {
        double slack = core.rooms[row] - uses[row][slot];
        double estimate = (slack - mean) * (slack - mean) / lookahead.slackVariances[row] / 2;
        double loss = gibbs.slackLoss(row, slack) / gibbs.temperature;
        scores[slot] += loss < EMPTY ? loss - estimate : BROKEN;
      }
    }
  }
}
