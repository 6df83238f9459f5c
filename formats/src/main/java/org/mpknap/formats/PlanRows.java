package org.mpknap.formats;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.sheet.Book;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.model.Instance;

/** The rows of a plan file, matched with a problem's items by their ids. */
final class PlanRows {
  private static final Pattern YES = Pattern.compile("(?i)yes|y|true|1|x");
  private static final Pattern NO = Pattern.compile("(?i)no|n|false|0|");

  /** Every header that a plan adds. */
  private static final Set<String> ADDED =
      Set.of(
          "accepted",
          "accepted_copies",
          "accepted_amount",
          "served_in",
          "served_from",
          "bought",
          "bought_in",
          "purchase_cost",
          "likeliest_served_from",
          "shortfall_chance",
          "expected_bought",
          "expected_cost",
          "measured_in",
          "run_order",
          "start",
          "finish",
          "late",
          "reason",
          "break_even",
          "headroom",
          "earlier_copies");

  private static final List<String> SOURCES =
      List.of("served_from", "likeliest_served_from", "bought_in");

  private final Sheet sheet;
  private final List<String> headers;
  private final List<String> bareHeaders;

  private PlanRows(Sheet sheet) {
    this.sheet = sheet;
    headers = sheet.texts(0);
    bareHeaders = bare(headers);
  }

  static PlanRows of(Book book) {
    return book.sheets().stream()
        .filter(sheet -> sheet.rowCount() > 0)
        .map(PlanRows::new)
        .filter(rows -> rows.added("accepted") >= 0 || rows.added("late") >= 0)
        .findFirst()
        .orElseThrow(
            () ->
                BadInput.at(
                    book.file(),
                    "its first row has no column \"accepted\". Give a plan that --output wrote, or result JSON."));
  }

  /** Tells the record what the rows accept and buy. */
  void tell(Problem problem, PlanRecord record) {
    Instance instance = problem.instance();
    int[] items = items(problem);
    for (int row = 1; row < items.length; row++) {
      int product = items[row] >= 0 ? instance.productOf(items[row]) : product(problem, row);
      long copies = product < 0 ? 0 : copies(problem, row, items[row]);
      if (copies == 0) {
        continue;
      }
      BigDecimal bought = number(problem, row, Math.max(added("bought"), added("expected_bought")));
      if (items[row] >= 0) {
        record.accept(items[row], copies);
      } else {
        BigDecimal size =
            supplied(problem, row)
                .add(bought)
                .divide(
                    BigDecimal.valueOf(copies),
                    instance.scaled().sizeScale(),
                    RoundingMode.CEILING);
        record.acceptUnlisted(
            sheet.shown(row, own(problem, Column.ID)),
            product,
            copies,
            size,
            deadline(problem, record, row));
      }
      // What was bought before the first period that the supply still has is in that supply.
      List<Integer> periods =
          Splitter.on(Pattern.compile(" (and|to) "))
              .splitToStream(sheet.text(row, added("bought_in")))
              .flatMap(label -> record.period(label).stream().boxed())
              .toList();
      if (bought.signum() > 0 && !periods.isEmpty()) {
        record.buy(product, bought, periods);
      } else if (bought.signum() > 0 && record.isPast(1)) {
        throw error(
            row,
            added("bought_in"),
            "is no period of the supply. Keep the periods that are over in it, or give result JSON.");
      }
    }
  }

  List<String> edits(List<Problem> products, boolean withCells) {
    List<String> edits = new ArrayList<>();
    List<String> known = products.get(0).columns();
    headers.stream()
        .filter(
            header -> !header.isEmpty() && !known.contains(header) && !ADDED.contains(bare(header)))
        .forEach(header -> edits.add("the column " + quote(header)));
    for (Problem problem : products) {
      int[] items = items(problem);
      for (int index = 1; index < items.length; index++) {
        int row = index;
        if (items[row] >= 0
            && isEdited(bareHeaders, column -> sheet.text(row, column), problem, items[row])) {
          edits.add("the decision in " + sheet.rowName(row));
        } else if (items[row] >= 0 && withCells && differs(problem, items[row], row)) {
          edits.add("a cell in " + sheet.rowName(row));
        }
      }
    }
    return edits;
  }

