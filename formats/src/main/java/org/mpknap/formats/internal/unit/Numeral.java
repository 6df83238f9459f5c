package org.mpknap.formats.internal.unit;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, with its two readings. Either is null if the text does not allow it.
 *
 * @param withPoint the value if the decimal mark is a point
 * @param withComma the value if the decimal mark is a comma
 * @param unit what stood beside the digits, such as €, kg, % or €/t; or nothing
 */
public record Numeral(@Nullable BigDecimal withPoint, @Nullable BigDecimal withComma, String unit) {
  private static final Numeral NONE = new Numeral(null, null, "");
  private static final int MAX_LENGTH = 400;
  private static final int LONG_DIGITS = 18;
  private static final int SHOWN_DIGITS = 15;

  /** Compiled only for files that hold more than plain digits. */
  private static final class Syntax {
    static final Pattern DRESSED =
        Pattern.compile(
            "(?<sign>[-+(]?) *(?<before>%|[\\p{L}\\p{Sc}]{1,6}\\.?)? *(?<inner>[-+(]?) *"
                + "(?<digits>[0-9.,](?:[0-9.,' ]*[0-9.,])?)(?<exponent>[eE][-+]?[0-9]{1,3})? *"
                + "(?<close>\\)?) *(?<after>%|[\\p{L}\\p{Sc}][\\p{L}\\p{Sc}23²³. ]{0,15})?"
                + "(?<per>/ ?\\p{L}+[23²³]?)?(?<end>[-)]?)");
    static final Pattern CURRENCY_SIGN = Pattern.compile("[A-Z]{0,3}\\p{Sc}");

    /** A lone m could be millions. */
    private static boolean isUnit(String text) {
      return text.equals("%")
          || CURRENCY_SIGN.matcher(text).matches()
          || (!text.equalsIgnoreCase("m")
              && (UnitNames.known(text) != null || UnitNames.statesNone(text)));
    }

    static final Pattern POINT = digits("\\.", ",");
    static final Pattern COMMA = digits(",", ".");

    /** Groups have three digits, or two before the last as in India. */
    private static Pattern digits(String mark, String separator) {
      return Pattern.compile(
          ("(?=.*[0-9])([0-9]*|[1-9][0-9]{0,2}([%2$s' ])[0-9]{3}(?:\\2[0-9]{3})*"
                  + "|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}(?!,))(?:%1$s([0-9]*))?")
              .formatted(mark, separator));
    }
  }

  /** Reads text that has no padding. */
  public static Numeral of(String text) {
    return of(text, 0, text.length());
  }

  /** Reads a part of a text, which is copied only if it is more than plain digits. */
  public static Numeral of(CharSequence text, int from, int to) {
    if (from == to || to - from > MAX_LENGTH) {
      return NONE;
    }
    Numeral plain = plain(text, from, to);
    return plain != null ? plain : dressed(text.subSequence(from, to).toString());
  }

  private static Numeral dressed(String text) {
    Matcher parts = Syntax.DRESSED.matcher(withPlainSigns(text));
    if (!parts.matches() || (parts.group("before") != null && parts.group("after") != null)) {
      return NONE;
    }
    String sign =
        parts.group("sign") + parts.group("inner") + parts.group("close") + parts.group("end");
    boolean negative = sign.equals("-") || sign.equals("()");
    if (!negative && !sign.isEmpty() && !sign.equals("+")) {
      return NONE;
    }
    String before = Strings.nullToEmpty(parts.group("before"));
    String unit = before + Strings.nullToEmpty(parts.group("after")).strip();
    String per = Strings.nullToEmpty(parts.group("per"));
    // Only money comes before its number: KW 12 is a week, and no power.
    boolean isCode =
        !before.isEmpty()
            && !before.matches("%|.*\\p{Sc}|kg")
            && !UnitNames.named(before).isMoney();
    if (isCode || !isUnit(unit) || (!per.isEmpty() && !isUnit(per.substring(1).strip()))) {
      return NONE;
    }
    return new Numeral(
        value(Syntax.POINT, parts, negative), value(Syntax.COMMA, parts, negative), unit + per);
  }

  /**
   * Returns whether the text may stand beside a number: nothing, a unit, a currency or a percent
   * sign.
   */
  public static boolean isUnit(String text) {
    int slash = text.indexOf('/');
    return slash >= 0
        ? isUnit(text.substring(0, slash).strip()) && Syntax.isUnit(text.substring(slash + 1))
        : text.isEmpty() || Syntax.isUnit(text);
  }

  /** Returns whether the text is a number in at least one reading. */
  public boolean isNumber() {
    return withPoint != null || withComma != null;
  }

  public Stream<BigDecimal> readings() {
    return Stream.of(withPoint, withComma).filter(Objects::nonNull);
  }

  /** Returns whether both readings are possible, and differ. */
  public boolean isAmbiguous() {
    return withPoint != null && withComma != null && withPoint.compareTo(withComma) != 0;
  }

  /**
   * Returns the short decimal that a spreadsheet would show, if the number is a double printed in
   * full that misses it only by binary noise. Any other number is returned as it is.
   */
  public static BigDecimal withoutNoise(BigDecimal number) {
    if (number.scale() < 4 || number.scale() > MAX_LENGTH || number.precision() <= SHOWN_DIGITS) {
      return number;
    }
    BigDecimal full = number.stripTrailingZeros();
    BigDecimal shown = full.round(new MathContext(SHOWN_DIGITS)).stripTrailingZeros();
    boolean isShort =
        shown.precision() <= SHOWN_DIGITS - 2 && Math.max(0, shown.scale()) <= full.scale() - 4;
    double nearest = full.doubleValue();
    boolean isDouble =
        Double.isFinite(nearest)
            && new BigDecimal(nearest).round(new MathContext(full.precision())).compareTo(full)
                == 0;
    return isShort && isDouble ? shown : number;
  }

  /** Reads digits with at most a point that cannot separate thousands; null for anything else. */
  private static @Nullable Numeral plain(CharSequence text, int from, int to) {
    if (to - from > LONG_DIGITS) {
      return null;
    }
    long digits = 0;
    int point = -1;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
      } else if (c == '.' && point < 0 && i > from && i != to - 4) {
        point = i;
      } else {
        return null;
      }
    }
    BigDecimal value = BigDecimal.valueOf(digits, point < 0 ? 0 : to - 1 - point);
    return new Numeral(withoutNoise(value), point < 0 ? value : null, "");
  }

  /** Returns the text with ASCII in place of typographic and full-width signs and digits. */
  public static String withPlainSigns(String text) {
    char[] signs = text.toCharArray();
    for (int i = 0; i < signs.length; i++) {
      char sign = signs[i];
      signs[i] =
          switch (sign) {
            case '\u00A0', '\u202F', '\u2009', '\u3000' -> ' ';
            case '\u2019' -> '\'';
            case '\u2212', '\u2013', '\u2011' -> '-';
            default -> sign >= '\uFF01' && sign <= '\uFF5E' ? (char) (sign - '\uFF01' + '!') : sign;
          };
    }
    return new String(signs);
  }

  private static @Nullable BigDecimal value(Pattern style, Matcher parts, boolean negative) {
    Matcher digits = style.matcher(parts.group("digits"));
    if (!digits.matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder(negative ? "-0" : "0");
    digits.group(1).chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
    if (digits.group(3) != null) {
      plain.append('.').append(digits.group(3));
    }
    if (parts.group("exponent") != null) {
      if (digits.group(2) != null) {
        return null;
      }
      plain.append(parts.group("exponent"));
    }
    return withoutNoise(new BigDecimal(plain.toString()));
  }
}
