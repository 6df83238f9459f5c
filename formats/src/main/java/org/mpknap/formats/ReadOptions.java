package org.mpknap.formats;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.Condition;
import org.mpknap.formats.internal.column.LimitRule;
import org.mpknap.formats.internal.column.TableSettings;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.DatePartOrder;
import org.mpknap.formats.internal.unit.Conversion;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitNames;

/** What a file does not say for itself. Each option mirrors a command-line flag. Immutable. */
public final class ReadOptions {
  /** The order of the parts in a date such as 03/04/27. */
  public enum DateOrder {
    /** Day, month, year. */
    DMY,
    /** Month, day, year. */
    MDY,
    /** Year, month, day. */
    YMD
  }

  final @Nullable Format format;
  final @Nullable Charset encoding;
  final @Nullable Path supply;
  final boolean sizeFirst;
  final boolean strict;
  final TableSettings table;

  private ReadOptions(Builder builder) {
    format = builder.format;
    encoding = builder.encoding;
    supply = builder.supply;
    sizeFirst = builder.sizeFirst;
    strict = builder.strict;
    table =
        new TableSettings(
            builder.decimalMark,
            builder.dateOrder,
            builder.capacity,
            builder.penaltyRate,
            builder.sheet,
            builder.supplySheet,
            ImmutableMap.copyOf(builder.columns),
            List.copyOf(builder.keys),
            List.copyOf(builder.where),
            List.copyOf(builder.ignored),
            builder.skipHiddenRows,
            builder.unit,
            List.copyOf(builder.conversions),
            builder.start,
            builder.scenarioColumns,
            List.copyOf(builder.limits),
            builder.lotSize,
            builder.together,
            ImmutableMap.copyOf(builder.setupCosts),
            builder.lateCost,
            builder.carriesOver);
  }

  /** Starts options that leave everything to the file. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the flag of an option that is set, and would change a table's instance. */
  Optional<Flag> firstTableFlag() {
    return supply != null ? Optional.of(Flag.SUPPLY) : table.decisiveFlags().stream().findFirst();
  }

  @Override
  public String toString() {
    return "ReadOptions[format=%s, encoding=%s, supply=%s, sizeFirst=%s, %s]"
        .formatted(format, encoding, supply, sizeFirst, table);
  }

  /** Collects options. All are optional. */
  public static final class Builder {
    private @Nullable Format format;
    private @Nullable Charset encoding;
    private @Nullable Character decimalMark;
    private @Nullable DatePartOrder dateOrder;
    private @Nullable Path supply;
    private @Nullable BigDecimal capacity;
    private @Nullable BigDecimal penaltyRate;
    private @Nullable String sheet;
    private @Nullable String supplySheet;
    private final Map<ColumnRole, String> columns = new EnumMap<>(ColumnRole.class);
    private final List<String> keys = new ArrayList<>();
    private final List<Condition> where = new ArrayList<>();
    private final List<String> ignored = new ArrayList<>();
    private @Nullable Boolean skipHiddenRows;
    private boolean sizeFirst;
    private @Nullable Unit unit;
    private final List<Conversion> conversions = new ArrayList<>();
    private @Nullable String start;
    private List<String> scenarioColumns = List.of();
    private final List<LimitRule> limits = new ArrayList<>();
    private @Nullable BigDecimal lotSize;
    private @Nullable String together;
    private final Map<String, String> setupCosts = new LinkedHashMap<>();
    private @Nullable String lateCost;
    private boolean carriesOver;
    private boolean strict;

    private Builder() {}

    /** Sets the layout of the main file, in place of recognising it. */
    public Builder format(Format format) {
      this.format = format;
      return this;
    }

    /** Sets the encoding of text that has no byte-order mark. */
    public Builder encoding(Charset encoding) {
      this.encoding = encoding;
      return this;
    }

