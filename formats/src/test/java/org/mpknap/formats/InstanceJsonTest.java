package org.mpknap.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;

class InstanceJsonTest {
  @TempDir Path folder;

  private static Instance parse(String singleQuoted) {
    return InstanceJson.parse(singleQuoted.replace('\'', '"'));
  }

  @Test
  void readsWhatTheBuilderWouldBuild() {
    Instance read =
        parse(
            """
            {'items': [{'deadline': 2.0, 'size': 1.5, 'reward': -3, 'committed': true},
                       {'id': 7, 'reward': 9007199254740993, 'size': 0, 'deadline': 1}],
             'penaltyRates': 9, 'supply': [4, 3], 'version': 1}
            """);
    assertThat(read)
        .isEqualTo(
            Instance.builder()
                .capacities(4, 7)
                .penaltyRate(9)
                .item("1", new BigDecimal(-3), new BigDecimal("1.5"), 2)
                .committed()
                .item("7", 9007199254740993L, 0, 1)
                .build());
  }

  @Test
  void writingAndReadingKeepsEverything() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(4, 4).withProbability(0.25).withName("\"dry\""))
            .scenario(Scenario.ofSupply(1, 9).withProbability(0.75))
            .penaltyRates(8, 7)
            .item("<b>\\\n東京😀", new BigDecimal("0.00000001"), BigDecimal.TEN, 2)
            .committed()
            .build();
    Path file = folder.resolve("instance.json");
    InstanceJson.write(instance, file);
    assertThat(InstanceJson.read(file)).isEqualTo(instance);
    assertThat(InstanceJson.read(file).scenarios().get(0).name()).contains("\"dry\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
  void everyEncodingGivesTheSameId(String encoding) throws IOException {
    // The id comes after the first chunk that the reader decodes.
    String json =
        "{\"capacities\": [1],"
            + " ".repeat(70_000)
            + "\"items\": [{\"id\": \"café €\", \"reward\": 1, \"size\": 1, \"deadline\": 1}]}";
    Path file = Files.write(folder.resolve("a"), json.getBytes(Charset.forName(encoding)));
    Problem problem = InstanceFiles.read(file).get(0);
    assertThat(problem.instance().id(0)).isEqualTo("café €");
    assertThat(problem.warnings()).hasSize(encoding.equals("windows-1252") ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004, 0.3",
    "434.99999999999994, 435",
    "1.1000000000000001, 1.1",
    "2.999999999999999889e-01, 0.3",
    "0.3333333333333333, 0.3333333333333333",
    "1.0000000000000001, 1.0000000000000001",
    "1000000000000000.5, 1000000000000000.5"
  })
  void onlyBinaryNoiseIsRemoved(String written, BigDecimal meant) {
    Instance instance = parse("{'capacities': [" + written + "], 'items': []}");
    assertThat(instance.scenarios().get(0).capacities().get(0)).isEqualByComparingTo(meant);
  }

  @Test
  void digitsThatLookLikeNoiseSurviveARoundTrip() {
    Instance tooBig = Instance.builder().capacities(0.3).item(1, 0.1 + 0.2, 1).build();
    Instance limited =
        Instance.builder()
            .capacities(1)
            .item(1, 1, 1)
            .limit("a", Map.of("1", 0.1 + 0.2), 0.3)
            .build();
    for (Instance instance : List.of(tooBig, limited)) {
      Instance read = InstanceJson.parse(InstanceJson.toJson(instance));
      assertThat(read).isEqualTo(instance);
      assertThat(Plan.ofIds(read, List.of("1")).isFeasible()).isFalse();
    }
  }

  @Test
  void aPlainInstanceIsWrittenWithoutTheKeysThatItDoesNotNeed() {
    Instance instance = Instance.builder().supply(4, 3).penaltyRate(9).item("a", 2.5, 1, 2).build();
    assertThat(InstanceJson.toJson(instance))
        .isEqualTo(
            """
            {
              "version": 1,
              "capacities": [4, 7],
              "penaltyRates": [9, 9],
              "items": [
                {"id": "a", "reward": 2.5, "size": 1, "deadline": 2}
              ]
            }
            """);
  }

  @Test
  void limitsQuantitiesStorageAndTiersAreReadAndWritten() {
    String json =
        """
        {'limits': [{'name': 'one', 'items': ['a', 2], 'atMost': 1},
                    {'weights': {'a': 12, '2': 7.5}, 'atMost': 16}],
         'supply': [40, 30, 50], 'storageLimits': [25, null, 1], 'holdingCosts': 0.5,
         'purchaseCosts': TIERS,
         'items': [{'id': 'a', 'reward': 95, 'size': 10, 'deadline': 2, 'quantity': 8},
                   {'reward': 1, 'size': 1, 'deadline': 1}]}
        """;
    String tiers = "[{'upTo': 20, 'rate': 9, 'fixedCost': 30}, {'rate': 7}]";
    List<PurchaseTier> built =
        List.of(PurchaseTier.ofRate(9).withUpTo(20).withFixedCost(30), PurchaseTier.ofRate(7));
    InstanceBuilder builder =
        Instance.builder()
            .supply(40, 30, 50)
            .storageLimits(Arrays.asList(25, null, null))
            .holdingCost(0.5)
            .item("a", 95, 10, 2)
            .quantity(8)
            .item(1, 1, 1)
            .limit("one", List.of("a", "2"), 1)
            .limit(null, Map.of("a", 12, "2", 7.5), 16);
    Map.of(
            tiers,
            builder.purchaseCosts(built).build(),
            "[[], " + tiers + ", []]",
            builder.purchaseCostsByPeriod(List.of(List.of(), built, List.of())).build())
        .forEach(
            (written, expected) -> {
              assertThat(parse(json.replace("TIERS", written))).isEqualTo(expected);
              assertThat(InstanceJson.parse(InstanceJson.toJson(expected))).isEqualTo(expected);
            });
  }

  @Test
  void rulesAndProductsAreReadAndWritten() {
    Instance read =
        parse(
            """
            {'rules': [{'together': ['a', 'b']},
                       {'name': 'once', 'items': ['a', 'c'], 'atLeast': 1, 'atMost': 1},
                       {'require': ['c'], 'items': ['a', 'b']},
                       {'weights': {'b': -1.5}, 'atLeast': -2}],
             'items': [{'id': 'a', 'product': 'rye', 'reward': 1, 'size': 2, 'deadline': 1},
                       {'id': 'b', 'product': 7, 'reward': 3, 'size': 4, 'deadline': 2},
                       {'id': 'c', 'product': 'rye', 'reward': -5, 'size': 0, 'deadline': 1}],
             'products': [{'supply': [1, 2], 'name': 7, 'storageLimits': 1,
                           'purchaseCosts': [[], [{'rate': 2, 'upTo': 3}]]},
                          {'name': 'rye', 'penaltyRates': 9,
                           'scenarios': [{'supply': [1, 1]}, {'supply': [0, 5]}]}]}
            """);
    List<PurchaseTier> tiers = List.of(PurchaseTier.ofRate(2).withUpTo(3));
    InstanceBuilder builder =
        Instance.builder()
            .product(
                "7",
                Instance.builder()
                    .supply(1, 2)
                    .storageLimit(1)
                    .purchaseCostsByPeriod(List.of(List.of(), tiers)))
            .product(
                "rye",
                Instance.builder()
                    .penaltyRate(9)
                    .scenario(Scenario.ofSupply(1, 1))
                    .scenario(Scenario.ofSupply(0, 5)))
            .item("a", 1, 2, 1)
            .ofProduct("rye")
            .item("b", 3, 4, 2)
            .ofProduct("7")
            .item("c", -5, 0, 1)
            .ofProduct("rye")
            .rule(Rule.together(List.of("a", "b")))
            .rule(Rule.count(List.of("a", "c")).withAtLeast(1).withAtMost(1).withName("once"))
            .rule(Rule.require(List.of("a", "b"), List.of("c")))
            .rule(Rule.sum(Map.of("b", -1.5)).withAtLeast(-2));
    assertThat(read).isEqualTo(builder.build());
    assertThat(InstanceJson.parse(InstanceJson.toJson(read))).isEqualTo(read);
    Instance noisy = builder.rule(Rule.count(List.of("a")).withAtMost(0.1 + 0.2)).build();
    assertThat(InstanceJson.parse(InstanceJson.toJson(noisy))).isEqualTo(noisy);
  }

  @Test
  void aVeryLongNumberGetsAWholeSentence() {
    assertThatThrownBy(() -> parse("{'capacities': [" + "9".repeat(2000) + "]}"))
        .hasMessageEndingWith("a number has more than 1000 digits, the limit. Round it.");
  }

  @Test
  void longFractionsAreRoundedWithAWarning() throws IOException {
    String json =
        "{'capacities': [1000], 'items': [{'reward': 1, 'size': 0.3333333333333333, 'deadline': 1}]}";
    Path file = Files.writeString(folder.resolve("a"), json.replace('\'', '"'));
    Problem problem = InstanceFiles.read(file).get(0);
    assertThat(problem.instance().size(0)).isGreaterThan(new BigDecimal("0.3333333333333333"));
    assertThat(problem.warnings()).singleElement().asString().contains("safe side");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                     | it is empty
          [1]                                                    | must be an object
          {'capacities': [1], 'items': [                         | ends too early
          {'capacities': [1,], 'items': []}                      | line 1, column 19: this is not valid JSON
          {'capacities': [NaN], 'items': []}                     | not valid JSON
          {'capacities': [1], 'items': []} {}                    | more follows
          {'capacities': [1]}                                    | without "items"
          {'items': []}                                          | there is no period
          {'version': 2}                                         | version 2 is unknown
          {'penaltyRate': 1}                                     | no key "penaltyRate". Use version
          {'penaltyRates': null}                                 | must be a number, not null
          {'supply': [1], 'supply': [1]}                         | "supply" is repeated
          {'supply': [1], 'capacities': [1], 'items': []}        | has both
          {'capacities': [5, 4]}                                 | period 2, capacities: 4 is below
          {'capacities': [1e999999999]}                          | too large
          {'capacities': [1e99999999999]}                        | exponent out of range
          {'scenarios': [{'supply': [1]}, {'supply': [-1]}]}     | scenario 2, period 1, supply
          {'scenarios': [{'probability': 1}]}                    | neither
          {'scenarios': [{'supply': [1]}], 'items': []}          | need a penalty rate
          {'scenarios': [{'supply': [1], 'probability': 0.5}], 'penaltyRates': 1, 'items': []} | 0.5
          {'items': [{'reward': '5'}]}                           | must be a number, not the text "5"
          {'items': [{'reward': 1, 'size': 1}]}                  | without "deadline"
          {'supply': [1, 1], 'items': [{'reward': 1, 'size': 1}]} | without "deadline"
          {'items': [{'quantity': 1.5}]}                         | 1.5 is no number of copies
          {'items': [{'reward': 1, 'size': 1, 'quantity': 0}]}   | item 1, quantity
          {'limits': [{'name': 'crew', 'items': []}]}            | limit "crew" ends here without "atMost"
          {'limits': [{'items': [], 'weights': {}, 'atMost': 1}]} | limit 1 has both
          {'limits': [{'weights': {'a': 1, 'a': 2}}]}            | "a" is repeated
          {'supply': [1], 'items': [], 'limits': [{'name': 'crew', 'items': ['x'], 'atMost': 1}]} | crew
          {'rules': [{'name': 'x', 'items': []}]}                | rule "x" ends here without any of "atLeast"
          {'rules': [{'atMost': 1}]}                             | rule 1 ends here without any of "items"
          {'rules': [{'weights': {}}]}                           | Give one of them, or both
          {'rules': [{'require': []}]}                           | without "items"
          {'rules': [{'together': [], 'atMost': 1}]}             | a rule of its own
          {'rules': [{'items': [], 'require': [], 'atLeast': 1}]} | a rule of its own
          {'rules': [{'items': [], 'atLeast': 2, 'atMost': 1}]}  | column 51: rule 1, atLeast: 2 is above
          {'supply': [1], 'items': [], 'rules': [{'together': ['x']}]} | line 1, rule 1, together: no item
          {'products': []}                                       | products is empty
          {'products': [{'supply': [1]}]}                        | product 1 ends here without "name"
          {'products': [{'name': 'a'}]}                          | product "a" ends here without any of
          {'products': [{'name': 'a', 'supply': [-1]}]}          | product "a", period 1, supply
          {'products': [{'name': 'a', 'supply': [1]}], 'items': [], 'penaltyRates': 1} | into each product
          {'products': [{'name': 'a', 'supply': [1]}, {'name': 'b', 'supply': [1, 1]}], 'items': []} | line 1, product "b", supply: it has 2
          {'products': [{'name': 'a', 'supply': [1]}], 'items': [{'reward': 1, 'size': 1}]} | item 1, product: it is missing
          {'supply': [1], 'items': [{'reward': 1, 'size': 1, 'product': 'a'}]} | no product has the name "a"
          {'purchaseCosts': [{'rate': 1}, []]}                   | mixes tiers with lists
          {'purchaseCosts': [{'upTo': 1}]}                       | without "rate"
          {'items': [], 'penaltyRates': 1, 'purchaseCosts': []}  | has both
          {'supply': [1, 1], 'items': [], 'holdingCosts': [1, -1]} | -1 is negative
          {'supply': [0.30000000000000004], 'exact': true}       | Move it to the top
          {'items': [{'size': 1, 'size': 1}]}                    | "size" is repeated
          {'items': [{'deadline': 1.5}]}                         | 1.5 is no period
          {'items': [{'deadline': 4294967297}]}                  | is no period
          {'items': [{'committed': 1}]}                          | true or false
          {'items': [{'reward': 1, 'size': -3, 'deadline': 1}]}  | item 1, size: -3 is negative
          {'supply': [1], 'items': [{'reward': 1, 'size': 1, 'deadline': 2}]} | item 1, deadline: 2 is after
          """)
  void badInputNamesItsCause(String json, String cause) {
    assertThatThrownBy(() -> parse(json))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("JSON")
        .hasMessageContaining(cause)
        .hasMessageNotContaining("Feature");
  }
}
