package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/**
 * One run of a user's program, which answers a line with a line. Other threads do the reading and
 * writing, so that nothing the program does can block the caller past its time limit.
 */
final class ExternalProcess {
  private static final int LONGEST_ANSWER = 1 << 28;
  private static final int KEPT_ERROR_CHARACTERS = 400;
  private static final int SHOWN_ERROR_LINES = 3;
  private static final long POLL_MILLIS = 250;

  private final ProcessTree tree;
  private final Process process;
  private final ExecutorService threads =
      Executors.newFixedThreadPool(2, new ThreadFactoryBuilder().setDaemon(true).build());
  private final Future<?> errorReader;
  private final Thread shutdownHook = new Thread(this::shutDown);
  private volatile String lastErrors = "";
  private volatile boolean isShuttingDown;
  private long answers;

  ExternalProcess(String command) throws IOException {
    tree = ProcessTree.start(command);
    process = tree.root();
    errorReader = threads.submit(this::keepLastErrors);
    try {
      Runtime.getRuntime().addShutdownHook(shutdownHook);
    } catch (IllegalStateException tooLate) {
      shutDown();
    }
  }

  /**
   * Returns the answer to a line.
   *
   * @throws ExternalFailure if there is none in time; the process must then be killed
   */
  String ask(String line, Duration timeLimit) {
    try {
      String answer = await(threads.submit(() -> exchange(line)), timeLimit);
      answers++;
      return answer;
    } finally {
      // What our own Ctrl-C did to the program must not become its verdict.
      while (isShuttingDown) {
        LockSupport.park();
      }
    }
  }

  /**
   * Checks that nothing has followed the last answer so far.
   *
   * @throws ExternalFailure if something has; the process must then be killed
   */
  void requireSilence(String instance) {
    try {
      if (process.getInputStream().available() > 0) {
        throw new ExternalFailure(
            "The program wrote more than one line for %s. Print anything else to standard error."
                .formatted(instance));
      }
    } catch (IOException closed) {
      throw crash();
    }
  }

  /** Returns whether the shell has said, by its exit code, that it cannot run the command. */
  boolean wasNotRunnable() {
    return !process.isAlive() && List.of(126, 127).contains(process.exitValue());
  }

  /** Lets an idle program finish by itself, and leaves no process behind. */
  void end() {
    tree.end();
    release();
  }

  void kill() {
    tree.kill();
    release();
  }

  private void release() {
    threads.shutdownNow();
    try {
      Runtime.getRuntime().removeShutdownHook(shutdownHook);
    } catch (IllegalStateException shuttingDown) {
      isShuttingDown = true;
    }
  }

  private void shutDown() {
    isShuttingDown = true;
    tree.kill();
  }

  private String await(Future<Optional<String>> answer, Duration timeLimit) {
    long start = System.nanoTime();
    while (true) {
      // A child that outlives the program can hold the pipe open, so its end is no sure sign.
      boolean hadEnded = !process.isAlive();
      try {
        return requireNonNull(
                Uninterruptibles.getUninterruptibly(answer, POLL_MILLIS, MILLISECONDS))
            .orElseThrow(this::crash);
      } catch (ExecutionException e) {
        throw e.getCause() instanceof ExternalFailure failure ? failure : crash();
      } catch (TimeoutException notYet) {
        if (hadEnded) {
          throw crash();
        }
        if (System.nanoTime() - start >= timeLimit.toNanos()) {
          throw hang(timeLimit);
        }
      }
    }
  }

  /** Returns nothing if the output ends first. */
  private Optional<String> exchange(String line) throws IOException {
    InputStream out = process.getInputStream();
    if (answers > 0) {
      requireSilence("the instance before this one");
    }
    process.outputWriter(UTF_8).append(line).flush();
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    for (int next = out.read(); next != '\n'; next = out.read()) {
      if (next < 0) {
        return answer.size() == 0 ? Optional.empty() : Optional.of(answer.toString(UTF_8));
      }
      if (answer.size() == LONGEST_ANSWER) {
        throw new ExternalFailure("The program wrote 256 MB without ending the line.");
      }
      answer.write(next);
    }
    return Optional.of(answer.toString(UTF_8));
  }

  private ExternalFailure crash() {
    String what =
        ProcessTree.waitFor(process)
            ? "ended with exit code " + process.exitValue()
            : "closed its input or output";
    String when = answers == 0 ? "" : ", having answered " + answers + " before";
    return failure("The program %s and gave no answer%s.".formatted(what, when));
  }

  private ExternalFailure hang(Duration timeLimit) {
    return failure(
        "The program gave no answer in %s s. It must flush each line; if it is only slow, raise --time-limit."
            .formatted(TerminalNumbers.amount(BigDecimal.valueOf(timeLimit.toNanos(), 9))));
  }

  /** Adds the end of the program's standard error, which is complete only once it is dead. */
  private ExternalFailure failure(String sentence) {
    tree.kill();
    String more = "";
    try {
      Uninterruptibles.getUninterruptibly(errorReader, POLL_MILLIS, MILLISECONDS);
    } catch (ExecutionException | TimeoutException incomplete) {
      more = " ...";
    }
    List<String> lines =
        lastErrors.lines().map(String::strip).filter(line -> line.matches(".*[^ ^~].*")).toList();
    List<String> last = lines.subList(Math.max(0, lines.size() - SHOWN_ERROR_LINES), lines.size());
    return new ExternalFailure(
        last.isEmpty()
            ? sentence
            : sentence + " Its standard error ends: " + String.join(" | ", last) + more);
  }

  private boolean keepLastErrors() throws IOException {
    Reader errors = process.errorReader(UTF_8);
    char[] chunk = new char[8192];
    for (int count = errors.read(chunk); count >= 0; count = errors.read(chunk)) {
      String all = lastErrors + new String(chunk, 0, count);
      lastErrors = all.substring(Math.max(0, all.length() - KEPT_ERROR_CHARACTERS));
    }
    return true;
  }
}
