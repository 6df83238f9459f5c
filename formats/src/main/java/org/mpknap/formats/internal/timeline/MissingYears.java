package org.mpknap.formats.internal.timeline;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.DatePartOrder;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.time.Grain;
import org.mpknap.formats.internal.time.PeriodText;

/** Finds the years of the weeks, months and quarters that state none. */
final class MissingYears {
  /** Stands in where no year is stated at all. It has a week 53. */
  private static final int ANY_YEAR = 2026;

  private static final int QUARTER_DAYS = 92;
  private static final int HALF_YEAR_DAYS = 183;

  private final TimeColumn supply;
  private final TimeColumn bids;
  // By first row.
  private final Map<Integer, PeriodText> arrivals;
  private final Map<Integer, PeriodText> deadlines;
  private final @Nullable String start;
  private final Consumer<String> warnings;
  // The day on which the plan begins, once the option has been read.
  private @Nullable LocalDate begin;

  MissingYears(
      TimeColumn supply,
      Map<Integer, PeriodText> arrivals,
      TimeColumn bids,
      Map<Integer, PeriodText> deadlines,
      Consumer<String> warnings) {
    this.supply = supply;
    this.bids = bids;
    this.arrivals = new LinkedHashMap<>(Maps.filterValues(arrivals, period -> period.year() == 0));
    this.deadlines =
        new LinkedHashMap<>(Maps.filterValues(deadlines, period -> period.year() == 0));
    this.start = supply.cells().header().options().start();
    this.warnings = warnings;
  }

  boolean supplyPassesNewYear() {
    NewYear.Verdict verdict = newYear().verdict();
    return start != null || verdict == NewYear.Verdict.PASSED || verdict == NewYear.Verdict.UNCLEAR;
  }

  void refuseStart() {
    if (start != null) {
      throw BadInput.at(
          Flag.STARTS_AT,
          "it is for jobs, and for weeks, months or quarters without a year. Leave it out.");
    }
  }

  /**
   * Returns the supply's periods with their years, given the sorted days that the tables do state.
   */
  Map<Integer, PeriodText> ofSupply(List<LocalDate> arrivalDays, List<LocalDate> dueDays) {
    if (arrivals.isEmpty()) {
      if (deadlines.isEmpty()) {
        refuseStart();
      }
      return Map.of();
    }
    List<LocalDate> known = arrivalDays.isEmpty() ? dueDays : arrivalDays;
    Grain grain = grainOf(arrivals);
    int row = arrivals.keySet().iterator().next();
    PeriodText first =
        start != null ? parseStart(grain) : new PeriodText(grain, 0, firstIndex(grain, row));
    if (first.year() == 0 && known.isEmpty()) {
      requireNoYearIsNeeded(row);
    }
    LocalDate day =
        startOf(
            first,
            first.year() > 0
                ? first.year()
                : known.isEmpty() ? ANY_YEAR : yearNear(first, known.get(known.size() / 2)));
    if (first.year() == 0 && !known.isEmpty()) {
      warnings.accept(
          ("%1$s: the %2$ss state no year, and are read from %3$s on. Confirm or change that, "
                  + "as in %4$s %3$s.")
              .formatted(
                  supply.place(row),
                  grain,
                  grain.label(grain.yearOf(day), grain.indexOf(day)),
                  Flag.STARTS_AT));
    }
    begin = start != null ? day : null;
    return onOrAfter(arrivals, day);
  }

  /** Returns the deadlines with their years, given the sorted days on which supply arrives. */
  Map<Integer, PeriodText> ofDeadlines(List<LocalDate> arrivalDays) {
    if (deadlines.isEmpty()) {
      return Map.of();
    }
    if (start != null && begin == null) {
      PeriodText first = parseStart(grainOf(deadlines));
      begin = startOf(first, first.year() > 0 ? first.year() : nearest(first, arrivalDays.get(0)));
    }
    if (begin != null) {
      return onOrAfter(deadlines, begin);
    }
    LocalDate from = arrivalDays.get(0);
    LocalDate to = arrivalDays.get(arrivalDays.size() - 1);
    Map<Integer, PeriodText> placed = new LinkedHashMap<>();
    List<String> doubts = new ArrayList<>();
    deadlines.forEach(
        (row, period) ->
            placed.put(row, inYear(period, yearOfDeadline(row, period, from, to, doubts))));
    doubts.stream().findFirst().ifPresent(warnings);
    return placed;
  }

  private NewYear newYear() {
    List<Integer> listed = arrivals.values().stream().map(PeriodText::index).distinct().toList();
    long inAll =
        Stream.concat(listed.stream(), deadlines.values().stream().map(PeriodText::index))
            .distinct()
            .count();
    return NewYear.of(listed, grainOf(arrivals), (int) inAll);
  }

  private int firstIndex(Grain grain, int row) {
    NewYear newYear = newYear();
    int lowest = arrivals.values().stream().mapToInt(PeriodText::index).min().orElseThrow();
    String choice =
        "Give %s %s if %s %s comes first, or %s 1 if they are all in one year."
            .formatted(Flag.STARTS_AT, newYear.first(), grain, newYear.first(), Flag.STARTS_AT);
    String subject = supply.place(row) + ": the " + grain + "s state no year";
    return switch (newYear.verdict()) {
      case NOT_PASSED -> lowest;
      case PERHAPS -> {
        warnings.accept(subject + ", and are read as one year's. " + choice);
        yield lowest;
      }
      case UNCLEAR -> throw new BadInput(subject + ", and may pass New Year. " + choice);
      case PASSED -> {
        warnings.accept(subject + ", and are read as passing New Year. " + choice);
        yield newYear.first();
      }
    };
  }

