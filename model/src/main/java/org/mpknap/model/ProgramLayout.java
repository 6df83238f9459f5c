package org.mpknap.model;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * One product's variables in an {@link IntegerProgram}: where each stands, and its name, range and
 * profit.
 *
 * <p>They come in four runs: the stock, the purchases, the sizes due (if there are several
 * scenarios), and the {@link TierSegments}. Stock and purchases go by scenario and then by period.
 * A <i>cell</i> is the index of a scenario and period in that order.
 */
final class ProgramLayout {
  private final ScaledInstance scaled;
  // With the items of all products, by the indices that they have as variables.
  private final ScaledInstance whole;
  private final String tag;
  // Turns the product's scaled values into the instance's.
  private final BigInteger share;
  private final boolean storageIsFree;
  private final int periods;
  private final int firstStock;
  private final int firstPurchase;
  private final int firstDue;
  private final int firstSegment;
  private final int[][] itemsByPeriod;
  // Of the variables from firstStock up to firstSegment.
  private final long[] upperBounds;
  private final TierSegments segments;

  /**
   * Lays out the variables from {@code first} on, with room to buy {@code room} in each period
   * where no cap forbids.
   */
  ProgramLayout(Instance instance, int product, int first, long room) {
    Instance own = instance.products().get(product).instance();
    scaled = own.scaled();
    whole = instance.scaled();
    tag = instance.has(Feature.PRODUCTS) ? "_p" + (product + 1) : "";
    share = whole.totalWeight().divide(scaled.totalWeight());
    storageIsFree = !own.has(Feature.STORAGE_LIMITS) && !own.has(Feature.HOLDING_COSTS);
    periods = scaled.periodCount();
    int scenarios = scaled.scenarioCount();
    firstStock = first;
    firstPurchase = firstStock + scenarios * (periods - 1);
    firstDue = firstPurchase + (scaled.isHard() ? 0 : scenarios * periods);
    firstSegment = firstDue + (scenarios > 1 ? periods : 0);
    itemsByPeriod = groupSizedItems(instance.products().get(product));
    upperBounds = new long[firstSegment - firstStock];
    boundAmounts();
    segments = new TierSegments(scaled, firstSegment, this::suffix);
    for (int cell = 0; cell < firstDue - firstPurchase; cell++) {
      int at = firstPurchase + cell - firstStock;
      long cap = scaled.purchaseLimit(cell % periods + 1);
      upperBounds[at] = Math.min(cap, Math.max(room, upperBounds[at]));
      segments.split(cell, firstPurchase + cell, upperBounds[at]);
    }
  }

  /** Returns the product's own supply and costs. */
  ScaledInstance supply() {
    return scaled;
  }

  /** Returns the variable after the product's last. */
  int end() {
    return firstSegment + segments.variableCount();
  }

  int stock(int scenario, int period) {
    return firstStock + scenario * (periods - 1) + period - 1;
  }

  int purchase(int scenario, int period) {
    return firstPurchase + scenario * periods + period - 1;
  }

  /** Returns whether the sizes due are variables, so that scenarios need not repeat the items. */
  boolean hasDueSizes() {
    return firstSegment > firstDue;
  }

  int dueSize(int period) {
    return firstDue + period - 1;
  }

  TierSegments segments() {
    return segments;
  }

  /** Returns the items that are due in the period and have a size. Not a copy. */
  int[] sizedItems(int period) {
    return itemsByPeriod[period - 1];
  }

  /** Returns whether stock is neither limited nor charged for, so that none need be discarded. */
  boolean storageIsFree() {
    return storageIsFree;
  }

  boolean isWhole(int variable) {
    return variable >= firstSegment && segments.isBinary(variable);
  }

  String name(int variable) {
    if (variable < firstPurchase) {
      int place = variable - firstStock;
      return "left" + suffix(place / (periods - 1) * periods + place % (periods - 1));
    }
    if (variable < firstDue) {
      return "buy" + suffix(variable - firstPurchase);
    }
    return variable < firstSegment
        ? "due" + periodSuffix(variable - firstDue + 1)
        : segments.name(variable);
  }

