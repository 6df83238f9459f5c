package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Values of instances that are known from sources other than the run being measured. */
final class KnownValues {
  static final KnownValues OPTIMA = new KnownValues("optima.csv");

  /**
   * The best that SCIP or HiGHS found in 10 seconds for each instance with limits. These hold only
   * within the solvers' tolerances, so they refute no bound.
   */
  static final KnownValues PLANS = new KnownValues("known-plans.csv");

  /** As {@link #PLANS}, for the instances with rules and products. */
  static final KnownValues PLANS_WITH_RULES = new KnownValues("known-plans-rules.csv");

  /** The published optima of models from MIPLIB and MineLib. */
  static final KnownValues MIP_OPTIMA = new KnownValues("mip-optima.csv");

  private final Map<String, BigDecimal> byName = new LinkedHashMap<>();

  private KnownValues(String resource) {
    try {
      Resources.readLines(Resources.getResource(KnownValues.class, resource), UTF_8).stream()
          .skip(1)
          .map(line -> line.split(",", -1))
          .forEach(cells -> byName.put(cells[0], new BigDecimal(cells[1])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the value of a generated instance, or of a file such as {@code kplib/NAME}. */
  Optional<BigDecimal> of(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Returns the names in table order. */
  List<String> names() {
    return List.copyOf(byName.keySet());
  }
}
