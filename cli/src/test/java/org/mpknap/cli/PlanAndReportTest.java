package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.formats.InstanceJson;
import org.mpknap.formats.ReadOptions;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;

/** From a planner's tables to the plan file and the report, through the command line. */
class PlanAndReportTest {
  private static final String BIDS =
      """
      Order,Customer,Revenue,Qty,Due date,Credit,Phone
      007,=Acme,900,12.5,2027-03-10,-3.5,+49 30 1
      A2,Müller,10,6,2027-03-01,0,
      """;
  private static final String SUPPLY = "period,supply\n2027-03-01,10\n2027-03-08,5\n";
  private static final String JOBS =
      "job,processing_time,weight,due_date\n=long,5,2,6\nsecond,3,4,7\nfirst,4,5,4\n";

  @TempDir Path folder;

  @Test
  void thePlanKeepsTheUsersColumns() throws IOException {
    solve(save("bids.csv", BIDS), "--supply", save("supply.csv", SUPPLY), "--output", at("p.csv"));

    assertThat(lines("p.csv"))
        .containsExactly(
            "\uFEFFOrder,Customer,Revenue,Qty,Due date,Credit,Phone,accepted,served_from,reason",
            "007,'=Acme,900,12.5,2027-03-10,-3.5,'+49 30 1,yes,"
                + "7.5 from 2027-03-01 + 5 from 2027-03-08,Pays the cut-off or more",
            "A2,Müller,10,6,2027-03-01,0,,no,,Too little supply is left for it");
  }

  @Test
  void thePlanKeepsTheDelimiterAndTheDecimalMark() throws IOException {
    String bids = "id;reward;size;deadline\nMüller;1.900,50;12,5;1\nb;-2,5;1;1\n";
    Files.writeString(folder.resolve("bids.csv"), bids, Charset.forName("windows-1252"));

    solve(at("bids.csv"), "--capacity", "10", "--penalty-rate", "3", "--output", at("p.csv"));

    assertThat(lines("p.csv").subList(1, 3))
        .containsExactly(
            "Müller;1.900,50;12,5;1;yes;10 from period 1;2,5;1;7,5;Pays the cut-off or more",
            "b;-2,5;1;1;no;;;;;Earns nothing");
  }

  @Test
  void tabsGoOnlyIntoATsvFile() throws IOException {
    String bids = save("bids.tsv", "id\treward\tsize\na\t5\t1\n");

    solve(bids, "--capacity", "1", "--output", at("p.csv"));
    solve(bids, "--capacity", "1", "--output", at("p.tsv"));

    assertThat(lines("p.csv")).contains("a,5,1,yes,1 from period 1,Pays the cut-off or more");
    assertThat(lines("p.tsv")).contains("a\t5\t1\tyes\t1 from period 1\tPays the cut-off or more");
  }

  @Test
  void aWorkbookHasTextNumbersAndDates() throws IOException {
    solve(save("bids.csv", BIDS), "--supply", save("supply.csv", SUPPLY), "--output", at("p.xlsx"));

    try (ReadableWorkbook workbook = new ReadableWorkbook(folder.resolve("p.xlsx").toFile())) {
      Row row = workbook.getFirstSheet().read().get(1);
      assertThat(row.getCell(0).asString()).isEqualTo("007");
      assertThat(row.getCell(1).asString()).isEqualTo("=Acme");
      assertThat(row.getCell(3).asNumber()).isEqualByComparingTo("12.5");
      assertThat(row.getCell(4).asDate().toLocalDate()).isEqualTo(LocalDate.of(2027, 3, 10));
      assertThat(row.getCell(5).asNumber()).isEqualByComparingTo("-3.5");
      assertThat(row.getCell(7).asString()).isEqualTo("yes");
    }
  }

