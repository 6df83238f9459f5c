package org.mpknap.report.internal.facts;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/**
 * The limits and rules that keep a plan from changing its mind on one bid alone. Bids have the
 * indices of the whole instance, since both may span products.
 */
final class Ties {
  /** A rule that ties a bid. */
  record Tie(Rule.Kind kind, String name) {}

  private static final int NONE = -1;

  private final Plan plan;
  private final ScaledInstance scaled;
  private final ScaledRules rules;
  // By bid: the first limit, and the first rule, that one more copy would break, and the first rule
  // that declining it would break. Empty without any limit, or any rule.
  private final int[] barringLimit;
  private final int[] barringRule;
  private final int[] holdingRule;
  // By bid: the first of those that it goes together with, and the first rule that says so.
  private final int[] leaders;
  private final int[] groupRule;
  // By leader, if there are prices: the rewards of one copy of each, less their sizes at the
  // cut-offs.
  private final Map<Integer, BigDecimal> groupMargins = new HashMap<>();

  Ties(Result result) {
    plan = result.plan();
    scaled = plan.instance().scaled();
    rules = scaled.rules();
    barringLimit = untied(scaled.limitCount());
    for (int limit = scaled.limitCount() - 1; limit >= 0; limit--) {
      long slack = scaled.limitAtMost(limit) - plan.scaledLimitUse(limit);
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        if (scaled.limitWeight(entry) > slack) {
          barringLimit[scaled.limitItem(entry)] = limit;
        }
      }
    }
    barringRule = untied(rules.count());
    holdingRule = untied(rules.count());
    groupRule = untied(rules.count());
    for (int rule = rules.count() - 1; rule >= 0; rule--) {
      switch (rules.kind(rule)) {
        case SUM -> tieBySum(rule);
        case TOGETHER -> tieTogether(rule);
        case REQUIRE -> tieByRequirement(rule);
      }
    }
    leaders = rules.count() > 0 ? rules.leaders(scaled.itemCount()) : new int[0];
    result.prices().ifPresent(this::weighGroups);
  }

  /** Returns the name of a limit that one more copy would pass. */
  Optional<String> barringLimit(int bid) {
    return at(barringLimit, bid).map(limit -> plan.instance().limits().get(limit).name());
  }

  /** Returns a rule that one more copy would break. */
  Optional<Tie> barringRule(int bid) {
    return at(barringRule, bid).map(this::tie);
  }

  /** Returns a rule that declining this accepted bid would break. */
  Optional<Tie> holdingRule(int bid) {
    return at(holdingRule, bid).map(this::tie);
  }

  /**
   * Returns a rule by which the bid goes with others, if all that do pay less than their cut-offs
   * in sum, or else if they pay no less.
   */
  Optional<Tie> group(int bid, boolean belowCutOff) {
    return at(groupRule, bid)
        .filter(
            rule -> {
              BigDecimal margin = groupMargins.get(leaders[bid]);
              return margin != null && (margin.signum() < 0) == belowCutOff;
            })
        .map(this::tie);
  }

  private void tieBySum(int rule) {
    long use = entries(rule).mapToLong(entry -> rules.weight(entry) * count(entry)).sum();
    for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
      int bid = rules.item(entry);
      if (count(entry) < scaled.quantity(bid) && !allows(rule, use + rules.weight(entry))) {
        barringRule[bid] = rule;
      }
      if (!allows(rule, use - rules.weight(entry) * count(entry))) {
        holdingRule[bid] = rule;
      }
    }
  }

  private void tieTogether(int rule) {
    if (rules.end(rule) - rules.start(rule) > 1) {
      for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
        int bid = rules.item(entry);
        barringRule[bid] = rule;
        holdingRule[bid] = rule;
        groupRule[bid] = rule;
      }
    }
  }

  /** A bid may require itself, which ties nothing. So two of each side are enough to know. */
  private void tieByRequirement(int rule) {
    int[] requiring =
        entries(rule)
            .filter(e -> rules.weight(e) > 0 && count(e) > 0)
            .limit(2)
            .map(rules::item)
            .toArray();
    int[] lacking =
        entries(rule)
            .filter(e -> rules.weight(e) < 0 && count(e) == 0)
            .limit(2)
            .map(rules::item)
            .toArray();
    for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
      int bid = rules.item(entry);
      boolean requires = rules.weight(entry) > 0;
      if (Arrays.stream(requires ? lacking : requiring).anyMatch(other -> other != bid)) {
        (requires ? barringRule : holdingRule)[bid] = rule;
      }
    }
  }

  private void weighGroups(Prices prices) {
    Instance instance = plan.instance();
    Map<Integer, BigDecimal> cutOffs = new HashMap<>();
    for (int bid = 0; bid < groupRule.length; bid++) {
      if (groupRule[bid] != NONE) {
        int product = instance.productOf(bid);
        int period = instance.deadline(bid);
        BigDecimal cutOff =
            cutOffs.computeIfAbsent(
                product * instance.periodCount() + period,
                cell -> prices.product(product).price(period));
        BigDecimal margin = instance.reward(bid).subtract(cutOff.multiply(instance.size(bid)));
        groupMargins.merge(leaders[bid], margin, BigDecimal::add);
      }
    }
  }

  private boolean allows(int rule, long sum) {
    return rules.atLeast(rule) <= sum && sum <= rules.atMost(rule);
  }

  private IntStream entries(int rule) {
    return IntStream.range(rules.start(rule), rules.end(rule));
  }

  private long count(int entry) {
    return plan.count(rules.item(entry));
  }

  private Tie tie(int rule) {
    return new Tie(rules.kind(rule), rules.name(rule));
  }

  private int[] untied(int constraints) {
    int[] byBid = new int[constraints > 0 ? scaled.itemCount() : 0];
    Arrays.fill(byBid, NONE);
    return byBid;
  }

  private static Optional<Integer> at(int[] byBid, int bid) {
    return bid < byBid.length && byBid[bid] != NONE ? Optional.of(byBid[bid]) : Optional.empty();
  }
}
