package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.model.Instance;
import org.mpknap.model.PurchaseTier;

/**
 * Supply as people lay it out. Each row has the bids, the supply, the flags, the optimum worked out
 * by hand, and what is said.
 */
class SupplyLayoutsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Material,Supply~2027-01-01,WHEAT,10~2027-01-01,Rye,90~2027-01-01,Oats,90 | | 570 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Product,Supply~2027-01-01,Wheat,10~2027-01-08,Rye,90 | --where Product=Rye | 500 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Material,Supply~2027-01-01,Wheat,10~2027-01-08,Rye,90 | --where Product=Wheat | 70 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Product,Supply~2027-01-01,Wheat,10~2027-01-08,Rye,90 | --column product= | 9500 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Product,Supply~2027-01-01,Wheat,100 | | 9070 | nothing arrives of "Rye"
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Material,Supply~2027-01-01,Flour,100 | | 9500 | all bids share all supply
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Supply~2027-01-01,100 | | 9500 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Product,On hand~Wheat,10~Rye,90 | | 570 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Wheat (t),Rye (t)~2027-01-01,10,~2027-01-08,,90 | | 570 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Product,Jan 2027,Feb 2027,Total~Wheat,5,5,10~Rye,,90,90~Total,5,95,100 | | 500 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Item,Opening stock,Jan 2027,Feb 2027~Wheat,5,5,85~Rye,10,-,- | | 9500 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Product,Supply,Penalty rate~2027-01-01,Wheat,10,~2027-01-01,Rye,0,20 | | 370 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Product,Figure,2027-01-01~Wheat,Supply,10~,Penalty rate,1000~Rye,Supply,0~,Penalty rate,20 | | 370 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Product,Supply~2027-01-01,Wheat,100~2027-01-01,Rye,10 | --max-bids 2 | 9500 |
          Order,Product,Qty,Value,Due~A,Wheat,90,9000,2027-02-15~B,Rye,10,500,2027-02-15~C,wheat,10,70,2027-01-02 | Date,Product,Supply~2027-01-01,Wheat,100~2027-01-01,Rye,10 | --one-per Product | 9500 |
          SKU,Qty,UoM,Value~000123,500,kg,5~77,2,hl,3 | Date,Article,Supply,UoM~2027-01-01,123,0.5,t~2027-01-01,77,199,l | | 5 |
          Item,Qty,Value~rye,5,1~rye,5,2~oats,5,4 | Item,Stock~rye,5~oats,4 | | 2 |
          Order,Item,Qty,Value~A,10,5,1~B,20,5,2 | Date,Item,Supply~2027-01-01,10,10 | | 3 |
          Grain,Qty,Value,Due~rye,5,1,2027-01-05~oats,5,2,2027-01-05 | Date,Grain,Supply~2027-01-01,rye,9~2027-01-02,oats,1 | | 3 | --column product=Grain
          Product,Qty,Value~rye,5,1~oats,5,2 | Date,Grain,Supply~2027-01-01,rye,9~2027-01-02,oats,1 | | 1 |
          Order,Grain,Qty,Value~A,rye,5,1~B,oats,5,2 | Date,Grain,Supply~2027-01-01,rye,10~2027-01-01,oats,1 | --column product=Grain | 1 |
          Order,Product,Qty,Value~A,rye,5,1~A,oats,5,2 | Date,Product,Supply~2027-01-01,rye,10~2027-01-01,oats,1 | | 1 | decided apart
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Product,Supply~2027-01-01,Wheat,50~2027-01-02,Rye,50 | | 9000 | --where Product=Wheat
          """)
  void eachProductHasItsOwnStock(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,2027-01-01,2027-02-01~Supply,50,50 | | 3000 |
          Qty (kg),Value,Due~2000,9,Jan 2027~2001,10,Jan 2027 | Plant,Jan 2027,Feb 2027~,t,t~Mill,2,2 | | 9 |
          Qty,Value,Due~1,1,Feb 2027 | Plant,Jan 2027,Feb 2027~Mill,n/a,2 | | refused | column "Jan 2027": "n/a" is not a number
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | ,Jan 2027,Feb 2027~Mill,50,50 | | 3000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | 2027-01-01,2027-02-01~50,50 | | 3000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Supply plan~~,2027-W01,2027-W05~Production,50,50~Penalty rate,20,20 | | 11000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | ,2027-01,2027-02~Opening stock,50,~Production,50,50 | | 12000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Cumulative,2027-01,2027-02~Mill,100,100 | | 9000 |
          Qty (kg),Value,Due week~2000,9,52~1000,3,1 | Week,51,52,1~Supply (t),0,1,1 | | 3 | passing New Year
          Qty,Value,Due~2,9,1~1,3,2 | Period,1,2~Supply,1,1 | | 3 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Scenario,Probability,2027-01,2027-02~good,75%,100,50~bad,25%,50,50 | --penalty-rate 20 | 11750 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Scenario,2027-01,2027-02~good,100,50~bad,50,50~Penalty rate,20,20 | | 11500 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | ,2027-01,2027-02~High,100,50~Low,50,50 | --penalty-rate 20 | 11500 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Plant,2027-01,2027-02~North,100,50~South,50,50 | | refused | "North", "South"
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Plant,2027-01,2027-02~North,100,50~South,50,50 | --where Plant=North | 12000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | ,2027-01,2027-02~Supply,50,-5 | | refused | line 2, column "2027-02": "-5" is negative
          """)
  void periodsMayRunAcrossTheColumns(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Low,High,Penalty rate~2027-01-01,50,100,20~2027-02-01,50,50,20 | | 11500 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply (low),Supply (high)~2027-01-01,50,100~2027-02-01,50,50 | --penalty-rate 20 | 11500 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Dry (25%),Wet (75%)~2027-01-01,50,100~2027-02-01,50,50 | --penalty-rate 20 | 11750 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Strike,No strike~Probability,0.25,0.75~2027-01-01,50,100~2027-02-01,50,50 | --penalty-rate 20 | 11750 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,A,B~2027-01-01,50,100~2027-02-01,50,50 | --penalty-rate 20 | refused | --scenario-columns A,B
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,A,B~2027-01-01,50,100~2027-02-01,50,50 | --penalty-rate 20 --scenario-columns A,B | 11500 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Low,High~2027-01-01,50,100~2027-02-01,50,50 | | refused | need a penalty rate
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Worst case~2027-01-01,100,50~2027-02-01,50,50 | | 12000 | --scenario-columns "Supply,Worst case"
          Qty,Value,Due~3,9,1 | Period,Low,High~1,2,3~2,3,4 | --penalty-rate 2 | 8 |
          """)
  void scenariosMayHaveAColumnEach(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply~Opening stock,50~2027-01-01,50~2027-02-01,0 | | 9000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply~On hand,100~2027-02-01,50 | | 12000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Opening stock,Production~2027-01-01,20,30~2027-02-01,50,49 | | 3000 | only the first period's
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Datum;Anfangsbestand;Zugang~01.01.2027;100;~01.02.2027;;50 | | 12000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Stock,Production~2027-01-01,50,50~2027-02-01,50,0 | | 3000 | --column opening-stock=Stock
          Qty,Value,Due~100,9,2027-01-05 | Date,Inventory,Production~2027-01-01,50,50~2027-02-01,,0 | | 9 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Stock~2027-01-01,50~2027-02-01,70 | | refused | --column supply=Stock
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Production,Purchases~2027-01-01,50,50~2027-02-01,0,0 | | 3000 | "Purchases" is ignored
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Production,Safety stock~2027-01-01,100,10~2027-02-01,0,10 | | 9000 | "Safety stock" is ignored
          """)
  void openingStockCountsOnce(String bids, String supply, String flags, String outcome, String said)
      throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @Test
  void storageAndPurchaseCostsComeFromColumns() throws IOException {
    String supply =
        "Period,Supply (t),Storage limit (kg),Holding cost,Rate,Rate above 20 t,Rate above 50,Purchase cap,Order cost"
            + "~1,40,25000,0.5,9,7,6,,30~2,30,,,9,7,6,40,~3,50,1,1,,,,0,";
    Problem problem = Readings.read(folder, "Qty,Value,Due~1,1,0", supply, null).get(0);
    PurchaseTier first = PurchaseTier.ofRate(9).withUpTo(20);
    assertThat(problem.instance())
        .isEqualTo(
            Instance.builder()
                .supply(0, 40, 30, 50)
                .item(1, 1, 1)
                .storageLimits(Arrays.asList(null, 25, null, null))
                .holdingCosts(List.of(0, 0.5, 0, 0))
                .purchaseCostsByPeriod(
                    List.of(
                        List.of(),
                        List.of(
                            first.withFixedCost(30),
                            PurchaseTier.ofRate(7).withUpTo(50),
                            PurchaseTier.ofRate(6)),
                        List.of(first, PurchaseTier.ofRate(7).withUpTo(40)),
                        List.of()))
                .build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Warehouse capacity~2027-01-01,150,40~2027-02-01,0,40 | | 9000 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Holding cost per week~2027-01-01,150,2~2027-01-08,0,2~2027-02-05,0,2 | | 11300 |
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Holding cost~2027-01-01,150,2%~2027-02-01,0,2% | | 12000 | not a percentage
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Storage limit~2027-01-01,150,-1~2027-02-01,0,1 | | refused | line 2, column "Storage limit" & negative
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Storage limit~2027-01-01,150,150~2027-02-01,0,~2027-03-01,0, | | 12000 | first period only
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Purchase cap~2027-01-01,50,50 | | 3000 | --penalty-rate
          Qty,Value,Due~100,9000,2027-01-15~50,3000,2027-02-15 | Date,Supply,Purchase cap,Order cost~2027-01-01,50,50,7 | --penalty-rate 2 | 8893 |
          """)
  void storageAndPurchasesNameTheirFaults(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @Test
  void productsShareOnePlanFileInTheOrderOfTheirRows() throws IOException {
    List<Problem> problems =
        Readings.read(
            folder,
            "Product,Qty,Value~Wheat,9,90~Rye,1,5~Wheat,1,7",
            "Product,Stock~Wheat,1~Rye,9",
            null);
    assertThat(problems)
        .map(problem -> problem.product().orElseThrow())
        .containsExactly("Wheat", "Rye");
    PlanTable plan =
        PlanTable.merge(
            List.of(
                PlanTable.builder(problems.get(0))
                    .text("accepted", problems.get(0).instance()::id)
                    .text("reason", item -> "w")
                    .build(),
                PlanTable.builder(problems.get(1))
                    .text("accepted", problems.get(1).instance()::id)
                    .text("bought", item -> "b")
                    .text("reason", item -> "r")
                    .build()));
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    plan.writeCsv(csv);
    assertThat(csv.toString(StandardCharsets.UTF_8).substring(1).lines())
        .containsExactly(
            "Product,Qty,Value,accepted,bought,reason",
            "Wheat,9,90,1,,w",
            "Rye,1,5,2,b,r",
            "Wheat,1,7,3,,w");
  }
}