  static List<String> editedDecisions(Problem problem) {
    List<String> columns = bare(problem.columns());
    int accepted = columns.lastIndexOf("accepted");
    if (accepted < 0 || problem.columnOf(Column.COMMITTED).equals(OptionalInt.of(accepted))) {
      return List.of();
    }
    return IntStream.range(0, problem.instance().itemCount())
        .filter(
            item ->
                !problem.isLate(item)
                    && isEdited(columns, column -> problem.cell(item, column), problem, item))
        .mapToObj(problem.instance()::id)
        .toList();
  }

  /** As written, a bid with a size is accepted if and only if it draws on something. */
  private static boolean isEdited(
      List<String> headers, IntFunction<String> cells, Problem problem, int item) {
    int accepted = headers.lastIndexOf("accepted");
    int[] sources =
        SOURCES.stream()
            .mapToInt(headers::lastIndexOf)
            .filter(column -> column > accepted)
            .toArray();
    if (accepted < 0 || sources.length == 0 || problem.instance().size(item).signum() == 0) {
      return false;
    }
    boolean draws = IntStream.of(sources).anyMatch(column -> !cells.apply(column).isEmpty());
    String decision = cells.apply(accepted);
    return draws ? !YES.matcher(decision).matches() : !NO.matcher(decision).matches();
  }

  private boolean differs(Problem problem, int item, int row) {
    for (int column = 0; column < problem.columns().size(); column++) {
      int own = headers.indexOf(problem.columns().get(column));
      if (own >= 0
          && !ADDED.contains(bareHeaders.get(own))
          && !isSame(problem, item, column, row, own)) {
        return true;
      }
    }
    return false;
  }

  /** A workbook stores numbers and dates without their spelling. */
  private boolean isSame(Problem problem, int item, int column, int row, int own) {
    String text = problem.cell(item, column);
    Stream<BigDecimal> numbers =
        Stream.concat(problem.number(item, column).stream(), Numeral.of(text).readings());
    return text.equals(sheet.shown(row, own))
        || problem
            .date(item, column)
            .filter(date -> sheet.hasText(row, own, date.toString()))
            .isPresent()
        || numbers.anyMatch(
            number ->
                sheet.numeral(row, own).readings().anyMatch(other -> other.compareTo(number) == 0));
  }

  /** Returns each row's item, or -1. Rows with the same id and product match in their order. */
  private int[] items(Problem problem) {
    List<Integer> keys =
        Stream.of(Column.ID, Column.LINE, Column.PRODUCT)
            .flatMap(key -> problem.columnOf(key).stream().boxed())
            .filter(column -> headers.contains(problem.columns().get(column)))
            .toList();
    Map<List<String>, Deque<Integer>> byKey = new HashMap<>();
    for (int index = 0; index < problem.instance().itemCount(); index++) {
      int item = index;
      if (problem.isLate(item) || problem.isSetup(item)) {
        continue;
      }
      byKey
          .computeIfAbsent(
              keys.stream().map(column -> problem.cell(item, column)).toList(),
              key -> new ArrayDeque<>())
          .add(item);
    }
    int[] columns =
        keys.stream().mapToInt(column -> headers.indexOf(problem.columns().get(column))).toArray();
    int[] items = new int[sheet.rowCount()];
    for (int index = 1; index < items.length; index++) {
      int row = index;
      Deque<Integer> left =
          byKey.get(IntStream.of(columns).mapToObj(column -> sheet.shown(row, column)).toList());
      items[row] = left == null || left.isEmpty() ? -1 : served(problem, left.remove(), row);
    }
    return items;
  }

  /** Returns the bid's item for the period in which the row serves it. */
  private int served(Problem problem, int onTime, int row) {
    Instance instance = problem.instance();
    for (int item = onTime + 1; item < instance.itemCount() && problem.isLate(item); item++) {
      if (sheet.hasText(row, added("served_in"), problem.periodLabel(instance.deadline(item)))) {
        return item;
      }
    }
    return onTime;
  }

