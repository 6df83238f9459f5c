package org.mpknap.fptas.internal.stochastic;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Scheduler;
import org.mpknap.fptas.internal.stochastic.branch.ExactLpBound;
import org.mpknap.fptas.internal.stochastic.branch.TreeSearch;
import org.mpknap.fptas.internal.stochastic.dp.RelaxedDp;
import org.mpknap.fptas.internal.stochastic.dp.RestrictedDp;
import org.mpknap.fptas.internal.stochastic.dp.SlacknessLoss;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.search.Cutoffs;
import org.mpknap.fptas.internal.stochastic.search.SearchStrategy;

/**
 * Closes the gap between the incumbent and the relaxation, by three strategies that take turns.
 *
 * <p>{@link RestrictedDp} finds plans. {@link RelaxedDp} proves bounds where many periods bind, and
 * {@link TreeSearch} where many scenarios do, or a few large items make the gap.
 */
final class ScenarioSearch {
  /** With more scenarios, even one sweep takes longer than a tree usually does. */
  private static final int MAX_SCENARIOS_RESTRICTED = 256;

  /** With more scenarios, so many bind at once that the states are beyond counting. */
  private static final int MAX_SCENARIOS_RELAXED = 32;

  /** The tree waits so many steps for a good plan, since a proof's work grows with the gap. */
  private static final long TREE_DELAY = 50_000;

  /** The relaxed program waits longer, since a small tree closes most gaps for less. */
  private static final long RELAXED_DELAY = 250_000;

  /** A turn is fruitful if it narrows the gap by one part in so many. */
  private static final int FRUITFUL_PART = 32;

  /** A turn adds about one part in so many to what its strategy has had. */
  private static final int TURN_FRACTION = 8;

  private enum Kind {
    RESTRICTED_DP,
    RELAXED_DP,
    TREE
  }

  /** A strategy, which is made on its first turn, and charged its steps. */
  private final class Contender implements Scheduler.Strategy {
    private final Kind kind;
    private @Nullable SearchStrategy strategy;

    Contender(Kind kind) {
      this.kind = kind;
    }

    @Override
    public long takeTurn(long charged) {
      long start = budget.steps();
      BigInteger gap = cutoffs.gap();
      strategy = strategy == null ? newStrategy(kind) : strategy;
      if (!strategy.advance(charged / TURN_FRACTION)) {
        return Scheduler.DONE;
      }
      BigInteger narrowing = gap.subtract(cutoffs.gap());
      boolean isFruitful =
          narrowing.multiply(BigInteger.valueOf(FRUITFUL_PART)).compareTo(gap) >= 0;
      int surcharge = budget.uses(Device.SURCHARGES) ? strategy.surcharge(isFruitful) : 1;
      return (budget.steps() - start) * surcharge;
    }
  }

  private final RootRelaxation root;
  private final Cutoffs cutoffs;
  private final Budget budget;
  private final double lpBound;
  private @Nullable SlacknessLoss losses;
  private boolean hasExactLpBound;

  ScenarioSearch(RootRelaxation root, Cutoffs cutoffs, Budget budget) {
    this.root = root;
    this.cutoffs = cutoffs;
    this.budget = budget;
    lpBound = root.simplex().bound();
  }

  void run() {
    if (cutoffs.isProven()) {
      return;
    }
    Scheduler scheduler = schedule();
    while (!cutoffs.isProven()) {
      scheduler.next();
      settleTie();
    }
  }

  /** Once the incumbent may meet the relaxation, proves the relaxation's value without rounding. */
  void settleTie() {
    if (!hasExactLpBound && !cutoffs.isProven() && cutoffs.mayTie(lpBound)) {
      hasExactLpBound = true;
      BigInteger exact = ExactLpBound.of(root.simplex(), budget);
      if (exact != null) {
        cutoffs.proveScaledGain(exact);
      }
    }
  }

  /** The tree is never done, so there is always a next turn. */
  private Scheduler schedule() {
    Scheduler scheduler = new Scheduler();
    int scenarios = root.terms().scenarioCount();
    if (scenarios <= MAX_SCENARIOS_RESTRICTED) {
      losses = new SlacknessLoss(root, budget);
      if (losses.suitsGrids() && budget.uses(Device.RESTRICTED_DP)) {
        scheduler.add(new Contender(Kind.RESTRICTED_DP), 0);
      }
      if (losses.suitsGrids()
          && scenarios <= MAX_SCENARIOS_RELAXED
          && budget.uses(Device.RELAXED_DP)) {
        scheduler.add(new Contender(Kind.RELAXED_DP), RELAXED_DELAY);
      }
    }
    scheduler.add(new Contender(Kind.TREE), TREE_DELAY);
    return scheduler;
  }

  private SearchStrategy newStrategy(Kind kind) {
    if (kind == Kind.TREE) {
      return new TreeSearch(root, cutoffs, budget);
    }
    return kind == Kind.RESTRICTED_DP
        ? new RestrictedDp(requireNonNull(losses), cutoffs, budget)
        : new RelaxedDp(requireNonNull(losses), cutoffs, budget);
  }
}
