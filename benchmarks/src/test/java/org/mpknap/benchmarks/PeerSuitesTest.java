package org.mpknap.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PeerSuitesTest {
  @Test
  void everyFamilyIsHeldOutWithEveryKindAndSupplyShape() {
    List<String> names = new PeerSuites.HeldOut().workloads().stream().map(Workload::name).toList();
    assertThat(names).doesNotHaveDuplicates();
    assertThat(names).allMatch(name -> KnownValues.OPTIMA.of(name).isEmpty());
    for (String family : List.of("uncorr", "weak", "strong", "inverse", "subset")) {
      for (String kind : List.of("hard", "soft")) {
        assertThat(names)
            .anyMatch(name -> name.matches(kind + "-" + family + "-.*-even-.*"))
            .anyMatch(name -> name.matches(kind + "-" + family + "-.*-ramp-.*"));
      }
    }
    for (String kind : List.of("equal", "stoch")) {
      assertThat(names)
          .anyMatch(name -> name.matches(kind + "-.*-even-.*"))
          .anyMatch(name -> name.matches(kind + "-.*-ramp-.*"));
    }
  }
}
