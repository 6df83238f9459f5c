package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.PurchaseTier;

/** This module's exact methods against each other, and against the model's own arithmetic. */
class FeatureOraclesTest {
  private static final String FEATURES = "org.mpknap.validation.FeatureSets#aloneAndTogether";

  /** Where costs are not convex a plan's purchases are heuristic, and so give only a lower end. */
  @ParameterizedTest
  @MethodSource(FEATURES)
  void enumerationAgreesWithBruteForceOverPlans(Set<Feature> features) {
    InstanceGenerator generator = FeatureSets.tiny(features).build();
    for (long seed = 0; seed < 300; seed++) {
      Instance instance = generator.generate(seed);
      Optimum optimum = Optimum.byEnumeration(instance);
      BigInteger best = Subsets.best(instance).scaledValue();
      assertThat(optimum.isExact()).isTrue();
      assertThat(optimum.scaledLower()).as("seed %s", seed).isGreaterThanOrEqualTo(best);
      if (instance.scaled().hasConvexCosts()) {
        assertThat(optimum.scaledLower()).as("seed %s", seed).isEqualTo(best);
      }
    }
  }

  @Test
  void theStockDpAgreesWithEnumerationAlsoUnderFixedCostsAndDiscounts() {
    InstanceGenerator.Builder small =
        InstanceGenerator.builder()
            .kinds(HARD, SOFT)
            .families(Family.UNCORRELATED, Family.ZEROS, Family.TIGHT_FITS, Family.EMPTY_PERIODS)
            .range(15)
            .items(0, 5)
            .periods(1, 6);
    List<InstanceGenerator> generators =
        List.of(
            small.features(Feature.STORAGE_LIMITS, Feature.HOLDING_COSTS).build(),
            small.features(Feature.PURCHASE_COSTS).build(),
            small.features(Feature.PURCHASE_COSTS, Feature.HOLDING_COSTS).build(),
            small
                .features(
                    Feature.QUANTITIES,
                    Feature.STORAGE_LIMITS,
                    Feature.HOLDING_COSTS,
                    Feature.PURCHASE_COSTS)
                .build());
    for (int seed = 0; seed < 2000; seed++) {
      Instance instance = generators.get(seed % generators.size()).generate(seed);
      assertThat(StockDp.optimum(instance))
          .as("seed %s", seed)
          .contains(Enumeration.solve(instance).orElseThrow().bestValue().orElseThrow());
    }
  }

  @Test
  void theTablesByCapacityAndByLeftoversAgreeWithEnumeration() {
    InstanceGenerator.Builder small =
        InstanceGenerator.builder()
            .families(Family.UNCORRELATED, Family.ZEROS, Family.TIGHT_FITS, Family.EMPTY_PERIODS)
            .range(15)
            .items(0, 6);
    List<InstanceGenerator> generators =
        List.of(small.build(), small.features(Feature.QUANTITIES).build());
    for (int seed = 0; seed < 2000; seed++) {
      Instance instance = generators.get(seed % generators.size()).generate(seed);
      BigInteger best = Enumeration.solve(instance).orElseThrow().bestValue().orElseThrow();
      if (instance.scenarios().size() == 1) {
        assertThat(CapacityDp.optimum(instance)).as("seed %s", seed).contains(best);
      }
      if (instance.scenarios().size() == 2 && !instance.has(Feature.QUANTITIES)) {
        assertThat(TwoScenarioDp.optimum(instance)).as("seed %s", seed).contains(best);
      }
      if (instance.kind() != HARD) {
        assertThat(LeftoverVectorDp.optimum(instance)).as("seed %s", seed).contains(best);
      }
    }
  }

  /** One order of 20 in period 1 costs 30 + 20, and holding 10 costs 5. Two orders cost 80. */
  @Test
  void aFixedCostIsPaidOnceIfTheStoreAllows() {
    Instance instance =
        Instance.builder()
            .supply(0, 0)
            .purchaseCosts(List.of(PurchaseTier.ofRate(1).withFixedCost(30)))
            .holdingCost(new BigDecimal("0.5"))
            .item(50, 10, 1)
            .item(50, 10, 2)
            .build();
    assertThat(Optimum.byEnumeration(instance)).hasToString("45");
    assertThat(Optimum.byEnumeration(instance.toBuilder().storageLimit(9).build()))
        .hasToString("20");
  }

  @ParameterizedTest
  @MethodSource(FEATURES)
  void everyPlanIsJudgedAndValuedAsByTheModel(Set<Feature> features) {
    InstanceGenerator generator = FeatureSets.tiny(features).build();
    for (long seed = 0; seed < 100; seed++) {
      for (Plan plan : Subsets.all(generator.generate(seed)).toList()) {
        PlanEvaluation evaluation = PlanEvaluation.of(plan);
        assertThat(evaluation.infeasibility().isEmpty())
            .as("seed %s", seed)
            .isEqualTo(plan.isFeasible());
        if (plan.isFeasible()) {
          assertThat(evaluation.value()).as("seed %s", seed).isEqualTo(plan.scaledValue());
          assertThat(evaluation.withOneMore().infeasibility()).as("seed %s", seed).isEmpty();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(FEATURES)
  void anyFlawlessPricesBoundTheOptimumAsTheModelSays(Set<Feature> features) {
    InstanceGenerator generator = FeatureSets.tiny(features).scenarios(1, 2).build();
    SplittableRandom random = new SplittableRandom(1);
    int flawless = 0;
    for (long seed = 0; seed < 400; seed++) {
      Instance instance = generator.generate(seed);
      List<List<BigDecimal>> paths =
          instance.scenarios().stream().map(s -> walk(instance.periodCount(), random)).toList();
      DualCertificate certificate =
          new DualCertificate(
              instance,
              List.of(new SupplyPrices(instance, paths)),
              walk(instance.limits().size(), random),
              List.of());
      if (certificate.flaw().isEmpty()) {
        flawless++;
        assertThat(certificate.bound())
            .as("seed %s", seed)
            .isGreaterThanOrEqualTo(Optimum.byEnumeration(instance).scaledLower())
            .isEqualTo(
                Prices.of(instance, paths)
                    .withLimitPrices(certificate.limitPrices())
                    .scaledBound());
      }
    }
    assertThat(flawless).isGreaterThan(50);
  }

  /** Returns prices near 1 that fall more often than they rise. */
  private static List<BigDecimal> walk(int length, SplittableRandom random) {
    List<BigDecimal> prices = new ArrayList<>();
    for (int cents = random.nextInt(150);
        prices.size() < length;
        cents = Math.max(0, cents + random.nextInt(-30, 10))) {
      prices.add(BigDecimal.valueOf(cents, 2));
    }
    return prices;
  }
}
