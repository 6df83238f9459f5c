package org.mpknap.fptas.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.general.LimitedInstances;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.fptas.internal.stochastic.RandomInstances;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

class DevicesTest {
  private static final AutoSolver AUTO = new AutoSolver();

  private static Instance forAnyMethod(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> LimitedInstances.market(random, 60, random.nextInt(1, 6)).build();
      case 1 ->
          LimitedInstances.withSupplyCosts(random, random.nextBoolean()).toBuilder()
              .without(Feature.LIMITS)
              .build();
      case 2 -> RandomInstances.tight(random.nextLong(), 40, 6, 3, 1000, false);
      default ->
          LimitedInstances.withCustomerCaps(
              LimitedInstances.market(random, 16, 3).build(), 4, 0.55);
    };
  }

  @Property(tries = 60, seed = "1")
  void aDeviceThatIsOffIsNotUsedAndNoAnswerContradictsAnother(@ForAll Random random) {
    Instance instance = forAnyMethod(random);
    Devices all = new Devices();
    Result usual = AUTO.solve(instance, SolveOptions.ofEpsilon(0), all);

    assertThat(all.steps()).isPositive();
    for (Device device : Device.values()) {
      if (all.uses(device) > 0) {
        Devices others = new Devices(device);
        Result result = AUTO.solve(instance, SolveOptions.ofEpsilon(0), others);

        assertThat(others.uses(device)).isZero();
        assertThat(result.value()).as("without %s", device).isLessThanOrEqualTo(usual.bound());
        assertThat(result.bound()).as("without %s", device).isGreaterThanOrEqualTo(usual.value());
      }
    }
  }

  @Test
  void theCountersShowWhichMethodRan() {
    Devices devices = new Devices();

    AUTO.solve(RandomInstances.tight(1, 40, 6, 3, 1000, false), SolveOptions.ofEpsilon(0), devices);

    assertThat(devices.uses(Device.RESTRICTED_DP)).isPositive();
    assertThat(devices.uses(Device.BEAM_OVER_ITEMS)).isZero();
  }
}
