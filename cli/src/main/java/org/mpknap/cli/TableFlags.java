package org.mpknap.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.mpknap.formats.Column;
import org.mpknap.formats.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that say what a table's rows, columns and units mean. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TableFlags {
  /** A column becomes a rule through the rule's own flag. */
  private static final Set<Column> MEANINGS = EnumSet.complementOf(EnumSet.of(Column.RULE));

  enum HiddenRows {
    SKIP,
    READ
  }

  @Option(
      names = "--column",
      paramLabel = "MEANING=HEADER",
      completionCandidates = Meanings.class,
      description = "Names a column, as in reward=Margin. Meanings: ${COMPLETION-CANDIDATES}.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "COLUMN",
      description = "Leaves a column unused, without a warning.")
  private List<String> ignored = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description =
          "Reads only the rows with this value. In place of = may stand !=, <, <=, > or >=.")
  private List<String> conditions = new ArrayList<>();

  @Option(
      names = "--hidden-rows",
      paramLabel = "skip|read",
      description = "What to do with rows that a workbook hides.")
  private HiddenRows hiddenRows;

  @Option(
      names = "--unit",
      paramLabel = "NAME",
      description = "The unit of sizes and supply that state none, such as t.")
  private String unit;

  @Option(
      names = "--convert",
      paramLabel = "UNIT=AMOUNT",
      description = "Converts a unit or a currency, as in pallet=0.8t or JPY=0.006EUR.")
  private List<String> conversions = new ArrayList<>();

  @Option(
      names = "--starts-at",
      paramLabel = "WHEN",
      description = "When the machine starts, or the first week or month of a plan without years.")
  private String start;

  @Option(
      names = "--scenario-columns",
      paramLabel = "COLUMN",
      split = ",",
      description = "The columns of supply that each hold a scenario.")
  private List<String> scenarioColumns = new ArrayList<>();

  @Option(
      names = "--lot-size",
      paramLabel = "N",
      description = "Lets each bid be filled in part, in lots of this size.")
  private BigDecimal lotSize;

  @Option(
      names = "--one-per",
      paramLabel = "COLUMN",
      description = "Accepts at most one bid for each value of the column.")
  private List<String> onePer = new ArrayList<>();

  @Option(
      names = "--max-size-per",
      paramLabel = "COLUMN[:VALUE]=N",
      description = "Caps the size accepted for each value of the column, or for one.")
  private List<String> maxSizePer = new ArrayList<>();

  @Option(
      names = "--min-size-per",
      paramLabel = "COLUMN[:VALUE]=N",
      description =
          "Calls for this size, or a share such as 70%%, for each value of the column or for one.")
  private List<String> minSizePer = new ArrayList<>();

  @Option(
      names = "--max-sum",
      paramLabel = "COLUMN=N",
      description = "Caps the column's sum over the accepted bids.")
  private List<String> maxSums = new ArrayList<>();

  @Option(names = "--max-bids", paramLabel = "N", description = "Caps the number of accepted bids.")
  private Long maxBids;

  @Option(
      names = "--together",
      paramLabel = "COLUMN",
      description = "Accepts the lines of each order in the column whole, or not at all.")
  private String together;

  @Option(
      names = "--setup-cost",
      paramLabel = "COLUMN[:VALUE]=COST",
      description =
          "Charges once for each value of the column that is used. The cost is a number, or a column.")
  private List<String> setupCosts = new ArrayList<>();

  @Option(
      names = "--late-cost",
      paramLabel = "COST",
      description =
          "Lets bids be late, at this cost for each period: money, or a share such as 3%%.")
  private String lateCost;

  @Option(
      names = "--budget",
      paramLabel = "COLUMN=N",
      description = "What may be spent in the column. With budgets no supply is needed.")
  private List<String> budgets = new ArrayList<>();

  @Option(
      names = "--carry-over",
      description = "Lets what is left of a budget be spent in the next.")
  private boolean carryOver;

  /** Throws {@link IllegalArgumentException}, with a message for the user, on a bad value. */
  void addTo(ReadOptions.Builder options) {
    for (String column : columns) {
      options.column(meaning(column), column.substring(column.indexOf('=') + 1));
    }
    ignored.forEach(options::ignore);
    conditions.forEach(options::where);
    conversions.forEach(given -> split("--convert", given, "pallet=0.8t", options::convert));
    Optional.ofNullable(hiddenRows)
        .ifPresent(rows -> options.skipHiddenRows(rows == HiddenRows.SKIP));
    Optional.ofNullable(unit).ifPresent(options::unit);
    Optional.ofNullable(start).ifPresent(options::start);
    if (!scenarioColumns.isEmpty()) {
      options.scenarioColumns(scenarioColumns);
    }
    Optional.ofNullable(lotSize).ifPresent(options::lotSize);
    onePer.forEach(options::onePer);
    maxSizePer.forEach(given -> cap("--max-size-per", given, "Customer=40", options::maxSizePer));
    maxSums.forEach(given -> cap("--max-sum", given, "Hours=160", options::maxSum));
    Optional.ofNullable(maxBids).ifPresent(options::maxBids);
    for (String given : minSizePer) {
      cap(
          "--min-size-per",
          given.replaceFirst("%$", ""),
          "Customer=40",
          given.endsWith("%")
              ? (column, percent) -> options.minSharePer(column, percent.movePointLeft(2))
              : options::minSizePer);
    }
    Optional.ofNullable(together).ifPresent(options::together);
    setupCosts.forEach(given -> split("--setup-cost", given, "Colour=200", options::setupCost));
    Optional.ofNullable(lateCost).ifPresent(options::lateCost);
    budgets.forEach(given -> cap("--budget", given, "2027=500", options::budget));
    if (carryOver) {
      options.carryOver();
    }
  }

  private static void split(
      String flag, String given, String example, BiConsumer<String, String> option) {
    int equals = given.indexOf('=');
    checkArgument(equals > 0, "%s %s needs a name, = and a value, as in %s.", flag, given, example);
    option.accept(given.substring(0, equals).strip(), given.substring(equals + 1).strip());
  }

  private static void cap(
      String flag, String given, String example, BiConsumer<String, BigDecimal> option) {
    split(
        flag,
        given,
        example,
        (column, number) -> {
          try {
            option.accept(column, new BigDecimal(number));
          } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                "%s %s does not end in a number, as %s does.".formatted(flag, given, example), e);
          }
        });
  }

  private static Column meaning(String assignment) {
    for (Column column : MEANINGS) {
      if (assignment.startsWith(column.label() + "=")) {
        return column;
      }
    }
    throw new IllegalArgumentException(
        "--column %s is not MEANING=HEADER. Meanings: %s."
            .formatted(assignment, String.join(", ", new Meanings())));
  }

  /** The meanings of columns, for the help text. */
  static final class Meanings implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return MEANINGS.stream().map(Column::label).iterator();
    }
  }
}
