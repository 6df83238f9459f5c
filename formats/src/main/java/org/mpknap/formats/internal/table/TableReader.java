package org.mpknap.formats.internal.table;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.bids.BidColumns;
import org.mpknap.formats.internal.bids.Budgets;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.Condition;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.TableSettings;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.sheet.Book;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.supply.SupplyColumns;
import org.mpknap.formats.internal.supply.SupplyLayout;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;

/** Finds the table of bids and the source of their supply among the sheets and options given. */
public final class TableReader {

  /** What a plan's workbook has after its first sheet. */
  private static final Set<String> PLAN_SHEETS = Set.of("Summary", "Periods", "Limits");

  /** Flags for these may stay when one amount stands in for the table of supply. */
  private static final Set<ColumnRole> OF_PERIODS =
      EnumSet.of(
          ColumnRole.DEADLINE,
          ColumnRole.PERIOD,
          ColumnRole.SUPPLY,
          ColumnRole.CAPACITY,
          ColumnRole.PENALTY_RATE,
          ColumnRole.SCENARIO,
          ColumnRole.PROBABILITY);

  private final TableSettings options;
  private final Vocabulary vocabulary;
  private final Consumer<String> warnings;

  public TableReader(Vocabulary vocabulary, Consumer<String> warnings) {
    this.options = vocabulary.options();
    this.vocabulary = vocabulary;
    this.warnings = warnings;
  }

  /** Returns a problem for each product. */
  public List<TableProblem> read(Book book, @Nullable Book supplyBook) {
    Book own = withoutPlanSheets(book);
    HeaderRow header =
        bidHeader(
            own.choose(
                "bids",
                Flag.SHEET,
                options.sheet(),
                List.of(sheet -> BidColumns.fits(bidHeader(sheet)))));
    BigDecimal capacity = options.capacity();
    boolean namesSupply = supplyBook != null || options.supplySheet() != null;
    if (capacity != null && namesSupply) {
      throw BadInput.at(
          book.file(), Flag.CAPACITY + " stands in for a table of supply. Give only one.");
    }
    Budgets budgets = Budgets.of(header);
    Book rest = own.keeping(sheet -> !sheet.equals(header.sheet()));
    boolean jobs = BidColumns.holdsJobs(header);
    boolean needsNone = jobs || budgets.areGiven();
    boolean hasSupply =
        namesSupply
            || (capacity == null
                && rest.sheets().stream()
                    .anyMatch(
                        sheet -> sheet.rowCount() > 0 && (!needsNone || isPlainSupply(sheet))));
    int budget =
        !hasSupply && capacity == null && budgets.areGiven() ? budgets.amounts().firstKey() : -1;
    BigDecimal amount = budget < 0 ? capacity : budgets.amounts().get(budget);
    ColumnMap bids = BidColumns.of(header, amount == null, budget, warnings);
    Supplier<ProblemAssembler> assembler =
        () -> new ProblemAssembler(book.file(), bids, budgets, budget >= 0, warnings);
    if (hasSupply) {
      ColumnMap supply = supplyColumns(bids, supplyBook != null ? supplyBook : rest);
      return assembler.get().withSupply(supply);
    }
    if (amount != null) {
      checkForCapacity(book.file(), bids);
      return assembler.get().withCapacity(amount);
    }
    checkForJobs(book.file(), bids, jobs);
    return assembler.get().asJobs();
  }

  /** The sheet of periods in a plan's workbook looks like supply, but is a result. */
  private Book withoutPlanSheets(Book book) {
    Sheet first = book.sheets().isEmpty() ? null : book.sheets().get(0);
    boolean isPlan =
        first != null
            && first.name().equals("Plan")
            && first.rowCount() > 0
            && bidHeader(first).hasEarlierPlan();
    return book.keeping(
        sheet ->
            !isPlan
                || !PLAN_SHEETS.contains(sheet.name())
                || sheet.name().equalsIgnoreCase(options.supplySheet()));
  }

  private void checkForCapacity(String file, ColumnMap bids) {
    requireColumns(List.of(bids));
    refuseWhatNeedsPeriods(file);
    refuseWithCapacity(file);
  }

