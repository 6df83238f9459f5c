package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/** The commands {@code check}, {@code verify} and {@code generate}. */
class ValidationCommandsTest {
  /** North and west together are the optimum, 510. */
  private static final String BIDS =
      """
      {"capacities": [40, 70, 120], "items": [
        {"id": "north", "reward": 310, "size": 35, "deadline": 1},
        {"id": "south", "reward": 420, "size": 60, "deadline": 2},
        {"id": "west", "reward": 200, "size": 80, "deadline": 3}]}""";

  @TempDir Path folder;

  /** Accepts nothing, and calls that optimal. */
  public static final class Idle implements Solver {
    @Override
    public String name() {
      return "idle";
    }

    @Override
    public Result solve(Instance instance, SolveOptions options) {
      Plan plan = Plan.minimal(instance);
      return Result.builder(name(), plan).scaledBound(plan.scaledValue()).build();
    }
  }

  @Test
  void checkPassesWhatSolveWritesAndSaysWhatRestsOnTheSearch() throws IOException {
    String bids = file("bids.json", BIDS);
    CommandRun run = mpknap("check", bids, solved(bids));
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .contains("the result holds", "worth 510.", "The tighter bound 510 rests on the search.");
  }

  @Test
  void checkExitsWithOneForAWrongResultAndTwoForNoResult() throws IOException {
    String bids = file("bids.json", BIDS);
    String forged = mpknap("solve", bids, "--json").out().replace("\"value\":510", "\"value\":511");
    CommandRun run = mpknap("check", bids, file("forged.json", forged));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("the result is wrong", "The plan is worth 510, not 511.");
    assertThat(mpknap("check", bids, bids).code()).isEqualTo(2);
  }

  @Test
  void checkFindsItsResultsAmongThoseOfSeveralFilesAndInstances() throws IOException {
    String bids = file("bids.json", BIDS);
    String two =
        file(
            "two.csv",
            "a\nn 1\nc 9\nz 5\ntime 0\n1,5,4,1\n-----\n\nb\nn 1\nc 9\nz 7\ntime 0\n1,7,4,1\n-----\n");
    String results = solved(bids, two);
    assertThat(mpknap("check", bids, results).out()).containsOnlyOnce("holds");
    CommandRun run = mpknap("check", two, results);
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("worth 5.", "worth 7.", "The bound 7 is certified.");
    assertThat(mpknap("check", file("other.json", BIDS), results).code()).isEqualTo(2);
  }

  @Test
  void checkPassesTheResultOfARoundedProblem() throws IOException {
    String bids = file("long.json", BIDS.replace("310", "310." + "3".repeat(30)));
    CommandRun run = mpknap("check", bids, solved(bids));
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("worth at least 510.333");
  }

  @Test
  void checkHoldsAScheduleToItsDueDates() throws IOException {
    String jobs =
        file("jobs.csv", "job,duration,weight,due\na,5,2,6\nb,3,4,7\nc,4,5,4\nd,1,1,-2\n");
    assertThat(mpknap("check", jobs, solved(jobs)).code()).isZero();
    String forged = mpknap("solve", jobs, "--json").out().replace("[\"c\",\"b\",", "[\"b\",\"c\",");
    CommandRun run = mpknap("check", jobs, file("forged.json", forged));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("\"c\" ends at 7, but is due at 4.");
  }

  @Test
  void verifyShowsEveryAlgorithmBesideTheOptimum() throws IOException {
    CommandRun run = mpknap("verify", file("bids.json", BIDS), "--epsilon", "0.01");
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("the optimum is 510 (enumeration, cp-sat");
    for (String algorithm : List.of("auto", "convolution", "cp-sat", "scip")) {
      assertThat(run.out())
          .containsPattern("(?m)^" + algorithm + " +510 +51\\d +1 +1.01 +\\S+ +holds$");
    }
  }

