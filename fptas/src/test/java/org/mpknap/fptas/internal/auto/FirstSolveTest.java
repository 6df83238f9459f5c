package org.mpknap.fptas.internal.auto;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;

/** Solves order books in a JVM of its own, which lists the classes that it loads. */
class FirstSolveTest {
  private static final String START = "The instances are built.";
  private static final int PERIODS = 12;

  @Test
  void aQuickSolveGeneratesNoClass() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                FirstSolveTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output.substring(output.indexOf(START)).lines())
        .anyMatch(line -> line.contains("CoreSearch"))
        .anyMatch(line -> line.contains("ScenarioSearch"))
        .noneMatch(line -> line.contains("$$Lambda") || line.contains("ObjectMethods"));
  }

  public static void main(String[] args) {
    List<Instance> books =
        List.of(
            orderBook(1).build(),
            orderBook(1).penaltyRate(150).build(),
            orderBook(3).penaltyRate(150).build());
    SolveOptions options = SolveOptions.ofEpsilon(1e-4);
    System.out.println(START);
    for (Instance book : books) {
      new AutoSolver().solve(book, options);
    }
  }

  private static InstanceBuilder orderBook(int scenarios) {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder();
    for (int item = 0; item < 300; item++) {
      long size = 1L + random.nextInt(10_000);
      builder.item(size * (80 + random.nextInt(40)), size, 1 + random.nextInt(PERIODS));
    }
    for (int scenario = 0; scenario < scenarios; scenario++) {
      long[] supply = random.longs(PERIODS, 40_000, 80_000).toArray();
      builder =
          scenarios == 1 ? builder.supply(supply) : builder.scenario(Scenario.ofSupply(supply));
    }
    return builder;
  }
}
