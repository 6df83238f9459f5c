package org.mpknap.fptas.internal.choice;

import java.math.BigInteger;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.model.ScaledInstance;

/** The {@link Incumbent} in the choices and gains of {@link Alternatives}. */
final class BestChoice {
  final Incumbent incumbent;

  private final Alternatives groups;
  private final Budget budget;
  private long gain;

  BestChoice(Alternatives groups, Budget budget) {
    this.groups = groups;
    this.budget = budget;
    int[] least = groups.leastChoice();
    gain = groups.gain(least);
    long most = 0;
    for (int group = 0; group < groups.groupCount(); group++) {
      most += groups.rewards[groups.firstOptions[group + 1] - 1];
    }
    incumbent = new Incumbent(() -> groups.plan(least), value(gain), value(most), budget);
  }

  long gain() {
    return gain;
  }

  /** Returns the highest gain that a choice could have without the best one missing its epsilon. */
  long cutoff() {
    return incumbent
        .sufficientBound()
        .subtract(groups.constant)
        .min(BigInteger.valueOf(ScaledInstance.MAX_TOTAL))
        .longValue();
  }

  /** Keeps the choice if it is feasible and the best so far. The caller must not change it then. */
  void offer(int[] choice) {
    long offered = groups.gain(choice);
    if (offered > gain) {
      gain = offered;
      incumbent.update(value(gain), () -> groups.plan(choice), incumbent.bound());
    }
    budget.spend(choice.length + (long) groups.periodCount());
  }

  void prove(long bound) {
    incumbent.prove(value(bound));
  }

  private BigInteger value(long ofChoice) {
    return groups.constant.add(BigInteger.valueOf(ofChoice));
  }
}
