package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.ResultJson;

/** Instances with rules and products, from the file to every output. */
class RulesCommandTest {
  private static final Path ORDERS = Path.of("../examples/orders.json");

  /** The order needs 12, and there are 10. The last rule has no part in that. */
  private static final String TIGHT =
      """
      {"supply": [10],
       "items": [{"id": "A/1", "reward": 5, "size": 6}, {"id": "A/2", "reward": 5, "size": 6}],
       "rules": [{"name": "order A", "together": ["A/1", "A/2"]},
                 {"name": "key account", "items": ["A/1"], "atLeast": 1},
                 {"name": "loose", "items": ["A/1", "A/2"], "atMost": 2}]}
      """;

  @TempDir Path folder;

  @Test
  void theExampleIsShownByProductAndItsResultHolds() {
    Path result = folder.resolve("result.json");
    String text = mpknap("solve", ORDERS, "--output", result).succeeded().out();

    assertThat(text.replaceAll(" +", " "))
        .contains(
            "6 items, 2 periods, 2 products, 4 rules", "Value 722 (rewards 740, purchases 18)")
        .contains("wheat 2 of 3 540", "rye 3 of 3 182", "key account 45 at least 15")
        .contains("Product rye, soft capacities");
    ClaimedResult claim = ResultJson.read(result).get(0);
    assertThat(claim.periods()).isEmpty();
    assertThat(claim.products().get(1).periods().get(0).number("bought").orElseThrow())
        .isEqualTo("2");
    assertThat(mpknap("check", ORDERS, result).succeeded().out()).contains("worth 722");
  }

  @Test
  void aConflictIsNamedAndDoesNotStopOtherFiles() throws IOException {
    Path tight = Files.writeString(folder.resolve("tight.json"), TIGHT);
    Path result = folder.resolve("result.json");
    CommandRun run = mpknap("solve", tight, ORDERS, "--output", result);

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out())
        .contains(
            "infeasible", "order A: A/1, A/2 go together", "key account: at least 1 of A/1", "722")
        .doesNotContain("loose");
    assertThat(ResultJson.read(result).get(0).conflict()).containsExactly("order A", "key account");
    assertThat(mpknap("check", tight, result).succeeded().out()).contains("confirms");
    assertThat(mpknap("solve", folder.resolve("missing.json"), tight).code()).isEqualTo(2);
  }

  @Test
  void withoutAPlanNoFileThatNeedsOneIsWritten() throws IOException {
    Path tight = Files.writeString(folder.resolve("tight.json"), TIGHT);
    Path old = Files.writeString(folder.resolve("plan.csv"), "old");
    Path report = folder.resolve("plan.html");
    CommandRun run = mpknap("solve", tight, "--json", "--output", old, "--report", report);

    assertThat(run.code()).isEqualTo(3);
    assertThat(ResultJson.parse(run.out()).get(0).status()).isEqualTo("infeasible");
    assertThat(run.err()).contains("plan.html is not written").containsOnlyOnce("an older one");
    assertThat(old).hasContent("old");
    assertThat(report).doesNotExist();
  }

  @Test
  void withoutAPlanExportWritesOnlyTheModel() throws IOException {
    Path tight = Files.writeString(folder.resolve("tight.json"), TIGHT);
    Path model = folder.resolve("model.lp");
    Path start = folder.resolve("start.sol");
    CommandRun run = mpknap("export", tight, "--output", model, "--start", start);

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("start.sol is not written", "key account");
    assertThat(model).exists();
    assertThat(start).doesNotExist();
  }
}
