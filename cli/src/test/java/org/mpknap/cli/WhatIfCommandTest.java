package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.formats.ClaimedResult;

/**
 * The expected figures are worked out by hand. Each week brings 10, and more costs 5 in the first
 * and 50 later. The best plan takes a and b, buys 2 in week 1, and is worth 100 + 130 - 10.
 */
class WhatIfCommandTest {
  private static final String BIDS =
      "id,reward,size,deadline\na,100,8,2027-03-01\nb,130,14,2027-03-08\nc,20,6,2027-03-08\n";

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
            header -> assertThat(header).endsWith("reason,break_even,headroom"),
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
    assertThat(run.err()).isEmpty();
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
        .contains("the decision in line 4", "plan.edited.csv");
    assertThat(Files.readString(folder.resolve("plan.edited.csv"))).isEqualTo(edited);
  }

  @Test
  void anEditedCellIsKeptUnlessTheBidsAreNewer() throws IOException {
    Path plan = folder.resolve("plan.csv");
    solve("--output", plan).succeeded();
    Files.writeString(plan, Files.readString(plan).replace("c,20,", "c,35,"));
    Files.setLastModifiedTime(bids, FileTime.fromMillis(0));
    assertThat(solve("--output", plan).err()).contains("a cell in line 4");

    Files.writeString(bids, BIDS.replace("c,20,", "c,25,"));
    Files.setLastModifiedTime(plan, FileTime.fromMillis(0));
    assertThat(solve("--output", plan).err()).isEmpty();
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
