package org.mpknap.benchmarks;

import com.google.ortools.Loader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.ortools.ModelStart;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures what {@link ModelStart} is worth in a modeller's own model, which has no block. */
@Command(name = "own-model", description = "A user's own CP-SAT and SCIP models, cold and warm.")
final class OwnModelSuite extends Suite {
  private static final List<String> PRACTICE =
      List.of(
          "soft-market-n2000-t12-r20000-ramp-s99-alts-caps",
          "hard-market-n1000-t12-r20000-ramp-s99-floors-needs",
          "stoch-market-n500-t12-r20000-ramp-s99-k5-p2");
  private static final double PRACTICE_GAP = 1e-2;

  /** The start may use this part of the cap, which leaves the rest to the user's solve. */
  private static final double START_SHARE = 0.5;

  @Option(names = "--gap", description = "The gap to prove.")
  private double gap = 1e-3;

  @Option(names = "--limit", description = "The cap on each run, in seconds.")
  private double limit = 10;

  @Option(names = "--back-end", description = "cp-sat or scip; repeat it for both.")
  private List<String> backEnds = List.of("cp-sat", "scip");

  @Option(names = "--side", description = "Take the instances of side, and not those of rules.")
  private boolean side;

  @Option(names = "--seed", description = "The seed in the name of each of those.")
  private long seed = 1;

  @Option(names = "--hint-alone", description = "Also measure a warm run that fixes nothing.")
  private boolean hintAlone;

  @Option(names = "--folder", paramLabel = "FOLDER", description = "Holds public models in mip/.")
  private @Nullable Path folder;

  @Parameters(paramLabel = "NAME", description = "Generated instances to take instead.")
  private List<String> names = List.of();

  private final List<String> faults = new ArrayList<>();

  /** A model that is made when its turn comes. */
  private record Case(String name, boolean isPublic, Supplier<StartCheck> load) {}

  /** A warm run: the start, and the solution if the solve after it proved the gap. */
  private record Warm(
      ModelStart start, StartCheck.Claim claim, Timed<Optional<double[]>> solution) {}

  private record Times(String name, double cold, double warm, double start, double hinted) {
    /** Above 1, the start has done harm. */
    double harm() {
      return warm / (1.2 * cold + 0.1);
    }
  }

