package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.formats.InstanceJson;

/** {@code verify --program}. */
@EnabledOnOs(OS.LINUX)
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExternalProgramTest {
  /** The optimum is 10, and a with b are worth 8. Item c fills the capacity alone. */
  private static final String BIDS =
      """
      {"capacities": [10], "items": [{"id": "a", "reward": 3, "size": 1},
        {"id": "b", "reward": 5, "size": 6}, {"id": "c", "reward": 10, "size": 10}]}""";

  @TempDir Path folder;
  private Path bids;
  private Path pids;

  @BeforeEach
  void writeBids() throws IOException {
    bids = Files.writeString(folder.resolve("bids.json"), BIDS);
    pids = folder.resolve("pids");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"selected": ["a", "b"]}                           | 1.25 | 0 | holds
          {"selected": ["a", "b"]}                           | 1.24 | 1 | misses the promised ratio 1.24
          {"selected": ["a"], "reason": "memory-limit"}      | 2    | 1 | misses the promised ratio 2
          {"selected": ["a"]}                                | none | 0 | 3.333334
          {"selected": ["c"], "value": 10.000000000000002}   | 1    | 0 | holds
          {"selected": ["c"], "value": 10.001}               | 1    | 1 | worth 10, not 10.001
          {"selected": ["a", "b"], "bound": 9}               | none | 1 | The bound 9 is false
          {"selected": ["a", "b"], "bound": 7}               | none | 1 | The bound 7 is false
          {"selected": ["a", "b"], "status": "optimal"}      | none | 1 | The bound 8 is false
          {"selected": ["c"], "status": "optimal", "bound": 11} | none | 1 | status is optimal, but
          {"selected": ["a"], "status": "within-epsilon", "epsilon": 1} | none | 1 | The bound 6 is false
          {"selected": ["c"], "status": "fine"}              | none | 1 | is none of optimal
          {"selected": ["a", "c"]}                           | none | 1 | plan is not feasible
          {"selected": ["a", "a"]}                           | none | 1 | answer is wrong
          {"selected": ["z"]}                                | none | 1 | answer is wrong
          {"selected": ["a"], "quantities": {"a": 2}}        | none | 1 | answer is wrong
          {"status": "infeasible", "conflict": []}           | none | 1 | gives no plan
          {"refusal": "Too small."}                          | 1    | 0 | refused. Too small.
          {"error": "No licence."}                           | none | 1 | reports an error: No licence.
          {"value": 10}                                      | none | 1 | without "selected"
          {"selected": []} {}                                | none | 1 | more follows the result
          Solving...                                         | none | 1 | which is no result
          """)
  void everyClaimOfAnAnswerIsJudged(String answer, String promise, int code, String words) {
    CommandRun run = mpknap("verify", bids, "--program", answering(answer), "--promise", promise);
    assertThat(run.out()).contains(words).doesNotContain("threw");
    assertThat(run.code()).isEqualTo(code);
  }

  @Test
  void aSecondLineCountsAgainstItsOwnInstance() {
    String program = "read -r line; printf '{\"selected\": [\"c\"]}\\ndone\\n' | cat; read -r line";
    CommandRun run = mpknap("verify", bids, "--program", program, "--promise=1");
    assertThat(run.out()).contains("more than one line for this instance");
    assertThat(run.code()).isEqualTo(1);
  }

  @Test
  void statedPurchasesBelongToThePlan() throws IOException {
    Files.writeString(
        bids,
        """
        {"capacities": [0], "purchaseCosts": [{"rate": 1, "fixedCost": 2}],
         "items": [{"id": "a", "reward": 10, "size": 3}]}""");
    String wasteful = answering("{\"selected\": [\"a\"], \"periods\": [{\"bought\": 4}]}");
    assertThat(mpknap("verify", bids, "--program", wasteful, "--json").succeeded().out())
        .contains("\"value\":4,", "\"ratio\":1.25,");
  }

  @Test
  void theProgramStartsOnceAndIsToldEachEpsilon() throws IOException {
    Path seen = folder.resolve("seen");
    String program =
        "echo $$ >> %s; while read -r line; do echo \"$line\" >> %s; echo '{\"selected\": [\"a\", \"b\"]}'; done"
            .formatted(pids, seen);
    CommandRun run =
        mpknap("verify", bids, bids, "--program", program, "--promise=1+eps", "--epsilon=0.25,0.2");
    assertThat(run.out()).contains("holds", "misses the promised ratio 1.2:");
    assertThat(Files.readAllLines(pids)).hasSize(1);
    assertThat(Files.readAllLines(seen)).hasSize(4).last().asString().endsWith("\"epsilon\": 0.2}");
  }

  @Test
  void anAbsentOrLoosePromiseGetsARemark() {
    String program = answering("{\"selected\": [\"c\"]}");
    assertThat(mpknap("verify", bids, "--program", program).err()).contains("No ratio is promised");
    assertThat(mpknap("verify", bids, "--program", program, "--promise=11").err())
        .contains("very loose");
    assertThat(mpknap("verify", bids, "--program", program, "--promise=2").err()).isEmpty();
  }

  @Test
  void aCommandThatCannotRunIsAMistakeAndNoVerdict() throws IOException {
    CommandRun run =
        mpknap("verify", "--random=3", "--program", folder.resolve("absent"), "--output", folder);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("cannot be run");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactly(bids);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          read -r line; echo oops >&2; exit 7   | 60  | exit code 7 and gave no answer. Its standard error ends: oops
          sleep 600                             | 0.5 | gave no answer in 0.5 s
          read -r line; echo hello; sleep 600   | 60  | which is no result
          read -r line; echo '{"selected": []}'; sleep 600 | 60 | holds
          """)
  void noProcessOutlivesTheCommand(String script, String limit, String words) throws Exception {
    CommandRun run = mpknap("verify", bids, "--program", withOrphan(script), "--time-limit", limit);
    assertThat(run.out()).contains(words);
    awaitDeathOfAll();
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "KILL"})
  @Tag("long")
  void noProcessOutlivesASignal(String signal) throws Exception {
    assumeFalse(
        signal.equals("INT")
            && Files.readString(Path.of("/proc/self/status"))
                .matches("(?s).*SigIgn:\\s*\\w*[2367abef]\n.*"),
        "a background job ignores Ctrl-C");
    Path asked = folder.resolve("asked");
    String program = withOrphan("read -r line; touch " + asked + "; sleep 600");
    Path output = folder.resolve("output");
    List<String> command =
        CommandRun.inNewJvm("verify", bids.toString(), "--time-limit=600", "--program", program);
    Process mpknap = new ProcessBuilder(command).redirectOutput(output.toFile()).start();
    try {
      while (mpknap.isAlive() && !Files.exists(asked)) {
        Thread.sleep(20);
      }
      new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + mpknap.pid()).start().waitFor();
      assertThat(mpknap.waitFor()).isEqualTo(signal.equals("INT") ? 130 : 137);
      assertThat(output).isEmptyFile();
      awaitDeathOfAll();
    } finally {
      mpknap.destroyForcibly();
    }
  }

  @Test
  @Tag("long")
  void aHangIsSavedWithItsInstanceAndEndsARandomRun() throws IOException {
    CommandRun run =
        mpknap(
            "verify",
            "--random=30",
            "--time-limit=0.3",
            "--output",
            folder,
            "--program",
            "echo $$ >> " + pids + "; sleep 600");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("not given all the instances");
    assertThat(folder.resolve("counterexample-program-1.json")).exists();
    // One hang ends the run, and one the shrinking.
    assertThat(Files.readAllLines(pids)).hasSizeLessThanOrEqualTo(2);
  }

  @Test
  @Tag("long")
  void theSearchBreaksThePythonExampleAndTheSavedInstanceRepeatsIt() {
    CommandRun.assumePython();
    String program = "python3 ../examples/greedy.py";
    CommandRun run =
        mpknap(
            "verify",
            "--worst-case",
            "--program",
            program,
            "--kind=hard",
            "--promise=2",
            "--effort=20000",
            "--output",
            folder);
    Path saved = folder.resolve("counterexample-program-1.json");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("Promised   ratio 2", "--program '" + program + "' --promise 2");
    assertThat(InstanceJson.read(saved).itemCount()).isBetween(2, 6);
    assertThat(mpknap("verify", saved, "--program", program, "--promise=2").out())
        .contains("misses the promised ratio 2");
  }

  @Test
  void thePythonExampleGivesFeasiblePlansAndRefusesTheRest() {
    CommandRun.assumePython();
    String program = "python3 ../examples/greedy.py";
    CommandRun run =
        mpknap("verify", bids, "../examples/bids.json", "--program", program, "--promise=none");
    assertThat(run.succeeded().out())
        .containsPattern("program +8 +18 +1.25 ")
        .contains("refused. It knows only hard capacities.");
  }

  @Test
  @Tag("long")
  void ourOwnPipeIsASoundProgramOnEveryFeature() {
    String program = "'" + String.join("' '", CommandRun.inNewJvm("solve", "-")) + "'";
    String features =
        "committed-items,limits,quantities,storage-limits,holding-costs,purchase-costs,rules,products";
    CommandRun run =
        mpknap(
            "verify",
            "--random=300",
            "--program",
            program,
            "--features",
            features,
            "--time-limit=100",
            "--output",
            folder);
    assertThat(run.out()).contains("300 verdicts, 0 broken");
  }

  private static String answering(String answer) {
    return "while read -r line; do echo '" + answer + "'; done";
  }

  /** Starts a child, and a process whose parent is gone at once, before the script. */
  private String withOrphan(String script) {
    return "echo $$ >> %s; sleep 600 & echo $! >> %1$s; (sleep 600 & echo $! >> %1$s); %s"
        .formatted(pids, script);
  }

  /** A signal takes a moment to arrive. A survivor fails the test by its timeout. */
  private void awaitDeathOfAll() throws Exception {
    List<String> started = Files.readAllLines(pids);
    assertThat(started).hasSize(3);
    for (String pid : started) {
      while (isRunning(pid)) {
        Thread.sleep(20);
      }
    }
  }

  private static boolean isRunning(String pid) {
    try {
      return !Files.readString(Path.of("/proc", pid, "stat")).contains(") Z ");
    } catch (IOException gone) {
      return false;
    }
  }
}
