package org.mpknap.validation;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import org.mpknap.formats.InstanceJson;

/**
 * The program behind {@code .ci/long-run}. It judges so many passes over every {@link Stratum}, on
 * all processors, and prints two Markdown tables; if it is stopped, of what it has done by then.
 * Its arguments are the number of passes, a seed, and the folder for counterexamples.
 */
final class LongRun {
  private record Promise(String algorithm, double ratio) {}

  private record Effort(long instances, Tally tally, Duration elapsed) {
    Effort plus(Effort that) {
      return new Effort(
          instances + that.instances, tally.plus(that.tally), elapsed.plus(that.elapsed));
    }
  }

  private final long start = System.nanoTime();
  private final Path folder;
  private final Map<Promise, Tally> byPromise =
      new TreeMap<>(Comparator.comparing(Promise::algorithm).thenComparingDouble(Promise::ratio));
  private final Map<String, Effort> byStratum = new LinkedHashMap<>();
  private Tally total = Tally.empty("");
  private final LongAdder solvesOnTwoThreads = new LongAdder();

  private LongRun(Path folder) {
    this.folder = folder;
    Stratum.ALL.forEach(one -> byStratum.put(one.name(), new Effort(0, total, Duration.ZERO)));
  }

  public static void main(String[] arguments) {
    LongRun run = new LongRun(Path.of(arguments[2]));
    Runtime.getRuntime().addShutdownHook(new Thread(run::printTables));
    run.judge(Integer.parseInt(arguments[0]), Long.parseLong(arguments[1]));
    boolean holds = run.total.broken() + run.total.undecided() == 0;
    System.exit(holds && run.solvesOnTwoThreads.sum() > 0 ? 0 : 1);
  }

  /** The first passes of a longer run are the same as those of a shorter one with its seed. */
  private void judge(int passes, long seed) {
    // Daemons, so that an exception ends the run.
    ExecutorService pool =
        Executors.newFixedThreadPool(
            Runtime.getRuntime().availableProcessors(),
            new ThreadFactoryBuilder().setDaemon(true).build());
    List<CompletableFuture<Void>> jobs = new ArrayList<>();
    for (int pass = 0; pass < passes; pass++) {
      for (Stratum stratum : Stratum.ALL) {
        long jobSeed = (seed << Integer.SIZE) + jobs.size();
        jobs.add(CompletableFuture.runAsync(() -> judge(stratum, jobSeed), pool));
      }
    }
    for (int done = 1; done <= jobs.size(); done++) {
      jobs.get(done - 1).join();
      if (done % Stratum.ALL.size() == 0) {
        System.err.printf("Pass %d of %d. %s%n", done / Stratum.ALL.size(), passes, summary());
      }
    }
  }

  private void judge(Stratum stratum, long seed) {
    long began = System.nanoTime();
    WatchedAuto auto = new WatchedAuto();
    RandomRun run = stratum.settings().apply(auto).seed(seed).threads(1).run(stratum.instances());
    solvesOnTwoThreads.add(auto.solvesOnTwoThreads());
    count(stratum, run.tallies(), Duration.ofNanos(System.nanoTime() - began));
    run.failures().forEach(failure -> save(failure, seed));
  }

  private synchronized void count(Stratum stratum, List<Tally> tallies, Duration elapsed) {
    for (Tally tally : tallies) {
      double ratio = tally.promisedRatio().orElse(Double.POSITIVE_INFINITY);
      byPromise.merge(new Promise(tally.algorithm(), ratio), tally, Tally::plus);
    }
    Tally sum = tallies.stream().reduce(Tally::plus).orElseThrow();
    byStratum.merge(stratum.name(), new Effort(stratum.instances(), sum, elapsed), Effort::plus);
    total = total.plus(sum);
  }

  /** It is not shrunk, which for a large instance could take longer than the rest of the run. */
  private void save(Verdict failure, long seed) {
    Path file = folder.resolve("counterexample-%s-%s.json".formatted(failure.algorithm(), seed));
    try {
      Files.createDirectories(folder);
    } catch (IOException unwritable) {
      throw new UncheckedIOException(unwritable);
    }
    InstanceJson.write(failure.instance(), file);
    System.err.printf("%s, with %s%n  %s%n", file, failure.options(), failure);
    failure.failure().ifPresent(Throwable::printStackTrace);
  }

  private synchronized void printTables() {
    System.out.println("\n| Sort | Instances | Verdicts | Undecided | Broken | Seconds |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    byStratum.forEach(
        (name, effort) ->
            System.out.printf(
                Locale.ROOT,
                "| %s | %,d | %,d | %,d | %,d | %,d |%n",
                name,
                effort.instances(),
                effort.tally().instances(),
                effort.tally().undecided(),
                effort.tally().broken(),
                effort.elapsed().toSeconds()));
    System.out.println("\n| Algorithm | Promised | Worst ratio | Verdicts | Inexact | Broken |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    for (Tally tally : byPromise.values()) {
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %s | %s | %,d | %,d | %,d |%n",
          tally.algorithm(),
          text(tally.promisedRatio()),
          text(tally.worstRatio()),
          tally.instances(),
          tally.inexact(),
          tally.broken());
    }
    System.out.println("\n" + summary());
  }

  private synchronized String summary() {
    return String.format(
        Locale.ROOT,
        "%,d verdicts in %,d seconds: %,d undecided, %,d broken. %,d solves shared steps with a second thread.",
        total.instances(),
        Duration.ofNanos(System.nanoTime() - start).toSeconds(),
        total.undecided(),
        total.broken(),
        solvesOnTwoThreads.sum());
  }

  private static String text(OptionalDouble ratio) {
    if (ratio.isEmpty() || Double.isInfinite(ratio.getAsDouble())) {
      return ratio.isEmpty() ? "none" : "infinite";
    }
    return BigDecimal.valueOf(ratio.getAsDouble())
        .setScale(7, RoundingMode.UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
