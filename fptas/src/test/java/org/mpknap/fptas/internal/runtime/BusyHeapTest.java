package org.mpknap.fptas.internal.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

/** Solves in a JVM of its own, which ends at once if any thread runs out of memory. */
class BusyHeapTest {
  private static final List<byte[]> CALLERS_DATA = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"G1", "Parallel"})
  void aSolveTakesWhatIsFreeAndStopsBeforeTheHeapIsFull(String collector) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+Use" + collector + "GC",
                "-XX:+ExitOnOutOfMemoryError",
                "-Xlog:gc",
                "-cp",
                System.getProperty("java.class.path"),
                BusyHeapTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output)
        .contains(
            "beside the caller's data: optimal",
            "too large for the rest: memory-limit, with a plan",
            "beside garbage: optimal",
            "Pause")
        .doesNotContain("System.gc()");
  }

  @Test
  void theCallersLimitStopsTheSearchWithItsBestPlan() {
    Instance instance = subsetSum();
    Result result =
        new AutoSolver().solve(instance, SolveOptions.ofEpsilon(0).withMemoryLimit(1 << 20));

    assertThat(result.reason()).contains(Result.Reason.MEMORY_LIMIT);
    assertThat(result.gap()).isLessThan(1e-6);
  }

  @Test
  void aLimitCountsWhatIsHeldAndNotAllThatWasEverAllocated() {
    Budget budget = new Budget(uncorrelated(1), SolveOptions.defaults().withMemoryLimit(1000));
    budget.reserve(300);
    for (int sweep = 0; sweep < 10; sweep++) {
      long held = budget.heldBytes();
      budget.reserve(700);
      budget.releaseTo(held);
    }

    assertThatThrownBy(() -> budget.forSubproblem(1).reserve(701)).hasMessage("memory-limit");
    budget.reserve(700);
  }

  public static void main(String[] arguments) {
    Instance small = uncorrelated(5000);
    Instance large = uncorrelated(500_000);
    fillThreeQuarters();
    report("beside the caller's data", small);
    report("too large for the rest", subsetSum());
    CALLERS_DATA.clear();
    report("beside garbage", large);
  }

  private static void fillThreeQuarters() {
    while (CALLERS_DATA.size() * 10_000L < Runtime.getRuntime().maxMemory() / 4 * 3) {
      CALLERS_DATA.add(new byte[10_000]);
    }
  }

  private static void report(String situation, Instance instance) {
    Result result = new AutoSolver().solve(instance, SolveOptions.ofEpsilon(0));
    System.out.println(
        situation
            + ": "
            + result.reason().map(Result.Reason::label).orElse(result.status().label())
            + (result.value().signum() > 0 ? ", with a plan" : ""));
  }

  private static Instance uncorrelated(int items) {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder().capacities(100L * items, 250L * items);
    for (int item = 0; item < items; item++) {
      builder.item(1 + random.nextInt(1000), 1 + random.nextInt(1000), 1 + item % 2);
    }
    return builder.build();
  }

  /** No heap holds the states of so many sizes of 50 bits. */
  private static Instance subsetSum() {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder().capacities(21L << 50, 52L << 50);
    for (int item = 0; item < 70; item++) {
      long size = (1L << 50) + (random.nextLong() >>> 14);
      builder.item(size, size, 1 + item % 2);
    }
    return builder.build();
  }
}
