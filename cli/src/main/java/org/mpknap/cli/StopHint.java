package org.mpknap.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.mpknap.model.SolveOptions;

/** Says how to stop a long solve that has no time limit, once in a run of the command. */
final class StopHint {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final Duration patience;
  private volatile boolean isPending;

  StopHint(SolveOptions options) {
    this(options, PATIENCE);
  }

  StopHint(SolveOptions options, Duration patience) {
    this.patience = patience;
    isPending = options.timeLimit().isEmpty();
  }

  boolean isPending() {
    return isPending;
  }

  /** Returns whether to print it now, when a solve has run this long. */
  boolean isDue(Duration elapsed) {
    return isPending && elapsed.compareTo(patience) >= 0;
  }

  void print(PrintWriter terminal) {
    isPending = false;
    terminal.println(
        "note: This may take long. Ctrl-C stops it and keeps the best plan so far."
            + " To end sooner by itself, give --time-limit SECONDS or a larger --epsilon.");
    terminal.flush();
  }
}
