package org.mpknap.fptas.internal.general.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.SolveOptions;

class ConcurrentSearchTest {
  private static final int CUSTOMERS = 40;
  private static final BigInteger OPTIMUM = BigInteger.valueOf(50L * CUSTOMERS);
  private static final long TURN = 10_000_000;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void withRoomTheTreeFinishesBesideATurn(int threads) {
    Solve solve = new Solve(threads, 8 * bytesOfTree());

    solve.takeTurn();

    assertThat(solve.best.incumbent().bound()).isEqualTo(OPTIMUM);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aCrowdedTreeIsDroppedUntilItRunsAlone(int threads) {
    Solve solve = new Solve(threads, bytesOfTree());

    solve.takeTurn();

    assertThat(solve.best.incumbent().bound()).isGreaterThan(OPTIMUM);
    assertThat(solve.budget.heldBytes()).isZero();
    assertThat(solve.search.relaxedCounts()).isEmpty();

    long steps = solve.budget.steps();
    solve.takeTurn();

    assertThat(solve.budget.steps() - steps).isEqualTo(TURN);

    solve.search.run(TURN);

    assertThat(solve.best.incumbent().value())
        .isEqualTo(solve.best.incumbent().bound())
        .isEqualTo(OPTIMUM);
  }

  @Test
  void theBoundIsTrueWhereverTheTreeIsDropped() {
    long bytes = bytesOfTree();
    for (long limit = bytes / 10; limit < 4 * bytes; limit += bytes / 10) {
      Solve solve = new Solve(1, limit);

      solve.takeTurn();

      assertThat(solve.best.incumbent().bound()).isGreaterThanOrEqualTo(OPTIMUM);
    }
  }

  /** Returns all that a tree reserves on its way to the proof. */
  private static long bytesOfTree() {
    Solve solve = new Solve(1, Long.MAX_VALUE);
    solve.search.run(TURN);
    return solve.budget.reservedBytes();
  }

  /** A search whose memory limit is for the tree alone. Each customer can have one bid of three. */
  private static final class Solve {
    final Budget budget;
    final BestAssignment best;
    final ConcurrentSearch search;

    Solve(int threads, long memoryLimit) {
      InstanceBuilder builder = Instance.builder().capacities(1000);
      for (int first = 0; first < 3 * CUSTOMERS; first += 3) {
        builder.item(50, 1, 1).item(39, 1, 1).item(29, 1, 1);
        builder.limit(null, new int[] {first, first + 1, first + 2}, new long[] {50, 40, 30}, 65);
      }
      Instance instance = builder.build();
      BinaryProgram program = new BinaryProgram(instance, Meter.budget());
      RootLp lp = new RootLp(program, false, Meter.budget());
      lp.solve(RootLp.PRECISION);
      budget =
          new Budget(
              instance, SolveOptions.defaults().withThreads(threads).withMemoryLimit(memoryLimit));
      budget.spend(TURN); // A shorter solve starts no thread.
      best = new BestAssignment(program, budget);
      search =
          new ConcurrentSearch(
              program, lp.multipliers(), best, own -> plan -> Optional.empty(), budget);
    }

    void takeTurn() {
      search.runBeside(() -> budget.spend(TURN), 1);
    }
  }
}
