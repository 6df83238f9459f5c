package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.mpknap.formats.InputException;
import org.mpknap.formats.InstanceLine;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import picocli.CommandLine;

/** {@code mpknap solve -}: answers each line of instance JSON before it reads the next. */
final class PipeRun {
  static final String NAME = "-";

  private final PrintWriter out;
  private final PrintWriter err;
  private final Solver solver;
  private final SolveOptions options;
  private final StopHint hint;
  private final CtrlC ctrlC;
  private int exitCode = Mpknap.OK;

  PipeRun(CommandLine command, SolverOptions solving, CtrlC ctrlC) {
    out = command.getOut();
    err = command.getErr();
    solver = solving.solver();
    options = solving.options();
    hint = new StopHint(options);
    this.ctrlC = ctrlC;
  }

  /** Returns the exit code, once the input ends or nobody reads the answers. */
  int answer(InputStream in) throws IOException {
    // Lines are split as bytes, so that one that is not UTF-8 spoils no other.
    BufferedReader lines = new BufferedReader(new InputStreamReader(in, ISO_8859_1));
    // Asking for errors also flushes the last answer.
    for (long number = 1; !out.checkError(); number++) {
      ctrlC.reading();
      if (ctrlC.wasPressed()) {
        return Mpknap.INTERRUPTED;
      }
      String bytes = lines.readLine();
      if (bytes == null) {
        break;
      }
      answer(bytes, number);
    }
    return exitCode;
  }

  private void answer(String bytes, long number) throws IOException {
    String place = NAME + ", line " + number + ": ";
    try {
      String text = UTF_8.newDecoder().decode(ISO_8859_1.encode(bytes)).toString();
      text = text.startsWith("\uFEFF") ? text.substring(1) : text;
      if (text.strip().equals("{")) {
        fail(place + "each instance must be on one line. To read one piped file, give /dev/stdin.");
      } else if (!text.isBlank()) {
        solve(InstanceLine.parse(text, NAME, number));
      }
    } catch (CharacterCodingException e) {
      fail(place + "this is not text in UTF-8. Write it in that encoding.");
    } catch (RuntimeException | OutOfMemoryError failure) {
      String explanation = Failures.explain(failure).orElse(null);
      if (explanation == null) {
        throw failure;
      }
      fail(failure instanceof InputException ? explanation : place + explanation);
    }
  }

  private void solve(InstanceLine line) throws IOException {
    Problem problem = line.problem();
    SolveOptions asked =
        line.epsilon().isPresent() ? options.withEpsilon(line.epsilon().getAsDouble()) : options;
    ProductSearch search = new ProductSearch(solver, asked, err, hint, Questions.NONE);
    try {
      Result result = ctrlC.solving(() -> search.solve(List.of(problem))).get(0).result();
      ResultJson.write(problem, result, out);
    } catch (NoPlanException outcome) {
      exitCode = exitCode == Mpknap.OK ? Mpknap.NO_PLAN : exitCode;
      ResultJson.writeNoPlan(problem, outcome, out);
    }
  }

  /** Standard error stays quiet: a caller that never reads it must not block the pipe. */
  private void fail(String message) throws IOException {
    exitCode = Mpknap.BAD_INPUT;
    ResultJson.writeError(NAME, message, out);
  }
}
