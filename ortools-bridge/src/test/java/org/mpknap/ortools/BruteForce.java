package org.mpknap.ortools;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;

/**
 * Every feasible choice of counts for a small instance with any features, each with the value of
 * its cheapest purchases, from a table over the stock. It uses neither the program nor a plan.
 */
final class BruteForce {
  private static final long NEVER = Long.MAX_VALUE / 4;

  /** Counts of the items, what is best bought for them by product, and the scaled value of that. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Choice(long[] counts, long[][][] bought, long scaledValue) {
    Plan plan(Instance instance) {
      Plan items = Plan.ofCounts(instance, counts);
      List<Plan> parts = new ArrayList<>();
      for (int product = 0; product < bought.length; product++) {
        Plan part = items.product(product);
        parts.add(
            part.instance().scaled().isHard() ? part : part.withScaledPurchases(bought[product]));
      }
      return Plan.ofProducts(instance, parts);
    }
  }

  private BruteForce() {}

  static BigInteger optimum(Instance instance) {
    return BigInteger.valueOf(best(instance).scaledValue());
  }

  static Choice best(Instance instance) {
    return choices(instance).stream()
        .max(Comparator.comparingLong(Choice::scaledValue))
        .orElseThrow();
  }

  static List<Choice> choices(Instance instance) {
    List<Choice> choices = new ArrayList<>();
    extend(instance, new long[instance.itemCount()], 0, choices);
    return choices;
  }

  private static void extend(Instance instance, long[] counts, int item, List<Choice> choices) {
    ScaledInstance scaled = instance.scaled();
    if (item < counts.length) {
      long most = scaled.quantity(item);
      for (counts[item] = scaled.isCommitted(item) ? most : 0;
          counts[item] <= most;
          counts[item]++) {
        extend(instance, counts, item + 1, choices);
      }
      return;
    }
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      long used =
          IntStream.range(scaled.limitStart(limit), scaled.limitEnd(limit))
              .mapToLong(entry -> scaled.limitWeight(entry) * counts[scaled.limitItem(entry)])
              .sum();
      if (used > scaled.limitAtMost(limit)) {
        return;
      }
    }
    if (!instance.rules().stream()
        .allMatch(rule -> holds(rule, id -> counts[instance.indexOf(id).orElseThrow()]))) {
      return;
    }
    long value = 0;
    long[][][] bought = new long[instance.products().size()][][];
    for (int index = 0; index < bought.length; index++) {
      Product product = instance.products().get(index);
      ScaledInstance own = product.instance().scaled();
      int[] due = new int[own.periodCount()];
      long reward = 0;
      for (int i = 0; i < own.itemCount(); i++) {
        due[own.deadline(i) - 1] += Math.toIntExact(counts[product.item(i)] * own.size(i));
        reward += counts[product.item(i)] * own.reward(i);
      }
      long share = scaled.totalWeight().divide(own.totalWeight()).longValueExact();
      bought[index] = new long[own.scenarioCount()][];
      for (int scenario = 0; scenario < own.scenarioCount(); scenario++) {
        Way way = cheapest(own, scenario, due);
        if (way.cost() >= NEVER) {
          return;
        }
        bought[index][scenario] = way.bought();
        value += share * own.weight(scenario).longValueExact() * (reward - way.cost());
      }
    }
    choices.add(new Choice(counts.clone(), bought, value));
  }

  private static boolean holds(Rule rule, ToLongFunction<String> counts) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < rule.weights().size(); i++) {
      long count = counts.applyAsLong(rule.items().get(i));
      sum = sum.add(rule.weights().get(i).multiply(BigDecimal.valueOf(count)));
    }
    return switch (rule.kind()) {
      case SUM ->
          rule.atLeast().orElse(sum).compareTo(sum) <= 0
              && rule.atMost().orElse(sum).compareTo(sum) >= 0;
      case TOGETHER -> rule.items().stream().mapToLong(counts).distinct().count() <= 1;
      case REQUIRE ->
          rule.items().stream().mapToLong(counts).sum() == 0
              || rule.required().stream().mapToLong(counts).allMatch(count -> count > 0);
    };
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Way(long cost, long[] bought) {}

  private static Way cheapest(ScaledInstance scaled, int scenario, int[] due) {
    int later = Arrays.stream(due).sum();
    Way[] byStock = {new Way(0, new long[due.length])};
    for (int period = 1; period <= due.length; period++) {
      later -= due[period - 1];
      Way[] next = new Way[(int) Math.min(later, scaled.storageLimit(period)) + 1];
      for (int kept = 0; kept < next.length; kept++) {
        next[kept] = new Way(NEVER, new long[due.length]);
        for (int stock = 0; stock < byStock.length; stock++) {
          long amount =
              Math.max(0, due[period - 1] + kept - stock - scaled.supply(scenario, period));
          long cost =
              byStock[stock].cost()
                  + price(scaled, period, amount)
                  + kept * scaled.holdingCost(period);
          if (cost < next[kept].cost()) {
            next[kept] = new Way(cost, byStock[stock].bought().clone());
            next[kept].bought()[period - 1] = amount;
          }
        }
      }
      byStock = next;
    }
    return byStock[0];
  }

  private static long price(ScaledInstance scaled, int period, long amount) {
    long cost = 0;
    long below = 0;
    for (int tier = 0; tier < scaled.tierCount(period) && amount > below; tier++) {
      long top = Math.min(amount, scaled.tierUpTo(period, tier));
      cost += scaled.tierFixedCost(period, tier) + scaled.tierRate(period, tier) * (top - below);
      below = top;
    }
    return amount > below ? NEVER : cost;
  }
}
