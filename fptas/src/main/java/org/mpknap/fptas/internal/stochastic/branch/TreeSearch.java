package org.mpknap.fptas.internal.stochastic.branch;

import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.search.ActivePeriods;
import org.mpknap.fptas.internal.stochastic.search.Cutoffs;
import org.mpknap.fptas.internal.stochastic.search.SearchStrategy;

/**
 * {@link BranchAndBound} with restarts. Given time it proves any epsilon.
 *
 * <p>Short choice sets of a few items are cheap to build, and enough where a few large items make
 * the gap. Long ones spare the tree the many ways to reach the same demand. So a tree that has
 * taken far longer than its core did is started afresh, with longer choice sets, fewer relaxed
 * items and the latest incumbent.
 */
public final class TreeSearch implements SearchStrategy {
  /** The first choice sets hold the subsets of about six items. */
  private static final int FIRST_OPTIONS = 64;

  /** At first so many items between two active periods must be taken whole or not at all. */
  private static final int FIRST_WHOLE = 12;

  /** A fruitless turn is charged so many times. */
  private static final int SURCHARGE = 6;

  /** Each item costs a pass over its choice set, and each hull another, so they end here. */
  private static final int MAX_OPTIONS = 1 << 16;

  /**
   * Each restart makes the choice sets so many times as long, and the whole items so many times as
   * many.
   */
  private static final int GROWTH = 4;

  /** A tree gets so many times the steps that its core took, so that cores take a small share. */
  private static final int PATIENCE = 4;

  /** What a node spends on each stage, apart from the terms. */
  private static final long STEPS_PER_STAGE = 40;

  private final RootRelaxation root;
  private final Cutoffs cutoffs;
  private final Budget budget;
  private final ActivePeriods activePeriods;
  private int whole;
  private int options;
  private @Nullable BranchAndBound tree;
  private long stepsUntilRestart;
  private long treeBytes;

  public TreeSearch(RootRelaxation root, Cutoffs cutoffs, Budget budget) {
    this.root = root;
    this.cutoffs = cutoffs;
    this.budget = budget;
    // With many terms, a tree costs far more than its core, and a restart more than it saves.
    whole =
        budget.uses(Device.RELAXED_ITEMS)
            ? Math.max(FIRST_WHOLE, root.terms().count())
            : root.items().count();
    options = budget.uses(Device.SHORT_CHOICE_SETS) ? FIRST_OPTIONS : MAX_OPTIONS;
    long meanSize = root.items().totalSize() / root.items().count();
    activePeriods = new ActivePeriods(root, meanSize, budget);
  }

  @Override
  public boolean advance(long steps) {
    if (tree == null || tree.isOutdated()) {
      tree = newTree();
    } else if (tree.isStuck() || stepsUntilRestart <= 0) {
      options = tree.isStuck() ? options : Math.min(MAX_OPTIONS, options * GROWTH);
      whole = (int) Math.min(root.items().count(), (long) whole * GROWTH);
      tree = newTree();
    }
    long start = budget.steps();
    long held = budget.heldBytes();
    try {
      tree.run(steps);
    } finally {
      cutoffs.proveGain(tree.bound());
    }
    stepsUntilRestart -= budget.steps() - start;
    treeBytes += budget.heldBytes() - held;
    return true;
  }

  @Override
  public int surcharge(boolean wasFruitful) {
    return wasFruitful ? 1 : SURCHARGE;
  }

  private BranchAndBound newTree() {
    budget.release(treeBytes);
    long held = budget.heldBytes();
    long start = budget.steps();
    ScenarioCore core =
        new ScenarioCore(root, activePeriods, cutoffs.gainBeyondEpsilon(), options, whole, budget);
    boolean canGrow = core.hasRelaxedStage() || (core.hasExtraStages() && options < MAX_OPTIONS);
    // A dive makes a pass over the terms and stages for each stage, and even a tiny core gets some.
    long dive = (root.terms().count() + STEPS_PER_STAGE) * core.stageCount() * core.stageCount();
    stepsUntilRestart = canGrow ? PATIENCE * (budget.steps() - start + dive) : Long.MAX_VALUE;
    treeBytes = budget.heldBytes() - held;
    return new BranchAndBound(core, cutoffs, budget);
  }
}
