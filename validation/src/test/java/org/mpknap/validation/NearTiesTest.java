package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/** Plans whose values differ by less than a double can show, against tables and enumeration. */
class NearTiesTest {
  private static final Solver AUTO = Solvers.auto();

  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0).withThreads(1);

  private static InstanceGenerator.Builder nearTies() {
    return InstanceGenerator.builder().families(Family.NEAR_TIES);
  }

  @Test
  void aGapBelowTheRoundingErrorProvesNothingThroughTheNumberOfItems() throws Exception {
    Instance instance =
        InstanceJson.read(Path.of(NearTiesTest.class.getResource("near-ties.json").toURI()));

    Result result = AUTO.solve(instance, EXACT);

    assertThat(result.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(result.scaledBound())
        .isEqualTo(CapacityDp.optimum(instance).orElseThrow())
        .isEqualTo(201202478353854444L);
  }

  @Property(tries = 300, seed = "1")
  void hardInstancesAgreeWithATableByCapacity(@ForAll Random random) {
    Instance instance =
        nearTies()
            .kinds(Instance.Kind.HARD)
            .items(30, 80)
            .periods(2, 8)
            .range(400)
            .build()
            .generate(random.nextLong());

    Result result = AUTO.solve(instance, EXACT);

    assertThat(result.plan().scaledValue())
        .isEqualTo(CapacityDp.optimum(instance).orElseThrow())
        .isEqualTo(result.scaledBound());
  }

  @Property(tries = 150, seed = "2")
  void everyOtherMethodKeepsItsPromiseAndATrueBound(@ForAll Random random) {
    List<InstanceGenerator.Builder> sorts =
        List.of(
            nearTies().kinds(Instance.Kind.SOFT).items(30, 60).range(100),
            nearTies().kinds(Instance.Kind.STOCHASTIC).items(8, 12),
            nearTies()
                .kinds(Instance.Kind.SOFT)
                .items(6, 10)
                .features(Feature.STORAGE_LIMITS, Feature.HOLDING_COSTS),
            nearTies()
                .kinds(Instance.Kind.SOFT)
                .items(4, 7)
                .periods(1, 3)
                .features(Feature.PURCHASE_COSTS, Feature.QUANTITIES),
            nearTies().items(8, 12).features(Feature.LIMITS));
    Optimum optimum =
        Optimum.byEnumeration(
            sorts.get(random.nextInt(sorts.size())).build().generate(random.nextLong()));
    Assume.that(optimum.isExact());

    Verdict verdict =
        Verdict.of(AUTO, optimum, EXACT.withEpsilon(random.nextBoolean() ? 0 : 1e-16));

    assertThat(verdict.outcome()).as("%s", verdict).isEqualTo(Verdict.Outcome.HOLDS);
  }

  @Test
  void theFamilyHasEveryMagnitudeUpToTheLimit() {
    InstanceGenerator generator = nearTies().kinds(Instance.Kind.HARD).items(8, 8).range(5).build();

    Set<Integer> digits =
        LongStream.range(0, 1000)
            .mapToObj(generator::generate)
            .map(
                instance ->
                    IntStream.range(0, 8)
                        .mapToObj(instance::reward)
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .precision())
            .collect(Collectors.toSet());

    assertThat(digits).containsAll(IntStream.rangeClosed(3, 19).boxed().toList());
  }
}
