package org.mpknap.validation;

import com.google.common.base.Stopwatch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.Verdict.Outcome;
import org.mpknap.validation.internal.Mutation;
import org.mpknap.validation.internal.Shrinker;

/**
 * Targeted property-based testing: hill climbing on instances, towards a higher ratio.
 *
 * <p>A single climb ends in the nearest trap, which is seldom the deepest. So, as in MAP-Elites,
 * the worst instance for each sort of mistake is kept, and short climbs start from any of them or
 * from a new instance. Many small losses thus get their turn even while one large loss is worse.
 */
final class WorstCaseSearch {
  /** A climb ends after this many changes in a row without a gain. */
  private static final int PATIENCE = 12;

  /** A loss that grows by less than this factor is no gain, or climbs would creep for ever. */
  private static final double LEAST_GAIN = 1.001;

  private static final int CLIMBS_PER_NEW_START = 4;
  private static final int MOST_BLIND_CHANGES = 7;

  /** All kept instances are forgotten this often, since they come to descend from a few. */
  private static final int TRIES_PER_ROUND = 10_000;

  /** A broken promise is pushed for this long, so that the counterexample is a clear one. */
  private static final int TRIES_AFTER_BREAK = 300;

  /** Shrinking keeps a loss of this many times the promised one, if it was reached. */
  private static final double CLEAR_BREAK = 1.1;

  /** Shrinking keeps this share of a loss that breaks no promise. */
  private static final double KEPT_LOSS = 0.999;

  private static final double SHARE_OF_TIME_TO_SEARCH = 0.85;

  /**
   * What sort of mistake the solver made. Counts are by their binary logarithm.
   *
   * @param missed the items that only the optimal plan accepts
   * @param added the items that only the solver accepts
   */
  private record Mistake(Instance.Kind kind, boolean promised, int periods, int missed, int added) {
    static Mistake of(Verdict verdict) {
      BitSet taken = taken(verdict);
      BitSet optimal = verdict.optimum().bestItems();
      int shared = (int) taken.stream().filter(optimal::get).count();
      return new Mistake(
          verdict.instance().kind(),
          verdict.promise().isPresent(),
          bits(verdict.instance().periodCount()) / 2,
          bits(optimal.cardinality() - shared),
          bits(taken.cardinality() - shared));
    }

    private static int bits(int count) {
      return Integer.SIZE - Integer.numberOfLeadingZeros(count);
    }
  }

  /**
   * A verdict with its height.
   *
   * @param loss the ratio less 1, as a share of the promised epsilon if that is positive
   */
  private record Point(Verdict verdict, double loss) {
    static Point of(Verdict verdict) {
      double epsilon = verdict.promise().orElse(0);
      return new Point(verdict, (verdict.ratio().orElse(1) - 1) / (epsilon > 0 ? epsilon : 1));
    }

    boolean isBroken() {
      return verdict.outcome() == Outcome.BROKEN;
    }

    /** Only the losses of one rank can be compared. */
    int rank() {
      return switch (verdict.outcome()) {
        case BROKEN -> 4;
        case HOLDS -> verdict.promise().isPresent() ? 3 : 2;
        case UNDECIDED -> 1;
        case REFUSED -> 0;
      };
    }

    boolean isWorseThan(@Nullable Point other) {
      return other == null || (rank() == other.rank() ? loss > other.loss : rank() > other.rank());
    }
  }

  private final Solver solver;
  private final SolveOptions options;
  private final SearchSpace space;
  private final SplittableRandom random;
  private final @Nullable Duration timeLimit;
  private final Stopwatch clock = Stopwatch.createStarted();
  private final List<Point> elites = new ArrayList<>();
  private final Map<Mistake, Integer> places = new HashMap<>();
  private final long effort;
  private long tries;
  private long answers;
  private @Nullable Point worst;
  private @Nullable Point worstWithoutPromise;

  WorstCaseSearch(
      Solver solver,
      SolveOptions options,
      SearchSpace space,
      long seed,
      long effort,
      @Nullable Duration timeLimit) {
    this.solver = solver;
    this.options = options;
    this.space = space;
    this.random = new SplittableRandom(seed);
    this.effort = effort;
    this.timeLimit = timeLimit;
  }

  void run() {
    // Whatever the limits, there must be a verdict.
    note(Point.of(Verdict.of(solver, Optimum.quickly(space.start(random)), options)));
    tries++;
    while (goesOn()) {
      round();
    }
    for (int i = 0;
        i < TRIES_AFTER_BREAK && missesItsRatio() && hasTime(SHARE_OF_TIME_TO_SEARCH);
        i++) {
      visit(neighbour(worst(), random.nextLong()));
    }
  }

  private void round() {
    elites.clear();
    places.clear();
    for (long end = tries + TRIES_PER_ROUND; tries < end && goesOn(); ) {
      if (elites.isEmpty() || random.nextInt(CLIMBS_PER_NEW_START) == 0) {
        visit(Optional.of(newStart())).ifPresent(this::climb);
      } else {
        climb(anElite());
      }
    }
  }

