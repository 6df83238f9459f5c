package org.mpknap.benchmarks;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.mpknap.model.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Instances with side constraints, solved as {@code mpknap solve} does, against cold peers. */
@Command(name = "side", description = "10 instances with limits.")
final class SideSuite extends ComparisonSuite {
  private static final double SHORT_RUN_SECONDS = 0.5;

  @Option(names = "--seed", description = "The seed in every instance's name.")
  private long seed = 1;

  @Override
  List<Workload> workloads() {
    return Workload.generated(KnownValues.PLANS.names(), seed);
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
  List<String> warmUpInstances() {
    return List.of(
        "hard-uncorr-n3000-t20-r10000-ramp-s0-count-alts",
        "hard-strong-n500-t10-r10000-ramp-s0-crew",
        "soft-market-n2000-t20-r20000-season-s0-caps-crew",
        "stoch-market-n500-t12-r20000-ramp-s0-k10-caps");
  }

  /** Prints how good an early plan is at the narrowest gap. */
  @Override
  void conclude(List<Row> rows) {
    MarkdownTable table = new MarkdownTable("Instance", "Short of the best known in 0.5 s");
    double gap = rows.stream().mapToDouble(Row::gap).min().orElseThrow();
    Solver solver = ours().create();
    for (Row row : rows.stream().filter(row -> row.gap() == gap).toList()) {
      BigDecimal early =
          solver.solve(row.instance(), Machine.options(gap, SHORT_RUN_SECONDS)).value();
      BigDecimal best =
          Stream.concat(KnownValues.PLANS.of(row.name()).stream(), row.feasibleValues())
              .reduce(early, BigDecimal::max);
      double shortfall = best.subtract(early).doubleValue() / best.doubleValue();
      table.row(row.name(), Measurements.number(100 * shortfall) + "%");
    }
    System.out.println(table);
  }
}
