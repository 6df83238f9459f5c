package org.mpknap.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** What groups of alternatives cost the native solver, beside as many items that are in none. */
@Command(name = "alternatives", description = "Groups of three options, beside plain items.")
final class AlternativesSuite extends Suite {
  private static final double GAP = 1e-4;
  private static final List<String> WARM_UP_INSTANCES =
      List.of(
          "hard-weak-n3000-t52-r20000-ramp-s0-sets",
          "soft-market-n3000-t52-r20000-ramp-s0-sets",
          "soft-weak-n3000-t52-r20000-ramp-s0-late");

  /** An instance with groups. Those of one sort are averaged. */
  private record Case(String sort, String name) {}

  private record Times(String sort, double grouped, double plain, boolean isProven) {
    double ratio() {
      return grouped / plain;
    }
  }

  private final Solver auto = Solvers.auto();

  @Option(names = "--seeds", split = ",", paramLabel = "SEED", description = "Those in the names.")
  private List<Long> seeds = List.of(1L, 2L, 3L);

  @Option(names = "--cap", paramLabel = "SECONDS", description = "The time limit.")
  private double cap = 3;

  @Override
  public Integer call() throws IOException {
    Contest.warmUp(auto, WARM_UP_INSTANCES);
    List<Times> rows = new ArrayList<>();
    try (CsvLog log = log("instance,seconds,final_gap,plain_seconds")) {
      for (Case each : chosen(cases(), Case::name)) {
        Instance grouped = Generator.instance(each.name());
        Instance plain =
            Generator.instance(
                each.name().replaceFirst("-n\\d+(.*)-\\w+", "-n" + grouped.itemCount() + "$1"));
        List<Timed<Result>> runs =
            Timed.inTurns(Stream.of(grouped, plain).map(this::solve).toList());
        Timed<Result> ours = runs.get(0);
        double plainSeconds = runs.get(1).seconds();
        log.add(each.name(), ours.seconds(), ours.value().gap(), plainSeconds);
        rows.add(
            new Times(each.sort(), ours.seconds(), plainSeconds, ours.value().reason().isEmpty()));
      }
    }
    System.out.println(table(rows));
    return ExitCode.OK;
  }

  private Supplier<Result> solve(Instance instance) {
    return () -> auto.solve(instance, Machine.options(GAP, cap));
  }

  private List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (boolean isLate : new boolean[] {false, true}) {
      for (int groups : new int[] {1000, 10_000}) {
        for (String kind : List.of("hard", "soft")) {
          String sort =
              "%s %s, %s"
                  .formatted(
                      Measurements.number(groups), isLate ? "windows" : "with one deadline", kind);
          for (String book : List.of("uncorr", "weak", "market")) {
            for (long seed : seeds) {
              String name =
                  "%s-%s-n%s-t52-r20000-ramp-s%s-%s"
                      .formatted(
                          kind, book, isLate ? groups : 3 * groups, seed, isLate ? "late" : "sets");
              cases.add(new Case(sort, name));
            }
          }
        }
      }
    }
    return cases;
  }

  private static MarkdownTable table(List<Times> rows) {
    MarkdownTable table =
        new MarkdownTable("Groups", "Proven", "Time", "Of plain items", "Ratio", "Worst");
    Measurements.grouped(rows, Times::sort)
        .forEach(
            (sort, own) ->
                table.row(
                    sort,
                    own.stream().filter(Times::isProven).count() + " of " + own.size(),
                    Measurements.time(Measurements.geometricMean(own, Times::grouped)),
                    Measurements.time(Measurements.geometricMean(own, Times::plain)),
                    Measurements.ratio(Measurements.geometricMean(own, Times::ratio)),
                    Measurements.ratio(
                        own.stream().mapToDouble(Times::ratio).max().orElseThrow())));
    return table;
  }
}
