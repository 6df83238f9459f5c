package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.cli.CommandRun.mpknap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.formats.InstanceJson;
import org.mpknap.formats.Problem;
import org.mpknap.model.Instance;

/** {@code generate --count}, and {@code verify} with {@code --summary} or {@code --worst-case}. */
class StudyTest {
  /** Only one of the two fits, so a plan with the first has the ratio of their rewards. */
  private static final String PAIR =
      "{\"capacities\": [1], \"items\": [{\"reward\": 4, \"size\": 1}, {\"reward\": %s, \"size\": 1}]}\n";

  @TempDir Path folder;

  @Test
  void aCountGivesTheInstancesOfSuccessiveSeeds() throws IOException {
    String flags = "generate --items 5 --features rules,products --seed ";
    List<Instance> singly =
        List.of(7, 8, 9).stream()
            .map(seed -> InstanceJson.parse(CommandRun.ofLine(flags + seed).out()))
            .toList();
    Path lines = folder.resolve("all.jsonl");
    CommandRun.ofLine(flags + "7 --count 3 --output " + lines).succeeded();
    CommandRun.ofLine(flags + "7 --count 3 --output " + folder.resolve("each")).succeeded();

    assertThat(lines).content().hasLineCount(3);
    assertThat(CommandRun.ofLine(flags + "7 --count 3").out()).isEqualTo(Files.readString(lines));
    assertThat(InstanceFiles.read(lines)).map(Problem::instance).isEqualTo(singly);
    assertThat(InstanceJson.read(folder.resolve("each/uncorrelated-9.json")))
        .isEqualTo(singly.get(2));
  }

  @Test
  void anErrorAmongSeveralInstancesNamesItsLine() throws IOException {
    String overflowing = PAIR.formatted("9e18");
    Path lines = Files.writeString(folder.resolve("a.jsonl"), PAIR.formatted(5) + overflowing);
    assertThat(mpknap("solve", lines).err()).contains("a.jsonl, line 2");
    Files.writeString(lines, "// made by a script\n" + PAIR.formatted(5));
    assertThat(mpknap("solve", lines).err()).contains("line 1, column 1: this is not valid JSON");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aStudyGivesTheWorstAndMeanRatioInEveryForm() throws IOException {
    Path lines =
        Files.writeString(
            folder.resolve("<b>.jsonl"), PAIR.formatted(4) + PAIR.formatted(6) + PAIR.formatted(8));
    Path csv = folder.resolve("rows.csv");
    Path page = folder.resolve("study.html");
    String first = "while read -r line; do echo '{\"selected\": [\"1\"]}'; done";
    CommandRun run =
        mpknap(
            "verify",
            lines,
            "--program",
            first,
            "--promise=1+epsilon",
            "--algorithm=auto",
            "--epsilon=0.5,1",
            "--warm-up=0",
            "--csv",
            csv,
            "--report",
            page);

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains("3 instances: 12 verdicts, 1 broken.", "(line 3), epsilon 0.5, program: broken.")
        .containsPattern("program +0.5 +2 +1.5 +1.5 +\\S+ +3 +0 +1\n")
        .containsPattern("program +1 +2 +1.5 +2 +\\S+ +3 +0 +0\n");
    assertThat(Files.readAllLines(csv))
        .hasSize(13)
        .anyMatch(row -> row.contains(",line 2,2,1,program,0.5,holds,4,10,6,6,1.5,1.5,"));
    assertThat(page)
        .content()
        .contains("program, epsilon 1: 2<", "program, epsilon 1: 1.5<", "&lt;b&gt;.jsonl")
        .doesNotContain("<b>");
    assertThat(mpknap("verify", lines, "--program", first, "--summary", "--json").out().lines())
        .hasSize(4)
        .last()
        .asString()
        .contains("\"instances\":3,", "\"worstRatio\":2,\"meanRatio\":1.5,");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAnswerThatBreaksWhileItIsTimedCounts() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), PAIR.formatted(4));
    String once = "read -r line; echo '{\"selected\": [\"1\"]}'; read -r line; exit 3";
    CommandRun run = mpknap("verify", file, "--program", once, "--summary", "--warm-up=0");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).contains("exit code 3 and gave no answer, having answered 1 before");
  }

  @Test
  void theWorstCaseOfASoundAlgorithmIsSavedAndFollowsTheSeed(@TempDir Path again) {
    String line = "verify --worst-case --algorithm greedy --effort 300 --json --output ";
    String json = CommandRun.ofLine(line + folder).succeeded().out();
    CommandRun.ofLine(line + again).succeeded();
    Instance saved = InstanceJson.read(folder.resolve("worst-case-greedy-1.json"));

    assertThat(json).contains("\"verdict\":\"holds\"", "\"promisedRatio\":2,");
    assertThat(InstanceJson.read(again.resolve("worst-case-greedy-1.json"))).isEqualTo(saved);
  }
}
