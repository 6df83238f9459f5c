package org.mpknap.formats;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.table.ItemRows;
import org.mpknap.formats.internal.table.MachineClock;
import org.mpknap.formats.internal.table.Presentation;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.Result;
import org.mpknap.model.RoundedInstance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/**
 * An instance with what its file said around it: the owner's columns, the names of the periods, and
 * warnings from reading. Items and columns are indexed from 0. Immutable.
 */
public final class Problem {

  /** For signs that several currencies share, one with the decimals that most of them have. */
  private static final Map<String, String> SIGNS =
      Map.of("$", "USD", "£", "GBP", "¥", "JPY", "kr", "SEK");

  private final String file;
  private final @Nullable String name;
  private final RoundedInstance rounded;
  private final Presentation presentation;
  private final List<String> warnings;

  Problem(
      String file, @Nullable String name, RoundedInstance rounded, Collection<String> warnings) {
    this(file, name, rounded, Presentation.of(rounded.safe()), warnings);
  }

  Problem(
      String file,
      @Nullable String name,
      RoundedInstance rounded,
      Presentation presentation,
      Collection<String> warnings) {
    this.file = file;
    this.name = name;
    this.rounded = rounded;
    this.presentation = presentation;
    List<String> all = new ArrayList<>(warnings);
    if (!rounded.isExact()) {
      all.add(
          file
              + ": some fractions are too long for exact arithmetic, and are rounded to the safe"
              + " side. The plan and the bound hold for the numbers as given.");
    }
    this.warnings = List.copyOf(all);
  }

  /** Returns the problem of an instance that was made in code, under a name for outputs. */
  public static Problem of(String file, Instance instance) {
    return new Problem(file, null, RoundedInstance.of(instance), List.of());
  }

  /** Returns the file's path as it was given. */
  public String file() {
    return file;
  }

  /** Returns the name that the file gives the instance, if it does: in a table, its product. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** Returns the file, followed by the instance's name if it has one. */
  public String title() {
    return name == null ? file : file + " (" + name + ")";
  }

  /**
   * Returns the instance; the {@linkplain RoundedInstance#safe safe} one if it was rounded. A bound
   * on that one need not hold for the file's own numbers, so prefer {@link #solve}.
   */
  public Instance instance() {
    return rounded.safe();
  }

  /**
   * Returns the rows and the name of one of the instance's {@linkplain Instance#products products},
   * to show {@linkplain org.mpknap.model.Plan#product its part of a plan}. Its instance is
   * {@linkplain Product#instance the product's}, without any limit or rule.
   *
   * @throws IllegalStateException unless the instance has products
   */
  public Problem forProduct(int product) {
    if (!instance().has(Feature.PRODUCTS)) {
      throw new IllegalStateException(
          "The instance has no products. Ask has(Feature.PRODUCTS) first.");
    }
    Product own = instance().products().get(product);
    return new Problem(
        file,
        own.name(),
        RoundedInstance.of(own.instance()),
        presentation.products().isEmpty()
            ? Presentation.of(instance(), own)
            : presentation.products().get(product),
        warnings);
  }

  /**
   * Solves the problem, with a bound that is true even if long fractions were rounded.
   *
   * @throws org.mpknap.model.NoPlanException if the solver has no plan that keeps the rules
   */
  public Result solve(Solver solver, SolveOptions options) {
    return rounded.solve(solver, options);
  }

  /** Returns the two instances between which the file's numbers lie. */
  public RoundedInstance rounded() {
    return rounded;
  }

  /** Returns what the file's owner should know about how it was read. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns whether the items are jobs for one machine. See {@link Schedule}. */
  public boolean isSchedule() {
    return presentation.clock() != null;
  }

  /** Returns whether the periods have names other than 1, 2, 3 and so on. */
  public boolean hasPeriodLabels() {
    return !presentation.periodLabels().isEmpty();
  }

  /**
   * Returns the owner's name for a period, which counts from 1: an ISO date, a week, month or
   * quarter such as 2027-W12, a clock time, or a number.
   */
  public String periodLabel(int period) {
    return hasPeriodLabels()
        ? presentation.periodLabels().get(period - 1)
        : Integer.toString(period);
  }

  /** Returns the headers of the items' table, or the JSON keys if there was no table. */
  public List<String> columns() {
    return presentation.rows().columns();
  }

  /** Returns the column that was read with this meaning. A job's processing time is its size. */
  public OptionalInt columnOf(Column meaning) {
    return presentation.rows().columnOf(meaning.role());
  }

  /** Returns the text of a cell as the table shows it, without padding. */
  public String cell(int item, int column) {
    return presentation.rows().cell(item, column);
  }

  /** Returns the cell's number, if it was read as one or a workbook stores it as one. */
  public Optional<BigDecimal> number(int item, int column) {
    return presentation.rows().number(item, column);
  }

