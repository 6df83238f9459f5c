package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The optima that are known from sources other than the solvers being measured. */
final class Optima {
  private static final Map<String, BigDecimal> BY_NAME = read();

  private Optima() {}

  /** Returns the optimum of a generated instance, or of a file such as {@code kplib/NAME}. */
  static Optional<BigDecimal> of(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  private static Map<String, BigDecimal> read() {
    try {
      Map<String, BigDecimal> optima = new LinkedHashMap<>();
      Resources.readLines(Resources.getResource(Optima.class, "optima.csv"), UTF_8).stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .forEach(cells -> optima.put(cells[0], new BigDecimal(cells[1])));
      return optima;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
