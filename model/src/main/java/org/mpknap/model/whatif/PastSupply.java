package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.whatif.EarlierPlan.Accepted;
import org.mpknap.model.whatif.EarlierPlan.Flows;

/**
 * What one product has bought and kept before the first period to come, in its scaled units.
 * Purchases are the earlier plan's. The stock follows from those and from the supply as it is now
 * known. What the earlier plan discarded stays lost, and so does what it gave to items that are no
 * longer listed.
 */
final class PastSupply {
  private final Product product;
  private final ScaledInstance scaled;
  private final @Nullable Flows earlier;
  private final int periods;
  // By scenario, and then by past period from 0.
  private final long[][] bought;
  private final long[][] kept;

  /**
   * Follows the stock.
   *
   * @param counts by the whole instance's items
   */
  PastSupply(Instance whole, Product product, long[] counts, EarlierPlan plan, int firstPeriod) {
    this.product = product;
    earlier = plan.flows(product.name()).orElse(null);
    scaled = product.instance().scaled();
    periods = firstPeriod - 1;
    bought = new long[scaled.scenarioCount()][periods];
    kept = new long[scaled.scenarioCount()][periods];
    long[] demand = new long[scaled.periodCount()];
    for (int own = 0; own < scaled.itemCount(); own++) {
      long copies = Math.min(counts[product.item(own)], scaled.quantity(own));
      demand[scaled.deadline(own) - 1] += copies * scaled.size(own);
    }
    long[] unlisted = new long[periods];
    for (Accepted item : plan.accepted()) {
      if (item.product().equals(product.name())
          && item.deadline() <= periods
          && whole.indexOf(item.id()).isEmpty()) {
        unlisted[item.deadline() - 1] +=
            units(item.size().multiply(BigDecimal.valueOf(item.copies())), scaled);
      }
    }
    for (int scenario = 0; scenario < bought.length && periods > 0; scenario++) {
      follow(scenario, demand, unlisted);
    }
  }

  /** Returns what is at hand when the first period to come begins. */
  BigDecimal stock(int scenario) {
    return BigDecimal.valueOf(periods == 0 ? 0 : kept[scenario][periods - 1], scaled.sizeScale());
  }

  /**
   * Returns the expected cost of the past, as a scaled value of an instance with this total weight.
   */
  BigInteger scaledCost(BigInteger totalWeight) {
    BigInteger cost = BigInteger.ZERO;
    for (int scenario = 0; scenario < bought.length; scenario++) {
      for (int t = 0; t < periods; t++) {
        BigInteger holding =
            BigInteger.valueOf(kept[scenario][t])
                .multiply(BigInteger.valueOf(scaled.holdingCost(t + 1)));
        BigInteger own = holding.add(scaled.purchaseCost(t + 1, bought[scenario][t]));
        cost = cost.add(own.multiply(scaled.weight(scenario)));
      }
    }
    return cost.multiply(totalWeight.divide(scaled.totalWeight()));
  }

  /**
   * Returns the plan with this past, and from then on the purchases and stock of the remaining
   * plan.
   */
  Plan continued(Plan plan, Plan remaining) {
    int shift = scaled.sizeScale() - remaining.instance().scaled().sizeScale();
    long[][] allBought = new long[bought.length][];
    long[][] allKept = new long[bought.length][];
    for (int scenario = 0; scenario < bought.length; scenario++) {
      allBought[scenario] = joined(bought[scenario], remaining.scaledPurchases(scenario), shift);
      allKept[scenario] = joined(kept[scenario], remaining.scaledStock(scenario), shift);
    }
    return plan.withScaledPurchases(allBought, allKept);
  }

  /**
   * Where the cheapest purchases are hard to find, gives a remaining plan those that were planned.
   */
  Optional<Plan> withEarlierPurchases(Plan remaining) {
    ScaledInstance rest = remaining.instance().scaled();
    if (rest.hasConvexCosts()) {
      return Optional.of(remaining);
    }
    Flows planned = earlier;
    if (planned == null || planned.bought().size() != bought.length) {
      return Optional.empty();
    }
    long[][] amounts = new long[bought.length][rest.periodCount()];
    for (int scenario = 0; scenario < amounts.length; scenario++) {
      List<BigDecimal> all = planned.bought().get(scenario);
      Arrays.setAll(amounts[scenario], t -> units(all, periods + t, rest));
    }
    return Optional.of(remaining.withScaledPurchases(amounts));
  }

  /** Returns an amount in a unit that is so many decimal places finer, rounded up. */
  static long shifted(long amount, int places) {
    return places == 0
        ? amount
        : BigDecimal.valueOf(amount, -places).setScale(0, RoundingMode.CEILING).longValueExact();
  }

  private static long[] joined(long[] past, long[] rest, int shift) {
    long[] all = Arrays.copyOf(past, past.length + rest.length);
    for (int t = 0; t < rest.length; t++) {
      all[past.length + t] = shifted(rest[t], shift);
    }
    return all;
  }

  private void follow(int scenario, long[] demand, long[] unlisted) {
    int own = earlier == null ? 0 : earlierScenario(earlier.bought(), scenario);
    List<BigDecimal> purchases = earlier == null ? List.of() : earlier.bought().get(own);
    List<BigDecimal> discards = earlier == null ? List.of() : earlier.discarded().get(own);
    long stock = 0;
    for (int t = 0; t < periods; t++) {
      long lost = unlisted[t] + units(discards, t, scaled);
      bought[scenario][t] = units(purchases, t, scaled);
      stock += scaled.supply(scenario, t + 1) + bought[scenario][t] - demand[t];
      if (stock < 0 || bought[scenario][t] > scaled.purchaseLimit(t + 1)) {
        throw impossible(t + 1, stock);
      }
      stock = Math.min(scaled.storageLimit(t + 1), Math.max(0, stock - lost));
      kept[scenario][t] = stock;
    }
  }

  /** New forecasts have other scenarios, which is no matter if the old ones shared their past. */
  private int earlierScenario(List<List<BigDecimal>> paths, int scenario) {
    int count = paths.size();
    if (count == bought.length) {
      return scenario;
    }
    if (IntStream.range(0, periods)
        .allMatch(
            t -> paths.stream().map(path -> units(path, t, scaled)).distinct().count() == 1)) {
      return 0;
    }
    throw new IllegalArgumentException(
        ("The earlier plan's %s scenarios buy differently before period %s%s, and there are now %s. Give"
                + " an earlier plan with what was really bought, or keep the scenarios.")
            .formatted(count, periods + 1, ofProduct(), bought.length));
  }

  private static long units(List<BigDecimal> path, int t, ScaledInstance scaled) {
    return t < path.size() ? units(path.get(t), scaled) : 0;
  }

  private static long units(BigDecimal amount, ScaledInstance scaled) {
    return amount
        .movePointRight(scaled.sizeScale())
        .setScale(0, RoundingMode.CEILING)
        .longValueExact();
  }

  private IllegalArgumentException impossible(int period, long stock) {
    String cause =
        stock < 0
            ? "it served %s more than was at hand"
                .formatted(BigDecimal.valueOf(-stock, scaled.sizeScale()).toPlainString())
            : "it bought more than could be bought";
    return new IllegalArgumentException(
        ("The earlier plan cannot have been carried out: in period %s%s %s. Correct the supply of the past"
                + " periods, or the earlier plan.")
            .formatted(period, ofProduct(), cause));
  }

  private String ofProduct() {
    return product.name().isEmpty() ? "" : " of \"" + product.name() + "\"";
  }
}
