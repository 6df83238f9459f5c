package org.mpknap.validation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/**
 * The worst instance that a local search finds for a solver, which it treats as a black box.
 *
 * <p>The search changes instances so as to raise optimum / value, against an exact optimum, and
 * gives every answer a {@link Verdict}. It ends when its effort is spent, or soon after a claim is
 * broken. For a solver that promises nothing it shows how bad an answer can get. What it finds is a
 * lower bound on the true worst case, and never a proof that a promise holds.
 *
 * <pre>{@code
 * WorstCase worst = WorstCase.builder(solver).options(SolveOptions.ofEpsilon(0.5)).search();
 * System.out.println(worst);
 * if (worst.verdict().outcome() == Verdict.Outcome.BROKEN) {
 *   System.out.println(worst.verdict().report());
 * }
 * }</pre>
 *
 * <p>Unless a time limit stops the search or the solver, the outcome depends on the settings alone.
 * Immutable.
 */
public final class WorstCase {
  private static final long USUAL_EFFORT = 60_000;
  private static final int USUAL_ITEMS = 48;
  private static final MathContext SHOWN_DIGITS = new MathContext(6);

  private final Verdict found;
  private final Verdict shrunk;
  private final @Nullable Verdict withoutPromise;
  private final long instances;
  private final boolean stopped;

  private WorstCase(WorstCaseSearch search) {
    instances = search.answers();
    stopped = search.wasStopped();
    Verdict climbed = search.worst();
    Verdict simplest = search.shrink(climbed);
    withoutPromise =
        search
            .worstWithoutPromise()
            .map(verdict -> verdict.equals(climbed) ? simplest : search.shrink(verdict))
            .orElse(null);
    // Shrinking tries further instances, and so may be the first to break a claim.
    found = search.worst();
    shrunk = found.equals(climbed) ? simplest : search.shrink(found);
  }

  /** Starts a search of every kind and feature that the solver declares, with seed 1. */
  public static Builder builder(Solver solver) {
    return new Builder(solver);
  }

  /**
   * Returns the verdict on the worst instance, shrunk. That is one that breaks a claim; else the
   * one that comes nearest to the promised ratio; else, if none was promised, the one with the
   * highest ratio. If the solver took no instance, the verdict is its first refusal.
   */
  public Verdict verdict() {
    return shrunk;
  }

  /**
   * Returns optimum / value on the worst instance, if the solver gave a plan there. It is the
   * higher of those before and after shrinking, which may give up some for a simpler instance.
   */
  public OptionalDouble ratio() {
    return DoubleStream.concat(found.ratio().stream(), shrunk.ratio().stream()).max();
  }

  /**
   * Returns the verdict with the highest ratio among the plans that came with no promise, shrunk,
   * if there were any. A solver may promise a ratio on some instances only.
   */
  public Optional<Verdict> withoutPromise() {
    return Optional.ofNullable(withoutPromise);
  }

  /** Returns how many of the solver's answers were judged, shrinking aside. */
  public long instances() {
    return instances;
  }

  /** Returns whether the time limit or an interruption ended the search before its effort did. */
  public boolean wasStopped() {
    return stopped;
  }

  /**
   * Returns a remark if the promise is absent, or so loose that {@link Solver#guarantee} seems to
   * return the ratio in place of epsilon. A verdict that holds then says little.
   */
  public Optional<String> remark() {
    if (found.outcome() != Verdict.Outcome.HOLDS) {
      return Optional.empty();
    }
    if (found.promise().isEmpty()) {
      return Optional.of("No ratio is promised, so none was tested.");
    }
    double epsilon = found.promise().getAsDouble();
    boolean asked = epsilon <= found.options().epsilon().orElse(0);
    boolean loose = epsilon > 1 || (epsilon == 1 && !found.isInexact());
    return asked || !loose
        ? Optional.empty()
        : Optional.of(
            ("The promise may be too loose: Solver.guarantee is epsilon, so %s allows a ratio of %s."
                    + " If a ratio of %1$s was meant, return %s.")
                .formatted(shown(epsilon), shown(epsilon + 1), shown(epsilon - 1)));
  }

