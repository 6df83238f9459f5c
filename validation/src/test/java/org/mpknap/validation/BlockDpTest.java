package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.model.Instance;

class BlockDpTest {
  @Property(tries = 100, seed = "1")
  void agreesWithEnumeration(@ForAll long seed) {
    Instance plain =
        InstanceGenerator.builder()
            .kinds(Instance.Kind.HARD, Instance.Kind.SOFT)
            .families(Family.UNCORRELATED, Family.ZEROS, Family.MARKET, Family.NEAR_TIES)
            .items(2, 12)
            .periods(1, 3)
            .range(30)
            .committed(0)
            .build()
            .generate(seed);
    Instance instance = LimitShape.BLOCKS.addTo(plain, new SplittableRandom(seed));

    assertThat(BlockDp.optimum(instance))
        .contains(Enumeration.solve(instance).orElseThrow().bestValue().orElseThrow());
  }
}
