package org.mpknap.formats;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.time.DatePartOrder;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.time.Grain;
import org.mpknap.formats.internal.time.PeriodText;

/** Finds the periods that a plan file's cells name, though a spreadsheet has respelled them. */
final class PlanPeriods {
  private final Map<String, Integer> byLabel = new HashMap<>();
  private final NavigableMap<LocalDateTime, Integer> byStart = new TreeMap<>();

  /** Those that the file's dates may have. */
  private final Set<DatePartOrder> orders = EnumSet.allOf(DatePartOrder.class);

  PlanPeriods(Problem problem) {
    for (int period = 1; period <= problem.instance().periodCount(); period++) {
      String label = problem.periodLabel(period);
      byLabel.put(label, period);
      for (LocalDateTime start : starts(label)) {
        byStart.put(start, period);
      }
    }
  }

  /** Learns the order of day and month from a cell whose date is known, unless that has moved. */
  void learn(String text, LocalDate date) {
    Set<DatePartOrder> fitting = EnumSet.noneOf(DatePartOrder.class);
    DateText.readings(text)
        .forEach(
            (order, reading) -> {
              if (reading.toLocalDate().equals(date)) {
                fitting.add(order);
              }
            });
    if (!Collections.disjoint(orders, fitting)) {
      orders.retainAll(fitting);
    }
  }

  /** Returns the period that the text names. */
  Optional<Integer> named(String text) {
    return find(text, byStart::get);
  }

  /** Returns the period in which a bid with this deadline is due. */
  Optional<Integer> due(String text) {
    return find(
        text,
        date -> {
          LocalDateTime end = DateText.hasTime(date) ? date : date.with(LocalTime.MAX);
          PeriodText span = PeriodText.of(text);
          Grain grain = span == null ? null : span.grain();
          if (span != null && grain != null) {
            end = grain.end(span.year(), span.index()).minusDays(1).atTime(LocalTime.MAX);
          }
          Map.Entry<LocalDateTime, Integer> latest = byStart.floorEntry(end);
          return byStart.isEmpty() ? null : latest == null ? Integer.valueOf(1) : latest.getValue();
        });
  }

  /** Nothing is found if the text's readings disagree. */
  private Optional<Integer> find(String text, Function<LocalDateTime, @Nullable Integer> period) {
    if (byLabel.containsKey(text)) {
      return Optional.of(byLabel.get(text));
    }
    List<Integer> found =
        starts(text).stream()
            .flatMap(start -> Optional.ofNullable(period.apply(start)).stream())
            .distinct()
            .toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** Returns when the day, week, month or quarter begins, in each fair reading. */
  private List<LocalDateTime> starts(String text) {
    if (text.matches("\\d{5}")) {
      return List.of(DateText.ofSerial(new BigDecimal(text), false));
    }
    PeriodText span = PeriodText.of(text);
    Grain grain = span == null ? null : span.grain();
    if (span != null && grain != null) {
      return span.year() == 0
          ? List.of()
          : List.of(grain.start(span.year(), span.index()).atStartOfDay());
    }
    Map<DatePartOrder, LocalDateTime> readings = DateText.readings(text);
    return readings.entrySet().stream()
        .filter(reading -> readings.size() == 1 || orders.contains(reading.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }
}
