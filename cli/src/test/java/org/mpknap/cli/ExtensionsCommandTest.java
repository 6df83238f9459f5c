package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.model.Feature;

/** Limits, copies, storage and tiers through the commands. */
class ExtensionsCommandTest {
  /**
   * Three pallets use 30 of the first 40. The store keeps 4 for the hotel, which buys its other 6
   * for 11. That is 300 + 70 - 11 - 2.
   */
  private static final String WAREHOUSE =
      """
      {"supply": [40, 0], "storageLimits": 4, "holdingCosts": 0.5,
       "purchaseCosts": [{"upTo": 8, "rate": 1, "fixedCost": 5}],
       "limits": [{"name": "lorries", "items": ["pallet"], "atMost": 3}],
       "items": [{"id": "pallet", "reward": 100, "size": 10, "deadline": 1, "quantity": 5},
                 {"id": "hotel", "reward": 70, "size": 10, "deadline": 2}]}
      """;

  private static final String BIDS =
      """
      id,Customer,reward,size,Crew
      a,Hotel,90,4,5
      b,Hotel,80,4,1
      c,Dairy,30,3,1
      d,Inn,10,2,1
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theTerminalShowsCountsStockAndLimits() throws IOException {
    assertThat(mpknap("solve", file("w.json", WAREHOUSE)).succeeded().out())
        .contains("357 (rewards 370, purchases 11, storage 2)", "pallet (3 of 5 copies), hotel")
        .containsPattern("Bought +Discarded +Leftover +At most.*\\s+1 +40 +30 +0 +6 +4 +4")
        .containsPattern("lorries +3 +3");
  }

  @Test
  void checkAndVerifyConfirmTheResult() throws IOException {
    Path instance = file("w.json", WAREHOUSE);
    String result = mpknap("solve", instance, "--json").succeeded().out();

    assertThat(mpknap("check", instance, file("r.json", result)).succeeded().out())
        .contains("worth 357.");
    assertThat(
            mpknap(
                    "check",
                    instance,
                    file("r.json", result.replace("\"pallet\":3", "\"pallet\":4")))
                .code())
        .isEqualTo(1);
    assertThat(mpknap("verify", instance, "--algorithm=scip").succeeded().out())
        .contains("the optimum is 357");
  }

  @Test
  void thePapersAlgorithmsRefuseWhatTheyDoNotCover() throws IOException {
    CommandRun run = mpknap("solve", file("w.json", WAREHOUSE), "--algorithm=greedy");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).startsWith("error: ").contains("w.json", "greedy", "limits");
  }

  @Test
  void scenariosWithAStoreNeedNoBackEnd() throws IOException {
    // One unit is kept in the first scenario and none in the second: 50 - (4 + 5) * 2 / 2.
    Path instance =
        file(
            "s.json",
            """
            {"scenarios": [{"supply": [9, 0]}, {"supply": [0, 0]}], "penaltyRates": 2,
             "storageLimits": 1, "items": [{"reward": 50, "size": 5, "deadline": 2}]}
            """);
    CommandRun run = mpknap("solve", instance, "--json");

    assertThat(run.result().value()).isEqualByComparingTo("41");
    assertThat(run.out()).contains("\"algorithm\":\"auto\"");
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "--ignore=Crew, 180",
    "--one-per=Customer, 130",
    "--max-size-per=Customer=3, 40",
    "--max-sum=Crew=4, 120",
    "--max-bids=2, 170",
    "--lot-size=1, 190",
    "--where=Customer=Hotel, 170"
  })
  void eachRuleForTablesHasItsFlag(String flag, String optimum) throws IOException {
    assertThat(
            mpknap("solve", file("b.csv", BIDS), "--capacity=10", "--json", flag).result().value())
        .isEqualByComparingTo(optimum);
  }

  @Test
  void generateAddsTheFeaturesAskedFor() throws IOException {
    String json =
        mpknap("generate", "--features=limits,purchase-costs", "--copies=5").succeeded().out();

    assertThat(InstanceFiles.read(file("g.json", json)).get(0).instance().features())
        .contains(Feature.LIMITS, Feature.PURCHASE_COSTS, Feature.QUANTITIES)
        .doesNotContain(Feature.STORAGE_LIMITS);
  }
}
