package org.mpknap.fptas.internal.auto;

import java.util.Optional;
import org.mpknap.fptas.internal.choice.ChoiceMethod;
import org.mpknap.fptas.internal.core.CoreMethod;
import org.mpknap.fptas.internal.lotsizing.LotSizingMethod;
import org.mpknap.fptas.internal.lotsizing.QuantityMethod;
import org.mpknap.fptas.internal.lotsizing.lp.LotSizingProblem;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.fptas.internal.stochastic.ScenarioMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;

/** Chooses among the methods that are faster than the general engine, and prove any epsilon. */
final class FastPaths {
  private FastPaths() {}

  /** Returns whether one of them takes the instance. */
  static boolean take(Instance instance) {
    if (instance.has(Feature.LIMITS)) {
      return ChoiceMethod.takes(instance);
    }
    return !instance.has(Feature.RULES)
        && !instance.has(Feature.PRODUCTS)
        && (!Presolve.needsLotSizing(instance)
            || (instance.scaled().scenarioCount() == 1
                && LotSizingProblem.isWithinLimits(instance)));
  }

  /** Returns the method for the instance, if one of them takes it. */
  static Optional<SolutionMethod> methodFor(Instance instance, Budget budget) {
    if (!take(instance)) {
      return Optional.empty();
    }
    if (instance.has(Feature.LIMITS)) {
      return Optional.of(new ChoiceMethod(instance, budget));
    }
    if (instance.scaled().scenarioCount() > 1) {
      return Optional.of(new ScenarioMethod(instance, budget));
    }
    return Optional.of(
        instance.has(Feature.QUANTITIES) && QuantityMethod.takes(instance)
            ? new QuantityMethod(instance, ranges -> methodWithin(instance, ranges, budget), budget)
            : methodWithin(instance, CopyRanges.all(instance), budget));
  }

  private static SolutionMethod methodWithin(Instance instance, CopyRanges ranges, Budget budget) {
    return Presolve.needsLotSizing(instance)
        ? new LotSizingMethod(instance, ranges, budget)
        : new CoreMethod(instance, ranges, budget);
  }
}
