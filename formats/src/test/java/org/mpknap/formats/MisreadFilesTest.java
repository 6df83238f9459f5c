package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.model.Plan;

/** Ordinary files that the first release misread or badly refused, with their right answers. */
class MisreadFilesTest {
  private static final Path FILES = Path.of("src/test/resources/misread");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          weeks.csv | weeks-supply.csv | | 3000 | passing New Year & --starts-at 52
          weeks.csv | weeks-supply.csv | --starts-at 52 | 3000 |
          weeks.csv | weeks-supply.csv | --starts-at 1 | 9000 |
          weeks.csv | year-and-week-supply.csv | | 3000 |
          dotted-weeks.csv | dotted-weeks-supply.csv | | 3000 |
          one-bid.csv | iso-weeks-supply.csv | | 0 | before the first delivery, 2027-W12
          two-dates.csv | supply-two-months.csv | | 9000 | --column deadline=Date
          one-bid.csv | wide-supply.csv | | 0 |
          clock-times.xlsx | | | 11 |
          price-per-tonne.csv | supply-50t.csv | | 16 |
          kilograms.csv | supply-50t.csv | | 4000 |
          unit-column.csv | supply-50t.csv | | 4900 |
          minutes-and-hours.csv | | | 11 |
          two-currencies.csv | supply-50t.csv | | refused | JPY & EUR & --convert
          two-currencies.csv | supply-50t.csv | --convert JPY=0.006EUR | 5000 |
          percent.xlsx | | | 5000 | "Profit" & percentages & "Amount"
          products.csv | products-supply.csv | | 500 |
          one-bid.csv | opening-stock-supply.csv | | 9000 |
          must-deliver.csv | supply-50t.csv | | 500 |
          unit-cost.csv | supply-50t.csv | | 5000 | --column unit-cost="Unit cost"
          unit-cost.csv | supply-50t.csv | --column unit-cost=Unit cost | 4000 |
          discount.csv | supply-50t.csv | | 5000 | --column discount=Discount
          discount.csv | supply-50t.csv | --column discount=Discount | 4500 |
          weight-and-quantity.csv | | --capacity 10 | 105 | "quantity" & --column size="weight (kg)"
          weight-and-quantity.csv | | --capacity 10 --column size=weight (kg) | 5 |
          count-column.csv | | --capacity 8 | 20 | "count" is read as a number of copies
          count-column.csv | | --capacity 8 --ignore count | 16 |
          release-times.csv | | | 9 | "r" is ignored
          two-machines.csv | | | 5 | --column product=machine
          two-machines.csv | | --column product=machine | 9 |
          filtered.xlsx | | | 12000 | row 2 & --hidden-rows skip & --where 'Status!=cancelled'
          filtered.xlsx | | --hidden-rows skip | 7000 |
          filtered.xlsx | | --where Status=open | 7000 |
          german.csv | supply-50t.csv | | 500 |
          firm-is-a-company.csv | supply-50t.csv | | 5000 |
          order-lines.csv | supply-two-months.csv | | 8000 | decided apart
          order-lines.csv | supply-two-months.csv | --column line=Line | 8000 |
          merged.xlsx | | | 12000.25 |
          no-styles.xlsx | | --capacity 5 | 4 |
          open-document.ods | | | refused | OpenDocument & save as xlsx
          weight-first.txt | | | 0 | no item fits & --size-first
          weight-first.txt | | --size-first | 160 |
          capacity-first.txt | | | 16 |
          capacity-last.txt | | | 16 |
          no-header.csv | | --capacity 8 | refused | add a header row
          jobs-without-header.txt | | | refused | reads these layouts & add a header row
          one-period.json | | | 6 |
          thousands-format.xlsx | | | 70000 |
          literal-percent.xlsx | | --column discount=Discount | 69650 |
          formula-zero.xlsx | | | 50000 | B3, column "Revenue" & never to have been calculated
          date-format-36.xlsx | | | 70000 |
          """)
  void eachFileGetsItsRightAnswer(
      String file, String supply, String flags, String outcome, String said) {
    ReadOptions.Builder options = Readings.flags(flags);
    if (supply != null) {
      options.supply(FILES.resolve(supply));
    }
    Readings.check(FILES.resolve(file), options.build(), outcome, said);
  }

  @ParameterizedTest
  @CsvSource({
    "bids.csv, supply.csv",
    "bids.csv, supply-scenarios.csv",
    "bids-in-lots.csv, supply-storage.csv",
    "jobs.csv,",
    "projects.csv,",
    "bids.json,"
  })
  void theExamplesRaiseNoWarning(String file, String supply) {
    ReadOptions.Builder options = ReadOptions.builder();
    if (supply != null) {
      options.supply(Path.of("../examples", supply));
    }
    assertThat(InstanceFiles.read(Path.of("../examples", file), options.build()))
        .singleElement()
        .satisfies(problem -> assertThat(problem.warnings()).isEmpty());
  }

  @Test
  void clockTimesAreShownAsTheSheetShowsThem() {
    Problem problem = InstanceFiles.read(FILES.resolve("clock-times.xlsx")).get(0);
    Schedule schedule = Schedule.of(Plan.ofIds(problem.instance(), List.of("cut", "weld")));
    assertThat(
            List.of(
                problem.cell(0, 1),
                problem.durationLabel(problem.instance().size(1)),
                problem.timeLabel(schedule.end(0)),
                problem.periodLabel(2)))
        .containsExactly("4:20", "3:10", "4:20", "7:30");
  }

  @Test
  void anOrderNumberKeepsItsZerosInThePlan(@TempDir Path folder) throws IOException {
    Problem problem = InstanceFiles.read(FILES.resolve("zeros.xlsx")).get(0);
    Path plan = folder.resolve("plan.xlsx");
    OutputFile.of(plan, List.of()).write(PlanTable.builder(problem).build()::writeXlsx);
    try (ReadableWorkbook book =
        new ReadableWorkbook(plan.toFile(), new ReadingOptions(true, false))) {
      Row first = book.getFirstSheet().read().get(1);
      assertThat(List.of(problem.instance().id(0), first.getCellText(0))).containsOnly("000123");
      assertThat(first.getCell(2).getDataFormatString()).isEqualTo("#,##0.00 \"€\"");
    }
  }
}
