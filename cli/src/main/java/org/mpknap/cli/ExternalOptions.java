package org.mpknap.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that name a user's program, and what it promises. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExternalOptions {
  private static final String NONE = "none";

  /** The ratio of the greedy algorithm. A looser promise is more often a slip than meant. */
  private static final double LOOSEST_USUAL_EPSILON = 1;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--program",
      paramLabel = "COMMAND",
      description =
          "Judges a shell command that reads a line of instance JSON and answers with a line of"
              + " result JSON, again and again.")
  private @Nullable String command;

  @Option(
      names = "--promise",
      paramLabel = "RATIO",
      description =
          "The most that optimum / value may be for --program: a number such as 2, 1+epsilon, or"
              + " none.")
  private @Nullable String promise;

  /** Returns the flags as they were given: none without a program. */
  List<String> flags() {
    return command == null
        ? List.of()
        : List.of("--program", command, "--promise", promise == null ? NONE : promise);
  }

  /** Returns the program as a solver of such instances, if one is named. It starts when asked. */
  Optional<ExternalSolver> solver(
      Set<Instance.Kind> kinds, Set<Feature> features, List<SolveOptions> turns, Duration limit) {
    if (command == null) {
      if (promise != null) {
        throw mistake("--promise goes with --program. A Java algorithm states its own.");
      }
      return Optional.empty();
    }
    if (command.isBlank()) {
      throw mistake("--program is empty. Give a command such as \"python3 heuristic.py\".");
    }
    Set<Feature> known = EnumSet.of(Feature.PENALTIES, Feature.SCENARIOS);
    known.addAll(features);
    return Optional.of(new ExternalSolver(command, guarantee(turns), kinds, known, limit));
  }

  private Function<SolveOptions, OptionalDouble> guarantee(List<SolveOptions> turns) {
    if (promise == null) {
      note("No ratio is promised, so none is tested. Give --promise RATIO, or --promise none.");
    }
    if (promise == null || promise.equalsIgnoreCase(NONE)) {
      return options -> OptionalDouble.empty();
    }
    if (promise.matches("(?i)1 ?\\+ ?(e|eps|epsilon|ε)")) {
      if (turns.stream().anyMatch(options -> options.epsilon().isEmpty())) {
        throw mistake("--promise " + promise + " needs an epsilon. Add --epsilon 0.1, say.");
      }
      return SolveOptions::epsilon;
    }
    double epsilon = epsilonOf(promise);
    if (epsilon > LOOSEST_USUAL_EPSILON) {
      note(
          "--promise %s is very loose: a plan worth 1/%1$s of the optimum keeps it."
              .formatted(promise));
    }
    return options -> OptionalDouble.of(epsilon);
  }

  private double epsilonOf(String ratio) {
    if (!ratio.matches("\\d{1,9}(\\.\\d+)?")
        || new BigDecimal(ratio).compareTo(BigDecimal.ONE) < 0) {
      throw mistake(
          ("--promise %s is no ratio of optimum to value. Give 1 for the optimum, 2 for half of it,"
                  + " 1.1 for an epsilon of 0.1, 1+epsilon, or none.")
              .formatted(ratio));
    }
    return new BigDecimal(ratio).subtract(BigDecimal.ONE).doubleValue();
  }

  private void note(String remark) {
    spec.commandLine().getErr().println("note: " + remark);
  }

  private ParameterException mistake(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
