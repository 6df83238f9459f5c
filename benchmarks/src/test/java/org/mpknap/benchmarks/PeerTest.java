package org.mpknap.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

class PeerTest {
  @BeforeAll
  static void loadOrTools() {
    Loader.loadNativeLibraries();
  }

  @ParameterizedTest
  @EnumSource
  void everyPeerFindsTheOptimumOfEnumeration(Peer peer) {
    Instance instance = Generator.instance("hard-weak-n12-t1-r1000-even-s3");
    assertProvesOptimum(peer.prepare().solve(instance, 0, 60), instance);
  }

  @Test
  void scipWithItsDefaultsRunsWhereTheBridgeHoldsItBack() {
    Instance small = Generator.instance("hard-uncorr-n12-t2-r1000-even-s3");
    Instance large = Generator.instance("hard-uncorr-n12-t2-r1000000-even-s3");
    Instance refused = Generator.instance("hard-uncorr-n12-t1-r999999999-even-s3");
    assertThat(peersOf(small)).containsExactly(Peer.SCIP, Peer.CP_SAT, Peer.HIGHS);
    assertThat(peersOf(large)).contains(Peer.SCIP, Peer.SCIP_DEFAULT);
    assertThat(peersOf(refused))
        .contains(Peer.SCIP_DEFAULT, Peer.KNAPSACK_BB)
        .doesNotContain(Peer.SCIP);
  }

  @Test
  void highsIsGivenTheGap() {
    Instance instance = Generator.instance("hard-uncorr-n200-t10-r1000-even-s1");
    BigDecimal optimum = KnownValues.OPTIMA.of("hard-uncorr-n200-t10-r1000-even-s1").orElseThrow();
    Answer loose = Peer.HIGHS.prepare().solve(instance, 0.5, 60);
    assertThat(loose.finished()).isTrue();
    // Its default gap of 1e-4 would not allow this.
    assertThat(loose.plan(instance).value()).isLessThan(optimum.multiply(new BigDecimal("0.9998")));
  }

  @Test
  @Tag("long")
  void theChildJvmReturnsThePeersAnswer() {
    Workload workload = Workload.generated("soft-weak-n12-t3-r1000-ramp-s3");
    try (WorkerProcess process = new WorkerProcess(PeerWorker.class)) {
      assertProvesOptimum(process.run(Peer.SCIP, workload, 0, 60, 60).answer(), workload.load());
    }
  }

  @Test
  void aNewJvmReturnsOurFirstAnswer() {
    Workload workload = Workload.generated("hard-weak-n12-t3-r1000-ramp-s3-crew");
    try (WorkerProcess process = new WorkerProcess(FirstSolveWorker.class)) {
      assertProvesOptimum(
          process.run(OurSolver.WITH_BACK_END, workload, 0, 60, 60).answer(), workload.load());
    }
  }

  private static Stream<Peer> peersOf(Instance instance) {
    return Stream.of(Peer.values()).filter(peer -> peer.takes(instance, 0));
  }

  private static void assertProvesOptimum(Answer answer, Instance instance) {
    BigDecimal optimum =
        LongStream.range(0, 1L << instance.itemCount())
            .mapToObj(bits -> Plan.of(instance, BitSet.valueOf(new long[] {bits})))
            .filter(Plan::isFeasible)
            .map(Plan::value)
            .max(BigDecimal::compareTo)
            .orElseThrow();
    assertThat(answer.finished()).isTrue();
    assertThat(answer.plan(instance).value()).isEqualByComparingTo(optimum);
  }
}
