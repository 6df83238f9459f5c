package org.mpknap.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the checkout's {@code mpknap} command as a user does, under GNU time. */
final class Launcher {
  private final Path output;
  private final Path errors;
  private final Path peak;

  /** Keeps what the latest command printed in this folder. */
  Launcher(Path folder) {
    output = folder.resolve("stdout");
    errors = folder.resolve("stderr");
    peak = folder.resolve("peak");
  }

  /** Returns the file that holds the standard output of the latest command. */
  Path output() {
    return output;
  }

  /** Repeats a command, and returns its median time with the most memory that any run took. */
  Timed<Long> median(int count, Object... arguments) {
    System.gc(); // Or our own collector competes with the command.
    List<Timed<Long>> runs =
        Stream.generate(() -> Timed.once(() -> run(arguments))).limit(count).toList();
    long most = runs.stream().mapToLong(Timed::value).max().orElseThrow();
    return new Timed<>(most, Timed.medianOf(runs).seconds());
  }

  /** Runs a command that must succeed, and returns its peak resident memory in bytes. */
  long run(Object... arguments) {
    List<String> command = new ArrayList<>(List.of("time", "-f", "%M", "-o", peak.toString()));
    command.add(Machine.checkout().resolve("mpknap").toAbsolutePath().toString());
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(output.toFile()).redirectError(errors.toFile());
    try {
      int code = builder.start().onExit().join().exitValue();
      if (code != 0) {
        throw new IllegalStateException(
            "%s ended with code %s. %s".formatted(command, code, Files.readString(errors)));
      }
      return 1024 * Long.parseLong(Files.readString(peak).strip());
    } catch (IOException e) {
      throw new UncheckedIOException("This suite needs GNU time, Debian's package \"time\".", e);
    }
  }
}
