package org.mpknap.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.InputException;
import org.mpknap.formats.OutputFile;
import org.mpknap.formats.PlanTable;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.whatif.Answers;
import org.mpknap.report.Report;

/** The files that {@code --output} and {@code --report} ask for. */
final class ResultFiles {
  private final @Nullable Path plan;
  private final @Nullable Path json;
  private final @Nullable Path report;
  private final List<Path> inputs;
  private final StringWriter jsonLines = new StringWriter();
  private boolean hasResult;

  /** Checks the targets at once, so that no solve is wasted on a file that cannot be written. */
  ResultFiles(@Nullable Path output, @Nullable Path report, List<Path> inputs) {
    this.inputs = inputs;
    this.report = report;
    boolean isJson = output != null && endsWith(output, ".json");
    this.json = isJson ? output : null;
    this.plan = isJson ? null : output;
    check("--output", output, inputs, ".csv", ".tsv", ".xlsx", ".json");
    check("--report", report, inputs, ".html", ".htm");
  }

  /** Refuses several instances if a file is wanted that has room for one. */
  void requireRoomFor(int instances) {
    Path single = plan != null ? plan : report;
    if (instances > 1 && single != null) {
      throw new InputException(
          single
              + ": it holds one result, and there are "
              + instances
              + " instances. Solve one at a time.");
    }
  }

  /** Refuses a file's problems if the wanted files cannot hold their results. */
  void requireRoomFor(List<Problem> problems) {
    requireRoomFor(ProductGroups.grouped(problems).size());
    if (plan != null && endsWith(plan, ".xlsx")) {
      problems.forEach(PlanTable::requireRoomInXlsx);
    }
  }

  /** Takes the results for one problem, or for the products of one table. */
  void add(List<Problem> products, List<Answers> results, PrintWriter err) throws IOException {
    hasResult = true;
    if (json != null) {
      writeJson(products, results, jsonLines);
    }
    if (plan == null && report == null) {
      return;
    }
    Report explained = Report.ofAnswers(products, results);
    if (plan != null) {
      PlanTable table = explained.planTable();
      EditedPlans.keepCopy(plan, inputs, err);
      OutputFile.of(plan, inputs)
          .write(
              endsWith(plan, ".xlsx")
                  ? table::writeXlsx
                  : endsWith(plan, ".tsv") ? table::writeTsv : table::writeCsv);
      EditedPlans.mark(plan);
    }
    if (report != null) {
      OutputFile.of(report, inputs).writeText(explained::writeHtml);
    }
  }

  /** Takes the line for the JSON file, and warns of each file that needs a plan. */
  void addNoPlan(Problem problem, NoPlanException outcome, PrintWriter err) throws IOException {
    hasResult = true;
    ResultJson.writeNoPlan(problem, outcome, jsonLines);
    for (Path target : new @Nullable Path[] {plan, report}) {
      if (target != null) {
        err.println(
            "warning: %s is not written, since there is no plan.%s"
                .formatted(
                    target, Files.exists(target) ? " The file of that name is an older one." : ""));
      }
    }
  }

  static void writeJson(List<Problem> products, List<Answers> results, Writer out)
      throws IOException {
    for (int i = 0; i < products.size(); i++) {
      ResultJson.writeAnswers(products.get(i), results.get(i), out);
    }
  }

  void addError(Path file, String message) throws IOException {
    ResultJson.writeError(file.toString(), message, jsonLines);
  }

  /** Writes the JSON file, unless errors alone would replace an earlier result. */
  void finish() {
    if (json != null && hasResult) {
      OutputFile.of(json, inputs).writeText(out -> out.append(jsonLines.getBuffer()));
    }
  }

  /** Refuses a target that cannot be written, is an input, or has none of the endings. */
  static void check(String flag, @Nullable Path target, List<Path> inputs, String... endings) {
    if (target == null) {
      return;
    }
    OutputFile.of(target, inputs);
    if (List.of(endings).stream().noneMatch(ending -> endsWith(target, ending))) {
      throw new InputException(
          "%s: %s needs a name that ends in %s."
              .formatted(target, flag, String.join(" or ", endings)));
    }
  }

  private static boolean endsWith(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
