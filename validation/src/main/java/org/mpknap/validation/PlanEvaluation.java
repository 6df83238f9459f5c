package org.mpknap.validation;

import static com.google.common.math.LongMath.saturatedAdd;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/**
 * Feasibility and value of a choice of items with its purchases and stock, in scaled numbers. It
 * shares no arithmetic with {@link Plan}.
 *
 * @param flows one for each scenario; none where there are products
 * @param parts one for each product, on its {@linkplain ItemCounts#products counts}; none without
 */
record PlanEvaluation(ItemCounts items, List<SupplyFlow> flows, List<PlanEvaluation> parts) {
  PlanEvaluation(ItemCounts items, List<SupplyFlow> flows) {
    this(items, flows, List.of());
  }

  /** Joins the evaluations of what draws on {@linkplain ItemCounts#products each supply}. */
  static PlanEvaluation ofProducts(ItemCounts items, List<PlanEvaluation> products) {
    return items.instance().has(Feature.PRODUCTS)
        ? new PlanEvaluation(items, List.of(), products)
        : products.get(0);
  }

  /** Takes the plan's counts, purchases and stock, and nothing that it has worked out from them. */
  static PlanEvaluation of(Plan plan) {
    Instance instance = plan.instance();
    if (instance.has(Feature.PRODUCTS)) {
      return ofProducts(
          ItemCounts.of(instance, plan.counts()),
          IntStream.range(0, instance.products().size())
              .mapToObj(p -> of(plan.product(p)))
              .toList());
    }
    return new PlanEvaluation(
        ItemCounts.of(instance, plan.counts()),
        IntStream.range(0, instance.scenarios().size())
            .mapToObj(
                s -> SupplyFlow.stated(instance, s, plan.scaledPurchases(s), plan.scaledStock(s)))
            .toList());
  }

  /** Takes the cheapest purchases, where they {@linkplain SupplyFlow#followsFromDemand follow}. */
  static PlanEvaluation withCheapestFlows(ItemCounts items) {
    return new PlanEvaluation(
        items,
        IntStream.range(0, items.instance().scenarios().size())
            .mapToObj(scenario -> SupplyFlow.cheapest(items, scenario))
            .toList());
  }

  /** Returns what draws on each supply: each product's plan, or else this one. */
  List<PlanEvaluation> products() {
    return parts.isEmpty() ? List.of(this) : parts;
  }

  /** Returns a sentence on why this is no feasible plan, if it is not. */
  Optional<String> infeasibility() {
    Optional<String> found = items.infeasibility();
    for (int p = 0; p < parts.size() && found.isEmpty(); p++) {
      String place = "Product \"" + items.instance().products().get(p).name() + "\": ";
      found = parts.get(p).infeasibility().map(place::concat);
    }
    return found.or(() -> flows.stream().flatMap(flow -> flow.flaw(items).stream()).findFirst());
  }

  /** Returns the scaled value of a feasible plan. */
  BigInteger value() {
    BigInteger value = BigInteger.ZERO;
    for (int scenario = 0; scenario < flows.size(); scenario++) {
      value = value.add(items.instance().scaled().weight(scenario).multiply(profit(scenario)));
    }
    for (int p = 0; p < parts.size(); p++) {
      value = value.add(ItemCounts.share(items.instance(), p).multiply(parts.get(p).value()));
    }
    return value;
  }

  /** Returns the reward less the scenario's costs, in scaled money. */
  BigInteger profit(int scenario) {
    return BigInteger.valueOf(items.reward()).subtract(flows.get(scenario).cost());
  }

  /**
   * Returns this feasible plan with the richest further copy that is in no rule and needs no
   * further purchase.
   */
  PlanEvaluation withOneMore() {
    ScaledInstance scaled = items.instance().scaled();
    List<long[]> spare = products().stream().map(PlanEvaluation::spareSupply).toList();
    BitSet barred = barredByLimitsAndRules();
    int best = -1;
    for (int i = barred.nextClearBit(0); i < scaled.itemCount(); i = barred.nextClearBit(i + 1)) {
      if (items.count(i) < scaled.quantity(i)
          && scaled.size(i) <= spare.get(items.instance().productOf(i))[scaled.deadline(i)]
          && (best < 0 || scaled.reward(i) > scaled.reward(best))) {
        best = i;
      }
    }
    if (best < 0) {
      return this;
    }
    ItemCounts more = items.copy();
    more.set(best, items.count(best) + 1);
    return ofProducts(
        more,
        IntStream.range(0, spare.size())
            .mapToObj(p -> products().get(p).serving(more.products().get(p)))
            .toList());
  }

  private PlanEvaluation serving(ItemCounts more) {
    return new PlanEvaluation(more, flows.stream().map(flow -> flow.serving(more)).toList());
  }

  /** Returns, by period, how much more could be used then in every scenario. */
  private long[] spareSupply() {
    long[] spare = new long[items.instance().periodCount() + 1];
    Arrays.fill(spare, Long.MAX_VALUE);
    for (SupplyFlow flow : flows) {
      long unused = Long.MAX_VALUE;
      for (int period = spare.length - 1; period >= 1; period--) {
        long discarded =
            flow.discarded(items, period).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
        unused = saturatedAdd(discarded, Math.min(unused, flow.stock(period)));
        spare[period] = Math.min(spare[period], unused);
      }
    }
    return spare;
  }

  private BitSet barredByLimitsAndRules() {
    ScaledInstance scaled = items.instance().scaled();
    BitSet barred = new BitSet();
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      long slack = scaled.limitAtMost(limit) - items.use(limit);
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        if (scaled.limitWeight(entry) > slack) {
          barred.set(scaled.limitItem(entry));
        }
      }
    }
    ScaledRules rules = scaled.rules();
    for (int rule = 0; rule < rules.count(); rule++) {
      IntStream.range(rules.start(rule), rules.end(rule)).map(rules::item).forEach(barred::set);
    }
    return barred;
  }
}
