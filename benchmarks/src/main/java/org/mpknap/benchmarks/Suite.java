package org.mpknap.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * A command that prints Markdown to standard output and progress to standard error, writes its rows
 * to a CSV file, and fails if an answer of ours is wrong.
 */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class Suite implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Run the rows in whose name this is found.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--output", paramLabel = "FOLDER", description = "Gets SUITE.csv.")
  private Path output = Machine.checkout().resolve("benchmarks/target/results");

  final String name() {
    return getClass().getAnnotation(Command.class).name();
  }

  /** Returns the rows that {@code --only} leaves, of which there must be one. */
  final <T> List<T> chosen(List<T> rows, Function<T, String> name) {
    List<T> chosen = rows.stream().filter(row -> only.matcher(name.apply(row)).find()).toList();
    require(!chosen.isEmpty(), "No row matches. See --only.");
    return chosen;
  }

  /** Returns the suite's file of this type. */
  final Path file(String extension) {
    return output.resolve(name() + "." + extension);
  }

  /** Starts the suite's CSV file, given its first line. */
  final CsvLog log(String headings) throws IOException {
    return new CsvLog(file("csv"), headings);
  }

  final void require(boolean condition, String remedy) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), remedy);
    }
  }
}
