package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.internal.text.Flag;

/** The flags for tables, from the arguments to the files written. */
class TableFlagsTest {
  @TempDir Path folder;

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
  }

  /** The value is the best of all 1,024 choices of orders. */
  @Test
  void theExamplePlansWholeOrdersOverSeveralProductsWithoutAWarning() {
    ClaimedResult result =
        mpknap(
                "solve",
                "../examples/order-lines.csv",
                "--supply",
                "../examples/supply-products.csv",
                "--together",
                "Order",
                "--strict",
                "--epsilon",
                0,
                "--json")
            .result();

    assertThat(result.value()).isEqualByComparingTo("15580");
    assertThat(result.products()).hasSize(3);
  }

  @Test
  void aLateBidKeepsItsIdAndItsOneRow() throws IOException {
    Path bids = file("bids.csv", "Order,Kind,Qty,Value,Due~A,x,10,100,1~B,x,10,90,1~C,y,10,5,2");
    Path supply = file("supply.csv", "Period,Supply~1,10~2,0~3,10");
    Path flags = file("flags.txt", "--supply '" + supply + "'~--late-cost 10% --setup-cost Kind=2");
    Path plan = folder.resolve("plan.csv");
    Path report = folder.resolve("plan.html");

    CommandRun run =
        mpknap("solve", bids, "--flags", flags, "--json", "--output", plan, "--report", report);

    assertThat(run.result().value()).isEqualByComparingTo("170");
    assertThat(run.out())
        .contains("\"selected\":[\"A\",\"B\",\"set-up of Kind x\"],\"servedLate\":{\"B\":\"3\"}");
    assertThat(Files.readAllLines(plan))
        .map(line -> line.replaceFirst("((?:[^,]*,){8}).*", "$1"))
        .containsExactly(
            "\uFEFFOrder,Kind,Qty,Value,Due,accepted,served_in,late,",
            "A,x,10,100,1,yes,1,no,",
            "B,x,10,90,1,yes,3,yes,",
            "C,y,10,5,2,no,,,");
    assertThat(CommandRun.wordsOf(report)).contains("2 of 3 bids", "Rewards declined 5.00 ");
    mpknap("check", bids, file("result.json", run.out()), "--flags", flags).succeeded();
    assertThat(mpknap("solve", plan, "--flags", flags, "--strict", "--json").result().value())
        .isEqualByComparingTo("170");
    assertThat(mpknap("solve", bids, "--flags", flags, "--forbid", "B", "--json").result().value())
        .isEqualByComparingTo("100.5");
  }

  @Test
  void planningAgainKeepsALateBidAndMayStillSetUp() throws IOException {
    String rows = "Order,Kind,Qty,Value,Due~A,x,10,100,1~B,x,10,90,1";
    Path supply = file("supply.csv", "Period,Supply~1,10~2,1~3,10");
    Path flags = file("flags.txt", "--supply '" + supply + "'~--late-cost 10% --setup-cost Kind=2");
    Path plan = folder.resolve("plan.xlsx");
    mpknap("solve", file("old.csv", rows), "--flags", flags, "--output", plan).succeeded();

    CommandRun run =
        mpknap(
            "solve",
            file("new.csv", rows + "~C,y,1,7,3"),
            "--flags",
            flags,
            "--replan",
            plan,
            "--first-period",
            2,
            "--json");

    assertThat(run.result().value()).isEqualByComparingTo("175");
    assertThat(run.out()).contains("\"promised\":[\"B served 3\",\"set-up of Kind x\"]");
  }

  @Test
  void aWarningsAdviceCanBePastedIntoAFileOfFlags() throws IOException {
    Path bids = file("bids.csv", "Qty,Value,Order status~1,5,On hold~1,3,Open");
    CommandRun warned = mpknap("solve", bids, "--capacity", 1, "--strict");
    String advice = warned.err().replaceFirst("(?s).*leave them out, give (.*?)\\. .*", "$1");

    CommandRun settled =
        mpknap(
            "solve",
            bids,
            "--flags",
            file("flags.txt", "# Weekly~--capacity 1 --strict~" + advice),
            "--json");

    assertThat(warned.code()).isEqualTo(Mpknap.BAD_INPUT);
    assertThat(settled.result().value()).isEqualByComparingTo("3");
  }

  @Test
  void aBadFileOfFlagsNamesItsLine() throws IOException {
    assertThat(mpknap("solve", "x", "--flags", file("a", "--json~--ignore \"Due")).err())
        .contains("line 2: a quote is not closed");
    assertThat(mpknap("solve", "x", "--flags", file("b", "--flags b")).err())
        .contains("line 1: a file of flags cannot name another");
    assertThat(mpknap("solve", "x", "--flags", folder.resolve("c")).err())
        .contains("cannot read it");
  }

  @Test
  void minimumsThatCannotAllHoldAreNamed() throws IOException {
    CommandRun run =
        mpknap(
            "solve",
            file("bids.csv", "Customer,Qty,Value~x,6,1~y,6,1"),
            "--capacity",
            9,
            "--min-size-per",
            "Customer=50%");

    assertThat(run.code()).isEqualTo(Mpknap.NO_PLAN);
    assertThat(run.out()).contains("share of Customer x", "share of Customer y");
  }

  @Test
  void eachFlagThatAMessageAdvisesExists() {
    assertThat(mpknap("solve", "--help").out().split("[\\s=,]+"))
        .contains(Stream.of(Flag.values()).map(Flag::toString).toArray(String[]::new));
  }
}
