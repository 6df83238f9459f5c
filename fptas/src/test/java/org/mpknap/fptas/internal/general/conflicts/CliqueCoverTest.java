package org.mpknap.fptas.internal.general.conflicts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;

class CliqueCoverTest {
  /** The tree would take that vertex, beside its rival or for a second time. */
  @Test
  void aBoundThatStopsEarlyNamesNoVertexOfTheBoundBefore() {
    long[][] rivals = {{0b10}, {0b01}};
    CliqueCover cover =
        new CliqueCover(new double[] {7, 5}, new double[] {1, 1}, rivals, Meter.budget());

    assertThat(cover.bound(new long[] {0b11}, 2, 0)).isEqualTo(7);
    assertThat(cover.costliest).isZero();

    assertThat(cover.bound(new long[] {0b10}, 2, 6)).isEqualTo(5);
    assertThat(cover.costliest).isEqualTo(-1);
  }
}
