package org.mpknap.fptas.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;

class BudgetTest {
  private static Budget budget(Duration limit) {
    return new Budget(
        Instance.builder().capacities(0).build(), SolveOptions.defaults().withTimeLimit(limit));
  }

  @Test
  void theClockIsReadOnlyAfterSomeWork() {
    Budget budget = budget(Duration.ZERO);
    budget.spend(100);
    assertThat(budget.steps()).isEqualTo(100);
    assertThatThrownBy(() -> budget.spend(Budget.CHUNK)).hasMessage("time-limit");
    budget.spend(100);
    assertThatThrownBy(() -> budget.spend(Budget.CHUNK)).hasMessage("time-limit");
  }

  @Test
  void aStepLimitCountsFromNowEvenWithEndlessTime() {
    Budget budget = budget(ChronoUnit.FOREVER.getDuration());
    budget.spend(Budget.CHUNK);
    budget.limitSteps(Budget.CHUNK);
    budget.spend(Budget.CHUNK);
    assertThatThrownBy(() -> budget.spend(Budget.CHUNK)).hasMessage("no-guarantee");
  }

  @Test
  void memoryIsRefusedBeforeTheHeapIsFull() {
    Budget budget = budget(Duration.ofDays(1));
    long heap = Runtime.getRuntime().maxMemory();
    assertThat(budget.reserveArray(100_000, 8)).isEqualTo(100_000);
    assertThatThrownBy(() -> budget.reserve(heap / 10 * 8)).hasMessage("memory-limit");
    assertThatThrownBy(() -> budget.reserveArray(heap / 1000, 1000)).hasMessage("memory-limit");
    assertThatThrownBy(() -> budget.reserveArray(1L << 31, 0)).hasMessage("memory-limit");
  }

  @Test
  void timeCountsFromTheStartOfTheSolve() {
    long before = System.nanoTime();
    long elapsed = budget(Duration.ZERO).elapsed().toNanos();
    assertThat(elapsed).isBetween(0L, System.nanoTime() - before);
  }
}
