package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Scenario;

/** Tables are written on one line here, with ~ for a line end. */
class TableReaderTest {
  private static final String BIDS = "id,reward,size,deadline~";
  private static final String SUPPLY = "period,supply~1,5~2,5";

  @TempDir Path folder;
  private final ReadOptions.Builder options = ReadOptions.builder();

  private Path file(String name, String table) throws IOException {
    return Files.writeString(folder.resolve(name), table.replace('~', '\n'));
  }

  private Problem read(String bids) throws IOException {
    return InstanceFiles.read(file("bids.csv", bids), options.build()).get(0);
  }

  private Problem read(String bids, String supply) throws IOException {
    options.supply(file("supply.csv", supply));
    return read(bids);
  }

  @Test
  void bidsUseWhatArrivesByTheirDeadlineAndAnEarlyOneHasNothing() throws IOException {
    Problem problem =
        read(BIDS + "a,1,1,9~b,1,1,10~c,1,1,19.5~d,1,1,99", "week,supply,penalty~20,7,3~10,5,4");
    assertThat(problem.instance())
        .isEqualTo(
            Instance.builder()
                .supply(0, 5, 7)
                .penaltyRates(4, 4, 3)
                .item("a", 1, 1, 1)
                .item("b", 1, 1, 2)
                .item("c", 1, 1, 2)
                .item("d", 1, 1, 3)
                .build());
    assertThat(List.of(problem.periodLabel(1), problem.periodLabel(3)))
        .containsExactly("before 10", "20");
  }

  @Test
  void deadlinesLastAllDayUnlessTheyGiveATime() throws IOException {
    Instance instance =
        read(
                BIDS + "a,1,1,2027-03-08~b,1,1,2027-03-08 9:00",
                "week,date,supply~9,2027-03-01,1~10,2027-03-08 2:00 PM,1")
            .instance();
    assertThat(List.of(instance.deadline(0), instance.deadline(1))).containsExactly(2, 1);
  }

  @ParameterizedTest
  @CsvSource({"Unit price", "Price per tonne", "Price ($/t)", "Value (per unit)", "price/unit"})
  void unitPriceTimesQuantityIsTheReward(String header) throws IOException {
    options.capacity(BigDecimal.TEN);
    assertThat(read("qty," + header + "~3,0.1").instance().reward(0)).isEqualTo("0.3");
  }

  @Test
  void optionsNameAnyColumnAndSettleEveryDoubt() throws IOException {
    options
        .column(Column.ID, "Größe")
        .column(Column.UNIT_PRICE, "price")
        .column(Column.SIZE, "value")
        .column(Column.SUPPLY, "Capacity")
        .penaltyRate(BigDecimal.TEN)
        .decimalMark('.')
        .dateOrder(ReadOptions.DateOrder.MDY);
    Problem problem =
        read(
            "größe;Price;Value;Due;Firm~x;1,250;2;03/04/2027;YES",
            "date,capacity~2027-03-01,5~2027-04-01,4");
    assertThat(problem.instance())
        .isEqualTo(
            Instance.builder()
                .supply(5, 4)
                .penaltyRate(10)
                .item("x", 2500, 2, 1)
                .committed()
                .build());
  }

  @Test
  void scenariosMayComeInAnyOrderWithMergedCellsAndPercentages() throws IOException {
    Instance expected =
        Instance.builder()
            .scenario(Scenario.ofCapacities(4, 9).withProbability(0.6))
            .scenario(Scenario.ofCapacities(0, 3).withProbability(0.4))
            .penaltyRates(8, 7)
            .build();
    for (String sign : List.of("%", "")) {
      String supply = "scenario,prob,period,cumulative,penalty rate~a,60#,2,9,7~,,1,4,8~b,40#,2,3,";
      Problem problem = read(BIDS, supply.replace("#", sign));
      assertThat(problem.instance()).isEqualTo(expected);
      assertThat(problem.warnings()).singleElement().asString().contains("\"b\" has rows for 1");
    }
  }

  @Test
  void scenarioNamesIgnoreCaseAndHowAccentsAreStored() throws IOException {
    Problem problem =
        read(BIDS, "scenario,period,supply,rate~\u00e9t\u00e9,1,1,1~E\u0301te\u0301,2,1,1");
    assertThat(problem.instance().scenarios()).hasSize(1);
  }

  @Test
  void oneStrayByteDoesNotGarbleAFileInUtf8() throws IOException {
    String bytes = "id,value,qty\n\u00eb,1,1\n\u00c3\u00bc\u00c3\u00b6,1,1";
    Path file = Files.writeString(folder.resolve("b"), bytes, StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> InstanceFiles.read(file))
        .hasMessageContaining("line 2: this is not text in UTF-8");
  }

