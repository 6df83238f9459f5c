package org.mpknap.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.mpknap.formats.OutputFile;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ProgramFormat;
import org.mpknap.formats.StartFormat;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.DefaultSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes an instance's integer program, and a start for it, for any MIP solver. */
@Command(name = "export", description = "Writes the integer program as LP or MPS, with a start.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExportCommand implements Callable<Integer> {
  /** A start need not be proven, so it is not worth a long wait. */
  private static final Duration START_LIMIT = Duration.ofSeconds(10);

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "FILE", description = "The instance.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MODEL",
      description =
          "A .lp file, which maximises the profit, or .mps, which minimises its negation.")
  private Path output;

  @Option(
      names = "--start",
      paramLabel = "FILE",
      description =
          "Also solves, and writes the plan as a MIP start: .cbc for CBC, .sol for SCIP, .highs for"
              + " HiGHS, .mst for Gurobi.")
  private Path start;

  @Mixin private InputOptions input;

  @Override
  public Integer call() {
    // Every name is checked before anything is written.
    List<Path> inputs = input.filesWith(List.of(file));
    ProgramFormat format = ProgramFormat.of(output);
    OutputFile model = OutputFile.of(output, inputs);
    StartFormat startFormat = start == null ? null : StartFormat.of(start);
    OutputFile startFile = start == null ? null : OutputFile.of(start, inputs);

    Problem problem = input.readOne(file);
    Instance instance = problem.instance();
    PrintWriter out = command.commandLine().getOut();
    model.writeText(writer -> format.write(instance, writer));
    ProgramFormat.warning(instance)
        .ifPresent(warning -> command.commandLine().getErr().println("warning: " + warning));
    String sense = format == ProgramFormat.LP ? "maximises the" : "minimises the negated";
    out.println("Wrote " + output + ", which " + sense + " profit.");
    if (startFormat != null && startFile != null) {
      Result result;
      try {
        result =
            Solvers.solve(
                DefaultSolver.create(),
                instance,
                SolveOptions.defaults().withTimeLimit(START_LIMIT));
      } catch (NoPlanException outcome) {
        command
            .commandLine()
            .getErr()
            .println("error: " + start + " is not written. " + explain(problem, outcome));
        return Mpknap.NO_PLAN;
      }
      startFile.writeText(writer -> startFormat.write(result.plan(), writer));
      out.printf(
          "Wrote %s, a start for %s with a profit of %s.%n",
          start, StartFile.solverOf(startFormat), result.value().toPlainString());
      if (startFormat == StartFormat.CBC && format == ProgramFormat.LP) {
        command
            .commandLine()
            .getErr()
            .println(
                "warning: " + StartFile.CBC_SIGN + " Give it the model as .mps, which minimises.");
      }
    }
    return Mpknap.OK;
  }

  private static String explain(Problem problem, NoPlanException outcome) {
    if (!outcome.isInfeasible()) {
      return "A short search found no plan that keeps all rules. Solve the model without a start.";
    }
    return TextTable.harmless(String.valueOf(outcome.getMessage()))
        + (problem.rounded().isExact()
            ? ""
            : " That is proven only for the model's rounded numbers.");
  }
}
