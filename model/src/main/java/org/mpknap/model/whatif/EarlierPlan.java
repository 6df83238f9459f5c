package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mpknap.model.Account;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

/**
 * What a plan accepted, bought and discarded, apart from the instance that it was made for. Items
 * go by their ids and products by their names, which is the empty one without products. Immutable.
 */
public final class EarlierPlan {
  record Accepted(String id, long copies, String product, BigDecimal size, int deadline) {}

  /** By scenario, and then by period from 0. */
  record Flows(List<List<BigDecimal>> bought, List<List<BigDecimal>> discarded) {}

  private final List<Accepted> accepted;
  private final Map<String, Flows> flows;

  private EarlierPlan(Builder builder) {
    accepted = List.copyOf(builder.accepted);
    flows = Map.copyOf(builder.flows);
  }

  /** Returns the record of this plan. */
  public static EarlierPlan of(Plan plan) {
    Instance instance = plan.instance();
    Builder builder = builder();
    plan.accepted().stream()
        .forEach(
            item ->
                builder.accept(
                    instance.id(item),
                    plan.count(item),
                    instance.products().get(instance.productOf(item)).name(),
                    instance.size(item),
                    instance.deadline(item)));
    for (int product = 0; product < instance.products().size(); product++) {
      Plan own = plan.product(product);
      builder.flows(
          instance.products().get(product).name(),
          paths(own, Account::bought),
          paths(own, Account::discarded));
    }
    return builder.build();
  }

  /** Starts the record of a plan that is known only from a file, or of what really happened. */
  public static Builder builder() {
    return new Builder();
  }

  List<Accepted> accepted() {
    return accepted;
  }

  Optional<Flows> flows(String product) {
    return Optional.ofNullable(flows.get(product));
  }

  @Override
  public String toString() {
    return "EarlierPlan[%s items]".formatted(accepted.size());
  }

  private static List<List<BigDecimal>> paths(
      Plan plan, BiFunction<Account, Integer, BigDecimal> amount) {
    return IntStream.range(0, plan.instance().scenarios().size())
        .mapToObj(plan::account)
        .map(
            account ->
                IntStream.rangeClosed(1, plan.instance().periodCount())
                    .mapToObj(t -> amount.apply(account, t))
                    .toList())
        .toList();
  }

  /** Collects an {@link EarlierPlan}. Not safe to share between threads. */
  public static final class Builder {
    private final List<Accepted> accepted = new ArrayList<>();
    private final Map<String, Flows> flows = new HashMap<>();

    private Builder() {}

    /**
     * Adds an accepted item. The last three arguments count only if the instance no longer lists
     * it.
     *
     * @throws IllegalArgumentException unless copies and deadline are positive, and the size 0 or
     *     more
     */
    public Builder accept(String id, long copies, String product, BigDecimal size, int deadline) {
      if (copies < 1 || deadline < 1 || size.signum() < 0) {
        throw new IllegalArgumentException(
            "The item \"%s\" needs 1 or more copies, a size of 0 or more, and a period from 1."
                .formatted(id));
      }
      accepted.add(new Accepted(id, copies, product, size, deadline));
      return this;
    }

    /**
     * States what a product bought and discarded, by scenario and then by period. Periods and
     * products that are left out did neither.
     *
     * @throws IllegalArgumentException if an amount is negative, or the numbers of scenarios differ
     *     or are 0
     */
    public Builder flows(
        String product, List<List<BigDecimal>> bought, List<List<BigDecimal>> discarded) {
      if (bought.isEmpty() || bought.size() != discarded.size()) {
        throw new IllegalArgumentException(
            "Give purchases and discards for the same scenarios, at least one.");
      }
      flows.put(product, new Flows(copy(bought), copy(discarded)));
      return this;
    }

    /** Returns the record. */
    public EarlierPlan build() {
      return new EarlierPlan(this);
    }

    private static List<List<BigDecimal>> copy(List<List<BigDecimal>> paths) {
      if (paths.stream().flatMap(List::stream).anyMatch(amount -> amount.signum() < 0)) {
        throw new IllegalArgumentException("A purchase or a discard is negative. Give 0 or more.");
      }
      return paths.stream().map(List::copyOf).toList();
    }
  }
}
