package org.mpknap.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.InputException;
import org.mpknap.formats.PlanTable;
import org.mpknap.formats.Problem;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.Scenario;

/** The plan file for a given plan. PlanAndReportTest starts from a planner's own tables. */
class PlanFileTest {
  @Test
  void aHardPlanSaysWhichSupplyServesEachBid() throws IOException {
    Instance instance =
        Instance.builder()
            .supply(10, 5)
            .item("a", 9, 4, 1)
            .item("b", 20, 8, 2)
            .item("c", -3, 1, 2)
            .build();

    assertThat(csv(ReportSamples.accepting(instance, "a", "b").build()))
        .isEqualTo(
            """
            \uFEFFid,reward,size,deadline,accepted,served_from,reason\r
            a,9,4,1,yes,4 from period 1,Part of the best mix found\r
            b,20,8,2,yes,3 from period 1 + 5 from period 2,Part of the best mix found\r
            c,-3,1,2,no,,Earns nothing\r
            """);
  }

  @Test
  void aSoftPlanSaysWhatIsBoughtWhenAndAtWhatCost() throws IOException {
    Instance instance =
        Instance.builder()
            .supply(4, 5)
            .penaltyRates(2, 7)
            .item("a", 9, 4, 1)
            .item("b", 20, 8, 2)
            .item("c", 1, 1, 2)
            .build();

    assertThat(csv(ReportSamples.accepting(instance, "a", "b").build()).lines())
        .containsExactly(
            "\uFEFFid,reward,size,deadline,accepted,served_from,bought,bought_in,purchase_cost,reason",
            "a,9,4,1,yes,4 from period 1,0,,0,Part of the best mix found",
            "b,20,8,2,yes,5 from period 2,3,1,6,Part of the best mix found",
            "c,1,1,2,no,,,,,Too little supply is left for it");
  }

  @Test
  void scenariosGiveEachBidItsRisk() throws IOException {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(2).withProbability(0.1))
            .scenario(Scenario.ofSupply(10).withProbability(0.6))
            .scenario(Scenario.ofSupply(7).withProbability(0.3))
            .penaltyRate(10)
            .item("a", 90, 4, 1)
            .item("b", 90, 6, 1)
            .build();