    /** Sets the decimal mark, a point or a comma, for numbers such as 1,250. */
    public Builder decimalMark(char mark) {
      if (mark != '.' && mark != ',') {
        throw new IllegalArgumentException(mark + " is no decimal mark. Give a point or a comma.");
      }
      this.decimalMark = mark;
      return this;
    }

    /** Sets the order for dates such as 03/04/2027. */
    public Builder dateOrder(DateOrder dateOrder) {
      this.dateOrder = DatePartOrder.valueOf(dateOrder.name());
      return this;
    }

    /** Sets the table of supply that goes with a table of bids. */
    public Builder supply(Path supply) {
      this.supply = supply;
      return this;
    }

    /** Sets one amount of supply that every bid can use, in place of a table. */
    public Builder capacity(BigDecimal capacity) {
      this.capacity = capacity;
      return this;
    }

    /** Sets the penalty rate of every period, in place of a column. */
    public Builder penaltyRate(BigDecimal penaltyRate) {
      this.penaltyRate = penaltyRate;
      return this;
    }

    /** Names the workbook's sheet of bids or jobs. */
    public Builder sheet(String sheet) {
      this.sheet = sheet;
      return this;
    }

    /** Names the workbook's sheet of supply. */
    public Builder supplySheet(String supplySheet) {
      this.supplySheet = supplySheet;
      return this;
    }

    /**
     * Names the header of the column that has this meaning; an empty one for no column. A second
     * header for the product adds a key, so that each combination has its own stock.
     */
    public Builder column(Column column, String header) {
      checkArgument(
          column != Column.RULE,
          "A rule's column is named in the rule, as in "
              + Flag.WHERE
              + " or "
              + Flag.ONE_PER
              + ".");
      columns.put(column.role(), header);
      if (column == Column.PRODUCT && header.isBlank()) {
        keys.clear();
      } else if (column == Column.PRODUCT) {
        keys.add(header);
      }
      return this;
    }

    /**
     * Keeps only the rows that have this value in this column, in each table that has the column. A
     * row must match one of the values given for each column.
     */
    public Builder where(String header, String value) {
      where.add(new Condition(header, "=", value));
      return this;
    }

    /**
     * Keeps only the rows that pass a condition such as {@code Status!=Cancelled}, {@code
     * Quantity>=10} or {@code Due<2027-06-01}. With a plain {@code =} it is {@link #where(String,
     * String)}.
     *
     * @throws IllegalArgumentException unless it has a header and an operator
     */
    public Builder where(String condition) {
      where.add(Condition.parse(condition));
      return this;
    }

    /** Makes each warning an {@link InputException}. */
    public Builder strict() {
      strict = true;
      return this;
    }

    /** Leaves a column unread, and without a warning. */
    public Builder ignore(String header) {
      ignored.add(header);
      return this;
    }

    /**
     * Says whether a workbook's hidden rows are left out. Unless told, they are read with a
     * warning.
     */
    public Builder skipHiddenRows(boolean skip) {
      skipHiddenRows = skip;
      return this;
    }

    /** Says that the lines of a single-period text file give the size before the reward. */
    public Builder sizeFirst() {
      sizeFirst = true;
      return this;
    }

    /** Sets the unit, such as {@code t}, of the sizes, supply and capacity that state none. */
    public Builder unit(String unit) {
      checkArgument(!unit.isBlank(), "The unit has no name. Give one, such as t or h.");
      this.unit = UnitNames.named(unit);
      return this;
    }

    /**
     * Says how much one unit or currency is of another, as in {@code convert("pallet", "0.8 t")}.
     *
     * @throws IllegalArgumentException unless the amount is a positive number and a unit
     */
    public Builder convert(String unit, String amount) {
      conversions.add(Conversion.parse(unit, amount));
      return this;
    }

    /**
     * Sets when the plan begins. For jobs it is when the machine starts, such as {@code 08:00} or
     * {@code 2027-03-01 08:00}. For weeks, months or quarters without a year it is the earliest of
     * them, such as {@code 51} or {@code 2026-W51}.
     */
    public Builder start(String start) {
      this.start = start.strip();
      return this;
    }

