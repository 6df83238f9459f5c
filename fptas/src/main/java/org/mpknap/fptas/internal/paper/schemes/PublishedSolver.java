package org.mpknap.fptas.internal.paper.schemes;

import java.util.Optional;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.fptas.internal.runtime.Driver;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;

/** What the paper's algorithms have in common: their refusals, and how they are run. */
abstract class PublishedSolver implements Solver {
  /** Runs the algorithm, and gives its plans and proven bounds to the incumbent. */
  abstract void search(
      ScaledInstance instance, double epsilon, PublishedMethod method, Budget budget);

  @Override
  public Optional<String> refusal(Instance instance, SolveOptions options) {
    return Solver.super
        .refusal(instance, options)
        .or(
            () ->
                instance.hasCommittedItems()
                    ? refuse("does not take committed items, which void its guarantee", "auto")
                    : Optional.empty());
  }

  @Override
  public final Result solve(Instance instance, SolveOptions options) {
    Optional<String> refusal = refusal(instance, options);
    if (refusal.isPresent()) {
      throw new UnsupportedInstanceException(refusal.get());
    }
    double promised = guarantee(instance, options).orElse(0);
    return Driver.solve(
        name(),
        instance,
        options,
        options.epsilon().orElse(promised),
        new Devices(),
        budget ->
            new PublishedMethod(
                instance, method -> search(instance.scaled(), promised, method, budget), budget));
  }

  final Optional<String> refuse(String cause, String alternatives) {
    return Optional.of("The algorithm %s %s. Use %s.".formatted(name(), cause, alternatives));
  }
}
