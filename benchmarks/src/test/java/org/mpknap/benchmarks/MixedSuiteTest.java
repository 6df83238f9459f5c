package org.mpknap.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Instance;
import org.mpknap.model.Rule;

class MixedSuiteTest {
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"10, true", "9, false"})
  void aPeerRefutesAClaimOfNoPlanOnlyIfThereIsOne(
      long capacity, boolean hasPlan, @TempDir Path folder) {
    Path file = folder.resolve("both.json");
    InstanceJson.write(
        Instance.builder()
            .capacities(capacity)
            .item("a", 3, 5, 1)
            .item("b", 4, 5, 1)
            .rule(Rule.count(List.of("a", "b")).withAtLeast(2))
            .build(),
        file);

    try (WorkerProcess process = new WorkerProcess(PeerWorker.class)) {
      assertThat(MixedSuite.findsPlan(Peer.SCIP, Workload.of(file), process, 60))
          .isEqualTo(hasPlan);
    }
  }
}
