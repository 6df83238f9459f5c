package org.mpknap.validation.junit;

import static com.google.common.base.Preconditions.checkArgument;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.WorstCase;
import org.mpknap.validation.internal.MetamorphicRelation;
import org.mpknap.validation.internal.SolverName;

/**
 * JUnit 5 tests of what every {@link Solver} promises.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> myHeuristicKeepsItsPromise() {
 *   return SolverContract.of(new MyHeuristic()).kinds(Instance.Kind.HARD).ratio(2).tests();
 * }
 * }</pre>
 *
 * <p>For each kind of instance, one test holds the solver's claims against exact optima of small
 * instances, and one searches for its {@link WorstCase}. That one is reported as skipped if the
 * solver's own promise is absent or implausibly loose. The others need no exact answer and use
 * larger ones: they change item order, units, supply, periods or kind, and let the two answers
 * refute each other. A failure prints the shrunk instance as JSON and as Java. The solver may
 * refuse instances, but a test fails if it takes none.
 *
 * <p>Instances have limits, quantities, storage limits, holding costs, purchase costs, rules or
 * products only if you ask for those {@link #features}, and a solver is never given a feature that
 * it does not {@linkplain Solver#features declare}.
 *
 * <p>The tests are seeded and repeat exactly, unless a time limit stops a solve or a search. This
 * builder is not safe to share between threads.
 */
public final class SolverContract {
  /** A relation gets one try for this many of the exact test, since its instances are larger. */
  private static final int TRIES_PER_RELATION_TRY = 10;

  /** Copies multiply the choices that enumeration must try, so these instances have fewer items. */
  private static final int MOST_ITEMS_WITH_FEATURES = 7;

  private static final int SEARCH_TRIES_PER_TRY = 60;
  private static final int MOST_ITEMS_IN_SEARCH = 48;
  private static final Duration USUAL_SEARCH_TIME = Duration.ofSeconds(20);

  /** The solver is asked for its promise on this many instances, for the tests' titles. */
  private static final int PROMISE_SAMPLE = 20;

  /** Maven lists a dynamic test by its title only if its source is other than a method. */
  private static final URI SOURCE = URI.create("mpknap:contract");

  private final Solver solver;
  private ImmutableSet<Feature> features = ImmutableSet.of();
  private Set<Instance.Kind> kinds = EnumSet.allOf(Instance.Kind.class);
  private OptionalDouble promise = OptionalDouble.empty();
  private SolveOptions options = SolveOptions.defaults();
  private double[] epsilons = {};
  private InstanceGenerator generator = InstanceGenerator.builder().build();
  private int largeItems = 100;
  private int tries = 1000;
  private OptionalLong effort = OptionalLong.empty();
  private long seed;

  private SolverContract(Solver solver) {
    this.solver = solver;
  }

  /** Starts the contract of a solver that takes every kind and states its own guarantee. */
  public static SolverContract of(Solver solver) {
    return new SolverContract(solver);
  }

  /** Names the kinds of instance that the solver takes. */
  public SolverContract kinds(Instance.Kind first, Instance.Kind... others) {
    kinds = EnumSet.of(first, others);
    return this;
  }

  /**
   * Adds tests of these features, each alone and all together: any of limits, quantities, storage
   * limits, holding costs, purchase costs, rules and products. Each test draws from all the {@link
   * #kinds}, and those against the exact optimum have up to 7 items. Some instances with rules have
   * no plan, and the solver must then throw {@link org.mpknap.model.NoPlanException}.
   *
   * @throws IllegalArgumentException if the solver does not {@linkplain Solver#features declare}
   *     one
   */
  public SolverContract features(Feature... features) {
    for (Feature feature : features) {
      checkArgument(
          solver.features().contains(feature),
          "The solver %s does not declare %s. Add it to what its method features() returns.",
          name(),
          feature.label());
    }
    this.features = Sets.immutableEnumSet(List.of(features));
    return this;
  }

  /**
   * Promises {@code optimum <= ratio * value}, in place of the solver's {@link Solver#guarantee}.
   * That is epsilon, and this is 1 + epsilon.
   *
   * @throws IllegalArgumentException if the ratio is below 1
   */
  public SolverContract ratio(double ratio) {
    if (!Double.isFinite(ratio) || ratio < 1) {
      throw new IllegalArgumentException(
          "The ratio is " + ratio + ". Give optimum / value: 1 for exact, 2 for half the optimum.");
    }
    promise = OptionalDouble.of(BigDecimal.valueOf(ratio).subtract(BigDecimal.ONE).doubleValue());
    return this;
  }

