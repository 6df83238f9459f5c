package org.mpknap.fptas.internal.core.dp;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.core.bounds.CardinalityBound;
import org.mpknap.fptas.internal.core.bounds.CompletionBound;
import org.mpknap.fptas.internal.core.bounds.StateTest;
import org.mpknap.fptas.internal.core.stages.LossGrid;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * One sweep of the dynamic program through the stages: the expanding core of Pisinger's Minknap
 * (1997), with the stock carried from stage to stage.
 *
 * <p>The sweep starts with one state, the break solution. For one core item after another, it adds
 * a copy of each state in which the item is <i>flipped</i>: decided the other way. A state is
 * dropped when its bound cannot beat the incumbent by more than the tolerance. So a sweep that gets
 * through without skipping anything else has proven a bound.
 *
 * <p>This class owns the position in the sweep and the pruning threshold. Subclasses choose how
 * states are stored, and when to advance.
 */
public abstract class DpSweep<S extends DpStates> {
  /** Why a sweep returned. */
  public enum Outcome {
    /** It went through. */
    FINISHED,
    /** It needs more than it was given. It can be resumed. */
    PAUSED,
    /** Its way of keeping states does not suit the instance. */
    ABANDONED,
    /**
     * The best plan for the stages violates a capacity within one of them. See {@link
     * #splitStages}.
     */
    VIOLATED
  }

  /** Copying and closing a grid costs about as much as this many flips on it. */
  private static final int GRID_OVERHEAD = 20;

  final Stages stages;
  final PrimalDualBounds bounds;
  final Budget budget;
  final S states;
  final CoreCandidates additions;
  final CoreCandidates removals;
  private final CardinalityBound.@Nullable Filter cardinality;
  private final CompletionBound completion = new CompletionBound();
  private final Bundles bundles;
  private final DominatedItems uselessAdditions = new DominatedItems();
  private final DominatedItems uselessRemovals = new DominatedItems();
  private Stages splitStages;
  // The item flipped last, and how many copies of it have been offered in a row.
  private int original;
  private int copies;

  // No plan that the sweep has seen, or has dropped by its bound, is worth more.
  private long ceiling;
  private int stage = -1;
  // The number of bundles flipped in this stage.
  private int flipped;

  // These leave out the worth of later stages. First, the bound that a state must reach.
  private double threshold;
  // The highest bound at the stage's price when it opened, which no flip can raise.
  private double opening;
  // The highest bound given the flips still open.
  private double highest;

  // What the later stages lose, and the step at which a grid last pruned this stage's states.
  private @Nullable LossGrid later;
  private long lastGridStep;

  DpSweep(
      Stages stages,
      PrimalDualBounds bounds,
      @Nullable CardinalityBound cardinality,
      S states,
      Budget budget) {
    this.stages = stages;
    this.bounds = bounds;
    this.cardinality = cardinality == null ? null : cardinality.newFilter();
    this.states = states;
    this.budget = budget;
    splitStages = stages;
    bundles = new Bundles(stages.knapsack().itemCount());
    additions = new CoreCandidates(stages.knapsack(), 1);
    removals = new CoreCandidates(stages.knapsack(), -1);
  }

  /** Starts or resumes the sweep, at a cost in proportion to {@code width}. */
  public abstract Outcome run(int width);

  /** Returns the stages, split where a plan was found to violate a capacity. */
  public final Stages splitStages() {
    return splitStages;
  }

  final int stage() {
    return stage;
  }

  /** Returns how many bundles have been flipped in this stage. */
  final int flipped() {
    return flipped;
  }

  /** Returns a value that no plan exceeds which the sweep has seen or dropped. */
  final long ceiling() {
    return ceiling;
  }

  /** Notes that the sweep has seen a plan which may be worth this much. */
  final void raiseCeiling(long value) {
    ceiling = Math.max(ceiling, value);
  }

