package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ReadOptions;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.whatif.Answers;
import org.mpknap.ortools.DefaultSolver;

/** Several products in one command. Wheat serves W1 or W2, and rye both of its bids: 900 + 700. */
class ProductsTest {
  @TempDir Path folder;
  private Path bids;
  private Path supply;

  @BeforeEach
  void writeTables() throws IOException {
    bids =
        Files.writeString(
            folder.resolve("bids.csv"),
            """
            Order,Customer,Product,Revenue (EUR),Qty (t),Week
            W1,Bakery,wheat,900,8,1
            R1,Brewery,rye,300,20,1
            W2,Hotel,wheat,800,8,1
            R2,Dairy,rye,400,20,2
            """);
    supply =
        Files.writeString(
            folder.resolve("supply.csv"),
            "Week,Product,Supply (t)\n1,wheat,10\n1,rye,30\n2,wheat,0\n2,rye,30\n");
  }

  private CommandRun run(String command, Object... more) {
    return mpknap(
        Stream.concat(Stream.of(command, bids, "--supply", supply), Stream.of(more)).toArray());
  }

  @Test
  void theTerminalShowsEachProductThenTheTotalAndWhatWasRead() {
    assertThat(run("solve").succeeded().out())
        .containsSubsequence("(wheat)", "900 EUR", "(rye)", "700 EUR", "Total      1600 EUR")
        .containsOnlyOnce("\"Qty (t)\" as size in t")
        .contains("Unused     bids: \"Customer\"");
  }

  @Test
  void onePlanFileKeepsTheOrderOfTheRows() throws IOException {
    Path plan = folder.resolve("plan.csv");
    run("solve", "--output", plan).succeeded();

    assertThat(Files.readAllLines(plan).stream().skip(1))
        .map(line -> line.substring(0, 2) + " " + line.split(",", -1)[6])
        .containsExactly("W1 yes", "R1 yes", "W2 no", "R2 yes");
  }

  @Test
  void theWorkbookSumsUpAndCanBeSolvedAgain() throws IOException {
    Path plan = folder.resolve("plan.xlsx");
    run("solve", "--output", plan).succeeded();

    try (ReadableWorkbook workbook = new ReadableWorkbook(plan.toFile())) {
      assertThat(workbook.findSheet("Summary").orElseThrow().read().get(1))
          .map(
              cell ->
                  cell.getValue() instanceof BigDecimal number
                      ? number.toPlainString()
                      : cell.getText())
          .containsExactly("Value (EUR)", "1600", "900", "700");
    }
    CommandRun again = mpknap("solve", plan, "--supply", supply).succeeded();
    assertThat(again.out()).contains("Total      1600 EUR");
    assertThat(again.err()).isEmpty();
  }

  @Test
  void oneReportHasTheTotalAndASectionForEach() throws IOException {
    Path report = folder.resolve("plan.html");
    run("solve", "--report", report).succeeded();

    assertThat(CommandRun.wordsOf(report))
        .containsSubsequence(
            "Accept 3 of 4 bids for a value of 1,600 EUR Best possible",
            "wheat Accept 1 of 2 bids for a value of 900 EUR",
            "Supply used 8 t of 10 t",
            "W2 Hotel Declined",
            "rye Accept 2 of 2 bids for a value of 700 EUR",
            "What was read",
            "Qty (t) bids size t");
  }

  @Test
  void wherePicksOneProduct() {
    assertThat(run("solve", "--where", "Product=rye", "--json").result().value())
        .isEqualByComparingTo("700");
  }

  @Test
  void checkWantsOneResultForEachProduct() throws IOException {
    List<String> lines = run("solve", "--json").succeeded().out().lines().toList();
    Path whole = Files.write(folder.resolve("whole.json"), lines);
    Path twice = Files.write(folder.resolve("twice.json"), List.of(lines.get(0), lines.get(0)));

    assertThat(run("check", whole).succeeded().out())
        .contains("all 2 products hold, and are worth 1600");
    CommandRun incomplete = run("check", twice);
    assertThat(incomplete.code()).isEqualTo(1);
    assertThat(incomplete.out()).contains("(rye): it has 0 results").doesNotContain("in all");
  }

  @Test
  void exportSaysHowToPickAProduct() {
    Path model = folder.resolve("model.lp");

    assertThat(run("export", "-o", model).err()).contains("2 products", "--where Product=wheat");
    run("export", "-o", model, "--where", "Product=wheat").succeeded();
    assertThat(model).content().contains("W2").doesNotContain("R1");
  }

  @Test
  void productsShareTheTimeLimitAndPassOnWhatTheyLeave() {
    List<Duration> limits = new ArrayList<>();
    Solver takesASecond =
        (instance, options) -> {
          limits.add(options.timeLimit().orElseThrow());
          return Result.builder("slow", Plan.minimal(instance))
              .elapsed(Duration.ofSeconds(1))
              .build();
        };

    search(takesASecond, SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(10)), products());

    assertThat(limits).containsExactly(Duration.ofSeconds(5), Duration.ofSeconds(9));
  }

  @Test
  void anInterruptionStillLeavesAPlanAndATrueBoundForEachProduct() {
    List<Problem> products = products();
    Thread.currentThread().interrupt();
    List<Result> results;
    try {
      results = search(DefaultSolver.create(), SolveOptions.ofEpsilon(0), products);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }

    assertThat(results.get(0).bound()).isGreaterThanOrEqualTo(BigDecimal.valueOf(900));
    assertThat(results.get(1).bound()).isGreaterThanOrEqualTo(BigDecimal.valueOf(700));
  }

  private List<Problem> products() {
    return InstanceFiles.read(bids, ReadOptions.builder().supply(supply).build());
  }

  private static List<Result> search(Solver solver, SolveOptions options, List<Problem> products) {
    PrintWriter err = new PrintWriter(new StringWriter());
    return new ProductSearch(solver, options, err, new StopHint(options), Questions.NONE)
        .solve(products).stream().map(Answers::result).toList();
  }
}
