package org.mpknap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.mpknap.formats.InputException;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.formats.SavedPlan;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.whatif.Answers;
import picocli.CommandLine;

/** Solves files one after another. A bad one is reported, and does not stop the rest. */
final class SolveRun {
  private static final int MOST_IDS = 8;

  private final PrintWriter out;
  private final PrintWriter err;
  private final InputOptions input;
  private final ProductSearch search;
  private final boolean json;
  private final boolean isReplanning;
  private final ResultFiles resultFiles;
  private final CtrlC ctrlC;
  private boolean printedAny;
  private int exitCode = Mpknap.OK;

  SolveRun(
      CommandLine command,
      InputOptions input,
      SolverOptions solving,
      Questions questions,
      boolean json,
      ResultFiles resultFiles,
      CtrlC ctrlC) {
    this.out = command.getOut();
    this.err = command.getErr();
    this.input = input;
    SolveOptions options = solving.options();
    this.search =
        new ProductSearch(solving.solver(), options, err, new StopHint(options), questions);
    this.json = json;
    isReplanning = questions.replanning() != null;
    this.resultFiles = resultFiles;
    this.ctrlC = ctrlC;
  }

  /** Returns the exit code. */
  int solve(List<Path> files) throws IOException {
    for (Path file : files) {
      for (List<Problem> products : ProductGroups.grouped(read(file))) {
        if (!skipped(file, ProductGroups.title(products))) {
          solve(file, products);
        }
      }
    }
    resultFiles.finish();
    return exitCode;
  }

  private List<Problem> read(Path file) throws IOException {
    if (skipped(file, file.toString())) {
      return List.of();
    }
    ctrlC.reading();
    try {
      List<Problem> problems = input.read(file);
      resultFiles.requireRoomFor(problems);
      if (!isReplanning) {
        warnOfEdits(file, problems);
      }
      return problems;
    } catch (RuntimeException | OutOfMemoryError failure) {
      if (!reported(file, file.toString(), failure)) {
        throw failure;
      }
      return List.of();
    }
  }

  /** A plan file can be solved again as the bids, which would undo changes to its decisions. */
  private void warnOfEdits(Path file, List<Problem> problems) {
    List<String> ids =
        problems.stream().flatMap(problem -> SavedPlan.editedDecisions(problem).stream()).toList();
    if (!ids.isEmpty()) {
      err.println(
          TextTable.harmless(
              "warning: %s: the decision has been edited for %s, and is made anew. To keep such edits, use --force and --forbid, or --replan with this file."
                  .formatted(file, TextTable.abridged(ids.stream(), ids.size(), MOST_IDS))));
    }
  }

  private void solve(Path file, List<Problem> products) throws IOException {
    List<Answers> results;
    try {
      results = ctrlC.solving(() -> search.solve(products));
    } catch (NoPlanException outcome) {
      reportNoPlan(search.latest(), outcome);
      return;
    } catch (RuntimeException | OutOfMemoryError failure) {
      if (!reported(file, ProductGroups.title(products), failure)) {
        throw failure;
      }
      return;
    }
    print(products, results);
    resultFiles.add(products, results, err);
  }

  private void reportNoPlan(Problem problem, NoPlanException outcome) throws IOException {
    exitCode = exitCode == Mpknap.OK ? Mpknap.NO_PLAN : exitCode;
    if (json) {
      ResultJson.writeNoPlan(problem, outcome, out);
      err.println(TextTable.harmless(problem.title() + ": " + outcome.getMessage()));
    } else {
      if (printedAny) {
        out.println();
      }
      ResultText.printNoPlan(problem, outcome, out);
    }
    printedAny = true;
    out.flush();
    resultFiles.addNoPlan(problem, outcome, err);
  }

  private void print(List<Problem> products, List<Answers> results) throws IOException {
    if (json) {
      ResultFiles.writeJson(products, results, out);
    } else {
      if (printedAny) {
        out.println();
      }
      if (ProductGroups.areSeveral(products)) {
        ProductsText.print(products, results, out);
      } else {
        ResultText.print(products.get(0), results.get(0).result(), out);
        AnswersText.print(products.get(0), results.get(0), out);
      }
    }
    printedAny = true;
    out.flush();
  }

  /** Returns whether Ctrl-C has cancelled this work, and if so says that. */
  private boolean skipped(Path file, String title) throws IOException {
    if (!ctrlC.wasPressed()) {
      return false;
    }
    fail(file, title + ": not solved, because of the interruption.", Mpknap.INTERRUPTED);
    return true;
  }

  /** Reports a failure that the user can mend; returns false for a bug. */
  private boolean reported(Path file, String title, Throwable failure) throws IOException {
    String explanation = Failures.explain(failure).orElse(null);
    if (explanation != null) {
      String place = failure instanceof InputException ? "" : title + ": ";
      fail(file, place + explanation, Mpknap.BAD_INPUT);
    }
    return explanation != null;
  }

  private void fail(Path file, String message, int code) throws IOException {
    exitCode = code;
    err.println("error: " + message);
    resultFiles.addError(file, message);
    if (json) {
      ResultJson.writeError(file.toString(), message, out);
    }
  }
}