  /** Which week begins a month depends on the year. */
  private void requireNoYearIsNeeded(int row) {
    Set<@Nullable Grain> grains = new HashSet<>();
    Iterables.concat(arrivals.values(), deadlines.values())
        .forEach(period -> grains.add(period.grain()));
    if (grains.size() > 1 && grains.contains(Grain.WEEK)) {
      throw supply.error(
          row,
          "states no year, and without one weeks cannot be compared with months."
              + " Give the plan's first day, as in "
              + Flag.STARTS_AT
              + " 2027-01-01.");
    }
  }

  /**
   * A deadline lies among the deliveries if it can. Otherwise it takes the nearer of the years
   * before and after them, except that beside the deliveries of one year it stays in that year,
   * unless New Year is plainly passed.
   */
  private int yearOfDeadline(
      int row, PeriodText period, LocalDate first, LocalDate last, List<String> doubts) {
    Grain grain = Objects.requireNonNull(period.grain());
    int after = inYear(period, first).year();
    if (!startOf(period, after).isAfter(last)) {
      if (!startOf(period, after + 1).isAfter(last)) {
        throw bids.error(
            row,
            "states no year, and supply arrives in that "
                + grain
                + " of two years. Add a column for the year.");
      }
      return after;
    }
    long daysAfter = ChronoUnit.DAYS.between(last, startOf(period, after));
    long daysBefore = ChronoUnit.DAYS.between(startOf(period, after - 1), first);
    int nearer = daysAfter <= daysBefore ? after : after - 1;
    int year = grain.yearOf(first);
    if (year != grain.yearOf(last) || year == nearer || !grain.allows(nearer, period.index())) {
      return year == grain.yearOf(last) ? year : nearer;
    }
    boolean passes = nearer > year && daysAfter <= QUARTER_DAYS && daysBefore > HALF_YEAR_DAYS;
    if (nearer > year || daysBefore <= QUARTER_DAYS) {
      doubts.add(
          ("%s: %s %s states no year, and is read as %s. Give the plan's first %2$s to settle "
                  + "that: %7$s %s if it is before them, or %7$s %s if after.")
              .formatted(
                  bids.place(row),
                  grain,
                  period.index(),
                  passes || nearer < year ? "after the deliveries" : "before the deliveries",
                  period.index(),
                  grain.indexOf(first),
                  Flag.STARTS_AT));
    }
    return passes ? nearer : year;
  }

  /** Reads the option as a period of the grain, with or without a year. */
  private PeriodText parseStart(Grain grain) {
    String text = Objects.requireNonNull(start);
    Map<DatePartOrder, LocalDateTime> dates = DateText.readings(text);
    if (dates.size() == 1) {
      LocalDate day = dates.values().iterator().next().toLocalDate();
      return new PeriodText(grain, grain.yearOf(day), grain.indexOf(day));
    }
    PeriodText period =
        text.matches("\\d\\d?")
            ? new PeriodText(grain, 0, Integer.parseInt(text))
            : Optional.ofNullable(PeriodText.of(text)).orElse(PeriodText.ofCompact(text));
    Grain own = period == null || period.grain() == null ? grain : period.grain();
    if (period == null || !own.allows(period.index())) {
      throw BadInput.at(
          Flag.STARTS_AT,
          "%s is no %s. Give its number, or a date such as 2027-03-01."
              .formatted(quote(text), grain));
    }
    return new PeriodText(own, period.year(), period.index());
  }

  /**
   * Returns the year in which the supply, beginning with this period, is centred nearest to a day.
   */
  private int yearNear(PeriodText first, LocalDate day) {
    LocalDate from = startOf(first, ANY_YEAR);
    long span =
        onOrAfter(arrivals, from).values().stream()
            .mapToLong(period -> ChronoUnit.DAYS.between(from, startOf(period, period.year())))
            .max()
            .orElseThrow();
    return nearest(first, day.minusDays(span / 2));
  }

  private static int nearest(PeriodText period, LocalDate day) {
    return inYear(period, day.minusDays(HALF_YEAR_DAYS)).year();
  }

  private static Map<Integer, PeriodText> onOrAfter(
      Map<Integer, PeriodText> periods, LocalDate day) {
    return new LinkedHashMap<>(Maps.transformValues(periods, period -> inYear(period, day)));
  }

  /** Returns the period in the first year in which it has not ended by this day. */
  private static PeriodText inYear(PeriodText period, LocalDate day) {
    Grain grain = Objects.requireNonNull(period.grain());
    return inYear(period, grain.yearOf(day) + (period.index() < grain.indexOf(day) ? 1 : 0));
  }

  private static PeriodText inYear(PeriodText period, int year) {
    return new PeriodText(period.grain(), year, period.index());
  }

  private static LocalDate startOf(PeriodText period, int year) {
    return Objects.requireNonNull(period.grain()).start(year, period.index());
  }

  private static Grain grainOf(Map<Integer, PeriodText> periods) {
    return Objects.requireNonNull(periods.values().iterator().next().grain());
  }
}
