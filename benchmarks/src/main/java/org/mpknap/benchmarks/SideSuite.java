package org.mpknap.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Result;
import org.mpknap.model.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Instances with side constraints, solved as {@code mpknap solve} does, against cold peers. */
abstract class SideSuite extends ComparisonSuite {
  @Command(name = "side", description = "10 instances with limits.")
  static final class Limits extends SideSuite {
    Limits() {
      super(KnownValues.PLANS, 0.5);
    }

    @Override
    List<String> warmUpInstances() {
      return List.of(
          "hard-uncorr-n3000-t20-r10000-ramp-s0-count-alts",
          "hard-strong-n500-t10-r10000-ramp-s0-crew",
          "soft-market-n2000-t20-r20000-season-s0-caps-crew",
          "stoch-market-n500-t12-r20000-ramp-s0-k10-caps");
    }
  }

  @Command(name = "rules", description = "14 instances with rules and products.")
  static final class Rules extends SideSuite {
    Rules() {
      super(KnownValues.PLANS_WITH_RULES, 1);
    }

    @Override
    List<String> warmUpInstances() {
      return List.of(
          "soft-market-n2000-t20-r20000-season-s0-floors-crew",
          "hard-uncorr-n2000-t20-r10000-ramp-s0-needs",
          "soft-weak-n2000-t12-r10000-season-s0-tooling",
          "hard-market-n1000-t20-r20000-ramp-s0-windows",
          "hard-market-n1000-t12-r20000-ramp-s0-contracts",
          "soft-market-n1000-t12-r20000-season-s0-p5-store-hold",
          "stoch-market-n500-t12-r20000-ramp-s0-k5-p2");
    }
  }

  private final KnownValues plans;
  private final double shortRunSeconds;

  @Option(names = "--seed", description = "The seed in every instance's name.")
  private long seed = 1;

  private SideSuite(KnownValues plans, double shortRunSeconds) {
    this.plans = plans;
    this.shortRunSeconds = shortRunSeconds;
  }

  @Override
  List<Workload> workloads() {
    return Workload.generated(plans.names(), seed);
  }

  @Override
  List<Double> usualGaps() {
    return List.of(1e-3, 1e-4);
  }

  @Override
  OurSolver ours() {
    return OurSolver.WITH_BACK_END;
  }

  @Override
  void conclude(List<Row> rows) {
    System.out.println(earlyPlans(rows));
    List<Row> open =
        rows.stream()
            .filter(
                row -> !row.auto().isProven() || (!row.peers().isEmpty() && !row.isProvenByAPeer()))
            .toList();
    if (!open.isEmpty()) {
      System.out.println(finalGaps(open));
    }
  }

  /** Shows how good an early plan is at the narrowest gap. */
  private MarkdownTable earlyPlans(List<Row> rows) {
    MarkdownTable table =
        new MarkdownTable(
            "Instance",
            "Short of the best known in " + Measurements.number(shortRunSeconds) + " s");
    double gap = rows.stream().mapToDouble(Row::gap).min().orElseThrow();
    Solver solver = ours().create();
    for (Row row : rows.stream().filter(row -> row.gap() == gap).toList()) {
      Optional<Result> early =
          Answer.solve(solver, row.instance(), Machine.options(gap, shortRunSeconds));
      table.row(row.name(), early.map(result -> shortfall(row, result.value())).orElse("no plan"));
    }
    return table;
  }

  private String shortfall(Row row, BigDecimal early) {
    BigDecimal best =
        Stream.concat(plans.of(row.name()).stream(), row.feasibleValues())
            .reduce(early, BigDecimal::max);
    return Measurements.number(100 * best.subtract(early).doubleValue() / best.doubleValue()) + "%";
  }

  /** Shows the gap at which each solver ended, where it gave a plan and a bound. */
  private static MarkdownTable finalGaps(List<Row> rows) {
    List<Peer> peers = Scoreboard.peersIn(rows);
    List<String> headings = new ArrayList<>(List.of("Instance", "Gap asked", "Final gap of auto"));
    peers.forEach(peer -> headings.add(peer.toString()));
    MarkdownTable table = new MarkdownTable(headings);
    for (Row row : rows) {
      List<String> cells =
          new ArrayList<>(
              List.of(row.name(), Measurements.number(row.gap()), gapCell(row, row.auto())));
      peers.forEach(peer -> cells.add(gapCell(row, row.peers().get(peer))));
      table.row(cells);
    }
    return table;
  }

  private static String gapCell(Row row, @Nullable Attempt attempt) {
    OptionalDouble gap = attempt == null ? OptionalDouble.empty() : row.finalGap(attempt);
    return gap.isEmpty() ? Scoreboard.NOTHING : Measurements.gap(gap.getAsDouble());
  }
}
