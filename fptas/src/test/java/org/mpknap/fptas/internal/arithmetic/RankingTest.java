package org.mpknap.fptas.internal.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RankingTest {
  @Property(tries = 30, seed = "1")
  void fewKeysAndManyComeInTheOrderOfAStableSort(@ForAll Random random) {
    double[] keys =
        random
            .ints(random.nextInt(3000), -500, 500)
            .mapToDouble(n -> Math.scalb((double) n, random.nextInt(-60, 60)))
            .toArray();
    int[] sorted =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray();

    assertThat(Ranking.ascending(keys.length, i -> keys[i])).isEqualTo(sorted);
  }
}