  @Test
  void jobsNeedNoSupplyAndRunByDueDate() throws IOException {
    Problem problem = read("job,processing time,weight,due~a,4,7,6~b,3,4,-1~c,2,9,2.5");
    assertThat(problem.isSchedule()).isTrue();
    assertThat(problem.instance())
        .isEqualTo(
            Instance.builder()
                .capacities(List.of(BigDecimal.ZERO, new BigDecimal("2.5"), new BigDecimal(6)))
                .item("a", 7, 4, 3)
                .item("b", 4, 3, 1)
                .item("c", 9, 2, 2)
                .build());
    Schedule schedule = Schedule.of(Plan.ofIds(problem.instance(), List.of("a", "c")));
    assertThat(schedule.order()).containsExactly(2, 0, 1);
    assertThat(schedule.lateJobs()).containsExactly(1);
    assertThat(List.of(schedule.start(0), schedule.end(0), schedule.lateWeight()))
        .map(BigDecimal::intValueExact)
        .containsExactly(2, 6, 4);
  }

  @Test
  void weightIsABidsSizeAndRepeatedCustomersAreNoIds() throws IOException {
    options.capacity(BigDecimal.TEN);
    assertThat(read("customer,value,weight~Total,6,2~Total,5,3~Acme,1,1").instance())
        .isEqualTo(
            Instance.builder().capacities(10).item(6, 2, 1).item(5, 3, 1).item(1, 1, 1).build());
  }

  @Test
  void bidsThatOnlyResembleTotalsAreKept() throws IOException {
    Problem problem = read(BIDS + "Total Energies,1,1,1~b,2,2,1~c,3,3,2", SUPPLY);
    assertThat(problem.instance().itemCount()).isEqualTo(3);
    assertThat(problem.warnings()).isEmpty();
  }

  @Test
  void theOwnersColumnsAreKeptAsText() throws IOException {
    Problem problem =
        read(
            ";id;note;value;qty;due~;\"=<b>\"\"東\"\"\";007;1.200,5 €;2;9.3.2027",
            "date,supply~2027-03-01,1");
    assertThat(problem.instance().id(0)).isEqualTo("=<b>\"東\"");
    assertThat(problem.columns()).containsExactly("id", "note", "value", "qty", "due");
    assertThat(problem.cell(0, 1)).isEqualTo("007");
    assertThat(problem.number(0, 1)).isEmpty();
    assertThat(problem.number(0, 2)).contains(new BigDecimal("1200.5"));
    assertThat(problem.date(0, 4)).contains(LocalDate.of(2027, 3, 9));
    assertThat(problem.columnOf(Column.DEADLINE)).hasValue(4);
    assertThat("" + problem.rows().delimiter() + problem.decimalMark()).isEqualTo(";,");
  }

  @Test
  void onlyAPlanFileLosesTheApostropheBeforeAFormula() throws IOException {
    options.capacity(BigDecimal.TEN);
    assertThat(read("id,value,qty,accepted~'=a,1,1,yes").instance().id(0)).isEqualTo("=a");
    assertThat(read("id,value,qty~'=a,1,1").instance().id(0)).isEqualTo("'=a");
  }

