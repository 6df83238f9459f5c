package org.mpknap.fptas.internal.general.lp;

import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.general.lp.SupplyKinks.Kink;
import org.mpknap.fptas.internal.general.lp.interior.InteriorPoint;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.presolve.PurchaseEnvelope;
import org.mpknap.fptas.internal.presolve.TierPurchases;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * The rows and columns of an LP that buy, keep and discard one product's supply.
 *
 * <p>A <i>path</i> is a scenario that can happen. The network's row {@code t} balances period
 * {@code t} of the first path, and is the only supply row that items enter. Each further path's
 * rows state its balances less those of the path before it, so that the demand cancels and no
 * column is long.
 */
final class ProductNetwork {
  /** An amount this small, relative to the mean size, is taken to be at its bound. */
  private static final double NEGLIGIBLE = 1e-3;

  /** For each row, and each row on the shorter side of the grid. */
  private static final long GRID_STEPS = 100;

  /** A store is nearly empty or full within this share of a typical amount. */
  private static final double NEAR = 0.5;

  /**
   * An interval reaches back to one of the last so many such periods, or to the last full store.
   */
  private static final int SPANS = 3;

  private final int firstRow;
  private final ScaledInstance scaled;
  private final NetSupply supply;
  private final int periods;
  private final int[] scenarios;

  // By row: its first column. Stock comes first, then discards if any, and then purchases.
  private final int[] firstColumns;
  private final boolean discards;
  // By row, where tiers are decisions: the column that opens its first tier. The others follow it.
  private int[] firstOpeners = {};

  ProductNetwork(NetSupply supply, int firstRow, Budget budget) {
    this.supply = supply;
    this.firstRow = firstRow;
    scaled = supply.scaled();
    periods = supply.periodCount();
    scenarios =
        IntStream.range(0, supply.scenarioCount()).filter(s -> supply.probability(s) > 0).toArray();
    firstColumns = new int[budget.reserveArray(rowCount() + 1L, Integer.BYTES)];
    discards = !supply.isPlain();
  }

  int firstRow() {
    return firstRow;
  }

  int rowCount() {
    return scenarios.length * periods;
  }

  /** Returns about how many steps it takes to factorize these rows, which form a grid. */
  long factorizationSteps() {
    return GRID_STEPS * rowCount() * Math.min(periods, scenarios.length);
  }

  /**
   * Adds the columns and right sides.
   *
   * @param fixed a demand by cell, which is taken off the supply
   * @param amount a typical stock or purchase, to start from
   * @param price a typical price
   * @param wholeTiers whether costs that are not convex get a 0-1 column for each tier, in place of
   *     their convex envelope
   */
  void addTo(
      BoxedProgram program,
      long[] fixed,
      double amount,
      double price,
      boolean wholeTiers,
      Budget budget) {
    firstOpeners = new int[wholeTiers && !scaled.hasConvexCosts() ? rowCount() : 0];
    for (int path = 0; path < scenarios.length; path++) {
      double probability = supply.probability(scenarios[path]);
      double margin = price / scenarios.length;
      // An upper bound that is never reached.
      double plenty = 2 * (double) scaled.capacity(scenarios[path], periods);
      plenty += 2 * (double) supply.totalSize() + 2;
      double net = 0;
      double cheapest = Double.POSITIVE_INFINITY;
      for (int t = 0; t < periods; t++) {
        net += (double) (supply.amount(scenarios[path], t) - fixed[supply.firstCell() + t]);
        long before =
            path == 0 ? fixed[supply.firstCell() + t] : supply.amount(scenarios[path - 1], t);
        program.setRightSide(
            firstRow + path * periods + t, (double) (supply.amount(scenarios[path], t) - before));
        // Starting far below what a column must reach would block the first steps.
        double ample = Math.max(amount, Math.abs(net) - periods * amount);
        double store = Math.min(plenty, (double) scaled.storageLimit(t + 1));
        double holding = probability * (double) scaled.holdingCost(t + 1);
        // A store of size 0 keeps its column, without entries, so that columns are easy to find.
        firstColumns[path * periods + t] =
            program.addColumn(-holding, Math.max(store, 1), ample, margin);
        if (store > 0) {
          addFlow(program, path, t, 1);
          addFlow(program, path, t + 1, -1);
        }
        if (discards) {
          program.addColumn(0, plenty, ample, margin);
          addFlow(program, path, t, 1);
        }
        if (firstOpeners.length > 0) {
          addTiers(program, path, t, amount);
          continue;
        }
        PurchaseEnvelope envelope = PurchaseEnvelope.of(scaled, t);
        for (int segment = 0; segment < envelope.segmentCount(); segment++) {
          double rate = envelope.rate(segment);
          double length = Math.min(plenty, (double) envelope.length(segment));
          if (discards || rate < cheapest) {
            program.addColumn(-probability * rate, length, amount / (1 + rate / price), margin);
            addFlow(program, path, t, -1);
            cheapest = rate;
          }
        }
      }
      budget.spend(20L * periods);
    }
    firstColumns[rowCount()] = program.columnCount();
  }

