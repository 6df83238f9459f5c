package org.mpknap.validation;

import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;
import static org.mpknap.model.Instance.Kind.STOCHASTIC;
import static org.mpknap.validation.Family.ALMOST_STRONGLY_CORRELATED;
import static org.mpknap.validation.Family.CIRCLE;
import static org.mpknap.validation.Family.DISCOUNT;
import static org.mpknap.validation.Family.EQUAL_SIZES;
import static org.mpknap.validation.Family.FEE;
import static org.mpknap.validation.Family.HUGE;
import static org.mpknap.validation.Family.INVERSE_STRONGLY_CORRELATED;
import static org.mpknap.validation.Family.JOBS;
import static org.mpknap.validation.Family.LIST;
import static org.mpknap.validation.Family.MARKET;
import static org.mpknap.validation.Family.MULTIPLE_STRONGLY_CORRELATED;
import static org.mpknap.validation.Family.NEAR_TIES;
import static org.mpknap.validation.Family.PROFIT_CEILING;
import static org.mpknap.validation.Family.SIMILAR_SIZES;
import static org.mpknap.validation.Family.SPANNER;
import static org.mpknap.validation.Family.STRONGLY_CORRELATED;
import static org.mpknap.validation.Family.SUBSET_SUM;
import static org.mpknap.validation.Family.UNCORRELATED;
import static org.mpknap.validation.LimitShape.ALTERNATIVES;
import static org.mpknap.validation.LimitShape.BLOCKS;
import static org.mpknap.validation.LimitShape.CONFLICTS;
import static org.mpknap.validation.LimitShape.CONTRACTS;
import static org.mpknap.validation.LimitShape.CONTRACTS_AND_NEEDS;
import static org.mpknap.validation.LimitShape.CONTRACTS_AND_ORDERS;
import static org.mpknap.validation.LimitShape.CUSTOMERS;
import static org.mpknap.validation.LimitShape.DENSE;
import static org.mpknap.validation.LimitShape.KNAPSACKS;
import static org.mpknap.validation.LimitShape.MIXED;
import static org.mpknap.validation.LimitShape.ORDERS;
import static org.mpknap.validation.LimitShape.VERY_DENSE;
import static org.mpknap.validation.LimitShape.WINDOWS;

import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/**
 * One sort of instance in the {@link LongRun}, with the solvers and options that it gets.
 *
 * @param instances how many there are in a pass
 * @param settings what to run, given the solver that stands for {@code auto}
 */
