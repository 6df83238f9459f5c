package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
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

  static List<Entry> sound() {
    return Stream.concat(entries(TextbookSchemes.sound()), BlindSolvers.soundTwins().stream())
        .toList();
  }

  @Test
  void theContractCatchesADpThatRoundsThreeTimesTooCoarsely() {
    assertThatThrownBy(searchOf(broken().get(0), 0))
        .hasMessageContaining("misses the promised ratio 1.5");
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("broken")
  void theSearchCatchesItOnEverySeed(Entry entry) {
    SolveOptions options = SolveOptions.ofEpsilon(entry.epsilon());
    onEverySeed(
        seed ->
            assertThat(WorstCase.builder(entry.solver()).options(options).seed(seed).search())
                .asString()
                .as("seed %s", seed)
                .contains("misses the promised ratio"));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("broken")
  void theContractCatchesItOnEverySeed(Entry entry) {
    onEverySeed(
        seed ->
            assertThatThrownBy(searchOf(entry, seed), "%s, seed %s", entry.name(), seed)
                .hasMessageContaining("misses the promised ratio"));
  }

  @Tag("long")
  @Test
  void noSoundSchemeIsAccused() {
    sound().parallelStream()
        .forEach(entry -> assertThatCode(searchOf(entry, 1)).doesNotThrowAnyException());
  }

  private static void onEverySeed(LongConsumer check) {
    LongStream.rangeClosed(1, SEEDS).parallel().forEach(check);
  }

  private static Stream<Entry> entries(List<Scheme> schemes) {
    return schemes.stream().map(one -> new Entry(one.name(), one, one.epsilon(), one.kind()));
  }

  /** Setting the usual effort lifts the time limit, so that a slow machine finds the same. */
  private static ThrowingCallable searchOf(Entry entry, long seed) {
    SolverContract contract =
        SolverContract.of(entry.solver()).kinds(entry.kind()).epsilons(entry.epsilon());
    return Iterables.getLast(contract.effort(60_000).seed(seed).tests().toList()).getExecutable()
        ::execute;
  }
}
