package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.validation.TextbookSchemes.Scheme;
import org.mpknap.validation.junit.SolverContract;

/** The kit's defaults against schemes that break their promise, and against some that keep it. */
class BrokenGuaranteesTest {
  private static final int SEEDS = 10;

  static List<Scheme> broken() {
    return TextbookSchemes.broken();
  }

  static List<Scheme> sound() {
    return TextbookSchemes.sound();
  }

  @Test
  void theContractCatchesADpThatRoundsThreeTimesTooCoarsely() {
    assertThatThrownBy(searchOf(broken().get(0), 0).getExecutable()::execute)
        .hasMessageContaining("misses the promised ratio 1.5");
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("broken")
  void theContractCatchesItOnEverySeed(Scheme scheme) {
    for (long seed = 1; seed <= SEEDS; seed++) {
      assertThatThrownBy(
              searchOf(scheme, seed).getExecutable()::execute, "%s, seed %s", scheme, seed)
          .hasMessageContaining("misses the promised ratio");
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("sound")
  void aSoundSchemeIsNotAccused(Scheme scheme) {
    WorstCase worst = WorstCase.builder(scheme).search();
    assertThat(worst.verdict().outcome())
        .as(worst.verdict()::report)
        .isEqualTo(Verdict.Outcome.HOLDS);
  }

  /** The usual effort is set so that no time limit applies. */
  private static DynamicTest searchOf(Scheme scheme, long seed) {
    return Iterables.getLast(
        SolverContract.of(scheme).kinds(scheme.kind()).effort(20_000).seed(seed).tests().toList());
  }
}
