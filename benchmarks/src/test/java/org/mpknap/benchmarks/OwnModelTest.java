package org.mpknap.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.ortools.Loader;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.benchmarks.StartCheck.Claim;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.ModelStart.Status;

class OwnModelTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "hard-uncorr-n20-t3-r100-ramp-s1-needs-crew",
        "soft-uncorr-n20-t3-r100-season-s1-p2-store-hold",
        "hard-uncorr-n20-t3-r100-ramp-s1-setup",
        "stoch-uncorr-n20-t3-r100-ramp-s1-k4-tooling"
      })
  void eachFormulationHasTheInstancesOptimumInBothBackEnds(String name) {
    Loader.loadNativeLibraries();
    Instance instance = Generator.instance(name);
    double optimum =
        Solvers.auto().solve(instance, SolveOptions.ofEpsilon(0)).value().doubleValue();

    for (Formulation form : Formulation.values()) {
      for (String backEnd :
          form.canState(instance) ? List.of("scip", "cp-sat") : List.<String>of()) {
        PlainModel plain = form.of(instance);
        try (LoadedModel model = LoadedModel.of(backEnd, plain)) {
          assertThat(plain.profitAt(model.solve(0, 60).orElseThrow()))
              .as("%s in %s", form, backEnd)
              .isCloseTo(optimum, withinPercentage(1e-6));
        }
      }
    }
  }

  @Test
  void falseClaimsAreFound() {
    double[] first = {1, 0};
    double[] second = {0, 1};

    assertThat(faults(new Claim(Status.WITHIN_EPSILON, second, 9, 9), second)).isEmpty();
    assertThat(faults(new Claim(Status.FEASIBLE, first, 7, 8), second)).hasSize(1);
    assertThat(faults(new Claim(Status.FEASIBLE, first, 8, 9), second)).hasSize(1);
    assertThat(faults(new Claim(Status.WITHIN_EPSILON, first, 7, 9), second)).hasSize(1);
    assertThat(faults(new Claim(Status.FEASIBLE, new double[] {1, 1}, 16, 16), second)).hasSize(1);
    assertThat(faults(new Claim(Status.FEASIBLE, first, 7, 9), first)).hasSize(1);
  }

  private static List<String> faults(Claim start, double[] warm) {
    Instance instance = Instance.builder().capacities(10).item(7, 6, 1).item(9, 5, 1).build();
    return new StartCheck(Formulation.BALANCE.of(instance), instance, 9, false)
        .faults(start, Optional.of(warm), Optional.empty(), 1e-3);
  }
}
