package org.mpknap.formats.internal.column;

import com.google.common.base.CharMatcher;
import java.util.Locale;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.UnitNames;
import org.mpknap.formats.internal.words.Term;

/** What the cells of a column look like, which settles what a doubtful header means. */
public enum Content {
  /** Numbers other than percentages, or lengths of time. */
  AMOUNT,
  /** Numbers, dates, weeks and the like. */
  TIME,
  YES_OR_NO,
  UNIT,
  /** A unit, a number, or both, as in 100 kg. */
  COUNT_OF_UNITS,
  YEAR,
  ANYTHING;

  static Content of(ColumnRole role) {
    return switch (role) {
      case ID, SCENARIO, PROBABILITY, DISCOUNT, CURRENCY, PRODUCT, LINE, REQUIRES -> ANYTHING;
      case PRICE_UNIT -> COUNT_OF_UNITS;
      case DEADLINE, PERIOD, LAST_DATE -> TIME;
      case COMMITTED -> YES_OR_NO;
      case UNIT -> UNIT;
      case YEAR -> YEAR;
      default -> AMOUNT;
    };
  }

  boolean isAmount() {
    return this == AMOUNT;
  }

  public static boolean isYes(String text) {
    return Term.YES.matches(text.toLowerCase(Locale.ROOT));
  }

  public static boolean isNo(String text) {
    return Term.NO.matches(text.toLowerCase(Locale.ROOT));
  }

  /** Returns whether the cell looks like this. */
  public boolean matches(Sheet sheet, int row, int column) {
    String text = sheet.text(row, column);
    return switch (this) {
      case AMOUNT ->
          (Numeral.of(text).isNumber() && !sheet.unit(row, column).equals("%"))
              || ClockText.isClock(text);
      case TIME ->
          CharMatcher.inRange('0', '9').matchesAnyOf(Numeral.withPlainSigns(text))
              || PeriodText.of(text) != null;
      case YES_OR_NO -> isYes(text) || (isNo(text) && !text.equals("-"));
      case UNIT -> UnitNames.known(text) != null && !UnitNames.named(text).isMoney();
      case COUNT_OF_UNITS ->
          !StatedUnits.in(text.contains("/") ? text : "/" + text).equals(StatedUnits.NONE);
      case YEAR -> text.matches("(19|2[01])?\\d\\d");
      case ANYTHING -> true;
    };
  }
}
