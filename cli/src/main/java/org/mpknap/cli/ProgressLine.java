package org.mpknap.cli;

import java.io.PrintWriter;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Progress;

/** One line on the terminal that follows slow work, and is gone when the work is done. */
final class ProgressLine implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(1);
  private static final long REDRAW_MILLIS = 200;

  /** A line that wraps cannot be redrawn. */
  private static final int MAX_WIDTH = 79;

  private final PrintWriter terminal;
  private final String activity;
  private final @Nullable StopHint hint;
  private final boolean isShown = isWanted();
  private final long start = System.nanoTime();
  private volatile @Nullable Progress latest;
  private volatile String note = "";
  private int width;
  private boolean closed;

  private ProgressLine(PrintWriter terminal, String activity, @Nullable StopHint hint) {
    this.terminal = terminal;
    this.activity = activity;
    this.hint = hint;
  }

  /**
   * Returns whether standard error is a terminal. The Unix start script knows. Java can tell only
   * for input and output, and versions 22 to 24 have a console even without a terminal.
   */
  static boolean isWanted() {
    String known = System.getProperty("mpknap.terminal");
    if (known != null) {
      return Boolean.parseBoolean(known);
    }
    int java = Runtime.version().feature();
    return (java < 22 || java > 24) && !Objects.isNull(System.console());
  }

  /** Starts a line that appears after a second, and only on a terminal. */
  static ProgressLine start(PrintWriter terminal, String activity) {
    return start(terminal, activity, null);
  }

  /** Also prints the hint when it falls due, above the line or without one. */
  static ProgressLine start(PrintWriter terminal, String activity, @Nullable StopHint hint) {
    ProgressLine line = new ProgressLine(terminal, activity, hint);
    if (line.isShown || (hint != null && hint.isPending())) {
      Thread painter = new Thread(line::paintUntilClosed, "mpknap-progress");
      painter.setDaemon(true);
      painter.start();
    }
    return line;
  }

  void update(Progress progress) {
    latest = progress;
  }

  /** Shows these words in place of the value and the bound. */
  void note(String words) {
    note = TextTable.harmless(words);
  }

  /** Prints a warning above the line. */
  synchronized void warn(String text) {
    erase();
    terminal.println("warning: " + TextTable.harmless(text));
  }

  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    erase();
  }

  private void erase() {
    if (width > 0) {
      terminal.append('\r').append(" ".repeat(width)).append('\r').flush();
      width = 0;
    }
  }

  private synchronized void paintUntilClosed() {
    try {
      while (!closed) {
        Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
        if (hint != null && hint.isDue(elapsed)) {
          erase();
          hint.print(terminal);
        }
        if (isShown && elapsed.compareTo(PATIENCE) >= 0) {
          paint(
              activity
                  + ", "
                  + elapsed.toSeconds()
                  + " s"
                  + (note.isEmpty() ? standing() : ": " + note));
        }
        wait(REDRAW_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private String standing() {
    Progress now = latest;
    return now == null
        ? ""
        : (": value " + TerminalNumbers.amount(now.value(), RoundingMode.FLOOR))
            + (", bound " + TerminalNumbers.amount(now.bound(), RoundingMode.CEILING))
            + (", gap " + TerminalNumbers.distance(now.value(), now.bound()));
  }

  private void paint(String text) {
    String shown = text.substring(0, Math.min(text.length(), MAX_WIDTH));
    width = Math.max(width, shown.length());
    terminal.append('\r').append(shown).append(" ".repeat(width - shown.length())).flush();
  }
}