  @Test
  void verifyGivesALineOfJsonForEachFileEvenABadOne() throws IOException {
    CommandRun run =
        mpknap(
            "verify",
            file("bad.json", "{"),
            file("bids.json", BIDS),
            "--json",
            "--algorithm",
            "auto");
    assertThat(run.code()).isEqualTo(2);
    List<String> lines = run.out().lines().toList();
    assertThat(lines).hasSize(2);
    assertThat(lines.get(0)).contains("\"error\":");
    assertThat(lines.get(1))
        .contains("\"atLeast\":510,\"atMost\":510", "\"verdict\":\"holds\",\"value\":510");
  }

  @Test
  void verifySaysWhenTheExactSolversWereStopped() throws IOException {
    String large =
        file("large.json", mpknap("generate", "--items", "300", "--scenarios", "3").out());
    CommandRun run = mpknap("verify", large, "--algorithm", "auto", "--time-limit", "0");
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .contains("the optimum is between", "cp-sat proved no optimum: time-limit.");
  }

  @Test
  void verifyWarnsOfAVerdictThatNoOtherSolverConfirms() throws IOException {
    // Too many items for enumeration, and sizes that SCIP refuses.
    String large =
        CommandRun.ofLine("generate --items 24 --scenarios 2 --range 9000000 --features limits")
            .out();
    CommandRun run = mpknap("verify", file("large.json", large), "--algorithm", "cp-sat");
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains("scip refused", "cp-sat: undecided. The bound");
    assertThat(run.err()).contains("warning: 1 verdict is undecided");
  }

  @Test
  void aRandomRunCountsEveryVerdict() {
    CommandRun run =
        mpknap("verify", "--random", "40", "--algorithm", "auto", "--epsilon", "0", "--json");
    assertThat(run.code()).isZero();
    // There is a tally for each promise, and under limits auto makes none.
    Pattern sound =
        Pattern.compile("\"instances\":(\\d+),\"inexact\":0,\"undecided\":0,\"broken\":0");
    assertThat(
            sound
                .matcher(run.out())
                .results()
                .mapToInt(tally -> Integer.parseInt(tally.group(1)))
                .sum())
        .isEqualTo(40);
    assertThat(run.out()).contains("\"promisedRatio\":1,\"worstRatio\":1,");
  }

