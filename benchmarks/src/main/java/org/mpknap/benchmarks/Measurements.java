package org.mpknap.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Summarises and prints measurements, to three significant digits. */
final class Measurements {
  private Measurements() {}

  /** Returns the geometric mean of a positive figure over one or more rows. */
  static <T> double geometricMean(Collection<T> rows, ToDoubleFunction<T> figure) {
    return Math.exp(rows.stream().mapToDouble(figure).map(Math::log).average().orElseThrow());
  }

  /** Sorts rows into groups, in the order in which each first appears. */
  static <T> Map<String, List<T>> grouped(List<T> rows, Function<T, String> title) {
    return rows.stream()
        .collect(Collectors.groupingBy(title, LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns text such as {@code 0.412 ms} or {@code 10 s}. */
  static String time(double seconds) {
    return seconds < 1 ? number(seconds * 1000) + " ms" : number(seconds) + " s";
  }

  /** Returns text such as {@code 1,230×}. */
  static String ratio(double ratio) {
    return number(ratio) + "×";
  }

  /** Returns a relative gap, which is infinite if the plan has no value. */
  static String gap(double gap) {
    return Double.isFinite(gap) ? number(gap) : "infinite";
  }

  /** Returns text such as {@code 412 MB}, in millions of bytes. */
  static String megabytes(long bytes) {
    return number(bytes / 1e6) + " MB";
  }

  /** Returns text such as {@code 0.0001} or {@code 1,230}. */
  static String number(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }
}
