package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.model.Instance;
import org.mpknap.model.Product;

/** Reads the plan out of a saved result: its items, their counts, and its purchases and stock. */
final class ClaimedPlan {
  private final Instance instance;
  private final ClaimedResult claim;
  private final List<String> violations = new ArrayList<>();

  ClaimedPlan(Instance instance, ClaimedResult claim) {
    this.instance = instance;
    this.claim = claim;
  }

  /** Returns the plan if it is complete and feasible. If not, {@link #violations} says why. */
  Optional<PlanEvaluation> read() {
    Optional<PlanEvaluation> plan = items().flatMap(this::withFlows);
    return plan.flatMap(PlanEvaluation::infeasibility)
        .map(this::<PlanEvaluation>refuse)
        .orElse(plan);
  }

  List<String> violations() {
    return violations;
  }

  private Optional<ItemCounts> items() {
    ItemCounts items = new ItemCounts(instance);
    for (String id : claim.selected()) {
      OptionalInt item = instance.indexOf(id);
      if (item.isEmpty() || items.count(item.getAsInt()) > 0) {
        String problem = item.isEmpty() ? "is not in the instance" : "is selected twice";
        return refuse("The item \"%s\" %s.".formatted(id, problem));
      }
      items.set(item.getAsInt(), 1);
    }
    for (Map.Entry<String, BigDecimal> entry : claim.quantities().entrySet()) {
      OptionalInt item = instance.indexOf(entry.getKey());
      if (item.isEmpty() || items.count(item.getAsInt()) == 0) {
        return refuse(
            "The item \"%s\" has a quantity, but is not selected.".formatted(entry.getKey()));
      }
      long most = instance.quantity(item.getAsInt());
      Optional<Long> count = whole(entry.getValue()).filter(given -> given >= 1 && given <= most);
      if (count.isEmpty()) {
        return refuse(
            "The plan accepts %s copies of \"%s\", which is not a whole number from 1 to %s."
                .formatted(entry.getValue().toPlainString(), entry.getKey(), most));
      }
      items.set(item.getAsInt(), count.get());
    }
    return Optional.of(items);
  }

  private Optional<PlanEvaluation> withFlows(ItemCounts items) {
    List<PlanEvaluation> parts = new ArrayList<>();
    for (int product = 0; product < instance.products().size(); product++) {
      Optional<PlanEvaluation> part = withFlows(items.products().get(product), product);
      if (part.isEmpty()) {
        return part;
      }
      parts.add(part.get());
    }
    return Optional.of(PlanEvaluation.ofProducts(items, parts));
  }

  private Optional<PlanEvaluation> withFlows(ItemCounts items, int product) {
    Instance own = items.instance();
    if (SupplyFlow.followsFromDemand(own) && claim.number("remainingValue").isEmpty()) {
      return Optional.of(PlanEvaluation.withCheapestFlows(items));
    }
    List<SupplyFlow> flows = new ArrayList<>();
    for (int scenario = 0; scenario < own.scenarios().size(); scenario++) {
      Optional<long[]> bought = amounts(product, scenario, "bought");
      Optional<long[]> stock = bought.isEmpty() ? bought : amounts(product, scenario, "leftover");
      if (stock.isEmpty()) {
        return Optional.empty();
      }
      flows.add(SupplyFlow.stated(own, scenario, bought.orElseThrow(), stock.get()));
    }
    return Optional.of(new PlanEvaluation(items, flows));
  }

  /** Returns the scaled amounts that the result states under a key, by period from 0. */
  private Optional<long[]> amounts(int product, int scenario, String key) {
    ClaimedSupply supply = ClaimedSupply.of(instance, claim, product);
    Product own = instance.products().get(product);
    boolean several = own.instance().scenarios().size() > 1;
    List<BigDecimal> stated = several ? ofScenario(supply, scenario, key) : ofPeriods(supply, key);
    String where =
        (several ? " of scenario " + (scenario + 1) : "")
            + (own.name().isEmpty() ? "" : " of the product \"" + own.name() + '"');
    if (stated.size() != instance.periodCount()) {
      return refuse(
          ("The result does not give \"%s\" for each period%s. With a storage limit, a holding cost"
                  + " or purchase tiers, that is part of the plan.")
              .formatted(key, where));
    }
    long[] amounts = new long[stated.size()];
    for (int t = 0; t < amounts.length; t++) {
      Optional<Long> amount = whole(stated.get(t).movePointRight(instance.scaled().sizeScale()));
      if (amount.isEmpty()) {
        return refuse(
            "Period %s%s gives %s for \"%s\", which has more digits than the instance's amounts."
                .formatted(t + 1, where, stated.get(t).toPlainString(), key));
      }
      amounts[t] = amount.get();
    }
    return Optional.of(amounts);
  }

  private static List<BigDecimal> ofPeriods(ClaimedSupply supply, String key) {
    return supply.periods().stream().flatMap(row -> row.number(key).stream()).toList();
  }

  private static List<BigDecimal> ofScenario(ClaimedSupply supply, int scenario, String key) {
    List<ClaimedResult.Entry> rows = supply.scenarios();
    return scenario < rows.size() ? rows.get(scenario).numbers(key) : List.of();
  }

  private static Optional<Long> whole(BigDecimal number) {
    try {
      return Optional.of(number.longValueExact());
    } catch (ArithmeticException notALong) {
      return Optional.empty();
    }
  }

  private <T> Optional<T> refuse(String violation) {
    violations.add(violation);
    return Optional.empty();
  }
}
