package org.mpknap.validation;

import com.google.common.base.Stopwatch;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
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
 * <p>One long climb would end where the solver loses what it may, which is seldom where it is
 * wrong. So there are many short ones, each from a new instance or one of the {@link Elites}, on
 * islands that take turns. The main island climbs the solver's loss, and gains whatever the others
 * find. Three keep to a few items, where rounding loses little and other faults stand out. One
 * climbs the {@link GreedyLoss}, which leads to hard instances even while the solver shows no loss.
 */
final class WorstCaseSearch {
  /** A climb ends after this many changes in a row without a gain. */
  private static final int PATIENCE = 12;

  /** A loss that grows by less than this factor is no gain, or climbs would creep for ever. */
  private static final double LEAST_GAIN = 1.001;

  private static final int CLIMBS_PER_NEW_START = 4;
  private static final int MOST_BLIND_CHANGES = 7;

  /** A broken promise is pushed for this long, so that the counterexample is a clear one. */
  private static final int TRIES_AFTER_BREAK = 300;

  /** Shrinking keeps a loss of this many times the promised one, if it was reached. */
  private static final double CLEAR_BREAK = 1.1;

  /** Shrinking keeps this share of a loss that breaks no promise. */
  private static final double KEPT_LOSS = 0.999;

  private static final double SHARE_OF_TIME_TO_SEARCH = 0.85;

  private record Island(int mostItems, Function<Verdict, Loss> height, Elites elites) {
    Island(int mostItems, Function<Verdict, Loss> height) {
      this(mostItems, height, new Elites());
    }
  }

  private final Solver solver;
  private final SolveOptions options;
  private final SearchSpace space;
  private final SplittableRandom random;
  private final long effort;
  private final @Nullable Duration timeLimit;
  private final Stopwatch clock = Stopwatch.createStarted();
  private final Island main = new Island(Integer.MAX_VALUE, Loss::of);
  private long tries = 1;
  private long answers;
  private Loss worst;
  private @Nullable Loss worstWithoutPromise;

