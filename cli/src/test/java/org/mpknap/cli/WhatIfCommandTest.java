package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Feature;
import org.mpknap.validation.InstanceGenerator;

/**
 * The expected figures are worked out by hand. Each week brings 10, and more costs 5 in the first
 * and 50 later. The best plan takes a and b, buys 2 in week 1, and is worth 100 + 130 - 10.
 */
class WhatIfCommandTest {
  private static final String BIDS =
      "id,reward,size,deadline\na,100,8,2027-03-01\nb,130,14,2027-03-08\nc,20,6,2027-03-08\n";

  private static final Set<Feature> BY_KIND =
      Set.of(Feature.PENALTIES, Feature.SCENARIOS, Feature.COMMITTED_ITEMS);

  @TempDir private Path folder;
  private Path bids;
  private Path supply;

  @BeforeEach
  void writeTables() throws IOException {
    bids = Files.writeString(folder.resolve("bids.csv"), BIDS);
    supply =
        Files.writeString(
            folder.resolve("supply.csv"),
            "period,supply,penalty rate\n2027-03-01,10,5\n2027-03-08,10,50\n");
  }

  private CommandRun solve(Object... flags) {
    return mpknap(
        Stream.concat(Stream.of("solve", bids, "--supply", supply), Stream.of(flags)).toArray());
  }

  @Test
  void breakEvenRewardsAreInEveryOutput() throws IOException {
    Path plan = folder.resolve("plan.csv");
    Path page = folder.resolve("plan.html");

    CommandRun run =
        solve("--break-even", "--json", "--output", plan, "--report", page).succeeded();

    // Without a, b and c fit for 150. Without b, a and c make 120. With c, six more cost 30.
    assertThat(run.out())
        .contains("\"breakEven\":{\"a\":30,\"b\":30,\"c\":30},\"breakEvenUncertainty\":0,");
    assertThat(Files.readAllLines(plan))
        .satisfiesExactly(
            header -> assertThat(header).endsWith("reason,break_even_total,headroom_total"),
            a -> assertThat(a).endsWith(",30,70"),
            b -> assertThat(b).endsWith(",30,100"),
            c -> assertThat(c).endsWith(",30,"));
    assertThat(CommandRun.wordsOf(page)).contains("Wins above", "Margin");
    assertThat(solve("--break-even").out())
        .contains("c           no      20          30", "are exact");
  }

  @Test
  void aPlanWithBreakEvensIsReadAsItsBids() throws IOException {
    Path plan = folder.resolve("plan.csv");
    Path again = folder.resolve("again.csv");
    solve("--break-even", "--output", plan).succeeded();

    CommandRun run =
        mpknap("solve", plan, "--supply", supply, "--break-even", "--output", again).succeeded();

    assertThat(run.err()).isEmpty();
    assertThat(again).hasSameTextualContentAs(plan);
  }

  @Test
  void theBestPlansFallInValue() {
    assertThat(solve("--plans", 3, "--json").succeeded().out())
        .contains(
            "\"plans\":[{\"value\":220,\"selected\":[\"a\",\"b\"]},{\"value\":210,\"selected\":[\"a\",\"b\",\"c\"]},{\"value\":150,\"selected\":[\"b\",\"c\"]}]");
  }

  @Test
  void moreSupplyIsWorthOnlyThePurchasesThatItSaves() {
    assertThat(
            solve("--worth-of-supply", "2027-03-08=3", "--worth-of-supply", "1=-1", "--json")
                .succeeded()
                .out())
        .contains(
            "{\"of\":\"+3 supply in period 2027-03-08\",\"value\":10,\"least\":10,\"most\":10}",
            "{\"of\":\"-1 supply in period 2027-03-01\",\"value\":-5,");
  }

