package org.mpknap.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.mpknap.validation.Verdict;

/** The trials of some algorithms and epsilons on many instances, and their summaries. */
record Study(List<Trial> trials) {
  /** One algorithm at one epsilon, over the instances that it took. */
  record Summary(String algorithm, OptionalDouble epsilon, List<Trial> taken, int refused) {
    private static Summary of(List<Trial> trials) {
      Verdict first = trials.get(0).verdict();
      List<Trial> taken = trials.stream().filter(t -> !t.is(Verdict.Outcome.REFUSED)).toList();
      return new Summary(
          first.algorithm(), first.options().epsilon(), taken, trials.size() - taken.size());
    }

    OptionalDouble worstRatio() {
      return ratios().max();
    }

    OptionalDouble meanRatio() {
      return ratios().average();
    }

    /** Returns whether the ratios are against exact optima. If not, they may be higher. */
    boolean isExact() {
      return taken.stream()
          .map(Trial::verdict)
          .allMatch(verdict -> verdict.ratio().isEmpty() || verdict.optimum().isExact());
    }

    /** Returns the promise that covers every answer, if each came with one. */
    OptionalDouble promisedRatio() {
      return taken.stream().anyMatch(trial -> trial.verdict().promisedRatio().isEmpty())
          ? OptionalDouble.empty()
          : taken.stream().flatMapToDouble(t -> t.verdict().promisedRatio().stream()).max();
    }

    Duration meanTime() {
      Duration total = taken.stream().map(Trial::time).reduce(Duration.ZERO, Duration::plus);
      return total.dividedBy(Math.max(1, taken.size()));
    }

    long count(Verdict.Outcome outcome) {
      return taken.stream().filter(trial -> trial.is(outcome)).count();
    }

    private DoubleStream ratios() {
      return taken.stream().flatMapToDouble(trial -> trial.verdict().ratio().stream());
    }
  }

  /** Returns a summary for each algorithm and then each epsilon, in the order of the flags. */
  List<Summary> summaries() {
    return grouped(trials, Trial::solver).stream()
        .flatMap(own -> grouped(own, trial -> trial.verdict().options().epsilon()).stream())
        .map(Summary::of)
        .toList();
  }

  long instances() {
    return trials.stream().map(Trial::problem).distinct().count();
  }

  long broken() {
    return trials.stream().filter(trial -> trial.is(Verdict.Outcome.BROKEN)).count();
  }

  private static <K> List<List<Trial>> grouped(List<Trial> trials, Function<Trial, K> key) {
    Map<K, List<Trial>> groups =
        trials.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
    return List.copyOf(groups.values());
  }
}
