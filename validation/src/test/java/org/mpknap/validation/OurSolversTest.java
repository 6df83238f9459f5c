package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.validation.junit.SolverContract;

/** Every solver on the class path, through the contract kit and on the files with known optima. */
class OurSolversTest {
  private static final Set<String> OR_TOOLS = Set.of("cp-sat", "scip");

  /** A stopped solver is still judged on its bound, and one stubborn instance holds nothing up. */
  private static final SolveOptions LIMITED =
      SolveOptions.ofEpsilon(0.5).withThreads(1).withTimeLimit(Duration.ofSeconds(1));

  @Test
  void allEightAlgorithmsAreUnderTest() {
    assertThat(Solvers.all())
        .extracting(Solver::name)
        .contains(
            "auto",
            "convolution",
            "reward-classes",
            "large-small",
            "rounded-dp",
            "greedy",
            "cp-sat",
            "scip");
  }

  @TestFactory
  @Tag("long")
  Stream<DynamicTest> everySolverKeepsTheContract() {
    return Solvers.all().stream().flatMap(solver -> contractOf(solver).tests());
  }

  @TestFactory
  Stream<DynamicTest> autoKeepsTheContractWithLimitsAndTheExtensions() {
    return contractOf(Solvers.auto())
        .features(FeatureSets.ALL)
        .tries(40)
        .effort(100)
        .largeItems(10)
        .tests();
  }

  @Tag("long")
  @TestFactory
  Stream<DynamicTest> autoKeepsTheContractWithRulesAndProducts() {
    return contractOf(Solvers.auto())
        .features(FeatureSets.WITH_RULES_AND_PRODUCTS.toArray(Feature[]::new))
        .tries(200)
        .effort(4000)
        .largeItems(16)
        .tests()
        .filter(test -> test.getDisplayName().matches(".*(rules|products|all features):.*"));
  }

  /** Greedy promises a ratio only for equal sizes, which the mixed families seldom have. */
  @TestFactory
  Stream<DynamicTest> greedyKeepsTheContractOnEqualSizes() {
    InstanceGenerator equalSizes = InstanceGenerator.builder().families(Family.EQUAL_SIZES).build();
    return contractOf(Solvers.named("greedy")).instances(equalSizes).ratio(2).effort(1000).tests();
  }

  @Test
  void thePapersAlgorithmsRefuseLimitsAndTheExtensionsThemselves() {
    for (String name :
        List.of("convolution", "reward-classes", "large-small", "rounded-dp", "greedy")) {
      for (Set<Feature> features :
          Iterables.concat(FeatureSets.aloneAndTogether(), FeatureSets.rulesAndProducts())) {
        Instance instance =
            FeatureSets.tiny(features).committed(0).kinds(Instance.Kind.SOFT).build().generate(1);
        assertThatThrownBy(() -> Solvers.named(name).solve(instance, LIMITED))
            .as("%s with %s", name, features)
            .isInstanceOf(UnsupportedInstanceException.class);
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> everySolverThatTakesACaseKeepsItsPromiseThere()
      throws IOException, URISyntaxException {
    Path cases = Path.of(getClass().getResource("/cases").toURI());
    return withOptima(
        cases,
        "",
        optimum -> {
          assertProves(optimum, 0);
          for (Solver solver : Solvers.all()) {
            for (double epsilon : new double[] {0, 0.05, 0.5}) {
              Verdict verdict = Verdict.of(solver, optimum, LIMITED.withEpsilon(epsilon));
              assertThat(verdict.outcome())
                  .as(verdict::report)
                  .isIn(Verdict.Outcome.HOLDS, Verdict.Outcome.REFUSED);
            }
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> autoProvesThePublishedOptima() throws IOException {
    return withOptima(
        sharedInstances(), "public/(pisinger|kplib)/", optimum -> assertProves(optimum, 0));
  }

  @TestFactory
  Stream<DynamicTest> autoProvesTheUsualGapOnJookensInstances() throws IOException {
    return withOptima(sharedInstances(), "public/jooken/", optimum -> assertProves(optimum, 1e-4));
  }

  private static SolverContract contractOf(Solver solver) {
    List<Instance.Kind> kinds =
        Stream.of(Instance.Kind.values()).filter(kind -> takes(solver, kind)).toList();
    SolverContract contract =
        SolverContract.of(solver)
            .options(LIMITED)
            .effort(OR_TOOLS.contains(solver.name()) ? 150 : 5000)
            .kinds(kinds.get(0), kinds.toArray(Instance.Kind[]::new));
    if (OR_TOOLS.contains(solver.name())) {
      return contract.epsilons(0, 0, 0.1).tries(60).largeItems(14);
    }
    return solver.name().equals("auto")
        ? contract.epsilons(0, 1e-4, 0.01, 0.1, 1).largeItems(30)
        : contract.epsilons(0.03, 0.1, 0.3, 1, 5).tries(500).largeItems(40);
  }

  private static boolean takes(Solver solver, Instance.Kind kind) {
    InstanceGenerator.Builder plain =
        InstanceGenerator.builder()
            .kinds(kind)
            .families(Family.EQUAL_SIZES)
            .rates(RateShape.CONSTANT);
    return Solvers.refusal(
            solver, plain.range(10).scenarios(2, 2).committed(0).build().generate(1), LIMITED)
        .isEmpty();
  }

  /** With the listed optimum confirmed by the verdict, a proven gap of 0 is that optimum. */
  private static void assertProves(Optimum optimum, double epsilon) {
    Verdict verdict =
        Verdict.of(
            Solvers.auto(),
            optimum,
            SolveOptions.ofEpsilon(epsilon).withTimeLimit(Duration.ofMinutes(1)));
    assertThat(verdict.outcome()).as(verdict::toString).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(verdict.optimum().remarks()).isEmpty();
    Result result = verdict.result().orElseThrow();
    assertThat(result.status()).isNotEqualTo(Result.Status.FEASIBLE);
    assertThat(result.epsilon()).isEqualTo(epsilon);
  }

  private static Path sharedInstances() {
    String folder = System.getProperty("mpknap.instances", "");
    assumeFalse(folder.isEmpty(), "The property mpknap.instances names no folder.");
    return Path.of(folder);
  }

  private static Stream<DynamicTest> withOptima(Path folder, String prefix, Consumer<Optimum> test)
      throws IOException {
    List<String[]> rows =
        Files.readAllLines(folder.resolve("optima.csv")).stream()
            .skip(1)
            .filter(line -> line.matches(prefix + ".*"))
            .map(line -> line.split(",", -1))
            .toList();
    assertThat(rows).isNotEmpty();
    return rows.stream()
        .map(row -> dynamicTest(row[0], () -> test.accept(known(folder.resolve(row[0]), row[1]))));
  }

  private static Optimum known(Path file, String optimum) {
    return Optimum.known(InstanceFiles.read(file).get(0).instance(), new BigDecimal(optimum));
  }
}
