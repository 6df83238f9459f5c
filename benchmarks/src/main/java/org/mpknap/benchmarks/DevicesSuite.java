package org.mpknap.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/**
 * Measures each {@link Device} by the steps that auto takes without it. Steps do not depend on the
 * machine or its load, so instances are solved side by side. No other suite may use internals.
 */
@Command(name = "devices", description = "What each device of auto is worth, in steps.")
final class DevicesSuite extends Suite {
  @Option(names = "--count", description = "How many plain instances. The others grow with it.")
  private int count = 500;

  @Option(names = "--seed", description = "Chooses the instances.")
  private long seed = 1;

  @Option(names = "--gaps", split = ",", paramLabel = "GAP", description = "Relative gaps.")
  private List<Double> gaps = List.of(1e-4, 0.0);

  @Option(names = "--steps", description = "The cap on each solve.")
  private long cap = 20_000_000;

  @Option(
      names = "--folder",
      paramLabel = "FOLDER",
      description = "Holds public/, whose files are then solved too.")
  private @Nullable Path folder;

  /**
   * One solve. Without a proof its steps are the cap, even if it gave up sooner.
   *
   * @param value that of its plan, if it has one
   * @param bound none if it proves that there is no plan
   */
  private record Work(
      boolean proven, long steps, Optional<BigDecimal> value, Optional<BigDecimal> bound) {
    boolean refutes(Work other) {
      return value.isPresent()
          && other.bound.map(most -> value.get().compareTo(most) > 0).orElse(true);
    }
  }

  /** A task's work with every device, and the effect of each one that it used. */
  private record Trial(Work usual, Map<Device, Effect> effects) {}

  /** The work on one task with a device and without it. */
  private record Effect(Task task, Work on, Work off) {
    double growth() {
      return (double) off.steps / on.steps;
    }
  }

  @Override
  public Integer call() throws IOException {
    require(cap > 0, "--steps must be above 0.");
    List<Workload> workloads =
        new ArrayList<>(Workload.generated(DeviceInstances.names(seed, count)));
    if (folder != null) {
      workloads.addAll(Workload.inFolder(folder.resolve("public")));
    }
    List<Workload> chosen = chosen(workloads, Workload::name);
    try (CsvLog log = log("gap,device,used_on,mean_growth,worst_growth,more_open,worst_instance")) {
      for (double gap : gaps) {
        List<Trial> trials =
            Task.of(name(), chosen, List.of(gap)).parallelStream().map(this::trial).toList();
        System.out.printf(
            "At gap %s, with every device, %s of %s instances are open after %s steps.%n%n",
            Measurements.number(gap),
            trials.stream().filter(trial -> !trial.usual.proven).count(),
            trials.size(),
            Measurements.number((double) cap));
        System.out.println(table(gap, trials, log));
      }
    }
    return ExitCode.OK;
  }

  private Trial trial(Task task) {
    System.err.println(task);
    Instance instance = task.workload().load();
    Devices all = new Devices();
    Work usual = solve(task, instance, all);
    Map<Device, Effect> effects = new EnumMap<>(Device.class);
    for (Device device : Device.values()) {
      if (all.uses(device) > 0) {
        Work without = solve(task, instance, new Devices(device));
        if (usual.refutes(without) || without.refutes(usual)) {
          throw new IllegalStateException(
              "%s gives %s, but without %s %s.".formatted(task, usual, device, without));
        }
        effects.put(device, new Effect(task, usual, without));
      }
    }
    return new Trial(usual, effects);
  }

  private Work solve(Task task, Instance instance, Devices devices) {
    devices.limitSteps(cap);
    SolveOptions options = SolveOptions.ofEpsilon(task.gap()).withThreads(Machine.THREADS);
    try {
      Result result = new AutoSolver().solve(instance, options, devices);
      if (!result.plan().isFeasible()) {
        throw new IllegalStateException("%s gives the infeasible %s.".formatted(task, result));
      }
      return work(
          result.reason().isEmpty(),
          devices,
          Optional.of(result.value()),
          Optional.of(result.bound()));
    } catch (NoPlanException none) {
      return work(none.isInfeasible(), devices, Optional.empty(), none.bound());
    }
  }

  private Work work(
      boolean finished, Devices devices, Optional<BigDecimal> value, Optional<BigDecimal> bound) {
    boolean proven = finished && devices.steps() <= cap;
    return new Work(proven, proven ? Math.max(1, devices.steps()) : cap, value, bound);
  }

  private static MarkdownTable table(double gap, List<Trial> trials, CsvLog log)
      throws IOException {
    MarkdownTable table =
        new MarkdownTable("Without", "Used on", "Steps, mean", "Worst", "More open");
    for (Device device : Device.values()) {
      String label = device.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      List<Effect> effects =
          trials.stream().flatMap(trial -> Stream.ofNullable(trial.effects.get(device))).toList();
      // Two solves without a proof say nothing about speed.
      List<Effect> known = effects.stream().filter(e -> e.on.proven || e.off.proven).toList();
      if (known.isEmpty()) {
        table.row(label, effects.isEmpty() ? "**none**" : effects.size(), "–", "–", "–");
        log.add(gap, label, effects.size(), "", "", "", "");
        continue;
      }
      double mean = Measurements.geometricMean(known, Effect::growth);
      Effect worst = Collections.max(known, Comparator.comparingDouble(Effect::growth));
      long moreOpen =
          known.stream().filter(e -> !e.off.proven).count()
              - known.stream().filter(e -> !e.on.proven).count();
      table.row(
          label,
          effects.size(),
          Measurements.ratio(mean),
          Measurements.ratio(worst.growth()),
          moreOpen);
      log.add(
          gap, label, effects.size(), mean, worst.growth(), moreOpen, worst.task.workload().name());
    }
    return table;
  }
}
