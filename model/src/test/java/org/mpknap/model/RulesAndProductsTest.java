package org.mpknap.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RulesAndProductsTest {
  /** Its optimum is 722: all but B, with 2 units of rye bought. */
  private static InstanceBuilder mill() {
    return Instance.builder()
        .product("wheat", Instance.builder().supply(40, 30))
        .product("rye", Instance.builder().supply(10, 20).penaltyRate(9).storageLimit(15))
        .item("A/1", 300, 30, 1)
        .ofProduct("wheat")
        .item("A/2", 90, 12, 1)
        .ofProduct("rye")
        .item("B", 260, 25, 1)
        .ofProduct("wheat")
        .item("B-late", 240, 25, 2)
        .ofProduct("wheat")
        .item("C", 150, 15, 2)
        .ofProduct("rye")
        .item("cleaning", -40, 0, 1)
        .ofProduct("rye")
        .rule(Rule.together(List.of("A/1", "A/2")).withName("order A"))
        .rule(Rule.count(List.of("B", "B-late")).withAtLeast(1).withAtMost(1).withName("B once"))
        .rule(Rule.require(List.of("A/2", "C"), List.of("cleaning")).withName("clean mill"))
        .rule(Rule.sum(Map.of("C", -1.5)).withAtMost(-0.25));
  }

  private static Plan plan(String... ids) {
    return Plan.ofIds(mill().build(), List.of(ids));
  }

  private static List<BigDecimal> numbers(double... numbers) {
    return Arrays.stream(numbers).mapToObj(BigDecimal::valueOf).toList();
  }

  @Test
  void aPlanIsWorthTheSumOfItsProducts() {
    Plan plan = plan("A/1", "A/2", "B-late", "C", "cleaning");

    assertThat(plan.isFeasible()).isTrue();
    assertThat(plan.value()).isEqualByComparingTo("722");
    assertThat(plan.product(0).acceptedIds()).containsExactly("A/1", "B-late");
    assertThat(plan.product(1).account().bought(1)).isEqualByComparingTo("2");
    assertThat(plan.ruleUse(3)).isEqualByComparingTo("-1.5");
    assertThat(plan.instance().features())
        .containsExactly(
            Feature.PENALTIES, Feature.STORAGE_LIMITS, Feature.RULES, Feature.PRODUCTS);
    assertThatThrownBy(plan::account).hasMessageContaining("Plan.product");
  }

  @Test
  void aViolationNamesTheRuleOrTheProduct() {
    assertThat(plan("A/1", "B-late", "C", "cleaning").violation().orElseThrow())
        .contains("\"order A\"", "1 of \"A/1\" and 0 of \"A/2\"");
    assertThat(plan("C", "cleaning").violation().orElseThrow())
        .contains("\"B once\"", "at least 1");
    assertThat(plan("B", "C").violation().orElseThrow()).contains("\"C\" without \"cleaning\"");
    assertThat(plan("B").violation().orElseThrow()).contains("\"rule 4\"", "at most -0.25");
    assertThat(plan("A/1", "A/2", "B", "C", "cleaning").violation().orElseThrow())
        .contains("\"wheat\"", "period 1");
  }

  @Test
  void theMinimalPlanIsNeverInfeasible() {
    assertThatThrownBy(() -> Plan.minimal(mill().build()))
        .isInstanceOf(UnsupportedInstanceException.class)
        .hasMessageContaining("B once");
    assertThat(Plan.minimal(mill().without(Feature.RULES).build()).isFeasible()).isTrue();
  }

  @Test
  void productsWithDifferentScenariosAddUpExactly() {
    Instance thirds =
        Instance.builder()
            .penaltyRate(1)
            .scenario(Scenario.ofSupply(0))
            .scenario(Scenario.ofSupply(1))
            .scenario(Scenario.ofSupply(1))
            .item(1, 1, 1)
            .build();
    Instance halves =
        Instance.builder()
            .penaltyRate(0.5)
            .scenario(Scenario.ofSupply(0))
            .scenario(Scenario.ofSupply(numbers(0.25)))
            .item(1, 0.25, 1)
            .build();
    Instance both =
        Instance.builder()
            .product("a", thirds.toBuilder())
            .product("b", halves.toBuilder())
            .build();

    // 2 - 1/3 - 1/16 = 77/48.
    assertThat(Plan.ofIds(both, List.of("1", "2")).value())
        .isEqualByComparingTo("1.6041666666666666666");
    assertThat(both.scaled().totalWeight()).isEqualTo(6);
  }

  @Test
  void aPlanOfProductsKeepsTheirPurchases() {
    Plan cheapest = plan("A/1", "A/2", "B-late", "C", "cleaning");
    Plan rye = cheapest.product(1).withPurchases(List.of(numbers(3, 0)));

    Plan plan = Plan.ofProducts(cheapest.instance(), List.of(cheapest.product(0), rye));

    assertThat(plan.value()).isEqualByComparingTo("713");
    assertThat(plan.acceptedIds()).isEqualTo(cheapest.acceptedIds());
    assertThat(plan).isNotEqualTo(cheapest);
    assertThatThrownBy(() -> Plan.ofProducts(cheapest.instance(), List.of(rye, rye)))
        .hasMessageContaining("each of 2 products");
  }

  @Test
  void pricesChargeAndCreditTheItemsOfRules() {
    Instance instance = mill().build();
    Prices supply =
        Prices.ofProducts(
            instance,
            List.of(
                Prices.of(instance.products().get(0).instance(), List.of(numbers(4, 2))),
                Prices.of(instance.products().get(1).instance(), List.of(numbers(9, 1)))));

    Prices prices =
        supply.withRulePrices(List.of(List.of(), numbers(170), numbers(10, 30, 40), numbers(2)));

    // Supply 220 + 110, sides 170 - 0.5, order A 180 - 28, B-late 20, and C 135 - 30 + 3.
    assertThat(prices.bound()).isEqualByComparingTo("779");
    assertThatThrownBy(
            () ->
                supply.withRulePrices(
                    List.of(List.of(), List.of(), numbers(10, 31, 40), List.of())))
        .hasMessageContaining("\"clean mill\", price: the charges pass");
    assertThatThrownBy(
            () -> supply.withRulePrices(List.of(List.of(), List.of(), List.of(), numbers(-1))))
        .hasMessageContaining("a side that the rule lacks");
  }

  @Test
  void aCopyIsEqualAndCanLoseItems() {
    Instance instance = mill().build();

    Instance fewer = instance.toBuilder().keepItems(item -> item != 1).build();
    Instance anonymous = instance.scaled().toBuilder().keepItems(item -> item != 1).build();

    assertThat(instance.toBuilder().build())
        .isEqualTo(instance)
        .hasSameHashCodeAs(instance)
        .isNotEqualTo(fewer);
    assertThat(
            instance.toBuilder()
                .without(Feature.STORAGE_LIMITS)
                .build()
                .has(Feature.STORAGE_LIMITS))
        .isFalse();
    assertThat(fewer.rules().get(2))
        .isEqualTo(Rule.require(List.of("C"), List.of("cleaning")).withName("clean mill"));
    assertThat(fewer.products().get(1).item(0)).isEqualTo(3);
    assertThat(anonymous.rules().get(3))
        .isEqualTo(Rule.sum(Map.of("4", -150)).withAtMost(-25).withName("rule 4"));
  }

  @Test
  void badInputNamesThePlaceAndTheRemedy() {
    assertThatThrownBy(() -> mill().rule(Rule.require(List.of("C"), List.of("D"))).build())
        .hasMessage(
            "rule 5, require: no item has the id \"D\". Correct it, or take it out of the rule.");
    assertThatThrownBy(() -> mill().rule(Rule.together(List.of("C", "C"))).build())
        .hasMessageContaining("together: \"C\" is given twice");
    assertThatThrownBy(() -> mill().rule(Rule.count(List.of("C")).withAtLeast(2).withAtMost(1)))
        .hasMessageContaining("atLeast: 2 is above the atMost of 1");
    assertThatThrownBy(() -> mill().rule(Rule.count(List.of("C"))))
        .hasMessageContaining("Give one of them");
    assertThatThrownBy(() -> mill().item(1, 1, 1).ofProduct("oats").build())
        .hasMessageContaining("item 7, product: no product has the name \"oats\"");
    assertThatThrownBy(() -> mill().item(1, 1, 1).build())
        .hasMessageContaining("item 7, product: it is missing");
    assertThatThrownBy(() -> mill().product("oats", Instance.builder().supply(1)).build())
        .hasMessageContaining(
            "product \"oats\", supply: it has 1 periods, and the first product has 2");
    assertThatThrownBy(() -> mill().product("rye", Instance.builder()))
        .hasMessageContaining("its own name");
    assertThatThrownBy(() -> mill().penaltyRate(1).build())
        .hasMessageContaining("Move those into each product");
    assertThatThrownBy(() -> mill().setCommitted(0, true).setCommitted(2, true).build())
        .hasMessageContaining("product \"wheat\", period 1, committed");
  }

  @Test
  void aSolverThatDoesNotDeclareThemSeesNeitherRulesNorProducts() {
    Solver old =
        (instance, options) -> {
          throw new AssertionError("It was called.");
        };

    assertThatThrownBy(() -> old.solve(mill().build())).hasMessageContaining("rules or products");
  }

  @Test
  void groupsFollowChainsOfRulesInAnyOrder() {
    InstanceBuilder builder =
        Instance.builder().supply(1).items(new long[6], new long[6], new int[] {1, 1, 1, 1, 1, 1});
    builder
        .rule(Rule.together(List.of("6", "4")))
        .rule(Rule.together(List.of("5", "2")))
        .rule(Rule.together(List.of("4", "5")))
        .rule(Rule.require(List.of("1"), List.of("3")));

    assertThat(builder.build().scaled().rules().leaders(6)).containsExactly(0, 1, 2, 1, 1, 1);
  }
}
