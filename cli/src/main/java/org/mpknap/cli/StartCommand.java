package org.mpknap.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.mpknap.formats.InputException;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solvers;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments of {@code mpknap start}. {@link StartRun} does the work, which needs OR-Tools. */
@Command(name = "start", description = "Finds a MIP start and a bound for your own model, in MPS.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StartCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MODEL", description = "Fixed or free MPS, plain or gzipped.")
  private Path model;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "START",
      description =
          "Writes the start: .sol for SCIP, .cbc for CBC, .highs for HiGHS, .mst for Gurobi.")
  private Path output;

  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description = "The relative gap to prove. Default: 0.0001.")
  private BigDecimal epsilon;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stops the search after this long, with the best start so far. Default: 10.")
  private BigDecimal timeLimit;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all processors.")
  private Integer threads;

  @Option(names = "--json", description = "Prints the outcome as one line of JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    SolveOptions options = SolverOptions.options(epsilon, timeLimit, threads, command);
    try (CtrlC ctrlC = CtrlC.watch()) {
      StartFile file = output == null ? null : new StartFile(output, model);
      loadOrTools();
      return new StartRun(command.getOut(), command.getErr(), json, ctrlC)
          .run(model, options, file);
    } catch (InputException mistake) {
      if (json) {
        ResultJson.writeError(
            model.toString(), String.valueOf(mistake.getMessage()), command.getOut());
      }
      throw mistake;
    }
  }

  /** A back end loads OR-Tools when it is asked, and refuses an empty instance only without it. */
  private static void loadOrTools() {
    Instance empty = Instance.builder().capacities(0).build();
    Solvers.refusal(Solvers.named("scip"), empty, SolveOptions.defaults())
        .ifPresent(
            cause -> {
              throw new InputException("start needs OR-Tools to read and search a model. " + cause);
            });
  }
}