    /** Names the columns of supply, where a table has one for each scenario. */
    public Builder scenarioColumns(List<String> headers) {
      scenarioColumns = List.copyOf(headers);
      return this;
    }

    /** Accepts at most one of the bids that share a value in this column. */
    public Builder onePer(String header) {
      return limit(LimitRule.Kind.ONE_PER, header, BigDecimal.ONE);
    }

    /**
     * Caps the accepted size of the bids that share a value in this column, in their unit. A header
     * such as {@code Customer:Acme} names one value, whose cap replaces the general one.
     */
    public Builder maxSizePer(String header, BigDecimal atMost) {
      return limit(LimitRule.Kind.MAX_SIZE_PER, header, atMost);
    }

    /**
     * Calls for at least this size for each value of the column, or for one as in {@link
     * #maxSizePer}.
     */
    public Builder minSizePer(String header, BigDecimal atLeast) {
      return limit(LimitRule.Kind.MIN_SIZE_PER, header, atLeast);
    }

    /** As {@link #minSizePer}, for a share from 0 to 1 of the size that the bids ask for. */
    public Builder minSharePer(String header, BigDecimal share) {
      checkArgument(
          share.compareTo(BigDecimal.ONE) <= 0,
          "A minimum share is at most 100%. Give a smaller one.");
      return limit(LimitRule.Kind.MIN_SHARE_PER, header, share);
    }

    /**
     * Caps what the accepted bids spend in this column. With budgets a table needs no size and no
     * supply.
     */
    public Builder budget(String header, BigDecimal atMost) {
      return limit(LimitRule.Kind.BUDGET, header, atMost);
    }

    /** Lets what is left of each budget be spent in the columns to its right. */
    public Builder carryOver() {
      carriesOver = true;
      return this;
    }

    /**
     * Accepts the rows that share a value in this column all or not at all. An empty cell continues
     * the order above.
     */
    public Builder together(String header) {
      together = header;
      return this;
    }

    /**
     * Charges a cost once for each value of the column of which any bid is accepted, or for one
     * value as in {@link #maxSizePer}.
     *
     * @param cost a number, or the header of a column that has each value's cost
     */
    public Builder setupCost(String header, String cost) {
      setupCosts.put(header, cost.strip());
      return this;
    }

    /**
     * Lets bids be served late, in place of a column of such costs.
     *
     * @param cost for each period late: money such as {@code 50}, or a share of the reward such as
     *     {@code 3%}
     */
    public Builder lateCost(String cost) {
      checkArgument(
          cost.matches("\\d{1,18}(\\.\\d{1,18})?%?"),
          "%s is no cost of lateness. Give one such as 50 or 3%.",
          cost);
      lateCost = cost;
      return this;
    }

    /** Caps the sum of this column over the accepted bids. */
    public Builder maxSum(String header, BigDecimal atMost) {
      return limit(LimitRule.Kind.MAX_SUM, header, atMost);
    }

    /** Caps the number of accepted bids. */
    public Builder maxBids(long atMost) {
      return limit(LimitRule.Kind.MAX_BIDS, "", BigDecimal.valueOf(atMost));
    }

    /** Lets every bid be filled in part, in lots of this size. */
    public Builder lotSize(BigDecimal size) {
      checkArgument(size.signum() > 0, "%s is no lot size. Give more than 0.", size);
      lotSize = size;
      return this;
    }

    private Builder limit(LimitRule.Kind kind, String header, BigDecimal atMost) {
      checkArgument(atMost.signum() >= 0, "%s is negative. A limit must be 0 or more.", atMost);
      limits.add(new LimitRule(kind, header, atMost));
      return this;
    }

    /** Returns the options. */
    public ReadOptions build() {
      return new ReadOptions(this);
    }
  }
}