  /**
   * Hands on sets of rows that add up to one path's balance over an interval of periods. At both
   * ends of it, these values of the LP's columns leave the store nearly empty or nearly full.
   */
  void forEachInterval(BoxedProgram lp, double[] values, Consumer<int[]> action) {
    int[] starts = new int[periods + 1];
    for (int path = 0; path < scenarios.length; path++) {
      int count = 1;
      int lastFull = 0;
      for (int t = 0; t < periods; t++) {
        int stock = firstColumns[path * periods + t];
        double near = NEAR * lp.guesses[stock];
        boolean isFull = values[stock] > (double) scaled.storageLimit(t + 1) - near;
        if (isFull || values[stock] < near) {
          for (int place = count - 1; place >= 0; place--) {
            if (place >= count - SPANS || place == lastFull) {
              action.accept(balanceRows(path, starts[place], t));
            }
          }
          lastFull = isFull ? count : lastFull;
          starts[count++] = t + 1;
        }
      }
    }
  }

  private int[] balanceRows(int path, int first, int last) {
    int length = last - first + 1;
    int[] rows = new int[(path + 1) * length];
    Arrays.setAll(rows, at -> firstRow + at / length * periods + first + at % length);
    return rows;
  }

  void forEachOpener(Plan plan, IntPredicate isWanted, BiConsumer<Integer, Integer> action) {
    for (int path = 0; firstOpeners.length > 0 && path < scenarios.length; path++) {
      long[] bought = plan.scaledPurchases(scenarios[path]);
      for (int t = 0; t < periods; t++) {
        for (int tier = 0; isWanted.test(t) && tier < usefulTiers(t); tier++) {
          action.accept(
              firstOpeners[path * periods + t] + tier, bought[t] > tierStart(t, tier) ? 1 : 0);
        }
      }
    }
  }

  /** Returns the columns that open a tier. */
  IntStream openers() {
    return IntStream.range(0, firstOpeners.length)
        .flatMap(
            row ->
                IntStream.range(firstOpeners[row], firstOpeners[row] + usefulTiers(row % periods)));
  }

  /**
   * Returns the plan with the cheapest purchases that end in the last tier that is open in each
   * period, if any serve it.
   */
  Optional<Plan> withPurchases(Plan plan, IntPredicate isOpen) {
    if (firstOpeners.length == 0) {
      return Optional.of(plan);
    }
    int[][] tiers = new int[supply.scenarioCount()][];
    for (int path = 0; path < scenarios.length; path++) {
      tiers[scenarios[path]] = new int[periods];
      for (int t = 0; t < periods; t++) {
        int tier = usefulTiers(t) - 1;
        while (tier >= 0 && !isOpen.test(firstOpeners[path * periods + t] + tier)) {
          tier--;
        }
        tiers[scenarios[path]][t] = tier;
      }
    }
    return TierPurchases.of(plan, tiers);
  }

  /** Returns the prices by scenario and period. They may be slightly invalid. */
  double[][] prices(InteriorPoint point) {
    double[][] prices = new double[supply.scenarioCount()][periods];
    for (int path = 0; path < scenarios.length; path++) {
      for (int t = 0, row = firstRow + path * periods; t < periods; t++, row++) {
        double rest = path + 1 < scenarios.length ? point.price(row + periods) : 0;
        prices[scenarios[path]][t] =
            (point.price(row) - rest) / supply.probability(scenarios[path]);
      }
    }
    return prices;
  }

  /**
   * Returns the kinks near the LP's solution.
   *
   * <p>Empty and full stores cut a path into stretches. A stretch that buys or discards freely
   * absorbs any small change in demand. In any other, a change reaches the stock and runs on, so
   * that each period has a kink where its store would be empty, and one where it would be full.
   */
  List<Kink> kinks(InteriorPoint point, double[][] prices) {
    List<Kink> kinks = new ArrayList<>();
    double meanSize = (double) supply.totalSize() / Math.max(1, scaled.itemCount());
    double negligible = NEGLIGIBLE * Math.max(1, meanSize);
    for (int path = 0; path < scenarios.length; path++) {
      int first = 0;
      int stretchStart = kinks.size();
      double room = 0;
      boolean absorbs = false;
      for (int t = 0, row = path * periods; t < periods; t++, row++) {
        room += (double) supply.amount(scenarios[path], t);
        for (int column = firstColumns[row] + 1; column < firstColumns[row + 1]; column++) {
          boolean discard = discards && column == firstColumns[row] + 1;
          room += Math.rint(discard ? -point.value(column) : point.value(column));
          absorbs |= point.freedom(column) > negligible;
        }
        addKinks(kinks, prices[scenarios[path]], scenarios[path], first, t, room);
        double limit = (double) scaled.storageLimit(t + 1);
        double stock = limit == 0 ? 0 : point.value(firstColumns[row]);
        boolean full = stock > limit - negligible;
        if (full || stock < negligible || t == periods - 1) {
          if (absorbs) {
            kinks.subList(stretchStart, kinks.size()).clear();
          }
          if (absorbs || limit == 0) {
            first = t + 1;
            room = full ? limit : 0;
          }
          stretchStart = kinks.size();
          absorbs = false;
        }
      }
    }
    return kinks;
  }