  /** Prunes harder until the threshold is next set, and returns whether that may skip a state. */
  final boolean raiseThreshold(double least) {
    boolean raises = least > threshold;
    threshold = raises ? least : threshold;
    return raises;
  }

  final boolean isViolated() {
    return !splitStages.equals(stages);
  }

  final boolean isOpen() {
    return states.size() > 0 && !bounds.isProven() && !isViolated();
  }

  final boolean isLastStage() {
    return stage == stages.count() - 1;
  }

  /** Returns the highest bound, at the stage's price, that a state had when the stage opened. */
  final double opening() {
    return opening;
  }

  /** Returns what the later stages lose with each stock, if that is known. */
  final @Nullable LossGrid laterGrid() {
    return later;
  }

  /** Returns the most that a state of this stage can lose and still matter. */
  final double allowance() {
    return opening - threshold;
  }

  /** Returns by how much a state must be able to beat the incumbent to be kept. */
  long tolerance() {
    return bounds.tolerance();
  }

  void setThreshold() {
    ceiling = bounds.next(Math.max(ceiling, bounds.value() + tolerance())) - 1;
    if (stage >= 0) {
      threshold = (double) (ceiling + 1) - stages.laterWorth(stage) - stages.roundingError();
    }
  }

  final void closeStage() {
    if (stage >= 0) {
      additions.clear();
      removals.clear();
      prune();
      if (later != null) {
        retainBy(later, stages.salvage(stage));
      }
    }
  }

  void openNextStage() {
    stage++;
    later = stages.laterGrid(stage);
    lastGridStep = budget.steps();
    flipped = 0;
    copies = 0;
    uselessAdditions.clear();
    uselessRemovals.clear();
    states.receive(stages.slack(stage));
    setThreshold();
    double price = stages.price(stage);
    opening = states.bestAtPrices(price, price);
    CoreCandidates.open(
        additions, removals, stage, price, stages.relaxation().taken(), allowance());
    budget.spend(stages.knapsack().starts[stage + 1] - stages.knapsack().starts[stage]);
    if (cardinality != null) {
      cardinality.open(stage, additions, removals);
    }
    prune();
  }

  /** Takes out the stage's next {@linkplain Bundles bundle} that could pay off, or returns -1. */
  final int nextBundle(boolean largestFirst) {
    if (copies > 0 && budget.uses(Device.BUNDLES)) {
      CoreCandidates side = sign(original) > 0 ? additions : removals;
      // Looking this far costs less than the step that it may save.
      int[] more = side.takeCopies(original, copies + 1, 4 + Math.min(states.size(), 1 << 20) / 2);
      for (int item : more) {
        close(item);
      }
      copies += more.length;
      if (more.length > 0) {
        return bundles.of(more);
      }
    }
    original = nextItem(largestFirst);
    copies = original < 0 ? 0 : 1;
    return original;
  }

  private int nextItem(boolean largestFirst) {
    additions.allow(allowance());
    removals.allow(allowance());
    for (CoreCandidates side = nextSide(largestFirst); side.has(0); side = nextSide(largestFirst)) {
      int rank = largestFirst ? side.largest() : 0;
      int item = side.item(rank);
      // The bound already counts on carrying or buying, so only a steeper loss is certain.
      double escape = side.sign() > 0 ? stages.carryLoss(stage) : stages.buyLoss(stage);
      double certainLoss = (side.slope(rank) - escape) * (double) side.size(rank);
      side.take(rank);
      close(item);
      if (side.loss(item) <= allowance()
          && Math.min(opening, highest) - certainLoss >= threshold
          && !isDominated(item)) {
        return item;
      }
    }
    return -1;
  }

  private CoreCandidates nextSide(boolean largestFirst) {
    if (largestFirst) {
      budget.spend(additions.count() + removals.count());
    }
    if (!additions.has(0) || !removals.has(0)) {
      return additions.has(0) ? additions : removals;
    }
    if (largestFirst) {
      long addition = additions.size(additions.largest());
      return addition > removals.size(removals.largest()) ? additions : removals;
    }
    int order = Double.compare(additions.slope(0), removals.slope(0));
    return order < 0 || (order == 0 && flipped % 2 == 0) ? additions : removals;
  }

