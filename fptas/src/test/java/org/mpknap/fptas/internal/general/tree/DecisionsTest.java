package org.mpknap.fptas.internal.general.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Rule;

class DecisionsTest {
  /**
   * The cap allows ten copies of a thousand, which earn 70. The best plan pays for the whole set-up
   * or takes nothing, where the plain LP pays for a hundredth.
   */
  @ParameterizedTest
  @CsvSource({"30, 40", "69, 1", "100, 0"})
  void theCopiesThatACapLeavesNeedTheWholeSetUp(long cost, double optimum) {
    Instance instance =
        Instance.builder()
            .capacities(5000)
            .item("part", 7, 1, 1)
            .quantity(1000)
            .item("tooling", -cost, 0, 1)
            .rule(Rule.require(List.of("part"), List.of("tooling")))
            .limit("cap", List.of("part"), 10)
            .build();
    Budget budget = Meter.budget();
    BinaryProgram program = new BinaryProgram(instance, budget);
    RootLp root = new RootLp(program, false, budget);
    root.solve(RootLp.PRECISION);
    Domain domain = Domain.of(program, budget);
    assertThat(domain.propagate()).isTrue();

    CoreLp lp = CoreLp.of(program, domain, root.multipliers(), budget).orElseThrow();

    assertThat(lp.solve(Double.NEGATIVE_INFINITY, lp.ampleIterations()))
        .isBetween(optimum, optimum + 1e-6);
  }
}
