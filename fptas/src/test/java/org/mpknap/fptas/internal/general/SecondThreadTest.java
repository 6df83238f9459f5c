package org.mpknap.fptas.internal.general;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

class SecondThreadTest {
  private static final long STEPS = 15_000_000;

  static Stream<Instance> instances() {
    InstanceBuilder buying =
        LimitedInstances.market(new Random(1), 200, 8)
            .storageLimit(2000)
            .purchaseCosts(List.of(PurchaseTier.ofRate(950).withFixedCost(100_000)));
    return Stream.of(
        LimitedInstances.withCustomerCaps(buying.build(), 10, 0.6),
        RuledInstances.orders(new Random(2), 4, 80, 6),
        RuledInstances.contracts(new Random(3), 12, 20, 6));
  }

  @Tag("long")
  @ParameterizedTest(name = "{index}")
  @MethodSource("instances")
  void planBoundStepsAndProgressDoNotDependOnTheThreads(Instance instance) {
    assertThat(transcript(instance, 2)).isEqualTo(transcript(instance, 1));
  }

  private static List<Object> transcript(Instance instance, int threads) {
    List<Object> seen = new ArrayList<>();
    Devices devices = new Devices();
    devices.limitSteps(STEPS);
    SolveOptions options =
        SolveOptions.ofEpsilon(0)
            .withThreads(threads)
            .withListener(
                progress ->
                    seen.add(List.of(progress.value(), progress.bound(), Thread.currentThread())));

    Result result = new AutoSolver().solve(instance, options, devices);

    assertThat(devices.uses(Device.SECOND_THREAD) > 0).isEqualTo(threads > 1);
    IntStream.range(0, instance.itemCount()).forEach(item -> seen.add(result.plan().count(item)));
    seen.addAll(List.of(result.value(), result.bound(), devices.steps()));
    return seen;
  }
}