  @Test
  void aRandomRunSavesAShrunkCounterexampleWithoutAnyTestLibrary() throws Exception {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Solver.class.getName()), Idle.class.getName());
    Path earlier = Path.of(file("counterexample-idle-7.json", "kept"));
    CommandRun run =
        runWithout(
            "junit|jqwik|opentest4j",
            "verify",
            "--random",
            "20",
            "--seed",
            "7",
            "--algorithm",
            "idle");
    assertThat(run.code()).as(run.out()).isEqualTo(1);
    assertThat(run.out()).contains("| idle", "idle: broken. The bound 0 is false:", "is worth 1.");
    assertThat(earlier).hasContent("kept");
    Instance shrunk = InstanceJson.read(folder.resolve("counterexample-idle-7.2.json"));
    assertThat(List.of(shrunk.itemCount(), shrunk.periodCount())).containsExactly(1, 1);
  }

  @Test
  void generateAndCheckNeedNeitherOrToolsNorATestLibrary() throws Exception {
    String absent = "junit|jqwik|opentest4j|ortools|protobuf|jna";
    assertThat(runWithout(absent, "generate", "--scenarios", "3", "--output", "made.json").code())
        .isZero();
    String made = folder.resolve("made.json").toString();
    CommandRun run = runWithout(absent, "check", made, solved(made));
    assertThat(run.code()).as(run.out()).isZero();
  }

  @Test
  void withoutOrToolsTheCommandsSayWhatIsMissing() throws Exception {
    assertThat(mpknap("algorithms").out()).doesNotContain("Not installed");
    assertThat(runWithout("ortools-java", "algorithms").out())
        .containsPattern("scip +Not installed");
    CommandRun run = runWithout("ortools-java", "verify", "--random=2", "--algorithm=scip");
    assertThat(run.out() + run.err()).contains("scip took none", "OR-Tools is not installed");
  }

  @Test
  void generateFollowsItsFlagsAndItsSeed() {
    String flags =
        "generate --family subset-sum --items 7 --periods 3 --rates free --range 9 --seed ";
    Instance instance = InstanceJson.parse(CommandRun.ofLine(flags + 5).out());
    assertThat(instance).hasToString("Instance[SOFT, 7 items, 3 periods, 1 scenarios]");
    assertThat(instance.reward(6)).isEqualTo(instance.size(6)).isLessThan(BigDecimal.TEN);
    assertThat(InstanceJson.parse(CommandRun.ofLine(flags + 5).out())).isEqualTo(instance);
    assertThat(InstanceJson.parse(CommandRun.ofLine(flags + 6).out())).isNotEqualTo(instance);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          verify                                  | Give either instance files, --random N or --worst-case.
          verify x.json --random 5                | Give either instance files, --random N or --worst-case.
          verify x.json --seed 5                  | --seed goes with --random or --worst-case.
          verify --random 0                       | Give 1 or more instances.
          verify --random 5 --epsilon=-1          | Epsilon is -1.0.
          verify --random 5 --threads 0           | Give 1 or more.
          verify --random 5 --time-limit=-1       | Give 0 or more seconds.
          verify --random 5 --algorithm best      | There is no algorithm "best".
          verify --random 5 --sample best=2       | --sample best=2 needs an algorithm
          verify --random 5 --output no/such      | is no folder
          verify --random 5 --worst-case          | Give either instance files
          verify --worst-case                     | --worst-case needs a solver.
          verify --random 5 --effort 9            | --effort goes with --worst-case.
          verify --random 5 --csv rows.csv        | --csv goes with files.
          verify --random 5 --kind hard           | --kind goes with --worst-case, or
          verify --random 5 --promise 2           | --promise goes with --program.
          verify x --program p --promise 0.5      | is no ratio of optimum to value
          verify x --program p --promise 1+eps    | needs an epsilon
          verify x --warm-up 2                    | --warm-up goes with --summary.
          verify x --report page.txt              | --report needs a name that ends in .html
          verify ../examples/jobs.csv --csv ../examples/jobs.csv | this is an input
          verify --worst-case --algorithm auto --effort 0        | Give 1 or more.
          verify --worst-case --algorithm auto --kind wet        | Choose from hard, soft
          solve - x.json                          | takes no other FILE
          solve - --capacity 5                    | --capacity does not go with -
          generate --count 0                      | Give 1 or more instances.
          generate --family odd                   | Choose from uncorrelated, weakly-correlated
          generate --kind hard --rates free       | A hard instance has no --rates.
          generate --kind soft --scenarios 2      | A soft instance has no --scenarios.
          generate --items 60000000               | Cannot generate 60000000 items.
          """)
  void aMistakeInTheFlagsIsExplained(String line, String message) {
    CommandRun run = CommandRun.ofLine(line);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String solved(String... files) throws IOException {
    String[] args =
        Stream.concat(Stream.of("solve", "--json"), Stream.of(files)).toArray(String[]::new);
    return file("result.json", mpknap((Object[]) args).out());
  }

  /** Runs in the folder, in a JVM that lacks the libraries whose jars' names match. */
  private CommandRun runWithout(String libraries, String... args) throws Exception {
    List<String> all = List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    List<String> kept =
        all.stream()
            .filter(entry -> !new File(entry).getName().matches("(" + libraries + ").*jar"))
            .toList();
    assertThat(kept).hasSizeLessThan(all.size());
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp"));
    command.add(Stream.concat(Stream.of("."), kept.stream()).collect(joining(File.pathSeparator)));
    command.add(Mpknap.class.getName());
    command.addAll(List.of(args));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new CommandRun(process.waitFor(), out, "");
  }
}
