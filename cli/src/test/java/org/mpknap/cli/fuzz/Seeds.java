package org.mpknap.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.mpknap.formats.InstanceJson;
import org.mpknap.formats.InstanceLine;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;
import org.mpknap.model.Solvers;
import org.mpknap.report.Report;

/** Valid inputs from which the fuzzer starts. */
@SuppressWarnings("StringConcatToTextBlock") // The line ends are part of the data.
final class Seeds {
  static final List<Instance> INSTANCES =
      List.of(
          Instance.builder().capacities(4, 9).item(5, 4, 1).item(7, 6, 2).build(),
          Instance.builder()
              .scenario(Scenario.ofSupply(4, 4).withProbability(0.33).withName("dry"))
              .scenario(Scenario.ofSupply(1, 9).withProbability(0.66))
              .penaltyRates(8, 7)
              .item(20, 4, 1)
              .committed()
              .item(13, 3, 2)
              .build(),
          withAllFeatures().supply(9, 2).build(),
          withAllFeatures()
              .scenario(Scenario.ofSupply(9, 2))
              .scenario(Scenario.ofSupply(4, 6))
              .build(),
          Instance.builder()
              .product("rye", Instance.builder().supply(5, 2))
              .product("oats", Instance.builder().supply(1, 4).penaltyRates(3, 2))
              .item("a", 9, 4, 1)
              .ofProduct("rye")
              .item("b", 7, 3, 2)
              .ofProduct("oats")
              .item("c", -2, 0, 1)
              .ofProduct("rye")
              .rule(Rule.together(List.of("a", "b")).withName("order"))
              .rule(Rule.require(List.of("a"), List.of("c")))
              .rule(Rule.sum(Map.of("b", 1.5)).withAtLeast(1).withAtMost(2))
              .build());

  private static final String BIDS = "id,reward,size,deadline\na,10,4,1\nb,7.5,3,2\n";

  private static final String WEEKS =
      "Week,Supply (t),Penalty rate\n2027-W18,9,54\n2027-W19,4,50\n";

  private static final List<String> RULES =
      List.of(
          "together,Order\fOrder,Customer,Due date,Order total (EUR),Product,Quantity (t)\n"
              + "S-1,Bakery,2027-05-05,2950,Wheat,30\n,,,,Rye,12\nS-2,Hotel,2027-05-12,1480,Wheat,14\n\f"
              + "Product,Unit,2027-W18,2027-W19\nWheat,t,50,40\nRye,t,20,15\n",
          "setup,Colour,Setup cost\nsetup,Colour:red,5\nshare,Customer,0.2\nmin,Customer:Inn,1\nmax,Customer,20\f"
              + "Id,Customer,Colour,Setup cost,Reward,Size (t),Due date,Requires\n"
              + "a,Inn,red,,300,6,2027-05-05,\nb,Inn,blue,20,200,5,2027-05-12,a\nc,Mill,blue,,90,4,2027-05-12,\"a, b\"\n\f"
              + WEEKS,
          "late,3%\nwhere,Status!=Cancelled\none,Status\nsum,Hours,9\f"
              + "Id,Status,Hours,Reward,Size (t),Due date,Last date,Late cost (EUR/t)\n"
              + "a,Open,2,600,12,2027-05-05,2027-05-12,2\nb,Firm,3,20,1,2027-05-05,2027-05-14,\nc,Cancelled,1,9,4,2027-05-12,,\n\f"
              + WEEKS,
          "carry\nbudget,2029,70\fProject,NPV,2027,2028,2029,Requires\nSilo,90,40,18,12,\n"
              + "Mill,140,13,45,31,Silo\nBudget,,70,75,,\n\f",
          "\fId,Reward,Size (t),Due date,Copies\na,400,6,2027-05-05,2\nb,150,2,2027-05-12,3\n\f"
              + WEEKS);

