package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.internal.column.ColumnRole;

/**
 * What the columns of bids and jobs mean. Each row has the bids, the supply, the flags, the optimum
 * worked out by hand, and what is said.
 */
class BidColumnsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Auftragsnr.;Kunde;Bestellmenge;Stückpreis;Liefertermin;Verbindlich~A;x;50;100;15.01.2027;nein~B;x;50;10;15.01.2027;ja | Datum;Liefermenge~01.01.2027;50 | | 500 |
          N° commande;Quantité;Chiffre d'affaires;Date de livraison;Ferme~A;50;5000;15/01/2027;non~B;50;500;15/01/2027;oui | Période;Approvisionnement~2027-01-01;50 | | 500 |
          Pedido;Cantidad;Precio unitario;Fecha de entrega;Obligatorio~A;50;100;15/01/2027;no~B;50;10;15/01/2027;sí | Fecha;Suministro~2027-01-01;50 | | 500 |
          Ordine;Quantità;Ricavo;Data di consegna;Obbligatorio~A;50;5000;15/01/2027;no~B;50;500;15/01/2027;sì | Data;Disponibilità~2027-01-01;50 | | 500 |
          Ordernummer;Hoeveelheid;Omzet;Leverdatum;Verplicht~A;50;5000;15-01-2027;nee~B;50;500;15-01-2027;ja | Datum;Aanvoer~2027-01-01;50 | | 500 |
          Encomenda;Quantidade;Receita;Prazo;Obrigatório~A;50;5000;15/01/2027;não~B;50;500;15/01/2027;sim | Data;Produção~2027-01-01;50 | | 500 |
          Auftrag;Dauer;Gewicht;Termin~a;4;7;6~b;3;4;5 | | | 7 |
          Objet;Poids;Valeur~a;4;7~b;3;4 | | --capacity 5 | 7 |
          Menge;Preis~4;7 | | --capacity 5 | refused | --column unit-price=Preis
          """)
  void headersMayBeInSevenLanguages(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Customer,Notes,Region,Cost center,Zip,Phone,Order date,Product,Qty,Value,Due~A,x,rush,N,4711,10115,555 0100,2026-12-01,rye,5,9,2027-01-05 | Date,Supply~2027-01-01,50 | | 9 |
          Qty,Value,Freight~5,9,2 | Date,Supply~2027-01-01,50 | | 9 | --column cost=Freight
          Qty,Value,Freight~5,9,2~5,3, | Date,Supply~2027-01-01,50 | --column cost=Freight | 10 |
          Qty,Value,Freight~5,9,2 | Date,Supply~2027-01-01,50 | --ignore freight | 9 |
          Qty,Value,Freight~5,9,0.00 | Date,Supply~2027-01-01,50 | | 9 |
          Qty,Profit,Cost~5,9,2 | Date,Supply~2027-01-01,50 | | 9 |
          Menge;Umsatz;Stückkosten~5;9;1 | Date,Supply~2027-01-01,50 | | 9 | --column unit-cost=Stückkosten
          Qty (kg),Value,Cost per tonne~500,90,20 | | --capacity 500 --column unit-cost=Cost per tonne | 80 |
          Qty,Value,Rebate (%),Cost~5,200,10,30 | Date,Supply~2027-01-01,50 | --column discount=Rebate (%) --column cost=Cost | 150 |
          Qty,Value,Discount (EUR)~5,200,10 | Date,Supply~2027-01-01,50 | --column discount=Discount (EUR) | 190 |
          Qty,Value,Discount~5,200,0.1 | Date,Supply~2027-01-01,50 | --column discount=Discount | 180 |
          Qty,Value,Discount~5,200,10 | Date,Supply~2027-01-01,50 | --column discount=Discount | refused | a percentage or money
          Qty,Revenue,Margin~5,9,2 | Date,Supply~2027-01-01,50 | | 9 | --column reward=Margin
          Qty,Unit price,Amount~5,2,10 | Date,Supply~2027-01-01,50 | | 10 |
          Qty,Value,Requested,Week~2,9,7,1 | Week,Supply~1,1~2,1 | | 0 | "Requested" is ignored
          Weight,Value,Qty pallets~51,9,1~5,1,1 | Date,Supply~2027-01-01,50 | | 1 | "Qty pallets" is ignored
          Qty,Amount~5,10 | Date,Supply~2027-01-01,50 | | 10 | --column reward=Amount
          Amount,Value~51,10~5,1 | Date,Supply~2027-01-01,50 | | 1 | --column size=Amount
          Qty,Value,Pallets~5,9,2 | Date,Supply~2027-01-01,50 | | 9 | --column size=Pallets & --max-sum Pallets=N
          Weight,Value,Volume (m3)~5,9,2 | Date,Supply~2027-01-01,50 | | 9 | "Weight" is ignored & "Volume (m3)"
          Qty,Value,Count~5,9,2 | Date,Supply~2027-01-01,50 | | 9 | --column copies=Count
          Weight,Quantity,Value~5,2,9 | Date,Supply~2027-01-01,50 | --column size=Weight | 9 | --column copies=Quantity
          Qty,Value,Due,Promised date~5,9,2027-01-05,2027-01-09 | Date,Supply~2027-01-01,50 | | 9 | --column deadline="Promised date"
          Qty,Value,Date,Loading~5,9,2027-01-05,2027-01-09 | Date,Supply~2027-01-01,50 | | 9 | --column deadline=Loading
          Qty,Value,Date,Req. dlv. date~100,9,2027-01-05,2027-02-09 | Date,Supply~2027-01-01,50~2027-02-01,50 | | 9 | --column deadline=Date
          Qty,Value,Due,Type~50,9,2027-01-05,Forecast~50,1,2027-01-05,Firm | Date,Supply~2027-01-01,50~2027-02-01,50 | | 9 | --column committed=Type
          Qty,Value,Due,Type~50,9,2027-01-05,Forecast~50,1,2027-01-05,Firm | Date,Supply~2027-01-01,50~2027-02-01,50 | --column committed=Type | 1 |
          Qty,Unit price,Purchase price~5,3,2 | | --capacity 5 | 15 | --column unit-cost="Purchase price"
          Qty,Value,Penalty~5,3,2 | | --capacity 5 | 3 | "Penalty" is ignored
          Item,Weight,Value,Max~a,1,3,2 | | --capacity 5 | 3 | --column copies=Max
          Task,Time (min),Due (h),Value~a,40,1,3~b,30,1,2 | | | 3 |
          Qty,Value,Due,Earliest delivery~5,9,2027-01-05,2027-01-02 | Date,Supply~2027-01-01,50 | | 9 | "Earliest delivery" is ignored
          Qty,Value,Contract~5,9,yes | Date,Supply~2027-01-01,50 | | 9 | --column committed=Contract
          Qty,Value,Status~5,9,Cancelled~5,1,Open | Date,Supply~2027-01-01,50 | | 10 | --where 'Status!=Cancelled'
          Qty,Value,Cancelled~5,9,x~5,1, | Date,Supply~2027-01-01,50 | --where Cancelled= | 1 |
          Qty,Value,Partial OK~5,9,yes | Date,Supply~2027-01-01,50 | | 9 | --lot-size
          Qty,Value,Alternative~5,9,a~5,1,a | Date,Supply~2027-01-01,50 | | 10 | --one-per Alternative
          Job,Duration,Weight,Due,Earliest start~a,3,5,7,4 | | | 5 | "Earliest start" is ignored
          Job,Duration,Weight,Due,Release~a,3,5,7,0 | | | 5 |
          Job,Duration,Weight,Due,Setup time~a,3,5,7,1 | | | 5 | "Setup time" is ignored
          Job,Duration,Weight,Due,Machine~a,3,5,7,M1~b,3,5,7,M1 | | | 10 |
          """)
  void anUnusedColumnThatCouldChangeTheAnswerGetsAWarning(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Qty,Value,Site~5,1,north~5,2,south~5,4,east | Date,Supply~2027-01-01,50 | --where site=North --where Site=east | 5 |
          Qty,Value,Site~5,1,north~n/a,n/a,south~5,4,north | Date,Site,Supply~2027-01-01,north,5~2027-01-01,south,50 | --where Site=north | 4 |
          Qty,Value,Site~5,1,north | Date,Supply~2027-01-01,50 | --where Site=west | refused | Choose from "north"
          Qty,Value~5,1 | Date,Supply~2027-01-01,50 | --where Site=west | refused | no column is called "Site"
          Order,Pos,Qty,Value~A,1,50,5~A,2,50,4 | Date,Supply~2027-01-01,50 | | 5 | decided apart & --column line=Pos
          Order,Qty,Value~A,50,5~A,50,4 | Date,Supply~2027-01-01,50 | | refused | decided apart
          Order,Lots,Cash~A,1,1 | Wann,Was~1,1~2,1 | | refused | the size & the reward & the supply & the period
          A,50,5000~B,50,400 | Date,Supply~2027-01-01,50 | | refused | no header row
          <html><table> | | | refused | it is XML or HTML
          """)
  void rowsArePickedAndToldApart(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Customer,Qty,Value~x,5,9~X,5,8~y,5,2~,5,1~,5,1 | Date,Supply~2027-01-01,50 | --one-per Customer | 13 |
          Customer,Qty,Value~x,5,9~x,6,8~x,4,2~y,9,1 | Date,Supply~2027-01-01,50 | --max-size-per Customer=9 | 12 |
          Customer,Qty (kg),Value~x,500,9~x,600,8~x,400,2 | Date,Supply (t)~2027-01-01,50 | --max-size-per Customer=900 | 11 |
          Crew hours,Qty,Value~7.5,5,9~12,5,8~8.5,5,3~,5,1 | Date,Supply~2027-01-01,50 | --max-sum Crew hours=16 | 13 |
          Qty,Value~5,9~5,8~5,3 | Date,Supply~2027-01-01,50 | --max-bids 2 | 17 |
          Qty,Value,Site~5,9,a~5,8,b~5,3,b~5,4,b | Date,Supply~2027-01-01,50 | --where Site=b --max-bids 2 | 12 |
          Hours,Qty,Value~-1,5,9 | Date,Supply~2027-01-01,50 | --max-sum Hours=16 | refused | line 2, column "Hours" & negative
          Qty,Value,Firm~5,9,x~5,8,x | Date,Supply~2027-01-01,50 | --max-bids 1 | refused | number of bids
          Qty,Value~5,9 | Date,Supply~2027-01-01,50 | --one-per Client | refused | no column is called "Client"
          Qty,Value,Copies~20,9,5~10,1, | Date,Supply~2027-01-01,50 | | 19 |
          Qty,Value,Copies~20,9,1.5 | Date,Supply~2027-01-01,50 | | refused | "1.5" is no number of copies
          Qty,Unit price,Lot size~80,2,20~10,1, | Date,Supply~2027-01-01,50 | | 90 |
          Qty (t),Value,Lot size (kg)~80,160,25000 | Date,Supply~2027-01-01,50 | | 100 | no whole number of lots
          Qty,Value~80,160~20,60 | Date,Supply~2027-01-01,50 | --lot-size 10 | 120 |
          Qty,Value,Hours~80,160,8 | Date,Supply~2027-01-01,50 | --lot-size 10 --max-sum Hours=3 | 60 |
          Qty,Value~80,160 | Date,Supply~2027-01-01,50 | --lot-size 10 --max-bids 1 | refused | counts whole bids
          Job,Duration,Weight,Due,Copies~a,3,5,7,2 | | | refused | a job runs once
          """)
  void limitsCopiesAndLotsComeFromColumns(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @Test
  void eachRoleHasItsPublicName() {
    assertThat(Stream.of(Column.values()).map(Column::role)).containsExactly(ColumnRole.values());
  }

  @Test
  void aTableOfTooManyColumnsIsNotBlamedOnAQuote() throws IOException {
    Readings.check(
        folder,
        "qty,value" + ",x".repeat(17_000),
        null,
        "--capacity 1",
        "refused",
        "line 1 & more than 16,384 cells");
  }
}