record Stratum(String name, int instances, Function<Solver, RandomRun.Builder> settings) {
  private static final SolveOptions USUAL =
      SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(1)).withThreads(1);

  private static final List<SolveOptions> FOR_SMALL =
      Stream.concat(Stream.of(USUAL), epsilons(0, 0.001, 0.01, 0.1, 0.5)).toList();

  /** A small epsilon reaches the later devices, and a short time limit stops them halfway. */
  private static final List<SolveOptions> FOR_LARGE =
      Stream.concat(
              Stream.of(
                  USUAL,
                  USUAL.withEpsilon(0).withThreads(2),
                  USUAL.withEpsilon(0).withTimeLimit(Duration.ofNanos(300_000))),
              epsilons(1e-5, 1e-3, 1e-2))
          .toList();

  /** OR-Tools takes a thousand times as long over a small instance as the others do. */
  private static final int OR_TOOLS_SAMPLE = 1000;

  private static final int MOST_TRIES = 20;
  private static final int MANY_ITEMS = 1000;

  /** The families whose sizes keep to the range, so that a table by size can solve them. */
  private static final Family[] IN_RANGE =
      EnumSet.complementOf(EnumSet.of(HUGE, SIMILAR_SIZES)).toArray(Family[]::new);

  private static final Family[] CORRELATED = {
    STRONGLY_CORRELATED,
    INVERSE_STRONGLY_CORRELATED,
    ALMOST_STRONGLY_CORRELATED,
    MULTIPLE_STRONGLY_CORRELATED,
    SUBSET_SUM,
    SPANNER,
    PROFIT_CEILING,
    CIRCLE
  };

  private static final Family[] ORDER_BOOKS = {MARKET, LIST, DISCOUNT, FEE};

  private static final Set<Feature> LOT_SIZING =
      Sets.difference(InstanceGenerator.LIMITS_AND_EXTENSIONS, Set.of(Feature.LIMITS));

  static final List<Stratum> ALL =
      List.of(
          new Stratum("Every algorithm, as in `verify --random`", 3000, auto -> everyAlgorithm()),
          new Stratum("The paper's schemes on 100 to 200 items", 10, auto -> schemes()),
          small("Up to 12 items", 7700, Stream.of(any().items(0, 12))),
          small(
              "13 to 40 items",
              5000,
              Stream.of(
                  oneScenario().items(13, 18),
                  oneScenario(IN_RANGE).items(21, 40).periods(1, 8).range(100),
                  oneScenario(IN_RANGE).items(21, 40).periods(1, 20).range(30))),
          small(
              "Up to 7 items, with limits and extensions",
              1000,
              RandomRun.combinations(InstanceGenerator.LIMITS_AND_EXTENSIONS)
                  .map(some -> any().items(1, 7).periods(2, 4).scenarios(1, 3).features(some))),
          small(
              "21 to 40 items, with extensions",
              500,
              RandomRun.combinations(LOT_SIZING)
                  .map(
                      some ->
                          oneScenario(IN_RANGE)
                              .items(21, 40)
                              .periods(2, 12)
                              .range(10)
                              .features(some))),
          small(
              "21 to 30 items, with scenarios",
              200,
              Stream.of(scenarios(2, 12).items(21, 30).periods(1, 3).range(30))),
          large(
              "100 to 400 items",
              200,
              Stream.of(
                  oneScenario(IN_RANGE).items(100, 400).periods(1, 52).range(50),
                  oneScenario(ORDER_BOOKS).items(100, 400).periods(1, 52).range(400))),
          large(
              "Correlated, few periods",
              60,
              Stream.of(
                  oneScenario(CORRELATED).items(100, 300).periods(1, 3).range(1000),
                  oneScenario(CORRELATED).items(40, 100).periods(1, 1).range(10_000))),
          large(
              "Correlated and order books, many periods",
              120,
              Stream.of(
                  oneScenario(CORRELATED).items(200, 500).periods(12, 200).range(200),
                  oneScenario(DISCOUNT, FEE).items(200, 500).periods(12, 200).range(1000),
                  oneScenario(JOBS).items(100, 300).periods(100, 300).range(100))),
          large(
              "Near subset sum, ten periods",
              30,
              Stream.of(
                  oneScenario(STRONGLY_CORRELATED, PROFIT_CEILING, SUBSET_SUM)
                      .rates(RateShape.CONSTANT, RateShape.FALLING)
                      .items(150, 150)
                      .periods(10, 10)
                      .range(6000))),
          large(
              "Near ties",
              200,
              Stream.of(oneScenario(NEAR_TIES).items(30, 80).periods(2, 8).range(400))),
          large(
              "Near ties, with scenarios or extensions",
              30,
              Stream.concat(
                  Stream.of(
                      scenarios(2, 2).families(NEAR_TIES).items(21, 40).periods(1, 6).range(30)),
                  RandomRun.combinations(LOT_SIZING)
                      .map(
                          some ->
                              oneScenario(NEAR_TIES)
                                  .items(21, 40)
                                  .periods(2, 6)
                                  .range(30)
                                  .features(some)))),
          forAuto(
              "Near ties, with states enough for two threads",
              8,
              oneOf(
                  Stream.of(
                      oneScenario(NEAR_TIES)
                          .kinds(HARD)
                          .items(40, 40)
                          .periods(1, 3)
                          .range(150_000)
                          .committed(0))),
              List.of(
                  SolveOptions.ofEpsilon(0).withThreads(2).withTimeLimit(Duration.ofSeconds(10)))),
          large(
              "Large sizes",
              50,
              Stream.of(oneScenario(CORRELATED).items(16, 20).periods(1, 3).range(1_000_000_000))),
          large(
              "100 to 200 items, with extensions",
              20,
              RandomRun.combinations(LOT_SIZING)
                  .map(
                      some ->
                          oneScenario(IN_RANGE)
                              .items(100, 200)
                              .periods(1, 52)
                              .range(15)
                              .features(some))),
          large(
              "Hundreds of copies",
              10,
              Stream.of(
                      oneScenario(IN_RANGE).items(21, 30).periods(1, 6).range(10),
                      scenarios(2, 6).items(3, 4).periods(1, 2).range(30))
                  .map(some -> some.features(Feature.QUANTITIES).mostCopies(300))),
          large(
              "Few scenarios, many periods",
              25,
              Stream.of(
                  scenarios(2, 3).items(30, 60).periods(6, 15).range(12),
                  scenarios(2, 3).families(ORDER_BOOKS).items(30, 60).periods(6, 15).range(60),
                  scenarios(2, 8).items(21, 30).periods(4, 6).range(1000))),
          large(
              "Two scenarios, 100 correlated items",
              5,
              Stream.of(
                  scenarios(2, 2)
                      .families(INVERSE_STRONGLY_CORRELATED)
                      .rates(RateShape.CONSTANT, RateShape.FALLING)
                      .items(90, 100)
                      .periods(35, 45)
                      .range(160))),
          large(
              "Dozens of scenarios",
              10,
              Stream.of(
                  scenarios(20, 300).items(21, 40).periods(1, 3).range(100),
                  scenarios(5, 50).families(EQUAL_SIZES).items(30, 60).periods(2, 4).range(100))),
          large(
              "Thousands of scenarios",
              2,
              Stream.of(scenarios(4001, 6000).items(21, 30).periods(1, 2).range(100))),
          large(
              "9 to 14 items, with limits",
              50,
              Stream.of(any().items(9, 14).periods(1, 4).features(Feature.LIMITS))),
          limited(
              "9 to 14 items, with caps and conflicts",
              50,
              any().items(9, 14).periods(1, 4),
              CUSTOMERS,
              CONFLICTS,
              MIXED),
          limited(
              "30 to 60 items, with caps and conflicts",
              4,
              oneScenario(IN_RANGE).items(30, 60).periods(1, 8).range(100),
              CUSTOMERS,
              CONFLICTS,
              MIXED),
          limited(
              "24 to 60 items, as bids for several knapsacks",
              8,
              oneScenario(IN_RANGE).items(24, 60).periods(1, 4).range(100),
              KNAPSACKS),
          limited(
              "10 to 16 items, with alternatives",
              300,
              oneScenario().items(10, 16).periods(1, 4),
              ALTERNATIVES),
          limited(
              "60 to 150 items, with alternatives",
              5,
              oneScenario(IN_RANGE).items(60, 150).periods(1, 12).range(200),
              ALTERNATIVES),
          limited(
              "40 to 150 items, with delivery windows",
              15,
              oneScenario(IN_RANGE).items(40, 150).periods(2, 24).range(200),
              WINDOWS),
          limited(
              "100 to 140 items, with conflicts",
              3,
              oneScenario(CORRELATED).items(100, 140).periods(1, 3).range(100),
              CONFLICTS),
          limited(
              "Conflicts too tangled to factorize, on 1,200 items",
              1,
              oneScenario(UNCORRELATED).items(1200, 1200).periods(1, 3).range(100),
              CONFLICTS),
          limited(
              "50 to 80 lines of orders across products",
              4,
              oneScenario(ORDER_BOOKS)
                  .items(50, 80)
                  .periods(1, 4)
                  .range(100)
                  .committed(0)
                  .features(Feature.PRODUCTS),
              ORDERS),
          manyEntries(
              "Over 100,000 entries of limits, on 10 items",
              oneScenario().items(9, 11),
              VERY_DENSE),
          manyEntries(
              "Over 100,000 entries of limits, on 3,000 items",
              oneScenario(UNCORRELATED, STRONGLY_CORRELATED, NEAR_TIES)
                  .items(3000, 3000)
                  .periods(1, 12)
                  .range(10),
              BLOCKS),
          limited("Hundreds of limits", 1, oneScenario().items(10, 13).committed(0), DENSE),
          limited(
              "Limits, with 45 scenarios over 52 periods",
              1,
              scenarios(45, 45).items(5, 7).periods(52, 52).range(100),
              CUSTOMERS),
          small(
              "Up to 12 items, with rules or products",
              500,
              withRulesOrProducts(() -> any().items(1, 12))),
          small(
              "Up to 7 items, with rules, products and any other features",
              500,
              RandomRun.combinations(InstanceGenerator.OPTIONAL_FEATURES)
                  .filter(
                      some -> !InstanceGenerator.LIMITS_AND_EXTENSIONS.containsAll(List.of(some)))
                  .map(some -> any().items(1, 7).periods(2, 4).scenarios(1, 3).features(some))),
          large(
              "13 to 16 items, with rules or products, huge or near ties",
              30,
              withRulesOrProducts(() -> oneScenario(HUGE, NEAR_TIES).items(13, 16).periods(1, 4))),
          large(
              "30 to 120 items, with rules or products",
              6,
              withRulesOrProducts(
                  () -> oneScenario(IN_RANGE).items(30, 120).periods(1, 8).range(100))),
          contracts(
              "6 to 10 items, with contracts",
              150,
              () -> any().families(IN_RANGE).items(6, 10).periods(1, 4).scenarios(1, 3)),
          contracts(
              "30 to 80 items, with contracts",
              4,
              () -> oneScenario(IN_RANGE).items(30, 80).periods(1, 6).range(100).committed(0)));

  /** Each solve may well take its second, so there are only three. */
  private static Stratum manyEntries(
      String name, InstanceGenerator.Builder from, LimitShape shape) {
    InstanceGenerator generator = from.committed(0).build();
    return forAuto(
        name,
        1,
        random -> shape.addTo(generator.generate(random.nextLong()), random),
        List.of(
            USUAL.withEpsilon(0).withThreads(2), USUAL.withEpsilon(1e-3), USUAL.withEpsilon(0.05)));
  }

  /** Two in three have products, and one of those storage too. */
  private static Stratum contracts(
      String name, int instances, Supplier<InstanceGenerator.Builder> from) {
    return limited(
        name,
        instances,
        oneOf(
            Stream.of(
                from.get(),
                from.get().features(Feature.PRODUCTS),
                from.get().features(Feature.PRODUCTS, Feature.STORAGE_LIMITS))),
        CONTRACTS,
        CONTRACTS_AND_ORDERS,
        CONTRACTS_AND_NEEDS);
  }

  private static Stream<InstanceGenerator.Builder> withRulesOrProducts(
      Supplier<InstanceGenerator.Builder> from) {
    return RandomRun.combinations(EnumSet.of(Feature.RULES, Feature.PRODUCTS))
        .map(some -> from.get().features(some));
  }

  private static RandomRun.Builder everyAlgorithm() {
    RandomRun.Builder run = RandomRun.builder().options(epsilons(0, 0.01, 0.1, 0.5, 1).toList());
    Set<String> slow = Set.of("cp-sat", "scip");
    Solvers.all().forEach(one -> run.solver(one, slow.contains(one.name()) ? OR_TOOLS_SAMPLE : 1));
    return run;
  }

  /**
   * With many items in a period and a wide epsilon, they round in their asymptotically best way.
   */
  private static RandomRun.Builder schemes() {
    RandomRun.Builder run = RandomRun.builder();
    Stream.of("convolution", "reward-classes", "large-small", "rounded-dp")
        .forEach(name -> run.solver(Solvers.named(name)));
    Function<SplittableRandom, Instance> source =
        oneOf(
            Stream.of(
                oneScenario(IN_RANGE)
                    .kinds(HARD)
                    .items(100, 200)
                    .periods(1, 2)
                    .range(200)
                    .committed(0)));
    return run.only(random -> solved(source, random), epsilons(0.1, 0.5, 1).toList());
  }

  private static Stratum small(String name, int instances, Stream<InstanceGenerator.Builder> from) {
    return forAuto(name, instances, oneOf(from), FOR_SMALL);
  }

  private static Stratum large(String name, int instances, Stream<InstanceGenerator.Builder> from) {
    return forAuto(name, instances, oneOf(from), FOR_LARGE);
  }

  private static Stratum limited(
      String name, int instances, InstanceGenerator.Builder from, LimitShape... shapes) {
    InstanceGenerator generator = from.build();
    return limited(name, instances, random -> generator.generate(random.nextLong()), shapes);
  }

  private static Stratum limited(
      String name,
      int instances,
      Function<SplittableRandom, Instance> source,
      LimitShape... shapes) {
    return forAuto(
        name,
        instances,
        random -> shapes[random.nextInt(shapes.length)].addTo(source.apply(random), random),
        FOR_LARGE);
  }

  private static Stratum forAuto(
      String name,
      int instances,
      Function<SplittableRandom, Instance> source,
      List<SolveOptions> each) {
    return new Stratum(
        name,
        instances,
        auto -> RandomRun.builder().solver(auto).only(random -> solved(source, random), each));
  }

  /** Passes over an instance whose optimum nothing finds quickly: it could settle no verdict. */
  private static Optimum solved(
      Function<SplittableRandom, Instance> source, SplittableRandom random) {
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      Instance instance = source.apply(random);
      Optimum optimum =
          byLeftovers(instance)
              .or(() -> byBlocks(instance))
              .orElseGet(() -> Optimum.byEnumeration(instance));
      optimum = optimum.isExact() ? optimum : Optimum.of(instance, Duration.ofSeconds(1));
      if (optimum.isExact()) {
        return optimum;
      }
    }
    throw new IllegalStateException(
        "No optimum was found for this sort of instance. Make it smaller.");
  }

  private static Optional<Optimum> byLeftovers(Instance instance) {
    return instance.has(Feature.RULES)
            || instance.has(Feature.PRODUCTS)
            || instance.scenarios().size() == 1
        ? Optional.empty()
        : TwoScenarioDp.optimum(instance)
            .or(() -> LeftoverVectorDp.optimum(instance))
            .map(value -> known(instance, value));
  }

  private static Optional<Optimum> byBlocks(Instance instance) {
    return instance.has(Feature.LIMITS) && instance.itemCount() > MANY_ITEMS
        ? BlockDp.optimum(instance).map(value -> known(instance, value))
        : Optional.empty();
  }

  private static Optimum known(Instance instance, BigInteger scaledValue) {
    return Optimum.known(instance, Fraction.ofScaledValue(instance, scaledValue).down());
  }

  private static Function<SplittableRandom, Instance> oneOf(
      Stream<InstanceGenerator.Builder> settings) {
    List<InstanceGenerator> generators = settings.map(InstanceGenerator.Builder::build).toList();
    return random -> RandomRun.draw(generators, random);
  }

  private static Stream<SolveOptions> epsilons(double... epsilons) {
    return DoubleStream.of(epsilons).mapToObj(USUAL::withEpsilon);
  }

  private static InstanceGenerator.Builder any() {
    return InstanceGenerator.builder();
  }

  private static InstanceGenerator.Builder oneScenario(Family... families) {
    return any().kinds(HARD, SOFT).families(families.length > 0 ? families : Family.values());
  }

  private static InstanceGenerator.Builder scenarios(int least, int most) {
    return any().kinds(STOCHASTIC).families(IN_RANGE).scenarios(least, most);
  }
}
