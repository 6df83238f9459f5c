package org.mpknap.fptas.internal.general.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.mpknap.fptas.internal.general.lp.interior.InteriorPoint;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;

/**
 * The first rows of an LP, which balance every product's stock, and the columns that buy, keep and
 * discard.
 */
public final class SupplyNetwork {
  private final BinaryProgram program;
  private final List<ProductNetwork> products = new ArrayList<>();
  // By cell: the one row that its items enter.
  private final int[] rows;
  private int rowCount;

  public SupplyNetwork(BinaryProgram program, Budget budget) {
    this.program = program;
    rows = new int[budget.reserveArray(program.cellCount(), Integer.BYTES)];
    for (NetSupply supply : program.supplies()) {
      for (int t = 0; t < program.periodCount(); t++) {
        rows[supply.firstCell() + t] = rowCount + t;
      }
      ProductNetwork network = new ProductNetwork(supply, rowCount, budget);
      products.add(network);
      rowCount += network.rowCount();
    }
  }

  /** Returns at least the number of rows that the network has where tiers are decisions. */
  public static long rowsWithTiers(BinaryProgram program) {
    long rows = 0;
    for (NetSupply supply : program.supplies()) {
      for (int period = 1; period <= program.periodCount(); period++) {
        int tiers = supply.scaled().hasConvexCosts() ? 0 : supply.scaled().tierCount(period);
        rows += supply.scenarioCount() * Math.max(1, 2L * tiers);
      }
    }
    return rows;
  }

  public int rowCount() {
    return rowCount;
  }

  /** Returns the row that the cell's items enter. */
  public int row(int cell) {
    return rows[cell];
  }

  /** Returns about how many steps it takes to factorize these rows by themselves. */
  public long factorizationSteps() {
    long steps = 0;
    for (ProductNetwork network : products) {
      steps += network.factorizationSteps();
    }
    return steps;
  }

  /** Enters an item's sizes in the LP's last column. */
  public void addDemand(BoxedProgram lp, int item) {
    SparseMatrix sizes = program.demand;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      lp.addEntry(rows[sizes.indices[entry]], (double) sizes.weights[entry]);
    }
  }

  /**
   * Adds the columns and right sides, as {@link ProductNetwork#addTo} does. Each product's rows are
   * a group.
   */
  public void addTo(
      BoxedProgram lp,
      long[] fixed,
      double amount,
      double price,
      boolean wholeTiers,
      Budget budget) {
    for (int product = 0; product < products.size(); product++) {
      ProductNetwork network = products.get(product);
      network.addTo(lp, fixed, amount, price, wholeTiers, budget);
      Arrays.fill(lp.groups, network.firstRow(), network.firstRow() + network.rowCount(), product);
    }
  }

  /** Hands on sets of rows as {@link ProductNetwork#forEachInterval} does, for every product. */
  public void forEachInterval(BoxedProgram lp, double[] values, Consumer<int[]> action) {
    for (ProductNetwork network : products) {
      network.forEachInterval(lp, values, action);
    }
  }

  /**
   * Hands on each column that opens a tier in a wanted period, with its value in the plan. Periods
   * are indexed from 0.
   */
  public void forEachOpener(Plan plan, IntPredicate isWanted, BiConsumer<Integer, Integer> action) {
    for (int product = 0; product < products.size(); product++) {
      products.get(product).forEachOpener(plan.product(product), isWanted, action);
    }
  }

  /** Returns the 0-1 columns that open a tier, ascending. */
  public int[] openers() {
    return products.stream().flatMapToInt(ProductNetwork::openers).toArray();
  }

  /**
   * Returns the plan with the cheapest purchases for the tiers whose columns are open, if any serve
   * it.
   */
  public Optional<Plan> withPurchases(Plan plan, IntPredicate isOpen) {
    List<Plan> parts = new ArrayList<>();
    for (int product = 0; product < products.size(); product++) {
      products.get(product).withPurchases(plan.product(product), isOpen).ifPresent(parts::add);
    }
    return parts.size() < products.size()
        ? Optional.empty()
        : Optional.of(Plan.ofProducts(plan.instance(), parts));
  }

  /** Returns the prices by product, scenario and period. They may be slightly invalid. */
  public double[][][] prices(InteriorPoint point) {
    double[][][] prices = new double[products.size()][][];
    for (int product = 0; product < prices.length; product++) {
      prices[product] = products.get(product).prices(point);
    }
    return prices;
  }

  /** Writes the prices that the multipliers give these rows. */
  public void writeRowPrices(Multipliers multipliers, double[] byRow) {
    for (int product = 0; product < products.size(); product++) {
      products.get(product).writeRowPrices(multipliers.supplyPrices(product), byRow);
    }
  }

  /** Returns the kinks near the LP's solution, which has these multipliers. */
  List<SupplyKinks.Kink> kinks(InteriorPoint point, Multipliers multipliers) {
    List<SupplyKinks.Kink> kinks = new ArrayList<>();
    for (int product = 0; product < products.size(); product++) {
      kinks.addAll(products.get(product).kinks(point, multipliers.supplyPrices(product)));
    }
    return kinks;
  }
}
