package org.mpknap.formats.internal.column;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mpknap.formats.internal.text.Flag;

/** What a row's cell must be for the row to be read. */
public record Condition(String header, String operator, String value) {
  /** The first = splits, so a header may hold a < as long as the condition has one. */
  private static final List<Pattern> FORMS =
      List.of(
          Pattern.compile("(?s)([^=]+?)([!<>]?=)(.*)"), Pattern.compile("(?s)(.+?)(<>|[<>])(.*)"));

  /** Reads a condition such as {@code Status!=Cancelled} or {@code Quantity>=10}. */
  public static Condition parse(String text) {
    return FORMS.stream()
        .map(form -> form.matcher(text))
        .filter(Matcher::matches)
        .map(
            parts ->
                new Condition(
                    parts.group(1).strip(),
                    parts.group(2).replace("<>", "!="),
                    parts.group(3).strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "%s %s needs a name, one of = != < <= > >=, and a value, as in Product=wheat."
                        .formatted(Flag.WHERE, text)));
  }

  public boolean isEquality() {
    return operator.equals("=");
  }

  /** Returns whether it needs an order among the cells, and not only their equality. */
  public boolean isComparison() {
    return !isEquality() && !operator.equals("!=");
  }

  /** Returns whether a cell passes that is below, at or above the value, as the sign says. */
  public boolean allows(int sign) {
    return operator.contains(sign < 0 ? "<" : sign > 0 ? ">" : "=");
  }

  @Override
  public String toString() {
    return header + operator + value;
  }
}
