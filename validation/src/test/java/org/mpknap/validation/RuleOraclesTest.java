package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.model.Feature.RULES;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Rule;

/** This module's arithmetic and generator under rules and products, against the model's. */
class RuleOraclesTest {
  private static final String FEATURES = "org.mpknap.validation.FeatureSets#rulesAndProducts";

  @ParameterizedTest
  @MethodSource(FEATURES)
  void plansAreValuedAsByTheModelAndEnumerationFindsTheBest(Set<Feature> features) {
    InstanceGenerator generator = FeatureSets.tiny(features).scenarios(1, 3).build();
    for (long seed = 0; seed < 40; seed++) {
      Instance instance = generator.generate(seed);
      List<BigInteger> values = new ArrayList<>();
      for (Plan plan : Subsets.all(instance).toList()) {
        PlanEvaluation evaluation = PlanEvaluation.of(plan);
        assertThat(evaluation.infeasibility().isEmpty())
            .as("seed %s", seed)
            .isEqualTo(plan.isFeasible());
        if (plan.isFeasible()) {
          values.add(plan.scaledValue());
          assertThat(evaluation.value()).as("seed %s", seed).isEqualTo(plan.scaledValue());
          assertThat(evaluation.withOneMore().infeasibility()).as("seed %s", seed).isEmpty();
        }
      }
      Optimum optimum = Optimum.byEnumeration(instance);
      assertThat(optimum.isExact()).isTrue();
      assertThat(optimum.isInfeasible()).as("seed %s", seed).isEqualTo(values.isEmpty());
      assertThat(values)
          .as("seed %s", seed)
          .allMatch(value -> value.compareTo(optimum.scaledLower()) <= 0);
      if (optimum.hasPlan() && instance.scaled().hasConvexCosts()) {
        assertThat(values).as("seed %s", seed).contains(optimum.scaledLower());
      }
    }
  }

  @ParameterizedTest
  @MethodSource(FEATURES)
  void flawlessPricesBoundTheOptimumAsTheModelSays(Set<Feature> features) {
    InstanceGenerator generator = FeatureSets.tiny(features).scenarios(1, 3).range(20).build();
    SplittableRandom random = new SplittableRandom(1);
    int flawless = 0;
    for (long seed = 0; seed < 100; seed++) {
      Instance instance = generator.generate(seed);
      List<SupplyPrices> supplies =
          instance.products().stream()
              .map(product -> levelPrices(product.instance(), random))
              .toList();
      List<BigDecimal> limitPrices =
          instance.limits().stream().map(limit -> cents(random.nextInt(100))).toList();
      List<List<BigDecimal>> rulePrices =
          instance.rules().stream().map(rule -> prices(rule, random)).toList();
      DualCertificate certificate =
          new DualCertificate(instance, supplies, limitPrices, rulePrices);
      if (certificate.flaw().isEmpty()) {
        flawless++;
        Prices prices =
            Prices.ofProducts(
                instance,
                supplies.stream().map(own -> Prices.of(own.instance(), own.paths())).toList());
        assertThat(certificate.bound())
            .as("seed %s", seed)
            .isGreaterThanOrEqualTo(Optimum.byEnumeration(instance).scaledLower())
            .isEqualTo(
                prices.withLimitPrices(limitPrices).withRulePrices(rulePrices).scaledBound());
      }
    }
    assertThat(flawless).isGreaterThan(20);
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void everyShapeOfRuleOftenChangesTheOptimum(RuleSample.Shape shape) {
    InstanceGenerator generator = InstanceGenerator.builder().items(6, 6).build();
    int changed = 0;
    for (long seed = 0; seed < 100; seed++) {
      Instance plain = generator.generate(seed);
      Optimum ruled =
          Optimum.byEnumeration(
              RuleSample.addTo(plain, List.of(shape), new SplittableRandom(seed)));
      Instance unruled = ruled.instance().toBuilder().without(RULES).build();
      changed +=
          ruled.hasPlan() && ruled.atLeast().compareTo(Optimum.byEnumeration(unruled).atLeast()) < 0
              ? 1
              : 0;
    }
    assertThat(changed).isGreaterThan(25);
  }

  @Test
  void someInstancesHaveNoPlanAndSomeNoObviousOne() {
    InstanceGenerator generator = FeatureSets.tiny(Set.of(RULES)).items(5, 5).build();
    List<Instance> instances = LongStream.range(0, 200).mapToObj(generator::generate).toList();
    assertThat(instances)
        .filteredOn(i -> Optimum.byEnumeration(i).isInfeasible())
        .hasSizeBetween(10, 50);
    assertThat(instances)
        .filteredOn(i -> Optimum.byEnumeration(i).hasPlan() && !Optimum.unknown(i).hasPlan())
        .hasSizeGreaterThan(30);
  }

  @ParameterizedTest
  @EnumSource
  void everyFamilyTakesRulesAndProductsAndSurvivesJson(Family family) {
    for (long range : new long[] {1, 1_000_000}) {
      InstanceGenerator generator =
          FeatureSets.tiny(FeatureSets.WITH_RULES_AND_PRODUCTS)
              .families(family)
              .range(range)
              .mostCopies(range == 1 ? 1_000_000_000 : 1000)
              .items(1, 30)
              .build();
      for (long seed = 0; seed < 2; seed++) {
        Instance instance = generator.generate(seed);
        assertThat(instance.features()).containsAll(FeatureSets.WITH_RULES_AND_PRODUCTS);
        assertThat(InstanceJson.parse(InstanceJson.toJson(instance))).isEqualTo(instance);
      }
    }
  }

  private static SupplyPrices levelPrices(Instance product, SplittableRandom random) {
    return new SupplyPrices(
        product,
        product.scenarios().stream()
            .map(s -> Collections.nCopies(product.periodCount(), cents(random.nextInt(50))))
            .toList());
  }

  /** Some have a sign or a size that proves nothing. */
  private static List<BigDecimal> prices(Rule rule, SplittableRandom random) {
    return switch (random.nextBoolean() ? rule.kind() : Rule.Kind.TOGETHER) {
      case SUM -> List.of(cents(random.nextInt(-200, 200)));
      case TOGETHER -> List.of();
      case REQUIRE ->
          Stream.concat(
                  rule.items().stream().map(id -> cents(random.nextInt(200))),
                  rule.required().stream().map(id -> cents(random.nextInt(900))))
              .toList();
    };
  }

  private static BigDecimal cents(int cents) {
    return BigDecimal.valueOf(cents, 2);
  }
}