  Verdict worst() {
    return Objects.requireNonNull(worst).verdict();
  }

  Optional<Verdict> worstWithoutPromise() {
    return Optional.ofNullable(worstWithoutPromise).map(Point::verdict);
  }

  long answers() {
    return answers;
  }

  boolean wasStopped() {
    return tries < effort && worst().outcome() != Outcome.BROKEN;
  }

  /** Returns the verdict on the simplest instance in reach that is about as bad. */
  Verdict shrink(Verdict verdict) {
    Point point = Point.of(verdict);
    if (verdict.outcome() == Outcome.REFUSED) {
      return verdict;
    }
    double kept =
        !point.isBroken()
            ? KEPT_LOSS * point.loss()
            : point.loss() > 1 ? Math.min(point.loss(), CLEAR_BREAK) : 0;
    return Shrinker.shrink(
        verdict.instance(),
        verdict,
        simpler ->
            Optional.of(simpler)
                .filter(instance -> hasTime(1) && space.contains(instance))
                .flatMap(this::judge)
                .filter(other -> other.isBroken() || other.rank() == point.rank())
                .filter(other -> other.loss() >= kept)
                .map(Point::verdict));
  }

  private boolean goesOn() {
    return tries < effort
        && worst().outcome() != Outcome.BROKEN
        && hasTime(SHARE_OF_TIME_TO_SEARCH);
  }

  private boolean missesItsRatio() {
    return worst().promise().isPresent()
        && worst().isInexact()
        && worst().outcome() == Outcome.BROKEN;
  }

  private boolean hasTime(double share) {
    return !Thread.currentThread().isInterrupted()
        && (timeLimit == null || seconds(clock.elapsed()) < share * seconds(timeLimit));
  }

  private static double seconds(Duration time) {
    return (double) time.toSeconds() + time.toNanosPart() * 1e-9;
  }

  /** Generated instances are too even to be hard, so each gets some blind changes. */
  private Instance newStart() {
    Instance instance = space.start(random);
    for (int changes = random.nextInt(MOST_BLIND_CHANGES + 1); changes > 0; changes--) {
      instance = Mutation.blind(instance, random).filter(space::contains).orElse(instance);
    }
    return instance;
  }

  private Point anElite() {
    Point one = elites.get(random.nextInt(elites.size()));
    Point other = elites.get(random.nextInt(elites.size()));
    return other.isWorseThan(one) ? other : one;
  }

  /** Takes level steps too, since the ratio is flat wherever the solver is optimal. */
  private void climb(Point start) {
    Point current = start;
    long change = random.nextLong();
    for (int idle = 0; idle < PATIENCE && goesOn(); ) {
      Point before = current;
      current =
          visit(neighbour(before.verdict(), change))
              .filter(next -> next.rank() == before.rank() && next.loss() >= before.loss())
              .orElse(before);
      // The same seed repeats a change that helped.
      boolean gained = current.loss() > LEAST_GAIN * before.loss();
      change = gained ? change : random.nextLong();
      idle = gained ? 0 : idle + 1;
    }
  }

  private static Optional<Instance> neighbour(Verdict verdict, long change) {
    return Mutation.guided(
        verdict.instance(),
        taken(verdict),
        verdict.optimum().bestItems(),
        new SplittableRandom(change));
  }

  private static BitSet taken(Verdict verdict) {
    return verdict.result().map(result -> result.plan().accepted()).orElseGet(BitSet::new);
  }

  /** Spends one try, and returns the point if a climb can go on from it. */
  private Optional<Point> visit(Optional<Instance> instance) {
    tries++;
    Optional<Point> point = instance.filter(space::contains).flatMap(this::judge);
    point.ifPresent(this::note);
    return point.filter(found -> found.verdict().outcome() == Outcome.HOLDS);
  }

  /** Passes over an instance whose optimum would take long to find. */
  private Optional<Point> judge(Instance instance) {
    return Optional.of(Optimum.quickly(instance))
        .filter(Optimum::isExact)
        .map(optimum -> Point.of(Verdict.of(solver, optimum, options)));
  }

  private void note(Point point) {
    Verdict verdict = point.verdict();
    answers += verdict.outcome() == Outcome.REFUSED ? 0 : 1;
    worst = point.isWorseThan(worst) ? point : worst;
    if (verdict.outcome() != Outcome.HOLDS) {
      return;
    }
    if (verdict.promise().isEmpty()
        && verdict.result().isPresent()
        && point.isWorseThan(worstWithoutPromise)) {
      worstWithoutPromise = point;
    }
    int place = places.computeIfAbsent(Mistake.of(verdict), mistake -> elites.size());
    if (place == elites.size()) {
      elites.add(point);
    } else if (!elites.get(place).isWorseThan(point)) {
      elites.set(place, point);
    }
  }
}
