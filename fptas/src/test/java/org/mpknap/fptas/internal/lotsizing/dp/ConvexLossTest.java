package org.mpknap.fptas.internal.lotsizing.dp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConvexLossTest {
  private static final long FAR = 1L << 50;

  @Test
  void theLeastLossIsFoundBehindAnEdgeThatRoundingHasLevelled() {
    // The true slope is -2^-60 throughout, which one unit is too short to show.
    ConvexLoss loss =
        ConvexLoss.ofCorners(new long[] {0, 1, FAR}, new double[] {1, 1, 1 - 0x1p-10});

    assertThat(loss.least()).isEqualTo(1 - 0x1p-10);
  }

  @Test
  void theRoundingErrorOfAShortEdgeIsNotCarriedOnOverALongOne() {
    // The true slope is 0.6 times 2^-52 throughout, and the first edge has been rounded up.
    double end = 1 + 0.6 * 0x1p-52 * FAR;
    ConvexLoss loss =
        ConvexLoss.ofCorners(new long[] {0, 1, FAR}, new double[] {1, 1 + 0x1p-52, end});

    ConvexLoss coarse = loss.convolve(ConvexLoss.point(0, 0), 100, 1);

    assertThat(coarse.amount(1)).isEqualTo(FAR);
    assertThat(coarse.loss(1)).isLessThanOrEqualTo(end);
  }
}
