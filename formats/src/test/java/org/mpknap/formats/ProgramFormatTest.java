package org.mpknap.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;

class ProgramFormatTest {
  private static final List<String> AWKWARD_IDS =
      List.of("End", "a\nMinimize\r\n x1", "e1 + 2 <= \\ * \"", "Zürich 北 😀", "long ".repeat(900));

  @TempDir Path folder;

  static Stream<Arguments> programs() {
    Stream<Instance> special =
        Stream.of(
            Instance.builder().capacities(5).build(),
            Instance.builder().capacities(5, 5).penaltyRate(1).build(),
            Instance.builder().capacities(0).item(4, 0, 1).item(0, 0, 1).build(),
            Instance.builder().capacities(5_119_995).item(9, 5_120_500, 1).item(2, 7, 1).build(),
            awkward());
    return Stream.concat(special, IntStream.range(0, 12).mapToObj(ProgramFormatTest::random))
        .flatMap(i -> Arrays.stream(ProgramFormat.values()).map(format -> Arguments.of(format, i)));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void cbcReachesTheOptimum(ProgramFormat format, Instance instance) throws Exception {
    run("cbc", export(format, instance), "solve", "solution", "out.txt");

    assertThat(number("^Optimal - objective value (\\S+)", read("out.txt")))
        .isCloseTo(objective(format, best(instance)), within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("programs")
  void glpsolReachesTheOptimum(ProgramFormat format, Instance instance) throws Exception {
    String flag = format == ProgramFormat.LP ? "--lp" : "--freemps";
    run("glpsol", flag, export(format, instance), "--output", "out.txt");

    assertThat(number("OPTIMAL\\s+Objective: +\\w+ = (\\S+)", read("out.txt")))
        .isCloseTo(objective(format, best(instance)), within(1e-6));
  }

  /** The long form is {@code -Dmpknap.effort=50}. */
  @Test
  void withAnyDecimalsRatesAndScenariosBothSolversReachTheOptimumUnlessWarned() throws Exception {
    for (int seed = 0; seed < 11 * Integer.getInteger("mpknap.effort", 1); seed++) {
      int decimals = seed % 11;
      Instance instance = withDecimals(new Random(seed * 0x9E3779B97F4A7C15L), decimals);
      if (ProgramFormat.warning(instance).isEmpty()) {
        assertBothReach(
            best(instance).value().doubleValue(),
            seed % 2 == 0 ? ProgramFormat.LP : ProgramFormat.MPS,
            instance,
            "seed " + seed);
      } else {
        assertThat(decimals).as("seed %s is ordinary", seed).isGreaterThan(3);
      }
    }
  }

  /** The optima come from enumeration, and the second from CP-SAT. */
  @ParameterizedTest
  @CsvSource({"long-decimal, 10", "cheap-rate-many-scenarios, 6.1724", "every-feature, 113.5"})
  void bothSolversReachTheOptimumOfASavedInstance(String name, double optimum) throws Exception {
    Instance instance =
        InstanceJson.parse(
            Resources.toString(
                Resources.getResource(getClass(), "export/" + name + ".json"), UTF_8));

    assertThat(ProgramFormat.warning(instance)).isEmpty();
    for (ProgramFormat format : ProgramFormat.values()) {
      assertBothReach(optimum, format, instance, name);
    }
  }

  @Test
  void cbcAcceptsAStartWithCountsTiersAndDecimals() throws Exception {
    Instance instance =
        Instance.builder()
            .supply(1, 0)
            .holdingCost(0.5)
            .purchaseCosts(
                List.of(
                    PurchaseTier.ofRate(4).withUpTo(2).withFixedCost(3), PurchaseTier.ofRate(1)))
            .item("a", new BigDecimal("9"), new BigDecimal("1.5"), 2)
            .quantity(4)
            .build();
    Plan plan =
        Plan.ofCounts(instance, 3)
            .withPurchases(List.of(List.of(BigDecimal.ZERO, new BigDecimal("3.5"))));
    StartFormat.CBC.write(plan, folder.resolve("start.cbc"));

    String log = run("cbc", export(ProgramFormat.MPS, instance), "mipstart", "start.cbc", "solve");

    assertThat(read("start.cbc"))
        .contains("x1 3\n", "buy_t2 3.5\n", "open2_t2 1\n", "tier2_t2 1.5\n");
    assertThat(number("MIPStart provided solution with cost (\\S+)", log))
        .isCloseTo(0.5 + (3 + 4 * 2 + 1.5) - 3 * 9, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void withRulesAndProductsBothSolversReachTheOptimumAndCbcTakesTheStart(ProgramFormat format)
      throws Exception {
    Instance instance = mill().build();
    Plan plan = best(instance);
    StartFormat.CBC.write(plan, folder.resolve("start.cbc"));

    String log = run("cbc", export(format, instance), "mipstart", "start.cbc", "solve");

    // The cost that CBC logs leaves out the items that its presolve has fixed.
    assertThat(log).contains("MIPStart provided solution with cost");
    assertThat(ProgramFormat.warning(instance)).isEmpty();
    assertBothReach(plan.value().doubleValue(), format, instance, "the mill");
    assertThat(text(format, instance))
        .contains(" rule1 \"A\\u000aEnd\"\n", " _p2 \"rye\\u000aEnd\"\n", "any_rule3");
  }

  @ParameterizedTest
  @EnumSource
  void rulesThatCannotHoldMakeAnInfeasibleModel(ProgramFormat format) throws Exception {
    for (List<String> ids : List.of(List.<String>of(), List.of("B", "B-late"))) {
      String model = export(format, mill().rule(Rule.count(ids).withAtLeast(1.5)).build());

      assertThat(run("cbc", model, "solve")).containsIgnoringCase("infeasible");
      assertThat(run("glpsol", format == ProgramFormat.LP ? "--lp" : "--freemps", model))
          .containsPattern("HAS NO .*FEASIBLE SOLUTION");
    }
  }

  private static InstanceBuilder mill() {
    InstanceBuilder wheat = Instance.builder().supply(40, 30).item("A/1", 300, 30, 1);
    wheat.item("B", 260, 25, 1).item("B-late", -24, 25, 2).item("dry", -3.5, 0.5, 2);
    InstanceBuilder rye = Instance.builder().penaltyRate(9).storageLimit(15);
    rye.scenario(Scenario.ofSupply(10, 20)).scenario(Scenario.ofSupply(14, 3));
    rye.item("A/2", 90, 12, 1).item("C", 150, 15, 2).item("cleaning", -40, 0, 1);
    return Instance.builder()
        .product("wheat", wheat)
        .product("rye\nEnd", rye)
        .rule(Rule.together(List.of("A/1", "A/2")).withName("A\nEnd"))
        .rule(Rule.count(List.of("B", "B-late")).withAtLeast(1).withAtMost(1))
        .rule(Rule.require(List.of("A/1", "A/2", "C"), List.of("cleaning", "dry")))
        .rule(Rule.sum(Map.of("A/1", 3.25, "C", -1.5)).withAtLeast(1.5));
  }

  @Test
  void numbersBeyondTheTolerancesAreWarnedOfWithTheirPlace() {
    InstanceBuilder wide =
        Instance.builder()
            .capacities(2_000_000_000)
            .item(5, 1_000_000_001, 1)
            .item(4, 1_000_000_000, 1);
    InstanceBuilder small = Instance.builder().capacities(5).item(5, 3, 1).item(4, 3, 1);

    assertThat(ProgramFormat.warning(wide.build()).orElseThrow()).contains("balance_t1");
    assertThat(ProgramFormat.warning(small.penaltyRate(1L << 50).build()).orElseThrow())
        .contains("buy_t1", "drowns");
    assertThat(
            ProgramFormat.warning(small.penaltyRate(1).rewards(1e-8, 2e-8).build()).orElseThrow())
        .contains("unit of money");
  }

  /** The tolerance is a hundred-thousandth of all rewards. */
  private void assertBothReach(double optimum, ProgramFormat format, Instance instance, String what)
      throws Exception {
    double rewards =
        IntStream.range(0, instance.itemCount())
            .mapToDouble(i -> instance.reward(i).doubleValue())
            .sum();
    double expected = format == ProgramFormat.LP ? optimum : -optimum;
    String model = export(format, instance);
    assertThat(run("cbc", model, "solve", "solution", "cbc.txt")).doesNotContain("not valid");
    run("glpsol", format == ProgramFormat.LP ? "--lp" : "--freemps", model, "--output", "glpk.txt");

    assertThat(number("^Optimal - objective value (\\S+)", read("cbc.txt")))
        .as("cbc, %s", what)
        .isCloseTo(expected, within(1e-5 * rewards));
    assertThat(number("OPTIMAL\\s+Objective: +\\w+ = (\\S+)", read("glpk.txt")))
        .as("glpsol, %s", what)
        .isCloseTo(expected, within(1e-5 * rewards));
  }

  /** Of any kind, with sizes up to 10,000, rates from 0.001 up, and as many as 100 scenarios. */
  private static Instance withDecimals(Random random, int decimals) {
    int periods = random.nextInt(1, 4);
    int kind = random.nextInt(3);
    double size = Math.pow(10, random.nextInt(decimals == 0 ? 1 : 0, 5));
    BigDecimal rate = BigDecimal.valueOf(1, random.nextInt(-1, 4));
    DoubleFunction<BigDecimal> upTo =
        most -> BigDecimal.valueOf(random.nextDouble(most)).setScale(decimals, RoundingMode.UP);
    InstanceBuilder builder = Instance.builder();
    for (int left = kind < 2 ? 1 : random.nextInt(2, 101); left > 0; left--) {
      List<BigDecimal> supply =
          Stream.generate(() -> upTo.apply(3 * size / periods)).limit(periods).toList();
      builder = kind < 2 ? builder.supply(supply) : builder.scenario(Scenario.ofSupply(supply));
    }
    if (kind > 0) {
      builder.penaltyRates(
          random.longs(periods, 1, 6).mapToObj(r -> rate.multiply(BigDecimal.valueOf(r))).toList());
    }
    for (int item = 0; item < 7; item++) {
      double reward = random.nextDouble(Math.max(0.05, 3 * size * rate.doubleValue()));
      builder.item(
          null,
          BigDecimal.valueOf(reward).setScale(2, RoundingMode.UP),
          upTo.apply(size),
          1 + random.nextInt(periods));
    }
    return builder.build();
  }

  /** Those without committed items, which CBC leaves out of the cost that it logs. */
  static Stream<Instance> starts() {
    return IntStream.range(0, 6).mapToObj(ProgramFormatTest::random);
  }

  @ParameterizedTest
  @MethodSource("starts")
  void cbcAcceptsTheStart(Instance instance) throws Exception {
    Plan plan = best(instance);

    assertThat(number("MIPStart provided solution with cost (\\S+)", startCbc(plan)))
        .isCloseTo(-plan.value().doubleValue(), within(1e-3));
    assertThat(number("^Optimal - objective value (\\S+)", read("out.txt")))
        .isCloseTo(-plan.value().doubleValue(), within(1e-6));
  }

  /** From the LP file, which maximises, CBC 2.10 calls this start optimal. */
  @Test
  void cbcGoesFromAPoorStartWithALossToTheOptimum() throws Exception {
    InstanceBuilder builder = Instance.builder().capacities(12).penaltyRate(3);
    builder.item(7, 6, 1).item(6, 5, 1).item(5, 4, 1).item(4, 4, 1).item(3, 3, 1);
    Instance instance = builder.item(-20, 2, 1).committed().build();
    Plan poor = Plan.ofCounts(instance, 1, 1, 1, 1, 1, 1);

    assertThat(poor.value()).isNegative().isLessThan(best(instance).value());
    assertThat(startCbc(poor)).contains("MIPStart provided solution");
    assertThat(number("^Optimal - objective value (\\S+)", read("out.txt")))
        .isCloseTo(-best(instance).value().doubleValue(), within(1e-6));
  }

  /** Runs the documented command, and returns its log. */
  private String startCbc(Plan plan) throws Exception {
    StartFormat.CBC.write(plan, folder.resolve("start.cbc"));
    String model = export(ProgramFormat.MPS, plan.instance());
    return run("cbc", model, "mipstart", "start.cbc", "solve", "solution", "out.txt");
  }

  @ParameterizedTest
  @EnumSource
  void aStartForAnyModelKeepsEveryDigitAndRefusesNamesWithBlanks(StartFormat format)
      throws IOException {
    StringWriter out = new StringWriter();
    format.write(
        new TreeMap<>(Map.of("a[1]", 0.1 + 0.2, "b", 1e7, "c", -0.0, "d", 2.5e-40)), -7, out);

    assertThat(out.toString())
        .containsSubsequence(
            " -7\n", "a[1] 0.30000000000000004\n", "b 10000000\n", "c 0\n", "d 2.5E-40\n");
    assertThatThrownBy(() -> format.write(Map.of("a b", 1.0), 0, out))
        .hasMessageContaining("\"a b\"");
  }

  @ParameterizedTest
  @EnumSource
  void aModelIsNotTakenForATableWhateverItsName(ProgramFormat format) throws IOException {
    Path file = Files.writeString(folder.resolve("bids.txt"), text(format, random(1)));

    assertThatThrownBy(() -> InstanceFiles.read(file))
        .hasMessageContainingAll("in " + format + " format", "mpknap start");
  }

  @ParameterizedTest
  @EnumSource
  void everyDigitIsKept(ProgramFormat format) throws IOException {
    Instance instance =
        Instance.builder()
            .capacities(9_007_199_254_740_993L)
            .item("a", new BigDecimal("1234567.890123456789"), new BigDecimal(5_119_995), 1)
            .build();

    assertThat(text(format, instance))
        .contains("9007199254740993", "1234567.890123456789", " 5119995");
  }

  @ParameterizedTest
  @EnumSource
  void commentsLeadBackToTheIdsInShortAsciiLines(ProgramFormat format) throws IOException {
    String text = text(format, awkward());

    assertThat(text.lines()).allMatch(line -> line.matches("[ -~]{0,130}"));
    for (int item = 0; item < AWKWARD_IDS.size(); item++) {
      Pattern comment = Pattern.compile("(?m)^[\\\\*] x" + (item + 1) + " \"(.*)\"$");
      String id =
          comment.matcher(text).results().map(m -> m.group(1)).collect(Collectors.joining());
      String json =
          "{\"supply\":[1],\"items\":[{\"id\":\"%s\",\"reward\":1,\"size\":1,\"deadline\":1}]}";
      assertThat(InstanceJson.parse(json.formatted(id)).id(0)).isEqualTo(AWKWARD_IDS.get(item));
    }
  }

  @Test
  void aStartHasEveryVariableInTheSolversOwnForm() throws IOException {
    Instance instance = Instance.builder().supply(5, 1).penaltyRate(2).item("a", 9, 7, 2).build();
    Plan plan = Plan.ofIds(instance, List.of("a"));
    String values = "x1 1\nleft_t1 5\nbuy_t1 0\nbuy_t2 1\n";

    assertThat(text("a.sol", plan)).isEqualTo("objective value: 7\n" + values);
    assertThat(text("a.MST", plan)).startsWith("#").endsWith("\n" + values);
    assertThat(text("a.highs", plan)).startsWith("Model status").endsWith("# Columns 4\n" + values);
    assertThat(text("a.cbc.sol", plan)).endsWith("\n0 x1 1\n1 left_t1 5\n2 buy_t1 0\n3 buy_t2 1\n");
  }

  @Test
  void anUnknownExtensionIsRefusedWithTheChoices() {
    assertThatThrownBy(() -> ProgramFormat.of(Path.of("help"))).hasMessageContaining(".lp or .mps");
    assertThatThrownBy(() -> StartFormat.of(Path.of("a.txt"))).hasMessageContaining(".cbc for CBC");
  }

  private static Instance awkward() {
    InstanceBuilder builder = Instance.builder().capacities(7);
    AWKWARD_IDS.forEach(id -> builder.item(id, id.length() % 7 + 1, 3, 1));
    return builder.build();
  }

  /** Hard, soft and three scenarios in turn, with decimals; from 6 on with a commitment. */
  private static Instance random(int seed) {
    Random random = new Random(seed);
    InstanceBuilder builder = Instance.builder();
    if (seed % 3 == 2) {
      for (int scenario = 0; scenario < 3; scenario++) {
        builder.scenario(Scenario.ofSupply(random.longs(3, 1, 12).toArray()));
      }
    } else {
      builder.supply(random.longs(3, 1, 12).toArray());
    }
    if (seed % 3 > 0) {
      builder.penaltyRates(random.longs(3, 1, 5).toArray());
    }
    for (int item = 0; item < 9; item++) {
      BigDecimal reward = BigDecimal.valueOf(random.nextInt(2000), 2);
      builder.item(null, reward, BigDecimal.valueOf(random.nextInt(90), 1), 1 + random.nextInt(3));
    }
    return (seed < 6 ? builder : builder.item(-1, 1, 2).committed()).build();
  }

  private static Plan best(Instance instance) {
    return LongStream.range(0, 1L << instance.itemCount())
        .mapToObj(items -> Plan.of(instance, BitSet.valueOf(new long[] {items})))
        .filter(Plan::isFeasible)
        .max(Comparator.comparing(Plan::scaledValue))
        .orElseThrow();
  }

  private static double objective(ProgramFormat format, Plan plan) {
    return plan.value().doubleValue() * (format == ProgramFormat.LP ? 1 : -1);
  }

  private static String text(ProgramFormat format, Instance instance) throws IOException {
    StringWriter out = new StringWriter();
    format.write(instance, out);
    return out.toString();
  }

  private static String text(String file, Plan plan) throws IOException {
    StringWriter out = new StringWriter();
    StartFormat.of(Path.of(file)).write(plan, out);
    return out.toString();
  }

  private String export(ProgramFormat format, Instance instance) {
    String name = format == ProgramFormat.LP ? "model.lp" : "model.mps";
    ProgramFormat.of(Path.of(name)).write(instance, folder.resolve(name));
    return name;
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private static double number(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as("%s in %s", pattern, text).isTrue();
    return Double.parseDouble(matcher.group(1));
  }

  private String run(String... command) throws IOException, InterruptedException {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(place -> new File(place, command[0]).canExecute()),
        command[0] + " is not installed");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log.txt").toFile())
            .start();
    process.getOutputStream().close();
    assertThat(process.waitFor()).as(read("log.txt")).isZero();
    return read("log.txt");
  }
}
