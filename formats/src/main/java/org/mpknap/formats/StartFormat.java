package org.mpknap.formats;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.mpknap.formats.internal.mip.ProgramText;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Plan;

/**
 * A file format for a MIP start: a plan, as a value for every variable that a {@link ProgramFormat}
 * writes, or a solution of a model of your own. One start serves both the LP and the MPS file.
 */
public enum StartFormat {
  /**
   * CBC's solution file, for {@code cbc MODEL.mps mipstart FILE solve}. The model must minimise, as
   * {@link ProgramFormat#MPS} does: when CBC maximises, it gives a start the wrong sign, and can
   * call a poor one optimal.
   */
  CBC,
  /** SCIP's solution file, for {@code read FILE} after the model. */
  SCIP,
  /** HiGHS's solution file, for {@code highs MODEL --read_solution_file FILE}. */
  HIGHS,
  /** Gurobi's MST file, for {@code gurobi_cl InputFile=FILE MODEL}. */
  GUROBI;

  private static final Pattern WORD = Pattern.compile("\\S+");
  private static final int LONGEST_PLAIN_NUMBER = 24;

  /**
   * Returns the format that the file's extension names: {@code .cbc} or {@code .cbc.sol}, {@code
   * .highs} or {@code .highs.sol}, any other {@code .sol} for SCIP, and {@code .mst} for Gurobi.
   *
   * @throws InputException if it is none of these
   */
  public static StartFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".cbc") || name.endsWith(".cbc.sol")) {
      return CBC;
    }
    if (name.endsWith(".highs") || name.endsWith(".highs.sol")) {
      return HIGHS;
    }
    if (name.endsWith(".sol")) {
      return SCIP;
    }
    if (name.endsWith(".mst")) {
      return GUROBI;
    }
    throw InputException.at(
        file,
        "the name does not tell which solver the start is for. End it in .cbc for CBC, .sol for"
            + " SCIP, .highs for HiGHS or .mst for Gurobi.");
  }

  /**
   * Writes the plan to a file, whole or not at all.
   *
   * @throws InputException if that fails
   * @throws IllegalArgumentException if the plan is infeasible
   */
  public void write(Plan plan, Path file) {
    OutputFile.of(file, List.of()).writeText(out -> write(plan, out));
  }

  /**
   * Writes the plan, in ASCII. The writer is neither flushed nor closed.
   *
   * @throws IllegalArgumentException if the plan is infeasible
   */
  public void write(Plan plan, Writer out) throws IOException {
    ProgramText text = ProgramText.of(plan.instance());
    IntegerProgram program = text.program();
    long[] values = program.values(plan);
    out.write(heading(plan.value().toPlainString(), Math.max(1, values.length)));
    for (int variable = 0; variable < values.length; variable++) {
      out.write(
          line(
              variable,
              program.name(variable),
              text.value(variable, values[variable]).toPlainString()));
    }
    if (values.length == 0) {
      out.write(line(0, ProgramText.PLACEHOLDER, "0"));
    }
  }

  /**
   * Writes a solution of any model, with all the digits that tell one double from the next. The
   * writer is neither flushed nor closed.
   *
   * @param values each variable's value by its name, in the order of the model's columns
   * @param objective the solution's value
   * @throws IllegalArgumentException if a name is empty or has white space, or a number is not
   *     finite
   */
  public void write(Map<String, Double> values, double objective, Writer out) throws IOException {
    for (String name : values.keySet()) {
      if (!WORD.matcher(name).matches()) {
        throw new IllegalArgumentException(
            "A start cannot hold the name %s. Use one word.".formatted(BadInput.quote(name)));
      }
    }
    out.write(heading(number(objective), values.size()));
    int index = 0;
    for (Map.Entry<String, Double> variable : values.entrySet()) {
      out.write(line(index++, variable.getKey(), number(variable.getValue())));
    }
  }

  private static String number(double value) {
    String plain = BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    return plain.length() <= LONGEST_PLAIN_NUMBER ? plain : Double.toString(value);
  }

  /** Every reader skips the objective value, and computes its own. */
  private String heading(String objective, int variables) {
    return switch (this) {
      case CBC -> "Feasible - objective value " + objective + "\n";
      case SCIP -> "objective value: " + objective + "\n";
      case HIGHS ->
          "Model status\nUnknown\n\n# Primal solution values\nFeasible\nObjective %s\n# Columns %s\n"
              .formatted(objective, variables);
      case GUROBI -> "# MIP start with an objective value of " + objective + "\n";
    };
  }

  private String line(int index, String name, String value) {
    return (this == CBC ? index + " " : "") + name + " " + value + "\n";
  }
}