  @Test
  void aWorkbooksDigitsStayTextOrNumbersAsTheyWere() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("bids.xlsx"));
        Workbook workbook = new Workbook(out, "test", null)) {
      Worksheet sheet = workbook.newWorksheet("Bids");
      List<String> headers = List.of("id", "reward", "size", "Postcode");
      headers.forEach(header -> sheet.value(0, headers.indexOf(header), header));
      sheet.value(1, 0, 1041);
      sheet.value(1, 1, 2.5);
      sheet.value(1, 2, 1);
      sheet.value(1, 3, "10115");
    }

    solve(at("bids.xlsx"), "--capacity", "1", "--output", at("p.xlsx"));

    try (ReadableWorkbook workbook = new ReadableWorkbook(folder.resolve("p.xlsx").toFile())) {
      Row row = workbook.getFirstSheet().read().get(1);
      assertThat(row.getCell(0).asNumber()).isEqualByComparingTo("1041");
      assertThat(row.getCell(3).asString()).isEqualTo("10115");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"first.csv", "first.tsv", "first.xlsx"})
  void aPlanFedBackInGivesTheSamePlan(String first) throws IOException {
    String bids = save("bids.csv", BIDS);
    String supply = save("supply.csv", SUPPLY);

    solve(bids, "--supply", supply, "--output", at("direct.csv"));
    solve(bids, "--supply", supply, "--penalty-rate", "1", "--output", at(first));
    solve(at(first), "--supply", supply, "--output", at("second.csv"));

    assertThat(lines("second.csv")).isEqualTo(lines("direct.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.csv", "plan.xlsx"})
  void awkwardIdsAreReadBackAsTheSameText(String plan) throws IOException {
    List<String> ids =
        List.of("=SUM(A1)", "'=guarded", "-2+3", "say \"hi\"; ok", "_x0041_", "a\nb", "007", "東京");
    InstanceBuilder bids = Instance.builder().capacities(4);
    ids.forEach(id -> bids.item(id, 1, 1, 1));
    solve(save("bids.json", InstanceJson.toJson(bids.build())), "--output", at(plan));

    Path supply = Path.of(save("supply.csv", "period,supply\n1,8\n"));
    ReadOptions options = ReadOptions.builder().supply(supply).build();
    Instance again = InstanceFiles.read(folder.resolve(plan), options).get(0).instance();
    assertThat(IntStream.range(0, again.itemCount()).mapToObj(again::id)).isEqualTo(ids);
  }

  @Test
  void aUsersOwnColumnOfTheSameNameIsKept() throws IOException {
    String bids = save("bids.csv", "id,reward,size,Accepted\n@a,5,1,by phone\n");

    solve(bids, "--capacity", "1", "--output", at("first.csv"));
    solve(at("first.csv"), "--capacity", "0", "--output", at("second.csv"));

    assertThat(lines("second.csv"))
        .containsExactly(
            "\uFEFFid,reward,size,Accepted,plan_accepted,served_from,reason",
            "'@a,5,1,by phone,no,,Larger than all supply by then");
  }

  @Test
  void aReasonThatTheUserAddedToAnEarlierPlanIsKept() throws IOException {
    String bids =
        save("old.csv", "id,reward,size,accepted,served_from,Reason\na,5,1,no,,Ann says\n");

    solve(bids, "--capacity", "1", "--output", at("p.csv"));

    assertThat(lines("p.csv").get(0))
        .endsWith("id,reward,size,Reason,accepted,served_from,plan_reason");
    assertThat(lines("p.csv").get(1)).startsWith("a,5,1,Ann says,yes,");
  }

  @Test
  void amountsInAnotherUnitThanTheSizesSayWhich() throws IOException {
    String bids = save("bids.csv", "id,reward,Qty (kg),Week\na,900,4000,1\n");
    String supply = save("supply.csv", "Week,Supply (t),Penalty rate\n1,3,10\n");

    solve(bids, "--supply", supply, "--output", at("first.csv"));
    solve(at("first.csv"), "--supply", supply, "--output", at("second.csv"));

    assertThat(lines("second.csv")).isEqualTo(lines("first.csv"));
    assertThat(lines("first.csv").get(0)).endsWith("purchase_cost,measured_in,reason");
    assertThat(lines("first.csv").get(1)).contains(",yes,3 from period 1,1,1,10,t,");
  }

  @Test
  void jobsGetTheirOrderAndTimes() throws IOException {
    solve(save("jobs.csv", JOBS), "--output", at("first.csv"), "--report", at("r.html"));
    solve(at("first.csv"), "--output", at("second.csv"));

    assertThat(lines("first.csv"))
        .isEqualTo(lines("second.csv"))
        .containsExactly(
            "\uFEFFjob,processing_time,weight,due_date,run_order,start,finish,late,reason",
            "'=long,5,2,6,3,7,12,yes,Too little time is left for it",
            "second,3,4,7,2,4,7,no,At or above the cut-off",
            "first,4,5,4,1,0,4,no,At or above the cut-off");
    assertThat(report())
        .contains("Finish 2 of 3 jobs on time, with a total weight of 9", "Weight late 2 1 job")
        .contains("first On time 1 0 4 4 5", "second On time 2 4 7 7 4", "=long Late 3 7 12 6 2");
  }

  @Test
  void ordersAndCustomersAreSummedUpOverTheProducts() throws IOException {
    String lines =
        save(
            "lines.csv",
            "Order,Customer,Product,Value (EUR),Quantity (t)\nA,Mill,wheat,100.5,5\nA,Mill,rye,50,5\nB,Mill,rye,40,5\nC,Inn,wheat,30,5\n");
    String stock = save("stock.csv", "Product,Supply (t)\nwheat,10\nrye,5\n");

    solve(lines, "--supply", stock, "--together", "Order", "--report", at("r.html"));

    assertThat(report())
        .contains(
            "A Accepted 2 2 150.50 0.00 C Accepted 1 1 30.00 0.00 B Declined 1 0 0.00 40.00",
            "3 2 150.50 40.00 Inn Accepted 1 1 30.00");
  }

  @Test
  void theReportShowsEachBidsOwnDateAndNotTheFolder() throws IOException {
    solve(save("bids.csv", BIDS), "--supply", save("supply.csv", SUPPLY), "--report", at("r.html"));

    assertThat(report())
        .contains("Plan for bids.csv Accept 1 of 2 bids for a value of 900")
        .contains("007 =Acme Accepted 900", "12.5 2027-03-10 72.00", "2027-03-08 5 12.5 2.5");
  }

  @Test
  void theReportRepeatsWarningsFromReading() throws IOException {
    String supply = save("supply.csv", "period,supply\n2028-01-01,10\n");

    solve(save("bids.csv", BIDS), "--supply", supply, "--report", at("r.html"));

    assertThat(report())
        .contains("Decline all 2 bids", "Note: bids.csv: every bid is due before")
        .doesNotContain(folder.toString());
  }

  private static void solve(String... arguments) {
    CommandRun.mpknap(Lists.asList("solve", arguments).toArray()).succeeded();
  }

  private String at(String name) {
    return folder.resolve(name).toString();
  }

  private String save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private List<String> lines(String name) throws IOException {
    return Files.readAllLines(folder.resolve(name));
  }

  private String report() throws IOException {
    return CommandRun.wordsOf(folder.resolve("r.html"));
  }
}