  private static final List<String> MODELS =
      List.of(
          """
          * A comment
          NAME free
          OBJSENSE
           MAX
          ROWS
           N gain
           L cap
           G least
           E same
          COLUMNS
           m 'MARKER' 'INTORG'
           a gain 10 cap 6
           b gain 7.5 least 1
           m 'MARKER' 'INTEND'
           c same -1 cap 1.0D+1
          RHS
           rhs cap 10 gain -2
          RANGES
           rng least 4
          BOUNDS
           BV bnd a
           UP bnd b 3
           MI bnd c
          INDICATORS
           IF same a 1
          ENDATA
          """,
          """
          NAME          two words
          ROWS
           N  cost
           L  the cap
          COLUMNS
              bid a     cost               -10   the cap              6
          RHS
                        the cap             10
          BOUNDS
           UP           bid a                1
          ENDATA
          """);

  private Seeds() {}

  private static InstanceBuilder withAllFeatures() {
    return Instance.builder()
        .storageLimit(3)
        .holdingCost(0.5)
        .purchaseCosts(
            List.of(PurchaseTier.ofRate(3).withUpTo(2).withFixedCost(2), PurchaseTier.ofRate(7)))
        .item("crate", 12, 2, 1)
        .quantity(2)
        .item("pallet", 20, 3, 2)
        .quantity(3)
        .limit("crew", Map.of("crate", 1.5), 6)
        .limit("bids", List.of("crate", "pallet"), 4);
  }

  static List<byte[]> of(Target target, Path scratch) throws IOException {
    return switch (target) {
      case INSTANCE_JSON -> instanceJson();
      case TEXT_LAYOUTS ->
          bytes(
              "2 10\n5 4\n7.5 6\n0 1\n",
              "\n3\n10\n\n5 4\n7 6\n1 1\n",
              "2\n0 5 4\n1 7 6\n10\n",
              "one\nn 2\nc 10\nz 12\ntime 0.00\n1,5,4,1\n2,7,6,1\n-----\n\n"
                  + "two\nn 1\nc 3\nz 0\ntime 0.00\n1,5,4,0\n-----\n");
      case RESULT_JSON -> resultJson();
      case CSV -> csv();
      case XLSX_PARTS -> List.of(parts(workbook()));
      // Without compression, a changed byte is a changed character and not a broken stream.
      case XLSX_ZIP -> List.of(workbook(), Target.zipped(parts(workbook())));
      case RULES -> bytes(RULES.toArray(String[]::new));
      case SAVED_PLAN -> savedPlans(scratch);
      case PIPE_LINE ->
          bytes(
              InstanceLine.toJson(INSTANCES.get(4), OptionalDouble.of(0.01)),
              "\f{\"selected\": [\"a\"], \"value\": 9, \"bound\": 14.5}");
      case MPS -> bytes(MODELS.toArray(String[]::new));
      case FLAG_FILE -> bytes("# Weekly\n--together Order\n--column size=\"Net (t)\" 'a b'\n");
    };
  }

