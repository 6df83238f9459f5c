package org.mpknap.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IntegerProgramTest {
  @Property(tries = 500, seed = "1")
  void everyFeasiblePlanIsASolutionWithItsExactValue(@ForAll long seed) {
    Instance instance = random(new Random(seed), 5, 4, 9);
    IntegerProgram program = IntegerProgram.of(instance);
    for (long items = 0; items < 1 << instance.itemCount(); items++) {
      Plan plan = Plan.of(instance, BitSet.valueOf(new long[] {items}));
      if (plan.isFeasible()) {
        long[] values = program.values(plan);
        assertThat(isSolution(program, values)).isTrue();
        assertThat(objective(program, values)).isEqualTo(plan.scaledValue());
      }
    }
  }

  @Property(tries = 150, seed = "2")
  void noSolutionIsWorthMoreThanItsPlan(@ForAll long seed) {
    IntegerProgram program = IntegerProgram.of(random(new Random(seed), 2, 2, 3));
    long[] values = new long[program.variableCount()];
    do {
      if (isSolution(program, values)) {
        BitSet accepted = new BitSet();
        IntStream.range(0, 2).filter(item -> values[item] == 1).forEach(accepted::set);
        Plan plan = Plan.of(program.instance(), accepted);
        assertThat(plan.isFeasible()).isTrue();
        assertThat(objective(program, values)).isLessThanOrEqualTo(plan.scaledValue());
      }
    } while (advance(program, values));
  }

  @Property(tries = 200, seed = "3")
  void withRulesAndProductsTheSolutionsAreTheFeasiblePlans(@ForAll long seed) {
    Instance instance = withRules(new Random(seed));
    IntegerProgram program = IntegerProgram.of(instance);
    Set<Plan> seen = new HashSet<>();
    long[] values = new long[program.variableCount()];
    do {
      Plan plan = Plan.ofCounts(instance, Arrays.copyOf(values, instance.itemCount()));
      if (isSolution(program, values)) {
        assertThat(plan.violation()).isEmpty();
        assertThat(objective(program, values)).isLessThanOrEqualTo(plan.scaledValue());
      }
      if (seen.add(plan) && plan.isFeasible()) {
        assertThat(isSolution(program, program.values(plan))).isTrue();
        assertThat(objective(program, program.values(plan))).isEqualTo(plan.scaledValue());
      }
    } while (advance(program, values));
  }

  @Test
  void aRequirementGrowsWithItsItemsAndNotWithTheirPairs() {
    InstanceBuilder builder = Instance.builder().supply(5);
    IntStream.range(0, 200).forEach(item -> builder.item(3, 2, 1));
    List<String> ids = IntStream.rangeClosed(1, 200).mapToObj(String::valueOf).toList();
    builder.rule(Rule.require(ids.subList(0, 100), ids.subList(100, 200))).limit(null, ids, 9);
    IntegerProgram program = IntegerProgram.of(builder.build());

    assertThat(program.rowCount()).isEqualTo(1 + 200 + 1);
    assertThat(program.name(200)).isEqualTo("any_rule1");
    assertThat(program.row(200).rule()).hasValue(0);
    assertThat(program.row(201).name()).isEqualTo("limit1");
    assertThat(program.row(201).rule()).isEmpty();
  }

  @Test
  void eachProductHasAmountsOfItsOwn() {
    IntegerProgram program =
        IntegerProgram.of(
            Instance.builder()
                .product("wheat", Instance.builder().supply(1, 2))
                .product("rye", Instance.builder().supply(3, 4).penaltyRate(5))
                .build());

    assertThat(program.name(program.stockVariable(0, 0, 1))).isEqualTo("left_t1_p1");
    assertThat(program.name(program.overflowVariable(1, 0, 2))).isEqualTo("buy_t2_p2");
    assertThat(program.row(2)).hasToString("balance_t1_p2: + 1 v1 - 1 v2 <= 3");
    assertThatThrownBy(() -> program.overflowVariable(0, 0, 1))
        .hasMessageContaining("hard product");
    assertThatThrownBy(() -> program.stockVariable(0, 1)).hasMessageContaining("(product, ");
  }

  @Test
  void itemsAppearOnceHoweverManyScenariosThereAre() {
    InstanceBuilder builder = Instance.builder().penaltyRate(2);
    IntStream.range(0, 20).forEach(s -> builder.scenario(Scenario.ofSupply(s, 5, 7)));
    IntStream.range(0, 1000).forEach(item -> builder.item(3, 2, item % 3 + 1));
    IntegerProgram program = IntegerProgram.of(builder.build());

    IntStream rows = IntStream.range(0, program.rowCount());
    assertThat(rows.map(row -> program.row(row).variables().length).sum())
        .isLessThanOrEqualTo(1000 + 3 + 4 * 20 * 3);
    assertThat(IntStream.range(0, program.variableCount()).mapToObj(program::name))
        .doesNotHaveDuplicates();
    assertThat(program.name(program.overflowVariable(4, 2))).isEqualTo("buy_t2_s5");
  }

  @Test
  void stockAndPurchasesAreBoundedByWhatItemsCanUse() {
    Instance instance =
        Instance.builder().supply(2, 0).penaltyRates(1, 5).item(9, 4, 1).item(9, 3, 2).build();
    IntegerProgram program = IntegerProgram.of(instance);

    // The stock after period 1, and the purchases in periods 1 and 2.
    assertThat(IntStream.range(2, program.variableCount()).mapToLong(program::upperBound))
        .containsExactly(3L, 5L, 5L);
  }

  @Test
  void theScaleTurnsTheObjectiveIntoTheUsersUnits() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(1))
            .scenario(Scenario.ofSupply(2))
            .penaltyRate(1)
            .item("a", new BigDecimal("1.25"), BigDecimal.ONE, 1)
            .build();
    IntegerProgram program = IntegerProgram.of(instance);

    assertThat(new BigDecimal(program.objective(0)).divide(program.objectiveScale()))
        .isEqualByComparingTo("1.25");
  }

  @Test
  void onlyFeasiblePlansOfTheSameInstanceHaveValues() {
    Instance instance = Instance.builder().capacities(1).item("a", 1, 2, 1).build();
    IntegerProgram program = IntegerProgram.of(instance);

    assertThatThrownBy(() -> program.values(Plan.ofIds(instance, List.of("a"))))
        .hasMessageContaining("exceeds the hard capacity");
    assertThatThrownBy(() -> program.values(Plan.minimal(Instance.builder().supply(1).build())))
        .hasMessageContaining("another instance");
    assertThatThrownBy(() -> program.overflowVariable(0, 1)).hasMessageContaining("no overflow");
  }

  private static Instance random(Random random, int items, int mostPeriods, int span) {
    int periods = 1 + random.nextInt(mostPeriods);
    int kind = random.nextInt(3);
    InstanceBuilder builder = Instance.builder();
    for (int scenario = 0; scenario < kind; scenario++) {
      builder.scenario(Scenario.ofSupply(random.longs(periods, 0, span).toArray()));
    }
    if (kind == 0) {
      builder.supply(random.longs(periods, 0, span).toArray());
    } else {
      builder.penaltyRates(random.longs(periods, 0, 5).toArray());
    }
    for (int item = 0; item < items; item++) {
      int size = random.nextInt(span);
      builder.item(random.nextInt(-2, 12), size, 1 + random.nextInt(periods));
      if (random.nextInt(6) == 0 && (kind > 0 || size == 0)) {
        builder.committed();
      }
    }
    return builder.build();
  }

  /** Two products of one period, so that all values of all variables can be tried. */
  private static Instance withRules(Random random) {
    InstanceBuilder rye = Instance.builder().penaltyRate(2).item("c", 5, 1, 1);
    rye.scenario(Scenario.ofSupply(0)).scenario(Scenario.ofSupply(1));
    InstanceBuilder wheat = Instance.builder().supply(2).item("a", 3, 1, 1).item("b", -1, 0, 1);
    wheat.quantity(random.nextInt(1, 3)).setQuantity(0, random.nextInt(1, 3));
    InstanceBuilder builder =
        Instance.builder()
            .product("wheat", random.nextBoolean() ? wheat : wheat.supply(1).penaltyRate(1))
            .product("rye", rye);
    for (int left = random.nextInt(3); left > 0; left--) {
      Map<String, Integer> weights = new TreeMap<>();
      someIds(random).forEach(id -> weights.put(id, random.nextInt(-2, 3)));
      int side = random.nextInt(-2, 3);
      builder.rule(
          switch (random.nextInt(4)) {
            case 0 -> Rule.together(someIds(random));
            case 1 -> Rule.require(someIds(random), someIds(random));
            case 2 -> Rule.sum(weights).withAtMost(side);
            default -> Rule.sum(weights).withAtLeast(side).withAtMost(side + random.nextInt(3));
          });
    }
    return builder.build();
  }

  private static List<String> someIds(Random random) {
    List<String> ids = new ArrayList<>(List.of("a", "b", "c"));
    Collections.shuffle(ids, random);
    return ids.subList(0, random.nextInt(4));
  }

  private static boolean advance(IntegerProgram program, long[] values) {
    for (int variable = 0; variable < values.length; variable++) {
      if (++values[variable] <= program.upperBound(variable)) {
        return true;
      }
      values[variable] = 0;
    }
    return false;
  }

  private static boolean isSolution(IntegerProgram program, long[] values) {
    for (int index = 0; index < program.rowCount(); index++) {
      IntegerProgram.Row row = program.row(index);
      int[] variables = row.variables();
      long[] coefficients = row.coefficients();
      long slack = row.rightHandSide();
      for (int term = 0; term < variables.length; term++) {
        slack -= coefficients[term] * values[variables[term]];
      }
      if (slack < 0) {
        return false;
      }
    }
    return IntStream.range(0, values.length)
        .allMatch(v -> program.lowerBound(v) <= values[v] && values[v] <= program.upperBound(v));
  }

  private static BigInteger objective(IntegerProgram program, long[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(v -> program.objective(v).multiply(BigInteger.valueOf(values[v])))
        .reduce(BigInteger.ZERO, BigInteger::add);
  }
}
