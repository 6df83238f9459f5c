package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Rules that tables and their flags state. Each row has the bids, the supply, the flags, the
 * optimum worked out by hand, and what is said.
 */
class TableRulesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Product,Qty,Value~A,wheat,10,100~A,rye,6,5~B,wheat,10,60~C,rye,5,7 | Product,Stock~wheat,10~rye,5 | | 107 | --together Order
          Order,Product,Qty,Value~A,wheat,10,100~A,rye,6,5~B,wheat,10,60~C,rye,5,7 | Product,Stock~wheat,10~rye,5 | --together Order | 67 |
          Order,Product,Qty,Value~A,wheat,10,100~B,wheat,10,60~a,rye,6,5 | Product,Stock~wheat,10~rye,5 | --together Order | 60 |
          Order,Product,Qty,Value,Due~A,wheat,1,1,1~,rye,1,1,~,wheat,2,2,~B,rye,9,9,2 | Period,Product,Supply~1,wheat,3~1,rye,1~2,rye,8 | --together Order | 9 |
          Order,Qty,Value~A,1,1~,2,2~B,3,4~Total,6,7 | | --capacity 3 --together Order | 4 | a row of totals
          Order,Qty,Value~A,1,1~,2,2~B,3,4~,6,7 | | --capacity 9 --together Order | 7 | a row of totals
          Name,Paid,Customer,Total,Qty,SKU~S1,yes,x,100,4,wheat~S1,,,,5,rye~S2,no,y,500,1,wheat~S2,,,,1,rye~S3,yes,x,30,6,wheat | Product,Stock~wheat,10~rye,5 | --together Name --where Paid=yes | 130 |
          Name,Customer,Total,Qty,SKU~S1,7,100,4,wheat~S1,,,5,rye~S3,7,30,6,wheat | Product,Stock~wheat,10~rye,5 | --together Name --max-size-per Customer=14 | 100 |
          Order,Customer,Qty,Value~A,x,1,3~A,x,1,4~B,x,1,5 | | --capacity 9 --together Order --one-per Customer | 7 |
          Order,Qty,Value,Firm~A,1,3,x~A,2,-4,~B,1,5, | | --capacity 9 --together Order | 4 |
          Order,Qty,Order total,Out~A,4,100,~A,6,100,x | | --capacity 9 --together Order --where Out= | refused | part of its order's total
          Order,Qty,Sum~A,4,100~A,6,90 | | --capacity 9 --together Order --column order-total=Sum | refused | differs from the order's total
          Order,Qty,Value~A,4,10~A,6,90 | | --capacity 9 --together Order --lot-size 2 | refused | no lots
          Order,Qty,Value~,4,10~A,6,90 | | --capacity 9 --together Order | refused | the first order's number
          """)
  void anOrderIsAcceptedWhole(String bids, String supply, String flags, String outcome, String said)
      throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Project,Profit,Size,Prerequisite~A,2,5,~B,20,4,A~C,9,4,~D,8,4, | | --capacity 9 | 22 |
          Id;Wert;Menge;Nach~1;1;1;-~2;1;1;~3;9;1;1 + 2~4;3;1; | | --capacity 3 --column requires=Nach | 11 |
          Order,Qty,Value,Needs~A,1,-1,~A,1,-2,~B,1,9,A | | --capacity 3 --together Order --column requires=Needs | 6 |
          Project,Profit,Size,Requires~A,2,5,a crane~B,20,4, | | --capacity 9 | 22 | Not all of it is ids
          Project,Profit,Size,Needs~A,2,5,Z | | --capacity 9 --column requires=Needs | refused | "Z" names a row that the table lacks
          Project,Profit,Size,Needs~A,2,5,~B,2,1,A | | --capacity 9 --column requires=Needs --where Project=B | refused | line 2, which is left out
          Colour,Qty,Value~red,1,5~Red,1,6~blue,1,7~,1,1 | | --capacity 4 --setup-cost Colour=8 | 4 |
          Colour,Qty,Value~red,1,5~red,1,6~blue,1,7 | | --capacity 4 --setup-cost Colour=8 --setup-cost Colour:blue=1 | 9 |
          Colour,Qty,Value,Setup cost~red,1,5,4~red,1,6,~blue,1,7,9 | | --capacity 4 --setup-cost Colour=Setup cost | 7 |
          Colour,Qty,Value,Setup cost~red,1,5,4~red,1,6,4~blue,1,7,9 | | --capacity 4 | 18 | --setup-cost COLUMN="Setup cost"
          Colour,Qty,Value,Setup cost~red,1,5,4~red,1,6,5 | | --capacity 4 --setup-cost Colour=Setup cost | refused | differs from an earlier row
          Customer,Product,Qty,Value~x,wheat,1,5~x,rye,1,6~y,rye,1,7 | Product,Stock~wheat,10~rye,5 | --setup-cost Customer=8 | 3 |
          """)
  void rowsMayRequireOthersOrASetUp(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Customer,Product,Qty,Value~x,wheat,10,50~x,rye,5,40~y,rye,5,7 | Product,Stock~wheat,10~rye,5 | --max-size-per Customer=12 | 57 |
          Customer,Product,Qty,Value~x,wheat,10,50~x,rye,5,40~y,rye,5,7 | Product,Stock~wheat,10~rye,5 | --max-size-per Customer=4 --max-size-per Customer:X=15 | 90 |
          Customer,Product,Qty,Value~x,wheat,10,50~x,rye,5,40~y,rye,5,7 | Product,Stock~wheat,10~rye,5 | --min-size-per Customer=5 | 57 |
          Customer,Product,Qty,Value~x,wheat,10,50~x,rye,5,40~y,rye,5,7 | Product,Stock~wheat,10~rye,5 | --min-size-per Customer:y=1 | 57 |
          Customer,Product,Qty,Value~x,wheat,10,50~x,rye,5,40~y,rye,5,7 | Product,Stock~wheat,10~rye,5 | --min-size-per Customer=60% | 57 |
          Customer,Product,Qty,Value~x,wheat,10,50~x,rye,5,40 | Product,Stock~wheat,10~rye,5 | --min-size-per Customer:z=1 | refused | bids.csv & --min-size-per & no row has "z" & Choose from "x"
          Customer,Product,Qty,Value~,wheat,10,50~,rye,5,40 | Product,Stock~wheat,10~rye,5 | --min-size-per Customer:z=1 | refused | bids.csv & The column is empty
          Customer,Product,Qty,Value~,wheat,10,50~,rye,5,40 | Product,Stock~wheat,10~rye,5 | --where Customer=z | refused | bids.csv & The column is empty
          Customer,Product,Qty (kg),Value~x,wheat,900,50~x,rye,200,40 | Product,Stock,Unit~wheat,1,t~rye,500,kg | --max-size-per Customer=1000 | 50 |
          Customer,Product,Qty,UoM,Value~x,wheat,1,t,50~x,rye,2,l,40 | Product,Stock,Unit~wheat,1,t~rye,500,l | --max-size-per Customer=9 | refused | --convert
          """)
  void capsAndMinimumsMaySpanProducts(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty,Value,Due~10,100,2027-03-02~10,90,2027-03-02 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --late-cost 7 | 176 |
          Qty,Value,Due~10,100,2027-03-02~10,90,2027-03-02 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --late-cost 10% | 172 |
          Qty,Value,Due,Until,Fee~10,100,2027-03-02,2027-03-15,30~10,90,2027-03-02,2027-03-14,1 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --column last-date=Until --column late-cost=Fee | 130 |
          Qty,Value,Due,Until~10,100,2027-03-02,~10,90,2027-03-02,2027-03-15 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --column last-date=Until | 190 |
          Qty,Value,Due,Fee per day~10,100,2027-03-02,~10,90,2027-03-02,2 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --column late-cost=Fee per day | 164 |
          Qty (t),Value,Due,Fee (EUR/t/week)~10,100,2027-03-02,~10,90,2027-03-02,2 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --column late-cost=Fee (EUR/t/week) | 150 |
          Qty,Value,Due,Firm~20,10,2027-03-02,x~10,90,2027-03-02, | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --late-cost 7 | -4 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~A,10,90,2027-03-02 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --late-cost 7 --together Order | 162 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~A,10,1,2027-03-09 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --late-cost 7 --together Order | 94 |
          Id,Qty,Value,Due,Requires~A,10,100,2027-03-02,B~B,10,1,2027-03-02, | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --late-cost 7 | 87 |
          Qty,Value,Due,Until~10,100,2027-03-09,2027-03-02 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --column last-date=Until | refused | is before the deadline
          Qty,Value,Due,Copies~10,100,2027-03-02,2 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | --late-cost 1 | refused | is served whole
          Qty,Value,Due~10,100,2027-03-02 | | --capacity 9 --late-cost 1 | refused | --supply
          Qty,Value,Due,Last acceptable date,Late fee~10,100,2027-03-02,2027-03-15,3 | Date,Supply~2027-03-01,10~2027-03-08,0~2027-03-15,10 | | 100 | --column last-date="Last acceptable date" & --column late-cost="Late fee"
          """)
  void aBidMayBeLateAtACost(String bids, String supply, String flags, String outcome, String said)
      throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Project,NPV,Year 1,Year 2,Year 3~P1,90,40,18,12~P2,80,15,27,25~P3,60,13,25,~Budget,,70,45,40 | | | 170 |
          Project,NPV,Year 1,Year 2,Year 3~P1,90,40,18,12~P2,80,15,27,25~P3,60,13,25, | | --budget Year 1=70 --budget Year 2=45 --budget Year 3=30 | 150 |
          Project,NPV,Year 1,Year 2,Year 3~P1,90,40,18,12~P2,80,15,27,25~P3,60,13,25,~Budget,,93,45,37 | | --carry-over | 230 |
          Project,NPV,Year 1,Year 2,Year 3~P1,90,40,18,12~P2,80,15,27,25~P3,60,13,25,~Budget,,93,45,36 | | --carry-over | 170 |
          Projekt;Kapitalwert;2027;2028~Budget;;10;0~A;5;10;4~B;1;;-4 | | | 6 |
          2027,NPV,Project~6,5,Dam~6,4,Road~10,,Budget | | | 5 |
          Qty,Value,Capex~1,5,3~1,4,3 | Date,Supply~2027-01-01,9 | --budget Capex=5 | 5 |
          Qty,Value~1,5 | | --capacity 1 --carry-over | refused | is for budgets
          """)
  void budgetsRunAcrossTheColumns(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Order!=b | 220 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Order!=A --where Order<>B | 120 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Value>=120 | 270 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Value>100 --where Value<150 | 120 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Due<=2027-03-09 | 250 |
          Qty;Value;Due~1;1;09.03.2027 18:00~1;2;10.03.2027~1;4; | | --capacity 9 --where Due<=2027-03-09 | 1 |
          Qty,Value,Due~1,1,KW 52/2026~1,2,KW 2/2027 | | --capacity 9 --where Due<2027-W02 | 1 |
          Qty;Value;Marge~1;1;9,5%~1;2;12% | | --capacity 9 --where Marge>10% | 2 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Order>5 | refused | "A" is not a number
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Due<03/04/2027 | refused | cannot be compared
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | | --capacity 99 --where Value>150 | refused | leaves no row
          """)
  void rowsMayBePickedByComparison(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  /** One instance has the periods of all its products, and that must change no product's costs. */
  @Test
  void productsThatNothingBindsAreWorthTogetherWhatTheyAreApart() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      StringBuilder bids = new StringBuilder("Product,Qty,Value,Due");
      StringBuilder supply =
          new StringBuilder(
              "Product,Period,Supply,Storage limit,Holding cost,Penalty rate,Purchase cap");
      for (String product : List.of("oats", "rye")) {
        for (int bid = 0; bid < 3; bid++) {
          bids.append(
              "~%s,%s,%s,%s"
                  .formatted(
                      product, 1 + random.nextInt(9), random.nextInt(60), random.nextInt(8)));
        }
        for (int period = 1 + random.nextInt(3); period < 7; period += 1 + random.nextInt(3)) {
          supply.append(
              "~%s,%s,%s,%s,%s,%s,%s"
                  .formatted(
                      product,
                      period,
                      random.nextInt(9),
                      random.nextInt(6),
                      random.nextInt(3),
                      1 + random.nextInt(9),
                      round % 2 == 0 ? "" : random.nextInt(4)));
        }
      }

      List<Problem> apart = Readings.read(folder, bids.toString(), supply.toString(), null);
      List<Problem> joined =
          Readings.read(folder, bids.toString(), supply.toString(), "--max-bids 6");

      assertThat(joined).hasSize(1);
      assertThat(Readings.optimum(joined.get(0).instance()))
          .as("%s%n%s", bids, supply)
          .isEqualByComparingTo(
              Readings.optimum(apart.get(0).instance())
                  .add(Readings.optimum(apart.get(1).instance())));
    }
  }

  @Test
  void anOrdersTotalIsSharedBySizeAndItsProductsKeepTheirRows() throws IOException {
    Problem problem =
        Readings.read(
                folder,
                "Order,Customer,Product,Qty,Order total~A,Mill,wheat,2,100~,,rye,1,",
                "Product,Stock~wheat,9~rye,9",
                "--together Order")
            .get(0);
    Problem rye = problem.forProduct(1);

    assertThat(List.of(problem.instance().reward(0), problem.instance().reward(1)))
        .map(BigDecimal::toPlainString)
        .containsExactly("66.67", "33.33");
    assertThat(
            List.of(
                rye.bidId(0),
                rye.cell(0, rye.orderColumn().orElseThrow()),
                rye.cell(0, rye.customerColumn().orElseThrow())))
        .containsExactly("A/rye", "A", "Mill");
  }
}