  /** Asks the solver for each of these epsilons in turn. */
  public SolverContract epsilons(double... epsilons) {
    this.epsilons = epsilons.clone();
    return this;
  }

  /** Sets the options that the solver is given, such as a time limit. */
  public SolverContract options(SolveOptions options) {
    this.options = options;
    return this;
  }

  /** Sets where instances come from, for example to leave out a family or committed items. */
  public SolverContract instances(InstanceGenerator generator) {
    this.generator = generator;
    return this;
  }

  /**
   * Sets the most items in the tests that need no exact answer; 100 unless set. A search for the
   * worst case grows to this many too, or to 48 if that is less.
   */
  public SolverContract largeItems(int items) {
    largeItems = items;
    return this;
  }

  /** Sets the instances for each exact test; 1000 unless set. The other tests take a tenth. */
  public SolverContract tries(int tries) {
    checkArgument(tries >= 1, "%s tries would test nothing. Give 1 or more.", tries);
    this.tries = tries;
    return this;
  }

  /**
   * Sets the instances that each search for the worst case tries, shared among the epsilons; 0 for
   * no search. Unless set, it takes 60 times the {@link #tries}, and stops after 20 seconds.
   */
  public SolverContract effort(long instances) {
    checkArgument(instances >= 0, "A search cannot try %s instances. Give 0 or more.", instances);
    effort = OptionalLong.of(instances);
    return this;
  }

  /** Chooses other instances. */
  public SolverContract seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Returns the tests, for a {@code @TestFactory} method to return. */
  public Stream<DynamicTest> tests() {
    List<DynamicTest> tests = new ArrayList<>();
    for (Instance.Kind kind : kinds) {
      InstanceGenerator instances = generator.toBuilder().kinds(kind).build();
      addExactTest(tests, kind.toString(), instances);
      for (MetamorphicRelation relation : MetamorphicRelation.values()) {
        if (relation.applies(kind, kinds)) {
          addRelationTest(tests, kind.toString(), relation, instances);
        }
      }
    }
    features.forEach(feature -> addFeatureTests(tests, feature.label(), Set.of(feature)));
    if (features.size() > 1) {
      addFeatureTests(tests, "all features", features);
    }
    if (effort.orElse(1) > 0) {
      kinds.forEach(kind -> addSearch(tests, kind.toString(), generator.toBuilder().kinds(kind)));
      features.forEach(one -> addSearch(tests, one.label(), withFeatures(Set.of(one))));
      if (features.size() > 1) {
        addSearch(tests, "all features", withFeatures(features));
      }
    }
    return tests.stream();
  }

  private void addSearch(List<DynamicTest> tests, String subject, InstanceGenerator.Builder from) {
    InstanceGenerator instances = from.build();
    long total = effort.orElse((long) SEARCH_TRIES_PER_TRY * tries);
    List<SolveOptions> turns = turns();
    WorstCase.Builder search =
        WorstCase.builder(tested())
            .instances(instances)
            .mostItems(Math.max(1, Math.min(largeItems, MOST_ITEMS_IN_SEARCH)))
            .effort(Math.max(1, total / turns.size()))
            .seed(seed + tests.size());
    if (effort.isEmpty()) {
      search.timeLimit(USUAL_SEARCH_TIME.dividedBy(turns.size()));
    }
    boolean ownPromise = promise.isEmpty();
    tests.add(
        test(
            subject,
            "in the worst case found",
            instances,
            () -> Trials.inTheWorstCase(search, turns, ownPromise)));
  }

  private InstanceGenerator.Builder withFeatures(Set<Feature> tested) {
    // Only an instance that buys can gain purchase costs, so that relation must start from one.
    Instance.Kind[] possible =
        kinds.stream()
            .filter(kind -> kind != Instance.Kind.HARD || !tested.contains(Feature.PURCHASE_COSTS))
            .toArray(Instance.Kind[]::new);
    checkArgument(possible.length > 0, "Hard instances have no purchase costs. Add another kind.");
    return generator.toBuilder().kinds(possible).features(tested.toArray(Feature[]::new));
  }

