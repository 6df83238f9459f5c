package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CurveTest {
  /** The slopes from option to option are 10, 10, 1, 7, 3.6 and 3.3. */
  private final Menu menu =
      new Menu(
          new long[] {0, 10, 20, 30, 40, 50, 60}, new long[] {0, 100, 200, 210, 280, 316, 349});

  @Test
  void aHullHasNoCornerOnOrBelowALine() {
    assertThat(menu.hull(0, 6)).containsExactly(0, 2, 4, 5, 6);
    assertThat(menu.hull(3, 5)).containsExactly(3, 4, 5);
  }

  @Test
  void slopesAreRoundedUpAndThoseThatThenAgreeBecomeOne() {
    Curve curve = new Curve(menu, 0, 6, 1);

    assertThat(IntStream.range(0, 4).map(curve::option)).containsExactly(0, 2, 4, 6);
    // A slope that is whole still rises, since doubles may have rounded it down.
    assertThat(IntStream.of(1, 2, 3).mapToLong(curve::threshold)).containsExactly(11L, 5L, 4L);
    assertThat(LongStream.of(12, 11, 10, 5, 4, 3).mapToInt(curve::cornerAt))
        .containsExactly(0, 0, 1, 1, 2, 3);
  }

  @Test
  void aMenuFindsTheBestOptionWithinASize() {
    assertThat(LongStream.of(-1, 0, 9, 10, 99).mapToInt(menu::bestWithin))
        .containsExactly(0, 0, 0, 1, 6);
  }

  @Test
  void aThinnedMenuKeepsItsEndsAndEvenSteps() {
    Menu thirds = menu.thinned(3);

    assertThat(IntStream.rangeClosed(0, thirds.last()).mapToLong(thirds::size))
        .containsExactly(0L, 20L, 40L, 60L);
    assertThat(thirds.reward(3)).isEqualTo(349);
    assertThat(menu.thinned(99).last()).isEqualTo(6);
  }
}
