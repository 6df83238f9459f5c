package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.DecimalColumn.Multiplicity;
import org.mpknap.model.internal.Decimals;

/**
 * The supply of each scenario: as it was given, and as cumulative capacities in whole numbers.
 * Supply that is not random has one scenario. Nothing writes to the arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by hasSameNumbers only.
record SupplyPaths(
    boolean isRandom, List<Scenario> scenarios, long[][] capacities, BigInteger[] weights) {

  boolean hasSameNumbers(SupplyPaths that) {
    return isRandom == that.isRandom
        && Arrays.deepEquals(capacities, that.capacities)
        && Arrays.equals(weights, that.weights);
  }

  /** Collects one certain supply, or scenarios. */
  static final class Builder {
    private @Nullable Scenario certain;
    private final List<Scenario> scenarios = new ArrayList<>();
    // The capacities of the paths, in their order. Missing ones are made when needed.
    private final List<DecimalColumn> columns = new ArrayList<>();

    Builder() {}

    /** Starts from the supply's whole numbers, divided by 10<sup>scale</sup>. */
    Builder(SupplyPaths source, int scale, int scaleOfSource) {
      for (int s = 0; s < source.capacities.length; s++) {
        Scenario path = source.scenarios.get(s);
        path = scale == scaleOfSource ? path : path.withCapacities(source.capacities[s], scale);
        if (source.isRandom) {
          scenarios.add(path);
        } else {
          certain = path;
        }
        columns.add(DecimalColumn.sharing(source.capacities[s], scale));
      }
    }

    Builder(Builder other) {
      certain = other.certain;
      scenarios.addAll(other.scenarios);
      columns.addAll(other.columns);
    }

    void setCertain(Scenario supply) {
      certain = supply;
      columns.clear();
    }

    void add(Scenario scenario) {
      long cells = (scenarios.size() + 1L) * scenario.capacities().size();
      if (cells > InstanceBuilder.MAX_SCENARIO_PERIODS) {
        throw Place.scenario(scenarios.size(), "scenarios")
            .error(
                "periods times scenarios passes the limit of %s. Use fewer.",
                InstanceBuilder.MAX_SCENARIO_PERIODS);
      }
      scenarios.add(scenario);
    }

    boolean isRandom() {
      return certain == null;
    }

    int scenarioCount() {
      return paths().size();
    }

    /** Returns the number of periods, once sure that the supply is whole and consistent. */
    int periodCount() {
      if (certain != null && !scenarios.isEmpty()) {
        throw Place.field("scenarios").error("they replace capacities and supply. Give only one.");
      }
      List<Scenario> paths = paths();
      int periods = paths.isEmpty() ? 0 : paths.get(0).capacities().size();
      if (periods == 0) {
        throw Place.field("capacities")
            .error("there is no period. Give capacities, supply or scenarios for at least one.");
      }
      if (periods > InstanceBuilder.MAX_PERIODS) {
        throw Place.field("capacities")
            .error(
                "%s periods are past the limit of %s. Use fewer.",
                periods, InstanceBuilder.MAX_PERIODS);
      }
      for (int scenario = 1; scenario < paths.size(); scenario++) {
        if (paths.get(scenario).capacities().size() != periods) {
          throw Place.scenario(scenario, "capacities")
              .error(
                  "it has %s periods, and the first scenario has %s. Give all the same periods.",
                  paths.get(scenario).capacities().size(), periods);
        }
      }
      return periods;
    }

    int decimals() {
      int most = 0;
      for (int s = 0; s < paths().size(); s++) {
        most = Math.max(most, column(s).decimals());
      }
      return most;
    }

    /** Returns the largest total supply of any scenario, roughly. */
    double magnitude() {
      double largest = 0;
      for (Scenario path : paths()) {
        List<BigDecimal> capacities = path.capacities();
        largest = Math.max(largest, capacities.get(capacities.size() - 1).doubleValue());
      }
      return largest;
    }

    /**
     * Where storage is free and unlimited only the capacities matter, and rounding those loses the
     * least. Otherwise it matters when supply arrives, so each period's must be rounded.
     */
    SupplyPaths build(Scaling scaling, boolean freeStorage) {
      int scale = scaling.sizeScale();
      List<Scenario> paths = new ArrayList<>(paths());
      BigInteger[] weights = ScenarioWeights.of(paths);
      long[][] capacities = new long[paths.size()][];
      for (int s = 0; s < capacities.length; s++) {
        boolean rounded = column(s).decimals() > scale;
        DecimalColumn column =
            rounded && !freeStorage ? withRoundedSupply(paths.get(s), scaling) : column(s);
        capacities[s] =
            Scaling.scale(column, scale, scaling.gains(), Multiplicity.NEVER, "capacities");
        if (rounded) {
          paths.set(s, paths.get(s).withCapacities(capacities[s], scale));
        }
      }
      return new SupplyPaths(isRandom(), List.copyOf(paths), capacities, weights);
    }

    private static DecimalColumn withRoundedSupply(Scenario path, Scaling scaling) {
      DecimalColumn capacities = new DecimalColumn();
      BigDecimal before = BigDecimal.ZERO;
      BigDecimal total = BigDecimal.ZERO;
      for (BigDecimal capacity : path.capacities()) {
        total = total.add(capacity.subtract(before).setScale(scaling.sizeScale(), scaling.gains()));
        capacities.add(Decimals.plain(total));
        before = capacity;
      }
      return capacities;
    }

    private List<Scenario> paths() {
      return certain != null ? List.of(certain) : scenarios;
    }

    private DecimalColumn column(int scenario) {
      while (columns.size() <= scenario) {
        columns.add(DecimalColumn.of(paths().get(columns.size()).capacities()));
      }
      return columns.get(scenario);
    }
  }
}
