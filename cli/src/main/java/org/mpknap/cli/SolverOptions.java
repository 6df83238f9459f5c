package org.mpknap.cli;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.DefaultSolver;
import org.mpknap.ortools.WarmStart;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say which solver runs, and how far. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolverOptions {
  static final String AUTO = "auto";

  /** Thirty years: as good as no limit, and safe to count in nanoseconds. */
  private static final Duration NO_TIME_LIMIT = Duration.ofSeconds(1_000_000_000);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "One that mpknap algorithms lists. Default: auto.")
  private String algorithm = AUTO;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description =
          "The relative gap to prove; 0 for the optimum. By default auto proves the optimum if"
              + " that is quick, and else 0.0001.")
  private BigDecimal epsilon;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "Stops each solve after this long, with the best plan and bound so far. The products of a table share it.")
  private BigDecimal timeLimit;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
  private Integer threads;

  @Option(
      names = "--warm-start",
      description = "Starts cp-sat or scip from auto's plan, with the items that it settles fixed.")
  private boolean warmStart;

  Solver solver() {
    Solver solver;
    try {
      solver = algorithm.equals(AUTO) ? DefaultSolver.create() : Solvers.named(algorithm);
    } catch (IllegalArgumentException unknown) {
      throw mistake(String.valueOf(unknown.getMessage()));
    }
    if (warmStart && !WarmStart.supports(solver)) {
      throw mistake("--warm-start is for OR-Tools. Add --algorithm cp-sat or --algorithm scip.");
    }
    return warmStart ? WarmStart.of(solver, Solvers.auto()) : solver;
  }

  SolveOptions options() {
    return options(epsilon, timeLimit, threads, command.commandLine());
  }

  /** Reads the flags of these names, each of which may be absent. */
  static SolveOptions options(
      @Nullable BigDecimal epsilon,
      @Nullable BigDecimal timeLimit,
      @Nullable Integer threads,
      CommandLine command) {
    SolveOptions options = SolveOptions.defaults();
    if (epsilon != null) {
      if (epsilon.signum() < 0 || Double.isInfinite(epsilon.doubleValue())) {
        throw new ParameterException(
            command,
            "--epsilon is "
                + epsilon
                + ". Give a relative gap such as 0.01, or 0 for the optimum.");
      }
      options = options.withEpsilon(epsilon.doubleValue());
    }
    if (timeLimit != null) {
      options = options.withTimeLimit(duration("--time-limit", timeLimit, command));
    }
    if (threads != null) {
      if (threads < 1) {
        throw new ParameterException(command, "--threads is " + threads + ". Give 1 or more.");
      }
      options = options.withThreads(threads);
    }
    return options;
  }

  /** Reads the seconds that a flag gives. */
  static Duration duration(String flag, BigDecimal seconds, CommandLine command) {
    if (seconds.signum() < 0) {
      throw new ParameterException(command, flag + " is " + seconds + ". Give 0 or more seconds.");
    }
    return Duration.ofNanos(
        Math.round(Math.min(seconds.doubleValue(), (double) NO_TIME_LIMIT.toSeconds()) * 1e9));
  }

  private ParameterException mistake(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
