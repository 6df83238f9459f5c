package org.mpknap.fptas.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Only ends a deadlock.
class CompanionTest {
  private static final long STRIDE = 50_000;

  /** Returns a budget that has spent enough to be worth a second thread. */
  private static Budget budget(int threads) {
    Budget budget =
        new Budget(
            Instance.builder().capacities(0).build(),
            SolveOptions.defaults().withThreads(threads).withMemoryLimit(1000));
    budget.spend(100_000_000);
    return budget;
  }

  private static BooleanSupplier stride(Companion companion, Runnable work) {
    return () -> {
      work.run();
      companion.budget().spend(STRIDE);
      return true;
    };
  }

  /** Returns the solve's steps after each of some turns, in which either side may dawdle. */
  private static List<Long> stepsByTurn(int threads) {
    Budget main = budget(threads);
    Companion companion = new Companion(main);
    Random turns = new Random(1);
    Random strides = new Random(2);
    List<Long> steps = new ArrayList<>();
    for (int turn = 0; turn < 40; turn++) {
      companion.runBeside(
          () -> turns.ints(turns.nextInt(9), 1, 60_000).forEach(count -> dawdle(main, count)),
          turn % 2 == 0 ? 1 : 0.25,
          () -> dawdle(companion.budget(), strides.nextInt(1, 30_000)) % 20 != 0);
      steps.add(main.steps());
    }
    return steps;
  }

  private static int dawdle(Budget budget, int steps) {
    LockSupport.parkNanos(steps % 3 * 100_000L);
    budget.spend(steps);
    return steps;
  }

  @Test
  void theStridesDoNotDependOnTheThreads() {
    assertThat(stepsByTurn(2)).isEqualTo(stepsByTurn(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theCompanionGetsItsShareAndItsStepsCount(int threads) {
    Budget main = budget(threads);
    Companion companion = new Companion(main);
    long before = main.steps();

    companion.runBeside(() -> main.spend(40 * STRIDE), 0.25, stride(companion, () -> {}));

    assertThat(main.steps() - before).isEqualTo(50 * STRIDE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theMemoryLimitHoldsForBothTogether(int threads) {
    Budget main = budget(threads);
    Companion companion = new Companion(main);
    BooleanSupplier reserving = stride(companion, () -> companion.budget().reserve(200));

    assertThatThrownBy(
            () ->
                companion.runBeside(
                    () -> {
                      main.reserve(450);
                      main.spend(3 * STRIDE);
                    },
                    1,
                    reserving))
        .isInstanceOf(Budget.Exhausted.class)
        .hasMessage("memory-limit");

    assertThat(main.heldBytes()).isEqualTo(650);
    main.reserve(350);
    assertThatThrownBy(() -> main.reserve(1)).hasMessage("memory-limit");
  }

  @Test
  void aTurnThatFailsWaitsForTheOtherThread() {
    Budget main = budget(2);
    AtomicInteger ended = new AtomicInteger();
    RuntimeException failure = new IllegalStateException("The listener failed.");
    Runnable failing =
        () -> {
          throw failure;
        };
    Consumer<Thread> slowWork =
        caller -> {
          LockSupport.parkNanos(20_000_000);
          ended.addAndGet(Thread.currentThread().equals(caller) ? 0 : 1);
        };

    assertThatThrownBy(() -> runOverlapping(main, 1, failing, slowWork)).isSameAs(failure);

    assertThat(ended).hasValue(1);
    assertThat(main.allowsSecondThread()).isTrue();
  }

  /** To wait for a task, the JDK clears the interrupt flag, which the companion's budget reads. */
  @Test
  void anInterruptStopsACompanionThatIsFarBehind() {
    AtomicInteger strides = new AtomicInteger();
    Consumer<Thread> work =
        caller -> {
          if (strides.incrementAndGet() == 1) {
            caller.interrupt();
            LockSupport.parkNanos(50_000_000);
          }
        };

    assertThatThrownBy(() -> runOverlapping(budget(2), 1000, () -> {}, work))
        .hasMessage("interrupted");

    assertThat(Thread.interrupted()).isTrue();
    assertThat(strides).hasValueLessThan(10);
  }

  /**
   * Runs a turn that allows so many strides, and comes to its end only once the first has begun.
   * Their work is given the turn's thread.
   */
  private static void runOverlapping(
      Budget main, int strides, Runnable endOfTurn, Consumer<Thread> work) {
    Companion companion = new Companion(main);
    Thread caller = Thread.currentThread();
    Semaphore begun = new Semaphore(0);
    Runnable turn =
        () -> {
          main.spend(strides * STRIDE);
          begun.acquireUninterruptibly();
          endOfTurn.run();
        };
    Runnable announcedWork =
        () -> {
          begun.release();
          work.accept(caller);
        };
    companion.runBeside(turn, 1, stride(companion, announcedWork));
  }
}
