package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.RoundedInstance;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

class ResultCheckTest {
  /** North and west together are the optimum, 510. Prices of 7, 7 and 2 certify 695. */
  private static final Instance BIDS =
      Instance.builder()
          .capacities(40, 70, 120)
          .item("north", 310, 35, 1)
          .item("south", 420, 60, 2)
          .item("west", 200, 80, 3)
          .build();

  private static final String HONEST =
      """
      {"status":"optimal","epsilon":0.1,"value":510,"bound":510,"selected":["north","west"],"periods":[
       {"period":1,"supply":40,"accepted":35,"bought":0,"leftover":5,"price":7},
       {"period":2,"supply":30,"accepted":0,"bought":0,"leftover":35,"price":7.0},
       {"period":3,"supply":50,"accepted":80,"bought":0,"leftover":5,"price":2}]}""";

  /** Accepting both items earns 33, 9 and 25, and is the optimum. */
  private static final Instance THIRDS =
      Instance.builder()
          .scenario(Scenario.ofSupply(4, 4))
          .scenario(Scenario.ofSupply(1, 9))
          .scenario(Scenario.ofSupply(6, 0))
          .penaltyRate(8)
          .item(20, 4, 1)
          .item(13, 3, 2)
          .build();

  private static final String HONEST_THIRDS =
      """
      {"status":"optimal","value":22.333333333333333333,"bound":22.333333333333333334,"selected":["1","2"],
       "periods":[{"price":3.3333333333333333333,"bought":1},{"price":0.66666666666666666667}],
       "shortfallChance":0.66666666666666666667,"worstScenario":2,"worstProfit":9,"scenarios":[
       {"profit":33,"probability":0.33333333333333333333,"prices":[0,0]},
       {"profit":9,"prices":[8,0]},{"profit":25,"prices":[2,2]}]}""";

  /** Job a is due at 3 and the others at 4. Only b and c can be on time together. */
  private static final Instance JOBS =
      Instance.builder()
          .capacities(3, 4)
          .item("a", new BigDecimal("2.5"), new BigDecimal(3), 1)
          .item("b", 2, 2, 2)
          .item("c", 2, 2, 2)
          .build();

  private static final String HONEST_JOBS =
      """
      {"status":"optimal","value":4,"bound":4,"selected":["b","c"],
       "order":["b","c","a"],"late":["a"],"lateWeight":2.50}""";

  /**
   * Both crates and two pallets are the optimum: 64 of rewards, less 2 + 3 for the unit that is
   * bought and 1.5 for holding. The prices certify 15 for supply, 6 for the crew, 45 for the items,
   * 0 for purchases and 4.5 for the store.
   */
  private static final Instance DEPOT =
      Instance.builder()
          .supply(9, 2)
          .storageLimit(3)
          .holdingCost(new BigDecimal("0.5"))
          .purchaseCosts(List.of(PurchaseTier.ofRate(3).withUpTo(2).withFixedCost(2)))
          .item("crate", 12, 2, 1)
          .quantity(2)
          .item("pallet", 20, 3, 2)
          .quantity(3)
          .limit("crew", Map.of("crate", 1, "pallet", 2), 6)
          .build();

  private static final String HONEST_DEPOT =
      """
      {"status":"optimal","value":57.5,"bound":57.5,"selected":["crate","pallet"],
       "quantities":{"crate":2,"pallet":2},"limits":[{"name":"crew","used":6,"atMost":6,"price":1}],
       "periods":[{"bought":0,"leftover":3,"discarded":2,"price":1},{"bought":1,"leftover":0,"price":3}]}""";

