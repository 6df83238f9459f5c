package org.mpknap.formats.internal.time;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.words.Words;

/**
 * A week, month, quarter or year as people write it: 2027-W12, KW 12, 12.2027, Jan 2027, Q1.
 *
 * @param grain null if the text does not tell, as 12.2027 and "Period 3" do not
 * @param year 0 if the text has none
 * @param index its number within the year
 */
public record PeriodText(@Nullable Grain grain, int year, int index) {
  private static final int MAX_LENGTH = 30;
  private static final String YEAR = "((?:19|2[01])\\d\\d)";
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-./] ?" + YEAR);

  /** With one digit after a point, 2027.5 would be a number. */
  private static final Pattern YEAR_FIRST =
      Pattern.compile(YEAR + "(?:[-/ ]|\\.(?=\\d\\d))(\\d\\d?)");

  private static final Pattern COMPACT = Pattern.compile(YEAR + "(\\d\\d)");
  private static final Pattern COUNTED =
      Pattern.compile("p|t|d|period[eo]?|day|tag|jour|dia|giorno|dag");
  private static final Pattern FILLER =
      Pattern.compile("of|de|del|no|nr|st|nd|rd|th|er|fy|cy|y|[\u5E74\uB144]");

  /** Returns the period, or null if the text is a plain number, a date or anything else. */
  public static @Nullable PeriodText of(String written) {
    if (written.length() > MAX_LENGTH) {
      return null;
    }
    String text = Numeral.withPlainSigns(written);
    Matcher last = YEAR_LAST.matcher(text);
    Matcher first = YEAR_FIRST.matcher(text);
    if (last.matches() || first.matches()) {
      return last.matches()
          ? pair(last.group(2), last.group(1))
          : pair(first.group(1), first.group(2));
    }
    List<String> numbers = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (String word : Words.of(text.replaceAll("[\u6708\uC6D4]", " m"))) {
      if (word.matches("[0-9]{1,6}")) {
        numbers.add(word);
      } else if (!FILLER.matcher(word).matches()) {
        names.add(word);
      }
    }
    return names.isEmpty() || numbers.size() > 2
        ? null
        : named(String.join("", names), numbers, text);
  }

  /** Returns the period that six digits such as 202712 can be, or null. */
  public static @Nullable PeriodText ofCompact(String text) {
    Matcher compact = COMPACT.matcher(text);
    return compact.matches() ? pair(compact.group(1), compact.group(2)) : null;
  }

  private static @Nullable PeriodText pair(String year, String index) {
    int number = Integer.parseInt(index);
    return Grain.WEEK.allows(number) ? new PeriodText(null, year(year), number) : null;
  }

  private static @Nullable PeriodText named(String name, List<String> numbers, String text) {
    int month = DateText.monthNamed(name);
    if (month > 0) {
      // A spreadsheet writes Jan-27 for a month, but "Jan 15" and 15-Jan are days.
      boolean hasYear =
          numbers.size() == 1
              && (numbers.get(0).length() == 4 || text.matches("\\D+(?:[-/'’]\\d\\d| [2-9]\\d)"));
      return numbers.isEmpty() || hasYear
          ? new PeriodText(Grain.MONTH, hasYear ? year(numbers.get(0)) : 0, month)
          : null;
    }
    if (numbers.size() == 1 && COUNTED.matcher(name).matches()) {
      return new PeriodText(null, 0, Integer.parseInt(numbers.get(0)));
    }
    Grain grain = Grain.named(name);
    if (grain == null
        || numbers.isEmpty()
        || (numbers.size() == 1 && Numeral.of(text).isNumber())) {
      return null;
    }
    if (numbers.size() == 1) {
      int number = Integer.parseInt(numbers.get(0));
      boolean isYear = grain == Grain.YEAR && numbers.get(0).matches(YEAR);
      return isYear ? new PeriodText(grain, number, 1) : new PeriodText(grain, 0, number);
    }
    // The year has four digits, or else comes last, except in 27W12 and FY27 Q1.
    boolean yearFirst =
        numbers.get(0).length() == 4
            || (numbers.get(1).length() != 4
                && text.matches("(?i)(fy ?)?\\d\\d[- ]?\\p{L}+ ?\\d+"));
    String year = numbers.get(yearFirst ? 0 : 1);
    return year.matches("\\d\\d|" + YEAR) && !ClockText.isClock(text)
        ? new PeriodText(grain, year(year), Integer.parseInt(numbers.get(yearFirst ? 1 : 0)))
        : null;
  }

  /** Returns the year that two or four digits stand for. */
  public static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 4 ? year : year + (year < 70 ? 2000 : 1900);
  }
}
