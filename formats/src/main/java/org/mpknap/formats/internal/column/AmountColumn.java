package org.mpknap.formats.internal.column;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitNames;

/**
 * A column of sizes or of money, with the unit of each row. A cell's own unit comes first, then its
 * header's, and then that in the row's column of units or currencies.
 */
public final class AmountColumn {
  private final CellReader cells;
  private final Sheet sheet;
  private final int column;
  private final boolean isMoney;
  private final StatedUnits inHeader;
  // The columns that state the row's unit or currency, and what its price is for; or -1.
  private final int unitColumn;
  private final int perColumn;
  // Whether the header alone speaks of units, which spares large tables a look at each cell.
  private final boolean isPlain;
  private final Map<List<String>, StatedUnits> unitsByText = new HashMap<>();

  private AmountColumn(
      CellReader cells, int column, boolean isMoney, int unitColumn, int perColumn) {
    this.cells = cells;
    this.sheet = cells.sheet();
    this.column = column;
    this.isMoney = isMoney;
    this.inHeader = cells.header().units(column);
    this.unitColumn = unitColumn;
    this.perColumn = perColumn;
    isPlain =
        unitColumn < 0
            && perColumn < 0
            && !sheet.mayHaveUnits(cells.header().firstRowBelow(), column);
  }

  public static AmountColumn ofSizes(CellReader cells, int column, int unitColumn) {
    return new AmountColumn(cells, column, false, unitColumn, -1);
  }

  public static AmountColumn ofMoney(
      CellReader cells, int column, int currencyColumn, int perColumn) {
    return new AmountColumn(cells, column, true, currencyColumn, perColumn);
  }

  public CellReader cells() {
    return cells;
  }

  public int index() {
    return column;
  }

  public boolean isEmpty(int row) {
    return sheet.isEmpty(row, column);
  }

  /** Returns whether the cell is empty or has a dash. */
  public boolean isBlank(int row) {
    return isEmpty(row) || sheet.hasText(row, column, "-");
  }

  public boolean isClock(int row) {
    return !isPlain
        && !isMoney
        && sheet.mayHaveUnit(row, column)
        && ClockText.isClock(sheet.text(row, column));
  }

  /**
   * Returns the number in the row's own unit. A clock time such as 4:20 counts minutes or seconds.
   */
  public BigDecimal value(int row) {
    if (isClock(row)) {
      long seconds = ClockText.seconds(sheet.text(row, column));
      return BigDecimal.valueOf(seconds % 60 == 0 ? seconds / 60 : seconds);
    }
    BigDecimal number = cells.numberInAnyUnit(row, column);
    if (units(row).percent()) {
      throw cells.error(row, column, "is a percentage. Give an amount.");
    }
    if (sheet.kind(row, column) == Sheet.Kind.NUMBER && countsAsShown(row)) {
      number = number.movePointLeft(sheet.format(row, column).hiddenDigits());
    }
    StatedUnits units = units(row);
    return isMoney && units.currency() != null && units.hasScale()
        ? number.multiply(units.scale())
        : number;
  }

  /** Under "kEUR" or "t", a format that cuts off the thousands shows the number in that unit. */
  private boolean countsAsShown(int row) {
    StatedUnits units = units(row);
    return isScaled(units) || units.measure() != null;
  }

  /** As {@link #value}, for a subject, such as "Sizes", that cannot be below 0. */
  public BigDecimal nonNegative(int row, String subject) {
    BigDecimal value = value(row);
    if (value.signum() < 0) {
      throw cells.error(row, column, "is negative. " + subject + " must be 0 or more.");
    }
    return value;
  }

  /** Returns the row's unit, or its currency, if that is stated. */
  public @Nullable Unit unit(int row) {
    if (isClock(row)) {
      return ClockText.seconds(sheet.text(row, column)) % 60 == 0
          ? UnitNames.MINUTE
          : UnitNames.SECOND;
    }
    StatedUnits units = units(row);
    // A budget is a size in money.
    Unit currency = units.currency();
    if (isMoney) {
      return currency;
    }
    return units.measure() != null || currency == null
        ? units.measure()
        : currency.times(units.scale());
  }

