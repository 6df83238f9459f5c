package org.mpknap.report.internal.facts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalInt;
import org.mpknap.formats.Problem;
import org.mpknap.model.ScaledInstance;

/** Writes an instance's numbers for people: grouped, exact, and marked where they cannot be. */
public final class ReportNumbers {
  /** How many decimals an average may add to those of the input before it is rounded. */
  private static final int EXTRA_DECIMALS = 4;

  private static final MathContext RATIO_DIGITS = new MathContext(4, RoundingMode.HALF_UP);

  private final int moneyScale;
  private final int sizeScale;
  private final OptionalInt currencyDecimals;
  private final String currency;
  private final String sizeUnit;

  ReportNumbers(Problem problem) {
    ScaledInstance scaled = problem.instance().scaled();
    moneyScale = Math.max(0, scaled.moneyScale());
    sizeScale = Math.max(0, scaled.sizeScale());
    currencyDecimals = problem.currencyDecimals();
    currency = problem.currency().orElse("");
    sizeUnit = problem.sizeUnit().orElse("");
  }

  /** Returns the unit, such as "t", "EUR" or "EUR/t", or an empty text if the input names none. */
  public String unit(Measure measure) {
    return switch (measure) {
      case SIZE -> sizeUnit;
      case MONEY -> currency;
      case RATE, PER_UNIT ->
          sizeUnit.isEmpty() ? currency : (currency.isEmpty() ? "per " : currency + "/") + sizeUnit;
    };
  }

  /** Returns a heading with its unit, such as "Size (t)". */
  public String heading(String name, Measure measure) {
    String unit = unit(measure);
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }

  /** Returns a written number with its unit, such as "12.5 t". */
  public String withUnit(String number, Measure measure) {
    return (number + " " + unit(measure)).strip();
  }

  /** Returns the number without its unit. */
  public String text(BigDecimal number, Measure measure) {
    return switch (measure) {
      case SIZE -> size(number);
      case MONEY -> money(number);
      case RATE -> exact(number);
      case PER_UNIT -> perUnit(number);
    };
  }

  public String textWithUnit(BigDecimal number, Measure measure) {
    return withUnit(text(number, measure), measure);
  }

  /** Returns money with its currency, rounded so that a promise stays true. */
  public String moneyWithUnit(BigDecimal amount, RoundingMode rounding) {
    return withUnit(money(amount, rounding), Measure.MONEY);
  }

  /**
   * Returns an amount of money, with its currency's decimals or cents if the instance has fractions
   * of money.
   */
  public String money(BigDecimal amount) {
    return money(amount, RoundingMode.HALF_EVEN);
  }

  /** As {@link #money(BigDecimal)}, for a promise that must stay true if it is rounded. */
  public String money(BigDecimal amount, RoundingMode rounding) {
    int decimals = currencyDecimals.orElse(2);
    BigDecimal rounded = amount.setScale(decimals, rounding);
    if (currencyDecimals.isPresent() && rounded.signum() != 0 && rounded.compareTo(amount) != 0) {
      return exact(rounded);
    }
    boolean showsDecimals =
        moneyScale > 0 || (currencyDecimals.isPresent() && bare(amount).scale() > 0);
    return exactOrMarked(amount, showsDecimals ? decimals : 0, moneyScale, rounding);
  }

  /** Returns an amount of supply or time. */
  public String size(BigDecimal amount) {
    return exactOrMarked(amount, 0, sizeScale, RoundingMode.HALF_EVEN);
  }

  /** Returns a probability as a percentage. Rounding never makes it look impossible or certain. */
  public static String chance(BigDecimal probability) {
    BigDecimal percent = probability.movePointRight(2).stripTrailingZeros();
    if (percent.scale() <= EXTRA_DECIMALS) {
      return exact(percent) + "%";
    }
    BigDecimal toEdge = percent.min(BigDecimal.valueOf(100).subtract(percent));
    int decimals = Math.max(1, toEdge.scale() - toEdge.precision() + 2);
    return "≈" + exact(percent.setScale(decimals, RoundingMode.HALF_EVEN)) + "%";
  }

  /** Returns a price per unit, rounded to two decimals or four digits, whichever keeps more. */
  public static String perUnit(BigDecimal amount, BigDecimal units) {
    int decimals = amount.divide(units, RATIO_DIGITS).stripTrailingZeros().scale();
    return exact(amount.divide(units, Math.max(2, decimals), RoundingMode.HALF_UP));
  }

  public static String perUnit(BigDecimal price) {
    return perUnit(price, BigDecimal.ONE);
  }

  public static String count(long count) {
    return exact(BigDecimal.valueOf(count));
  }

  /** Returns a count with its noun, such as "1 bid" or "1,200 bids". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns every digit of the number, with commas between the thousands. */
  public static String exact(BigDecimal number) {
    StringBuilder digits = new StringBuilder(number.abs().toPlainString());
    int point = digits.indexOf(".");
    for (int at = (point < 0 ? digits.length() : point) - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return number.signum() < 0 ? "-" + digits : digits.toString();
  }

  /** Returns the number without zeros at the end of its fraction. */
  static BigDecimal bare(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return bare.scale() < 0 ? bare.setScale(0) : bare;
  }

  private static String exactOrMarked(
      BigDecimal number, int leastDecimals, int inputDecimals, RoundingMode rounding) {
    BigDecimal bare = number.stripTrailingZeros();
    if (bare.scale() <= inputDecimals + EXTRA_DECIMALS) {
      return exact(bare.setScale(Math.max(leastDecimals, bare.scale()), RoundingMode.UNNECESSARY));
    }
    int twoDigits = bare.scale() - bare.precision() + 2;
    return "≈" + exact(bare.setScale(Math.max(Math.max(2, inputDecimals), twoDigits), rounding));
  }
}