  @Override
  public Integer call() throws IOException {
    require(List.of("cp-sat", "scip").containsAll(backEnds), "--back-end is cp-sat or scip.");
    Loader.loadNativeLibraries();
    List<Case> cases = chosen(Stream.concat(generated(), published()).toList(), Case::name);
    System.out.printf(
        "Time from a finished model to a plan with a proven gap of %s. Warm is ModelStart.find,"
            + " fixWithinEpsilon and the user's solve together. One run each; ≥ marks a run that"
            + " missed the gap in %s and counts as that.%n%n",
        Measurements.number(gap), Measurements.time(limit));
    try (CsvLog log =
        log(
            "back_end,instance,gap,cold_seconds,warm_seconds,start_seconds,hint_alone_seconds,"
                + "status,profit,bound,structure")) {
      for (String backEnd : backEnds) {
        practise(backEnd);
        measure(backEnd, cases.stream().filter(model -> !model.isPublic).toList(), log);
        measure(backEnd, cases.stream().filter(Case::isPublic).toList(), log);
      }
    }
    faults.forEach(fault -> System.out.println("**Wrong:** " + fault + "\n"));
    return faults.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private Stream<Case> generated() {
    KnownValues plans = side ? KnownValues.PLANS : KnownValues.PLANS_WITH_RULES;
    List<Workload> workloads =
        names.isEmpty() ? Workload.generated(plans.names(), seed) : Workload.generated(names);
    List<Case> cases = new ArrayList<>();
    for (Workload workload : workloads) {
      Instance instance = workload.load();
      double known =
          plans.of(workload.name()).map(BigDecimal::doubleValue).orElse(Double.NEGATIVE_INFINITY);
      for (Formulation form : Formulation.values()) {
        if (form.canState(instance)) {
          String name = workload.name() + " " + form.name().toLowerCase(Locale.ROOT);
          cases.add(
              new Case(
                  name, false, () -> new StartCheck(form.of(instance), instance, known, false)));
        }
      }
    }
    return cases.stream();
  }

  private Stream<Case> published() {
    Path data = folder;
    return data == null
        ? Stream.empty()
        : KnownValues.MIP_OPTIMA.names().stream()
            .map(name -> new Case("mip/" + name, true, () -> published(data.resolve("mip"), name)));
  }

  private static StartCheck published(Path models, String name) {
    try {
      PlainModel model = PublicModels.read(models, name);
      double optimum = KnownValues.MIP_OPTIMA.of(name).orElseThrow().doubleValue();
      return new StartCheck(model, null, model.profit(optimum), true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void practise(String backEnd) {
    for (String name : PRACTICE) {
      for (Formulation form : Formulation.values()) {
        var unused = warm(backEnd, form.of(Generator.instance(name)), PRACTICE_GAP, true);
      }
    }
  }

  private void measure(String backEnd, List<Case> cases, CsvLog log) throws IOException {
    List<Times> rows = new ArrayList<>();
    for (Case model : cases) {
      rows.add(measure(backEnd, model, log));
    }
    if (!rows.isEmpty()) {
      print(backEnd, rows);
    }
  }

  private Times measure(String backEnd, Case subject, CsvLog log) throws IOException {
    StartCheck check = subject.load.get();
    Timed<Optional<double[]>> cold = cold(backEnd, check.model());
    Warm warm = warm(backEnd, check.model(), gap, true);
    Warm hinted = hintAlone ? warm(backEnd, check.model(), gap, false) : warm;
    Stream.of(warm, hinted)
        .flatMap(run -> check.faults(run.claim, run.solution.value(), cold.value(), gap).stream())
        .distinct()
        .forEach(fault -> faults.add("%s, %s: %s.".formatted(backEnd, subject.name, fault)));
    Times times =
        new Times(
            subject.name,
            counted(cold),
            counted(warm.solution),
            seconds(warm.start),
            counted(hinted.solution));
    System.err.printf(
        "%s %s: cold %s, warm %s, %s%n",
        backEnd, subject.name, cell(times.cold), cell(times.warm), warm.start);
    log.add(
        backEnd,
        subject.name,
        gap,
        times.cold,
        times.warm,
        times.start,
        hintAlone ? times.hinted : "",
        warm.claim.status(),
        warm.claim.profit(),
        warm.claim.bound(),
        warm.start.structure());
    return times;
  }

  private Timed<Optional<double[]>> cold(String backEnd, PlainModel plain) {
    try (LoadedModel model = LoadedModel.of(backEnd, plain)) {
      System.gc();
      return Timed.once(() -> model.solve(gap, limit));
    }
  }

  private Warm warm(String backEnd, PlainModel plain, double epsilon, boolean fixes) {
    try (LoadedModel model = LoadedModel.of(backEnd, plain)) {
      System.gc();
      Timed<ModelStart> found =
          Timed.once(
              () -> {
                ModelStart start = model.findStart(Machine.options(epsilon, START_SHARE * limit));
                if (fixes) {
                  start.fixWithinEpsilon();
                }
                return start;
              });
      Timed<Optional<double[]>> solved =
          Timed.once(() -> model.solve(epsilon, Math.max(0, limit - found.seconds())));
      ModelStart start = found.value();
      StartCheck.Claim claim =
          new StartCheck.Claim(
              start.status(),
              start.value().isPresent() ? model.values(start) : null,
              plain.profit(start.value().orElse(Double.NaN)) / model.objectiveScale(),
              plain.profit(start.bound()) / model.objectiveScale());
      return new Warm(
          start, claim, new Timed<>(solved.value(), found.seconds() + solved.seconds()));
    }
  }

  private void print(String backEnd, List<Times> rows) {
    MarkdownTable table =
        new MarkdownTable(
            shown(backEnd, "Cold", "Warm", "Of which the start", "Gain", "Gain of the hint alone"));
    for (Times row : rows) {
      table.row(
          shown(
              row.name,
              cell(row.cold),
              cell(row.warm),
              Measurements.time(row.start),
              gain(List.of(row), Times::warm),
              gain(List.of(row), Times::hinted)));
    }
    table.row(
        shown("Geometric mean", "", "", "", gain(rows, Times::warm), gain(rows, Times::hinted)));
    Times worst = rows.stream().max(Comparator.comparingDouble(Times::harm)).orElseThrow();
    System.out.printf(
        "%s%nWarm over (1.2 cold + 0.1 s) is at most %s, on %s.%n%n",
        table, Measurements.number(worst.harm()), worst.name);
  }

  /** The last cell is that of the hint alone. */
  private List<String> shown(String... cells) {
    return List.of(cells).subList(0, cells.length - (hintAlone ? 0 : 1));
  }

  private static String gain(List<Times> rows, ToDoubleFunction<Times> seconds) {
    return Measurements.ratio(
        Measurements.geometricMean(rows, row -> row.cold / seconds.applyAsDouble(row)));
  }

  private String cell(double seconds) {
    return (seconds < limit ? "" : "≥ ") + Measurements.time(seconds);
  }

  private double counted(Timed<Optional<double[]>> run) {
    return run.value().isPresent() ? Math.min(limit, run.seconds()) : limit;
  }

  private static double seconds(ModelStart start) {
    return (double) start.elapsed().toNanos() / 1e9;
  }
}