  private static List<byte[]> savedPlans(Path scratch) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String tables : RULES) {
      Problem problem = Target.readRules(tables, scratch).get(0);
      Result result = Solvers.auto().solve(problem.instance());
      ByteArrayOutputStream csv = new ByteArrayOutputStream();
      StringWriter json = new StringWriter();
      Report.of(problem, result).planTable().writeCsv(csv);
      ResultJson.write(problem, result, json);
      seeds.addAll(
          bytes(tables + Target.SEPARATOR + csv.toString(UTF_8), tables + Target.SEPARATOR + json));
    }
    return seeds;
  }

  private static List<byte[]> instanceJson() {
    List<byte[]> seeds =
        bytes(
            """
            {"supply": [0.333333333333333333333333, 1e2], "penaltyRates": 2.5,
             "items": [{"reward": -1.5E-1, "size": 0, "deadline": 2, "id": "\\u00e9"}]}""",
            """
            {"supply": [4, 0, 2], "storageLimits": [null, 2.5, 0], "holdingCosts": [0.5, 0, 1],
             "purchaseCosts": [[], [{"rate": 2}], [{"upTo": 1, "rate": 0, "fixedCost": 3}]],
             "items": [{"reward": 9, "size": 1, "deadline": 3, "quantity": 1000000000}]}""");
    INSTANCES.forEach(instance -> seeds.add(InstanceJson.toJson(instance).getBytes(UTF_8)));
    seeds.add(InstanceJson.toJson(INSTANCES.get(0)).getBytes(UTF_16));
    return seeds;
  }

  private static List<byte[]> resultJson() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Instance instance : INSTANCES) {
      StringWriter json = new StringWriter();
      ResultJson.write(Problem.of("bids.json", instance), Solvers.auto().solve(instance), json);
      seeds.add(json.toString().getBytes(UTF_8));
    }
    seeds.addAll(
        bytes(
            """
            {"status": "optimal", "value": 7, "bound": 7, "selected": ["2"],
             "order": ["2", "1"], "late": ["1"], "lateWeight": 5}"""));
    return seeds;
  }

  private static List<byte[]> csv() {
    return bytes(
        BIDS + "\fperiod,supply\n1,5\n2,3\n",
        BIDS + "\fperiod,capacity,penalty rate\n1,5,2\n2,8,3\n",
        BIDS
            + "\fscenario,probability,period,supply,penalty rate\nx,60%,1,5,2\nx,60%,2,1,2\n"
            + "y,40%,1,0,2\ny,40%,2,9,2\n",
        "reward\tsize\n$1,250.50\t4\n(3)\t2\n\f",
        "\ufeffOrder;Quantity (t);Unit price;Due date;Committed\r\n\"a;b\";1,5;58,90 €;31.05.2027;yes\r\n"
            + "c;2;1.049,40;01.06.2027;\r\n\fDate;Supply\r\n24.05.2027;70\r\n31.05.2027;80\r\n",
        "id,reward,size,deadline\na,1,1,3 May 2027\nb,2,2,2027-05-10 08:00\n\fdate,supply\n2027-05-03,5\n",
        "Job,Processing time,Weight,Due\ncut,4,7,6\ndrill,3,4,5\n",
        "Order,Customer,Quantity (kg),Price (EUR/t),Due date,Lot size (t),Copies\n"
            + "a,Bakery,6000,58.50,2027-05-05,2,\nb,Hotel,2500,61,2027-05-12,,3\n\f"
            + "Week,Supply (t),Storage limit,Holding cost,Penalty rate,Rate above 4 t,Purchase cap,Order cost\n"
            + "2027-W18,9,6,1.5,54,48,8,12\n2027-W19,4,6,1.5,54,48,8,12\n\f",
        "id,product,reward,size,deadline\na,rye,10,4,1\nb,oats,7,3,2\n\f"
            + "product,period,supply\nrye,1,5\nrye,2,1\noats,1,0\noats,2,3\n");
  }

  private static byte[] workbook() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(out, "seed", "1.0")) {
      Worksheet bids = sheet(workbook, "Bids", "id", "reward", "size", "deadline", "committed");
      Worksheet supply = sheet(workbook, "Supply", "date", "supply");
      for (int row = 1; row <= 2; row++) {
        LocalDate date = LocalDate.of(2027, 5, row);
        bids.value(row, 0, "bid " + row);
        bids.value(row, 1, 7.5 * row);
        bids.value(row, 2, row);
        bids.value(row, 3, date);
        bids.style(row, 3).format("yyyy-mm-dd").set();
        bids.value(row, 4, row == 1);
        supply.value(row, 0, date);
        supply.style(row, 0).format("yyyy-mm-dd").set();
        supply.value(row, 1, 5);
      }
    }
    return out.toByteArray();
  }

  private static Worksheet sheet(Workbook workbook, String name, String... headers) {
    Worksheet sheet = workbook.newWorksheet(name);
    for (int column = 0; column < headers.length; column++) {
      sheet.value(0, column, headers[column]);
    }
    return sheet;
  }

  private static byte[] parts(byte[] workbook) throws IOException {
    Path file = Files.write(Files.createTempFile("seed", ".xlsx"), workbook);
    StringJoiner parts = new StringJoiner(Target.SEPARATOR);
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.getName().startsWith("docProps")) {
          byte[] content = zip.getInputStream(entry).readAllBytes();
          parts.add(entry.getName() + "\n" + new String(content, ISO_8859_1));
        }
      }
    } finally {
      Files.delete(file);
    }
    return parts.toString().getBytes(ISO_8859_1);
  }

  private static List<byte[]> bytes(String... texts) {
    return new ArrayList<>(Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList());
  }
}
