package org.mpknap.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TargetTest {
  /** A seed that is refused would leave the fuzzer at the reader's door. */
  @ParameterizedTest
  @EnumSource
  void everySeedIsAcceptedAndRubbishIsRefused(Target target, @TempDir Path folder)
      throws IOException {
    assertThat(Seeds.of(target, folder))
        .isNotEmpty()
        .allSatisfy(seed -> assertThat(target.accepts(seed, folder)).isTrue());
    assertThat(target.accepts(new byte[] {'?', '\n', '"'}, folder)).isFalse();
  }
}