  /** Returns the product of a row that has no item, or -1 if it is none of this problem's. */
  private int product(Problem problem, int row) {
    int column = own(problem, Column.PRODUCT);
    List<String> names =
        problem.instance().products().stream()
            .map(product -> problem.product().orElse(product.name()))
            .toList();
    return column < 0 || names.equals(List.of("")) ? 0 : names.indexOf(sheet.shown(row, column));
  }

  private long copies(Problem problem, int row, int item) {
    int column = added(problem.isSchedule() ? "late" : "accepted");
    String decision = sheet.text(row, column);
    boolean isYes = YES.matcher(decision).matches();
    if (!isYes && !NO.matcher(decision).matches()) {
      throw error(row, column, "is no decision. Write yes or no.");
    }
    if (decision.isEmpty() || isYes == problem.isSchedule()) {
      return 0;
    }
    BigDecimal copies = number(problem, row, added("accepted_copies")).stripTrailingZeros();
    if (copies.scale() > 0 || copies.precision() - copies.scale() > 18) {
      throw error(row, added("accepted_copies"), "is no count. Write a whole number.");
    }
    // A bid that was changed to yes still has its 0.
    return copies.signum() > 0
        ? copies.longValue()
        : item < 0 ? 1 : problem.instance().quantity(item);
  }

  private BigDecimal supplied(Problem problem, int row) {
    int column = Math.max(added("served_from"), added("likeliest_served_from"));
    return Splitter.on(" + ")
        .omitEmptyStrings()
        .splitToStream(sheet.text(row, column))
        .map(
            draw ->
                amount(problem, Numeral.of(draw.replaceFirst(" .*", "")), false)
                    .orElseThrow(
                        () -> error(row, column, "does not start with an amount. Restore it.")))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns the period of a row without an item, if that is named or shared with an item. */
  private int deadline(Problem problem, PlanRecord record, int row) {
    int own = own(problem, Column.DEADLINE);
    int column = problem.columnOf(Column.DEADLINE).orElse(-1);
    if (own < 0 || !record.isPast(1)) {
      return 1;
    }
    return IntStream.concat(
            record.period(sheet.text(row, own)).stream(),
            IntStream.range(0, problem.instance().itemCount())
                .filter(item -> isSame(problem, item, column, row, own))
                .map(problem.instance()::deadline))
        .findFirst()
        .orElseThrow(
            () ->
                BadInput.at(
                    sheet.place(row),
                    "this accepted bid is not in "
                        + problem.file()
                        + ". Keep it there if it was served, or write no here if it was cancelled."));
  }

  private BigDecimal number(Problem problem, int row, int column) {
    return sheet.isEmpty(row, column)
        ? BigDecimal.ZERO
        : amount(problem, sheet.numeral(row, column), sheet.kind(row, column) == Sheet.Kind.NUMBER)
            .orElseThrow(() -> error(row, column, "is no amount. Write a number of 0 or more."));
  }

  private static Optional<BigDecimal> amount(Problem problem, Numeral numeral, boolean isStored) {
    return (numeral.isAmbiguous() && !isStored && problem.decimalMark() == ','
            ? Optional.ofNullable(numeral.withComma())
            : numeral.readings().findFirst())
        .filter(number -> number.signum() >= 0);
  }

  private BadInput error(int row, int column, String cause) {
    return column < 0
        ? BadInput.at(
            sheet.place(),
            "it lacks a column of the plan. Give the file as --output wrote it, or result JSON.")
        : BadInput.at(
            sheet.place(row, column, headers.get(column)),
            quote(sheet.text(row, column)) + " " + cause);
  }

  private int own(Problem problem, Column meaning) {
    return problem.columnOf(meaning).stream()
        .map(column -> headers.indexOf(problem.columns().get(column)))
        .findFirst()
        .orElse(-1);
  }

  private int added(String header) {
    return bareHeaders.lastIndexOf(header); // It follows any of the owner's with that name.
  }

  private static List<String> bare(List<String> headers) {
    return headers.stream().map(PlanRows::bare).toList();
  }

  private static String bare(String header) {
    return header.toLowerCase(Locale.ROOT).replaceFirst("^(plan_)+", "");
  }
}
