package org.mpknap.validation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Joiner;
import com.google.common.base.Suppliers;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.internal.SolverName;

/**
 * The verdicts on some solvers over a seeded stream of instances of every kind and family. Most
 * have up to 40 items, and one in 500 has hundreds. One in ten has limits, quantities, storage
 * limits, holding costs or purchase costs, in any combination, and another has rules or products
 * too. A solver that refuses it gets a plain one in its place. Unless a solver is stopped, the
 * verdicts depend on the seed alone. Immutable.
 */
public final class RandomRun {
  /**
   * Half are tiny, where corner cases are dense. The others have enough items for approximation to
   * lose something, and few enough for an exact answer within a millisecond or so.
   */
  private static final List<InstanceGenerator> GENERATORS =
      List.of(
          InstanceGenerator.builder().items(0, 10).build(),
          InstanceGenerator.builder()
              .kinds(Instance.Kind.HARD, Instance.Kind.SOFT)
              .items(10, 18)
              .build(),
          InstanceGenerator.builder().items(0, 10).build(),
          InstanceGenerator.builder()
              .kinds(Instance.Kind.HARD, Instance.Kind.SOFT)
              .families(EnumSet.complementOf(EnumSet.of(Family.HUGE)).toArray(Family[]::new))
              .items(18, 40)
              .periods(1, 8)
              .range(100)
              .build());

  private static final int TURNS_PER_FEATURE_TURN = 10;
  private static final int TURNS_PER_MEDIUM_TURN = 500;

  /** One for each combination of features, small enough for enumeration. */
  private static final List<InstanceGenerator> WITH_FEATURES =
      combinations(InstanceGenerator.LIMITS_AND_EXTENSIONS).map(RandomRun::small).toList();

  private static final List<InstanceGenerator> WITH_RULES_OR_PRODUCTS =
      combinations(InstanceGenerator.OPTIONAL_FEATURES)
          .filter(some -> !InstanceGenerator.LIMITS_AND_EXTENSIONS.containsAll(List.of(some)))
          .map(RandomRun::small)
          .toList();

  /** The families whose sizes keep to the range. */
  private static final Family[] MEDIUM_FAMILIES =
      EnumSet.complementOf(EnumSet.of(Family.HUGE, Family.SIMILAR_SIZES)).toArray(Family[]::new);

  /** Hundreds of items, with sizes small enough for a table by stock. */
  private static final List<InstanceGenerator> MEDIUM =
      List.of(
          medium(MEDIUM_FAMILIES).items(100, 400).range(50).build(),
          medium(Family.MARKET, Family.LIST, Family.DISCOUNT, Family.FEE)
              .items(100, 400)
              .range(400)
              .build(),
          // One period and larger sizes outlast the first sweeps, and so reach the later devices.
          medium(
                  Family.STRONGLY_CORRELATED,
                  Family.INVERSE_STRONGLY_CORRELATED,
                  Family.ALMOST_STRONGLY_CORRELATED,
                  Family.MULTIPLE_STRONGLY_CORRELATED,
                  Family.SPANNER,
                  Family.LIST,
                  Family.DISCOUNT)
              .periods(1, 2)
              .items(100, 200)
              .range(800)
              .build());

  /** That table cannot count what limits use. */
  private static final List<InstanceGenerator> MEDIUM_WITH_FEATURES =
      combinations(Sets.difference(InstanceGenerator.LIMITS_AND_EXTENSIONS, Set.of(Feature.LIMITS)))
          .map(
              features ->
                  medium(MEDIUM_FAMILIES).items(100, 200).range(15).features(features).build())
          .toList();

  private record Entrant(Solver solver, long stride) {}

  private record Row(Entrant entrant, OptionalDouble promisedRatio) {}

  private record Failure(long index, Verdict verdict) {}

  private final List<Entrant> entrants;
  private final Function<SplittableRandom, List<Supplier<Optimum>>> source;
  private final List<List<SolveOptions>> turns;
  private final long firstSeed;
  private final Map<Row, Tally> tallies = new ConcurrentHashMap<>();
  private final Map<Entrant, Failure> failures = new ConcurrentHashMap<>();

  private RandomRun(Builder builder) {
    entrants = List.copyOf(builder.entrants);
    source = builder.source;
    turns = builder.turns;
    firstSeed = new SplittableRandom(builder.seed).nextLong();
  }

  private static InstanceGenerator small(Feature... features) {
    return InstanceGenerator.builder()
        .items(1, 7)
        .periods(2, 4)
        .scenarios(1, 3)
        .features(features)
        .build();
  }

  private static InstanceGenerator.Builder medium(Family... families) {
    return InstanceGenerator.builder()
        .kinds(Instance.Kind.HARD, Instance.Kind.SOFT)
        .families(families)
        .periods(1, 52);
  }

  /** Returns every set of one or more of these. */
  static Stream<Feature[]> combinations(Set<Feature> features) {
    return Sets.powerSet(features).stream()
        .filter(some -> !some.isEmpty())
        .map(some -> some.toArray(Feature[]::new));
  }

  /** Starts a run with no solvers, on all processors, with seed 1. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a tally for each solver and promised ratio; an empty one if it took no instance. */
  public List<Tally> tallies() {
    return entrants.stream().flatMap(entrant -> talliesOf(entrant).stream()).toList();
  }

  /** Returns the first broken verdict on each solver that has any, not yet shrunk. */
  public List<Verdict> failures() {
    return entrants.stream()
        .flatMap(entrant -> Stream.ofNullable(failures.get(entrant)))
        .map(Failure::verdict)
        .toList();
  }

  /** Returns the tallies, one on each line. */
  @Override
  public String toString() {
    return Joiner.on('\n').join(tallies());
  }

