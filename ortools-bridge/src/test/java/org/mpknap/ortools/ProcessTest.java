package org.mpknap.ortools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only shows from outside the JVM: native output, signals, crashes and memory. */
class ProcessTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String NATIVES = "ortools-(linux|darwin|win32)";

  @TempDir Path folder;

  @Test
  void listingTheSolversLoadsNothingOfOrTools() throws Exception {
    assertThat(run("list", "-verbose:class"))
        .contains("CpSatSolver", "ScipSolver")
        .doesNotContain("com.google");
  }

  @Test
  void missingNativeLibrariesAreExplained() throws Exception {
    assertThat(run("refusal", "-cp", classPathWithout(NATIVES)))
        .contains("OR-Tools could not be loaded", "auto works without it");
  }

  @ParameterizedTest
  @ValueSource(strings = {NATIVES, "ortools-java|protobuf|jna|" + NATIVES})
  @Tag("long")
  void withoutOrToolsTheFirstStagesAnswerStands(String jars) throws Exception {
    assertThat(run("staged 12", "-cp", classPathWithout(jars)))
        .contains("[auto, [1], NO_GUARANTEE, OptionalDouble.empty]");
  }

  @Test
  void aModelTooLargeForTheHeapIsNeverBegun() throws Exception {
    assertThat(run("staged 200000", "-Xmx64m", "-XX:+ExitOnOutOfMemoryError", "-verbose:class"))
        .contains("[auto, [1], MEMORY_LIMIT, OptionalDouble.empty]")
        .doesNotContain("com.google.ortools");
  }

  @Test
  @Tag("long")
  void aModelTooLargeForWhatTheApplicationLeavesIsNeverBegun() throws Exception {
    assertThat(
            run("staged 200000", "-Xmx256m", "-Dheld.megabytes=190", "-XX:+ExitOnOutOfMemoryError"))
        .contains("[auto, [1], MEMORY_LIMIT, OptionalDouble.empty]");
  }

  @Test
  @Tag("long")
  void anInterruptDoesNotSpoilLoading() throws Exception {
    assertThat(run("interrupted").lines()).containsExactly("INTERRUPTED", "true", "OPTIMAL");
  }

  @Test
  @Tag("long")
  void bothLogsConfirmACompleteFeasibleHintForEachKind() throws Exception {
    List<String> log = run("hints").lines().toList();

    assertThat(log).filteredOn(line -> line.contains("Initial optimization model")).hasSize(3);
    assertThat(String.join("\n", log).split("Initial optimization model", -1))
        .filteredOn(part -> part.contains("Starting presolve"))
        .hasSize(3)
        .allMatch(part -> part.contains("The solution hint is complete and is feasible"));
    assertThat(log)
        .filteredOn(
            line -> line.contains("1/1 feasible solution given by solution candidate storage"))
        .hasSize(3);
  }

  @Test
  @Tag("long")
  void aHintDoesNotReachHighs() throws Exception {
    String optimum = Instances.best(Instances.stubborn(12)).value().toString();

    assertThat(run("highs")).contains("value " + optimum, "cleared " + optimum);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  @Tag("long")
  void sigintAndStandardOutputAreLeftAlone() throws Exception {
    // A shell's background job inherits an ignored SIGINT, which env undoes.
    List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
    assumeTrue(new ProcessBuilder("env", "--default-signal=INT", "true").start().waitFor() == 0);
    command.addAll(java("signal"));
    Process process = start(command);
    try (BufferedReader out = process.inputReader(UTF_8)) {
      assertThat(out.readLine()).isEqualTo("ready");
      Thread.sleep(300); // So that the signal falls within a solve.
      new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();

      assertThat(out.lines()).containsExactly("hook");
      assertThat(process.waitFor()).isEqualTo(130);
    } finally {
      process.destroyForcibly();
    }
  }

  /** The long form is {@code -Dmpknap.solves=10000}. */
  @Test
  @EnabledOnOs(OS.LINUX)
  @Tag("long")
  void manySolvesOnSeveralThreadsAreRightAndKeepMemoryFlat() throws Exception {
    String count = System.getProperty("mpknap.solves", "400");
    String out = run(count, "-Xms48m", "-Xmx48m", "-XX:+AlwaysPreTouch");
    long[] kilobytes = out.lines().mapToLong(Long::parseLong).toArray();

    // One SCIP that is never freed holds over a megabyte.
    assertThat(kilobytes[9] - kilobytes[4]).as(Arrays.toString(kilobytes)).isLessThan(25_000);
  }

  private static String classPathWithout(String jars) {
    return Arrays.stream(CLASS_PATH.split(File.pathSeparator, -1))
        .filter(entry -> !entry.matches(".*(" + jars + ")-.*jar"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private String run(String task, String... flags) throws IOException, InterruptedException {
    Process process = start(java(task, flags));
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(out + Files.readString(folder.resolve("errors"))).isZero();
    return out;
  }

  private Process start(List<String> command) throws IOException {
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectError(folder.resolve("errors").toFile())
        .start();
  }

  private static List<String> java(String task, String... flags) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", CLASS_PATH));
    command.addAll(List.of(flags));
    if (task.startsWith("staged ")) {
      command.addAll(List.of(Guest.Staged.class.getName(), task.substring("staged ".length())));
    } else {
      command.addAll(
          List.of((task.equals("list") ? Guest.Lister.class : Guest.class).getName(), task));
    }
    return command;
  }
}
