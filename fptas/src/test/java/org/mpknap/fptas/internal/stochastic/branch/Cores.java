package org.mpknap.fptas.internal.stochastic.branch;

import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.fptas.internal.stochastic.lp.NetworkSimplex;
import org.mpknap.fptas.internal.stochastic.search.ActivePeriods;

/** Cores of all plans that beat the incumbent. */
public final class Cores {
  private Cores() {}

  public static NetworkSimplex simplexOf(SolvedRoot setup) {
    return of(setup).simplex();
  }

  static ScenarioCore of(SolvedRoot setup) {
    return of(setup, 1 << 15, Integer.MAX_VALUE);
  }

  static ScenarioCore of(SolvedRoot setup, int maxOptions, int maxWhole) {
    long meanSize = setup.items.totalSize() / Math.max(1, setup.items.count());
    ActivePeriods periods = new ActivePeriods(setup.root, meanSize, setup.budget);
    return new ScenarioCore(
        setup.root, periods, setup.cutoffs.improvingGain(), maxOptions, maxWhole, setup.budget);
  }
}
