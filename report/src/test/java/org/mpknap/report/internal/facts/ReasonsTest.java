package org.mpknap.report.internal.facts;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.formats.Problem;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Limit;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.whatif.Answers;
import org.mpknap.report.ReportSamples;
import org.mpknap.report.internal.facts.Reasons.Ground;

class ReasonsTest {
  @Test
  void eachBidGetsItsOwnReason() {
    Instance instance = ReportSamples.NINE_BIDS;
    BigDecimal fifty = BigDecimal.valueOf(50);
    Prices prices = Prices.of(instance, List.of(List.of(fifty, fifty)));
    Reasons reasons =
        reasons(
            ReportSamples.accepting(instance, "rich", "filler", "fair", "free")
                .prices(prices)
                .build());

    assertThat(IntStream.range(0, instance.itemCount()).mapToObj(reasons::ground))
        .containsExactly(
            Ground.ABOVE_CUT_OFF,
            Ground.TOO_LARGE,
            Ground.FILLS_A_GAP,
            Ground.ABOVE_CUT_OFF,
            Ground.NO_ROOM,
            Ground.BELOW_CUT_OFF,
            Ground.WORTHLESS,
            Ground.FREE,
            Ground.OVERLOOKED);
  }

  @Test
  void limitsStoresAndCopiesHaveTheirOwnWords() {
    Instance instance =
        Instance.builder()
            .supply(20, 0)
            .storageLimit(5)
            .holdingCost(3)
            .item("early", 9, 1, 1)
            .item("late", 8, 1, 1)
            .item("pallets", 50, 6, 1)
            .quantity(3)
            .item("bulky", 90, 6, 2)
            .item("cheap", 1, 1, 2)
            .limit("one offer", List.of("early", "late"), 1)
            .build();
    Reasons reasons =
        reasons(Result.builder("test", Plan.ofCounts(instance, 1, 0, 2, 0, 0)).build());

    assertThat(IntStream.range(1, 5).mapToObj(reasons::words))
        .containsExactly(
            "Would exceed the limit “one offer”",
            "The rest: would fit, but the search ended first",
            "Larger than all that can be in store by then",
            "Its supply would have to be stored, at a cost")
        .allMatch(Reasons::isReason);
  }

  /** The oracle is the model's own account of the plan with one more copy. */
  @Property(seed = "7", tries = 600)
  void everyReasonForDecliningIsTrue(@ForAll long seed) {
    Plan plan = ReportSamples.anyPlan(new Random(seed), true);
    Instance instance = plan.instance();
    Reasons reasons = reasons(Result.builder("test", plan).build());
    long[][] purchases =
        IntStream.range(0, instance.scenarios().size())
            .mapToObj(plan::scaledPurchases)
            .toArray(long[][]::new);

    for (int bid = 0; bid < instance.itemCount(); bid++) {
      if (plan.count(bid) == instance.quantity(bid)) {
        continue;
      }
      long[] counts = plan.counts();
      counts[bid]++;
      Plan more = Plan.ofCounts(instance, counts).withScaledPurchases(purchases);
      BigDecimal gain = more.value().subtract(plan.value()).setScale(6, RoundingMode.HALF_UP);
      switch (reasons.ground(bid)) {
        case WORTHLESS -> assertThat(instance.reward(bid)).isNotPositive();
        case TOO_LARGE, TOO_LARGE_TO_STORE -> {
          long[] alone = new long[counts.length];
          alone[bid] = 1;
          assertThat(Plan.ofCounts(instance, alone).isFeasible()).isFalse();
        }
        case OVER_A_LIMIT -> assertThat(passesALimit(more)).isTrue();
        case NO_ROOM -> assertThat(more.isFeasible() || passesALimit(more)).isFalse();
        case NEEDS_STORING -> {
          assertThat(more.isFeasible()).isTrue();
          assertThat(gain).isLessThan(instance.reward(bid));
        }
        case OVERLOOKED -> {
          assertThat(more.isFeasible()).isTrue();
          assertThat(gain).isGreaterThanOrEqualTo(instance.reward(bid));
        }
        default -> throw new AssertionError(reasons.words(bid));
      }
    }
  }