  /** Returns the verdict, the worst ratio beside the promised one, and any remark. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>(List.of(shrunk.toString()));
    if (ratio().isPresent()) {
      OptionalDouble promised = shrunk.promisedRatio();
      parts.add(
          "The worst ratio in %s instances is %s%s."
              .formatted(
                  instances,
                  shown(ratio().getAsDouble()),
                  promised.isEmpty()
                      ? ""
                      : ", against a promised " + shown(promised.getAsDouble())));
    }
    remark().ifPresent(parts::add);
    return String.join(" ", parts);
  }

  private static String shown(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number, SHOWN_DIGITS).stripTrailingZeros().toPlainString()
        : "infinite";
  }

  /** Collects a search's settings. Not safe to share between threads. */
  public static final class Builder {
    private final Solver solver;
    private List<InstanceGenerator> generators;
    private SolveOptions options = SolveOptions.defaults().withThreads(1);
    private int mostItems = USUAL_ITEMS;
    private long effort = USUAL_EFFORT;
    private @Nullable Duration timeLimit;
    private long seed = 1;

    private Builder(Solver solver) {
      this.solver = solver;
      generators = generatorsFor(solver.features());
    }

    /** Returns plain instances, then those with each declared feature, and with all together. */
    private static List<InstanceGenerator> generatorsFor(Set<Feature> declared) {
      InstanceGenerator.Builder instances = InstanceGenerator.builder();
      if (!declared.contains(Feature.COMMITTED_ITEMS)) {
        instances.committed(0);
      }
      List<InstanceGenerator> generators = new ArrayList<>(List.of(instances.build()));
      Set<Feature> optional = Sets.intersection(InstanceGenerator.OPTIONAL_FEATURES, declared);
      optional.forEach(feature -> generators.add(instances.features(feature).build()));
      if (optional.size() > 1) {
        generators.add(instances.features(optional.toArray(Feature[]::new)).build());
      }
      return generators;
    }

    /** Sets the options that the solver is given, such as epsilon. */
    public Builder options(SolveOptions options) {
      this.options = options;
      return this;
    }

    /**
     * Starts from this generator's instances, and keeps to its kinds and features, to its periods
     * and scenarios where they are set, and to the size of its numbers. It also keeps any of these
     * that all its instances have: no committed items, positive or whole numbers, equal sizes,
     * rewards equal to sizes, and rates that never rise, never fall or exceed every reward per
     * unit. A solver must refuse whatever else it is not meant for.
     */
    public Builder instances(InstanceGenerator generator) {
      generators = List.of(generator);
      return this;
    }

    /**
     * Sets the most items that an instance may grow to; 48 unless set.
     *
     * @throws IllegalArgumentException unless it is from 1 to 1000
     */
    public Builder mostItems(int items) {
      checkArgument(
          items >= 1 && items <= 1000, "A search cannot grow to %s items. Give 1 to 1000.", items);
      mostItems = items;
      return this;
    }

    /**
     * Sets how many instances to try; 60,000 unless set. Shrinking takes up to some thousands more.
     *
     * @throws IllegalArgumentException if that is less than 1
     */
    public Builder effort(long instances) {
      checkArgument(instances >= 1, "A search cannot try %s instances. Give 1 or more.", instances);
      effort = instances;
      return this;
    }

    /**
     * Ends the search and the shrinking within this time, but for a solve that is under way. There
     * is no limit unless set.
     *
     * @throws IllegalArgumentException if it is negative
     */
    public Builder timeLimit(Duration limit) {
      checkArgument(!limit.isNegative(), "The time limit %s is negative. Give 0 or more.", limit);
      timeLimit = limit;
      return this;
    }

    /** Chooses other instances and changes. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Runs the search on this thread. */
    public WorstCase search() {
      WorstCaseSearch search =
          new WorstCaseSearch(
              solver, options, new SearchSpace(generators, mostItems), seed, effort, timeLimit);
      search.run();
      return new WorstCase(search);
    }
  }
}
