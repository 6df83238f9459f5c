package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mpknap.ortools.AlgebraicModel.INFINITY;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.ortools.AlgebraicModel.Sum;
import org.mpknap.ortools.ModelStart.Status;
import org.mpknap.ortools.UserModel.Api;
import org.mpknap.ortools.UserModel.Term;
import org.mpknap.ortools.WrittenModel.Form;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.host.CpSatHost;
import org.mpknap.ortools.internal.host.ModelBuilderHost;
import org.mpknap.ortools.internal.host.MpSolverHost;

/** Single models without blocks: what is recognised in them, and that a start does no harm. */
class PlainModelStartTest {
  private static final SolveOptions OPTIONS = SolveOptions.defaults().withThreads(1);

  /** Room for 10, and items worth 10, 7 and 6 of sizes 6, 5 and 5. The last two are best. */
  private static final String BIDS =
      """
      maximize: true
      variable { lower_bound: 0 upper_bound: 1 is_integer: true objective_coefficient: 10 }
      variable { lower_bound: 0 upper_bound: 1 is_integer: true objective_coefficient: 7 }
      variable { lower_bound: 0 upper_bound: 1 is_integer: true objective_coefficient: 6 }
      constraint { var_index: [0, 1, 2] coefficient: [6, 5, 5] upper_bound: 10 }
      """;

  /** The first item now allows a fraction that is worth 73. */
  private static final String BIDS_WITH_FRACTIONS =
      BIDS
          + """
          variable { lower_bound: 0 upper_bound: 1 objective_coefficient: 100 }
          variable { lower_bound: 0 upper_bound: 1 objective_coefficient: 1 }
          constraint { var_index: [3, 4, 0] coefficient: [1, 1.37, -0.73] upper_bound: 0 }
          """;

  private final List<Instance> seen = new ArrayList<>();
  private final Solver exact = ModelStartTest.exact(EnumSet.allOf(Feature.class), seen);
  private final CpModel cp = new CpModel();

  @TempDir Path folder;

