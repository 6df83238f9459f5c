package org.mpknap.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of {@code mpknap solve}. {@link SolveRun} does the work. */
@Command(name = "solve", description = "Finds a plan for each file, with a bound on the optimum.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Instance JSON, a table of bids or jobs, or a single-period benchmark file. With - alone, each line of standard input is an instance, and is answered at once.")
  private List<Path> files;

  @Option(names = "--json", description = "Prints one line of JSON for each result.")
  private boolean json;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Writes the plan as .csv, .tsv or .xlsx, or the result as .json.")
  private Path output;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Writes a report.")
  private Path report;

  @Mixin private SolverOptions solving;
  @Mixin private WhatIfOptions whatIf;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    if (files.contains(Path.of(PipeRun.NAME))) {
      return answerLines();
    }
    ResultFiles resultFiles =
        new ResultFiles(output, report, whatIf.filesWith(input.filesWith(files)));
    resultFiles.requireRoomFor(files.size());
    try (CtrlC ctrlC = CtrlC.watch()) {
      return new SolveRun(
              spec.commandLine(), input, solving, whatIf.questions(), json, resultFiles, ctrlC)
          .solve(files);
    }
  }

  private int answerLines() throws IOException {
    CommandLine command = spec.commandLine();
    if (files.size() > 1) {
      throw new ParameterException(
          command, "- reads lines of JSON, and takes no other FILE. Give it alone.");
    }
    CommandSpec solverFlags = Objects.requireNonNull(spec.mixins().get("solving"));
    for (OptionSpec flag : command.getParseResult().matchedOptions()) {
      String name = flag.longestName();
      if (!name.equals("--json") && solverFlags.findOption(name) == null) {
        throw new ParameterException(
            command,
            name
                + " does not go with -, which answers lines of JSON. To read one piped file, give /dev/stdin.");
      }
    }
    try (CtrlC ctrlC = CtrlC.watch()) {
      return new PipeRun(command, solving, ctrlC).answer(System.in);
    }
  }
}