  /** Judges a first instance, so that there is a verdict whatever the limits. */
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
    worst = Loss.of(Verdict.of(solver, Optimum.quickly(space.start(random, 2)), options));
  }

  void run() {
    note(worst);
    Island greedy = new Island(16, GreedyLoss::of);
    List<Island> turns =
        List.of(
            main,
            new Island(2, Loss::of),
            main,
            greedy,
            new Island(3, Loss::of),
            main,
            new Island(6, Loss::of),
            greedy);
    for (int turn = 0; goesOn(); turn = (turn + 1) % turns.size()) {
      Island island = turns.get(turn);
      if (island.elites().isEmpty() || random.nextInt(CLIMBS_PER_NEW_START) == 0) {
        visit(island, Optional.of(newStart(island))).ifPresent(start -> climb(island, start));
      } else {
        climb(island, island.elites().draw(random));
      }
    }
    for (int i = 0; i < TRIES_AFTER_BREAK && missesItsRatio() && hasTimeToSearch(); i++) {
      visit(main, neighbour(worst, random.nextLong()));
    }
  }

  Verdict worst() {
    return worst.verdict();
  }

  Optional<Verdict> worstWithoutPromise() {
    return Optional.ofNullable(worstWithoutPromise).map(Loss::verdict);
  }

  long answers() {
    return answers;
  }

  boolean wasStopped() {
    return tries < effort && !worst.isBroken();
  }

  /**
   * Returns the verdict on the simplest instance in reach that is about as bad. If a claim breaks
   * on the way, where none had, that becomes the {@link #worst}.
   */
  Verdict shrink(Verdict verdict) {
    if (verdict.outcome() == Outcome.REFUSED) {
      return verdict;
    }
    Loss loss = Loss.of(verdict);
    return Shrinker.shrink(
        verdict.instance(),
        verdict,
        simpler -> {
          Optional<Loss> other =
              hasTime(1) && space.contains(simpler) ? judge(simpler) : Optional.empty();
          if (!worst.isBroken()) {
            worst = other.filter(Loss::isBroken).orElse(worst);
          }
          return other.filter(found -> isAboutAsBad(found, loss)).map(Loss::verdict);
        });
  }

  private static boolean isAboutAsBad(Loss simpler, Loss loss) {
    if (simpler.rank() != loss.rank()) {
      return false;
    }
    if (loss.isBroken()) {
      return loss.size() <= 1 || simpler.size() >= Math.min(loss.size(), CLEAR_BREAK);
    }
    return simpler.verdict().promise().equals(loss.verdict().promise())
        && simpler.size() >= KEPT_LOSS * loss.size();
  }

  private boolean goesOn() {
    return tries < effort && !worst.isBroken() && hasTimeToSearch();
  }

  private boolean missesItsRatio() {
    return worst.isBroken() && worst().promise().isPresent() && worst().isInexact();
  }

  private boolean hasTimeToSearch() {
    return hasTime(SHARE_OF_TIME_TO_SEARCH);
  }

  private boolean hasTime(double share) {
    return !Thread.currentThread().isInterrupted()
        && (timeLimit == null || seconds(clock.elapsed()) < share * seconds(timeLimit));
  }

  private static double seconds(Duration time) {
    return (double) time.toSeconds() + time.toNanosPart() * 1e-9;
  }

  /** Generated instances are too even to be hard, so each gets some blind changes. */
  private Instance newStart(Island island) {
    Instance instance = space.start(random, island.mostItems());
    for (int changes = random.nextInt(MOST_BLIND_CHANGES + 1); changes > 0; changes--) {
      instance = Mutation.blind(instance, random).filter(x -> admits(island, x)).orElse(instance);
    }
    return instance;
  }

  private boolean admits(Island island, Instance instance) {
    return instance.itemCount() <= island.mostItems() && space.contains(instance);
  }

  /** Takes level steps too, since the ratio is flat wherever the solver is optimal. */
  private void climb(Island island, Loss start) {
    Loss current = start;
    long change = random.nextLong();
    for (int idle = 0; idle < PATIENCE && goesOn(); ) {
      Loss before = current;
      current =
          visit(island, neighbour(before, change))
              .filter(next -> next.rank() == before.rank() && next.size() >= before.size())
              .orElse(before);
      // The same seed repeats a change that helped.
      boolean gained = current.size() > LEAST_GAIN * before.size();
      change = gained ? change : random.nextLong();
      idle = gained ? 0 : idle + 1;
    }
  }

  private static Optional<Instance> neighbour(Loss loss, long change) {
    Optimum optimum = loss.verdict().optimum();
    return Mutation.guided(
        optimum.instance(), loss.plan(), optimum.bestItems(), new SplittableRandom(change));
  }

  /** Spends one try, and returns the island's height there if a climb can go on from it. */
  private Optional<Loss> visit(Island island, Optional<Instance> instance) {
    tries++;
    Optional<Loss> loss = instance.filter(x -> admits(island, x)).flatMap(this::judge);
    loss.ifPresent(this::note);
    Optional<Loss> height =
        loss.map(Loss::verdict)
            .filter(verdict -> verdict.outcome() == Outcome.HOLDS)
            .map(island.height());
    if (!island.equals(main)) {
      height.ifPresent(island.elites()::offer);
    }
    return height;
  }

  /** Passes over an instance whose optimum would take long to find. */
  private Optional<Loss> judge(Instance instance) {
    return Optional.of(Optimum.quickly(instance))
        .filter(Optimum::isExact)
        .map(optimum -> Loss.of(Verdict.of(solver, optimum, options)));
  }

  private void note(Loss loss) {
    Verdict verdict = loss.verdict();
    answers += verdict.outcome() == Outcome.REFUSED ? 0 : 1;
    worst = loss.isWorseThan(worst) ? loss : worst;
    if (verdict.outcome() == Outcome.HOLDS) {
      main.elites().offer(loss);
      boolean unpromised = verdict.promise().isEmpty() && verdict.result().isPresent();
      if (unpromised && loss.isWorseThan(worstWithoutPromise)) {
        worstWithoutPromise = loss;
      }
    }
  }
}
