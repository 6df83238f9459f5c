package org.mpknap.fptas.internal.paper.schemes;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;

/** An approximation scheme for instances whose supply is known. */
abstract class Scheme extends PublishedSolver {
  /** The epsilon used when none is given. Time grows at least as fast as its inverse. */
  static final double DEFAULT_EPSILON = 0.1;

  /** Returns the epsilon to run with. One above 1 would save next to nothing, and counts as 1. */
  static double epsilon(SolveOptions options) {
    return Math.min(1, options.epsilon().orElse(DEFAULT_EPSILON));
  }

  @Override
  public Optional<String> refusal(Instance instance, SolveOptions options) {
    return super.refusal(instance, options)
        .or(
            () ->
                instance.scenarios().size() > 1
                    ? refuse("does not take scenarios", "auto or greedy")
                    : Optional.empty());
  }

  @Override
  public final OptionalDouble guarantee(Instance instance, SolveOptions options) {
    return refusal(instance, options).isPresent()
        ? OptionalDouble.empty()
        : OptionalDouble.of(epsilon(options));
  }
}
