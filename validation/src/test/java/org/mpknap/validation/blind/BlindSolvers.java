package org.mpknap.validation.blind;

import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;
import static org.mpknap.model.Instance.Kind.STOCHASTIC;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;

/**
 * Approximation schemes that each break their 1 + epsilon by one mistake, written without sight of
 * the search that should catch them. Their plans are feasible and their values right.
 */
public final class BlindSolvers {
  /** A solver, with the epsilon and the kind of instance to try it on. */
  public record Entry(String name, Solver solver, double epsilon, Instance.Kind kind) {}

  private static final List<Scheme> SCHEMES =
      List.of(
          new Scheme(Mistake.SCALES_BY_UNFIT_ITEM, HARD, 0.25),
          new Scheme(Mistake.TRIMS_AGAINST_DROPPED_STATE, HARD, 0.5),
          new Scheme(Mistake.EQUAL_ITEMS_DOMINATE, HARD, 0.5),
          new Scheme(Mistake.TABLE_ENDS_AT_TWICE_GREEDY, SOFT, 0.25),
          new Scheme(Mistake.MARGIN_IN_FLOATS, SOFT, 0.5),
          new Scheme(Mistake.IGNORES_RARE_SCENARIOS, STOCHASTIC, 0.5),
          new Scheme(Mistake.PRUNES_AT_ONE_MINUS_EPSILON, STOCHASTIC, 0.5));

  private BlindSolvers() {}

  /** Returns the solvers that break their promise. */
  public static List<Entry> broken() {
    return SCHEMES.stream().map(scheme -> scheme.entry(scheme.flaw())).toList();
  }

  /** Returns the same algorithms without their mistakes, in the same order. */
  public static List<Entry> soundTwins() {
    return SCHEMES.stream().map(scheme -> scheme.entry(Mistake.NONE)).toList();
  }

  /** The algorithm in which a mistake can be made. */
  private record Scheme(Mistake flaw, Instance.Kind kind, double epsilon) {
    Entry entry(Mistake made) {
      Solver solver = new SchemeSolver(this, made);
      return new Entry(solver.name(), solver, epsilon, kind);
    }

    Plan solve(Instance instance, double gap, Mistake made) {
      return branches()
          ? MarginalGainSearch.solve(instance, gap, made)
          : TrimmedListDp.solve(instance, candidates(instance, made), gap, made);
    }

    boolean branches() {
      return flaw == Mistake.PRUNES_AT_ONE_MINUS_EPSILON;
    }

    private List<Integer> candidates(Instance instance, Mistake made) {
      return switch (flaw) {
        case EQUAL_ITEMS_DOMINATE -> ItemScreening.fittingWithDominators(instance, made);
        case MARGIN_IN_FLOATS -> ItemScreening.profitable(instance, made);
        default -> ItemScreening.rewarding(instance);
      };
    }
  }

  private record SchemeSolver(Scheme scheme, Mistake made) implements Solver {
    @Override
    public Result solve(Instance instance, SolveOptions options) {
      Optional<String> refusal = refusal(instance, options);
      if (refusal.isPresent()) {
        throw new UnsupportedInstanceException(refusal.get());
      }
      double epsilon = epsilon(options);
      return Result.builder(name(), scheme.solve(instance, epsilon, made)).epsilon(epsilon).build();
    }

    @Override
    public String name() {
      String name = scheme.flaw().label();
      return made == Mistake.NONE ? "twin-of-" + name : name;
    }

    @Override
    public Set<Feature> features() {
      return switch (scheme.kind()) {
        case HARD -> Set.of();
        case SOFT -> Set.of(Feature.PENALTIES);
        case STOCHASTIC -> Set.of(Feature.PENALTIES, Feature.SCENARIOS);
      };
    }

    @Override
    public Optional<String> refusal(Instance instance, SolveOptions options) {
      int mostItems = scheme.branches() ? 12 : Long.SIZE;
      if (instance.itemCount() > mostItems) {
        return Optional.of("%s takes at most %d items.".formatted(name(), mostItems));
      }
      if (!scheme.branches()
          && instance.scaled().scenarioCount() > 1
          && instance.periodCount() > 1) {
        return Optional.of(name() + " takes one period or one scenario.");
      }
      if (epsilon(options) < 0.01) {
        return Optional.of(name() + " needs an epsilon of at least 0.01.");
      }
      return Solver.super.refusal(instance, options);
    }

    @Override
    public OptionalDouble guarantee(Instance instance, SolveOptions options) {
      return OptionalDouble.of(epsilon(options));
    }

    private double epsilon(SolveOptions options) {
      return options.epsilon().orElse(scheme.epsilon());
    }
  }
}
