package org.mpknap.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DecimalProgramTest {
  @Test
  void rowsAndCostsAreInTheUsersUnitsWithEveryDigit() {
    Instance instance =
        Instance.builder()
            .supply(1)
            .penaltyRate(5)
            .item("a", BigDecimal.ONE, new BigDecimal("1.3333333333"), 1)
            .limit("crew", Map.of("a", new BigDecimal("2.25")), 7)
            .build();
    DecimalProgram decimal = DecimalProgram.of(IntegerProgram.of(instance));

    assertThat(rowOf(decimal, 0)).isEqualTo("[1.3333333333, -1] <= 1");
    assertThat(rowOf(decimal, 1)).isEqualTo("[2.25] <= 7");
    assertThat(decimal.objective(1)).isEqualByComparingTo("-5");
    assertThat(decimal.value(1, decimal.program().upperBound(1)))
        .isEqualByComparingTo("0.3333333333");
    assertThat(decimal.warning()).isEmpty();
  }

  @Test
  void aRequirementOnVeryManyCopiesGetsAWarning() {
    InstanceBuilder builder =
        Instance.builder()
            .supply(10)
            .item("a", 5, 1, 1)
            .quantity(2_000_000)
            .item("set-up", -100, 0, 1)
            .rule(Rule.require(List.of("a"), List.of("set-up")));

    assertThat(DecimalProgram.of(IntegerProgram.of(builder.build())).warning().orElseThrow())
        .contains("rule 1", "2000000 copies");
    assertThat(DecimalProgram.of(IntegerProgram.of(builder.setQuantity(0, 2000).build())).warning())
        .isEmpty();
  }

  @Test
  void aUnitThatCostsTooLittleIsEnlarged() {
    Instance instance =
        Instance.builder()
            .supply(5000)
            .penaltyRate(new BigDecimal("1e-7"))
            .item(1, 9000, 1)
            .build();
    DecimalProgram decimal = DecimalProgram.of(IntegerProgram.of(instance));

    assertThat(decimal.amountScale()).isEqualByComparingTo("0.001");
    assertThat(rowOf(decimal, 0)).isEqualTo("[9, -1] <= 5");
    assertThat(decimal.objective(1)).isEqualByComparingTo("-0.0001");
    assertThat(decimal.warning()).isEmpty();
    // Whole sizes keep their unit in the finest program, which therefore has to warn.
    assertThat(DecimalProgram.finest(decimal.program()).warning().orElseThrow())
        .contains("buy_t1", "1E-7");
  }

  @Test
  void theFinestUnitKeepsAmountsWholeWhereThatIsSafe() {
    InstanceBuilder builder =
        Instance.builder()
            .supply(List.of(new BigDecimal("2.5")))
            .item("a", BigDecimal.TEN, new BigDecimal("3.125"), 1);

    assertThat(finestScale(builder.penaltyRate(2))).isEqualByComparingTo("1000");
    assertThat(finestScale(builder.penaltyRate(new BigDecimal("0.0001"))))
        .isEqualByComparingTo("10");
  }

  private static BigDecimal finestScale(InstanceBuilder builder) {
    return DecimalProgram.finest(IntegerProgram.of(builder.build())).amountScale();
  }

  private static String rowOf(DecimalProgram decimal, int index) {
    IntegerProgram.Row row = decimal.program().row(index);
    return Arrays.toString(decimal.coefficients(row)) + " <= " + decimal.rightHandSide(row);
  }
}
