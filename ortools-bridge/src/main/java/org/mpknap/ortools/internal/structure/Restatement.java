package org.mpknap.ortools.internal.structure;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Plan;
import org.mpknap.ortools.internal.host.LinearRow;

/** A model's supplies, items and the rows over those items, as an instance. */
public final class Restatement {
  /** The most that all rewards, or any one cost, may come to. */
  private static final double LARGEST_MONEY = 0x1p56;

  private final WorkingModel model;
  private final ItemMap items;
  private final List<Integer> unstatedRows = new ArrayList<>();
  private final WholeUnit money;
  private final double constant;
  private final Instance instance;

  /**
   * States the model under this objective, for a solver that knows these features.
   *
   * @throws InvalidInstanceException if its numbers are out of range, or its fixed columns do not
   *     fit
   */
  Restatement(
      WorkingModel model, List<ProductScenarios> products, double[] gains, Set<Feature> known) {
    this.model = model;
    InstanceBuilder builder = Instance.builder();
    items = new ItemMap(model, builder);
    money = unitOfMoney(products, gains);
    int periods = products.stream().mapToInt(ProductScenarios::periodCount).max().orElse(1);
    if (products.size() > 1) {
      for (int index = 0; index < products.size(); index++) {
        builder.product(name(index), products.get(index).addTo(Instance.builder(), periods, money));
      }
    } else if (products.size() == 1) {
      products.get(0).addTo(builder, periods, money);
    } else {
      builder.supply(0L);
    }
    addItems(products);
    constant = items.setRewards(gains, money);
    SideRows sideRows = new SideRows(model, items, builder, known);
    for (int row = 0; row < model.rows.length; row++) {
      if (!model.rows[row].equals(WorkingModel.STATED) && !sideRows.add(model.rows[row])) {
        unstatedRows.add(row);
      }
    }
    instance = builder.build();
  }

  public Instance instance() {
    return instance;
  }

  /** Returns what a profit in the instance adds to the objective that was given. */
  public double worth(BigDecimal profit) {
    return profit.doubleValue() / money.factor() + constant;
  }

  /** Returns a size for the rounding errors of {@link #worth}, beyond those of its result. */
  public double magnitude() {
    return Math.abs(constant);
  }

  /**
   * Returns the values that a plan gives the user's columns.
   *
   * @param all false for only those that draw on a supply, if any do
   */
  public Map<Integer, Long> values(Plan plan, boolean all) {
    Map<Integer, Long> values = new HashMap<>();
    for (int column : items.columns()) {
      if (all || model.roles[column] == WorkingModel.Role.ITEM) {
        values.put(column, items.value(column, plan));
      }
    }
    return values.isEmpty() && !all ? values(plan, true) : values;
  }

  /** Returns the indices of the rows that the instance leaves out. */
  public List<Integer> unstatedRows() {
    return unstatedRows;
  }

  private WholeUnit unitOfMoney(List<ProductScenarios> products, double[] gains) {
    int[] columns = IntStream.range(0, gains.length).filter(model::canBeItem).toArray();
    double[] costs = products.stream().flatMapToDouble(ProductScenarios::costs).toArray();
    double reach =
        IntStream.of(columns).mapToDouble(c -> Math.abs(gains[c]) * model.upper[c]).sum()
            + DoubleStream.of(costs).max().orElse(0);
    return WholeUnit.of(
        DoubleStream.concat(
                IntStream.of(columns).mapToDouble(c -> gains[c]), DoubleStream.of(costs))
            .toArray(),
        LARGEST_MONEY / reach);
  }

  private void addItems(List<ProductScenarios> products) {
    for (int index = 0; index < products.size(); index++) {
      ProductScenarios product = products.get(index);
      String name = products.size() > 1 ? name(index) : null;
      for (int t = 0; t < product.periodCount(); t++) {
        addItems(product, t, name);
      }
    }
    for (int column = 0; column < model.columnCount(); column++) {
      if (model.canBeItem(column) && !items.has(column)) {
        items.add(column, false, 0, 1, products.size() > 1 ? name(0) : null);
      }
    }
  }

  private void addItems(ProductScenarios product, int period, @Nullable String name) {
    LinearRow demand = product.demand(period);
    for (int term = 0; term < demand.columns().length; term++) {
      double size = demand.coefficients()[term];
      items.add(demand.columns()[term], size < 0, product.size(size), period + 1, name);
    }
    long committed = product.committedSize(period);
    if (committed > 0) {
      items.addCommitted(committed, period + 1, name);
    }
  }

  private static String name(int product) {
    return "product " + (product + 1);
  }
}
