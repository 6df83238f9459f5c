package org.mpknap.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The paper's algorithms: time, heap and ratio at fixed sizes, and how their time grows. */
@Command(name = "schemes", description = "The paper's algorithms against n, T and 1/epsilon.")
final class SchemesSuite extends Suite {
  private static final List<String> THOUSANDS =
      List.of(
          "hard-uncorr-n1000-t10-r1000000-ramp-s1",
          "hard-subset-n1000-t10-r1000000-ramp-s1",
          "soft-strong-n1000-t10-r10000-ramp-s1");
  private static final String EQUAL_SIZES = "equal-uncorr-n1000-t12-r1000-even-s1";
  private static final String MILLION = "hard-uncorr-n1000000-t10-r1000000-ramp-s1";

  private static final double LIMIT_SECONDS = 60;
  private static final List<String> SCHEMES =
      List.of("convolution", "reward-classes", "large-small", "rounded-dp");

  /** A series doubles one quantity from these, and from its algorithm's number of items. */
  private static final int PERIODS = 4;

  private static final double EPSILON = 0.2;

  /**
   * Where an algorithm's series start, and the exponents of n, T and 1/epsilon in two bounds.
   *
   * @param step the factor between the item counts of a series
   */
  private record Subject(
      String algorithm,
      String family,
      String supply,
      int items,
      int step,
      List<Double> paper,
      List<Double> ours) {}

  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject(
              "convolution",
              "hard-strong",
              "ramp",
              32_000,
              3,
              List.of(1.0, 3.25, 2.25),
              List.of(1.0, 2.0, 2.5)),
          new Subject(
              "reward-classes",
              "hard-strong",
              "ramp",
              32_000,
              3,
              List.of(1.0, 2.0, 3.0),
              List.of(1.0, 2.0, 3.0)),
          // An item is large if it earns about ε/2T of the optimum. Where thousands of items fit,
          // none is, and only the greedy half of the algorithm runs. With scarce supply most are
          // large, and with rewards equal to sizes no state of the table dominates another.
          new Subject(
              "large-small",
              "soft-subset",
              "scarce",
              2000,
              3,
              List.of(1.0, 1.0, 2.0),
              List.of(1.0, 1.0, 2.0)),
          new Subject(
              "rounded-dp",
              "soft-strong",
              "ramp",
              1000,
              2,
              List.of(2.0, 0.0, 1.0),
              List.of(2.0, 0.0, 1.0)),
          new Subject(
              "greedy", "equal-uncorr", "ramp", 8000, 3, List.of(2.0, 1.0), List.of(1.0, 1.0)));

  private static final List<String> AXES = List.of("n", "T", "1/ε");

  @Option(names = "--points", description = "The length of each series, at least 2.")
  private int points = 4;

  /** Returns the solves of a thousand items, with this epsilon where the algorithm takes one. */
  static List<Task> tasks(double epsilon) {
    List<Task> tasks = new ArrayList<>();
    for (String name : THOUSANDS) {
      Instance instance = Generator.instance(name);
      SCHEMES.stream()
          .filter(
              scheme -> Solvers.named(scheme).refusal(instance, SolveOptions.defaults()).isEmpty())
          .forEach(scheme -> tasks.add(task(name, scheme, epsilon)));
    }
    tasks.add(task(EQUAL_SIZES, "greedy", 1));
    return tasks;
  }

  private static Task task(String name, String algorithm, double epsilon) {
    return new Task("schemes", Workload.generated(name), algorithm, epsilon);
  }

  @Override
  public Integer call() throws IOException {
    require(points >= 2, "An exponent needs --points 2 or more.");
    List<Subject> subjects = chosen(SUBJECTS, Subject::algorithm);
    MarkdownTable growth =
        new MarkdownTable(
            "Algorithm", "Against", "From", "Times", "Fitted", "Paper", "Ours", "Worst ratio");
    try (CsvLog log = log("series,instance,algorithm,epsilon,seconds,heap_bytes,ratio")) {
      for (Subject subject : subjects) {
        for (int axis = 0; axis < subject.paper().size(); axis++) {
          growth.row(series(subject, axis, log));
        }
      }
      System.out.println(growth);
      System.out.println(fixedSizes(subjects.stream().map(Subject::algorithm).toList(), log));
    }
    return ExitCode.OK;
  }

  private static MarkdownTable fixedSizes(List<String> algorithms, CsvLog log) throws IOException {
    Set<Task> tasks = new LinkedHashSet<>(tasks(0.1));
    tasks.addAll(tasks(0.01));
    SCHEMES.subList(0, 3).forEach(scheme -> tasks.add(task(MILLION, scheme, 0.1)));
    tasks.removeIf(task -> !algorithms.contains(task.algorithm()));
    MarkdownTable table = new MarkdownTable("Instance", "Algorithm", "ε", "Time", "Heap", "Ratio");
    for (Task task : tasks) {
      String name = task.workload().name();
      Instance instance = task.workload().load();
      SolveOptions options = Machine.options(task.gap(), LIMIT_SECONDS);
      Solver solver = Solvers.named(task.algorithm());
      try (HeapWatch heap = new HeapWatch()) {
        Timed<Result> run = Timed.once(() -> solver.solve(instance, options));
        long peak = heap.peakBytes();
        BigDecimal ratio = checkedRatio(name, run);
        log.add("", name, task.algorithm(), task.gap(), run.seconds(), peak, ratio);
        table.row(
            name,
            task.algorithm(),
            Measurements.number(task.gap()),
            Measurements.time(run.seconds()),
            Measurements.megabytes(peak),
            (KnownValues.OPTIMA.of(name).isPresent() ? "" : "≤ ") + ratio);
      }
    }
    return table;
  }

  private List<String> series(Subject subject, int axis, CsvLog log) throws IOException {
    Solver solver = Solvers.named(subject.algorithm());
    SimpleRegression fit = new SimpleRegression();
    List<Double> positions = new ArrayList<>();
    List<Double> times = new ArrayList<>();
    BigDecimal worst = BigDecimal.ONE;
    for (int point = 0; point < points; point++) {
      int items = subject.items() * (axis == 0 ? (int) Math.pow(subject.step(), point) : 1);
      int periods = axis == 1 ? PERIODS << point : PERIODS;
      double epsilon = axis == 2 ? EPSILON / (1 << point) : EPSILON;
      String name =
          "%s-n%s-t%s-r1000000-%s-s1".formatted(subject.family(), items, periods, subject.supply());
      Instance instance = Generator.instance(name);
      SolveOptions options = Machine.options(epsilon, LIMIT_SECONDS);
      Timed<Result> run = Timed.median(() -> solver.solve(instance, options));
      BigDecimal ratio = checkedRatio(name, run);
      log.add(AXES.get(axis), name, subject.algorithm(), epsilon, run.seconds(), "", ratio);
      worst = worst.max(ratio);
      positions.add(new double[] {items, periods, 1 / epsilon}[axis]);
      times.add(run.seconds());
      fit.addData(Math.log(positions.get(point)), Math.log(run.seconds()));
    }
    return List.of(
        subject.algorithm(),
        AXES.get(axis),
        Measurements.number(positions.get(0))
            + " to "
            + Measurements.number(positions.get(points - 1)),
        times.stream().map(Measurements::time).collect(Collectors.joining(", ")),
        String.format(Locale.ROOT, "%.2f", fit.getSlope()),
        Measurements.number(subject.paper().get(axis)),
        Measurements.number(subject.ours().get(axis)),
        "≤ " + worst);
  }

  /** Returns the optimum over the value, with the result's bound for an optimum that is unknown. */
  private static BigDecimal checkedRatio(String name, Timed<Result> run) {
    Result result = run.value();
    System.err.println(name + ", " + Measurements.time(run.seconds()) + ", " + result);
    // After a limit the rounded relaxation stands in, and may well be within epsilon.
    if (result.reason().isPresent() || run.seconds() >= LIMIT_SECONDS) {
      throw new IllegalStateException(name + " was not solved: " + result);
    }
    Optional<BigDecimal> known = KnownValues.OPTIMA.of(name);
    BigDecimal optimum = known.orElse(result.bound());
    if (optimum.compareTo(result.value()) < 0 || optimum.compareTo(result.bound()) > 0) {
      throw new IllegalStateException(name + " has the optimum " + optimum + ", not " + result);
    }
    return optimum.divide(result.value(), 6, RoundingMode.CEILING);
  }
}
