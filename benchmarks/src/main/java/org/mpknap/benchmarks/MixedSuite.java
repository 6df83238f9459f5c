package org.mpknap.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/**
 * Looks for slow cases where features meet: the native solver once on each of many random mixtures.
 */
@Command(
    name = "mixed",
    description = "1,000 order books that mix features, rules and products at random.")
final class MixedSuite extends Suite {
  @Option(names = "--count", description = "How many instances: the first of more.")
  private int count = 1000;

  @Option(names = "--seed", description = "Chooses the instances.")
  private long seed = 1;

  @Option(names = "--gap", description = "The relative gap.")
  private double gap = 1e-3;

  @Option(names = "--cap", paramLabel = "SECONDS", description = "The time limit.")
  private double cap = 1;

  @Override
  public Integer call() throws IOException {
    Solver auto = Solvers.auto();
    Contest.warmUp(auto, new SideSuite.Rules().warmUpInstances());
    List<Double> finalGaps = new ArrayList<>();
    try (CsvLog log = log("instance,seconds,final_gap")) {
      for (String name : chosen(RandomNames.drawMixed(seed, count), own -> own)) {
        Instance instance = Generator.instance(name);
        Timed<Double> run = Timed.once(() -> finalGap(auto, instance));
        finalGaps.add(run.value());
        log.add(name, run.seconds(), run.value());
      }
    }
    MarkdownTable table =
        new MarkdownTable(
            "Gap within " + Measurements.time(cap), "Instances of " + finalGaps.size());
    for (double most : new double[] {gap, 10 * gap, 100 * gap}) {
      table.row(Measurements.number(most), finalGaps.stream().filter(own -> own <= most).count());
    }
    System.out.println(table);
    return ExitCode.OK;
  }

  /** A proof that there is no plan leaves no gap. */
  private double finalGap(Solver auto, Instance instance) {
    try {
      Result result = auto.solve(instance, Machine.options(gap, cap));
      return result.reason().isEmpty() ? Math.min(gap, result.gap()) : result.gap();
    } catch (NoPlanException none) {
      return none.isInfeasible() ? 0 : Double.POSITIVE_INFINITY;
    }
  }
}
