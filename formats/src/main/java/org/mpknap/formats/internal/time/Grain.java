package org.mpknap.formats.internal.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.words.Words;

/** The periods into which a year is cut. Weeks are those of ISO 8601, and start on Monday. */
public enum Grain {
  WEEK(
      52,
      "w|wk|cw|kw|calweek|calendarweek|isoweek|weeks?|(kalender|liefer)?woche"
          + "|s|sem|semaine|semana|sett|settimana|(lever)?week"),
  MONTH(12, "m|months?|(liefer)?monat|mois|mes|mese|(lever)?maand"),
  QUARTER(4, "q|qtr|quarters?|quartal|t|trim|trimestre|kwartaal"),
  HALF_YEAR(2, "h|hj|halfyear|halbjahr|semestre"),
  YEAR(1, "fy|years?|jahr|annee|ano|anno|jaar");

  /** Letters that name a grain before a number, as in W12, and something else in a header. */
  private static final Set<String> ONLY_BEFORE_A_NUMBER = Set.of("w", "s", "m", "q", "t", "h");

  private final int perYear;
  private final Pattern names;

  Grain(int perYear, String names) {
    this.perYear = perYear;
    this.names = Pattern.compile(names);
  }

  /** Returns the grain that a word in lower case and without accents names, if any. */
  static @Nullable Grain named(String word) {
    return Stream.of(values())
        .filter(grain -> grain.names.matcher(word).matches())
        .findFirst()
        .orElse(null);
  }

  /** Returns the finest grain that a header names, as "Due week" and "Year/month" do. */
  public static @Nullable Grain inHeader(String header) {
    return Words.of(header).stream()
        .filter(word -> !ONLY_BEFORE_A_NUMBER.contains(word))
        .map(Grain::named)
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** Returns how many an ordinary year has. */
  public int perYear() {
    return perYear;
  }

  /** Returns whether any year has a period of this number. */
  public boolean allows(int index) {
    return index >= 1 && index <= (this == WEEK ? 53 : perYear);
  }

  /** Returns whether this year has a period of this number. */
  public boolean allows(int year, int index) {
    return allows(index) && (this != WEEK || indexOf(start(year, index)) == index);
  }

  public LocalDate start(int year, int index) {
    return this == WEEK
        ? LocalDate.of(year, 1, 4).with(DayOfWeek.MONDAY).plusWeeks(index - 1L)
        : LocalDate.of(year, 1, 1).plusMonths((index - 1L) * 12 / perYear);
  }

  /** Returns the first day after the period. */
  public LocalDate end(int year, int index) {
    return start(year, index + 1);
  }

  public int indexOf(LocalDate day) {
    return this == WEEK
        ? day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)
        : (day.getMonthValue() - 1) * perYear / 12 + 1;
  }

  public int yearOf(LocalDate day) {
    return this == WEEK ? day.get(IsoFields.WEEK_BASED_YEAR) : day.getYear();
  }

  public String label(int year, int index) {
    return switch (this) {
      case WEEK -> year + "-W" + ClockText.twoDigits(index);
      case MONTH -> year + "-" + ClockText.twoDigits(index);
      case QUARTER -> year + "-Q" + index;
      case HALF_YEAR -> year + "-H" + index;
      case YEAR -> Integer.toString(year);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
