package org.mpknap.ortools.internal.start;

import java.util.List;
import java.util.Optional;
import org.mpknap.ortools.internal.host.Embedding;
import org.mpknap.ortools.internal.host.LinearEmbedding;
import org.mpknap.ortools.internal.host.LinearHost.BackEndKind;
import org.mpknap.ortools.internal.host.LinearModel;

/** Tells when a model is better off without a start as its hint. */
public final class HarmfulHints {
  /** CP-SAT searches around a complete hint, and a poor one has made it up to 11 times slower. */
  private static final double WIDEST_GAP = 0.02;

  private HarmfulHints() {}

  /** Returns why the search's solution should not be hinted, if there is one and it should not. */
  public static Optional<String> find(
      StartSearch search, BackEndKind backEnd, List<Embedding> blocks) {
    BestSolution best = search.best();
    List<? extends Number> values = best.values().orElse(null);
    if (values == null || best.isUnbounded()) {
      return Optional.empty();
    }
    if (!search.isPromising()) {
      return Optional.of("such a model is left as it is");
    }
    if (isWeak(best)) {
      return Optional.of("the start may be too far from the optimum to help");
    }
    List<LinearModel.Column> columns = search.copy().linear().columns();
    for (int column = 0; backEnd != BackEndKind.FLOATING && column < columns.size(); column++) {
      double value = values.get(column).doubleValue();
      // With a hint, SAT skips the presolve that scales continuous variables, and takes them as
      // whole.
      boolean losesNothing =
          backEnd == BackEndKind.UNKNOWN && value == Math.rint(value) && best.isProven();
      if (!columns.get(column).isWhole() && !losesNothing && !isOwned(column, blocks)) {
        return Optional.of(
            "with a hint the back end SAT can lose the optimum of a model with continuous variables");
      }
    }
    return Optional.empty();
  }

  /** Returns whether the solution is too far from the bound to be sure to help. */
  public static boolean isWeak(BestSolution best) {
    return !best.isProven() && !best.isWithin(WIDEST_GAP);
  }

  private static boolean isOwned(int column, List<Embedding> blocks) {
    return blocks.stream()
        .anyMatch(block -> block instanceof LinearEmbedding own && own.owns(column));
  }
}
