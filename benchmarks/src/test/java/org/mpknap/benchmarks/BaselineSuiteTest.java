package org.mpknap.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mpknap.benchmarks.BaselineSuite.Pair;
import org.mpknap.benchmarks.IsolatedBuild.Claim;
import org.mpknap.formats.InstanceJson;

class BaselineSuiteTest {
  private static final Claim OPTIMAL = claim(true, 100, 100);
  private static final Claim OPEN = claim(false, 90, 110);

  @Test
  void eachSuiteIsJudgedByItsOwnMean() {
    assertThat(faults(slower("a", 2), slower("a", 0.6), slower("b", 1.11), slower("c", 0.1)))
        .containsExactly("b takes 1.11× as long.");
  }

  @Test
  void aPlanAboveTheOtherBuildsBoundIsAFault() {
    assertThat(faults(pair("a", OPTIMAL, claim(true, 101, 101), 1))).hasSize(1);
    assertThat(faults(pair("a", OPTIMAL, claim(true, 98, 99), 1))).hasSize(1);
    assertThat(faults(pair("a", OPTIMAL, claim(true, 99, 101), 1))).isEmpty();
  }

  @Test
  void givingUpEarlyIsNoGain() {
    assertThat(faults(pair("a", OPTIMAL, OPEN, 0.01))).hasSize(1);
  }

  @Test
  void rowsThatNeitherBuildProvesHideNoSlowdown() {
    assertThat(faults(slower("a", 1.15), pair("a", OPEN, OPEN, 1))).hasSize(1);
  }

  @Test
  void aBuildInItsOwnLoaderGivesItsClaim() throws IOException {
    Task task = Task.of("a", "hard-uncorr-n200-t10-r1000-even-s1", 0);
    try (IsolatedBuild build = IsolatedBuild.current()) {
      assertThat(build.prepare(InstanceJson.toJson(task.workload().load()), task, 60).get())
          .isEqualTo(claim(true, 78_896, 78_896));
    }
  }

  private static List<String> faults(Pair... pairs) {
    return BaselineSuite.faults(List.of(pairs));
  }

  private static Pair slower(String suite, double factor) {
    return pair(suite, OPTIMAL, OPTIMAL, factor);
  }

  private static Pair pair(String suite, Claim earlier, Claim now, double factor) {
    return new Pair(
        Task.of(suite, "x", 0), new Timed<>(earlier, 0.1), new Timed<>(now, 0.1 * factor));
  }

  private static Claim claim(boolean proven, long value, long bound) {
    return new Claim(proven, BigDecimal.valueOf(value), BigDecimal.valueOf(bound));
  }
}
