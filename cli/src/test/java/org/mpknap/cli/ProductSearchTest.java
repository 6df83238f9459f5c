package org.mpknap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mpknap.formats.InstanceFiles;
import org.mpknap.formats.Problem;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.DefaultSolver;

/** What the command line does around a solve. */
class ProductSearchTest {
  private final List<Problem> problems = InstanceFiles.read(Path.of("../examples/bids.json"));
  private final StringWriter err = new StringWriter();

  private ProductSearch search(Solver solver) {
    SolveOptions options = SolveOptions.defaults();
    return new ProductSearch(
        solver,
        options,
        new PrintWriter(err),
        new StopHint(options, Duration.ZERO),
        Questions.NONE);
  }

  @Test
  void autoIsTheSolverThatJavaUsersGet() {
    assertThat(new SolverOptions().solver()).isInstanceOf(DefaultSolver.class);
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aLongSolveSaysOnceHowToStopIt() {
    ProductSearch search =
        search(
            (instance, options) -> {
              while (!err.toString().contains("Ctrl-C")) {
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(5));
              }
              return Solvers.auto().solve(instance);
            });

    search.solve(problems);
    search.solve(problems);

    assertThat(err.toString()).containsOnlyOnce("Ctrl-C").contains("--time-limit", "--epsilon");
  }

  @Test
  void aSolveWithATimeLimitNeedsNoHint() {
    SolveOptions limited = SolveOptions.defaults().withTimeLimit(Duration.ofHours(2));

    assertThat(new StopHint(limited).isDue(Duration.ofHours(1))).isFalse();
  }

  @Test
  void aFailureToFindPricesKeepsTheResult() {
    Problem problem = problems.get(0);
    Result result = Result.builder("mine", Plan.minimal(problem.instance())).build();
    Solver crowded =
        (instance, options) -> {
          throw new OutOfMemoryError();
        };

    Result priced = search(crowded).priced(problem, result, crowded);

    assertThat(priced.plan()).isEqualTo(result.plan());
    assertThat(priced.bound()).isEqualTo(result.bound());
    assertThat(err.toString()).contains("warning: ", "no shadow prices");
  }
}
