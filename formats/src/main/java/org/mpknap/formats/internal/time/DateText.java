package org.mpknap.formats.internal.time;

import java.math.BigDecimal;
import java.text.DateFormatSymbols;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.words.Words;

/** Dates as people and spreadsheets write them, with or without a time of day. */
public final class DateText {

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?:t|,? +)(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,]\\d+)?)? ?([ap]m)?"
              + " ?(?<zone>z|utc|[-+]\\d{2}(?::?\\d{2})?)?$");
  private static final Pattern END_OF_DAY =
      Pattern.compile("(?i)[t ]24:00(?::00(?:[.,]0+)?)?(?![:.,\\d])");
  private static final Pattern SHAPE = Pattern.compile("[-/., \\d\\p{L}]{6,40}");
  private static final Pattern WEEK_DATE = Pattern.compile("([12]\\d{3})-?w(\\d\\d)-?([1-7])");
  private static final Pattern GROUPED_NUMBER = Pattern.compile("\\d+[ ,]\\d+[.,]\\d+");
  private static final Pattern YEAR = Pattern.compile("\\d{2}|[12]\\d{3}");
  private static final Pattern DAY_OR_MONTH = Pattern.compile("\\d{1,2}");
  private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");

  /** Words that say nothing more: weekdays, ordinals, and the East Asian year, month and day. */
  private static final Pattern FILLER =
      Pattern.compile(
          "(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|st|nd|rd|th|of|de|er"
              + "|[\u5E74\u6708\u65E5\uB144\uC6D4\uC77C]");

  /** Loaded only for files that spell months out. */
  private static final class Months {
    static final Map<String, Integer> BY_NAME = new HashMap<>(Map.of("sept", 9, "mrz", 3));

    static {
      for (String language : List.of("en", "de", "fr", "es", "it", "nl", "pt")) {
        DateFormatSymbols names = DateFormatSymbols.getInstance(Locale.forLanguageTag(language));
        for (int month = 1; month <= 12; month++) {
          for (String[] form : List.of(names.getMonths(), names.getShortMonths())) {
            BY_NAME.putIfAbsent(Words.joined(form[month - 1]), month);
          }
        }
      }
    }
  }

  private DateText() {}

  /** Returns whether the text is a date that cannot be a number. */
  public static boolean isDate(String text) {
    return !Numeral.of(text).isNumber() && !readings(text).isEmpty();
  }

  /** Returns the date under each order that makes one; nothing if the text is no date. */
  public static Map<DatePartOrder, LocalDateTime> readings(String written) {
    String text = Numeral.withPlainSigns(written).toLowerCase(Locale.ROOT);
    Map<DatePartOrder, LocalDateTime> readings = new EnumMap<>(DatePartOrder.class);
    Matcher clock = TIME.matcher(text);
    boolean hasTime = text.length() < 80 && clock.find();
    String day = withoutWeek(hasTime ? text.substring(0, clock.start()) : text);
    List<String> parts = SHAPE.matcher(day).matches() ? parts(day) : List.of();
    for (DatePartOrder order : parts.size() == 3 ? DatePartOrder.values() : new DatePartOrder[0]) {
      try {
        readings.put(order, date(parts, order).atTime(hasTime ? time(clock) : LocalTime.MIDNIGHT));
      } catch (DateTimeException impossible) {
        // The other orders may fit.
      }
    }
    if (readings.size() > 1 && parts.stream().anyMatch(part -> !isDigits(part))) {
      // Spreadsheets write 09-Mar-27 with the day first.
      readings.remove(DatePartOrder.YMD);
    }
    return readings;
  }

  /** Returns whether the text says for itself which part is which, as 2027-03-09 and 9 Mar do. */
  public static boolean isExplicit(String text, Set<DatePartOrder> orders) {
    return orders.size() == 1 && !text.matches("\\d{1,2}[-/. ]+\\d{1,2}[-/. ].*");
  }

  /** Returns whether the text has a time of day in a named zone. */
  public static boolean hasZone(String text) {
    Matcher clock = TIME.matcher(text);
    return clock.find() && clock.group("zone") != null;
  }

  /** Returns whether a spreadsheet could show the number as a date. */
  public static boolean isSerial(BigDecimal number) {
    return number.doubleValue() >= 1 && number.doubleValue() < 2_958_466;
  }

  /** Returns the date that a spreadsheet stores as this count of days. */
  public static LocalDateTime ofSerial(BigDecimal days, boolean countsFrom1904) {
    LocalDate origin = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    return origin
        .atStartOfDay()
        .plusSeconds(Math.round(days.doubleValue() * ClockText.SECONDS_A_DAY));
  }

  /** Returns the ISO form, without the time if that is midnight. */
  public static String label(LocalDateTime date) {
    return hasTime(date) ? date.toString().replace('T', ' ') : date.toLocalDate().toString();
  }

  public static boolean hasTime(LocalDateTime date) {
    return !date.toLocalTime().equals(LocalTime.MIDNIGHT);
  }

  /** Turns an ISO week date such as 2027-W10-2 into the plain one, and leaves all else. */
  private static String withoutWeek(String day) {
    Matcher date = WEEK_DATE.matcher(day);
    if (!date.matches()) {
      return day;
    }
    int year = Integer.parseInt(date.group(1));
    int week = Integer.parseInt(date.group(2));
    int weekday = Integer.parseInt(date.group(3));
    return Grain.WEEK.allows(year, week)
        ? Grain.WEEK.start(year, week).plusDays(weekday - 1).toString()
        : day;
  }

  private static List<String> parts(String day) {
    if (day.length() == 8 && isDigits(day)) {
      return List.of(day.substring(0, 4), day.substring(4, 6), day.substring(6));
    }
    List<String> parts = new ArrayList<>();
    for (Matcher part = PART.matcher(day); part.find(); ) {
      if (!FILLER.matcher(part.group()).matches()) {
        parts.add(part.group());
      }
    }
    // With fewer marks it may be a number such as 1 250.50.
    return GROUPED_NUMBER.matcher(day).matches() ? List.of() : parts;
  }

  private static LocalDate date(List<String> parts, DatePartOrder order) {
    String year = parts.get(order.name().indexOf('Y'));
    String month = parts.get(order.name().indexOf('M'));
    String day = parts.get(order.name().indexOf('D'));
    if (!YEAR.matcher(year).matches() || !DAY_OR_MONTH.matcher(day).matches()) {
      throw new DateTimeException("not in this order");
    }

    return LocalDate.of(
        PeriodText.year(year),
        DAY_OR_MONTH.matcher(month).matches() ? Integer.parseInt(month) : monthNamed(month),
        Integer.parseInt(day));
  }

  /** Returns the month of this name, from 1; or 0. */
  static int monthNamed(String name) {
    return name.length() < 3 || isDigits(name)
        ? 0
        : Months.BY_NAME.getOrDefault(Words.joined(name), 0);
  }

  /** Returns whether the text ends its day with 24:00, which {@link #readings} leave out. */
  public static boolean endsDay(String text) {
    return END_OF_DAY.matcher(text).find();
  }

  private static LocalTime time(Matcher clock) {
    if (endsDay(clock.group())) {
      return LocalTime.MIDNIGHT;
    }
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(4) != null) {
      hour = hour % 12 + (clock.group(4).equals("pm") ? 12 : 0);
    }
    int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
    return LocalTime.of(hour, Integer.parseInt(clock.group(2)), second);
  }

  private static boolean isDigits(String text) {
    return text.chars().allMatch(c -> c >= '0' && c <= '9');
  }
}
