package org.mpknap.validation;

import com.google.common.base.Stopwatch;
import java.time.Duration;
import java.util.ArrayList;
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
 * the worst instance of each shape is kept, and short climbs start from any of them or from a new
 * instance. Large instances thus get their turn even while small ones are worse.
 */
final class WorstCaseSearch {
  private static final int PATIENCE = Integer.getInteger("pat", 12);
  private static final int CLIMBS_PER_START = Integer.getInteger("cps", 4);
  private static final int TOURNAMENT = Integer.getInteger("tour", 3);
  private static final int TRIES_PER_ROUND = Integer.getInteger("round", 10_000);
  private static final int SCRAMBLE = Integer.getInteger("scr", 8);

  /** A broken promise is pushed for this long, so that the counterexample is a clear one. */
  private static final int TRIES_AFTER_BREAK = 300;

  /** Shrinking keeps a loss of this many times the promised one, if it was reached. */
  private static final double CLEAR_BREAK = 1.1;

  /** Shrinking keeps this share of a loss that breaks no promise. */
  private static final double KEPT_LOSS = 0.999;

  private static final double SHARE_OF_TIME_TO_SEARCH = 0.85;

  /** Counts are by their binary logarithm. */
  private record Shape(Instance.Kind kind, boolean promised, int items, int periods, int accepted) {
    static Shape of(Verdict verdict) {
      Instance instance = verdict.instance();
      return new Shape(
          instance.kind(),
          verdict.promise().isPresent(),
          bits(instance.itemCount()),
          bits(instance.periodCount()),
          bits(verdict.result().map(result -> result.plan().accepted().cardinality()).orElse(0)));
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
  private final Map<Shape, Integer> places = new HashMap<>();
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
    while (worst == null) {
      Instance first = space.start(random);
      note(Point.of(Verdict.of(solver, Optimum.quickly(first), options)));
      tries++;
    }
    while (goesOn()) {
      elites.clear();
      places.clear();
      for (long end = tries + TRIES_PER_ROUND; tries < end && goesOn(); ) {
        boolean anew = elites.isEmpty() || random.nextInt(CLIMBS_PER_START) == 0;
        (anew ? visit(Optional.of(newStart())) : Optional.of(anElite())).ifPresent(this::climb);
      }
    }
    for (int i = 0;
        i < TRIES_AFTER_BREAK && missesItsRatio() && hasTime(SHARE_OF_TIME_TO_SEARCH);
        i++) {
      visit(neighbour(worst(), random.nextLong()));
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
    for (int changes = random.nextInt(SCRAMBLE); changes > 0; changes--) {
      instance = Mutation.blind(instance, random).filter(space::contains).orElse(instance);
    }
    return instance;
  }

  private Point anElite() {
    Point chosen = elites.get(random.nextInt(elites.size()));
    for (int i = 1; i < TOURNAMENT; i++) {
      Point rival = elites.get(random.nextInt(elites.size()));
      chosen = rival.isWorseThan(chosen) ? rival : chosen;
    }
    return chosen;
  }

  /** Takes level steps too, since the ratio is flat wherever the solver is optimal. */
  private void climb(Point start) {
    Point current = start;
    long change = random.nextLong();
    for (int idle = 0; idle < PATIENCE && goesOn(); idle++) {
      Point next = visit(neighbour(current.verdict(), change)).orElse(null);
      boolean level =
          next != null && next.rank() == current.rank() && next.loss() >= current.loss();
      if (next != null && level && next.loss() > current.loss() * 1.001) {
        idle = -1; // The same seed repeats the change that helped.
      } else {
        change = random.nextLong();
      }
      current = next != null && level ? next : current;
    }
  }

  private Optional<Instance> neighbour(Verdict verdict, long change) {
    return Mutation.guided(
        verdict.instance(),
        item -> verdict.result().filter(result -> result.plan().accepts(item)).isPresent(),
        verdict.optimum()::bestPlanAccepts,
        new SplittableRandom(change));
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
    int place = places.computeIfAbsent(Shape.of(verdict), shape -> elites.size());
    if (place == elites.size()) {
      elites.add(point);
    } else if (!elites.get(place).isWorseThan(point)) {
      elites.set(place, point);
    }
  }
}
