package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;

/**
 * Units and currencies. Each row has the bids, the supply, the flags, the optimum worked out by
 * hand, and what is said.
 */
class UnitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Weight (g),Value~600,5~400,4~1,1 | Date,Supply (kg)~2027-01-01,1 | | 9 |
          Qty [lb],Value~1,5 | Date,Supply (kg)~2027-01-01,0.45359237 | | 5 |
          Qty [lb],Value~1,5 | Date,Supply (kg)~2027-01-01,0.45359236 | | 0 | no bid fits
          Qty (kg),Value~0.45359237,5~0.45359238,6 | Date,Supply (lb)~2027-01-01,1 | | 5 |
          quantity_kg,value~2000,5~2001,6 | date,supply_tonnes~2027-01-01,2 | | 5 |
          QuantityKg,Value~2000,5~2001,6 | Date,Tonnes~2027-01-01,2 | | 5 |
          Volume in litres,Value~2000,5~2001,6 | Date,Supply (m³)~2027-01-01,2 | | 5 |
          Menge (hl);Umsatz~20;5~21;6 | Datum;Zugang m3~01.01.2027;2 | | 5 |
          Demand (kWh),Value~1000,5~1001,6 | Date,Supply (GJ)~2027-01-01,3.6 | | 5 |
          kWh,Value~1000,5~1001,6 | Date,Supply (MWh)~2027-01-01,1 | | 5 | --column size=kWh
          Qty (t),Value~2000,5~2001,6 | Date,Supply ('000 t)~2027-01-01,2 | | 5 |
          Qty,Value~1.5 t,5~500 kg,4~1 kg,1 | Date,Supply~2027-01-01,2 t | | 9 |
          Qty,Value~kg,EUR~2000,5~2001,6 | Date,Supply,Unit~2027-01-01,2,t | | 5 |
          Qty (t),Value~1,5~500 kg,4 | Date,Supply~2027-01-01,1.5 | | refused | states no unit & --unit
          Qty,Unit,Value~1,t,5~500,KG,4 | | --capacity 2 | refused | --capacity & --unit
          Qty,Unit,Value~1,t,5~500,KG,4~1,kg,1 | | --capacity 1.5 --unit t | 9 |
          Qty (kg),Value~3,5~4,6 | Date,Supply~2027-01-01,3 | | 5 |
          Qty (pcs),Value~3,5~4,6 | Date,Supply (units)~2027-01-01,3 | | 5 |
          Qty,UoM,Value~1,EA,5~2,PC,6 | Date,Supply~2027-01-01,3 | | 11 |
          Qty,Unit,Value~1,North,5~2,South,6 | Date,Supply (t)~2027-01-01,3 | | 11 |
          Qty,SU,Value~1,TO,5~500,KG,6 | Date,Supply (t)~2027-01-01,1.5 | | 11 |
          Qty,Class,Value~1,S,5~2,L,6 | Date,Supply (t)~2027-01-01,3 | | 11 |
          Energy (kWh),Value~2000,5~2001,6 | Date,Generation (MWh)~2027-01-01,2 | | 5 | --column size="Energy (kWh)" & --column supply=
          Litres,Value~2000,5~2001,6 | Date,m3~2027-01-01,2 | | 5 | --column supply=m3
          Qty (totes),Value~2,5~3,6 | Date,Supply (kg)~2027-01-01,50 | | 11 | --convert totes=AMOUNT
          Qty (totes),Value~2,5~3,6 | Date,Supply (kg)~2027-01-01,50 | --convert tote=25kg | 5 |
          Qty (thousands),Value~2,5 | Date,Supply~2027-01-01,50 | | 5 | different multiples
          Qty (l),Value~3,5 | Date,Supply (t)~2027-01-01,3 | | refused | is in l & is in t & --convert
          Qty (pallets),Value~5,5~6,6 | Date,Supply (t)~2027-01-01,4 | | refused | pallet & --convert
          Qty (pallets),Value~5,5~6,6 | Date,Supply (t)~2027-01-01,4 | --convert pallet=800kg | 5 |
          Qty,UoM,Value~10,BOX,5~11,BOX,6 | Date,Supply (t)~2027-01-01,1 | --convert pallet=10 boxes --convert pallet=1t | 5 |
          Qty (tons),Value~3,5 | Date,Supply (kg)~2027-01-01,3000 | | 5 | --convert ton=1000kg
          Qty (tons),Value~3,5 | Date,Supply (lb)~2027-01-01,6000 | | refused | --convert
          Qty (tons),Value~3,5 | Date,Supply (lb)~2027-01-01,6000 | --convert ton=2000lb | 5 |
          Qty,Value,Due~3,5,2027-01-01 | Date,Supply (t/day)~2027-01-01,3~2027-01-08,3 | | 5 | is per day
          """)
  void sizesAreConvertedExactly(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty (t),Price (EUR/kg)~2,0.5 | Date,Supply~2027-01-01,2 | | 1000 |
          Qty (kg),Price per 100 kg~250,40 | Date,Supply (t)~2027-01-01,2 | | 100 |
          Menge (kg);Preis pro Tonne~250;40 | Datum;Zugang (t)~01.01.2027;2 | | 10 |
          Qty (MWh),€/kWh~2,0.25 | | --capacity 2 | 500 |
          Qty (kg),Price~250,40 €/t | | --capacity 250 | 10 |
          Qty (kg),Revenue~250,40 €/t | | --capacity 250 | refused | --column unit-price=Revenue
          Qty,UoM,Unit price~1,t,400~500,kg,0.5 | Date,Supply (t)~2027-01-01,2 | | 650 |
          Qty,Net price per unit,Per~500,40,100~2,3,1 | | --capacity 502 | 206 |
          Qty (kg),Unit price,Price unit~500,40,t~2,3,kg | | --capacity 502 | 26 |
          Qty,Price per tonne~2,40 | Date,Supply (kg)~2027-01-01,2000 | | refused | states no unit & --unit
          Qty,Price per tonne~2,40 | Date,Supply (kg)~2027-01-01,2000 | --unit t | 80 |
          Qty (t),Price per litre~2,40 | | --capacity 2 | refused | --convert
          Qty (lb),Price per cwt~200,40 | | --capacity 200 | refused | cwt & --convert
          Qty (lb),Price per cwt~200,40 | | --capacity 200 --convert cwt=100lb | 80 |
          Qty,Price per seat~2,40 | | --capacity 2 | 80 |
          Qty,Unit price,Per~2,40,Al | | --capacity 2 | 80 |
          Qty (kg),Value~3000,500 | Date,Supply (t),Penalty rate~2027-01-01,2,100 | | 400 |
          Qty (t),Value~3,500 | Date,Supply (t),Penalty per kg~2027-01-01,2,0.1 | | 400 |
          Qty (lb),Value~3000,500 | Date,Supply (t)~2027-01-01,1 | --penalty-rate 100 | 463.922289 |
          Qty (kg),Price per tonne,Revenue~250,40,10 | | --capacity 250 | 10 |
          """)
  void aPriceIsForTheUnitThatItNames(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty,Value~1,$5~1,£4 | | --capacity 2 | refused | GBP & $
          Qty,Value~1,$5~1,4 USD | | --capacity 2 | 9 |
          Qty,Value,Currency~1,$5,USD~1,$4,CAD | | --capacity 2 | refused | USD & CAD
          Qty,Value,Currency~1,5,eur~1,4,€ | | --capacity 2 | 9 |
          Qty,Value,In~1,5,EUR~1,4,JPY | | --capacity 2 | refused | EUR & JPY
          Qty,Value,Currency~1,5,EUR~1,10,USD | | --capacity 2 --convert USD=0.8EUR | 13 |
          Qty,Value,Currency~1,5,EUR~1,10,USD | | --capacity 2 --where Currency=USD | 10 |
          Qty,Value (EUR)~3,500 | Date,Supply,Penalty rate (USD)~2027-01-01,2,100 | | refused | EUR & USD
          Qty,Value (kEUR)~3,0.5 | Date,Supply,Penalty rate (EUR/t)~2027-01-01,2,100 | | 0.4 |
          Qty (kWh),Price (ct/kWh)~300,20 | Date,Supply,Penalty rate (EUR/kWh)~2027-01-01,200,0.5 | | 1000 |
          Qty,Value~1,5 kg | | --capacity 2 | refused | no money
          Qty,Margin,Total~1,30%,5 | | --capacity 2 | 5 | holds percentages
          Qty,Profit~1,30% | | --capacity 2 | refused | is a percentage
          Qty,Margin %~1,30 | | --capacity 2 --column reward=Margin % | refused | is a percentage
          """)
  void moneyIsInOneCurrencyAndNeverAPercentage(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @Test
  void theResultSaysWhatWasRead() throws IOException {
    Problem problem =
        Readings.read(
                folder,
                "Order,Customer,Qty (kg),Price (€/t),Region~A,Acme,40,400,north~B,Best,1,1,south",
                "Date,Supply (t)~2027-01-01,50",
                "--where Region=north")
            .get(0);
    assertThat(problem.textColumns()).containsExactly(1, 4);
    StringWriter json = new StringWriter();
    ResultJson.write(
        problem,
        Result.builder("own", Plan.ofIds(problem.instance(), List.of("A")))
            .scaledBound(Plan.ofIds(problem.instance(), List.of("A")).scaledValue())
            .build(),
        json);
    assertThat(json.toString().replace('"', '\''))
        .contains(
            """
            'read':{'sizeUnit':'t','currency':'EUR','rowsLeftOut':1,'columns':[\
            {'table':'bids','header':'Order','meaning':'id'},\
            {'table':'bids','header':'Customer','meaning':'unused'},\
            {'table':'bids','header':'Qty (kg)','meaning':'size','unit':'kg'},\
            {'table':'bids','header':'Price (€/t)','meaning':'unit-price','unit':'EUR/t'},\
            {'table':'bids','header':'Region','meaning':'rule'},\
            {'table':'supply','header':'Date','meaning':'period'},\
            {'table':'supply','header':'Supply (t)','meaning':'supply','unit':'t'}]}\
            """);
  }
}