  /** Notes that flipping the bundle gave no state that survived. */
  final void excludeDominatedBy(int bundle) {
    int item = bundles.item(bundle);
    if (bundles.count(bundle) == 1
        && !isDominated(item)
        && budget.uses(Device.FIXING_BY_DOMINANCE)) {
      useless(item).add(sign(item) * size(item), sign(item) * reward(item));
      copies = 0;
    }
  }

  private boolean isDominated(int item) {
    return useless(item).covers(sign(item) * size(item), sign(item) * reward(item));
  }

  private DominatedItems useless(int item) {
    return sign(item) > 0 ? uselessAdditions : uselessRemovals;
  }

  private void close(int item) {
    if (cardinality != null) {
      cardinality.close(item, sign(item));
    }
  }

  private int sign(int item) {
    return stages.relaxation().sign(item);
  }

  final long size(int bundle) {
    return bundles.count(bundle) * stages.knapsack().sizes[bundles.item(bundle)];
  }

  final long reward(int bundle) {
    return bundles.count(bundle) * stages.knapsack().rewards[bundles.item(bundle)];
  }

  final void flip(int bundle) {
    int sign = sign(bundles.item(bundle));
    states.branch(bundle, sign * size(bundle), sign * reward(bundle));
    prune();
    flipped++;
  }

  void prune() {
    states.buyUpTo(-removals.totalSize(), stages.rate(stage));
    if (states.size() > 0) {
      completion.cover(
          states.size(),
          states.leastLeftover(),
          states.mostLeftover(),
          additions,
          removals,
          stages,
          stage);
      highest = states.retain(completion, threshold);
    }
    if (cardinality != null) {
      states.retain(cardinality.reaching(ceiling + 1));
    }
    if (later != null) {
      pruneByGrid(later);
    }
  }

  /**
   * Carries the later stages' grid back over the open items, and prunes with it. That waits until
   * the flips since the last time have cost as much.
   */
  private void pruneByGrid(LossGrid later) {
    long cost =
        (long) later.stepsPerFlip() * (additions.count() + removals.count() + GRID_OVERHEAD);
    if (budget.steps() - lastGridStep < cost) {
      return;
    }
    long held = budget.heldBytes();
    LossGrid grid = later.copy(budget);
    grid.beforeClosing(stages.carryLoss(stage), stages.buyLoss(stage), budget);
    for (CoreCandidates side : List.of(additions, removals)) {
      for (int rank = 0; rank < side.count(); rank++) {
        grid.beforeFlip(side.sign() * side.size(rank), side.loss(side.item(rank)), budget);
      }
    }
    retainBy(grid, stages.price(stage));
    budget.releaseTo(held);
    lastGridStep = budget.steps();
  }

  /** Keeps the states that reach the threshold with their leftover at the price, less its loss. */
  private void retainBy(LossGrid grid, double price) {
    double least = threshold - stages.laterLoss(stage);
    states.retain(
        new StateTest() {
          @Override
          public boolean passes(long leftover, long value) {
            return (double) value + price * (double) leftover - grid.at(leftover) >= least;
          }
        });
  }

  /** Offers the incumbent a plan that is worth {@code expected} if the stages are right. */
  final void offer(int[] flippedBundles, long expected) {
    int[] flips = bundles.items(flippedBundles);
    if (bounds.offer(flips) < expected) {
      splitStages = splitStages.splitAtShortfalls(bounds.demand(flips));
    }
  }

  final Outcome finish(boolean skippedNothing) {
    if (bounds.isProven()) {
      return Outcome.FINISHED;
    }
    if (isViolated()) {
      return Outcome.VIOLATED;
    }
    if (skippedNothing) {
      bounds.prove(ceiling);
    }
    return Outcome.FINISHED;
  }
}
