package org.mpknap.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a piece of work returned, and the wall-clock seconds that it took. */
record Timed<T>(T value, double seconds) {
  private static final double WARM_UP_SECONDS = 0.2;
  private static final double MOST_WARM_UP_SECONDS = 2;
  private static final long QUIET_JIT_MILLIS = 10;
  private static final double MEASURED_SECONDS = 0.2;
  private static final double LONG_RUN_SECONDS = 1;
  private static final int FEWEST_RUNS = 3;
  private static final int MOST_RUNS = 201;
  private static final int TURNS = 10;
  private static final double TURN_SECONDS = 0.015;

  /** Times one run. */
  static <T> Timed<T> once(Supplier<T> work) {
    long start = System.nanoTime();
    T value = work.get();
    return new Timed<>(value, (System.nanoTime() - start) / 1e9);
  }

  /**
   * Warms up, then returns the median of at least three runs that fill another 0.2 s. Work that
   * takes over a second warms itself up, and is run once.
   */
  static <T> Timed<T> median(Supplier<T> work) {
    System.gc(); // Or it pays for the garbage of the work before it.
    Timed<T> first = once(work);
    if (first.seconds > LONG_RUN_SECONDS) {
      return first;
    }
    if (first.seconds < WARM_UP_SECONDS) {
      warmUp(work);
    }
    List<Timed<T>> runs = new ArrayList<>();
    double spent = 0;
    while (runs.size() < FEWEST_RUNS || (spent < MEASURED_SECONDS && runs.size() < MOST_RUNS)) {
      Timed<T> run = once(work);
      runs.add(run);
      spent += run.seconds;
    }
    return medianOf(runs);
  }

  /** Repeats the work for 0.2 s, and again while that keeps the JIT busy. */
  static void warmUp(Supplier<?> work) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    boolean compiles = true;
    for (double spent = 0; compiles && spent < MOST_WARM_UP_SECONDS; ) {
      long before = jit.getTotalCompilationTime();
      for (double end = spent + WARM_UP_SECONDS; spent < end; ) {
        spent += once(work).seconds;
      }
      compiles = jit.getTotalCompilationTime() - before > QUIET_JIT_MILLIS;
    }
  }

  /**
   * Lets the pieces of work take short turns, so that a busy moment of the machine slows all alike,
   * and returns the median run of each one's best turn. Slow work gets fewer turns, but at least
   * one.
   */
  static <T> List<Timed<T>> inTurns(List<Supplier<T>> rivals) {
    System.gc();
    List<Timed<T>> best = new ArrayList<>(rivals.stream().map(Timed::turn).toList());
    if (best.stream().allMatch(run -> run.seconds < TURN_SECONDS)) {
      warmUp(() -> rivals.stream().map(Supplier::get).toList());
    }
    long deadline =
        System.nanoTime()
            + Math.round(
                (LONG_RUN_SECONDS - best.stream().mapToDouble(Timed::seconds).sum()) * 1e9);
    for (int turn = 1; turn < TURNS && System.nanoTime() < deadline; turn++) {
      for (int rival = 0; rival < rivals.size(); rival++) {
        Timed<T> run = turn(rivals.get(rival));
        if (run.seconds < best.get(rival).seconds) {
          best.set(rival, run);
        }
      }
    }
    return best;
  }

  private static <T> Timed<T> turn(Supplier<T> work) {
    List<Timed<T>> runs = new ArrayList<>();
    for (double spent = 0; spent < TURN_SECONDS; spent += runs.get(runs.size() - 1).seconds) {
      runs.add(once(work));
    }
    return medianOf(runs);
  }

  /** Returns the same time with something else made of the value. */
  <U> Timed<U> map(Function<T, U> function) {
    return new Timed<>(function.apply(value), seconds);
  }

  /** Returns the middle run, or the slower of the middle two. */
  static <T> Timed<T> medianOf(List<Timed<T>> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Timed::seconds))
        .toList()
        .get(runs.size() / 2);
  }
}