  long upperBound(int variable) {
    return variable < firstSegment
        ? upperBounds[variable - firstStock]
        : segments.upperBound(variable);
  }

  /** Returns what one unit of the variable adds to the scaled value. */
  BigInteger profit(int variable) {
    if (variable < firstPurchase) {
      int place = variable - firstStock;
      return expense(place / (periods - 1), scaled.holdingCost(place % (periods - 1) + 1));
    }
    if (variable < firstDue) {
      int cell = variable - firstPurchase;
      return expense(cell / periods, segments.rateOnPurchase(cell));
    }
    return variable < firstSegment
        ? BigInteger.ZERO
        : expense(segments.cell(variable) / periods, segments.cost(variable));
  }

  /** Returns the end of a name that tells the cell: {@code _t2}, or {@code _t2_s3_p4}. */
  String suffix(int cell) {
    String scenario = scaled.scenarioCount() > 1 ? "_s" + (cell / periods + 1) : "";
    return "_t" + (cell % periods + 1) + scenario + tag;
  }

  /** Returns the same for what all scenarios share. */
  String periodSuffix(int period) {
    return "_t" + period + tag;
  }

  private BigInteger expense(int scenario, long cost) {
    return scaled.weight(scenario).multiply(share).multiply(BigInteger.valueOf(-cost));
  }

  private int[][] groupSizedItems(Product product) {
    int[] counts = new int[periods];
    for (int own = 0; own < scaled.itemCount(); own++) {
      counts[scaled.deadline(own) - 1] += Long.signum(scaled.size(own));
    }
    int[][] groups = new int[periods][];
    Arrays.setAll(groups, t -> new int[counts[t]]);
    for (int own = scaled.itemCount() - 1; own >= 0; own--) {
      if (scaled.size(own) > 0) {
        int t = scaled.deadline(own) - 1;
        groups[t][--counts[t]] = product.item(own);
      }
    }
    return groups;
  }

  /** Bounds each amount by what the items could use, if all were accepted. */
  private void boundAmounts() {
    long[] demand = new long[periods + 1]; // Up to each period.
    for (int period = 1; period <= periods; period++) {
      long due = 0;
      for (int item : sizedItems(period)) {
        due += whole.size(item) * whole.quantity(item);
      }
      demand[period] = demand[period - 1] + due;
      if (hasDueSizes()) {
        bound(dueSize(period), due);
      }
    }
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      if (storageIsFree) {
        boundByShortfall(scenario, demand);
      } else {
        boundByLaterDemand(scenario, demand);
      }
    }
  }

  /** Where all supply is kept, no more need be bought than the worst shortfall to come. */
  private void boundByShortfall(int scenario, long[] demand) {
    long shortfall = 0;
    for (int period = periods; period >= 1; period--) {
      long capacity = scaled.capacity(scenario, period);
      if (period < periods) {
        // Stock beyond the capacity was bought ahead, and later items use it up.
        long ahead = Math.min(capacity + shortfall, demand[periods] - demand[period]);
        bound(stock(scenario, period), Math.max(capacity, ahead));
      }
      if (!scaled.isHard()) {
        shortfall = Math.max(shortfall, demand[period] - capacity);
        bound(purchase(scenario, period), shortfall);
      }
    }
  }

  /** Where earlier supply may have been discarded, each period must be able to fend for itself. */
  private void boundByLaterDemand(int scenario, long[] demand) {
    long usefulStock = 0;
    for (int period = periods; period >= 1; period--) {
      long due = demand[period] - demand[period - 1];
      long needed = Math.max(0, due + usefulStock - scaled.supply(scenario, period));
      if (!scaled.isHard()) {
        bound(purchase(scenario, period), needed);
      }
      if (period > 1) {
        usefulStock = Math.min(needed, scaled.storageLimit(period - 1));
        bound(stock(scenario, period - 1), usefulStock);
      }
    }
  }

  private void bound(int variable, long upperBound) {
    upperBounds[variable - firstStock] = upperBound;
  }
}
