package org.mpknap.validation.internal;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Scenario;

/** The supply and costs of an {@link EditableInstance}, or of one of its products. */
final class EditableSupply {
  /** A penalty rate is one tier without an end or a fixed cost. */
  static final class Tier {
    BigDecimal rate;
    @Nullable BigDecimal upTo;
    BigDecimal fixedCost = BigDecimal.ZERO;

    Tier(BigDecimal rate) {
      this.rate = rate;
    }

    private PurchaseTier build() {
      PurchaseTier tier = PurchaseTier.ofRate(rate).withFixedCost(fixedCost);
      return upTo == null ? tier : tier.withUpTo(upTo);
    }
  }

  /** Starts with free and unlimited storage, and no purchases. */
  static final class Period {
    @Nullable BigDecimal storageLimit;
    BigDecimal holdingCost = BigDecimal.ZERO;
    final List<Tier> tiers = new ArrayList<>();

    Period copy() {
      Period copy = new Period();
      copy.storageLimit = storageLimit;
      copy.holdingCost = holdingCost;
      for (Tier tier : tiers) {
        Tier same = new Tier(tier.rate);
        same.upTo = tier.upTo;
        same.fixedCost = tier.fixedCost;
        copy.tiers.add(same);
      }
      return copy;
    }
  }

  Instance.Kind kind;
  final List<Period> periods = new ArrayList<>();

  /** What arrives, by scenario and then by period from 0. */
  final List<List<BigDecimal>> paths = new ArrayList<>();

  /** Empty if the scenarios are equally likely. */
  final List<BigDecimal> probabilities = new ArrayList<>();

  EditableSupply(Instance instance) {
    kind = instance.kind();
    for (Scenario scenario : instance.scenarios()) {
      List<BigDecimal> path = new ArrayList<>(scenario.capacities());
      for (int t = path.size() - 1; t > 0; t--) {
        path.set(t, path.get(t).subtract(path.get(t - 1)));
      }
      paths.add(path);
      scenario.probability().ifPresent(probabilities::add);
    }
    for (int period = 1; period <= instance.periodCount(); period++) {
      periods.add(periodOf(instance, period));
    }
  }

  private static Period periodOf(Instance instance, int t) {
    Period period = new Period();
    period.storageLimit = instance.storageLimit(t).orElse(null);
    period.holdingCost = instance.holdingCost(t);
    for (PurchaseTier given : instance.purchaseTiers(t)) {
      Tier tier = new Tier(given.rate());
      tier.upTo = given.upTo().orElse(null);
      tier.fixedCost = given.fixedCost();
      period.tiers.add(tier);
    }
    return period;
  }

  /** Returns the lowest rate up to a period, counted from 1, or 0 if nothing can be bought. */
  BigDecimal lowestRate(int period) {
    return periods.subList(0, period).stream()
        .flatMap(earlier -> earlier.tiers.stream())
        .map(tier -> tier.rate)
        .min(BigDecimal::compareTo)
        .orElse(BigDecimal.ZERO);
  }

  /** The first scenario that is left gains its probability. */
  void dropScenario(int scenario) {
    paths.remove(scenario);
    if (!probabilities.isEmpty()) {
      BigDecimal freed = probabilities.remove(scenario);
      probabilities.set(0, probabilities.get(0).add(freed));
    }
  }

  InstanceBuilder addTo(InstanceBuilder builder) {
    for (int s = 0; s < paths.size() && kind == Instance.Kind.STOCHASTIC; s++) {
      Scenario scenario = Scenario.ofSupply(paths.get(s));
      builder.scenario(
          probabilities.isEmpty() ? scenario : scenario.withProbability(probabilities.get(s)));
    }
    if (kind != Instance.Kind.STOCHASTIC) {
      builder.supply(paths.get(0));
    }
    if (kind != Instance.Kind.HARD) {
      builder.purchaseCostsByPeriod(
          Lists.transform(periods, period -> Lists.transform(period.tiers, Tier::build)));
    }
    List<@Nullable BigDecimal> storageLimits = new ArrayList<>();
    periods.forEach(period -> storageLimits.add(period.storageLimit));
    builder.storageLimits(storageLimits);
    builder.holdingCosts(Lists.transform(periods, period -> period.holdingCost));
    return builder;
  }
}
