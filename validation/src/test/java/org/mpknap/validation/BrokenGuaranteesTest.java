package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.model.SolveOptions;
import org.mpknap.validation.TextbookSchemes.Scheme;
import org.mpknap.validation.blind.BlindSolvers;
import org.mpknap.validation.blind.BlindSolvers.Entry;
import org.mpknap.validation.junit.SolverContract;

/** The kit's defaults against schemes that break their promise, and against some that keep it. */
class BrokenGuaranteesTest {
  private static final int SEEDS = 10;

  static List<Entry> broken() {
    return Stream.concat(entries(TextbookSchemes.broken()), BlindSolvers.broken().stream())
        .toList();
  }

  /** The contract has a third of the effort, and finds one scheme's near tie on most seeds only. */
  static List<Entry> brokenWithinTheContractsReach() {
    return broken().stream()
        .filter(entry -> !entry.name().startsWith("divides by the greedy"))
        .toList();
  }

  static List<Entry> sound() {
    return Stream.concat(entries(TextbookSchemes.sound()), BlindSolvers.soundTwins().stream())
        .toList();
  }

  @Test
  void theContractCatchesADpThatRoundsThreeTimesTooCoarsely() {
    assertThatThrownBy(searchOf(broken().get(0), 0).getExecutable()::execute)
        .hasMessageContaining("misses the promised ratio 1.5");
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("broken")
  void theSearchCatchesItOnEverySeed(Entry entry) {
    WorstCase.Builder search =
        WorstCase.builder(entry.solver()).options(SolveOptions.ofEpsilon(entry.epsilon()));
    for (long seed = 1; seed <= SEEDS; seed++) {
      assertThat(search.seed(seed).search().toString())
          .as("seed %s", seed)
          .contains("misses the promised ratio");
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("brokenWithinTheContractsReach")
  void theContractCatchesItOnEverySeed(Entry entry) {
    for (long seed = 1; seed <= SEEDS; seed++) {
      assertThatThrownBy(
              searchOf(entry, seed).getExecutable()::execute, "%s, seed %s", entry.name(), seed)
          .hasMessageContaining("misses the promised ratio");
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("sound")
  void aSoundSchemeIsNotAccused(Entry entry) throws Throwable {
    searchOf(entry, 1).getExecutable().execute();
  }

  private static Stream<Entry> entries(List<Scheme> schemes) {
    return schemes.stream().map(one -> new Entry(one.name(), one, one.epsilon(), one.kind()));
  }

  /** Setting the usual effort lifts the time limit, so that a slow machine finds the same. */
  private static DynamicTest searchOf(Entry entry, long seed) {
    SolverContract contract =
        SolverContract.of(entry.solver()).kinds(entry.kind()).epsilons(entry.epsilon());
    return Iterables.getLast(contract.effort(20_000).seed(seed).tests().toList());
  }
}
