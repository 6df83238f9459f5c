package org.mpknap.ortools.internal.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.WarmStart;
import org.mpknap.ortools.internal.Deadline;

/** What is left of a search when the back end fails in the middle of it. */
class FailingBackEndTest {
  private static final Logger LOGGER = Logger.getLogger("org.mpknap.ortools");
  private static final Instance INSTANCE =
      Instance.builder().supply(10).item(9, 6, 1).item(8, 5, 1).item(5, 5, 1).build();
  private static final Result START =
      Result.builder("start", Plan.ofCounts(INSTANCE, 0, 1, 0))
          .prices(Prices.of(INSTANCE, List.of(List.of(BigDecimal.ONE))))
          .build();

  private final Level levelBefore = LOGGER.getLevel();
  private final List<Throwable> logged = new ArrayList<>();

  @BeforeEach
  void listen() {
    LOGGER.setLevel(Level.WARNING);
    LOGGER.setFilter(entry -> !logged.add(entry.getThrown()));
  }

  @AfterEach
  void stopListening() {
    LOGGER.setLevel(levelBefore);
    LOGGER.setFilter(null);
  }

  @Test
  void aFailureIsLoggedAndLosesNothingFoundBeforeIt() {
    Error failure = new UnsatisfiedLinkError("gone");
    ExactSolver backEnd = improvingThenFailing(failure);

    assertKept(WarmStart.improve(backEnd, START, SolveOptions.defaults()), "no-guarantee");
    assertThat(backEnd.solve(INSTANCE).value()).isEqualByComparingTo("9");
    assertThat(logged).hasSize(2).allSatisfy(thrown -> assertThat(thrown).hasRootCause(failure));
  }

  @Test
  void aFullHeapOnTheBackEndsThreadIsAMemoryLimit() {
    ExactSolver backEnd = improvingThenFailing(new OutOfMemoryError());

    assertKept(WarmStart.of(backEnd, (instance, options) -> START).solve(INSTANCE), "memory-limit");
    assertThat(logged).isEmpty();
  }

  @Test
  void aFailureIsThrownOnlyWhereThereIsNoAnswerToLose() {
    ExactSolver backEnd =
        backEnd(
            problem -> {
              throw new IllegalStateException("broken");
            });

    assertThatThrownBy(() -> backEnd.solve(INSTANCE)).hasMessage("broken");
    assertThat(WarmStart.improve(backEnd, START, SolveOptions.defaults()).plan())
        .isEqualTo(START.plan());
  }

  @Test
  void aBackEndThatFindsNoPlanIsNotTakenToHaveProvenAnything() {
    Instance instance =
        INSTANCE.toBuilder().rule(Rule.count(List.of("1", "2", "3")).withAtLeast(2)).build();

    assertThat(backEnd(problem -> {}).solve(instance).plan().acceptedIds())
        .containsExactly("2", "3");
  }

  @Test
  void aSolveHasEndedBeforeTheFailureOfItsWatchIsThrown() {
    Semaphore stop = new Semaphore(0);
    AtomicBoolean hasEnded = new AtomicBoolean();

    assertThatThrownBy(
            () ->
                Deadline.never()
                    .supervise(
                        () -> {
                          stop.acquireUninterruptibly();
                          return hasEnded.getAndSet(true);
                        },
                        stop::release,
                        () -> {
                          throw new OutOfMemoryError();
                        }))
        .isInstanceOf(OutOfMemoryError.class);
    assertThat(hasEnded).isTrue();
  }

  private static void assertKept(Result result, String reason) {
    assertThat(result.value()).isEqualByComparingTo("9");
    assertThat(result.bound()).isEqualByComparingTo("15");
    assertThat(result.prices()).isEqualTo(START.prices());
    assertThat(result.reason().map(Result.Reason::label)).contains(reason);
  }

  private static ExactSolver improvingThenFailing(Error failure) {
    return backEnd(
        problem -> {
          problem.search().offer(Plan.ofCounts(INSTANCE, 1, 0, 0));
          problem.offerScaledBound(BigInteger.valueOf(15));
          problem
              .deadline()
              .supervise(
                  () -> {
                    throw failure;
                  },
                  () -> {},
                  () -> false);
        });
  }

  private static ExactSolver backEnd(Consumer<Subproblem> run) {
    return new ExactSolver() {
      @Override
      Optional<String> distrust(ProgramPresolve presolve, Instance instance, double epsilon) {
        return Optional.empty();
      }

      @Override
      void run(Subproblem problem) {
        run.accept(problem);
      }
    };
  }
}
