package org.mpknap.fptas.internal.general.lp;

import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.general.lp.SupplyKinks.Kink;
import org.mpknap.fptas.internal.general.lp.interior.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.interior.InteriorPoint;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.presolve.PurchaseEnvelope;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * The rows and columns of an LP that buy, keep and discard supply.
 *
 * <p>A <i>path</i> is a scenario that can happen. Row {@code t} balances period {@code t} of the
 * first path, and is the only supply row that items enter. Each further path's rows state its
 * balances less those of the path before it, so that the demand cancels and no column is long.
 */
public final class SupplyNetwork {
  /** An amount this small, relative to the mean size, is taken to be at its bound. */
  private static final double NEGLIGIBLE = 1e-3;

  /** For each row, and each row on the shorter side of the grid. */
  private static final long GRID_STEPS = 100;

  private final PackingProblem problem;
  private final ScaledInstance scaled;
  private final NetSupply supply;
  private final int periods;
  private final int[] scenarios;

  // By row: its first column. Stock comes first, then discards if any, and then purchases.
  private final int[] firstColumns;
  private final boolean discards;

  public SupplyNetwork(PackingProblem problem, Budget budget) {
    this.problem = problem;
    scaled = problem.instance().scaled();
    supply = problem.supply();
    periods = supply.periodCount();
    scenarios =
        IntStream.range(0, supply.scenarioCount()).filter(s -> supply.probability(s) > 0).toArray();
    firstColumns = new int[budget.reserveArray(rowCount() + 1L, Integer.BYTES)];
    discards = !supply.isPlain();
  }

  public int rowCount() {
    return scenarios.length * periods;
  }

  /** Returns about how many steps it takes to factorize these rows, which form a grid. */
  public long factorizationSteps() {
    return GRID_STEPS * rowCount() * Math.min(periods, scenarios.length);
  }

  /**
   * Adds the columns and right sides.
   *
   * @param fixed the items whose demand is taken off the supply
   * @param amount a typical stock or purchase, to start from
   * @param price a typical price
   */
  public void addTo(
      BoxedProgram program, Packing fixed, double amount, double price, Budget budget) {
    for (int path = 0; path < scenarios.length; path++) {
      double probability = supply.probability(scenarios[path]);
      double margin = price / scenarios.length;
      // An upper bound that is never reached.
      double plenty = 2 * (double) scaled.capacity(scenarios[path], periods);
      plenty += 2 * (double) problem.totalSize() + 2;
      double net = 0;
      double cheapest = Double.POSITIVE_INFINITY;
      for (int t = 0; t < periods; t++) {
        net += (double) (supply.amount(scenarios[path], t) - fixed.demand(t));
        long before = path == 0 ? fixed.demand(t) : supply.amount(scenarios[path - 1], t);
        program.setRightSide(
            path * periods + t, (double) supply.amount(scenarios[path], t) - (double) before);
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

  /** Returns the prices by scenario and period. They may be slightly invalid. */
  public double[][] prices(InteriorPoint point) {
    double[][] prices = new double[supply.scenarioCount()][periods];
    for (int path = 0; path < scenarios.length; path++) {
      for (int t = 0, row = path * periods; t < periods; t++, row++) {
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
  List<Kink> kinks(InteriorPoint point, Multipliers multipliers) {
    List<Kink> kinks = new ArrayList<>();
    double meanSize = (double) problem.totalSize() / Math.max(1, scaled.itemCount());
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
        addKinks(kinks, multipliers, scenarios[path], first, t, room);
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
      List<Kink> kinks, Multipliers multipliers, int scenario, int first, int t, double room) {
    double probability = supply.probability(scenario);
    double price = multipliers.supplyPrice(scenario, t);
    double next = t + 1 < periods ? multipliers.supplyPrice(scenario, t + 1) : 0;
    double rise = next - price - (double) scaled.holdingCost(t + 1);
    double rate =
        supply.isPlain() && !scaled.isHard()
            ? (double) scaled.cheapestRate(t + 1)
            : PurchaseEnvelope.of(scaled, t).rateFrom(price);
    long limit = scaled.storageLimit(t + 1);
    double keeping = limit == 0 ? price : Math.min(price, Math.max(0, -rise));
    double buying = Math.max(0, rate - price);
    kinks.add(new Kink(first, t, room, probability * keeping, probability * buying));
    if (limit > 0 && limit != UNLIMITED) {
      double spilling = probability * (price - keeping);
      kinks.add(
          new Kink(first, t, room - (double) limit, spilling, probability * Math.max(0, rise)));
    }
  }

  /** Enters the last column in the path's balance for the period, and takes it off the next. */
  private void addFlow(BoxedProgram program, int path, int t, double sign) {
    if (t < periods) {
      program.addEntry(path * periods + t, sign);
      if (path + 1 < scenarios.length) {
        program.addEntry((path + 1) * periods + t, -sign);
      }
    }
  }
}