  @Test
  void aHigherLimitIsWorthTheBidThatItLetsIn() {
    String name = solve("--max-bids", 1, "--json").result().limits().get(0).name().orElseThrow();

    assertThat(solve("--max-bids", 1, "--worth-of-rule", name + "=1", "--json").succeeded().out())
        .contains("\"value\":90,\"least\":90");
  }

  @Test
  void aResultUnderConditionsSaysSoAndPassesTheCheck() throws IOException {
    Path result = folder.resolve("result.json");
    Path page = folder.resolve("plan.html");

    ClaimedResult claim =
        solve("--force", "c", "--forbid", "b", "--json", "--output", result, "--report", page)
            .result();

    assertThat(claim.selected()).containsExactly("a", "c");
    assertThat(claim.bound()).isEqualByComparingTo("120");
    assertThat(CommandRun.wordsOf(page))
        .contains("under your conditions", "You ruled it out", "You asked for it");
    assertThat(mpknap("check", bids, result, "--supply", supply).succeeded().out())
        .contains("under the result's conditions");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.tsv", "plan.xlsx", "plan.json"})
  void planningAgainNeverBuysInThePast(String name) throws IOException {
    Path plan = folder.resolve(name);
    Path result = folder.resolve("new.json");
    solve("--output", plan).succeeded();
    Files.writeString(bids, BIDS + "d,40,1,2027-03-08\ne,70,1,2027-03-08\nf,900,1,2027-03-01\n");

    CommandRun run =
        solve("--replan", plan, "--first-period", "2027-03-08", "--json", "--output", result);

    // A unit now costs 50, which only e pays. The deadline of f is over.
    assertThat(run.result().selected()).containsExactly("a", "b", "e");
    assertThat(run.result().value()).isEqualByComparingTo("240");
    assertThat(run.out())
        .contains("\"remainingValue\":150,\"changes\":[{\"id\":\"e\",\"before\":0,\"after\":1}]");
    assertThat(run.err().contains("no row for \"f\"")).isEqualTo(!name.endsWith(".json"));
    mpknap("check", bids, result, "--supply", supply).succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.xlsx", "plan.json"})
  void whatAServedBidTookStaysUsedOnceItsRowIsDeleted(String name) throws IOException {
    Path plan = folder.resolve(name);
    solve("--output", plan).succeeded();
    Files.writeString(bids, BIDS.replace("a,100,8,2027-03-01\n", ""));

    assertThat(solve("--replan", plan, "--first-period", 2, "--json").result().selected())
        .containsExactly("b");
  }

  @ParameterizedTest
  @CsvSource({"bids.json", "orders.json"})
  void aRolledHorizonWithoutNewsKeepsTheValue(String name) {
    Path file = Path.of("../examples", name);
    for (String saved : List.of("plan.json", "plan.csv")) {
      Path plan = folder.resolve(saved);
      BigDecimal value =
          mpknap("solve", file, "--epsilon", 0, "--json", "--output", plan).result().value();

      assertThat(
              mpknap("solve", file, "--epsilon", 0, "--replan", plan, "--first-period", 2, "--json")
                  .result()
                  .value())
          .isEqualByComparingTo(value);
    }
  }

  @Test
  void promisesThatNoLongerFitAreNamed() throws IOException {
    Path plan = folder.resolve("plan.csv");
    Files.writeString(supply, "period,supply\n2027-03-01,10\n2027-03-08,12\n");
    solve("--output", plan).succeeded();
    Files.writeString(supply, "period,supply\n2027-03-01,10\n2027-03-08,5\n");

    CommandRun run = solve("--replan", plan, "--first-period", 2);

    assertThat(run.code()).isEqualTo(Mpknap.NO_PLAN);
    assertThat(run.out()).contains("promise to b");
    assertThat(
            solve("--replan", plan, "--first-period", 2, "--change-cost", 0, "--json")
                .result()
                .selected())
        .containsExactly("a", "c");
    assertThat(
            solve("--replan", plan, "--first-period", 2, "--change-cost", 21, "--json")
                .result()
                .selected())
        .containsExactly("a");
    assertThat(solve("--replan", plan, "--first-period", 2, "--change-cost", 21).out())
        .contains("a plan with more changes may pass the bound");
  }

  @Test
  void anEditedDecisionIsNeverLostInSilence() throws IOException {
    Path plan = folder.resolve("plan.csv");
    solve("--output", plan).succeeded();
    assertThat(solve("--output", plan).err()).isEmpty();
    String edited = Files.readString(plan).replace(",no,", ",yes,");
    Files.writeString(plan, edited);

    assertThat(mpknap("solve", plan, "--supply", supply).err()).contains("edited for c,");
    assertThat(solve("--replan", plan, "--json").result().selected())
        .containsExactly("a", "b", "c");
    assertThat(solve("--replan", plan, "--output", plan).err()).contains("this is an input");
    assertThat(solve("--output", plan).succeeded().err())
        .contains("may have been edited", "plan.edited.csv");
    assertThat(Files.readString(folder.resolve("plan.edited.csv"))).isEqualTo(edited);
  }

  @Test
  void anyEditIsKeptThoughTheBidsAreNewerAndNewsAloneMakesNoCopy() throws IOException {
    Path plan = folder.resolve("plan.csv");
    solve("--output", plan).succeeded();
    Files.writeString(bids, BIDS.replace("c,20,", "c,25,"));
    assertThat(solve("--output", plan).err()).isEmpty();

    String edited = Files.readString(plan).replace("c,25,", "c,35,");
    Files.writeString(plan, edited);
    Files.writeString(bids, BIDS);

    assertThat(solve("--output", plan).err()).contains("plan.edited.csv");
    assertThat(Files.readString(folder.resolve("plan.edited.csv"))).isEqualTo(edited);
  }

  /** In week 2 there is no stock to spare, so the new bid d pays 50 for its unit. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "7;100;8;01.03.2027;yes;8 from 2027-03-01;0;|8;130;14,125;08.03.2027;yes;2 from 2027-03-01 + 10 from 2027-03-08;2,125;01.03.2027",
        "8,130,14.125,3/8/27,yes,2 from 2027-03-01 + 10 from 2027-03-08,2.125,3/1/27|7,100,8,3/1/27,Yes,8 from 2027-03-01,0,",
        "7,100,8,46447,yes,8 from 2027-03-01,0,|8,130,14.125,46454,yes,2 from 2027-03-01 + 10 from 2027-03-08,2.125,46447"
      })
  void aPlanThatASpreadsheetHasSavedAgainIsReadAlike(String rows) throws IOException {
    Files.writeString(
        bids, "id,reward,size,deadline\n008,130,14.125,2027-03-08\nd,60,1,2027-03-08\n");
    String header = "ID,reward,size,deadline,accepted,served_from,bought,bought_in";
    Path plan =
        Files.writeString(
            folder.resolve("plan.csv"),
            "Plan of week 9\n"
                + (rows.contains(";") ? header.replace(',', ';') : header)
                + ("|" + rows).replace('|', '\n'));

    CommandRun run = solve("--replan", plan, "--first-period", 2, "--json").succeeded();

    assertThat(run.out()).contains("\"promised\":[\"008\"]", "\"remainingValue\":140,");
    assertThat(run.result().value()).isEqualByComparingTo("129.375");
    assertThat(run.err()).contains("no longer lists \"7\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.xlsx", "plan.json"})
  void aServedBidBetweenDeliveriesMayBeDeletedThoughStockHasACost(String name) throws IOException {
    Path plan = folder.resolve(name);
    String later = "id,reward,size,deadline\nb,90,4,2027-03-15\n";
    Files.writeString(bids, later + "a,100,6,2027-03-10\n");
    Files.writeString(
        supply, "period,supply,holding cost\n2027-03-01,10,1\n2027-03-08,0,1\n2027-03-15,0,1\n");
    solve("--output", plan).succeeded();
    Files.writeString(bids, later);

    ClaimedResult again = solve("--replan", plan, "--first-period", 3, "--json").result();

    assertThat(again.selected()).containsExactly("b");
    assertThat(again.value()).isEqualByComparingTo("76"); // 10 are kept for a week, and then 4.
  }

  @Test
  void aPlanThatDoesNotMatchTheBidsOrTheSupplySaysSo() throws IOException {
    Path plan = folder.resolve("plan.csv");
    solve("--output", plan).succeeded();
    String written = Files.readString(plan);

    Files.writeString(plan, written.replace("id,", "name,"));
    assertThat(solve("--replan", plan).err()).contains("no column \"id\"");
    Files.writeString(plan, written + written.lines().toList().get(1));
    assertThat(solve("--replan", plan).err()).contains("\"a\" has another row");
    Files.writeString(plan, written.replace("8 from 2027-03-01", ""));
    Files.writeString(bids, BIDS.replace("a,100,8,2027-03-01\n", ""));
    assertThat(solve("--replan", plan, "--first-period", 2).err()).contains("what it took");
    Files.writeString(plan, written + "Total,250,28,,,,2,,10\n");
    Files.writeString(bids, BIDS);
    assertThat(solve("--replan", plan, "--first-period", 2).succeeded().err()).isEmpty();
    Files.writeString(supply, "period,supply,penalty rate\n2027-03-08,10,50\n");
    assertThat(solve("--replan", plan).err()).contains("No stock is carried over");
  }

  @ParameterizedTest
  @CsvSource({"'yes,2,10','yes,0,10',0", "'yes,2,10','no,2,10',0", "'yes,2,10','yes,1,10',1"})
  void editedCopiesCount(String written, String edited, int copies) throws IOException {
    Path plan = folder.resolve("plan.csv");
    Files.writeString(bids, "id,reward,size,deadline,copies\na,20,5,2027-03-01,4\n");
    Files.writeString(supply, "period,supply\n2027-03-01,10\n2027-03-08,0\n");
    solve("--output", plan).succeeded();
    Files.writeString(plan, Files.readString(plan).replace(written, edited));

    assertThat(solve("--replan", plan, "--first-period", 2, "--json").result().value())
        .isEqualByComparingTo(BigDecimal.valueOf(20L * copies));
    assertThat(mpknap("solve", plan, "--supply", supply).err()).contains("edited for a,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.json"})
  void aPromiseInLotsOfAnotherSizeGetsAWarning(String name) {
    Path plan = folder.resolve(name);
    solve("--lot-size", 2, "--output", plan).succeeded();

    assertThat(solve("--lot-size", 2, "--replan", plan).succeeded().err())
        .doesNotContain("come to");
    assertThat(solve("--lot-size", 1, "--replan", plan).succeeded().err()).contains("come to");
  }

  /** Without a warning, a plan file must be as good a record as the plan itself. */
  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.json"})
  @Tag("long")
  void aSavedPlanWithAnyFeaturesRollsOnUnchanged(String name) {
    Random random = new Random(1);
    Path file = folder.resolve("bids.json");
    Path plan = folder.resolve(name);
    for (int round = 0; round < 150; round++) {
      Feature[] features =
          Stream.of(Feature.values())
              .filter(own -> !BY_KIND.contains(own))
              .filter(any -> random.nextInt(3) == 0)
              .toArray(Feature[]::new);
      InstanceJson.write(
          InstanceGenerator.builder()
              .items(2, 7)
              .periods(3, 4)
              .scenarios(2, 3)
              .range(30)
              .features(features)
              .build()
              .generate(random.nextLong()),
          file);
      CommandRun first = mpknap("solve", file, "--epsilon", 0, "--json", "--output", plan);
      if (first.code() == Mpknap.NO_PLAN) {
        continue;
      }

      CommandRun again =
          mpknap("solve", file, "--epsilon", 0, "--json", "--replan", plan, "--first-period", 3);

      assertThat(again.err().lines()).allMatch(line -> line.contains("it does not"));
      if (name.endsWith(".json") || !again.err().contains("each purchase")) {
        assertThat(again.succeeded().out()).as("round %s", round).contains("\"changes\":[]");
        assertThat(again.result().value())
            .as("round %s", round)
            .isEqualByComparingTo(first.result().value());
      }
    }
  }

  /** Both bids are served, b a week late and with its own set-up: 100 + 90 - 7 - 2 * 3. */
  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.xlsx", "plan.json"})
  void lateBidsAndSetUpsRollOn(String name) throws IOException {
    Path plan = folder.resolve(name);
    Files.writeString(
        bids, "id,reward,size,deadline,Kind\na,100,10,2027-03-01,x\nb,90,9,2027-03-01,y\n");
    Files.writeString(supply, "period,supply\n2027-03-01,10\n2027-03-08,9\n");
    solve("--late-cost", 7, "--setup-cost", "Kind=3", "--output", plan).succeeded();

    CommandRun run =
        solve(
            "--late-cost",
            7,
            "--setup-cost",
            "Kind=3",
            "--replan",
            plan,
            "--first-period",
            2,
            "--json");

    assertThat(run.succeeded().out()).contains("\"value\":177,", "\"changes\":[]");
    assertThat(run.err()).isEmpty();

    Files.writeString(bids, Files.readString(bids) + "c,20,0,2027-03-08,z\n");
    assertThat(
            solve(
                    "--late-cost",
                    7,
                    "--setup-cost",
                    "Kind=3",
                    "--replan",
                    plan,
                    "--first-period",
                    2,
                    "--json")
                .result()
                .value())
        .isEqualByComparingTo("194"); // A new set-up can still be paid.
  }

  @Test
  void productsWithTheirOwnDatesStartAtTheirNextDelivery() throws IOException {
    Path plan = folder.resolve("plan.csv");
    Files.writeString(
        bids, "id,product,reward,size,deadline\n=a,W,9,5,2027-03-08\nb,R,9,5,2027-03-10\n");
    Files.writeString(
        supply,
        "date,product,supply\n2027-03-01,W,9\n2027-03-03,R,4\n2027-03-08,W,1\n2027-03-10,R,4\n");
    solve("--output", plan).succeeded();

    CommandRun run = solve("--replan", plan, "--first-period", "2027-03-08", "--json").succeeded();

    assertThat(run.out()).contains("[\"=a\"],\"firstPeriod\":2", "[\"b\"],\"firstPeriod\":2");
    assertThat(run.err())
        .contains("(R): it has no period 2027-03-08, so planning starts with 2027-03-10");
  }

  @Test
  void manyProductsStillShowTheirAnswers() throws IOException {
    StringBuilder rows = new StringBuilder("id,product,reward,size,deadline\n");
    StringBuilder stock = new StringBuilder("period,product,supply\n");
    for (int product = 0; product <= ProductsText.MOST_IN_FULL; product++) {
      rows.append("a%1$s,P%1$s,7,5,1\nb%1$s,P%1$s,3,5,1\n".formatted(product));
      stock.append("1,P%s,5\n".formatted(product));
    }
    Files.writeString(bids, rows);
    Files.writeString(supply, stock);

    assertThat(solve("--break-even").succeeded().out()).containsPattern("b8 +no +3 +7");
  }

  @Test
  void aScheduleCannotUseIdleTimeOfThePast() {
    Path plan = folder.resolve("plan.csv");
    Path jobs = Path.of("../examples/jobs.csv");
    mpknap("solve", jobs, "--output", plan).succeeded();

    assertThat(mpknap("solve", jobs, "--replan", plan).succeeded().out())
        .contains("Changes    none");
    assertThat(mpknap("solve", jobs, "--replan", plan, "--first-period", 6).err())
        .contains("--starts-at");
  }

  @Test
  void aForcedBidThatNeverFitsIsNamedAndTheResultPassesTheCheck() throws IOException {
    Path result = folder.resolve("result.json");
    Files.writeString(supply, "period,supply\n2027-03-01,10\n2027-03-08,3\n");

    CommandRun run = solve("--force", "b", "--force", "c", "--output", result);

    assertThat(run.code()).isEqualTo(Mpknap.NO_PLAN);
    assertThat(run.out())
        .contains("force b, which needs 14 where at most 13 can be at hand")
        .doesNotContain("force c");
    assertThat(mpknap("check", bids, result, "--supply", supply).succeeded().out())
        .contains("names conditions");
  }

  @Test
  void thatRoundedSizesDoNotFitProvesNoConflict() throws IOException {
    Files.writeString(
        bids, "id,reward,size\na,1,0.3333333333333333333333331\nb,1,0.6666666666666666666666668\n");

    assertThat(mpknap("solve", bids, "--capacity", 1, "--force", "a,b", "--json").out())
        .doesNotContain("infeasible");
  }

  /** The bid b must match the 1,000 of a, with one copy of 2 t. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "price (EUR/kg)|0.5|0.3|break_even_total,headroom_total,break_even_unit_price|3000,,0.5",
        "reward|1000|600|break_even_total,headroom_total,break_even_per_copy|3000,,1000"
      })
  void aBreakEvenIsAlsoGivenInTheTermsOfTheTable(
      String money, String a, String b, String headers, String cells) throws IOException {
    Path plan = folder.resolve("plan.csv");
    Path again = folder.resolve("again.csv");
    Files.writeString(bids, "id,%s,size (t),copies\na,%s,2,1\nb,%s,2,3\n".formatted(money, a, b));

    mpknap("solve", bids, "--capacity", 2, "--break-even", "--output", plan).succeeded();

    assertThat(Files.readAllLines(plan).get(0)).endsWith(headers);
    assertThat(Files.readAllLines(plan).get(2)).endsWith(cells);
    assertThat(mpknap("solve", plan, "--capacity", 2, "--break-even", "--output", again).err())
        .isEmpty();
    assertThat(again).hasSameTextualContentAs(plan);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--force z|no item has the id \"z\"", "--plans 0|Give 1 or more",
            "--first-period 2|go with --replan",
        "--worth-of-supply 3=1|there is no period \"3\"", "--worth-of-supply 1|PERIOD=AMOUNT",
            "--worth-of-rule x=1|no limit or rule has the name"
      })
  void aBadQuestionIsRefusedWithARemedy(String flags, String words) {
    CommandRun run = solve((Object[]) flags.split(" ", -1));

    assertThat(run.code()).isEqualTo(Mpknap.BAD_INPUT);
    assertThat(run.err()).contains(words);
  }

  @Test
  void revenueIsNotCalledProfitAndHasItsCurrencysDecimals() throws IOException {
    Path page = folder.resolve("plan.html");
    Files.writeString(bids, "id,price (EUR/t),size (t)\na,101.25,28015.7\n");

    CommandRun run = mpknap("solve", bids, "--capacity", 30_000, "--report", page).succeeded();

    assertThat(run.out()).contains("2836589.62 EUR");
    assertThat(CommandRun.wordsOf(page))
        .contains("for a value of 2,836,589.62 EUR")
        .doesNotContain("589.625 ", "rofit");
  }

  @Test
  void aTimeLimitLeavesWhatIsKnownAndSaysSo() {
    CommandRun run = solve("--break-even", "--plans", 5, "--time-limit", 0, "--json").succeeded();

    assertThat(run.out()).contains("\"breakEvenComplete\":false", "\"plans\":[{");
    assertThat(run.err())
        .contains("some break-even rewards are missing", "better plans may be missing");
  }
}
