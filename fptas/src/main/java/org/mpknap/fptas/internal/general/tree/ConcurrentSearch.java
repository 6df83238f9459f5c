package org.mpknap.fptas.internal.general.tree;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Companion;
import org.mpknap.model.Plan;
import org.mpknap.model.Result.Reason;

/**
 * Runs the {@link CompleteSearch} as a {@link Companion} of the other devices. It has an incumbent
 * of its own, and the two exchange plans and bounds between turns.
 */
public final class ConcurrentSearch {
  private final BestAssignment best;
  private final BestAssignment own;
  private final Companion companion;
  private final CompleteSearch search;
  private boolean isCrowded;
  private double @Nullable [] relaxedCounts;

  /** Takes a way to give plans their cheapest purchases within a budget. */
  public ConcurrentSearch(
      BinaryProgram program,
      Multipliers root,
      BestAssignment best,
      Function<Budget, Function<Plan, Optional<Plan>>> cheapestPurchases,
      Budget budget) {
    this.best = best;
    companion = new Companion(budget);
    Budget ownBudget = companion.budget();
    own = best.copyFor(ownBudget);
    search = new CompleteSearch(program, root, own, cheapestPurchases.apply(ownBudget), ownBudget);
  }

  /** Runs a turn of another device, and the search for this share of the turn's steps. */
  public void runBeside(Runnable turn, double share) {
    relaxedCounts = search.relaxedCounts().orElse(relaxedCounts);
    exchanging(() -> companion.runBeside(turn, share, this::strideUnlessCrowded));
  }

  /** Goes on for about so many steps. Returns false if more steps could not help at this cutoff. */
  public boolean run(long steps) {
    exchanging(() -> companion.runAlone(steps, search::stride));
    return search.canGoOn();
  }

  /** Returns each variable's count in the root's LP with its cuts, as it was before this turn. */
  public Optional<double[]> relaxedCounts() {
    return Optional.ofNullable(relaxedCounts);
  }

  /** A tree that outgrows its part of the memory is dropped, and waits until it runs alone. */
  private boolean strideUnlessCrowded() {
    try {
      return !isCrowded && search.stride();
    } catch (Budget.Exhausted stop) {
      if (stop.reason() != Reason.MEMORY_LIMIT) {
        throw stop;
      }
      isCrowded = true;
      search.reset();
      return false;
    }
  }

  private void exchanging(Runnable work) {
    own.incumbent().aimFor(best.incumbent().epsilon());
    own.learnFrom(best);
    try {
      work.run();
    } finally {
      best.learnFrom(own);
    }
  }
}