  @BeforeAll
  static void load() {
    NativeLibraries.require();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBackEndSatKeepsAnOptimumWithFractions(boolean fixes) throws IOException {
    MPSolver solver = MPSolver.createSolver("SAT");
    assertThat(solver.loadModelFromProto(proto(BIDS_WITH_FRACTIONS))).isEmpty();
    ModelBuilder builder = builder(BIDS_WITH_FRACTIONS);
    for (ModelStart start :
        List.of(ModelStart.find(exact, OPTIONS, new MpSolverHost(solver)), find(builder))) {
      assertThat(start.value()).hasValueCloseTo(83.0, within(1e-6));
      assertThat(start.isHinted()).isFalse();
      assertThat(start.isWeak()).isFalse();
      assertThat(start.toString()).contains("back end SAT");
      if (fixes) {
        assertThat(start.fix().itemCount()).isPositive();
      }
    }
    ModelSolver sat = new ModelSolver("sat");
    sat.solve(builder);
    solver.solve();

    assertThat(solver.objective().value()).isCloseTo(83, within(1e-3));
    assertThat(sat.getObjectiveValue()).isCloseTo(83, within(1e-3));
    solver.delete();
  }

  @Test
  void aFeasibleModelWithoutAnOptimumIsUnbounded() throws IOException {
    String endless = BIDS + "variable { lower_bound: 0 objective_coefficient: 1 }";
    String overfull = "constraint { var_index: [0, 1] coefficient: [1, 1] lower_bound: 2 }";

    assertThat(find(builder(endless)).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(find(builder(endless + overfull)).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void anEnforcedRowBeforeABlockReachesTheNativeSolverWithIt() {
    try (UserModel model = Api.MODEL_BUILDER.open()) {
      model.rowIf(0, List.of(new Term(null, 1, 1)), 0);
      Instance bids =
          Instance.builder()
              .capacities(10)
              .item("a", 10, 6, 1)
              .item("b", 7, 4, 1)
              .item("c", 6, 5, 1)
              .build();
      Block block = model.add(bids, Map.of("a", 0, "b", 1));
      model.maximize(List.of(block), 0);

      assertThat(ModelStart.find(exact, OPTIONS, block).value()).hasValue(13);
      assertThat(seen).singleElement().matches(stated -> stated.limits().size() == 1);
    }
  }

  @Test
  void aSpecialOrderedSetIsRespected() throws IOException {
    ModelStart start =
        find(builder(BIDS + "general_constraint { sos_constraint { var_index: [1, 2] } }"));

    assertThat(start.status()).isEqualTo(Status.WITHIN_EPSILON);
    assertThat(start.value()).hasValue(10);
    assertThat(start.structure()).endsWith("besides, constraints that are not linear");
  }

  @ParameterizedTest
  @EnumSource
  void aRowWithItsSidesTheWrongWayRoundIsInfeasible(Api api) {
    try (UserModel model = api.open()) {
      Block block = model.add(Instance.builder().capacities(10).item(3, 4, 1).build(), Map.of());
      model.maximize(List.of(block), 0);
      model.row(List.of(new Term(block, 0, 1)), 1, 0);

      assertThat(ModelStart.find(exact, OPTIONS, block).status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void theUsersHintStaysUnlessTheStartIsBetter() {
    BoolVar[] x = bids();
    SolveOptions rough = OPTIONS.withEpsilon(0.5);
    Solver takesTheFirst =
        solver(
            (instance, options) ->
                Result.builder("first", Plan.ofIds(instance, List.of("1")))
                    .bound(BigDecimal.valueOf(14))
                    .build());
    cp.addHint(x[0], 0);
    cp.addHint(x[1], 1);
    cp.addHint(x[2], 1);

    assertThat(ModelStart.find(takesTheFirst, rough, new CpSatHost(cp)).value()).hasValue(13);
    assertThat(cp.model().getSolutionHint().getValuesList()).containsExactly(0L, 1L, 1L);

    cp.getBuilder().getSolutionHintBuilder().setValues(2, 0);
    assertThat(ModelStart.find(takesTheFirst, rough, new CpSatHost(cp)).value()).hasValue(10);
    assertThat(cp.model().getSolutionHint().getValuesList()).containsExactly(1L, 0L, 0L);
  }

  @Test
  void aHintThatIsPartialOrBreaksARowIsImprovedOn() {
    BoolVar[] x = bids();
    cp.addHint(x[0], 1);
    assertThat(find().value()).hasValue(13);

    cp.getBuilder().getSolutionHintBuilder().setValues(0, 1);
    assertThat(find().value()).hasValue(13);
    assertThat(cp.model().getSolutionHint().getValuesList()).containsExactly(0L, 1L, 1L);
  }

  @Test
  void aWeakStartIsWithheldUntilItIsAskedFor() {
    BoolVar[] x = bids();
    cp.addHint(x[0], 1);
    CpModelProto before = cp.model();
    // The search is interrupted as soon as it has a poor plan.
    Solver poor =
        solver(
            (instance, options) -> {
              Thread.currentThread().interrupt();
              return Result.builder("poor", Plan.ofIds(instance, List.of("3"))).build();
            });

    ModelStart start = ModelStart.find(poor, OPTIONS, new CpSatHost(cp));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(start.status()).isEqualTo(Status.FEASIBLE);
    assertThat(start.isWeak()).isTrue();
    assertThat(start.isHinted()).isFalse();
    assertThat(cp.model()).isEqualTo(before);
    start.hint();
    assertThat(cp.model().getSolutionHint().getValuesList()).containsExactly(0L, 0L, 1L);
  }

  @Test
  void theListenerHearsOfEachStepInTheUsersSense() {
    BoolVar[] x = bids();
    cp.minimize(
        LinearExpr.weightedSum(
            new Literal[] {x[0].not(), x[1].not(), x[2].not()}, new long[] {10, 7, 6}));
    List<Progress> heard = new ArrayList<>();

    ModelStart start = ModelStart.find(null, OPTIONS.withListener(heard::add), new CpSatHost(cp));

    assertThat(heard).hasSizeGreaterThan(1);
    assertThat(heard.stream().map(Progress::value))
        .isSortedAccordingTo(Comparator.<BigDecimal>reverseOrder());
    assertThat(heard.stream().map(Progress::bound)).isSorted();
    assertThat(heard.get(heard.size() - 1).value()).isEqualByComparingTo("10");
    assertThat(heard.get(heard.size() - 1).bound().doubleValue()).isEqualTo(start.bound());
    assertThat(start.valueOf(x[0].not())).isOne();
    assertThat(start.valueOf(LinearExpr.affine(x[1], 3, 4))).isEqualTo(7);
  }

  @Test
  void theListenerGetsACheckedStartAndBoundsWhileTheNativeSolverRuns() {
    var unused = bids();
    List<Progress> heard = new ArrayList<>();
    List<Progress> heardMeanwhile = new ArrayList<>();
    Solver slow =
        solver(
            (instance, options) -> {
              if (heard.isEmpty()) {
                Uninterruptibles.sleepUninterruptibly(options.timeLimit().orElseThrow());
                return Result.builder("slow", Plan.ofIds(instance, List.of("3"))).build();
              }
              Progress unchecked =
                  Progress.of(BigDecimal.TEN, BigDecimal.valueOf(15), Duration.ZERO);
              options.listener().orElseThrow().accept(unchecked);
              heardMeanwhile.addAll(heard);
              return exact.solve(instance, OPTIONS);
            });

    ModelStart start = ModelStart.find(slow, OPTIONS.withListener(heard::add), new CpSatHost(cp));

    Progress last = heardMeanwhile.get(heardMeanwhile.size() - 1);
    assertThat(last.value()).isEqualByComparingTo("6");
    assertThat(last.bound().doubleValue()).isCloseTo(15, within(1e-6));
    assertThat(start.value()).hasValue(13);
  }

  @Test
  void theSearchGoesOnWhereTheNativeSolverLeavesTheGapOpen() {
    var unused = bids();
    Solver poor =
        solver(
            (instance, options) ->
                Result.builder("poor", Plan.ofIds(instance, List.of("3"))).build());

    ModelStart start = ModelStart.find(poor, OPTIONS, new CpSatHost(cp));

    assertThat(start.status()).isEqualTo(Status.WITHIN_EPSILON);
    assertThat(start.value()).hasValue(13);
  }

  @Test
  void aLoneCoveringRowIsAKnapsack() {
    BoolVar[] x = {cp.newBoolVar(""), cp.newBoolVar(""), cp.newBoolVar("")};
    cp.addGreaterOrEqual(LinearExpr.weightedSum(x, new long[] {6, 5, 5}), 6);
    cp.minimize(LinearExpr.weightedSum(x, new long[] {10, 7, 6}));

    ModelStart start = find();

    assertThat(start.structure()).startsWith("3 items");
    assertThat(start.value()).hasValue(10);
    assertThat(start.isHinted()).isTrue();
  }

  /** A binary says that a block is mined by a period, and the first block is waste. */
  @Test
  void doingNothingStaysAPlanWhereBinariesSayDoneByAPeriod() {
    long[] tons = {3, 4, 5, 6, 7, 8};
    BoolVar[][] by = new BoolVar[2][tons.length];
    Arrays.stream(by).forEach(period -> Arrays.setAll(period, any -> cp.newBoolVar("")));
    LinearExprBuilder profit = LinearExpr.newBuilder();
    for (int block = 0; block < tons.length; block++) {
      cp.addImplication(by[0][block], by[1][block]);
      for (BoolVar[] period : by) {
        cp.addImplication(period[block], period[0]);
        profit.addTerm(period[block], block == 0 ? -1 : 10);
      }
    }
    LinearExpr first = LinearExpr.weightedSum(by[0], tons);
    cp.addLessOrEqual(first, 7);
    cp.addLessOrEqual(LinearExpr.newBuilder().addWeightedSum(by[1], tons).addTerm(first, -1), 7);
    cp.maximize(profit);

    assertThat(find().value()).hasValue(2 * (10 - 1) + 10);
    assertThat(Plan.ofIds(seen.get(0), List.of()).isFeasible()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void aModelWithoutStructureIsLeftAsItIs(Form form) {
    Random random = new Random(1);
    AlgebraicModel model = new AlgebraicModel();
    List<Sum> jobs = IntStream.range(0, 80).mapToObj(any -> model.column(0, 900, true)).toList();
    for (int job = 1; job < jobs.size(); job++) {
      Sum lag = jobs.get(job).plus(-1, jobs.get(random.nextInt(job)));
      model.add(lag.plus(1, model.column(0, 1, true)), random.nextInt(1, 9), INFINITY);
      model.objective = model.objective.plus(-random.nextInt(1, 9), jobs.get(job));
    }
    try (WrittenModel written = new WrittenModel(model, form, random)) {
      Object before = written.host().copy();

      ModelStart start = ModelStart.find(exact, OPTIONS, written.host());

      assertThat(start.structure()).isEqualTo("no knapsack structure");
      assertThat(seen).isEmpty();
      assertThat(start.isHinted()).isFalse();
      assertThat(written.host().copy()).isEqualTo(before);
      assertThat(written.host().copy().hints()).isEmpty();
    }
  }

  @Test
  void aSetUpThatIsAMaximumGoesToTheNativeSolver() {
    BoolVar[] x = bids();
    BoolVar setUp = cp.newBoolVar("");
    cp.addMaxEquality(setUp, new BoolVar[] {x[1], x[2]});
    cp.maximize(
        LinearExpr.newBuilder().addWeightedSum(x, new long[] {10, 7, 6}).addTerm(setUp, -4));

    ModelStart start = find();

    assertThat(start.structure()).isEqualTo("4 items, 1 period of cumulative capacity, 3 rules");
    assertThat(start.value()).hasValue(10);
    assertThat(start.bound()).isCloseTo(10, within(1e-6));
  }

  @Test
  void aCountThatOthersRequireIsNoPurchase() {
    BoolVar[] x = bids();
    IntVar tools = cp.newIntVar(0, 3, "");
    cp.addLessOrEqual(x[1], tools);
    cp.addLessOrEqual(x[2], tools);
    cp.maximize(
        LinearExpr.newBuilder().addWeightedSum(x, new long[] {10, 7, 6}).addTerm(tools, -2));

    ModelStart start = find();

    assertThat(start.structure()).isEqualTo("4 items, 1 period of cumulative capacity, 2 rules");
    assertThat(start.value()).hasValue(7 + 6 - 2);
  }

  @Test
  void runningTotalsAreCumulativeCapacities() {
    LinearExprBuilder profit = LinearExpr.newBuilder();
    LinearArgument used = LinearExpr.constant(0);
    for (int t = 1; t <= 20; t++) {
      BoolVar[] x = {cp.newBoolVar(""), cp.newBoolVar("")};
      IntVar total = cp.newIntVar(0, 5L * t, "");
      cp.addEquality(total, LinearExpr.newBuilder().add(used).addWeightedSum(x, new long[] {5, 7}));
      profit.addWeightedSum(x, new long[] {10, 8});
      used = total;
    }
    cp.maximize(profit);

    ModelStart start = find();

    assertThat(start.structure()).isEqualTo("40 items, 20 periods of cumulative capacity");
    assertThat(start.value()).hasValue(200);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOrderMayBeServedInOneOfSeveralPeriods(boolean countsLosses) {
    LinearExprBuilder profit = LinearExpr.newBuilder();
    LinearExprBuilder[] loads = {LinearExpr.newBuilder(), LinearExpr.newBuilder()};
    for (int order = 1; order <= 25; order++) {
      Literal served = countsLosses ? cp.newBoolVar("").not() : cp.newBoolVar("");
      Literal[] ways = {cp.newBoolVar(""), cp.newBoolVar(""), served.not()};
      cp.addExactlyOne(ways);
      loads[0].addTerm(ways[0], order);
      loads[1].addTerm(ways[1], order);
      profit.addTerm(served, 100 + order);
    }
    cp.addLessOrEqual(loads[0], 3);
    cp.addLessOrEqual(loads[1], 3);
    cp.maximize(profit);

    ModelStart start = find();

    assertThat(start.structure()).startsWith("50 items, 1 period");
    assertThat(start.value()).hasValue(101 + 102 + 103);
  }

  @Test
  void aDeliveryThatIsPaidForIfAnythingIsBoughtIsAFixedCost() {
    BoolVar[] x = {cp.newBoolVar(""), cp.newBoolVar("")};
    IntVar bought = cp.newIntVar(0, 50, "");
    BoolVar delivery = cp.newBoolVar("");
    cp.addGreaterThan(bought, 0).onlyEnforceIf(delivery);
    cp.addEquality(bought, 0).onlyEnforceIf(delivery.not());
    cp.addLessOrEqual(
        LinearExpr.weightedSum(x, new long[] {6, 7}), LinearExpr.affine(bought, 1, 10));
    cp.maximize(
        LinearExpr.weightedSum(
            new IntVar[] {x[0], x[1], bought, delivery}, new long[] {20, 21, -2, -5}));

    ModelStart start = find();

    assertThat(start.structure()).isEqualTo("2 items, 1 period of cumulative capacity, purchases");
    assertThat(start.value()).hasValue(41 - 3 * 2 - 5);
  }

  @Test
  void aConstantThatCancelsMostOfTheProfitNarrowsTheNativeSolversGap() {
    BoolVar[] x = bids();
    cp.maximize(LinearExpr.newBuilder().addWeightedSum(x, new long[] {1000, 700, 600}).add(-1290));
    List<Double> gaps = new ArrayList<>();
    Solver loose =
        solver(
            (instance, options) -> {
              double gap = options.epsilon().orElseThrow();
              gaps.add(gap);
              return Result.builder("loose", exact.solve(instance, OPTIONS).plan())
                  .bound(BigDecimal.valueOf((long) (1300 * (1 + gap))))
                  .build();
            });

    ModelStart start = ModelStart.find(loose, OPTIONS.withEpsilon(0.1), new CpSatHost(cp));

    assertThat(start.status()).isEqualTo(Status.WITHIN_EPSILON);
    assertThat(gaps.get(gaps.size() - 1)).isLessThan(0.1 * 10 / 1300);
  }

  /** Doubles round the first size up, and cannot tell the second capacity from the first. */
  @ParameterizedTest
  @ValueSource(longs = {(1L << 55) + 5, 10_000_000_000_000L})
  void hugeNumbersLoseNoChoiceThatFitsExactly(long size) {
    BoolVar[] x = IntStream.range(0, 5).mapToObj(any -> cp.newBoolVar("")).toArray(BoolVar[]::new);
    cp.addLessOrEqual(LinearExpr.weightedSum(x, new long[] {size, size, size, 0, size}), 3 * size);
    cp.addLessOrEqual(
        LinearExpr.weightedSum(x, new long[] {size, size, size, 2, size}), 3 * size + 2);
    cp.maximize(LinearExpr.sum(x));

    ModelStart start = find();

    assertThat(start.bound()).isGreaterThanOrEqualTo(4);
    assertThat(start.value()).hasValue(4);
  }

  private BoolVar[] bids() {
    BoolVar[] x = {cp.newBoolVar("a"), cp.newBoolVar("b"), cp.newBoolVar("c")};
    cp.addLessOrEqual(LinearExpr.weightedSum(x, new long[] {6, 5, 5}), 10);
    cp.maximize(LinearExpr.weightedSum(x, new long[] {10, 7, 6}));
    return x;
  }

  private ModelStart find() {
    return ModelStart.find(exact, OPTIONS, new CpSatHost(cp));
  }

  private ModelStart find(ModelBuilder model) {
    return ModelStart.find(exact, OPTIONS, new ModelBuilderHost(model));
  }

  private ModelBuilder builder(String text) throws IOException {
    Path file = Files.write(folder.resolve("model.pb"), proto(text).toByteArray());
    ModelBuilder model = new ModelBuilder();
    assertThat(model.importFromFile(file.toString())).isTrue();
    return model;
  }

  private static MPModelProto proto(String text) throws IOException {
    return TextFormat.parse(text, MPModelProto.class);
  }

  private static Solver solver(BiFunction<Instance, SolveOptions, Result> solve) {
    return new Solver() {
      @Override
      public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
      }

      @Override
      public Result solve(Instance instance, SolveOptions options) {
        return solve.apply(instance, options);
      }
    };
  }
}
