package org.mpknap.fptas.internal.choice;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/** An instance's limits and then its rules, read as sets of items of which a plan may take one. */
final class Sets {
  /** A set's price has so many more decimal places than money, unless it is large. */
  private static final int PLACES = 6;

  private static final double LARGE = 1e9;

  private final ScaledInstance scaled;
  private final ScaledRules rules;
  private final int limits;

  Sets(ScaledInstance scaled) {
    this.scaled = scaled;
    rules = scaled.rules();
    limits = scaled.limitCount();
  }

  /**
   * Returns whether the supply is hard or soft, and all limits and rules are such sets, which share
   * no item. Each may have so many items, with deadlines within so many periods.
   */
  static boolean describe(Instance instance, int items, int periods) {
    return !instance.has(Feature.PRODUCTS)
        && !instance.has(Feature.QUANTITIES)
        && instance.scaled().scenarioCount() == 1
        && !Presolve.needsLotSizing(instance)
        && new Sets(instance.scaled()).areDisjointWithin(items, periods);
  }

  int count() {
    return limits + rules.count();
  }

  int start(int set) {
    return set < limits ? scaled.limitStart(set) : rules.start(set - limits);
  }

  int length(int set) {
    return (set < limits ? scaled.limitEnd(set) : rules.end(set - limits)) - start(set);
  }

  int item(int set, int entry) {
    return set < limits ? scaled.limitItem(entry) : rules.item(entry);
  }

  /** Returns whether a plan must take one of the set. */
  boolean isRequired(int set) {
    return set >= limits && rules.atLeast(set - limits) > 0;
  }

  /**
   * Adds each set's price to those of the supply: what the best item would earn that it keeps out.
   *
   * @param byPeriod the supply's prices in scaled units
   */
  Prices price(Prices supply, double[] byPeriod) {
    BigDecimal[] ofLimits = new BigDecimal[limits];
    List<List<BigDecimal>> ofRules = new ArrayList<>(rules.count());
    for (int set = 0; set < count(); set++) {
      double best = isRequired(set) ? Double.NEGATIVE_INFINITY : 0;
      double second = best;
      for (int entry = start(set), end = entry + length(set); entry < end; entry++) {
        int item = item(set, entry);
        double profit =
            scaled.isCommitted(item)
                ? Double.POSITIVE_INFINITY
                : (double) scaled.reward(item)
                    - byPeriod[scaled.deadline(item) - 1] * (double) scaled.size(item);
        second = profit <= second ? second : profit < best ? profit : best;
        best = profit > best ? profit : best;
      }
      // A set that must be served at a loss has that loss as its price.
      double price =
          (second > 0 ? second : best < 0 ? best : 0) / (double) Math.max(1, atMost(set));
      if (set < limits) {
        ofLimits[set] = decimal(price, scaled.limitScale(set));
      } else {
        ofRules.add(price == 0 ? List.of() : List.of(decimal(price, rules.scale(set - limits))));
      }
    }
    Prices prices = supply.withLimitPrices(Arrays.asList(ofLimits));
    return ofRules.isEmpty() ? prices : prices.withRulePrices(ofRules);
  }

  private BigDecimal decimal(double price, int scale) {
    int shift = scale - scaled.moneyScale();
    return price == 0
        ? BigDecimal.ZERO
        : Math.abs(price) > 1 && Math.abs(price) < LARGE
            ? BigDecimal.valueOf(Math.round(price * Math.pow(10, PLACES)), PLACES - shift)
            : BigDecimal.valueOf(price).scaleByPowerOfTen(shift);
  }

  private long atMost(int set) {
    return set < limits ? scaled.limitAtMost(set) : rules.atMost(set - limits);
  }

  private boolean areDisjointWithin(int items, int periods) {
    boolean[] isInSet = new boolean[scaled.itemCount()];
    for (int set = 0; set < count(); set++) {
      long atMost = atMost(set);
      int first = Integer.MAX_VALUE;
      int last = 0;
      int committed = 0;
      for (int entry = start(set), end = entry + length(set); entry < end; entry++) {
        int item = item(set, entry);
        first = Math.min(first, scaled.deadline(item));
        last = Math.max(last, scaled.deadline(item));
        long weight = set < limits ? scaled.limitWeight(entry) : rules.weight(entry);
        if (isInSet[item] || atMost <= 0 || weight != atMost || last - first >= periods) {
          return false;
        }
        isInSet[item] = true;
        committed += set >= limits && scaled.isCommitted(item) ? 1 : 0;
      }
      if (length(set) > items || committed > 1 || (set >= limits && !allowsOne(set - limits))) {
        return false;
      }
    }
    return true;
  }

  private boolean allowsOne(int rule) {
    return rules.kind(rule) == Rule.Kind.SUM
        && rules.start(rule) < rules.end(rule)
        && (rules.atLeast(rule) <= 0 || rules.atLeast(rule) == rules.atMost(rule));
  }
}
