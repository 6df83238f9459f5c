package org.mpknap.formats;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.model.Instance;

/**
 * Tables after the layouts of real exports, which are read rightly or say why they may not be. Each
 * row has the bids, the supply, the flags, the optimum worked out by hand, and what is said.
 */
class GuessesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | PO,Supplier,Date,Qty,Rate~P1,Acme,2027-03-01,10,8~P2,Acme,2027-03-08,10,8 | | 270 | --column penalty-rate=Rate
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Qty,Rate~2027-03-01,10,8~2027-03-08,10,8 | | 290 | any shortfall can be bought & --ignore Rate
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Qty,Rate~2027-03-01,10,8~2027-03-08,10,8 | --ignore Rate | 270 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Qty,Rate~2027-03-01,10,8~2027-03-08,10,8 | --column penalty-rate=Rate | 290 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Datum;Menge;Spotpreis~01.03.2027;10;8~08.03.2027;10;8 | | 290 | --ignore Spotpreis
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | ,2027-03-01,2027-03-08~Supply,10,10~Rate,8,8 | | 290 | --ignore Rate
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Qty,Rate~2027-03-01,10,8~2027-03-08,10,8 | --strict | refused | --ignore Rate & With --strict
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Supply~2027-03-01,10~2027-03-08,10 | --strict | 270 |
          """)
  void aPriceThatWouldLiftTheLimitOnSupplyIsNeverTakenSilently(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Hora;Energía ofertada;Precio unitario~1;50;40~1;30;60~1;20;70 | | --capacity 50 | 170 | "Hora" is read as the size & --column size="Energía ofertada"
          Hora;Energía ofertada;Precio unitario~1;50;40~1;30;60~1;20;70 | | --capacity 50 --column size=Energía ofertada | 3200 |
          Zlecenie,Ilość,Lead time (days),Value~a,9,2,5~b,9,3,4 | | --capacity 9 | 9 | --column size=Ilość
          Qty,Value,Datum~10,5,2027-03-02 | Date,Supply~2027-03-01,10~2027-03-08,10 | | 5 | "Datum" is read as the deadline
          Lineitem quantity,Lineitem price,Lineitem sku~2,15,MUG~3,15,MUG | | --capacity 3 | 45 | --column unit-price="Lineitem price"
          Order Lines/Quantity,Order Lines/Unit Price~2,15~3,15 | | --capacity 3 | 45 | "Order Lines/Quantity" is read as the size
          items.qty,items.discount_value,items.row_total~2,1,30~3,1,45 | | --capacity 3 | 45 | items.row_total
          Pos. Menge;Pos. Nettowert~2;30~3;45 | | --capacity 3 | 45 | "Pos. Nettowert" is read as the reward
          Qty,Line Amount Excl. VAT~2,30~3,45 | | --capacity 3 | 45 | is read as the reward
          Qty,Retail price~2,15 | | --capacity 3 | refused | --column unit-price="Retail price" or --column reward
          Open qty,Invoiced qty,Value~2,1,15 | | --capacity 3 | refused | both "Open qty" and "Invoiced qty"
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | MRP date,MRP quantity~2027-03-01,10~2027-03-08,10 | | 270 | "MRP date" is read as the period & "MRP quantity"
          """)
  void weakEvidenceWarnsAndNamingSettlesIt(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Qty,Value,Reason for rejection~A,1,1,~B,1,2,02~C,1,4, | | --capacity 3 | 7 | --where "Reason for rejection"=
          Order,Qty,Value,Reason for rejection~A,1,1,~B,1,2,02~C,1,4, | | --capacity 3 --where Reason for rejection= | 5 |
          Order,Qty,Value,Reason for rejection~A,1,1,~B,1,2,Too dear for them~C,1,4, | | --capacity 3 | 7 | is ignored
          Order,Qty,Value,ABGRU~A,1,1,~B,1,2,Z1~C,1,4,Z1 | | --capacity 3 | 7 | --where ABGRU=
          Order,Qty,Value,Aktywny~A,1,1,tak~B,1,2,nie~C,1,4,tak | | --capacity 3 | 7 | --where Aktywny=tak
          Order,Qty,Value,出荷~A,1,1,はい~B,1,2,いいえ~C,1,4,はい | | --capacity 3 | 7 | is ignored
          Order,Qty,Value,Include~A,1,1,1~B,1,2,0~C,1,4,1 | | --capacity 3 | 7 | --where Include=1
          Order,Qty,Value,Pidossa~A,1,1,~B,1,2,x~C,1,4, | | --capacity 3 | 7 | --where Pidossa=
          Order,Qty,Value,Peruttu~A,1,1,~B,1,2,2027-02-01~C,1,4, | | --capacity 3 | 7 | --where Peruttu=
          Order,Qty,Value,Type~A,1,1,Sale~B,1,2,Return~C,1,4,Sale | | --capacity 3 | 7 | --where 'Type!=Return'
          Order,Qty,Value,Type~A,1,1,Sale~B,1,2,Return~C,1,4,Sale | | --capacity 3 --where Type!=Return | 5 |
          Order,Qty,Value,Status~A,1,1,nowe~B,1,2,anulowane~C,1,4,nowe | | --capacity 3 | 7 | --where Status=nowe
          Order,Qty,Value,Active~A,1,1,yes~B,1,2,yes~C,1,4,yes | | --capacity 3 | 7 |
          Order,Qty,Value,Megjegyzés~A,1,1,~B,1,2,hívjon fel előtte~C,1,4, | | --capacity 3 | 7 |
          Order,Qty,Value,Notes~A,1,1,~B,1,2,rush~C,1,4, | | --capacity 3 | 7 |
          Order,Qty,Value,Asiakas~A,1,1,Leipomo~B,1,2,Hotelli~C,1,4,Leipomo | | --capacity 3 | 7 |
          Order,Qty,Value,State~A,1,1,TX~B,1,2,OH~C,1,4,TX | | --capacity 3 | 7 |
          Order,SaTy,Qty,Value~A,OR,1,1~B,RE,1,2~C,OR,1,4~D,OR,1,8 | | --capacity 4 | 15 | --where SaTy=OR
          Order,Created by,Qty,Value~A,KIM,1,1~B,LEE,1,2~C,KIM,1,4~D,KIM,1,8 | | --capacity 4 | 15 |
          Order,Country,Qty,Value~A,DE,1,1~B,FR,1,2~C,DE,1,4~D,DE,1,8 | | --capacity 4 | 15 |
          Document Type,Qty,Value~Order,1,1~Blanket Order,1,2~Order,1,4 | | --capacity 3 | 7 | --where "Document Type"=Order
          Order,Qty,Value,Kind~A,1,1,Order~B,1,2,Credit Memo | | --capacity 3 | 3 | Rows marked "Credit Memo"
          Order,Qty,Value,Luotto~A,1,1,OK~B,1,2,Estetty~C,1,4,OK | | --capacity 3 | 7 | --where Luotto=OK
          Order,Qty,Value,Status~A,1,1,Open~B,1,2,Cancelled | | --capacity 3 --where Status!=Canceled | 3 | leaves out no row & --where 'Status!=Cancelled'
          Order,Qty,Value,Status~A,1,1,Open~B,1,2,New | | --capacity 3 --where Status!=Cancelled | 3 |
          Name,Subtotal,Total,Qty~S1,90,100,4~S1,,,6~S2,80,90,10 | | --capacity 10 --together Name | 100 |
          Id,Profit,Size,Requires~P1,2,5,none~P2,20,4,P1~P3,9,4,-~P4,8,4,n/a | | --capacity 9 | 22 |
          Order,Qty,Shipped,Value~A,10,10,100~B,10,4,150 | | --capacity 20 | 250 | "Shipped" is ignored & take it off "Qty"
          Pedido;Cantidad;Cantidad entregada;Importe~A;10;10;100~B;10;0;150 | | --capacity 20 --column size=Cantidad | 250 | take it off "Cantidad"
          Auftrag;Menge;Offene Menge;Wert~A;10;0;100~B;10;10;150 | | --capacity 10 | 150 | --column size="Offene Menge"
          Order,Outstanding,Shipped,Value~A,2,8,100~B,6,4,150 | | --capacity 8 --column size=Outstanding | 250 |
          Order,Material,Qty,Value~A,M1,10,100~B,M1,10,150 | Material,Batch,Stock type,Qty~M1,B1,Unrestricted,10~M1,B2,Inspection,10 | | 250 | --where "Stock type"=Unrestricted
          Project,NPV,2027,2028~A,40,10,5~B,30,5,10~C,35,10,10~Budget,,25,15k | | | 105 | --budget 2028=N
          Project,NPV,2027,2028~A,40,10,5~B,30,5,10~C,35,5,10 | | --budget 2027=15 | 75 | --budget 2028=N
          Order,Qty,Value,Rank~A,1,1,3~B,1,2,1~C,1,4,2 | | --capacity 3 | 7 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Supply,Zablokowane~2027-03-01,10,~2027-03-08,10,X | | 270 | --where Zablokowane=
          Order,Qty,Value,Edeltäjä~A,1,1,~B,1,2,A~C,1,4,"A, B" | | --capacity 3 | 7 | --column requires=Edeltäjä
          Qty,Value,Gyldig~1,1,ja~1,2,ikke | | --capacity 3 | 3 | --where Gyldig=ja
          Qty,Value,Powód~1,1,~1,2,Z1 - za drogo | | --capacity 3 | 3 | --where Powód=
          Qty,Value,Zone~1,1,N~1,2,S | | --capacity 3 | 3 |
          Id,Qty,Value,Jälkeen~Old dam,1,1,~Road,1,2,Old dam~Port,1,4,Olt dam | | --capacity 3 | 7 | --column requires=Jälkeen
          Id,Qty,Value,Parent~1,1,1,~2,1,2,1~3,1,4,1 | | --capacity 3 | 7 | --column requires=Parent
          Id,Qty,Value,Class~1,1,1,2~2,1,2,3~3,1,4,3 | | --capacity 3 | 7 |
          Order,Qty,Value~A,1,1~,1,2~B,1,4 | | --capacity 3 | refused | --together Order
          Tilaus,Qty,Value~T1,1,1~,1,2~T2,1,4 | | --capacity 3 | 7 | --together Tilaus
          Id,Order no,Qty,Value~1,A,1,1~2,A,1,2~3,B,1,4 | | --capacity 3 | 7 | --together "Order no"
          Order,Qty,Value,Due,Committed,accepted,reason~A,10,100,2027-03-02,,yes,Pays the cut-off or more~N,10,50,2027-03-09,yes,,~C,10,120,2027-03-10,,, | Date,Supply~2027-03-01,10~2027-03-08,10 | --column committed=accepted | 220 | "Committed" is ignored & join them
          Qty;Value;Verbindlich;Alt~1;1;ja;~1;2;ja;x | | --capacity 3 --column committed=Alt | 3 | "Verbindlich" is ignored
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Production,Receipts~2027-03-01,10,5~2027-03-08,10,5 | --column supply=Production | 270 | "Receipts" is ignored
          Qty,Value,Due,Cancellation date~10,5,2027-03-02,2027-04-01 | Date,Supply~2027-03-01,10~2027-03-08,10 | | 5 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Supply,Lead time~2027-03-01,10,3~2027-03-08,10,4 | | 270 |
          """)
  void anUnusedColumnIsJudgedByItsCells(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Line,Qty,Order total,Due~A,1,5,100,2027-03-02~A,2,5,100,2027-03-02~B,1,10,150,2027-03-02 | Date,Supply~2027-03-01,10~2027-03-08,10 | --column line=Line | 200 | --together Order
          Order,Line,Qty,Order total,Due~A,1,5,100,2027-03-02~A,2,5,100,2027-03-02~B,1,10,150,2027-03-02 | Date,Supply~2027-03-01,10~2027-03-08,10 | --together Order | 150 |
          Order,Line,Qty,Order total~A,1,5,100~A,2,5,100~B,1,10,150 | | --capacity 10 --column line=Line --column order-total= | 200 |
          Zamówienie,Qty,Suma~Z1,4,100~Z1,6,100~Z2,10,150 | | --capacity 10 --column reward=Suma | 200 | --together Zamówienie --column order-total=Suma
          Zamówienie,Qty,Suma~Z1,4,100~Z1,6,100~Z2,10,150 | | --capacity 10 --together Zamówienie --column order-total=Suma | 150 |
          Order,Pos,Qty,Value~A,1,5,100~A,2,5,100 | | --capacity 10 --column line=Pos | 200 | --together Order
          Order,Qty,Value~A,4,100~A,6,100~B,10,150 | | --capacity 10 --together Order | 150 | counts once
          Order,Qty,Value~A,5,100~A,5,100~B,10,150 | | --capacity 10 --together Order | 200 | counts for each
          Name,Total,Lineitem quantity~S1,100,4~S1,,6~S2,90,10 | | --capacity 10 | refused | --together Name
          """)
  void anOrdersTotalIsNotTakenForEachLineSilently(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Supply,Holding cost per year~2027-03-01,20,73~2027-03-08,0,73 | | 242 |
          Qty,Value,Due~10,100,2027-03-15 | Monat;Menge;Lagerkosten pro Jahr~Jan 2027;10;12~Feb 2027;0;12~Mar 2027;0;12 | | 80 |
          Qty,Value,Due~10,100,2027-03-15 | Date,Supply,Annual holding cost~2027-01-01,10,12~2027-03-01,0,12 | | 80 |
          Qty,Value,Due~10,100,2027-03-15 | Date,Supply (t),Holding cost (EUR/t/day)~2027-03-01,10,0.5~2027-03-08,0,0.5 | | 65 |
          Qty,Value,Due~10,100,2 | Period,Supply,Holding cost per month~1,10,2~2,0,2 | | 80 | is per month
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Supply per year~2027-03-01,10~2027-03-08,10 | | 270 | is per year
          Qty per week,Value~5,9 | | --capacity 5 --column size=Qty per week | 9 |
          Qty (t/week),Value~5,9 | | --capacity 5 | 9 | is per week
          Qty,Revenue per year~5,9 | | --capacity 5 | 45 | is per year
          Revenue,Quantity (Mt)~5,0.6~4,0.5 | Period,Supply (kt)~1,700 | | 5 | --convert Mt=1000000000kg
          Revenue,Quantity (MT)~5,600~4,500 | Period,Supply (kg)~1,700000 | | 5 |
          Revenue,Volume (ML)~5,0.6~4,0.5 | Period,Supply (m3)~1,700 | --convert ML=1000000l | 5 |
          Revenue,Qty (Mg)~5,0.6~4,0.5 | Period,Supply (kg)~1,700 | | 5 | --convert Mg=1000kg
          Revenue,Qty,UoM~5,600,ML~4,500,ML | Period,Supply (l)~1,0.7 | | 5 | --convert ML=0.001l
          Revenue ($MM),Quantity (t)~5,600~4,500 | Period,Supply (t),Penalty rate ($/t)~1,600,100 | | 8950000 |
          Revenue USD bn,Qty~0.005,600~0.004,500 | Period,Supply,Penalty rate (USD)~1,600,100 | | 8950000 |
          Umsatz (Mrd. €);Menge~0,005;600~0,004;500 | Periode;Menge;Strafkosten (€)~1;600;100 | | 8950000 |
          Revenue (₹ crore),Qty~0.5,600~0.4,500 | Period,Supply,Penalty rate (₹)~1,600,100 | | 8950000 |
          Revenue (millions),Qty~5,600~4,500 | Period,Supply,Penalty rate~1,600,100 | | 5 | different multiples
          Revenue ($MM),Qty~5,600~4,500 | Period,Supply,Penalty rate~1,600,100 | | 8950000 | different multiples
          Qty,Price B (EUR)~1,5 | | --capacity 1 --column reward=Price B (EUR) | 5 |
          Qty (t),Value~2,5 | Period,Supply K (t)~1,1 | --column supply=Supply K (t) | 0 | no bid fits
          Qty,Value (EUR)~1001,2000 | Period,Supply,Penalty rate,Rate above 1000 (EUR)~1,0,1,0.5 | | 999.5 |
          Revenue,Qty (million t)~5,0.6~4,0.5 | Period,Supply (kt)~1,700 | | 5 |
          Revenue,Qty (100 kg)~5,6~4,5 | Period,Supply (kg)~1,700 | | 5 |
          Revenue,Qty (cwt)~5,6~4,5 | Period,Supply (kg)~1,700 | | 9 | "cwt" is no unit
          Project,NPV,2027 (kEUR),2028 (kEUR)~A,40,10,5~B,30,5,10~C,35,10,10~Budget,,15000 EUR,15000 EUR | | | refused | in one unit & kEUR, EUR
          Qty,Price per thousand~2000,5 | | --capacity 2000 | 10 |
          Qty (l),Price per 0.5 l~2,5 | | --capacity 2 | 20 |
          Menge (kg);Preis pro Gebinde~2;5 | | --capacity 2 | refused | Gebinde & --convert
          Qty (lb),Price ($/cwt)~200,5 | | --capacity 200 | refused | cwt & --convert
          """)
  void aUnitIsUnderstoodWholeOrAskedAbout(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Commande,Valeur,Quantité,Échéance~A,5,100,2027-02-15~B,4,50,2027-09-15 | Période,Supply~S1 2027,60~S2 2027,50 | | 4 | is read as a half-year
          Valor,Cantidad,Entrega~5,100,2027-02-15~4,50,2027-09-15 | Semestre,Suministro~2027-S1,60~2027-S2,50 | | 4 |
          Valeur,Quantité,Échéance~5,100,2027-01-15 | Période,Supply~S1 2027,60~S2 2027,50 | | 5 | is read as a week
          Valeur,Quantité,Échéance~5,100,2027-02-15 | Semaine,Supply~S1 2027,60~S2 2027,50 | | 5 |
          Revenue,Qty,Due~5,60,15.03.2027 24:00:00~4,50,16.03.2027 12:00:00 | Date,Supply~01.03.2027,60 | | 5 |
          Revenue,Qty,Due~5,60,2027-03-15T24:00~4,50,2027-03-16 | Date,Supply~2027-03-15 18:00,50~2027-03-16,10 | | 4 |
          Revenue,Qty,Due~5,60,2027-03-15 12:00~4,50,2027-03-16 | Date,Supply~2027-03-15 24:00,60 | | 4 |
          Job,Duration (h),Weight,Due~a,24,3,2027-03-15 24:00 | | --starts-at 2027-03-15 | 3 |
          """)
  void periodsAreWhatTheirWritersMeant(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Product,Grade,Qty,Value~A,Wheat,A,10,100~B,Wheat,A,10,150~C,Rye,B,10,20~D,Wheat,C,10,30 | Product,Grade,Supply~Wheat,A,10~Rye,A,10~Rye,B,10~Wheat,C,10 | --column product=Product --column product=Grade | 200 |
          Order,Product,Grade,Qty,Value,Due~A,Wheat,A,10,100,9~B,Wheat,A,10,150,9~C,Rye,B,10,20,9~D,Wheat,C,10,30,9 | Period,Product,Grade,Supply~1,Wheat,A,10~2,Rye,A,10~3,Rye,B,10~4,Wheat,C,10 | | 300 | --column product=Product --column product=Grade
          Material;Werk;Menge;Wert~M1;1000;5;1~M1;1000;5;2~M2;2000;5;4 | Material;Werk;Bestand~M1;1000;5~M1;2000;5~M2;2000;5 | | 7 | --column product=Material --column product=Werk
          Material;Werk;Menge;Wert~M1;1000;5;1~M1;1000;5;2~M2;2000;5;4 | Material;Werk;Bestand~M1;1000;5~M1;2000;5~M2;2000;5 | --column product=Material --column product=Werk | 6 |
          SKU,Size code,Qty,Value,Due~tee,S,5,1,Jan 2027~tee,M,5,2,Jan 2027 | SKU,Size code,Jan 2027,Feb 2027~tee,S,9,0~tee,M,1,9 | --column product=SKU --column product=Size code | 1 |
          Order,Product,Qty,Value~A,Mug,2,20~B,Cap,3,30 | Product,On hand,Reorder level~Mug,2,5~Cap,3,5 | | 50 |
          Order,Product,Qty,Value~A,Mug,2,20~B,Cap,3,30 | Artikel;Lagerplatz;Bestand;Gezählt am~Mug;R1;1;01.02.2027~Mug;R2;1;01.02.2027~Cap;R3;3;01.02.2027 | | 50 |
          Order,SKU,Qty,Value~A,Mug,2,20~B,Mug,2,30 | SKU,Available,On hand~Mug,2,3 | | 50 | are added up & --ignore "On hand"
          Order,SKU,Qty,Value~A,Mug,2,20~B,Mug,2,30 | SKU,Available,On hand~Mug,2,3 | --ignore On hand | 30 |
          Order,SKU,Qty,Value~A,Mug,2,20~B,Mug,2,30 | SKU,Available,On hand~Mug,2,3 | --column opening-stock=On hand | 50 |
          Order,Product,Qty,Value~A,Mug,2,20~B,Cap,3,30 | Product,Qty,Shelf~Mug,2,5~Cap,3,7 | | 50 | "Shelf" is ignored
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | PO,Date,Qty~P1,2027-03-01,5~P2,2027-03-01,5~P3,2027-03-08,10 | | 270 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Maschine;Datum;Produktion~links;01.03.2027;5~rechts;01.03.2027;5~links;08.03.2027;10 | | 270 |
          Product,Qty,Value,Due~rye,10,5,Jan 2027 | Product,Machine,Jan 2027,Feb 2027~rye,M1,5,5~rye,M2,5,5 | | 5 |
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Qty~2027-03-01,5~2027-03-01,5~2027-03-08,10 | | 270 | are added up & --column supply=Qty
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Wariant,Date,Qty~niski,2027-03-01,5~wysoki,2027-03-01,15 | | 270 | --column scenario=Wariant
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Cumulative~2027-03-01,5~2027-03-01,15 | | refused | do not add up
          Order,Qty,Value,Due~A,10,100,2027-03-02~B,10,150,2027-03-09~C,10,120,2027-03-10 | Date,Supply,On hand~2027-03-01,5,3~2027-03-01,5,3 | | refused | may repeat the stock
          """)
  void stockMayHaveSeveralKeysAndReceipts(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Project,NPV,Cost Year 1,Cost Year 2,Cost Year 3~P1,90,40,18,12~P2,80,15,27,25~P3,60,13,25,31 | | --capacity 70 | refused | line 1 & "Project", "NPV", "Cost Year 1" & --budget
          Qty,Value,Due~1,1,2027-W19 | Product,Unit,2027-W18,2027-W19~rye,t,NaN,5 | | refused | "NaN" is not a number
          Project,NPV,2027,2028,Total~A,40,10,5,15~B,30,5,10,15~C,35,10,10,20~Budget,,15,15,30 | | | refused | --column reward=NPV
          Project,NPV,2027,2028,Total~A,40,10,5,15~B,30,5,10,15~C,35,10,10,20~Budget,,15,15,30 | | --column reward=NPV | 70 |
          Projet;VAN;Année 1;Année 2~A;40;10;5~B;30;5;10~C;35;10;10~Budget disponible;;15;15 | | | 70 |
          Nimi,Hinta,Määrä~Order,5,3~Item,4,2 | | --capacity 70 | refused | line 1 & "Nimi"
          META~key;value~budget;10~PROJECTS~project_id;cost;votes;name~1;6;3;park~2;4;2;path~VOTES~voter_id;vote~1;1,2 | | --capacity 10 --column size=cost --column reward=votes | refused | line 9 & another table & "voter_id", "vote"
          Auftrag;Menge;Wert~A;1;1~~Monat;Zugang;Lager~Jan;5;1 | | --capacity 10 | refused | line 4 & another table
          id,reward,size,deadline~a,100,2,1~b,200,3,1~c,300,5, | period,supply~1,10~2,10 | | refused | line 4, column "deadline": it is empty
          Customer,Value,Qty,Due~Acme,100,2,1~Best,200,3,1~Corner,300,5, | period,supply~1,10~2,10 | | refused | column "Due": it is empty
          id,reward,size,deadline~a1,1,1,1~a2,1,1,1~a3,1,1,1~a4,1,1,1~a10,4,4, | period,supply~1,10~2,10 | | refused | column "deadline": it is empty
          id,reward,size,deadline~a,100,2,1~b,200,3,1~Yhteensä,300,5, | period,supply~1,10~2,10 | | 300 | a row of totals
          id,reward,size,deadline~a,1,1,1~b,1,1,1~c,1,1,1~d,1,1,1~Kokku,4,4, | period,supply~1,10~2,10 | | 4 | a row of totals
          """)
  void headersTotalsAndFurtherTablesAreToldFromBids(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Sales Document;Item;Order Quantity;Net Value~5001;10;200;300~5002;10;100;140 | 5001 5002
          Belegnr;Item;Menge;Wert~5001;10;200;300~5001;20;100;140~5002;10;1;1 | 5001/10 5001/20 5002/10
          Customer,Project,Qty,Value~x,Dam,1,1~x,Road,1,2 | Dam Road
          Item,Ticket,Qty,Value~Desk,INC-1,1,1~Desk,INC-2,1,2 | INC-1 INC-2
          Document No.,No.,Qty,Value~1001,1896-S,1,1~1002,1896-S,1,2 | 1001 1002
          Document No.,Line No.,No.,Qty,Value~1001,1,X,1,1~1001,2,X,1,2 | 1001/1 1001/2
          Document Number,Name,Qty,Value~SO1,Acme,1,1~SO2,Acme,1,2 | SO1 SO2
          Hanke,Qty,Value~Pato,1,1~Tie,1,2 | Pato Tie
          Hanke,Qty,Value~Pato,1,1~Pato,1,2 | 1 2
          """)
  void theIdIsAColumnThatDoesNotRepeat(String bids, String ids) throws IOException {
    Instance instance = Readings.read(folder, bids, null, "--capacity 300").get(0).instance();

    assertThat(
            IntStream.range(0, instance.itemCount()).mapToObj(instance::id).collect(joining(" ")))
        .isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Value        | 50000   | `#,##0, "k€"`  | 50000 | EUR
          Value        | 2500000 | `"$"0.0,,"M"`  | 2500000 | $
          Value (EUR)  | 2500000 | `0.0,,"mn"`    | 2500000 | EUR
          Value (kEUR) | 50000   | `#,##0,`       | 50 | kEUR
          Value        | 50      | `#,##0 "k€"`   | 50 | kEUR
          Value        | 2.5     | `"$"0.0"bn"`   | 2500000000 | $
          """)
  void aFormatsScaleAndUnitGoTogether(
      String header, double stored, String format, BigDecimal reward, String currency)
      throws IOException {
    Path file = folder.resolve("bids.xlsx");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Bids");
      sheet.value(0, 0, header);
      sheet.value(0, 1, "Qty");
      sheet.value(1, 0, stored);
      sheet.style(1, 0).format(format).set();
      sheet.value(1, 1, 1);
    }

    Problem problem = InstanceFiles.read(file, Readings.flags("--capacity 1").build()).get(0);

    assertThat(problem.instance().reward(0)).isEqualByComparingTo(reward);
    assertThat(problem.currency()).contains(currency);
  }

  @Test
  void eachTermOfTheVocabularyIsAPattern() {
    assertThat(Term.values()).noneMatch(term -> term.matches("qqq"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Order,Qty,Value,Freight~A,2,30,5~A,3,45,5~B,1,20,4 | | --capacity 9 --together Order --column cost=Freight | 81 | the same "Freight" & first line alone
          Order,Qty,Value,Freight~A,2,30,5~A,3,45,~B,1,20,4 | | --capacity 9 --together Order --column cost=Freight | 86 |
          """)
  void aCostThatEachLineOfAnOrderRepeatsWarns(
      String bids, String supply, String flags, String outcome, String said) throws IOException {
    Readings.check(folder, bids, supply, flags, outcome, said);
  }
}
