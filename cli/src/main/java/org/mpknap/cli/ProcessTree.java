package org.mpknap.cli;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A shell command, and all the processes that it starts.
 *
 * <p>Java finds a process's descendants only while their parents live. So where there is {@code
 * setsid}, the command also gets a process group of its own, and a guard kills that group when its
 * pipe from us closes. The system closes it even if this JVM is killed outright.
 */
final class ProcessTree {
  private static final boolean IS_WINDOWS = File.separatorChar == '\\';

  private final Process root;
  private final @Nullable Process guard;

  private ProcessTree(Process root, @Nullable Process guard) {
    this.root = root;
    this.guard = guard;
  }

  static ProcessTree start(String command) throws IOException {
    if (IS_WINDOWS) {
      return new ProcessTree(new ProcessBuilder("cmd", "/c", command).start(), null);
    }
    Process guard;
    try {
      guard =
          new ProcessBuilder(
                  "setsid", "sh", "-c", "read group && { read end; kill -s KILL -- \"-$group\"; }")
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
    } catch (IOException noSetsid) {
      return new ProcessTree(new ProcessBuilder("sh", "-c", command).start(), null);
    }
    // A child of ours leads no group, so setsid does not fork, and the group's id is its own.
    Process root = new ProcessBuilder("setsid", "sh", "-c", command).start();
    guard.outputWriter().append(root.pid() + "\n").flush();
    return new ProcessTree(root, guard);
  }

  Process root() {
    return root;
  }

  /** Asks the command to end by closing its input, and then kills what is left. */
  void end() {
    List<ProcessHandle> descendants = root.descendants().toList();
    closeInputAndWait(root);
    descendants.forEach(ProcessHandle::destroyForcibly);
    kill();
  }

  void kill() {
    List<ProcessHandle> descendants = root.descendants().toList();
    // Process.destroy would also close the streams, and so wait for a blocked writer.
    root.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    if (guard != null) {
      closeInputAndWait(guard);
    }
    waitFor(root);
  }

  private static void closeInputAndWait(Process process) {
    try {
      process.getOutputStream().close();
    } catch (IOException endedAlready) {
      return;
    }
    waitFor(process);
  }

  /** Returns whether the process has ended, or does so within a second. */
  static boolean waitFor(Process process) {
    try {
      return process.waitFor(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
