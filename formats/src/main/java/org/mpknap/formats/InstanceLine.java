package org.mpknap.formats;

import java.io.StringReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import org.mpknap.formats.internal.json.InstanceJsonReader;
import org.mpknap.formats.internal.json.InstanceJsonReader.Located;
import org.mpknap.model.Instance;

/**
 * What one program asks of another through a pipe: instance JSON on one line, with an optional key
 * {@code epsilon}. The answer is a line of {@linkplain ResultJson#parseAnswer result JSON}.
 * Immutable.
 */
public final class InstanceLine {
  private final Problem problem;
  private final OptionalDouble epsilon;

  private InstanceLine(Problem problem, OptionalDouble epsilon) {
    this.problem = problem;
    this.epsilon = epsilon;
  }

  /**
   * Reads the line with this number, counted from 1, of the stream with this name.
   *
   * @throws InputException if it is no valid instance
   */
  public static InstanceLine parse(String text, String stream, long number) {
    Located read =
        InputException.from(
            () -> InstanceJsonReader.readLine(new StringReader(text), stream, number));
    return new InstanceLine(
        new Problem(stream, "line " + number, read.instance(), List.of()), read.epsilon());
  }

  /** Returns the line for an instance, with its line feed. */
  public static String toJson(Instance instance, OptionalDouble epsilon) {
    // Line feeds within JSON's strings are escaped, so all that are left are layout.
    StringBuilder line = new StringBuilder(InstanceJson.toJson(instance).replaceAll("\n *", ""));
    epsilon.ifPresent(
        gap ->
            line.insert(
                line.length() - 1, ",\"epsilon\": " + BigDecimal.valueOf(gap).toPlainString()));
    return line.append('\n').toString();
  }

  /** Returns the instance, named after its line. */
  public Problem problem() {
    return problem;
  }

  /** Returns the epsilon that the line asks for, if any. */
  public OptionalDouble epsilon() {
    return epsilon;
  }

  @Override
  public String toString() {
    return problem.title();
  }
}
