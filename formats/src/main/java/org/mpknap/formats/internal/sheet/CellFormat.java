package org.mpknap.formats.internal.sheet;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitNames;

/**
 * What a workbook's number format says about a number.
 *
 * @param code the format as the workbook spells it
 * @param unit the currency, unit or percent sign that it shows beside the digits, or nothing
 * @param mask for {@link Style#CODE}, its text with {@link #DIGIT} for each digit
 * @param hiddenDigits how many digits its trailing commas cut off, which a unit may allow for
 * @param hasQuotedPercent whether it puts a percent sign, as mere text, after the stored number.
 *     The code then has a real one, for a hundredth of that number
 */
public record CellFormat(
    String code,
    Style style,
    String unit,
    String mask,
    int hiddenDigits,
    boolean hasQuotedPercent) {
  /** What the number stands for. */
  public enum Style {
    AMOUNT,
    DATE,
    /** A date of which only the month shows. */
    MONTH,
    TIME_OF_DAY,
    /** A length of time, whose hours go on past 24. */
    ELAPSED_TIME,
    /** A whole number with leading zeros or letters, such as 000123 or SO-17. */
    CODE
  }

  public static final CellFormat GENERAL = new CellFormat("", Style.AMOUNT, "", "", 0, false);

  private static final char DIGIT = '\0';

  /** Quoted or escaped text; a currency in brackets; padding, colours and conditions; a symbol. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\"(?<quoted>[^\"]*)\"|\\\\(?<escaped>.)|\\[\\$(?<currency>[^-\\]]*)[^]]*]"
              + "|(?i:\\[(?<elapsed>h+|m+|s+)])|[_*].|\\[[^]]*]|(?i:general)|(?<symbol>.)");

  private static final Pattern TRAILING_COMMAS = Pattern.compile("[0#?](,+)(?![,0#?])");

  /** Returns a format that a file need not spell out. Those from 27 on are East Asian. */
  static CellFormat builtIn(int id) {
    if ((id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58)) {
      return of("yyyy-mm-dd");
    }
    return switch (id) {
      case 9 -> of("0%");
      case 10 -> of("0.00%");
      case 14, 15, 16, 22 -> of("yyyy-mm-dd");
      case 17 -> of("mmm-yy");
      // 34 and 35 are times in China and dates in Japan. A number that large is read as a date.
      case 18, 19, 20, 21, 32, 33, 34, 35 -> of("h:mm");
      case 45, 46, 47 -> of("[h]:mm:ss");
      default -> GENERAL;
    };
  }

  /** Reads a format by its first section, which is for positive numbers. */
  static CellFormat of(String code) {
    if (code.equalsIgnoreCase("General")) {
      return GENERAL;
    }
    StringBuilder symbols = new StringBuilder();
    StringBuilder literals = new StringBuilder();
    StringBuilder mask = new StringBuilder();
    boolean elapsed = false;
    for (Matcher token = TOKEN.matcher(code); token.find() && !token.group().equals(";"); ) {
      String symbol = Strings.nullToEmpty(token.group("symbol"));
      String literal =
          Stream.of("quoted", "escaped", "currency")
              .map(token::group)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(symbol.matches("[-/ \\p{Sc}]") ? symbol : "");
      elapsed |= token.group("elapsed") != null;
      symbols.append(literal.isEmpty() ? symbol.toLowerCase(Locale.ROOT) : "");
      literals.append(literal);
      mask.append(symbol.equals("0") ? String.valueOf(DIGIT) : literal);
    }
    String unit = symbols.indexOf("%") >= 0 ? "%" : literals.toString().strip();
    Matcher commas = TRAILING_COMMAS.matcher(symbols);
    int hiddenDigits = commas.find() ? 3 * commas.group(1).length() : 0;
    StatedUnits stated = StatedUnits.in(unit);
    Unit currency = stated.currency();
    BigDecimal multiple =
        stated.scale().multiply(currency == null ? BigDecimal.ONE : currency.size());
    if (hiddenDigits > 0
        && multiple.compareTo(BigDecimal.TEN.pow(hiddenDigits)) == 0
        && stated.measure() == null) {
      // 50000 shown as 50 k€ is 50000 €.
      unit = currency == null ? "" : UnitNames.currencyOf(currency);
      hiddenDigits = 0;
    } else if (!Numeral.isUnit(unit) && !stated.hasScale()) {
      unit = "";
    }
    boolean hasQuotedPercent = unit.equals("%") && symbols.indexOf("%") < 0;
    boolean isCode =
        unit.isEmpty()
            && symbols.toString().matches("0+")
            && mask.toString().strip().length() + symbols.length() > 2;
    return new CellFormat(
        hasQuotedPercent ? code.replaceAll("\" ?% ?\"|\\\\%", "%") : code,
        elapsed ? Style.ELAPSED_TIME : style(symbols.toString(), isCode),
        unit,
        mask.toString(),
        hiddenDigits,
        hasQuotedPercent);
  }

  private static Style style(String symbols, boolean isCode) {
    if (symbols.contains("d") || symbols.contains("y") || symbols.contains("mmm")) {
      return symbols.contains("d") ? Style.DATE : Style.MONTH;
    }
    if (symbols.contains("h") || symbols.contains("s")) {
      return symbols.contains("h") ? Style.TIME_OF_DAY : Style.ELAPSED_TIME;
    }
    return isCode ? Style.CODE : Style.AMOUNT;
  }

  /** Returns a plain decimal as a percentage or a code, if the sheet shows it so. */
  String show(String decimal) {
    if (unit.equals("%")) {
      return new BigDecimal(decimal).scaleByPowerOfTen(2).stripTrailingZeros().toPlainString()
          + "%";
    }
    if (style != Style.CODE || !CharMatcher.inRange('0', '9').matchesAllOf(decimal)) {
      return decimal;
    }
    StringBuilder shown = new StringBuilder(mask);
    int left = decimal.length();
    for (int place = mask.length() - 1; place >= 0; place--) {
      if (mask.charAt(place) == DIGIT) {
        shown.setCharAt(place, left > 0 ? decimal.charAt(--left) : '0');
      }
    }
    return shown.insert(mask.indexOf(DIGIT), decimal, 0, left).toString().strip();
  }
}
