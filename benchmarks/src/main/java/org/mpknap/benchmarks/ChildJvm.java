package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One watched JVM that takes requests and gives replies. Closing it kills it. */
final class ChildJvm implements AutoCloseable {
  private static final Duration WATCH_INTERVAL = Duration.ofMillis(50);

  // Holds the unpacked native libraries and any crash report, which a killed JVM leaves behind.
  private final Scratch scratch = new Scratch();
  private final long memoryLimit;
  private final Process process;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private final Thread listener = new Thread(this::listen, "worker-output");
  private volatile String lastWords = "";

  /** Starts the class. Its resident memory, in bytes, is held to the limit on Linux. */
  ChildJvm(Class<?> main, long memoryLimit) throws IOException {
    this.memoryLimit = memoryLimit;
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx4g",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-XX:-CreateCoredumpOnCrash",
                "-Djava.io.tmpdir=" + scratch.folder(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName())
            .directory(scratch.folder().toFile())
            .redirectErrorStream(true)
            .start();
    listener.setDaemon(true);
    listener.start();
  }

  void send(String request) throws IOException {
    Writer writer = process.outputWriter(UTF_8);
    writer.write(request + "\n");
    writer.flush();
  }

  /**
   * Returns the next reply, unless it takes longer than this.
   *
   * @throws IOException if the JVM ends or passes its memory limit first
   */
  Optional<String> receive(double seconds) throws IOException {
    long start = System.nanoTime();
    while (System.nanoTime() - start < seconds * 1e9) {
      boolean ended = !listener.isAlive();
      String reply = poll();
      if (reply != null) {
        return Optional.of(reply);
      }
      if (ended) {
        throw new IOException(
            "It ended with code %s. %s"
                .formatted(process.onExit().join().exitValue(), lastWords)
                .strip());
      }
      if (residentBytes() > memoryLimit) {
        throw new IOException("It passed %s MiB of memory.".formatted(memoryLimit >> 20));
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    Uninterruptibles.joinUninterruptibly(listener);
    scratch.close();
  }

  private @Nullable String poll() throws IOException {
    try {
      return replies.poll(WATCH_INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("The benchmark was interrupted.", e);
    }
  }

  private long residentBytes() {
    return Machine.field(Path.of("/proc/" + process.pid() + "/status"), "VmRSS")
        .map(text -> 1024 * Long.parseLong(text.replace(" kB", "")))
        .orElse(0L);
  }

  private void listen() {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      output.lines().forEach(this::hear);
    } catch (IOException | UncheckedIOException e) {
      lastWords = e.toString(); // Killing the JVM can close the stream under us.
    }
  }

  private void hear(String line) {
    Optional<String> reply = WorkerProtocol.replyIn(line);
    if (reply.isPresent()) {
      replies.add(reply.get());
    } else if (!line.isBlank() && !line.startsWith("\t") && !line.startsWith("#")) {
      lastWords = line.strip(); // Not a stack frame, and not the JVM's crash report.
    }
  }
}
