package org.mpknap.fptas.internal.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class DirectedRoundingTest {
  @Test
  void aBoundThatIsNotANumberBoundsNothing() {
    assertThat(DirectedRounding.wholeBound(Double.NaN)).isEqualTo(Long.MAX_VALUE);
    assertThat(DirectedRounding.wholeBound(-2.5)).isEqualTo(-3);
  }

  @Test
  void marginsCoverSevenRoundingsAndLittleMore() {
    assertThat(DirectedRounding.above(3) - 3).isBetween(7 * 0x1p-53 * 3, 0x1p-48);
    assertThat(3 - DirectedRounding.below(3)).isBetween(7 * 0x1p-53 * 3, 0x1p-48);
  }

  @Test
  void numbersBeyondDoublesCanBeDivided() {
    BigInteger huge = BigInteger.TEN.pow(400);

    assertThat(DirectedRounding.quotient(huge, huge.shiftLeft(2))).isEqualTo(0.25);
    assertThat(DirectedRounding.quotient(BigInteger.ONE, BigInteger.valueOf(8))).isEqualTo(0.125);
  }
}