  private List<Tally> talliesOf(Entrant entrant) {
    List<Tally> own =
        tallies.entrySet().stream()
            .filter(entry -> entry.getKey().entrant().equals(entrant))
            .map(Map.Entry::getValue)
            .sorted(Comparator.comparingDouble(t -> t.promisedRatio().orElse(Double.MAX_VALUE)))
            .toList();
    return own.isEmpty()
        ? List.of(Tally.empty(SolverName.of(entrant.solver()).orElseGet(entrant.solver()::name)))
        : own;
  }

  private void judgeAll(long count, int threads) {
    AtomicLong next = new AtomicLong();
    Runnable worker =
        () -> {
          for (long index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            judge(index);
          }
        };
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<Void>> workers =
          Stream.generate(() -> CompletableFuture.runAsync(worker, pool)).limit(threads).toList();
      workers.forEach(CompletableFuture::join);
    } finally {
      next.set(count);
      pool.shutdown();
    }
  }

  private void judge(long index) {
    List<Supplier<Optimum>> offers = source.apply(new SplittableRandom(firstSeed + index));
    // A stride counts whole rounds of the options, so that a sample meets every epsilon.
    long round = index / turns.size();
    for (Entrant entrant : entrants) {
      if (round % entrant.stride() == 0) {
        for (SolveOptions options : turns.get((int) (index % turns.size()))) {
          for (Supplier<Optimum> offer : offers) {
            Verdict verdict = Verdict.of(entrant.solver(), offer.get(), options);
            if (verdict.outcome() != Verdict.Outcome.REFUSED) {
              count(entrant, index, verdict);
              break;
            }
          }
        }
      }
    }
  }

  /**
   * Returns a plain instance, now and then after one with features. A solver gets the first that it
   * takes.
   */
  private static List<Supplier<Optimum>> ofEverySort(SplittableRandom random) {
    boolean medium = random.nextInt(TURNS_PER_MEDIUM_TURN) == 0;
    List<Supplier<Optimum>> offers = new ArrayList<>();
    offers.add(offer(draw(medium ? MEDIUM : GENERATORS, random)));
    if (random.nextInt(medium ? 2 : TURNS_PER_FEATURE_TURN) == 0) {
      offers.add(0, offer(draw(medium ? MEDIUM_WITH_FEATURES : WITH_FEATURES, random)));
    } else if (!medium && random.nextInt(TURNS_PER_FEATURE_TURN - 1) == 0) {
      offers.add(0, offer(draw(WITH_RULES_OR_PRODUCTS, random)));
    }
    return offers;
  }

  static Instance draw(List<InstanceGenerator> generators, SplittableRandom random) {
    return generators.get(random.nextInt(generators.size())).generate(random.nextLong());
  }

  /** The optimum is found when a solver is first offered the instance. */
  private static Supplier<Optimum> offer(Instance instance) {
    return Suppliers.memoize(() -> optimum(instance));
  }

  private static Optimum optimum(Instance instance) {
    return Optimum.byEnumeration(instance).settled();
  }

  private void count(Entrant entrant, long index, Verdict verdict) {
    tallies.merge(new Row(entrant, verdict.promisedRatio()), Tally.of(verdict), Tally::plus);
    if (verdict.outcome() == Verdict.Outcome.BROKEN) {
      failures.merge(entrant, new Failure(index, verdict), (a, b) -> a.index() < b.index() ? a : b);
    }
  }

  /** Collects what to run. Each method throws {@link IllegalArgumentException} for too little. */
  public static final class Builder {
    private final List<Entrant> entrants = new ArrayList<>();
    private Function<SplittableRandom, List<Supplier<Optimum>>> source = RandomRun::ofEverySort;
    // The instances take these in turn, and are solved with all the options of their turn.
    private List<List<SolveOptions>> turns =
        oneAtATime(DoubleStream.of(0, 0.01, 0.1, 0.5, 1).mapToObj(SolveOptions::ofEpsilon));
    private long seed = 1;
    private int threads = Runtime.getRuntime().availableProcessors();

    private Builder() {}

    /** Adds a solver that is offered every instance. */
    public Builder solver(Solver solver) {
      return solver(solver, 1);
    }

    /** Adds a slow solver that is offered one instance in so many. */
    public Builder solver(Solver solver, long oneIn) {
      requireSome(oneIn, "as the sample of " + solver.name());
      entrants.add(new Entrant(solver, oneIn));
      return this;
    }

    /** Sets options that the instances take in turn; unless set, five epsilons from 0 to 1. */
    public Builder options(List<SolveOptions> turns) {
      requireSome(turns.size(), "sets of options");
      this.turns = oneAtATime(turns.stream());
      return this;
    }

    private static List<List<SolveOptions>> oneAtATime(Stream<SolveOptions> turns) {
      return turns.map(options -> List.of(options.withThreads(1))).toList();
    }

    /** Takes these instances in place of the usual ones, and solves each with all the options. */
    Builder only(Function<SplittableRandom, Optimum> instances, List<SolveOptions> options) {
      source = instances.andThen(optimum -> List.of(() -> optimum));
      turns = List.of(options);
      return this;
    }

    /** Chooses other instances. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Sets how many instances are judged at a time. Each solve gets one thread. */
    public Builder threads(int threads) {
      requireSome(threads, "threads");
      this.threads = threads;
      return this;
    }

    /** Judges the solvers on this many instances. */
    public RandomRun run(long instances) {
      requireSome(instances, "instances");
      requireSome(entrants.size(), "solvers");
      RandomRun run = new RandomRun(this);
      run.judgeAll(instances, (int) Math.min(threads, instances));
      return run;
    }

    private static void requireSome(long count, String subject) {
      checkArgument(count >= 1, "A run cannot take %s %s. Give 1 or more.", count, subject);
    }
  }
}
