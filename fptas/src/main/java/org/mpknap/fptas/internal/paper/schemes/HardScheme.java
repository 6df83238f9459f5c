package org.mpknap.fptas.internal.paper.schemes;

import java.math.BigDecimal;
import java.util.Optional;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.fptas.internal.paper.steps.Tolerance;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;

/**
 * A scheme that discards negligible items and then convolves step functions. Penalties do not add
 * up over disjoint sets of items, so it needs hard capacities.
 */
abstract class HardScheme extends Scheme {
  /** Discarding gets little: the cost of all else grows only with the logarithm of its share. */
  private static final double DISCARDING_SHARE = 1.0 / 16;

  /** Returns a function of feasible plans whose top is within the tolerance of the optimum. */
  abstract StepFunction approximate(Candidates candidates, Tolerance tolerance, Budget budget);

  @Override
  public final Optional<String> refusal(Instance instance, SolveOptions options) {
    return super.refusal(instance, options)
        .or(
            () ->
                instance.scaled().isHard()
                    ? Optional.empty()
                    : refuse("needs hard capacities", "auto, large-small or rounded-dp"));
  }

  @Override
  final void search(
      ScaledInstance instance, double epsilon, PublishedMethod method, Budget budget) {
    Tolerance tolerance = Tolerance.of(epsilon);
    Candidates candidates = Candidates.of(instance, tolerance.share(DISCARDING_SHARE));
    StepFunction plans = approximate(candidates, tolerance.share(1 - DISCARDING_SHARE), budget);
    BigDecimal value = new BigDecimal(method.offer(plans.top().selection().items()));
    method.prove(value.multiply(BigDecimal.valueOf(epsilon)).add(value).toBigInteger());
  }
}
