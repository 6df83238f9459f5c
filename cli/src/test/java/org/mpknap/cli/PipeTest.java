package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code mpknap solve -}. An answer that waited for the next line would time these tests out. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipeTest {
  private static final String ONE =
      "{\"capacities\": [5], \"items\": [{\"id\": \"é\", \"reward\": 7, \"size\": 5}]%s}";

  private Process process;

  @AfterEach
  void stop() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @Test
  void eachLineIsAnsweredAtOnceAndABadOneSpoilsNoOther() throws Exception {
    process = new ProcessBuilder(CommandRun.inNewJvm("solve", "-", "--epsilon=0.5")).start();
    String good = ONE.formatted("");
    assertThat(ask("\uFEFF" + good + "\r", UTF_8))
        .contains("\"name\":\"line 1\"", "\"epsilon\":0.5,\"value\":7", "[\"é\"]");
    assertThat(ask("\n" + good.substring(0, 20), UTF_8)).contains("\"error\":\"-, line 3, column");
    assertThat(ask(good, ISO_8859_1)).contains("line 4: this is not text in UTF-8");
    assertThat(ask(good.replace("5}", "-5}"), UTF_8)).contains("\"error\":\"-, line 5");
    assertThat(ask(good + good, UTF_8)).contains("Keep one instance to a line");
    assertThat(ask("{", UTF_8)).contains("/dev/stdin");
    assertThat(ask(ONE.formatted(", \"epsilon\": -1"), UTF_8)).contains("epsilon is -1");
    assertThat(ask(ONE.formatted(", \"rules\": [{\"items\": [\"é\"], \"atLeast\": 2}]"), UTF_8))
        .contains("\"status\":\"infeasible\"");
    assertThat(ask(ONE.formatted(", \"epsilon\": 0.25"), UTF_8)).contains("\"epsilon\":0.25,");
    assertThat(ask(good, UTF_8)).contains("\"name\":\"line 11\"", "\"epsilon\":0.5,");
    process.getOutputStream().close();
    assertThat(process.waitFor()).isEqualTo(2);
  }

  @Test
  void thePythonExamplePrintsTheOptima() throws Exception {
    CommandRun.assumePython();
    List<String> command = new ArrayList<>(List.of("python3", "../examples/pipe.py"));
    command.addAll(CommandRun.inNewJvm());
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    // North and south need 95 by period 2, and all three need 175 by period 3.
    assertThat(process.inputReader(UTF_8).lines())
        .containsExactly(
            "0 more: 510 from north, west",
            "30 more: 730 from north, south",
            "60 more: 930 from north, south, west");
    assertThat(process.waitFor()).isZero();
  }

  private String ask(String line, Charset encoding) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(encoding));
    process.getOutputStream().flush();
    BufferedReader answers = process.inputReader(UTF_8);
    return answers.readLine();
  }
}
