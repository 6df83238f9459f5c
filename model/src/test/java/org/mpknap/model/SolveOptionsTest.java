package org.mpknap.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SolveOptionsTest {
  @Test
  void aMemoryLimitSurvivesEveryOtherOption() {
    SolveOptions options =
        SolveOptions.defaults()
            .withMemoryLimit(1000)
            .withEpsilon(0)
            .withTimeLimit(Duration.ZERO)
            .withThreads(1)
            .withListener(progress -> {});
    assertThat(options.memoryLimit()).hasValue(1000);
    assertThat(options.toString()).contains("memory limit 1000 bytes");
    assertThat(SolveOptions.defaults().memoryLimit()).isEmpty();
    assertThatThrownBy(() -> options.withMemoryLimit(-1)).hasMessageContaining("-1 is negative");
  }

  @Test
  @SuppressWarnings("deprecation")
  void theDeprecatedFactoryStillWorks() {
    assertThat(SolveOptions.epsilon(0.01).epsilon()).hasValue(0.01);
  }

  @Test
  void optionsShowWhatTheyHold() {
    assertThat(SolveOptions.ofEpsilon(0.01).withTimeLimit(Duration.ofSeconds(2)).withThreads(3))
        .hasToString("SolveOptions[epsilon 0.01, time limit PT2S, 3 threads]");
  }

  @Test
  void theDefaultsLeaveEverythingOpen() {
    SolveOptions options = SolveOptions.defaults();
    assertThat(options.epsilon()).isEmpty();
    assertThat(options.timeLimit()).isEmpty();
    assertThat(options.listener()).isEmpty();
    assertThat(options.threads()).isEqualTo(Runtime.getRuntime().availableProcessors());
  }

  @Test
  void eachSettingKeepsTheOthers() {
    Consumer<Progress> listener = progress -> {};
    List<UnaryOperator<SolveOptions>> settings =
        new ArrayList<>(
            List.of(
                options -> options.withEpsilon(0.5),
                options -> options.withTimeLimit(Duration.ZERO),
                options -> options.withThreads(1),
                options -> options.withListener(listener)));
    for (int turn = 0; turn < settings.size(); turn++) {
      Collections.rotate(settings, 1);
      SolveOptions options = SolveOptions.defaults();
      for (UnaryOperator<SolveOptions> setting : settings) {
        options = setting.apply(options);
      }
      assertThat(options.epsilon()).hasValue(0.5);
      assertThat(options.timeLimit()).contains(Duration.ZERO);
      assertThat(options.threads()).isEqualTo(1);
      assertThat(options.listener()).containsSame(listener);
    }
  }

  @Test
  void impossibleSettingsAreRefused() {
    SolveOptions options = SolveOptions.defaults();
    for (double epsilon : new double[] {-1e-9, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> options.withEpsilon(epsilon)).hasMessageStartingWith("Epsilon is");
    }
    assertThatThrownBy(() -> options.withThreads(0)).hasMessageContaining("Give 1 or more");
    assertThatThrownBy(() -> options.withTimeLimit(Duration.ofNanos(-1)))
        .hasMessageContaining("negative");
  }

  @Test
  void negativeZeroIsZero() {
    assertThat(Double.toString(SolveOptions.ofEpsilon(-0.0).epsilon().getAsDouble()))
        .isEqualTo("0.0");
  }
}
