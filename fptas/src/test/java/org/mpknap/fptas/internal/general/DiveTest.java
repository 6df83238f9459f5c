package org.mpknap.fptas.internal.general;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.tree.ConcurrentSearch;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Rule;

class DiveTest {
  /**
   * Each contract needs nine of its ten bids of size 10, and the supply is nearly enough for a
   * third. So the LP signs most of that too, but the best plan has all bids of the two dearest.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5})
  void aContractThatAlmostFitsIsDeclined(double share) {
    Budget budget = Meter.budget();
    BinaryProgram program = new BinaryProgram(contracts(269, 1), budget);

    BinaryProgram rest = Dive.run(program, solvedLp(program), share, 0, budget).orElseThrow();

    assertThat(optimumWithoutSetUps(rest)).isEqualTo(9 * 100 + 9 * 99 + 2);
  }

  /** Three contracts fit exactly, so the LP has no fraction to round down. */
  @Test
  void aWholeSetUpCanBeSpared() {
    Budget budget = Meter.budget();
    BinaryProgram program = new BinaryProgram(contracts(270, 1), budget);

    BinaryProgram rest = Dive.run(program, solvedLp(program), 1, 1, budget).orElseThrow();

    assertThat(optimumWithoutSetUps(rest)).isEqualTo(9 * 100 + 9 * 99 + 2);
  }

  @Test
  void aSetUpWithCopiesIsDecidedToo() {
    Budget budget = Meter.budget();
    BinaryProgram program = new BinaryProgram(contracts(2 * 269, 2), budget);

    BinaryProgram rest = Dive.run(program, solvedLp(program), 1, 0, budget).orElseThrow();

    assertThat(optimumWithoutSetUps(rest)).isEqualTo(2 * (9 * 100 + 9 * 99 + 2));
  }

  private static Instance contracts(long supply, long copies) {
    InstanceBuilder builder = Instance.builder().capacities(supply);
    for (int customer = 0; customer < 5; customer++) {
      Map<String, Long> bids = new LinkedHashMap<>();
      for (int bid = 0; bid < 10; bid++) {
        builder.item(customer + "/" + bid, bid == 0 ? 1 : 100 - customer, 10, 1).quantity(copies);
        bids.put(customer + "/" + bid, 1L);
      }
      String contract = "contract " + customer;
      builder.item(contract, 0, 0, 1).quantity(copies);
      builder.rule(Rule.require(bids.keySet(), List.of(contract)));
      bids.put(contract, -9 * copies);
      builder.rule(Rule.sum(bids).withAtLeast(0));
    }
    return builder.build();
  }

  private static BigInteger optimumWithoutSetUps(BinaryProgram rest) {
    assertThat(Dive.suits(rest)).isFalse();
    Budget budget = Meter.budget();
    BestAssignment best = new BestAssignment(rest, budget);
    new ConcurrentSearch(
            rest, solvedLp(rest).multipliers(), best, own -> plan -> Optional.empty(), budget)
        .run(10_000_000);
    return best.incumbent().value();
  }

  private static RootLp solvedLp(BinaryProgram program) {
    RootLp lp = new RootLp(program, false, Meter.budget());
    lp.solve(RootLp.PRECISION);
    return lp;
  }
}
