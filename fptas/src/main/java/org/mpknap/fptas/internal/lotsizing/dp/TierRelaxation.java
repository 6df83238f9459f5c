package org.mpknap.fptas.internal.lotsizing.dp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.lotsizing.lp.LotSizingProblem;
import org.mpknap.fptas.internal.lotsizing.lp.PriceBound;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The relaxation in which items may be taken in part, but each period buys within one tier at its
 * true cost. With many small copies it is nearly exact, where the LP misses most of the fixed
 * costs.
 *
 * <p>A backward recursion keeps one convex loss for each choice of the later periods' tiers, unless
 * another is lower at every stock.
 */
public final class TierRelaxation {
  /** A choice of tiers from some period on, and its loss by the stock that it starts with. */
  private record Pattern(ConvexLoss loss, int tier, @Nullable Pattern later) {}

  /** On each side of a loss's minimum: enough for a period's bundles and those of the next few. */
  private static final int CORNERS = 512;

  private final int[] tiers;
  private final long bound;
  private final boolean hasPattern;

  /**
   * Looks among the plans worth at least the target.
   *
   * @param slack what the bound may give up to keep the patterns few
   * @param width the most patterns to keep apart; the others are merged, which weakens the bound
   */
  public TierRelaxation(PriceBound prices, long target, double slack, int width, Budget budget) {
    LotSizingProblem problem = prices.relaxation().problem();
    int periods = problem.periodCount();
    double allowance =
        Math.max(0, prices.bound() - (double) target) * (1 + SegmentSweep.LOSS_ERROR) + slack;
    LossToGo steps = new LossToGo(prices, allowance, allowance, Integer.MAX_VALUE, budget);
    List<Pattern> patterns = List.of(new Pattern(ConvexLoss.point(0, 0), -1, null));
    for (int t = periods - 1; t >= 0; t--) {
      ConvexLoss items = steps.items(t, CORNERS);
      List<ConvexLoss> purchases = steps.purchases(t);
      List<Pattern> extended = new ArrayList<>();
      for (Pattern later : patterns) {
        ConvexLoss rest =
            steps.afterBuying(t, later.loss(), CORNERS).convolve(items, allowance, CORNERS);
        for (int option = 0; option < purchases.size(); option++) {
          ConvexLoss loss =
              rest.convolve(purchases.get(option), allowance, CORNERS).within(0, steps.incoming(t));
          budget.spend(4L * rest.cornerCount() + 20);
          budget.reserve(16L * loss.cornerCount() + 100);
          if (loss.least() <= allowance) {
            extended.add(new Pattern(loss, option + 1 < purchases.size() ? option : -1, later));
          }
        }
      }
      patterns = undominated(extended, slack / periods, width, budget);
    }
    hasPattern = !patterns.isEmpty();
    tiers = new int[periods];
    double least = allowance;
    if (hasPattern) {
      least = patterns.stream().mapToDouble(pattern -> pattern.loss().least()).min().orElseThrow();
      Pattern pattern = patterns.get(0);
      for (int t = 0; t < periods; t++) {
        tiers[t] = pattern.tier();
        pattern = requireNonNull(pattern.later());
      }
    }
    double proven = prices.bound() - least * (1 - SegmentSweep.LOSS_ERROR) + slack;
    long whole = DirectedRounding.wholeBound(Math.ceil(proven + Math.ulp(prices.bound())));
    bound = Math.max(target - 1, Math.min(whole, 1L << 61));
  }

  /** Returns a value that no choice of the open items exceeds. */
  public long bound() {
    return bound;
  }

  /** Returns the tier of each period, or -1, in the relaxation's best solution, if it has one. */
  public Optional<int[]> tiers() {
    return hasPattern ? Optional.of(tiers) : Optional.empty();
  }

  /** Returns the patterns by rising least loss. The last may stand for all beyond the width. */
  private static List<Pattern> undominated(
      List<Pattern> patterns, double slack, int width, Budget budget) {
    patterns.sort(Comparator.comparingDouble(pattern -> pattern.loss().least()));
    List<Pattern> kept = new ArrayList<>();
    for (Pattern pattern : patterns) {
      budget.spend((kept.size() + 1L) * (pattern.loss().cornerCount() / 8 + 1));
      if (kept.stream().anyMatch(other -> other.loss().isBelow(pattern.loss(), slack))) {
        continue;
      }
      if (kept.size() < width) {
        kept.add(pattern);
      } else {
        Pattern last = kept.get(width - 1);
        kept.set(
            width - 1,
            new Pattern(last.loss().envelopeWith(pattern.loss()), last.tier(), last.later()));
      }
    }
    return kept;
  }
}
