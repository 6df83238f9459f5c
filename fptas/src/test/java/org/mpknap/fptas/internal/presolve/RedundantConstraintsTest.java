package org.mpknap.fptas.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.general.LimitOracle;
import org.mpknap.fptas.internal.general.LimitedInstances;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Progress;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

class RedundantConstraintsTest {
  private static final AutoSolver AUTO = new AutoSolver();
  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0);

  /** Three items of size 4 and one that nobody wants, with a supply of 5 and then 3. */
  private static InstanceBuilder bids() {
    return Instance.builder()
        .supply(5, 3)
        .item("a", 9.5, 4, 1)
        .item("b", 8, 4, 2)
        .item("c", 7, 4, 2)
        .item("unwanted", -1, 1, 2);
  }

  private static Set<Feature> featuresLeft(InstanceBuilder builder) {
    Instance instance = builder.build();
    return RedundantConstraints.drop(instance, Meter.budget())
        .map(Reformulation::simplified)
        .orElse(instance)
        .features();
  }

  @Test
  void aLimitGoesIfAllWantedItemsKeepIt() {
    List<String> all = List.of("a", "b", "c", "unwanted");

    assertThat(featuresLeft(bids().penaltyRate(1).limit(null, all, 3)))
        .containsExactly(Feature.PENALTIES);
    assertThat(featuresLeft(bids().penaltyRate(1).limit(null, all, 2))).contains(Feature.LIMITS);
    assertThat(featuresLeft(bids().committed().penaltyRate(1).limit(null, all, 3)))
        .contains(Feature.LIMITS);
  }

  @Test
  void aLimitGoesIfHardSupplyRunsOutFirst() {
    assertThat(featuresLeft(bids().limit(null, List.of("a", "b", "c"), 2))).isEmpty();
    assertThat(featuresLeft(bids().limit(null, List.of("a", "b", "c"), 1)))
        .contains(Feature.LIMITS);
  }

  @Test
  void aStoreGoesIfItHoldsAllThatCouldBeKeptOrUsed() {
    assertThat(featuresLeft(bids().storageLimit(5))).isEmpty();
    assertThat(featuresLeft(bids().storageLimit(4))).contains(Feature.STORAGE_LIMITS);
    assertThat(featuresLeft(bids().penaltyRates(1, 9).storageLimit(8)))
        .containsExactly(Feature.PENALTIES);
    assertThat(featuresLeft(bids().penaltyRates(1, 9).storageLimit(7)))
        .contains(Feature.STORAGE_LIMITS);
  }

  @Test
  void aTierThatCoversAllDemandIsAPenaltyRate() {
    PurchaseTier tier = PurchaseTier.ofRate(2);

    assertThat(featuresLeft(bids().purchaseCosts(List.of(tier.withUpTo(12)))))
        .containsExactly(Feature.PENALTIES);
    assertThat(featuresLeft(bids().purchaseCosts(List.of(tier.withUpTo(11)))))
        .containsExactly(Feature.PURCHASE_COSTS);
    assertThat(featuresLeft(bids().purchaseCosts(List.of(tier.withUpTo(12).withFixedCost(1)))))
        .containsExactly(Feature.PURCHASE_COSTS);
  }

  @Test
  void aLimitThatCannotBindCostsNeitherTheGuaranteeNorTheFastPath() {
    Instance free = LimitedInstances.market(new Random(1), 2000, 12).build();
    Instance limited =
        free.toBuilder()
            .limit("all", IntStream.range(0, 2000).mapToObj(free::id).toList(), 2000)
            .build();
    Devices without = new Devices();
    Devices with = new Devices();

    Result plain = AUTO.solve(free, EXACT, without);
    Result result = AUTO.solve(limited, EXACT, with);

    assertThat(AUTO.guarantee(limited, EXACT)).hasValue(0);
    assertThat(result.plan().instance()).isSameAs(limited);
    assertThat(result.plan().accepted()).isEqualTo(plain.plan().accepted());
    assertThat(result.prices().orElseThrow().bound())
        .isEqualByComparingTo(plain.prices().orElseThrow().bound());
    assertThat(with.steps()).isLessThan(without.steps() + 3 * 2000);
  }

  @Test
  void pricesAndProgressComeBackInTheUsersUnits() {
    Instance instance =
        bids().storageLimit(100.25).limit("one late", Map.of("b", 0.5, "c", 0.5), 0.25).build();
    List<Progress> heard = new ArrayList<>();
    Devices devices = new Devices();

    Result result = AUTO.solve(instance, EXACT.withListener(heard::add), devices);

    assertThat(devices.uses(Device.DROPPING_REDUNDANT_CONSTRAINTS)).isOne();
    assertThat(heard.get(heard.size() - 1).value()).isEqualByComparingTo("9.5");
    // The LP takes a, and half of b.
    assertThat(result.prices().orElseThrow().bound().doubleValue()).isCloseTo(13.5, within(0.01));
  }

  @Property(tries = 300, seed = "1")
  void constraintsOnTheEdgeOfBindingKeepTheOptimum(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().supply(random.longs(3, 0, 6).toArray());
    int items = random.nextInt(1, 6);
    for (int item = 0; item < items; item++) {
      builder.item(random.nextInt(-2, 12), random.nextInt(5), random.nextInt(1, 4));
    }
    if (random.nextBoolean()) {
      builder.purchaseCostsByPeriod(
          random
              .ints(3, 0, 5)
              .mapToObj(rate -> List.of(PurchaseTier.ofRate(rate).withUpTo(random.nextInt(3, 12))))
              .toList());
    }
    builder
        .storageLimit(random.nextInt(12))
        .limit(
            null,
            IntStream.range(0, items).toArray(),
            random.longs(items, 0, 4).toArray(),
            random.nextInt(10));
    Instance instance = builder.build();

    Result result = AUTO.solve(instance, EXACT);

    assertThat(result.plan().scaledValue())
        .isEqualTo(LimitOracle.optimum(instance))
        .isEqualTo(result.scaledBound());
    assertThat(result.prices().orElseThrow().scaledBound())
        .isGreaterThanOrEqualTo(result.scaledBound());
  }
}
