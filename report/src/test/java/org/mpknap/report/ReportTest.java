package org.mpknap.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.formats.Problem;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Result;
import org.mpknap.model.Scenario;

/** What the report says. The expected figures can be worked out from each instance by eye. */
class ReportTest {
  private static Result.Builder hardPlan() {
    return ReportSamples.accepting(ReportSamples.NINE_BIDS, "rich", "filler", "fair", "free");
  }

  @Test
  void anOptimumIsCalledBestPossible() throws IOException {
    Instance instance =
        Instance.builder().capacities(5).item("a", 1200, 5, 1).item("b", 7, 1, 1).build();

    assertThat(
            words(ReportSamples.accepting(instance, "a").bound(BigDecimal.valueOf(1200)).build()))
        .contains("Accept 1 of 2 bids for a profit of 1,200 Best possible")
        .contains("Rewards declined 7 1 bid", "Supply used 5 of 5");
  }

  @Test
  void aGapIsRoundedUpAndGivenInMoney() throws IOException {
    Result result = hardPlan().bound(BigDecimal.valueOf(1371)).epsilon(0.1).build();

    assertThat(words(result))
        .contains("Within 4.6% of the best", "more than 1,371, so at most 60 is left to gain")
        .doesNotContain("Best possible");
  }

  @Test
  void aStoppedSearchSaysSo() throws IOException {
    assertThat(words(hardPlan().reason(Result.Reason.TIME_LIMIT).build()))
        .contains("Not proven best The time limit stopped the search.");
  }

  @Test
  void withoutPricesThereIsNoCutOff() throws IOException {
    assertThat(words(hardPlan().build())).contains("no cut-off line").doesNotContain("Cut-off");
  }

  @Test
  void aCommittedBidCanMakeALoss() throws IOException {
    Instance instance =
        Instance.builder().supply(2).penaltyRate(10).item("a", 30, 7, 1).committed().build();

    assertThat(words(ReportSamples.accepting(instance, "a").build()))
        .contains("Accept 1 of 1 bid at a loss of 20", "which every plan must accept")
        .contains("Purchases 50 for 5 extra units", "1 bid, 1 committed");
  }

  @Test
  void noBidsIsAnAnswerToo() throws IOException {
    assertThat(words(ReportSamples.accepting(Instance.builder().supply(4).build()).build()))
        .contains("There are no bids to plan")
        .doesNotContain("Every bid");
  }

  @Test
  void riskLeavesOutScenariosThatCannotHappen() throws IOException {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(10).withProbability(0.75).withName("usual"))
            .scenario(Scenario.ofSupply(6).withProbability(0.25).withName("outage"))
            .scenario(Scenario.ofSupply(0).withProbability(0).withName("never"))
            .penaltyRate(30)
            .item("a", 100, 10, 1)
            .build();

    assertThat(words(ReportSamples.accepting(instance, "a").build()))
        .contains("for an expected profit of 70", "Expected purchases 30 for 1 extra unit")
        .contains("Chance of a shortfall 25%", "Profit at worst -20 outage, 25% likely")
        .contains("Profit runs from -20 to 100.", "outage -20 25% 4 120", "usual 100 75% 0 0");
  }

  @Property(seed = "7", tries = 200)
  void everyPlanIsDrawnWithinItsCharts(@ForAll long seed) throws IOException {
    String page =
        ReportSamples.report(
            Result.builder("test", ReportSamples.anyPlan(new Random(seed), true)).build());
    String body = page.substring(page.indexOf("<main>"), page.indexOf("</main>"));

    assertThat(body).doesNotContain("NaN", "Infinity", "null", "∞");
    assertThat(
            Pattern.compile("(?:cx=\"|cy=\"|left:|bottom:|width:)([^%]*)%").matcher(body).results())
        .isNotEmpty()
        .allSatisfy(place -> assertThat(Double.parseDouble(place.group(1))).isBetween(0.0, 100.0));
  }

  @Test
  void oneOutlierDoesNotFlattenThePriceChart() throws IOException {
    InstanceBuilder builder = Instance.builder().capacities(5).item("freak", 1_000_000, 1, 1);
    IntStream.range(0, 20).forEach(bid -> builder.item(50 + bid, 1, 1));

    assertThat(words(ReportSamples.accepting(builder.build()).build()))
        .contains("Off the scale and drawn at its edge: 1 bid.");
  }

  @Test
  void aPurchaseIsMarkedOnlyInThePeriodThatMakesIt() throws IOException {
    Instance instance =
        Instance.builder().supply(0, 5, 5, 5).penaltyRate(1).item("a", 90, 5, 1).build();
    String page = ReportSamples.report(ReportSamples.accepting(instance, "a").build());

    // One box, from the left edge to a quarter of the width, and a quarter of the height.
    assertThat(page)
        .containsOnlyOnce("<path class=\"bought\"")
        .contains("<path class=\"bought\" d=\"M0 10000h2500v-2500h-2500z\">");
  }

  @Test
  void stockCopiesAndLimitsAreAccountedFor() throws IOException {
    assertThat(words(ReportSamples.warehouse()))
        .contains("Accept 2 of 3 bids for a profit of 319", "2 bids, 1 in part")
        .contains("Rewards declined 240 1 bid, 1 more in part", "Purchases 20 for 5 extra units")
        .contains("Storage 11", "Supply used 18 of 30", "Discarded 12 0 left at the end")
        .contains("Left in store Bought Discarded Storage limit")
        .contains("pallets In part 400 20 15 3 of 4 1", "one offer Used up 1 1 0")
        .contains("1 30 15 0 12 3 3 0 6", "2 0 0 2 0 5 5 12 5", "3 0 8 3 0 0 8 0");
  }

  @Test
  void productsShareOneProofAndTheirLimitsAndRules() throws IOException {
    assertThat(words(ReportSamples.mill()))
        .contains("Accept 5 of 6 bids for a profit of 722 Best possible")
        .containsOnlyOnce("It is proven that no other choice of bids that keeps the rules")
        .contains("wheat 540 2 of 3 &lt;rye&gt; 182 3 of 3 Total 722 5 of 6 Best possible")
        .containsOnlyOnce("crew Has room 3 4 1")
        .containsOnlyOnce("B once Met exactly Exactly 1 of B, B-late 1 115.00")
        .contains("&lt;clean&gt; Bids accepted Any of A/2, C requires cleaning 2 40.00")
        .contains("Purchases 18 for 2 extra units");
  }

  @Test
  void aResultForAnotherInstanceIsRefused() {
    Problem other = Problem.of("other", ReportSamples.withAwkwardIds());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Report.of(other, hardPlan().build()))
        .withMessageContaining("another instance");
  }

  private static String words(Result result) throws IOException {
    return ReportSamples.words(ReportSamples.report(result));
  }
}
