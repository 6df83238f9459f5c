package org.mpknap.formats.internal.plain;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.RoundedInstance;

/**
 * Reads the text layouts of the classic knapsack benchmarks. Unless the user names the layout, the
 * capacity may also come before the number of items, or after the items, where their count settles
 * it.
 */
public final class SinglePeriodReader {
  /** An instance, with its name if the layout gives one. */
  public record Named(@Nullable String name, RoundedInstance rounded) {}

  private static final String LAYOUTS =
      "mpknap reads these layouts of plain numbers: \"n capacity\" or \"capacity"
          + " n\", on one line or two, and then n lines \"reward size\";"
          + " or \"n\", n lines \"reward size\" or \"id reward size\", and \"capacity\"."
          + " For anything else, such as jobs,"
          + " add a header row, as in \"processing time,weight,due"
          + " date\", with commas between the numbers.";

  private final NumberLines lines;
  private final String file;

  private final boolean sizeFirst;
  private final Consumer<String> warnings;
  private InstanceBuilder builder = Instance.builder();
  private boolean isNamed;

  public SinglePeriodReader(
      Reader text,
      String file,
      @Nullable Character decimalMark,
      boolean sizeFirst,
      Consumer<String> warnings) {
    this.lines = new NumberLines(text, file, decimalMark);
    this.file = file;
    this.sizeFirst = sizeFirst;
    this.warnings = warnings;
  }

  /** Returns the layout that a file's first two lines show, if it is one of the four. */
  public static Optional<TextLayout> recognise(String head) throws IOException {
    NumberLines lines = new NumberLines(new StringReader(head), "", null);
    lines.advance();
    List<String> first = List.copyOf(lines.fields());
    lines.advance();
    List<String> second = List.copyOf(lines.fields());
    String secondText = lines.text();
    if (second.size() == 2 && second.get(0).equals("n") && areNumbers(second.subList(1, 2))) {
      return Optional.of(TextLayout.PISINGER);
    }

    if (!areNumbers(first)
        && !head.matches("(?s).*[,;|\\t].*")
        && lines.advance()
        && areNumbers(second)
        && areNumbers(lines.fields())) {
      // Words above plain numbers are no table either, and should be told of the layouts.
      return Optional.of(TextLayout.STANDARD);
    }
    // A title such as "2027" above a header is a table.
    boolean numeric = areNumbers(first) && (second.isEmpty() || areNumbers(second.subList(0, 1)));
    if (!numeric || first.isEmpty() || (first.size() > 2 && secondText.matches(".*[,;\\t].*"))) {
      return Optional.empty();
    }
    return Optional.of(
        first.size() >= 2
            ? TextLayout.STANDARD
            : second.size() == 3 ? TextLayout.JOOKEN : TextLayout.KPLIB);
  }

  private static boolean areNumbers(List<String> fields) {
    return fields.stream().allMatch(field -> Numeral.of(field).isNumber());
  }

  /** Reads the layout, strictly if the user {@code named} it. */
  public List<Named> read(TextLayout format, boolean named) throws IOException {
    isNamed = named;
    try {
      return switch (format) {
        case STANDARD -> List.of(standard());
        case KPLIB -> List.of(kplib());
        case JOOKEN -> List.of(jooken());
        default -> pisinger();
      };
    } catch (InvalidInstanceException e) {
      throw lines.error(e.problem());
    }
  }

  private Named standard() throws IOException {
    expect(2, "n capacity");
    if (!isNamed && !areNumbers(lines.fields())) {
      throw lines.error(quote(lines.text()) + " is not \"n capacity\". " + LAYOUTS);
    }
    Figure first = figure(0);
    Figure second = figure(1);
    lines.advance();
    return itemsAfter(first, second, true);
  }

  private Named kplib() throws IOException {
    expect(1, "n");
    Figure first = figure(0);
    if (lines.advance() && !isNamed && lines.fields().size() == 2) {
      return capacityLast(first, 2, "reward size");
    }
    require(1, "capacity");
    Figure second = figure(0);
    lines.advance();
    return itemsAfter(first, second, false);
  }

  private Named jooken() throws IOException {
    expect(1, "n");
    Figure count = figure(0);
    lines.advance();
    return capacityLast(count, 3, "id reward size");
  }

  /**
   * A number that may be the count or the capacity, with the errors that it would be as the count.
   */
  private record Figure(BigDecimal value, @Nullable BadInput asCount) {
    boolean counts(int items) {
      return asCount == null && value.intValue() == items;
    }

    /** Returns the number of items, or -1. */
    int count() {
      return asCount == null ? value.intValue() : -1;
    }
  }

  private Figure figure(int field) {
    BigDecimal number = lines.number(field);
    String written = quote(lines.fields().get(field));
    if (number.compareTo(BigDecimal.valueOf(InstanceBuilder.MAX_ITEMS)) > 0) {
      return new Figure(
          number,
          lines.error(
              written
                  + " items are past the limit of "
                  + InstanceBuilder.MAX_ITEMS
                  + ". Use fewer."));
    }
    boolean isWhole = number.signum() >= 0 && number.stripTrailingZeros().scale() <= 0;
    return new Figure(
        number,
        isWhole
            ? null
            : lines.error(written + " is no number of items. Give a whole number, 0 or more."));
  }