    assertThat(csv(ReportSamples.accepting(instance, "a", "b").build()).lines())
        .containsExactly(
            "\uFEFFid,reward,size,deadline,accepted,likeliest_served_from,shortfall_chance,"
                + "expected_bought,bought_in,expected_cost,reason",
            "a,90,4,1,yes,4 from period 1,0.1,0.2,1,2,Part of the best mix found",
            "b,90,6,1,yes,6 from period 1,0.4,1.5,1,15,Part of the best mix found");
  }

  @Test
  void aBidServedByHundredsOfPeriodsGetsTheirRange() throws IOException {
    long[] ones = LongStream.generate(() -> 1).limit(300).toArray();
    Instance instance = Instance.builder().supply(ones).item("a", 1, 200, 300).build();

    assertThat(csv(ReportSamples.accepting(instance, "a").build()))
        .contains("yes,200 from period 101 to 300");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =1+1        | '=1+1
          +49 30      | '+49 30
          -2+3        | '-2+3
          -A1         | '-A1
          @SUM(1)     | '@SUM(1)
          `\tx`       | `'\tx`
          '=1+1       | ''=1+1
          '-5         | ''-5
          'quoted'    | 'quoted'
          -5          | -5
          -$1,200.50  | -$1,200.50
          -           | -
          a=b         | a=b
          東京        | 東京
          """)
  void onlyTextThatCouldBeAFormulaGetsAnApostrophe(String id, String saved) throws IOException {
    Instance instance = Instance.builder().supply(1).item(id, 1, 1, 1).build();
    String file = csv(ReportSamples.accepting(instance).build());

    List<CsvRecord> records = CsvReader.builder().ofCsvRecord(file).stream().toList();
    assertThat(records.get(1).getField(0)).isEqualTo(saved);
  }

  @Test
  void aFormulaAfterAnotherDialectsDelimiterIsQuoted() throws IOException {
    Instance instance = Instance.builder().supply(1).item("a;=1+1", 1, 1, 1).build();

    assertThat(csv(ReportSamples.accepting(instance).build())).contains("\"a;=1+1\",");
  }

  @Test
  void inAWorkbookEveryIdIsText() throws IOException {
    List<Row> rows = workbook(ReportSamples.accepting(ReportSamples.withAwkwardIds()).build());
    List<Cell> ids = rows.stream().skip(1).map(row -> row.getCell(0)).toList();

    assertThat(ids).map(Cell::getType).containsOnly(CellType.STRING);
    // This reader leaves the format's own escape of a literal "_x" in place.
    assertThat(ids)
        .map(id -> id.asString().replace("_x005F_", "_"))
        .isEqualTo(ReportSamples.AWKWARD_IDS);
  }

  @Test
  void inAWorkbookANumberIsTextOnlyIfItWouldLoseDigits() throws IOException {
    Instance instance =
        Instance.builder()
            .supply(1)
            .item("a", -999_999_999_999_999L, 1_234_567_890_123_456L, 1)
            .build();
    Row row = workbook(ReportSamples.accepting(instance).build()).get(1);

    assertThat(row.getCell(1).asNumber()).isEqualByComparingTo(new BigDecimal("-999999999999999"));
    assertThat(row.getCell(2).asString()).isEqualTo("1234567890123456");
  }

  @Test
  void aLongWorkbookHasEveryRow() throws IOException {
    List<Row> rows = workbook(ReportSamples.accepting(ReportSamples.random(9_000, 3, 0)).build());

    assertThat(rows).hasSize(9_001);
    assertThat(rows.get(9_000).getCellText(0)).isEqualTo("SO-8999");
  }

  @Test
  void textThatNoCellCanHoldIsRefused() {
    Instance instance = Instance.builder().supply(1).item("x".repeat(32_768), 1, 1, 1).build();

    assertThatThrownBy(() -> workbook(ReportSamples.accepting(instance).build()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("row 2, column 1", ".csv");
  }

  @Test
  void copiesAndTieredPurchasesAreTracedToEachBid() throws IOException {
    assertThat(csv(ReportSamples.warehouse()).lines().skip(1))
        .satisfiesExactly(
            pallets -> assertThat(pallets).contains(",yes,3,15,15 from period 1,0,,0,"),
            hotel -> assertThat(hotel).contains(",yes,1,8,3 from period 1,5,2 and 3,20,"),
            early -> assertThat(early).endsWith(",no,0,0,,,,,Would exceed the limit “one offer”"));
  }

  @Test
  void aWorkbookHasASummaryItsPeriodsAndItsLimits() throws IOException {
    Result result = ReportSamples.warehouse();

    assertThat(lines(result, "Summary"))
        .contains("Profit|319", "Bids accepted|2", "Cost of purchases|20", "Cost of storage|11");
    assertThat(lines(result, "Periods"))
        .containsExactly(
            "Period|Supply|Needed|Bought|Discarded|Left in store|Storage limit|Cost of purchases|Cost of storage",
            "1|30|15|0|12|3|3|0|6",
            "2|0|0|2|0|5|5|12|5",
            "3|0|8|3|0|0||8|0");
    assertThat(lines(result, "Limits")).contains("one offer|1|1|0");
  }

  @Test
  void theProductsOfAnInstanceShareOneFileInItsOrder() throws IOException {
    Result mill = ReportSamples.mill();
    String group = "Pays the cut-off or more, counting all that goes with it by the rule “order A”";

    assertThat(lines(mill, "Plan"))
        .containsExactly(
            "id|product|reward|size|deadline|accepted|served_from|bought|bought_in|purchase_cost|reason",
            "A/1|wheat|300|30|1|yes|30 from period 1|0||0|" + group,
            "A/2|<rye>|90|12|1|yes|10 from period 1|2|1|18|" + group,
            "B|wheat|260|25|1|no|||||Would break the rule “B once”",
            "B-late|wheat|240|25|2|yes|25 from period 2|0||0|Pays the cut-off or more",
            "C|<rye>|150|15|2|yes|15 from period 2|0||0|Pays the cut-off or more",
            "cleaning|<rye>|-40|0|1|yes||0||0|An accepted bid requires it, by the rule “<clean>”");
    assertThat(lines(mill, "Summary")).contains("Profit|722|540|182");
    assertThat(lines(mill, "Limits")).hasSize(2).contains("crew|3|4|1|0");
    assertThat(lines(mill, "Rules"))
        .hasSize(4)
        .contains("B once|Met exactly|Exactly 1 of B, B-late|1|115");
  }

  private static String csv(Result result) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    table(result).writeCsv(out);
    return out.toString(UTF_8);
  }

  private static List<Row> workbook(Result result) throws IOException {
    return sheet(result, "Plan");
  }

  private static List<String> lines(Result result, String sheet) throws IOException {
    return sheet(result, sheet).stream()
        .map(
            row ->
                IntStream.range(0, row.getCellCount())
                    .mapToObj(at -> text(row.getCell(at)))
                    .toList())
        .map(cells -> String.join("|", cells))
        .toList();
  }

  private static String text(Cell cell) {
    if (cell == null) {
      return "";
    }
    return cell.getType() == CellType.NUMBER ? cell.asNumber().toPlainString() : cell.getText();
  }

  private static List<Row> sheet(Result result, String name) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    table(result).writeXlsx(out);
    try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(out.toByteArray()))) {
      return workbook.findSheet(name).orElseThrow().read();
    }
  }

  private static PlanTable table(Result result) {
    return Report.of(Problem.of("bids.json", result.plan().instance()), result).planTable();
  }
}
