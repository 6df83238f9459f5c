package org.mpknap.benchmarks;

import com.google.ortools.Loader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.ortools.ModelStart;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures what {@link ModelStart} is worth in a modeller's own model, with rules of its own. */
@Command(name = "own-model", description = "A user's own CP-SAT and SCIP models, cold and warm.")
final class OwnModelSuite extends Suite {
  private static final String PRACTICE = "soft-market-n2000-t12-r20000-ramp-s99-alts-caps";
  private static final int PRACTICE_RUNS = 5;
  private static final double PRACTICE_GAP = 1e-2;

  /** The start may use this part of the cap, which leaves the rest to the user's solve. */
  private static final double START_SHARE = 0.5;

  @Option(names = "--gap", description = "The gap to prove.")
  private double gap = 1e-3;

  @Option(names = "--limit", description = "The cap on each run, in seconds.")
  private double limit = 10;

  @Option(names = "--back-end", description = "cp-sat or scip; repeat it for both.")
  private List<String> backEnds = List.of("cp-sat", "scip");

  @Parameters(paramLabel = "NAME", description = "Generated instances with limits.")
  private List<String> names = KnownValues.PLANS.names();

  /** A warm run: the start, and the plan if the solve after it proved the gap. */
  private record Warm(ModelStart start, Optional<Plan> plan) {}

  private record Times(double cold, double warm, double start) {}

  @Override
  public Integer call() throws IOException {
    Loader.loadNativeLibraries();
    System.out.printf(
        "Time from a finished model to a plan with a proven gap of %s. Warm is ModelStart.find,"
            + " fixWithinEpsilon and the user's solve together. One run each; ≥ marks a run that"
            + " missed the gap in %s and counts as that.%n%n",
        Measurements.number(gap), Measurements.time(limit));
    try (CsvLog log = log("back_end,instance,gap,cold_seconds,warm_seconds,start_seconds")) {
      for (String backEnd : backEnds) {
        measure(backEnd, log);
      }
    }
    return ExitCode.OK;
  }

  private void measure(String backEnd, CsvLog log) throws IOException {
    Instance practice = Generator.instance(PRACTICE);
    for (int run = 0; run < PRACTICE_RUNS; run++) {
      var unused = warm(backEnd, practice, PRACTICE_GAP);
    }
    MarkdownTable table =
        new MarkdownTable(
            backEnd, "Cold", "Warm", "Of which the start", "Gain", "Gain of the start");
    List<Times> all = new ArrayList<>();
    for (String name : chosen(names, name -> name)) {
      System.err.println(backEnd + " " + name);
      Instance instance = Generator.instance(name);
      Timed<Optional<Plan>> cold = cold(backEnd, instance);
      Timed<Warm> warm = warm(backEnd, instance, gap);
      check(name, instance, cold.value(), warm.value());
      double start = (double) warm.value().start().elapsed().toNanos() / 1e9;
      Times times = new Times(counted(cold), counted(warm.map(Warm::plan)), start);
      all.add(times);
      table.row(
          name,
          cell(times.cold),
          cell(times.warm),
          cell(start),
          gain(List.of(times), Times::warm),
          gain(List.of(times), Times::start));
      log.add(backEnd, name, gap, times.cold, times.warm, start);
    }
    table.row("Geometric mean", "", "", "", gain(all, Times::warm), gain(all, Times::start));
    System.out.println(table);
  }

  private static String gain(List<Times> rows, ToDoubleFunction<Times> seconds) {
    return Measurements.ratio(
        Measurements.geometricMean(rows, row -> row.cold / seconds.applyAsDouble(row)));
  }

  private Timed<Optional<Plan>> cold(String backEnd, Instance instance) {
    try (ModelWithRules model = ModelWithRules.of(backEnd, instance)) {
      return Timed.once(() -> model.solve(gap, limit));
    }
  }

  private Timed<Warm> warm(String backEnd, Instance instance, double epsilon) {
    try (ModelWithRules model = ModelWithRules.of(backEnd, instance)) {
      return Timed.once(
          () -> {
            ModelStart start =
                ModelStart.find(Machine.options(epsilon, START_SHARE * limit), model.block());
            start.fixWithinEpsilon();
            double left = Math.max(0, limit - (double) start.elapsed().toNanos() / 1e9);
            return new Warm(start, model.solve(epsilon, left));
          });
    }
  }

  private String cell(double seconds) {
    return (seconds < limit ? "" : "≥ ") + Measurements.time(seconds);
  }

  private double counted(Timed<Optional<Plan>> run) {
    return run.value().isPresent() ? Math.min(limit, run.seconds()) : limit;
  }

  /** Holds the warm plan to the limits, exactly, and to the gap from every other plan known. */
  private void check(String name, Instance instance, Optional<Plan> cold, Warm warm) {
    double rival =
        Math.max(
            cold.map(plan -> plan.value().doubleValue()).orElse(Double.NEGATIVE_INFINITY),
            KnownValues.PLANS.of(name).map(Number::doubleValue).orElse(Double.NEGATIVE_INFINITY));
    Optional<Plan> plan = warm.plan().map(own -> Plan.ofCounts(instance, own.counts()));
    if (plan.isPresent()
        && (!plan.get().isFeasible() || plan.get().value().doubleValue() * (1 + gap) < rival)) {
      throw new IllegalStateException(
          "%s: %s is infeasible, or too far below %s.".formatted(name, plan.get(), rival));
    }
  }
}
