package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.InstanceJson;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;
import org.mpknap.model.Solvers;

/** The check of results for instances with rules and products. */
class RulesResultCheckTest {
  private static final Instance ORDERS = InstanceJson.read(Path.of("../examples/orders.json"));

  /**
   * The prices certify 892: 350 for wheat, 270 for rye, 115 for B's rule less 15 for the key
   * account's, 137 for order A, 20 for B, 15 for C, and nothing for B-late and the cleaning.
   */
  private static final String HONEST =
      """
      {'status':'feasible','value':722,'bound':892,'selected':['A/1','A/2','B-late','C','cleaning'],
       'products':[{'name':'wheat','value':540,'periods':[{'accepted':30,'price':5},{'price':5}]},
                   {'name':'rye','periods':[{'bought':2,'leftover':0,'price':9},{'bought':0,'leftover':5,'price':9}]}],
       'rules':[{'used':2},{'name':'B is served once','prices':[115]},{'prices':[25,15,40]},{'used':45,'prices':[-1]}]}
      """;

  @Test
  void pricesOfRulesAndProductsCertifyABound() {
    ResultCheck check = check(ORDERS, HONEST);
    assertThat(check.violations()).isEmpty();
    assertThat(check.certifiedBound()).isEqualTo("892");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'A/1',           | ``                | breaks the rule "order A ships complete"
          'B-late',        | ``                | breaks the rule "B is served once"
          ,'cleaning'      | ``                | breaks the rule "rye needs a clean mill"
          'B-late'         | 'B'               | Product "wheat": The plan exceeds the hard capacity of period 1
          'bought':2       | 'bought':1        | Product "rye": In period 1 the plan is short of 1
          'bought':2,      | ``                | "bought" for each period of the product "rye"
          'value':722      | 'value':740       | The plan is worth 722, not 740
          'value':540      | 'value':541       | The product "wheat" gives 541 for "value"
          'accepted':30    | 'accepted':31     | Product "wheat": Period 1 gives 31
          'name':'rye'     | 'name':'oats'     | The product "rye" is called "oats"
          'used':45        | 'used':44         | The rule "key account" gives 44
          {'price':5}      | {'price':6}       | Product "wheat": The price 6 of period 2
          [-1]             | [1]               | a side that it lacks
          [25,15,40]       | [25,15,39]        | charges more than it credits
          [25,15,40]       | [25,-15,40]       | has a negative price
          [25,15,40]       | [25,40]           | 2 prices in place of 3
          {'used':2}       | {'prices':[1]}    | 1 prices in place of 0
          'bound':892      | 'bound':721       | The bound 721 is false
          """)
  void aFalseClaimIsNamed(String honest, String changed, String violation) {
    assertThat(HONEST).containsOnlyOnce(honest);
    assertThat(check(ORDERS, HONEST.replace(honest, changed)).violations())
        .anyMatch(sentence -> sentence.contains(violation));
  }

  @Test
  void aConflictIsConfirmedRefutedOrLeftToTheSearch() {
    // B and B-late are both wanted, but only one is allowed.
    InstanceBuilder builder =
        ORDERS.toBuilder().rule(Rule.count(List.of("B", "B-late")).withAtLeast(2).withName("both"));
    Instance small = builder.build();
    for (int item = 0; item < 40; item++) {
      builder.item(1, 1, 1).ofProduct("rye");
    }
    String claim = "{'status':'infeasible','conflict':['B is served once','both']}";

    assertThat(check(small, claim)).matches(check -> check.holds() && !check.restsOnSearch());
    assertThat(check(builder.build(), claim))
        .matches(check -> check.holds() && check.restsOnSearch());
    assertThat(check(small, claim.replace("both", "all")).toString()).contains("no limit or rule");
    assertThat(check(small, claim.replace("both", "key account")).toString())
        .contains("The conflict is false");
    assertThat(check(builder.build(), "{'status':'infeasible','conflict':[]}").holds()).isFalse();
  }

  @Test
  void aBoundWithoutAPlanIsJudgedLikeAnyOther() {
    String claim = "{'status':'unknown','reason':'time-limit','bound':722}";

    assertThat(check(ORDERS, claim)).matches(check -> check.holds() && check.restsOnSearch());
    assertThat(check(ORDERS, claim.replace("722", "1040")).restsOnSearch()).isFalse();
    assertThat(check(ORDERS, claim.replace("722", "721")).toString()).contains("is worth 722");
  }

  /** The model's own Lagrangian bound is the independent source here. */
  @Test
  void whatAutoWritesHoldsAndCertifiesTheBoundOfItsPrices() throws IOException {
    Random random = new Random(5);
    for (int trial = 0; trial < 20; trial++) {
      InstanceBuilder thirds = Instance.builder().penaltyRate(7).holdingCost(0.5);
      for (int scenario = 0; scenario < 3; scenario++) {
        thirds.scenario(Scenario.ofSupply(random.nextInt(9), random.nextInt(9)));
      }
      InstanceBuilder builder =
          Instance.builder().product("0", thirds).product("1", Instance.builder().supply(6, 4));
      for (int item = 0; item < 6; item++) {
        builder.item(random.nextInt(-5, 30), 1 + random.nextInt(5), 1 + random.nextInt(2));
        builder.quantity(1 + random.nextInt(2)).ofProduct("" + item % 2);
      }
      Instance instance =
          builder
              .limit("few", List.of("1", "4", "5"), 3)
              .rule(Rule.together(List.of("1", "2")))
              .rule(Rule.require(List.of("3", "4"), List.of("5")))
              .rule(Rule.sum(Map.of("3", 1.5, "6", -1)).withAtLeast(0.5))
              .build();
      Result result = Solvers.auto().solve(instance);
      StringWriter json = new StringWriter();
      ResultJson.write(Problem.of("x", instance), result, json);

      ResultCheck check = check(instance, json.toString());
      assertThat(check.violations()).isEmpty();
      assertThat(check.certifiedBound())
          .isEqualByComparingTo(result.prices().orElseThrow().bound());
    }
  }

  private static ResultCheck check(Instance instance, String singleQuoted) {
    return ResultCheck.of(instance, ResultJson.parse(singleQuoted.replace('\'', '"')).get(0));
  }
}
