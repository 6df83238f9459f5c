package org.mpknap.cli;

import com.google.common.base.Ascii;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.InputException;
import org.mpknap.formats.InstanceLine;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;

/**
 * A user's program as a solver. It is started once, and again only after a crash, a hang or a line
 * that is no answer. Threads take turns with it.
 */
final class ExternalSolver implements Solver, AutoCloseable {
  static final String NAME = "program";

  private static final int MOST_RESTARTS = 100;
  private static final int QUOTED_LENGTH = 80;

  private final String command;
  private final Function<SolveOptions, OptionalDouble> promise;
  private final Set<Instance.Kind> kinds;
  private final Set<Feature> features;
  private final Duration timeLimit;
  private @Nullable ExternalProcess process;
  private @Nullable String startFailure;
  private boolean hasAnswered;
  private boolean hasSkipped;
  private int restarts;
  private Duration lostToFailures = Duration.ZERO;

  ExternalSolver(
      String command,
      Function<SolveOptions, OptionalDouble> promise,
      Set<Instance.Kind> kinds,
      Set<Feature> features,
      Duration timeLimit) {
    this.command = command;
    this.promise = promise;
    this.kinds = kinds;
    this.features = features;
    this.timeLimit = timeLimit;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Set<Feature> features() {
    return features;
  }

  @Override
  public Optional<String> refusal(Instance instance, SolveOptions options) {
    return kinds.contains(instance.kind())
        ? Optional.empty()
        : Optional.of("--kind leaves out " + Choices.label(instance.kind()) + " instances.");
  }

  @Override
  public OptionalDouble guarantee(Instance instance, SolveOptions options) {
    return promise.apply(options);
  }

  @Override
  public synchronized Result solve(Instance instance, SolveOptions options) {
    if (isGivenUp()) {
      hasSkipped = true;
      throw new UnsupportedInstanceException("The program has failed too often to be asked again.");
    }
    String question = InstanceLine.toJson(instance, options.epsilon());
    long start = System.nanoTime();
    String line;
    Duration elapsed;
    ClaimedResult claim;
    try {
      line = running().ask(question, timeLimit);
      elapsed = Duration.ofNanos(System.nanoTime() - start);
      hasAnswered = true;
      claim = parse(line);
      running().requireSilence("this instance");
    } catch (ExternalFailure failure) {
      abandon(failure);
      lostToFailures = lostToFailures.plusNanos(System.nanoTime() - start);
      throw failure;
    }
    return new ExternalAnswer(instance, claim).toResult(NAME, options, elapsed);
  }

  /**
   * Returns whether the program now refuses everything. Thousands of instances that each end in a
   * hang would take hours, and say no more than the first.
   */
  private boolean isGivenUp() {
    return startFailure != null
        || restarts >= MOST_RESTARTS
        || (restarts > 0 && lostToFailures.compareTo(timeLimit) >= 0);
  }

  /** Returns whether an instance was refused for that reason, since {@link #forgive}. */
  synchronized boolean hasSkipped() {
    return hasSkipped;
  }

  /** Gives the program a new allowance of failures, for the next piece of work. */
  synchronized void forgive() {
    hasSkipped = false;
    restarts = 0;
    lostToFailures = Duration.ZERO;
  }

  /**
   * A command that cannot be run is the user's mistake, and deserves no verdict.
   *
   * @throws InputException if that has shown by now
   */
  synchronized void requireStarted() {
    if (startFailure != null) {
      throw new InputException(
          "--program \"%s\" cannot be run. Check its path and permissions. %s"
              .formatted(command, startFailure));
    }
  }

  @Override
  public synchronized void close() {
    if (process != null) {
      process.end();
      process = null;
    }
  }

  private ExternalProcess running() {
    if (process == null) {
      try {
        process = new ExternalProcess(command);
      } catch (IOException e) {
        startFailure = String.valueOf(e.getMessage());
        throw new ExternalFailure(startFailure);
      }
    }
    return process;
  }

  /** After a line that is no answer, the program's later ones may belong to other instances. */
  private void abandon(ExternalFailure failure) {
    if (process != null) {
      if (!hasAnswered && process.wasNotRunnable()) {
        startFailure = failure.getMessage();
      }
      process.kill();
      process = null;
    }
    restarts++;
  }

  private static ClaimedResult parse(String line) {
    try {
      return ResultJson.parseAnswer(line);
    } catch (InputException malformed) {
      throw new ExternalFailure(
          "The program wrote '%s', which is no result: %s"
              .formatted(
                  Ascii.truncate(line.strip(), QUOTED_LENGTH, "..."),
                  String.valueOf(malformed.getMessage()).replaceFirst("^JSON, line 1, ", "")));
    }
  }
}
