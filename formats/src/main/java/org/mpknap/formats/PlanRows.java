package org.mpknap.formats;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.base.Splitter;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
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

  /** An amount of supply, and its period or the first of its periods. */
  private static final Pattern DRAW =
      Pattern.compile("(\\d+(?:[.,]\\d+)?) from (?:period )?(.*?)(?: to .*)?");

  private static final Splitter PERIODS = Splitter.onPattern(" (and|to) ");
  private static final List<String> SOURCES =
      List.of("served_from", "likeliest_served_from", "bought_in");

  private final Sheet sheet;
  private final int firstRow;
  private final List<String> headers;
  private final List<String> bareHeaders;

  private PlanRows(Sheet sheet, int headerRow) {
    this.sheet = sheet;
    firstRow = headerRow + 1;
    headers = sheet.texts(headerRow);
    bareHeaders = bare(headers);
  }

  static PlanRows of(Book book) {
    return book.sheets().stream()
        .flatMap(
            sheet ->
                IntStream.range(0, Math.min(sheet.rowCount(), Sheet.MAX_ROWS_ABOVE_HEADER))
                    .mapToObj(row -> new PlanRows(sheet, row)))
        .filter(rows -> rows.added("accepted") >= 0 || rows.added("late") >= 0)
        .findFirst()
        .orElseThrow(
            () ->
                BadInput.at(
                    book.file(),
                    "it has no column \"accepted\". Give a plan that --output wrote, or result JSON."));
  }

  /** Tells the record what the rows accept and buy. */
  void tell(Problem problem, PlanRecord record) {
    new Reading(problem, record).run();
  }

  static List<String> editedDecisions(Problem problem) {
    List<String> columns = bare(problem.columns());
    int accepted = columns.lastIndexOf("accepted");
    if (accepted < 0 || problem.columnOf(Column.COMMITTED).equals(OptionalInt.of(accepted))) {
      return List.of();
    }
    int copies = columns.lastIndexOf("accepted_copies");
    int amount = columns.lastIndexOf("accepted_amount");
    Instance instance = problem.instance();
    List<String> ids = new ArrayList<>();
    for (int index = 0; index < instance.itemCount(); index++) {
      int item = index;
      if (problem.isLate(item) || problem.isSetup(item)) {
        continue;
      }
      boolean isYes = YES.matcher(problem.cell(item, accepted)).matches();
      if (wasAccepted(columns, column -> problem.cell(item, column), instance.size(item))
              .equals(Optional.of(!isYes))
          || (Math.min(copies, amount) >= 0
              && !isProduct(
                  problem.cell(item, amount), problem.cell(item, copies), instance.size(item)))) {
        ids.add(instance.id(item));
      }
    }
    return ids;
  }

  /** As written, a bid with a size is accepted if and only if it draws on something. */
  private static Optional<Boolean> wasAccepted(
      List<String> headers, IntFunction<String> cells, BigDecimal size) {
    int accepted = headers.lastIndexOf("accepted");
    int[] sources =
        SOURCES.stream()
            .mapToInt(headers::lastIndexOf)
            .filter(column -> column > accepted)
            .toArray();
    return accepted < 0 || sources.length == 0 || size.signum() == 0
        ? Optional.empty()
        : Optional.of(IntStream.of(sources).anyMatch(column -> !cells.apply(column).isEmpty()));
  }

  private static boolean isProduct(String amount, String copies, BigDecimal size) {
    return Numeral.of(copies)
        .readings()
        .anyMatch(count -> isReading(Numeral.of(amount), count.multiply(size)));
  }

  private static boolean isReading(Numeral numeral, BigDecimal number) {
    BigDecimal meant = Numeral.withoutNoise(number);
    return numeral.readings().anyMatch(own -> Numeral.withoutNoise(own).compareTo(meant) == 0);
  }

  private int added(String header) {
    return bareHeaders.lastIndexOf(header); // It follows any of the owner's with that name.
  }

  private static List<String> bare(List<String> headers) {
    return headers.stream()
        .map(
            header ->
                header.toLowerCase(Locale.ROOT).replace(' ', '_').replaceFirst("^(plan_)+", ""))
        .toList();
  }

  /** The rows in the terms of one problem. */
  private final class Reading {
    private final Problem problem;
    private final Instance instance;
    private final PlanRecord record;
    private final PlanPeriods periods;
    private final int idColumn;
    private final boolean hasDecimalCommas;
    private final int boughtColumn =
        added("bought_in") < 0 ? -1 : Math.max(added("bought"), added("expected_bought"));
    private final int drawColumn = Math.max(added("served_from"), added("likeliest_served_from"));

    /** By row: its item, or -1. */
    private final int[] items = new int[sheet.rowCount()];

    private final BitSet matched = new BitSet();
    private final List<String> unlisted = new ArrayList<>();
    private final List<String> resized = new ArrayList<>();
    private final List<String> droppedPeriods = new ArrayList<>();

    Reading(Problem problem, PlanRecord record) {
      this.problem = problem;
      this.record = record;
      instance = problem.instance();
      periods = new PlanPeriods(problem);
      idColumn = own(Column.ID);
      hasDecimalCommas = findDecimalCommas();
    }

    void run() {
      if (idColumn < 0 && problem.columnOf(Column.ID).isPresent()) {
        throw lacks(problem.columns().get(problem.columnOf(Column.ID).orElseThrow()));
      }
      if (added(decisionHeader()) < 0) {
        throw lacks(decisionHeader());
      }
      Arrays.fill(items, -1);
      IntStream.range(0, instance.itemCount())
          .filter(item -> problem.isLate(item) || problem.isSetup(item))
          .forEach(matched::set); // These have no rows of their own.
      match(id -> id);
      match(id -> id.replaceFirst("^0+(?=\\d+$)", "")); // A spreadsheet saves 007 as 7.
      learnDates();
      for (int row = firstRow; row < items.length; row++) {
        int product = items[row] >= 0 ? instance.productOf(items[row]) : product(row);
        boolean isTotal = items[row] < 0 && sheet.isEmpty(row, added(decisionHeader()));
        if (product >= 0 && !isTotal) {
          tellDecision(row, product);
          tellPurchase(row, product);
        }
      }
      record.acceptSetups();
      warn();
    }

    /** Rows with the same id and product match in their order. */
    private void match(UnaryOperator<String> spelling) {
      List<Column> keys =
          Stream.of(Column.ID, Column.LINE, Column.PRODUCT).filter(key -> own(key) >= 0).toList();
      int[] inProblem = keys.stream().mapToInt(key -> problem.columnOf(key).orElse(-1)).toArray();
      int[] inPlan = keys.stream().mapToInt(this::own).toArray();
      Map<List<String>, Deque<Integer>> byKey = new HashMap<>();
      for (int index = 0; index < instance.itemCount(); index++) {
        int item = index;
        Deque<Integer> same =
            byKey.computeIfAbsent(
                IntStream.of(inProblem).mapToObj(c -> problem.cell(item, c)).map(spelling).toList(),
                key -> new ArrayDeque<>());
        if (!matched.get(item)) {
          same.add(item);
        }
      }
      for (int index = firstRow; index < items.length; index++) {
        int row = index;
        Deque<Integer> left =
            byKey.get(
                IntStream.of(inPlan).mapToObj(c -> sheet.shown(row, c)).map(spelling).toList());
        if (items[row] < 0 && left != null && !left.isEmpty()) {
          items[row] = left.remove();
          matched.set(items[row]);
        }
      }
    }

    private void learnDates() {
      int own = own(Column.DEADLINE);
      for (int row = firstRow; row < items.length && own >= 0; row++) {
        String text = sheet.text(row, own);
        if (items[row] >= 0) {
          problem
              .date(items[row], problem.columnOf(Column.DEADLINE).orElseThrow())
              .ifPresent(date -> periods.learn(text, date));
        }
      }
    }

    private void tellDecision(int row, int product) {
      int item = items[row];
      if (idColumn < 0 && item >= 0 && !isSame(row, item, Column.SIZE)) {
        throw BadInput.at(
            sheet.place(row),
            "this is not the bid that %s has in the same place. Give both files an id column."
                .formatted(problem.file()));
      }
      long copies = copies(row, item);
      if (copies == 0) {
        return;
      }
      Optional<BigDecimal> supplied = supplied(row);
      if (item >= 0) {
        record.accept(served(row, item), copies);
        BigDecimal amount = instance.size(item).multiply(BigDecimal.valueOf(copies));
        int stated = added("accepted_amount");
        if (stated >= 0 && !isReading(sheet.numeral(row, stated), amount)) {
          resized.add(instance.id(item));
        }
        return;
      }
      String id = idColumn < 0 ? sheet.rowName(row) : sheet.shown(row, idColumn);
      id += sheet.isEmpty(row, own(Column.LINE)) ? "" : "/" + sheet.shown(row, own(Column.LINE));
      if (instance.indexOf(id).isPresent()) {
        throw error(row, idColumn, "has another row, or now another product. Keep one row for it.");
      }
      unlisted.add(id);
      int deadline = record.isPast(1) ? deadline(row) : 1;
      if (record.isPast(deadline)) {
        BigDecimal taken = supplied.map(number(row, boughtColumn)::add).orElse(BigDecimal.ZERO);
        if (taken.signum() == 0 && !isReading(sheet.numeral(row, own(Column.SIZE)), taken)) {
          throw BadInput.at(
              sheet.place(row),
              "this served bid is not in %s, and \"served_from\" does not say what it took. Restore either."
                  .formatted(problem.file()));
        }
        record.serveUnlisted(product, deadline, taken);
      } else {
        record.cancel(id, copies);
      }
    }

    /** Returns the bid's item for the period in which the row serves it. */
    private int served(int row, int onTime) {
      int column = added("served_in");
      if (sheet.isEmpty(row, column)) {
        return onTime;
      }
      int period = periods.named(sheet.text(row, column)).orElse(0);
      if (period == 0) {
        lacksPeriod(row, column, sheet.text(row, column));
      }
      for (int item = onTime + 1; item < instance.itemCount() && problem.isLate(item); item++) {
        if (instance.deadline(item) == period) {
          return item;
        }
      }
      return onTime;
    }

    /** A purchase stands even if its bid has been changed to no. */
    private void tellPurchase(int row, int product) {
      BigDecimal bought = number(row, boughtColumn);
      if (bought.signum() == 0) {
        return;
      }
      int column = added("bought_in");
      List<Integer> known = new ArrayList<>();
      for (String label : PERIODS.split(sheet.text(row, column))) {
        periods.named(label).ifPresentOrElse(known::add, () -> lacksPeriod(row, column, label));
      }
      if (!known.isEmpty()) {
        record.buy(product, bought, known);
      }
    }

    private void lacksPeriod(int row, int column, String label) {
      if (record.isPast(1)) {
        throw error(
            row,
            column,
            "names no period of the supply. Keep the periods that are over in it, and spell them as solve does.");
      }
      droppedPeriods.add(label);
    }

    private void warn() {
      record.warnOfUnlisted(unlisted);
      if (!resized.isEmpty()) {
        record.warn(
            "for %s, \"accepted_amount\" is not what the copies or lots come to now. The copies count."
                .formatted(BadInput.quoteAll(resized)));
      }
      if (!droppedPeriods.isEmpty()) {
        record.warn(
            "it uses the period %s, which the supply no longer has. No stock is carried over from it: count that in the supply, or keep the periods that are over."
                .formatted(quote(droppedPeriods.get(0))));
      }
      if (boughtColumn < 0 && record.isPast(1) && !instance.scaled().isHard()) {
        record.warn(
            "it lacks \"bought\" or \"bought_in\", so nothing is taken as bought in the past.");
      }
      List<String> withoutRows =
          IntStream.range(0, instance.itemCount())
              .filter(item -> !matched.get(item) && record.isPast(instance.deadline(item)))
              .mapToObj(instance::id)
              .toList();
      if (!withoutRows.isEmpty()) {
        record.warn(
            "it has no row for %s, due in a period that is over. That counts as not served. If it was, restore the row."
                .formatted(BadInput.quoteAll(withoutRows)));
      }
    }

    /** Returns the product of a row that has no item, or -1 if it is none of this problem's. */
    private int product(int row) {
      int column = own(Column.PRODUCT);
      List<String> names =
          instance.products().stream()
              .map(product -> problem.product().orElse(product.name()).toLowerCase(Locale.ROOT))
              .toList();
      return column < 0 || names.equals(List.of(""))
          ? 0
          : names.indexOf(sheet.shown(row, column).toLowerCase(Locale.ROOT));
    }

    private String decisionHeader() {
      return problem.isSchedule() ? "late" : "accepted";
    }

    /** Where the decision and the copies disagree, the one that was edited counts. */
    private long copies(int row, int item) {
      String header = decisionHeader();
      String decision = sheet.text(row, added(header));
      boolean isYes = YES.matcher(decision).matches();
      if (!isYes && !NO.matcher(decision).matches()) {
        throw error(row, added(header), "is no decision. Write yes or no.");
      }
      if (problem.isSchedule()) {
        return isYes || decision.isEmpty() ? 0 : 1;
      }
      int column = added("accepted_copies");
      BigDecimal copies = number(row, column).stripTrailingZeros();
      if (copies.scale() > 0 || copies.precision() - copies.scale() > 18) {
        throw error(row, column, "is no count. Write a whole number.");
      }
      BigDecimal size = item < 0 ? BigDecimal.ONE : instance.size(item);
      Optional<Boolean> was = wasAccepted(bareHeaders, cell -> sheet.text(row, cell), size);
      if (copies.signum() > 0) {
        return isYes || was.equals(Optional.of(false)) ? copies.longValue() : 0;
      }
      boolean isCleared = !sheet.isEmpty(row, column) && was.equals(Optional.of(true));
      return !isYes || isCleared ? 0 : item < 0 ? 1 : instance.quantity(item);
    }

    /** Returns nothing if the cell was rewritten. It is text, which spreadsheets leave alone. */
    private Optional<BigDecimal> supplied(int row) {
      BigDecimal total = BigDecimal.ZERO;
      for (String text : Splitter.on(" + ").omitEmptyStrings().split(sheet.text(row, drawColumn))) {
        Matcher draw = DRAW.matcher(text);
        if (!draw.matches()) {
          return Optional.empty();
        }
        total = total.add(new BigDecimal(draw.group(1).replace(',', '.')));
        if (periods.named(draw.group(2)).isEmpty()) {
          lacksPeriod(row, drawColumn, draw.group(2));
        }
      }
      return Optional.of(total);
    }

    /** Returns the period of a row without an item. */
    private int deadline(int row) {
      int own = own(Column.DEADLINE);
      return periods
          .named(sheet.text(row, added("served_in")))
          .or(() -> periods.due(sheet.text(row, own)))
          .or(
              () ->
                  IntStream.range(0, instance.itemCount())
                      .filter(item -> own >= 0 && isSame(row, item, Column.DEADLINE))
                      .mapToObj(instance::deadline)
                      .findFirst())
          .orElseThrow(
              () ->
                  BadInput.at(
                      sheet.place(row),
                      "this accepted bid is not in %s, and its period is unclear. Keep it there if it was served, or write no here if it was cancelled."
                          .formatted(problem.file())));
    }

    private boolean isSame(int row, int item, Column meaning) {
      int own = own(meaning);
      int column = problem.columnOf(meaning).orElse(-1);
      return own < 0
          || problem.cell(item, column).equals(sheet.shown(row, own))
          || problem.number(item, column).stream()
              .anyMatch(number -> isReading(sheet.numeral(row, own), number));
    }

    /** Plans have no thousands marks, but a spreadsheet may add them, as in 1,250. */
    private BigDecimal number(int row, int column) {
      if (sheet.isEmpty(row, column)) {
        return BigDecimal.ZERO;
      }
      Numeral numeral = sheet.numeral(row, column);
      boolean isDoubtful = numeral.isAmbiguous() && sheet.kind(row, column) != Sheet.Kind.NUMBER;
      return (isDoubtful && hasDecimalCommas
              ? Optional.ofNullable(numeral.withComma())
              : numeral.readings().findFirst())
          .filter(number -> number.signum() >= 0)
          .orElseThrow(() -> error(row, column, "is no amount. Write a number of 0 or more."));
    }

    /** The first number that has only one reading tells. */
    private boolean findDecimalCommas() {
      for (int row = firstRow; row < items.length; row++) {
        for (int column = 0; column < sheet.width(row); column++) {
          Numeral numeral = sheet.numeral(row, column);
          if (column != idColumn
              && (numeral.withPoint() == null) != (numeral.withComma() == null)) {
            return numeral.withPoint() == null;
          }
        }
      }
      return sheet.delimiter() == ';'
          ? problem.decimalMark() == ','
              || IntStream.range(firstRow, items.length)
                  .anyMatch(row -> sheet.text(row, boughtColumn).contains(","))
          : sheet.delimiter() != ',' && problem.decimalMark() == ',';
    }

    private int own(Column meaning) {
      OptionalInt column = problem.columnOf(meaning);
      String header = column.isEmpty() ? "" : problem.columns().get(column.getAsInt());
      return IntStream.range(0, column.isEmpty() ? 0 : headers.size())
          .filter(own -> headers.get(own).equalsIgnoreCase(header))
          .findFirst()
          .orElse(-1);
    }

    private BadInput lacks(String header) {
      return sheet.error(
          "it has no column %s. Give the file as --output wrote it, or result JSON."
              .formatted(quote(header)));
    }

    private BadInput error(int row, int column, String cause) {
      return BadInput.at(
          sheet.place(row, column, headers.get(column)),
          quote(sheet.text(row, column)) + " " + cause);
    }
  }
}
