package org.mpknap.formats.internal.column;

import static java.util.stream.Collectors.joining;
import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.Iterables;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Factor;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitConverter;
import org.mpknap.formats.internal.unit.UnitNames;

/**
 * Brings columns of sizes, or columns of money, to one unit.
 *
 * <p>A number without a unit has that of the rest of its column, or else the one that the user
 * gives, or else that of its table, or else that of the other table. Of the units met, the common
 * one is the first into which all others convert without endless decimals: minutes, not hours.
 */
public final class CommonUnit {
  /** Some rows of a column. */
  @SuppressWarnings("ArrayRecordComponent") // Parts are never compared, and rows can be millions.
  public record Part(AmountColumn column, int[] rows) {}

  /** Every unit of their dimensions is a decimal multiple of these. */
  private static final List<Unit> BASE_UNITS =
      Stream.of("kg", "l", "kJ", "s", "m").map(UnitNames::named).toList();

  /** What a part states: each unit with its first row, and a row without a unit, or -1. */
  private record Survey(
      AmountColumn column, Map<Unit, Integer> units, int bareRow, boolean hasClock) {}

  private final UnitConverter converter;
  private final boolean isMoney;
  private final @Nullable Unit given;
  private final List<Survey> surveys;
  private final Map<Unit, String> places = new LinkedHashMap<>();
  private final Map<AmountColumn, Unit> assumed = new HashMap<>();
  private final @Nullable Unit unit;

  private CommonUnit(
      List<Part> parts,
      boolean isMoney,
      @Nullable Unit given,
      Map<Unit, String> further,
      UnitConverter converter) {
    this.converter = converter;
    this.isMoney = isMoney;
    this.given = given;
    surveys = parts.stream().map(CommonUnit::survey).toList();
    surveys.forEach(this::notePlaces);
    for (Survey survey : surveys) {
      AmountColumn column = survey.column();
      Unit bare = survey.bareRow() < 0 ? null : assume(survey);
      if (bare != null) {
        assumed.put(column, bare);
        places.putIfAbsent(bare, column.cells().place(survey.bareRow(), column.index()));
      }
    }
    further.forEach(places::putIfAbsent);
    unit = choose();
    warnOfLooseScales();
  }

  /** "(000s)" converts only with a unit on both sides, since the other may be in thousands too. */
  private void warnOfLooseScales() {
    for (Survey bare : surveys) {
      for (Survey other : bare.bareRow() < 0 ? List.<Survey>of() : surveys) {
        int row = other.units().values().stream().findFirst().orElse(other.bareRow());
        if (row >= 0
            && bare.column().scale(bare.bareRow()).compareTo(other.column().scale(row)) != 0
            && (other.bareRow() < 0 || surveys.indexOf(bare) < surveys.indexOf(other))) {
          converter.warn(
              "%s and %s state different multiples, and not both a %s. State it in both headers, or they may be misread."
                  .formatted(
                      headerOf(bare.column()),
                      headerOf(other.column()),
                      isMoney ? "currency" : "unit"));
        }
      }
    }
  }

  private static String headerOf(AmountColumn column) {
    return quote(column.cells().header().name(column.index()));
  }

  /**
   * Takes the parts in the order in which their units are preferred, and further units by place.
   */
  public static CommonUnit ofSizes(
      List<Part> parts, @Nullable Unit given, Map<Unit, String> further, UnitConverter converter) {
    return new CommonUnit(parts, false, given, further, converter);
  }

  public static CommonUnit ofMoney(List<Part> parts, UnitConverter converter) {
    return new CommonUnit(parts, true, null, Map.of(), converter);
  }

  /** Returns the common unit; null if none is stated anywhere. */
  public @Nullable Unit unit() {
    return unit;
  }

  /** Returns an amount that is in the unit of this cell in the common unit. */
  public BigDecimal convert(BigDecimal amount, AmountColumn column, int row) {
    Unit from = places.size() < 2 ? null : unitOf(column, row);
    return from == null ? amount : convert(amount, from, places.getOrDefault(from, ""));
  }

  /** Returns an amount in the common unit. The place names it in an error. */
  public BigDecimal convert(BigDecimal amount, @Nullable Unit from, String place) {
    return from == null || unit == null ? amount : factor(from, unit, place).of(amount);
  }

  /** Converts an amount that a flag gives: in the user's unit, or else in that of a column. */
  public BigDecimal convertFlag(BigDecimal amount, Flag flag, AmountColumn column) {
    Survey survey =
        surveys.stream().filter(each -> each.column().equals(column)).findFirst().orElseThrow();
    if (given == null && (survey.units().size() > 1 || survey.hasClock())) {
      throw BadInput.at(
          flag,
          "it states no unit, and the sizes are in %s. Name its unit, as in %s %s."
              .formatted(
                  survey.hasClock() ? "h:mm" : listed(survey.units().keySet()),
                  Flag.UNIT,
                  survey.hasClock() ? "h" : Objects.toString(unit)));
    }
    return convert(
        amount,
        given != null ? given : Iterables.getFirst(survey.units().keySet(), assumed.get(column)),
        flag.toString());
  }

