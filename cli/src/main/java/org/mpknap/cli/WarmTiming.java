package org.mpknap.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Solver;
import org.mpknap.validation.Verdict;

/**
 * Times a study's solves again, since a first solve is mostly the loading and compiling of code.
 *
 * <p>Each algorithm goes round its instances for the time of the warm-up. Then each trial gets the
 * median of a few further solves. These answers are judged too, and a broken one takes the trial's
 * place.
 */
final class WarmTiming {
  static final String METHOD =
      "A time is the median of up to five solves after a warm-up, or that of the first solve if it"
          + " took over a second.";

  private static final int MOST_RUNS = 5;
  private static final Duration ENOUGH = Duration.ofMillis(250);
  private static final Duration SLOW = Duration.ofSeconds(1);

  private final Verification run;
  private final Duration warmUp;

  WarmTiming(Verification run, Duration warmUp) {
    this.run = run;
    this.warmUp = warmUp;
  }

  List<Trial> of(List<Trial> firstSolves) {
    List<Trial> trials = new ArrayList<>(firstSolves);
    for (Solver solver : run.solvers()) {
      int[] own =
          IntStream.range(0, trials.size())
              .filter(at -> trials.get(at).solver().equals(solver) && isRepeatable(trials.get(at)))
              .toArray();
      ProgressLine progress = run.start("Timing " + solver.name());
      try (progress) {
        warmUp(trials, own);
        for (int at : own) {
          trials.set(at, timed(trials.get(at)));
        }
      }
      run.checkProgram();
    }
    return trials;
  }

  private void warmUp(List<Trial> trials, int[] own) {
    long start = System.nanoTime();
    for (int turn = 0; own.length > 0 && System.nanoTime() - start < warmUp.toNanos(); turn++) {
      int at = own[Math.floorMod(turn, own.length)];
      Trial again = again(trials.get(at));
      if (isNewlyBroken(again, trials.get(at))) {
        trials.set(at, again);
        return;
      }
    }
  }

  private static Trial timed(Trial trial) {
    List<Duration> times = new ArrayList<>();
    Duration spent = Duration.ZERO;
    while (isRepeatable(trial) && times.size() < MOST_RUNS && spent.compareTo(ENOUGH) < 0) {
      Trial again = again(trial);
      if (isNewlyBroken(again, trial)) {
        return again;
      }
      if (again.is(Verdict.Outcome.REFUSED)) {
        break;
      }
      times.add(again.time());
      spent = spent.plus(again.time());
    }
    times.sort(null);
    return times.isEmpty() ? trial : trial.with(trial.verdict(), times.get((times.size() - 1) / 2));
  }

  private static Trial again(Trial trial) {
    Verdict first = trial.verdict();
    Verdict verdict = Verdict.of(trial.solver(), first.optimum(), first.options());
    return trial.with(verdict, verdict.elapsed());
  }

  private static boolean isNewlyBroken(Trial again, Trial first) {
    return again.is(Verdict.Outcome.BROKEN) && !first.is(Verdict.Outcome.BROKEN);
  }

  private static boolean isRepeatable(Trial trial) {
    return (trial.verdict().result().isPresent() || trial.verdict().noPlan().isPresent())
        && trial.time().compareTo(SLOW) <= 0;
  }
}
