package org.mpknap.formats.internal.mip;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.model.DecimalProgram;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.model.Limit;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledRules;

/** What the LP, MPS and start files say alike about a program. */
public record ProgramText(DecimalProgram decimal) {
  /** Readers want at least one variable. A program without any gets this one, fixed at 0. */
  public static final String PLACEHOLDER = "nothing";

  /** Readers have line buffers of a few hundred bytes, for comments too. */
  private static final int ID_WIDTH = 80;

  /** Returns the text of the instance's program. */
  public static ProgramText of(Instance instance) {
    return new ProgramText(DecimalProgram.of(IntegerProgram.of(instance)));
  }

  /** Returns the program in whole numbers, which has the names and the structure. */
  public IntegerProgram program() {
    return decimal.program();
  }

  /** Returns a value or bound of a variable as it is written. */
  public BigDecimal value(int variable, long wholeValue) {
    return decimal.value(variable, wholeValue);
  }

  /** Returns the variable's coefficient in the profit, in the user's units. */
  BigDecimal profit(int variable) {
    return decimal.objective(variable);
  }

  BigDecimal[] coefficients(IntegerProgram.Row row) {
    return decimal.coefficients(row);
  }

  BigDecimal rightHandSide(IntegerProgram.Row row) {
    return decimal.rightHandSide(row);
  }

  /** Writes the comments that lead from the names back to the instance. */
  void writeLegend(String mark, Writer out) throws IOException {
    Instance instance = program().instance();
    for (String line : meanings(instance)) {
      out.write(mark + line + "\n");
    }
    out.write(mark + "The items' ids, as JSON strings. A long one goes on in the next line.\n");
    for (int item = 0; item < instance.itemCount(); item++) {
      writeId(mark + program().name(item) + " \"", instance.id(item), out);
    }
    List<Limit> limits = instance.limits();
    if (!limits.isEmpty()) {
      out.write(mark + "The names of the limits, each of which is a row.\n");
    }
    int row = program().rowCount() - limits.size();
    for (Limit limit : limits) {
      writeId(mark + program().row(row++).name() + " \"", limit.name(), out);
    }
    ScaledRules rules = instance.scaled().rules();
    if (rules.count() > 0) {
      out.write(mark + "The names of the rules, whose rows begin as below.\n");
    }
    for (int rule = 0; rule < rules.count(); rule++) {
      writeId(mark + "rule" + (rule + 1) + " \"", rules.name(rule), out);
    }
    if (instance.has(Feature.PRODUCTS)) {
      out.write(mark + "The names of the products, whose amounts and rows end as below.\n");
      int number = 0;
      for (Product product : instance.products()) {
        writeId(mark + "_p" + ++number + " \"", product.name(), out);
      }
    }
  }

  private List<String> meanings(Instance instance) {
    List<String> lines = new ArrayList<>();
    lines.add(
        instance.has(Feature.QUANTITIES)
            ? "x7 counts the accepted copies of the seventh item. left_t2 is kept after period 2."
            : "x7 is 1 if the seventh item is accepted. left_t2 is kept after period 2.");
    if (instance.has(Feature.PURCHASE_COSTS)) {
      lines.add("buy_t2 is bought in period 2, and tier3_t2 is the part of it in the third tier.");
      lines.add("open3_t2 is 1 if that tier is used, where it has a fixed cost or a lower rate.");
    } else if (instance.kind() != Instance.Kind.HARD) {
      lines.add("buy_t2 is bought in period 2, at its penalty rate.");
    }
    if (instance.products().stream().anyMatch(own -> own.instance().scenarios().size() > 1)) {
      lines.add("due_t2 is the accepted size due in period 2. _s3 is the third scenario.");
    }
    if (instance.has(Feature.RULES)) {
      lines.add("rule5_max is the upper side of the fifth rule, and rule5_min the lower, negated.");
      lines.add("any_rule5 is 1 if any of its items is accepted, where they require others.");
    }
    if (decimal.amountScale().compareTo(BigDecimal.ONE) != 0) {
      String factor = decimal.amountScale().toPlainString();
      lines.add("Sizes, supply and these amounts are multiplied by " + factor + ".");
    }
    return lines;
  }

  private static void writeId(String opening, String id, Writer out) throws IOException {
    StringBuilder part = new StringBuilder();
    for (int at = 0; at < id.length(); at++) {
      if (part.length() >= ID_WIDTH) {
        out.write(opening + part + "\"\n");
        part.setLength(0);
      }
      char c = id.charAt(at);
      if (c < ' ' || c > '~' || c == '"' || c == '\\') {
        part.append("\\u%04x".formatted((int) c));
      } else {
        part.append(c);
      }
    }
    out.write(opening + part + "\"\n");
  }
}