  private void addFeatureTests(List<DynamicTest> tests, String subject, Set<Feature> tested) {
    InstanceGenerator.Builder instances = withFeatures(tested).items(0, MOST_ITEMS_WITH_FEATURES);
    addExactTest(tests, subject, instances.build());
    for (MetamorphicRelation relation : MetamorphicRelation.values()) {
      if (relation.applies(tested)) {
        instances.features(
            Sets.difference(tested, relation.addedFeatures()).toArray(Feature[]::new));
        addRelationTest(tests, subject, relation, instances.build());
      }
    }
    if (tested.contains(Feature.PRODUCTS)) {
      instances.features(
          Sets.difference(tested, Set.of(Feature.LIMITS, Feature.RULES)).toArray(Feature[]::new));
      addRelationTest(
          tests,
          subject,
          "each product solved alone",
          (tried, instance, given) ->
              Optional.of(MetamorphicPair.ofProducts(tried, instance, given)),
          instances.build());
    }
  }

  private void addExactTest(List<DynamicTest> tests, String subject, InstanceGenerator instances) {
    Trials trials = trials(instances, tries, tests.size());
    tests.add(test(subject, "against the exact optimum", instances, trials::againstOptimum));
  }

  private void addRelationTest(
      List<DynamicTest> tests,
      String subject,
      MetamorphicRelation relation,
      InstanceGenerator instances) {
    addRelationTest(
        tests,
        subject,
        relation.description(),
        (tried, instance, given) -> MetamorphicPair.of(relation, tried, instance, given),
        instances);
  }

  private void addRelationTest(
      List<DynamicTest> tests,
      String subject,
      String change,
      Trials.Comparison relation,
      InstanceGenerator instances) {
    int fewerTries = Math.max(Math.min(tries, 10), tries / TRIES_PER_RELATION_TRY);
    Trials trials =
        trials(instances.toBuilder().items(0, largeItems).build(), fewerTries, tests.size());
    tests.add(test(subject, "with " + change, instances, () -> trials.under(change, relation)));
  }

  /** Maven's closing summary shows only a failure's message, so that has the title too. */
  private DynamicTest test(
      String subject, String how, InstanceGenerator instances, Executable body) {
    String title =
        "%s (%s), %s: claims hold %s".formatted(name(), promises(instances), subject, how);
    return dynamicTest(title, SOURCE, () -> Trials.titled(title, body));
  }

  private String name() {
    return SolverName.of(solver).orElse("the solver");
  }

  /** Returns the ratios that the solver is held to on a few of these instances, in words. */
  private String promises(InstanceGenerator instances) {
    InstanceGenerator few = instances.toBuilder().items(2, MOST_ITEMS_WITH_FEATURES).build();
    List<SolveOptions> turns = turns();
    DoubleSummaryStatistics promised =
        LongStream.range(0, PROMISE_SAMPLE)
            .mapToObj(few::generate)
            .flatMapToDouble(
                x -> turns.stream().flatMapToDouble(turn -> guarantee(x, turn).stream()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (promised.getCount() == 0) {
      return "no promised ratio";
    }
    return DoubleStream.of(promised.getMin(), promised.getMax())
        .distinct()
        .mapToObj(epsilon -> BigDecimal.valueOf(epsilon).add(BigDecimal.ONE))
        .map(ratio -> ratio.stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(" to ", "promised ratio ", ""));
  }

  private OptionalDouble guarantee(Instance instance, SolveOptions given) {
    try {
      return promise.isPresent() || Solvers.refusal(solver, instance, given).isPresent()
          ? promise
          : solver.guarantee(instance, given);
    } catch (RuntimeException | AssertionError reportedByTheTests) {
      return OptionalDouble.empty();
    }
  }

  private Solver tested() {
    return promise.isPresent() ? promising(solver, promise) : solver;
  }

  private List<SolveOptions> turns() {
    return epsilons.length == 0
        ? List.of(options)
        : Arrays.stream(epsilons).mapToObj(options::withEpsilon).toList();
  }

  private Trials trials(InstanceGenerator instances, int count, int testIndex) {
    return new Trials(tested(), instances, turns(), count, seed + testIndex);
  }

  @Override
  public String toString() {
    return "SolverContract[%s, %s, %s tries, seed %s]".formatted(name(), kinds, tries, seed);
  }

  /** Returns the solver with the guarantee that its author names. */
  private static Solver promising(Solver solver, OptionalDouble promise) {
    return new Solver() {
      @Override
      public Result solve(Instance instance, SolveOptions options) {
        return solver.solve(instance, options);
      }

      @Override
      public String name() {
        return SolverName.of(solver).orElseGet(solver::name);
      }

      @Override
      public Set<Feature> features() {
        return solver.features();
      }

      @Override
      public Optional<String> refusal(Instance instance, SolveOptions options) {
        return solver.refusal(instance, options);
      }

      @Override
      public OptionalDouble guarantee(Instance instance, SolveOptions options) {
        return promise;
      }
    };
  }
}
