package org.mpknap.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

class ExamplesTest {
  private static final String BIDS = "bids.json";

  /** The optimum comes from enumeration. */
  @Test
  void thePlainModelStartsAtItsOptimum() {
    assertThat(outputOf(PlainCpModel::main))
        .contains("WITHIN_EPSILON, value 1110.0", "cumulative capacity", "OPTIMAL 1110.0");
  }

  @Test
  void theSideConstraintExamplePrintsTheConstrainedOptimum() {
    BigDecimal optimum = optimum(plan -> !(plan.accepts("bakery") && plan.accepts("dairy")));
    String[] expected = {
      "ModelStart[WITHIN_EPSILON", "Fixing[FIXED", "OPTIMAL", "Profit " + optimum + " "
    };

    assertThat(optimum).isLessThan(optimum(plan -> true));
    assertThat(outputOf(SideConstraintInScip::main)).contains(expected);
  }

  @Test
  void theWarmStartExamplePrintsTheOptimumTwice() {
    String expected = "scip, optimal, value " + optimum(plan -> true) + ",";

    assertThat(outputOf(WarmStartedScip::main).lines())
        .hasSize(2)
        .allMatch(line -> line.contains(expected));
  }

  private static BigDecimal optimum(Predicate<Plan> allowed) {
    Instance instance = InstanceJson.read(Path.of(BIDS));
    return LongStream.range(0, 1L << instance.itemCount())
        .mapToObj(items -> Plan.of(instance, BitSet.valueOf(new long[] {items})))
        .filter(allowed.and(Plan::isFeasible))
        .map(Plan::value)
        .max(BigDecimal::compareTo)
        .orElseThrow();
  }

  private static String outputOf(Consumer<String[]> main) {
    PrintStream original = System.out;
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    System.setOut(new PrintStream(output, true, UTF_8));
    try {
      main.accept(new String[] {BIDS});
    } finally {
      System.setOut(original);
    }
    return output.toString(UTF_8);
  }
}