  /** Returns the cell's date, if it was read as one or a workbook stores it as one. */
  public Optional<LocalDate> date(int item, int column) {
    return presentation.rows().date(item, column);
  }

  /** Returns the owner's own columns of text, such as the customer: those with no meaning to us. */
  public List<Integer> textColumns() {
    return presentation.rows().textColumns();
  }

  /** Returns whether the item's copies are the lots of one bid, which may be filled in part. */
  public boolean isDivisible(int item) {
    return presentation.rows().isDivisible(item);
  }

  /**
   * Returns whether the item serves a bid after its deadline. It follows the item that serves it on
   * time.
   */
  public boolean isLate(int item) {
    return presentation.rows().isLate(item);
  }

  /**
   * Returns whether the item is a set-up that bids require. It has no row, so its cells are empty.
   */
  public boolean isSetup(int item) {
    return presentation.rows().isSetup(item);
  }

  /**
   * Returns the id of the item's bid, which is the item's own unless it {@linkplain #isLate is
   * late}.
   */
  public String bidId(int item) {
    int onTime = item;
    while (isLate(onTime)) {
      onTime--;
    }
    return instance().id(onTime);
  }

  /**
   * Returns one item for each bid: the one by which the plan serves it, or else the one that is on
   * time. Set-ups are left out.
   */
  public BitSet bids(Plan plan) {
    BitSet bids = new BitSet();
    for (int item = 0; item < instance().itemCount(); item++) {
      if (isLate(item) && plan.accepts(item)) {
        bids.clear(bids.length() - 1);
        bids.set(item);
      } else if (!isLate(item) && !isSetup(item)) {
        bids.set(item);
      }
    }
    return bids;
  }

  /** Returns the column that names each row's order, if orders can have several lines. */
  public OptionalInt orderColumn() {
    return presentation.rows().orderColumn();
  }

  /** Returns the column that names each row's customer, if a header says so. */
  public OptionalInt customerColumn() {
    return presentation.rows().customerColumn();
  }

  /** Returns what each column of each table served for; nothing if there was no table. */
  public List<ColumnUse> columnUses() {
    return presentation.columns().stream().map(ColumnUse::new).toList();
  }

  /** Returns how many rows of bids or jobs the options left out, in all products together. */
  public int rowsLeftOut() {
    return presentation.rowsLeftOut();
  }

  /** Returns the product, if this is the problem of one among several. */
  public Optional<String> product() {
    return Optional.ofNullable(presentation.product());
  }

  /** Returns the unit of the instance's sizes and supply, such as {@code t}, if one is stated. */
  public Optional<String> sizeUnit() {
    return Optional.ofNullable(presentation.sizeUnit()).map(Unit::symbol);
  }

  /** Returns the currency of the instance's money, such as {@code EUR}, if one is stated. */
  public Optional<String> currency() {
    return Optional.ofNullable(presentation.currency()).map(Unit::symbol);
  }

  /** Returns how many decimal places amounts of the currency have, if it is a known one. */
  public OptionalInt currencyDecimals() {
    String code = currency().map(name -> SIGNS.getOrDefault(name, name)).orElse("");
    try {
      int decimals =
          code.matches("[A-Z]{3}") ? Currency.getInstance(code).getDefaultFractionDigits() : -1;
      return decimals < 0 ? OptionalInt.empty() : OptionalInt.of(decimals);
    } catch (IllegalArgumentException unknown) {
      return OptionalInt.empty();
    }
  }

  /**
   * Returns when a job is due, in the time of {@link Schedule}. It is negative for an overdue job.
   *
   * @throws IllegalStateException unless the items are jobs
   */
  public BigDecimal dueTime(int job) {
    MachineClock clock = presentation.clock();
    if (clock == null) {
      throw new IllegalStateException("Only jobs have due times. Ask isSchedule() first.");
    }
    return clock.dueTimes().get(instance().deadline(job) - 1);
  }

  /** Returns a moment of a {@link Schedule} as the due dates are written: 7.5, 14:20 or a date. */
  public String timeLabel(BigDecimal time) {
    MachineClock clock = presentation.clock();
    return clock == null ? time.stripTrailingZeros().toPlainString() : clock.timeLabel(time);
  }

  /** Returns a length of time as the processing times are written: a number, or 4:20. */
  public String durationLabel(BigDecimal length) {
    MachineClock clock = presentation.clock();
    return clock == null ? timeLabel(length) : clock.durationLabel(length);
  }

  ItemRows rows() {
    return presentation.rows();
  }

  /** Returns the decimal mark: a point unless the table had commas. */
  public char decimalMark() {
    return presentation.rows().decimalMark();
  }

  @Override
  public String toString() {
    return title() + ": " + instance();
  }
}