  public StatedUnits units(int row) {
    if (isPlain
        || (!sheet.mayHaveUnit(row, column)
            && sheet.isEmpty(row, unitColumn)
            && sheet.isEmpty(row, perColumn))) {
      return inHeader;
    }
    List<String> texts =
        List.of(sheet.unit(row, column), sheet.text(row, unitColumn), sheet.text(row, perColumn));
    return unitsByText.computeIfAbsent(
        texts, unused -> read(row, texts.get(0), texts.get(1), texts.get(2)));
  }

  /**
   * Returns the units of these rows for people to read, such as "EUR/t"; empty if none is stated.
   */
  public String describe(int[] rows, boolean withPer) {
    Set<String> all = new LinkedHashSet<>();
    StatedUnits previous = null;
    for (int row : representatives(rows)) {
      StatedUnits units = units(row);
      if (isClock(row)) {
        all.add("h:mm");
      } else if (!units.equals(previous) && !isEmpty(row)) {
        Unit per = withPer ? units.per() : null;
        all.add(
            units.percent()
                ? "%"
                : Objects.toString(unit(row), "")
                    + (per == null
                        ? ""
                        : (units.currency() == null ? "per " : "/") + per.times(units.perCount())));
        previous = units;
      }
    }
    all.remove("");
    return String.join(", ", all);
  }

  /** Returns the multiple that the row states, apart from any that its unit's name has. */
  BigDecimal scale(int row) {
    StatedUnits units = units(row);
    // Money is not measured in metres.
    boolean isMillions = isMoney && UnitNames.named("m").equals(units.measure());
    return isMillions ? BigDecimal.TEN.pow(6) : units.scale();
  }

  /** Returns rows that between them have every unit that these have. */
  public int[] representatives(int[] rows) {
    return isPlain ? IntStream.of(rows).filter(row -> !isEmpty(row)).limit(1).toArray() : rows;
  }

  private StatedUnits read(int row, String beside, String inUnitColumn, String inPerColumn) {
    StatedUnits own = StatedUnits.in(beside);
    if (own.currency() == null && beside.matches("[^/]*\\p{Sc}.*")) {
      own = StatedUnits.of(UnitNames.currency(beside.replaceFirst("/.*", ""))).or(own);
    }
    if (isMoney && own.measure() != null && sheet.kind(row, column) == Sheet.Kind.TEXT) {
      throw cells.error(row, column, "is in " + own.measure() + ", which is no money. Correct it.");
    }
    StatedUnits per =
        StatedUnits.in(
            inPerColumn.contains("/")
                ? inPerColumn
                : "/" + inPerColumn.replaceFirst("(?i)^per ", ""));
    if (per.per() == null
        && !inPerColumn.matches("\\d*")
        && !UnitNames.statesNone(inPerColumn.replaceFirst("(?i)^(.*/|per )", ""))) {
      throw cells.error(
          row,
          perColumn,
          "is no unit that mpknap knows. Give one such as kg or 100 kg, or leave it empty.");
    }
    StatedUnits ofRow = StatedUnits.NONE;
    if (!UnitNames.statesNone(inUnitColumn)) {
      ofRow =
          StatedUnits.of(
              isMoney ? UnitNames.currency(inUnitColumn) : UnitNames.coded(inUnitColumn));
    }
    // A cell's $ says less than the row's CAD, and a number format often covers all rows alike.
    return isMoney
            && ofRow.currency() != null
            && !isScaled(own.or(inHeader))
            && inHeader.currency() == null
        ? ofRow.or(own).or(per).or(inHeader)
        : own.or(per).or(inHeader).or(ofRow);
  }

  private static boolean isScaled(StatedUnits units) {
    return units.hasScale()
        || (units.currency() != null && units.currency().size().compareTo(BigDecimal.ONE) != 0);
  }
}