  @Test
  void pricesThatRiseCertifyABoundWhereTheStoreIsLimited() {
    ResultCheck check = check(DEPOT, HONEST_DEPOT);
    assertThat(check.violations()).isEmpty();
    assertThat(check.certifiedBound()).isEqualTo("70.5");
    assertThat(
            check(DEPOT.toBuilder().without(Feature.STORAGE_LIMITS).build(), HONEST_DEPOT)
                .violations())
        .anyMatch(v -> v.contains("by more than the holding cost"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "pallet":2}     | "pallet":3}      | The plan uses 8 of the limit "crew", which allows 6.
          "pallet":2}     | "pallet":4}      | accepts 4 copies of "pallet", which is not a whole number from 1 to 3.
          "pallet":2}     | "pallet":1.5}    | accepts 1.5 copies
          "pallet":2}     | "pallet":1}      | The plan is worth 37.5, not 57.5.
          "crate":2       | "box":2          | The item "box" has a quantity, but is not selected.
          "bought":1      | "bought":0       | In period 2 the plan is short of 1.
          "bought":1      | "bought":2       | The plan is worth 54.5, not 57.5.
          "bought":1      | "bought":3       | In period 2 the plan buys 3, but only 2 can be bought.
          "bought":0      | "bought":-1      | In period 1 the plan buys a negative amount.
          "bought":1      | "bought":1.5     | more digits than the instance's amounts
          "bought":1,     | ''               | The result does not give "bought" for each period.
          "leftover":3    | "leftover":4     | In period 1 the plan keeps 4, but the storage limit is 3.
          "leftover":0    | "leftover":1     | In period 2 the plan keeps 1, but has 0 left.
          "discarded":2   | "discarded":1    | Period 1 gives 1 for "discarded", which is 2.
          "used":6        | "used":5         | The limit "crew" gives 5 for "used", which is 6.
          "atMost":6      | "atMost":7       | gives 7 for "atMost"
          "name":"crew"   | "name":"cash"    | is called "cash" in the result
          6,"price":1     | 6,"price":-1     | The price of the limit "crew" is negative
          "bound":57.5    | "bound":57       | The bound 57 is false: an optimal plan, which accepts [2 of crate, 2 of pallet], is worth 57.5.
          """)
  void eachTamperingWithStockCountsOrLimitsIsNamed(
      String original, String forged, String violation) {
    assertThat(check(DEPOT, HONEST_DEPOT.replace(original, forged)).violations())
        .anyMatch(v -> v.contains(violation));
  }

  @Test
  void aBoundBelowTheCertificateRestsOnTheSearch() {
    ResultCheck check = check(BIDS, HONEST);
    assertThat(check.violations()).isEmpty();
    assertThat(check.certifiedBound()).isEqualTo("695");
    assertThat(check.restsOnSearch()).isTrue();
    String loose = HONEST.replace("optimal", "feasible").replace("\"bound\":510", "\"bound\":695");
    assertThat(check(BIDS, loose).restsOnSearch()).isFalse();
  }

  @Test
  void scenarioPricesCertifyAnExpectation() {
    ResultCheck check = check(THIRDS, HONEST_THIRDS);
    assertThat(check.violations()).isEmpty();
    assertThat(check.certifiedBound()).isEqualTo("24.333333333333333334");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "value":510        | "value":510.0001           | The plan is worth 510, not 510.0001.
          "value":510        | "value":509                | The plan is worth 510, not 509.
          "bound":510        | "bound":509.9              | The bound 509.9 is false
          "bound":510        | "bound":510.5              | The status says optimal
          "west"             | "east"                     | The item "east" is not in the instance.
          "west"             | "west","west"              | The item "west" is selected twice.
          "west"             | "south"                    | exceeds the hard capacity of period 2
          optimal            | best                       | The status "best" is none of
          "epsilon":0.1      | "epsilon":-1               | The epsilon -1 is negative.
          "price":7.0        | "price":7.1                | is above that of the period before
          "price":2          | "price":-2                 | The price -2 of period 3 is negative
          ,"price":2         | ''                         | The prices do not match
          "supply":30        | "supply":31                | Period 2 gives 31 for "supply", which is 30.
          "accepted":80      | "accepted":8               | Period 3 gives 8 for "accepted"
          0,"leftover":35    | 1,"leftover":35            | Period 2 gives 1 for "bought"
          "leftover":35      | "leftover":36              | Period 2 gives 36 for "leftover"
          "period":3         | "period":4                 | Period 3 gives 4 for "period"
          "price":2}         | "price":2},{}              | The result has 4 periods and the instance 3.
          """)
  void eachTamperingIsNamed(String original, String forged, String violation) {
    assertThat(check(BIDS, HONEST.replace(original, forged)).violations())
        .anyMatch(v -> v.contains(violation));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          22.333333333333333333 | 22.333333333333333332 | The plan is worth
          22.333333333333333333 | 22.333333333333332    | The plan is worth
          22.333333333333333334 | 22.333333333333333333 | The bound 22.333333333333333333 is false
          22.333333333333333334 | 22.333333333333333335 | The status says optimal
          [8,0]                 | [8.1,0]               | in scenario 2 is above the penalty rate
          [8,0]                 | [7,0]                 | The scenarios' prices for period 1 average 3,
          [8,0]                 | [8]                   | The prices do not match
          ,"prices":[8,0]       | ''                    | The prices do not match
          "profit":25           | "profit":33           | Scenario 3 gives 33 for "profit", which is 25.
          "probability":0.33    | "probability":0.43    | for "probability"
          Chance":0.66          | Chance":0.06          | for "shortfallChance"
          "worstScenario":2     | "worstScenario":1     | for "worstScenario"
          "worstProfit":9       | "worstProfit":25      | for "worstProfit"
          """)
  void eachTamperingWithAnExpectationIsNamed(String original, String forged, String violation) {
    assertThat(check(THIRDS, HONEST_THIRDS.replace(original, forged)).violations())
        .anyMatch(v -> v.contains(violation));
  }

  @Test
  void anyOrderThatKeepsTheSelectedJobsOnTimeHolds() {
    assertThat(check(JOBS, HONEST_JOBS).violations()).isEmpty();
    String swapped = HONEST_JOBS.replace("[\"b\",\"c\",\"a\"]", "[\"c\",\"b\",\"a\"]");
    assertThat(check(JOBS, swapped).violations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "b","c","a" | "b","a","c"     | In the order given, the selected job "c" ends at 7, but is due at 4.
          "b","c","a" | "b","c"         | The list "order" lacks the job "a".
          "b","c","a" | "b","c","a","b" | The list "order" has the job "b" twice.
          "b","c","a" | "b","c","z"     | The list "order" has the job "z", which is not in the instance.
          ["a"]       | []              | The list "late" lacks the job "a".
          ["a"]       | ["a","c"]       | The list "late" has the job "c", which is selected.
          2.50        | 2.49            | The late jobs weigh 2.5, not 2.49.
          """)
  void eachTamperingWithAScheduleIsNamed(String original, String forged, String violation) {
    assertThat(check(JOBS, HONEST_JOBS.replace(original, forged)).violations())
        .containsExactly(violation);
  }

  @Test
  void epsilonIsHeldToTheLastDigit() {
    String claim =
        "{\"status\":\"within-epsilon\",\"epsilon\":0.25,\"value\":420,\"selected\":[\"south\"],\"bound\":";
    assertThat(check(BIDS, claim + "525}").holds()).isTrue();
    assertThat(check(BIDS, claim + "525.0000000000000000000001}").holds()).isFalse();
  }

  @Test
  void aWorsePlanPassedOffAsOptimalIsRefuted() {
    String forged = "{\"status\":\"optimal\",\"value\":420,\"bound\":420,\"selected\":[\"south\"]}";
    assertThat(check(BIDS, forged).violations())
        .containsExactly(
            "The bound 420 is false: an optimal plan, which accepts [north, west], is worth 510.");
    InstanceBuilder large = Instance.builder().capacities(2, 2).item(5, 1, 1).item(3, 1, 2);
    IntStream.range(0, 20_000).forEach(i -> large.item(9, 2, 1));
    // With a limit no table finds the optimum, and only the further item is at hand.
    large.limit(null, List.of("3", "4"), 1);
    assertThat(
            check(
                    large.build(),
                    "{\"status\":\"optimal\",\"value\":5,\"bound\":5,\"selected\":[\"1\"]}")
                .violations())
        .containsExactly(
            "The bound 5 is false: a feasible plan, which accepts [1, 2], is worth 8.");
  }

  @Test
  void aCommittedItemCannotBeDropped() {
    Instance instance = Instance.builder().capacities(1).item("debt", -5, 1, 1).committed().build();
    assertThat(
            check(instance, "{\"status\":\"optimal\",\"value\":0,\"bound\":0,\"selected\":[]}")
                .violations())
        .containsExactly("The plan declines the committed item \"debt\".");
  }

  @Test
  void aRoundedProblemIsCertifiedOnItsOptimisticSide() {
    BigDecimal third = new BigDecimal("0." + "3".repeat(30));
    RoundedInstance rounded =
        Instance.builder().capacities(1).item(null, third, BigDecimal.ONE, 1).buildRounded();
    String claim =
        "{\"status\":\"feasible\",\"selected\":[\"1\"],\"value\":0.333333333333333333,\"bound\":0.33333333333333333";
    ResultCheck honest = ResultCheck.of(rounded, ResultJson.parse(claim + "4}").get(0));
    assertThat(honest.holds()).isTrue();
    assertThat(honest.restsOnSearch()).isFalse();
    assertThat(honest.certifiedBound()).isGreaterThan(third);
    assertThat(ResultCheck.of(rounded, ResultJson.parse(claim + "3}").get(0)).restsOnSearch())
        .isTrue();
  }

  @Test
  void whateverAutoWritesHoldsAndItsCertificateIsThatOfItsPrices() throws IOException {
    InstanceGenerator generator = InstanceGenerator.builder().build();
    Solver auto = Solvers.auto();
    for (long seed = 0; seed < 1500; seed++) {
      Instance instance = generator.generate(seed);
      Result result = auto.solve(instance, SolveOptions.ofEpsilon(seed % 2 == 0 ? 0 : 0.3));
      ResultCheck check = check(result);
      assertThat(check.violations()).as("seed %s", seed).isEmpty();
      BigDecimal rewards = Optimum.unknown(instance).atMost();
      assertThat(check.certifiedBound())
          .isEqualTo(result.prices().orElseThrow().bound().min(rewards));
    }
  }

  @Test
  void anyPlanWithAllFeaturesHoldsAsItIsWrittenAndAWorseOneIsNoOptimum() throws IOException {
    InstanceGenerator generator = FeatureSets.tiny(Set.of(FeatureSets.ALL)).items(1, 3).build();
    for (long seed = 0; seed < 150; seed++) {
      Instance instance = generator.generate(seed);
      Plan plan = seed % 2 == 0 ? Subsets.best(instance) : Plan.minimal(instance);
      assertThat(check(Result.builder("x", plan).build()).violations())
          .as("seed %s", seed)
          .isEmpty();
      assertThat(check(Subsets.claimedOptimal(plan)).holds())
          .as("seed %s", seed)
          .isEqualTo(plan.scaledValue().equals(Optimum.byEnumeration(instance).scaledLower()));
    }
  }

  private static ResultCheck check(Result result) throws IOException {
    Instance instance = result.plan().instance();
    StringWriter json = new StringWriter();
    ResultJson.write(Problem.of("x", instance), result, json);
    return check(instance, json.toString());
  }

  private static ResultCheck check(Instance instance, String json) {
    return ResultCheck.of(instance, ResultJson.parse(json).get(0));
  }
}