  /** Adds the kinks of period t, whose stock is {@code room} less the demand since the first. */
  private void addKinks(
      List<Kink> kinks, double[] prices, int scenario, int first, int t, double room) {
    double probability = supply.probability(scenario);
    double price = prices[t];
    double next = t + 1 < periods ? prices[t + 1] : 0;
    double rise = next - price - (double) scaled.holdingCost(t + 1);
    double rate =
        supply.isPlain() && !scaled.isHard()
            ? (double) scaled.cheapestRate(t + 1)
            : PurchaseEnvelope.of(scaled, t).rateFrom(price);
    long limit = scaled.storageLimit(t + 1);
    double keeping = limit == 0 ? price : Math.min(price, Math.max(0, -rise));
    double buying = Math.max(0, rate - price);
    kinks.add(
        new Kink(
            supply.firstCell() + first,
            supply.firstCell() + t,
            room,
            probability * keeping,
            probability * buying));
    if (limit > 0 && limit != UNLIMITED) {
      double spilling = probability * (price - keeping);
      kinks.add(
          new Kink(
              supply.firstCell() + first,
              supply.firstCell() + t,
              room - (double) limit,
              spilling,
              probability * Math.max(0, rise)));
    }
  }

  /** A tier can be bought from only if it is open, and be open only if the one before is full. */
  private void addTiers(BoxedProgram program, int path, int t, double amount) {
    double probability = supply.probability(scenarios[path]);
    int tiers = usefulTiers(t);
    // Row 2k caps tier k, and row 2k + 1 fills it.
    int first = program.rowCount();
    for (int row = 0; row < 2 * tiers - 1; row++) {
      program.addColumn(0, tierLength(t, row / 2), amount, 1);
      program.addEntry(program.addRow(0), 1);
    }
    for (int tier = 0; tier < tiers; tier++) {
      program.addColumn(
          -probability * (double) scaled.tierRate(t + 1, tier), tierLength(t, tier), amount, 1);
      addFlow(program, path, t, -1);
      program.addEntry(first + 2 * tier, 1);
      if (tier + 1 < tiers) {
        program.addEntry(first + 2 * tier + 1, -1);
      }
    }
    firstOpeners[path * periods + t] = program.columnCount();
    for (int tier = 0; tier < tiers; tier++) {
      program.addColumn(-probability * (double) scaled.tierFixedCost(t + 1, tier), 1, 1, 1);
      program.addEntry(first + 2 * tier, -tierLength(t, tier));
      if (tier > 0) {
        program.addEntry(first + 2 * tier - 1, tierLength(t, tier - 1));
      }
    }
  }

  /** Returns the number of the period's tiers that begin below the size of all items. */
  private int usefulTiers(int t) {
    int tiers = 0;
    while (tiers < scaled.tierCount(t + 1) && tierStart(t, tiers) < supply.totalSize()) {
      tiers++;
    }
    return tiers;
  }

  private long tierStart(int t, int tier) {
    return tier == 0 ? 0 : scaled.tierUpTo(t + 1, tier - 1);
  }

  private double tierLength(int t, int tier) {
    return (double)
        (Math.min(supply.totalSize(), scaled.tierUpTo(t + 1, tier)) - tierStart(t, tier));
  }

  /** Enters the last column in the path's balance for the period, and takes it off the next. */
  private void addFlow(BoxedProgram program, int path, int t, double sign) {
    if (t < periods) {
      program.addEntry(firstRow + path * periods + t, sign);
      if (path + 1 < scenarios.length) {
        program.addEntry(firstRow + (path + 1) * periods + t, -sign);
      }
    }
  }

  /** Writes the rows' prices that stand for these, which are by scenario and period. */
  void writeRowPrices(double[][] prices, double[] byRow) {
    for (int path = scenarios.length - 1; path >= 0; path--) {
      for (int t = 0, row = firstRow + path * periods; t < periods; t++, row++) {
        double rest = path + 1 < scenarios.length ? byRow[row + periods] : 0;
        byRow[row] = rest + supply.probability(scenarios[path]) * prices[scenarios[path]][t];
      }
    }
  }
}
