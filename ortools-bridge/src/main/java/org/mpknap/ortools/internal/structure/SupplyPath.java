package org.mpknap.ortools.internal.structure;

import static org.mpknap.ortools.internal.structure.WorkingModel.INFINITY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.Balance.Flow;
import org.mpknap.ortools.internal.structure.WorkingModel.Role;

/** The periods of one product in one scenario, with each column's part in them. */
record SupplyPath(List<Period> periods) {
  /**
   * One period.
   *
   * @param demand the items with their sizes, and the supply as its upper side
   * @param stock as in a {@link Balance}
   * @param surplus columns that take what is left over and keep none of it
   */
  record Period(
      LinearRow demand, List<Flow> stock, List<Flow> surplus, List<PurchaseTiers.Group> tiers) {}

  /**
   * Takes these balances as a supply, with their columns and the rows that they stem from, unless a
   * column has no part in a supply.
   */
  static Optional<SupplyPath> take(WorkingModel model, List<Balance> balances, List<Integer> rows) {
    BitSet amounts = new BitSet();
    if (!findAmounts(model, balances, amounts)) {
      return Optional.empty();
    }
    for (int index : rows) {
      LinearRow row = model.rows[index];
      // The other side of a range is no part of a supply.
      boolean isRange = row.side() == 0 && !row.isEquality();
      model.rows[index] = isRange ? row : WorkingModel.STATED;
    }
    List<Period> periods = new ArrayList<>();
    for (Balance balance : balances) {
      LinearRow demand = balance.terms().without(amounts::get);
      for (int column : demand.columns()) {
        model.roles[column] = Role.ITEM;
      }
      periods.add(
          new Period(
              demand,
              balance.stock(),
              flows(balance.terms(), amounts, 1),
              PurchaseTiers.take(model, flows(balance.terms(), amounts, -1))));
    }
    amounts.stream().forEach(column -> model.roles[column] = Role.SUPPLY);
    chargeForSurplus(model, balances, periods);
    return Optional.of(new SupplyPath(periods));
  }

  static boolean isPurchase(WorkingModel model, LinearRow cap, int term) {
    int column = cap.columns()[term];
    return cap.coefficients()[term] < 0
        && model.canBeAmount(column)
        && model.gains[column] <= 0
        && model.isDivisible(cap, term);
  }

  /** Marks the stocks, purchases and surpluses, and returns whether all other columns are items. */
  private static boolean findAmounts(WorkingModel model, List<Balance> balances, BitSet amounts) {
    BitSet seen = new BitSet();
    BitSet repeated = new BitSet();
    double supply = 0;
    for (Balance balance : balances) {
      supply += balance.terms().upper();
      for (int column : balance.terms().columns()) {
        (seen.get(column) ? repeated : seen).set(column);
      }
    }
    for (Balance balance : balances) {
      LinearRow row = balance.terms();
      balance.stock().forEach(stock -> amounts.set(stock.column()));
      for (int term = 0; term < row.columns().length; term++) {
        int column = row.columns()[term];
        if (!repeated.get(column)
            && (isPurchase(model, row, term) || isSurplus(model, row, term, supply))) {
          amounts.set(column);
        } else if (!model.canBeItem(column)) {
          return false;
        }
      }
    }
    return amounts.stream().allMatch(column -> model.roles[column] == Role.OPEN);
  }

  /** A surplus may be sold, if all of it can be. */
  private static boolean isSurplus(WorkingModel model, LinearRow row, int term, double supply) {
    int column = row.columns()[term];
    double amount = row.coefficients()[term];
    return amount > 0
        && model.canBeAmount(column)
        && (!model.isWhole(column) || model.rowsOf(column).length == 1)
        && (model.gains[column] <= 0 || amount * model.upper[column] >= supply);
  }

  private static List<Flow> flows(LinearRow terms, BitSet amounts, int sign) {
    List<Flow> flows = new ArrayList<>();
    for (int term = 0; term < terms.columns().length; term++) {
      if (amounts.get(terms.columns()[term]) && sign * terms.coefficients()[term] > 0) {
        flows.add(new Flow(terms.columns()[term], sign * terms.coefficients()[term]));
      }
    }
    return flows;
  }

  /**
   * An instance discards its surplus free, where a model may have to keep it, pay for it, or can
   * sell it. So each balance enters the objective, at what the best way to be rid of a unit costs.
   * That is a Lagrangian relaxation, and exact unless a limit bars the way.
   */
  private static void chargeForSurplus(
      WorkingModel model, List<Balance> balances, List<Period> periods) {
    double[] costs = new double[periods.size() + 1];
    for (int t = periods.size() - 1; t >= 0; t--) {
      Period period = periods.get(t);
      double cost = balances.get(t).terms().isEquality() ? INFINITY : 0;
      for (Flow surplus : period.surplus()) {
        cost = Math.min(cost, -model.gains[surplus.column()] / surplus.amount());
      }
      for (Flow stock : period.stock()) {
        cost = Math.min(cost, costs[t + 1] - model.gains[stock.column()] / stock.amount());
      }
      if (period.stock().isEmpty() && t + 1 < periods.size()) {
        cost = Math.min(cost, costs[t + 1]);
      }
      costs[t] = cost == INFINITY ? 0 : cost;
    }
    for (int t = 0; t < periods.size(); t++) {
      if (costs[t] != 0) {
        model.addToObjective(balances.get(t).terms(), balances.get(t).terms().upper(), costs[t]);
      }
      for (Flow stock : periods.get(t).stock()) {
        double kept = costs[t + 1] * stock.amount() - model.gains[stock.column()];
        model.gains[stock.column()] = WholeUnit.difference(costs[t] * stock.amount(), kept);
      }
    }
  }
}
