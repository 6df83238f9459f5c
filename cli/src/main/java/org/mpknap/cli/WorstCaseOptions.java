package org.mpknap.cli;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mpknap.validation.WorstCase;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say how far {@code verify --worst-case} searches. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class WorstCaseOptions {
  private static final Duration USUAL_TIME = Duration.ofSeconds(25);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--effort",
      paramLabel = "N",
      description = "For --worst-case: how many instances each search tries.")
  private @Nullable Long effort;

  @Option(
      names = "--search-time",
      paramLabel = "SECONDS",
      description = "For --worst-case: ends each search. Default: 25, or none with --effort.")
  private @Nullable BigDecimal seconds;

  @Option(
      names = "--max-items",
      paramLabel = "N",
      description = "For --worst-case: the most items that an instance may grow to.")
  private @Nullable Integer mostItems;

  WorstCase.Builder applyTo(WorstCase.Builder search) {
    try {
      if (effort != null) {
        search.effort(effort);
      }
      if (mostItems != null) {
        search.mostItems(mostItems);
      }
    } catch (IllegalArgumentException impossible) {
      throw new ParameterException(
          spec.commandLine(), String.valueOf(impossible.getMessage()), impossible);
    }
    if (seconds != null) {
      return search.timeLimit(SolverOptions.duration("--search-time", seconds, spec.commandLine()));
    }
    return effort == null ? search.timeLimit(USUAL_TIME) : search;
  }
}