  @Test
  void otherCodePagesCanBeNamed() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = Files.writeString(folder.resolve("b"), "id,value,qty\nЮг,1,1", cyrillic);
    options.capacity(BigDecimal.TEN).encoding(cyrillic);
    assertThat(InstanceFiles.read(file, options.build()).get(0).instance().id(0)).isEqualTo("Юг");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,1,-3,1                  | bids.csv, line 2, column "size": "-3" is negative
          a,1,(3),1                 | "(3)" is negative
          a,,1,1                    | line 2, column "reward": it is empty
          a,1,1,                    | line 2, column "deadline": it is empty
          ,1,1,1                    | line 2, column "id": it is empty
          a,#N/A,1,1                | "#N/A" is not a number
          a,TBD,TBD,~b,1,1,1~c,?,?, | line 4
          a,5%,1,1                  | is a percentage
          a,1e99,1,1                | column "reward": 1E+99 is too large
          a,$1,1,1~b,€1,1,1         | line 3, column "reward": this is in EUR, and
          a,"1,250",1,1             | "1,250" can be 1250 or 1.25. Give --decimal point
          a,1.5,1,1~b,"2,5",1,1     | line 3, column "reward": "2,5" takes a comma
          a,1,250,1,1               | line 2: it has 5 cells, and the header has 4
          a,1,1,1~b;2;2;2           | line 3
          a,1,1,1~~a,1,1,1          | line 4, column "id": "a" is already the id of line 2
          a,1,1,"1~b,1,1,1          | line 2: a cell that starts with a quote
          a,1,1,1~"b"c,1,1,1        | line 3: a cell that starts with a quote
          a,1,1,soon                | "soon" is not a number, or a date
          a,1,1,2027-03-09          | supply.csv, line 2, column "period": "1" is a number, and other
          a,1,1,1~Total,7,7,2       | "Total" could be a row of totals
          a,1,1,1~b,1,1,1~c,1,1,1~d,1,1,1~All,4,4,4 | "All" could be a row of totals
          """)
  void badBidsNameTheirCell(String rows, String message) {
    assertThatThrownBy(() -> read(BIDS + rows, SUPPLY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                  | it is empty
          id,price,qty,due~a,1,1,1            | --column unit-price=price or --column reward=price
          id,revenue,profit,qty,due~a,1,1,1,1 | both "revenue" and "profit" could be the reward
          id,value,lots,due~a,1,1,1           | no column for the size among "id", "value", "lots"
          value,size,qty,due~1,1,1,1          | both "size" and "qty" could be the size
          value,weight,duration,due~1,1,1,1   | both "weight" and "value" could be the reward
          value per order,qty,due~1,1,1       | no column for the reward
          margin (%),qty,due~1,1,1            | no column for the reward
          id,value,qty~a,1,1                  | no column for the deadline
          a,1,1,1~id,value,qty,due            | line 1: this looks like data
          value;qty;due~1.250;1;2027-03-02             | "1.250" can be 1.25 or 1250
          value,qty,due,committed~1,1,2027-03-02,maybe | "maybe" is neither yes nor no
          value,qty,due,committed~1,8,2027-03-02,x | period 2027-03-01: the committed items need 8 by then and the supply is 5, a shortfall of 3
          value,qty,due~1,1,03/04/2027        | "03/04/2027" has two readings. Give --dates dmy for 2027-04-03, or --dates mdy for 2027-03-04
          value,qty,due~1,1,13/04/2027~1,1,04/13/2027 | line 3, column "due": "04/13/2027" does not have the order
          value,qty,due~1,1,2027-02-30        | "2027-02-30" is not a date
          value,qty,due~1,1,27-03-01~1,1,27-03-15 | --dates ymd for 2027-03-01
          """)
  void doubtsNameTheFlagThatSettlesThem(String bids, String message) {
    assertThatThrownBy(() -> read(bids, "date,supply~2027-03-01,5~2027-03-08,5"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          period,supply                               | there is no row of supply
          period,cumulative~1,5~1,6                   | line 3: its period is already in line 2
          period,supply~1,-5                          | "-5" is negative
          period,capacity~1,5~2,4                     | --column supply=capacity
          period,supply,cumulative~1,5,5~2,4,8        | "8" is not the running total
          period,supply,rate~1,5,2~2,4,               | line 3, column "rate": it is empty
          scenario,period,supply~a,1,5~b,1,4          | --penalty-rate
          scenario,period,supply,rate~a,1,5,2~b,1,4,3 | "3" differs from line 2
          probability,period,supply,rate~1,1,5,2      | no column for the scenario
          case,prob,period,supply,rate~a,0.5,1,5,2    | 0.5
          """)
  void badSupplyNamesItsCell(String supply, String message) {
    assertThatThrownBy(() -> read(BIDS + "a,1,1,1", supply))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("supply.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          value,qty,due~1,1,1~Sum,1,          | period,supply~1,5         | line 3: this is a row of totals
          value,qty,due~1,1,1~See notes       | period,supply~1,5         | line 3: "See notes"
          value,qty,due,unit price~9,2,1,3    | period,supply~1,5         | does not agree with "value"
          value,qty,due,commit flag~1,1,1,y   | period,supply~1,5         | --column committed="commit flag"
          value,qty,due~1,1,1                 | period,capacity~1,5~2,5   | is read as cumulative
          value,qty,due~1,1,1                 | period,supply,cost~1,5,2  | --column penalty-rate=cost
          value,qty,due~1,1,1                 | period,supply~46455,5     | before the first delivery
          """)
  void nothingIsLeftOutOrAssumedSilently(String bids, String supply, String warning)
      throws IOException {
    assertThat(read(bids, supply).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void supplyIsNeitherMissedNorIgnored() {
    assertThatThrownBy(() -> read(BIDS + "a,1,1,1")).hasMessageContaining("--supply");
    assertThatThrownBy(() -> read("{\"capacities\": [1], \"items\": []}", SUPPLY))
        .hasMessageContaining("--supply is for tables");
  }
}
