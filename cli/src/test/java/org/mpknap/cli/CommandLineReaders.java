package org.mpknap.cli;

import com.google.ortools.Loader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.formats.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** Lets the fuzzer reach the readers of this package. Each refuses with {@link InputException}. */
public final class CommandLineReaders {
  @Option(names = FlagFile.FLAG, parameterConsumer = FlagFile.class)
  final List<Path> files = new ArrayList<>();

  @Parameters final List<String> words = new ArrayList<>();

  private CommandLineReaders() {}

  public static void readModel(Path file) {
    Loader.loadNativeLibraries();
    ModelFile read = ModelFile.read(file);
    if (read.names().size() != read.model().numVariables()) {
      throw new AssertionError("OR-Tools has other columns than " + read.names());
    }
  }

  /** Splits the file into words, on which nothing acts. */
  public static void readFlags(Path file) {
    try {
      new CommandLine(new CommandLineReaders())
          .setUnmatchedOptionsArePositionalParams(true)
          .parseArgs(FlagFile.FLAG, file.toString());
    } catch (ParameterException refusal) {
      throw new InputException(String.valueOf(refusal.getMessage()));
    }
  }
}
