package org.mpknap.fptas.internal.general.heuristics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Rule;

class RepairHeuristicTest {
  /** The press needs a mould, which needs a design. Only the press earns anything. */
  private static InstanceBuilder press(long reward, long supply) {
    return Instance.builder()
        .capacities(supply)
        .item("press", reward, 5, 1)
        .item("mould", -20, 3, 1)
        .item("design", -10, 2, 1)
        .item("other", 1, 4, 1)
        .rule(Rule.require(List.of("press"), List.of("mould")))
        .rule(Rule.require(List.of("mould"), List.of("design")));
  }

  @Test
  void anItemIsAddedWithAllThatItRequires() {
    assertThat(repaired(press(100, 10), false).incumbent().value()).isEqualTo(70);
  }

  @Test
  void aChainIsNotAddedUnlessItPaysAndFits() {
    assertThat(repaired(press(29, 10), false).incumbent().value()).isEqualTo(1);
    assertThat(repaired(press(100, 9), false).incumbent().value()).isEqualTo(1);
  }

  @Test
  void anItemIsDroppedWithAllThatRequireIt() {
    // The mould is the worst item, so it goes first. Then the press no longer fits.
    assertThat(repaired(press(100, 13).item("last", 200, 6, 1), true).incumbent().value())
        .isEqualTo(201);
  }

  /** Each customer must get nearly what a hidden plan gives it, which uses nearly all supply. */
  @Property(tries = 10, seed = "1")
  void minimumsThatCompeteForSupplyAreMet(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder();
    long[] supply = new long[6];
    for (int customer = 0; customer < 8; customer++) {
      Map<String, Long> sizes = new LinkedHashMap<>();
      long served = 0;
      for (int bid = 0; bid < 12; bid++) {
        long size = random.nextInt(10, 100);
        int deadline = random.nextInt(1, supply.length + 1);
        builder.item(customer + "/" + bid, random.nextInt(1, 100), size, deadline);
        sizes.put(customer + "/" + bid, size);
        served += bid % 2 * size;
        supply[deadline - 1] += bid % 2 * size;
      }
      builder.rule(Rule.sum(sizes).withAtLeast(served - 10));
    }

    BestAssignment best = repaired(builder.supply(supply).storageLimit(20), false);

    assertThat(best.hasPlan()).isTrue();
    assertThat(best.incumbent().plan().isFeasible()).isTrue();
  }

  /** Nothing watches the clock any more, and no plan exists that would end the search. */
  @Test
  void aStoppedSolveSearchesOnlyBriefly() {
    InstanceBuilder builder = Instance.builder().capacities(1000);
    List<String> ids = IntStream.range(0, 5000).mapToObj(item -> "i" + item).toList();
    ids.forEach(id -> builder.item(id, 1, 1, 1));
    Budget budget = Meter.budget();
    BinaryProgram program =
        new BinaryProgram(builder.rule(Rule.count(ids).withAtLeast(1001)).build(), budget);
    BestAssignment best = new BestAssignment(program, budget);

    budget.stopChecking();
    GreedyStart.offer(program, best, budget);

    assertThat(best.hasPlan()).isFalse();
    assertThat(budget.steps()).isLessThan(1_000_000);
  }

  private static BestAssignment repaired(InstanceBuilder builder, boolean startsWithAll) {
    Budget budget = Meter.budget();
    BinaryProgram program = new BinaryProgram(builder.build(), budget);
    BestAssignment best = new BestAssignment(program, budget);
    Assignment start = new Assignment(program);
    for (int item = 0; item < program.itemCount(); item++) {
      start.set(item, startsWithAll);
    }
    new RepairHeuristic(program, item -> (double) program.rewards[item], best, budget).offer(start);
    return best;
  }
}