  /**
   * Returns how many of what a price is for make one of the common unit. A price that does not say
   * is for one of the unit of the sizes beside it.
   */
  public Factor perPrice(AmountColumn prices, int row, AmountColumn sizes, int sizeRow) {
    StatedUnits stated = prices.units(row);
    Unit own = unitOf(sizes, sizeRow);
    Unit per = stated.per();
    if (per != null && per.isTime() && (own == null || !own.isTime()) && isRunningCost(prices)) {
      per = null;
    }
    Factor perCount = new Factor(BigDecimal.ONE, stated.perCount());
    if (own == null || unit == null || (per == null && places.size() < 2)) {
      return perCount;
    }
    if (per != null
        && given == null
        && sizes.unit(sizeRow) == null
        && !statesAny(sizes)
        && !areEqual(own, per)) {
      throw sizes
          .cells()
          .error(
              sizeRow,
              sizes.index(),
              ("states no unit. Other sizes are in %s, and %s is per %s. Put its unit in the "
                      + "header, or give %s.")
                  .formatted(own, headerOf(prices), per, Flag.UNIT));
    }
    Unit priced = per != null ? per : own;
    Optional<Factor> known = converter.factor(unit, priced);
    if (known.isEmpty()) {
      throw inconvertible(priced, unit, prices.cells().place(row, prices.index()));
    }
    return known.get().times(perCount);
  }

  /** Returns how many of a cell's unit make one of the common unit. */
  public Factor perUnitOf(AmountColumn sizes, int row) {
    Unit own = unitOf(sizes, row);
    return own == null || unit == null ? Factor.ONE : factor(unit, own, "");
  }

  /** In "Holding cost per week", the week is no unit of stock. */
  private static boolean isRunningCost(AmountColumn prices) {
    return Stream.of(ColumnRole.HOLDING_COST, ColumnRole.LATE_COST)
        .anyMatch(prices.cells().header().view(prices.index())::suggests);
  }

  private boolean areEqual(Unit one, Unit other) {
    return converter.factor(one, other).filter(Factor::isOne).isPresent();
  }

  private boolean statesAny(AmountColumn column) {
    return surveys.stream()
        .anyMatch(survey -> survey.column().equals(column) && !survey.units().isEmpty());
  }

  private @Nullable Unit unitOf(AmountColumn column, int row) {
    Unit stated = column.unit(row);
    return stated != null ? stated : assumed.getOrDefault(column, unit);
  }

  private static Survey survey(Part part) {
    Map<Unit, Integer> units = new LinkedHashMap<>();
    int bareRow = -1;
    boolean hasClock = false;
    Unit previous = null;
    for (int row : part.column().representatives(part.rows())) {
      if (!part.column().isEmpty(row) && !part.column().units(row).percent()) {
        Unit unit = part.column().unit(row);
        hasClock |= part.column().isClock(row);
        if (unit == null) {
          bareRow = bareRow < 0 ? row : bareRow;
        } else if (!unit.equals(previous)) {
          units.putIfAbsent(unit, row);
          previous = unit;
        }
      }
    }
    return new Survey(part.column(), units, bareRow, hasClock);
  }

  private @Nullable Unit assume(Survey bare) {
    CellReader cells = bare.column().cells();
    boolean mayLend = bare.units().size() == 1 && !bare.hasClock();
    if (given != null && !mayLend) {
      return given;
    }
    Survey lender =
        Stream.of(
                Stream.of(bare),
                surveys.stream().filter(other -> other.column().cells().equals(cells)),
                surveys.stream())
            .flatMap(nearestFirst -> nearestFirst)
            .filter(other -> !other.units().isEmpty())
            .findFirst()
            .orElse(null);
    if (lender == null) {
      return null;
    }
    Unit first = lender.units().keySet().iterator().next();
    if (lender.hasClock()
        || lender.units().keySet().stream().anyMatch(other -> !areEqual(first, other))) {

      requireConvertible(lender.units().keySet());
      // A cell that is no number at all has a better error.
      bare.column().value(bare.bareRow());
      throw cells.error(
          bare.bareRow(),
          bare.column().index(),
          "states no %s, and other amounts are in %s. State it in the cell or its header%s."
              .formatted(
                  isMoney ? "currency" : "unit",
                  lender.hasClock() ? "h:mm" : listed(lender.units().keySet()),
                  isMoney ? "" : ", or give " + Flag.UNIT));
    }
    return first;
  }

  private void notePlaces(Survey survey) {
    AmountColumn column = survey.column();
    survey
        .units()
        .forEach(
            (stated, row) -> places.putIfAbsent(stated, column.cells().place(row, column.index())));
  }

  /** Each pair is tried, since $ goes with USD and with CAD, which do not go together. */
  private void requireConvertible(Set<Unit> units) {
    for (Unit one : units) {
      for (Unit other : units) {
        factor(other, one, places.getOrDefault(other, ""));
      }
    }
  }

  private @Nullable Unit choose() {
    Set<Unit> met = places.keySet();
    if (met.size() < 2) {
      return Iterables.getFirst(met, given);
    }
    requireConvertible(met);
    Unit first = met.iterator().next();
    return Stream.of(
            met.stream().filter(candidate -> isMoney && converter.isTarget(candidate)),
            met.stream(),
            BASE_UNITS.stream().filter(base -> base.dimension().equals(first.dimension())))
        .flatMap(candidates -> candidates)
        .filter(
            to ->
                met.stream()
                    .allMatch(
                        from -> converter.factor(from, to).filter(Factor::isDecimal).isPresent()))
        .findFirst()
        .orElse(first);
  }

  private Factor factor(Unit from, Unit to, String place) {
    return converter.factor(from, to).orElseThrow(() -> inconvertible(from, to, place));
  }

  private BadInput inconvertible(Unit from, Unit to, String place) {
    String remedy =
        "%3$s \"%1$s=N %2$s\" with the number N of %2$s in one %1$s"
            .formatted(from, to, Flag.CONVERT);
    return BadInput.at(
        place,
        "this is in %s, and %s is in %s. Use one %s, or give %s."
            .formatted(
                from,
                places.getOrDefault(to, Flag.UNIT.toString()),
                to,
                isMoney ? "currency" : "unit",
                remedy));
  }

  private static String listed(Set<Unit> units) {
    return units.stream().limit(5).map(Unit::symbol).collect(joining(" and "));
  }
}