  private void checkForJobs(String file, ColumnMap bids, boolean jobs) {
    if (jobs) {
      bids.require(ColumnRole.DEADLINE);
    }
    requireColumns(List.of(bids));
    refuseWhatNeedsPeriods(file);
    if (!jobs) {
      throw BadInput.at(
          file,
          "these bids have no supply. Give a table with "
              + Flag.SUPPLY
              + ", or one amount with "
              + Flag.CAPACITY
              + ".");
    }
    if (options.penaltyRate() != null) {
      throw BadInput.at(file, "jobs cannot buy machine time. Leave out " + Flag.PENALTY_RATE + ".");
    }
  }

  private ColumnMap supplyColumns(ColumnMap bids, Book book) {
    Set<String> products = ProductColumns.namedBy(bids.header());
    Function<Sheet, ColumnMap> asSupply =
        sheet ->
            SupplyColumns.of(SupplyLayout.plain(sheet, vocabulary, products), vocabulary, bids);
    Predicate<Sheet> isSupply =
        sheet -> {
          try {
            return asSupply.apply(sheet).complaint().isEmpty();
          } catch (BadInput somethingElse) {
            return false;
          }
        };
    ColumnMap supply =
        asSupply.apply(
            book.choose(
                "supply",
                Flag.SUPPLY_SHEET,
                options.supplySheet(),
                List.of(this::isPlainSupply, isSupply)));
    boolean hasPeriods =
        supply.header().view(supply.get(ColumnRole.PERIOD)).sample().distinct().count() > 1;
    // Whether deadlines are needed shows later, but an error for missing columns should name them
    // too.
    if (hasPeriods && (bids.complaint().isPresent() || supply.complaint().isPresent())) {
      bids.require(ColumnRole.DEADLINE);
    }
    requireColumns(List.of(bids, supply));
    return supply;
  }

  /**
   * Gives one error for all that the tables lack, and refuses an option that names a column of
   * neither.
   */
  private void requireColumns(List<ColumnMap> tables) {
    String complaints =
        tables.stream().flatMap(table -> table.complaint().stream()).collect(joining(" Also, "));
    if (!complaints.isEmpty()) {
      throw new BadInput(complaints);
    }
    List<String> named = new ArrayList<>(Lists.transform(options.where(), Condition::header));
    named.addAll(options.ignored());
    options
        .columns()
        .forEach(
            (role, name) -> {
              // Each table has looked for the names of its own roles. Without supply, nobody has
              // for those of stock.
              if (!name.isBlank()
                  && (HeaderRow.SHARED.contains(role)
                      || (tables.size() == 1 && !OF_PERIODS.contains(role)))) {
                named.add(name);
              }
            });
    named.removeIf(name -> tables.stream().anyMatch(table -> table.header().mentions(name)));
    named.forEach(tables.get(0).header()::require);
  }

  private void refuseWhatNeedsPeriods(String file) {
    if (!options.scenarioColumns().isEmpty()) {
      throw BadInput.at(
          file,
          Flag.SCENARIO_COLUMNS + " is for a table of supply. Give one with " + Flag.SUPPLY + ".");
    }
    if (options.allowsLateness()) {
      throw BadInput.at(
          file, "a bid can be late only for a table of supply. Give one with " + Flag.SUPPLY + ".");
    }
  }

  private void refuseWithCapacity(String file) {
    if (options.start() != null || options.names(ColumnRole.PRODUCT)) {
      throw BadInput.at(
          file,
          Flag.CAPACITY
              + " is one amount for all bids at all times. Leave out "
              + (options.start() != null
                  ? Flag.STARTS_AT + "."
                  : Flag.COLUMN + " product, or pick one product with " + Flag.WHERE + "."));
    }
  }

  private HeaderRow bidHeader(Sheet sheet) {
    return new HeaderRow(sheet, vocabulary, BidColumns.ROLES);
  }

  private boolean isPlainSupply(Sheet sheet) {
    return SupplyLayout.isPlain(new HeaderRow(sheet, vocabulary, SupplyColumns.ROLES));
  }
}