  /**
   * Reads from the current line on. The first number is the count, unless only the second can be.
   */
  private Named itemsAfter(Figure first, Figure second, boolean mayEndInSolution)
      throws IOException {
    int otherCount = isNamed ? -1 : second.count();
    if (first.asCount() != null && otherCount < 0) {
      throw first.asCount();
    }
    BadInput surplus = null;
    int items = 0;
    for (; !lines.fields().isEmpty(); items++) {
      if (first.counts(items)) {
        surplus = surplus(items);
        // A solution of two items looks like a third.
        if (mayEndInSolution
            && isSolution(items)
            && (items != 2 || otherCount <= 2 || lines.isLast())) {
          if (lines.advance()) {
            throw surplus(items);
          }
          break;
        }
      }
      if (surplus != null && (items >= otherCount || lines.fields().size() != 2)) {
        throw surplus;
      }
      item(2, "reward size");
    }
    if (!first.counts(items) && items != otherCount) {
      throw surplus != null
          ? surplus
          : first.asCount() != null ? first.asCount() : endsEarly(items, first.count());
    }
    builder.capacities(List.of((first.counts(items) ? second : first).value()));
    return problem(null);
  }

  private boolean isSolution(int count) {
    return lines.fields().size() == count
        && lines.fields().stream().allMatch(field -> field.equals("0") || field.equals("1"));
  }

  /** Reads from the current line on. */
  private Named capacityLast(Figure count, int fields, String pattern) throws IOException {
    items(count, fields, pattern);
    require(1, "capacity");
    capacity(0);
    if (lines.advance()) {
      throw surplus(count.count());
    }
    return problem(null);
  }

  private List<Named> pisinger() throws IOException {
    lines.splitAtCommas();
    List<Named> problems = new ArrayList<>();
    while (lines.advance()) {
      String name = lines.text();
      builder = Instance.builder();
      header("n");
      Figure count = figure(1);
      header("c");
      capacity(1);
      header("z");
      header("time");
      lines.advance();
      items(count, 4, "id,reward,size,x");
      if (!lines.fields().isEmpty() && !lines.text().startsWith("--")) {
        throw surplus(count.count());
      }
      problems.add(problem(name));
    }
    if (problems.isEmpty()) {
      throw lines.error("there is no instance. Check that the file is complete.");
    }
    return List.copyOf(problems);
  }

  private void header(String key) throws IOException {
    expect(2, key + " NUMBER");
    if (!lines.fields().get(0).equals(key)) {
      throw lines.error(quote(lines.text()) + " is not \"" + key + " NUMBER\". Correct it.");
    }
  }

  private void capacity(int field) {
    builder.capacities(List.of(lines.number(field)));
  }

  /** Reads so many items from the current line on, and moves to the line after them. */
  private void items(Figure count, int fields, String pattern) throws IOException {
    if (count.asCount() != null) {
      throw count.asCount();
    }
    for (int item = 0; item < count.count(); item++) {
      if (lines.fields().isEmpty()) {
        throw endsEarly(item, count.count());
      }
      item(fields, pattern);
    }
  }

  private void item(int fields, String pattern) throws IOException {
    require(fields, pattern);
    int first = fields == 2 ? 0 : 1;
    BigDecimal left = lines.number(first);
    BigDecimal right = lines.number(first + 1);
    builder.item(
        first == 0 ? null : lines.fields().get(0),
        sizeFirst ? right : left,
        sizeFirst ? left : right,
        1);
    lines.advance();
  }

  private void expect(int fields, String pattern) throws IOException {
    lines.advance();
    require(fields, pattern);
  }

  private void require(int fields, String pattern) {
    if (lines.fields().size() != fields) {
      String problem =
          lines.fields().isEmpty()
              ? "the file ends before a line \"" + pattern + "\"."
              : quote(lines.text()) + " is not \"" + pattern + "\".";
      throw lines.error(
          problem
              + " "
              + (isNamed || pattern.contains("NUMBER") || pattern.contains(",")
                  ? "Correct the file, or name its layout with " + Flag.FORMAT + "."
                  : LAYOUTS));
    }
  }

  private BadInput endsEarly(int items, int count) {
    return lines.error(
        "the file ends after %s of its %s items. Check that it is complete, or correct the count.%s"
            .formatted(items, count, isNamed ? "" : " " + LAYOUTS));
  }

  /** The two columns are easily swapped, and then often nothing fits. */
  private void warnIfNothingFits(Instance instance) {
    BigDecimal capacity = instance.scenarios().get(0).capacities().get(0);
    int count = instance.itemCount();
    if (count > 0
        && IntStream.range(0, count)
            .allMatch(item -> instance.size(item).compareTo(capacity) > 0)) {
      warnings.accept(
          file
              + ": no item fits the capacity of "
              + capacity.toPlainString()
              + (sizeFirst
                  ? ". If the lines give the reward before the size, leave out "
                      + Flag.SIZE_FIRST
                      + "."
                  : ". If the lines give the size before the reward, give "
                      + Flag.SIZE_FIRST
                      + "."));
    }
  }

  private BadInput surplus(int count) {
    return lines.error(
        quote(lines.text()) + " follows the " + count + " items. Remove it, or correct the count.");
  }

  private Named problem(@Nullable String name) {
    try {
      RoundedInstance rounded = builder.buildRounded();
      warnIfNothingFits(rounded.safe());
      return new Named(name, rounded);
    } catch (InvalidInstanceException e) {
      throw new BadInput(file + ", " + (name == null ? "" : name + ", ") + e.getMessage());
    }
  }
}