  /** The oracle is the model's verdict on the changed plan, under the named rule alone. */
  @Test
  void everyReasonThatNamesARuleIsTrue() {
    Set<Ground> seen = EnumSet.noneOf(Ground.class);
    Random random = new Random(3);
    for (int trial = 0; trial < 1500; trial++) {
      Instance instance = withAnyRules(random);
      long[] counts =
          IntStream.range(0, 5).mapToLong(i -> random.nextLong(instance.quantity(i) + 1)).toArray();
      if (!Plan.ofCounts(instance, counts).isFeasible()) {
        continue;
      }
      Result result = Result.builder("test", Plan.ofCounts(instance, counts)).build();
      List<SolvedProblem> products =
          SolvedProblem.ofProducts(Problem.of("bids", instance), Answers.of(result));
      for (int bid = 0; bid < counts.length; bid++) {
        Reasons reasons = new Reasons(products.get(bid % 2));
        String words = reasons.words(bid / 2);
        long[] changed = counts.clone();
        changed[bid] = counts[bid] == instance.quantity(bid) ? 0 : counts[bid] + 1;
        seen.add(reasons.ground(bid / 2));
        if (words.endsWith("”")) {
          Rule named = instance.rules().get(words.endsWith("1”") ? 0 : 1);
          Instance alone = instance.toBuilder().without(Feature.RULES).rule(named).build();
          assertThat(Plan.ofCounts(alone, changed).violation().orElseThrow()).contains("the rule");
        } else if (reasons.ground(bid / 2) == Ground.OVERLOOKED) {
          assertThat(Plan.ofCounts(instance, changed).isFeasible()).isTrue();
        }
      }
    }
    assertThat(seen)
        .contains(
            Ground.GOES_WITH_ACCEPTED, Ground.REQUIRED, Ground.KEEPS_A_RULE, Ground.OVERLOOKED)
        .contains(Ground.NEEDS_ITS_GROUP, Ground.REQUIRES_DECLINED, Ground.BREAKS_A_RULE);
  }

  @Test
  void bidsThatGoTogetherMeetTheCutOffTogether() {
    Instance instance =
        Instance.builder()
            .supply(9)
            .item("rich", 12, 1, 1)
            .item("poor", 7, 1, 1)
            .rule(Rule.together(List.of("rich", "poor")))
            .build();
    Prices ten = Prices.of(instance, List.of(List.of(BigDecimal.TEN)));

    assertThat(reasons(ReportSamples.accepting(instance).prices(ten).build()).ground(0))
        .isEqualTo(Ground.GROUP_BELOW_CUT_OFF);
    assertThat(
            reasons(ReportSamples.accepting(instance, "rich", "poor").prices(ten).build())
                .ground(1))
        .isEqualTo(Ground.GOES_WITH_ACCEPTED);
  }

  /** Five bids take turns at two products, under two rules. */
  private static Instance withAnyRules(Random random) {
    InstanceBuilder builder =
        Instance.builder()
            .product("0", Instance.builder().supply(9))
            .product("1", Instance.builder().supply(5));
    for (int bid = 0; bid < 5; bid++) {
      builder.item(random.nextInt(-2, 9), random.nextInt(3), 1).quantity(1 + random.nextInt(2));
      builder.ofProduct("" + bid % 2);
    }
    for (int rule = 0; rule < 2; rule++) {
      Map<String, Integer> weights = new HashMap<>();
      someIds(random).forEach(id -> weights.put(id, random.nextInt(-2, 3)));
      builder.rule(
          switch (random.nextInt(3)) {
            case 0 -> Rule.together(someIds(random));
            case 1 -> Rule.require(someIds(random), someIds(random));
            default -> Rule.sum(weights).withAtLeast(-1).withAtMost(random.nextInt(3));
          });
    }
    return builder.build();
  }

  private static List<String> someIds(Random random) {
    return random.ints(2, 1, 6).distinct().mapToObj(Integer::toString).toList();
  }

  private static boolean passesALimit(Plan plan) {
    List<Limit> limits = plan.instance().limits();
    return IntStream.range(0, limits.size())
        .anyMatch(limit -> plan.limitUse(limit).compareTo(limits.get(limit).atMost()) > 0);
  }

  private static Reasons reasons(Result result) {
    return new Reasons(
        SolvedProblem.ofProducts(Problem.of("bids", result.plan().instance()), Answers.of(result))
            .get(0));
  }
}
