package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
  private static final String INSTANCE =
      """
      {"capacities": [10], "items": [
        {"id": "north", "reward": 7, "size": 6, "deadline": 1},
        {"id": "south", "reward": 9, "size": 5, "deadline": 1}]}
      """;

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeInstance() throws IOException {
    Files.writeString(folder.resolve("bids.json"), INSTANCE);
  }

  @Test
  void writesTheModelAndTheBestPlanAsItsStart() {
    assertThat(export("bids.json", "--output", "model.mps", "--start", "start.mst")).isZero();

    assertThat(folder.resolve("model.mps"))
        .content()
        .contains("x2 \"south\"", "x2 minus_profit -9");
    assertThat(folder.resolve("start.mst")).content().endsWith("x1 0\nx2 1\n");
    assertThat(out.toString()).contains("minimises the negated profit", "Gurobi", "profit of 9");
  }

  @Test
  void numbersBeyondFloatingPointSolversAreWarnedOf() throws IOException {
    Files.writeString(
        folder.resolve("fine.json"), INSTANCE.replace("\"size\": 6", "\"size\": 5.00000000001"));

    assertThat(export("bids.json", "--output", "model.lp")).isZero();
    assertThat(err.toString()).isEmpty();
    assertThat(export("fine.json", "--output", "model.lp")).isZero();
    assertThat(err.toString()).startsWith("warning: ");
  }

  @Test
  void aStartForCbcIsWarnedOfOnlyWithTheModelThatMaximises() {
    assertThat(export("bids.json", "--output", "model.mps", "--start", "start.cbc")).isZero();
    assertThat(err.toString()).isEmpty();
    assertThat(export("bids.json", "--output", "model.lp", "--start", "start.cbc")).isZero();
    assertThat(err.toString()).contains("wrong sign", ".mps");
  }

  @Test
  void aBadNameForTheStartIsFoundBeforeAnythingIsWritten() {
    assertThat(export("bids.json", "--output", "model.lp", "--start", "start.txt")).isEqualTo(2);

    assertThat(err.toString()).contains("start.txt", ".cbc for CBC");
    assertThat(folder.resolve("model.lp")).doesNotExist();
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    Files.writeString(folder.resolve("bids.lp"), INSTANCE);

    assertThat(export("bids.lp", "--output", "bids.lp")).isEqualTo(2);
    assertThat(err.toString()).contains("this is an input");
    assertThat(folder.resolve("bids.lp")).hasContent(INSTANCE);
  }

  private int export(String... arguments) {
    List<String> line = new ArrayList<>(List.of("export"));
    for (String argument : arguments) {
      line.add(argument.startsWith("--") ? argument : folder.resolve(argument).toString());
    }
    return Mpknap.run(
        new PrintWriter(out, true), new PrintWriter(err, true), line.toArray(String[]::new));
  }
}
