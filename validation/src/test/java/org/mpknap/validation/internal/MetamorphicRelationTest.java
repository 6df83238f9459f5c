package org.mpknap.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.validation.FeatureSets;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Subsets;

class MetamorphicRelationTest {
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.MATCH_NONE,
      names = "COPIES_AS_ITEMS|MORE_STORAGE|AMPLE_.*|SPLIT_ITEMS")
  void anOptimalPlanStaysOptimalUnlessSupplyGrows(MetamorphicRelation relation) {
    InstanceGenerator generator = InstanceGenerator.builder().items(0, 6).build();
    int compared = 0;
    for (long seed = 0; seed < 400; seed++) {
      Instance instance = generator.generate(seed);
      Optional<Instance> changed =
          relation.applies(instance.kind(), Set.of(Instance.Kind.values()))
              ? relation.apply(instance)
              : Optional.empty();
      if (changed.isPresent() && !changed.get().equals(instance)) {
        Plan best = Subsets.best(instance);
        Plan carried = relation.carry(best, changed.get());
        assertThat(carried.isFeasible()).isTrue();
        if (relation == MetamorphicRelation.MORE_SUPPLY) {
          assertThat(carried.value()).isGreaterThanOrEqualTo(best.value());
        } else {
          assertThat(carried.scaledValue()).isEqualTo(Subsets.best(changed.get()).scaledValue());
        }
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ONE_SCENARIO", "PROHIBITIVE_RATE"})
  void withAllFeaturesTheOptimumStaysUnlessSupplyOrStorageGrows(MetamorphicRelation relation) {
    InstanceGenerator generator =
        FeatureSets.tiny(Sets.difference(Set.of(FeatureSets.ALL), relation.addedFeatures()))
            .kinds(Instance.Kind.SOFT, Instance.Kind.STOCHASTIC)
            .items(2, 3)
            .build();
    BigDecimal factor = BigDecimal.valueOf(relation == MetamorphicRelation.SCALING ? 21 : 1);
    int compared = 0;
    for (long seed = 0; seed < 150; seed++) {
      Instance instance = generator.generate(seed);
      Instance changed = relation.apply(instance).orElse(instance);
      if (!changed.equals(instance)) {
        Optimum before = Optimum.byEnumeration(instance);
        Optimum after = Optimum.byEnumeration(changed);
        assertThat(after.atMost())
            .as("seed %s", seed)
            .isGreaterThanOrEqualTo(before.atLeast().multiply(factor));
        Plan plan = Subsets.best(instance);
        Plan carried = relation.carry(plan, changed);
        assertThat(carried.isFeasible()).isTrue();
        assertThat(relation.carry(carried, instance).counts()).isEqualTo(plan.counts());
        if (!relation.name().startsWith("MORE_")) {
          assertThat(after.atLeast())
              .as("seed %s", seed)
              .isLessThanOrEqualTo(before.atMost().multiply(factor));
        }
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(100);
  }

  @ParameterizedTest
  @EnumSource(names = {"ITEM_ORDER", "EMPTY_PERIOD", "SPLIT_ITEMS"})
  void withRulesAndProductsTheOptimumStays(MetamorphicRelation relation) {
    InstanceGenerator generator =
        FeatureSets.tiny(FeatureSets.WITH_RULES_AND_PRODUCTS).range(20).items(2, 3).build();
    for (long seed = 0; seed < 20; seed++) {
      Instance instance = generator.generate(seed);
      Instance changed = relation.apply(instance).orElseThrow();
      Optimum before = Optimum.byEnumeration(instance);
      assertThat(Optimum.byEnumeration(changed)).as("seed %s", seed).hasToString(before.toString());
      if (before.hasPlan()) {
        Plan plan = Subsets.best(instance);
        Plan carried = relation.carry(plan, changed);
        assertThat(carried.isFeasible()).isTrue();
        assertThat(relation.carry(carried, instance).counts()).isEqualTo(plan.counts());
      }
    }
  }
}
