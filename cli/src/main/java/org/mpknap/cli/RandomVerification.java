package org.mpknap.cli;

import java.util.List;
import java.util.Map;
import org.mpknap.model.Instance;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.validation.RandomRun;
import org.mpknap.validation.Tally;
import org.mpknap.validation.Verdict;

/** {@code mpknap verify --random}. */
final class RandomVerification {
  private final Verification run;
  private final Counterexamples counterexamples;

  RandomVerification(Verification run, Counterexamples counterexamples) {
    this.run = run;
    this.counterexamples = counterexamples;
  }

  /** Returns the exit code. A solver with a stride K gets one instance in K. */
  int verify(long count, long seed, int threads, Map<String, Long> strides) {
    RandomRun.Builder settings =
        RandomRun.builder().options(run.turns()).seed(seed).threads(threads);
    run.solvers().forEach(each -> settings.solver(each, strides.getOrDefault(each.name(), 1L)));
    RandomRun random;
    ProgressLine progress = run.start("Verifying");
    try (progress) {
      random = settings.run(count);
    }
    run.checkProgram();
    List<Counterexamples.Saved> saved =
        random.failures().stream().map(this::shrunk).map(counterexamples::save).toList();
    List<Tally> tallies = random.tallies();
    if (run.json()) {
      VerdictJson.print(count, seed, tallies, saved, run.out());
    } else {
      VerdictText.print(count, seed, tallies, saved, run.out());
    }
    run.warnOfUndecided(tallies.stream().mapToLong(Tally::undecided).sum());
    for (Solver solver : run.solvers()) {
      if (tallies.stream()
          .anyMatch(t -> t.algorithm().equals(solver.name()) && t.instances() == 0)) {
        warnOfUntried(solver);
      }
    }
    return saved.isEmpty() ? Mpknap.OK : Mpknap.FAILED_CHECK;
  }

  private Verdict shrunk(Verdict failure) {
    ProgressLine progress = run.start("Shrinking");
    try (progress) {
      return failure.shrink();
    }
  }

  /** A solver that refuses even the simplest instance says best what it lacks. */
  private void warnOfUntried(Solver solver) {
    Instance simplest = Instance.builder().supply(1).item(1, 1, 1).build();
    String why = Solvers.refusal(solver, simplest, run.turns().get(0)).orElse("Try more of them.");
    run.warn(solver.name() + " took none of the instances, so it was not verified. " + why);
  }
}
