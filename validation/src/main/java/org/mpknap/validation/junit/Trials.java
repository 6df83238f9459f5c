package org.mpknap.validation.junit;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.function.Executable;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Verdict;
import org.mpknap.validation.WorstCase;
import org.mpknap.validation.internal.Shrinker;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** The body of one contract test: a solver on a run of seeded instances, the options in turn. */
record Trials(
    Solver solver, InstanceGenerator generator, List<SolveOptions> turns, int tries, long seed) {

  void againstOptimum() {
    SplittableRandom seeds = new SplittableRandom(seed);
    List<Verdict> undecided = new ArrayList<>();
    List<String> refusals = new ArrayList<>();
    for (int trial = 0; trial < tries; trial++) {
      Instance instance = generator.generate(seeds.nextLong());
      Verdict verdict = Verdict.of(solver, Optimum.byEnumeration(instance), options(trial));
      if (verdict.outcome() == Verdict.Outcome.UNDECIDED) {
        verdict = verdict.against(Optimum.of(instance));
      }
      switch (verdict.outcome()) {
        case BROKEN -> report("", verdict.shrink());
        case UNDECIDED -> undecided.add(verdict);
        case REFUSED -> refusals.add(verdict.refusal().orElseThrow());
        case HOLDS -> {}
      }
    }
    requireSomeTaken(refusals);
    if (!undecided.isEmpty()) {
      abort(
          "%s of %s instances are undecided. Use smaller ones. The first is %s"
              .formatted(undecided.size(), tries, undecided.get(0)));
    }
  }

  /**
   * Searches with each of the options.
   *
   * @param ownPromise whether the promise is the solver's, and so may be absent or misunderstood
   */
  static void inTheWorstCase(
      WorstCase.Builder search, List<SolveOptions> turns, boolean ownPromise) {
    List<WorstCase> taken = new ArrayList<>();
    String refusal = "";
    for (SolveOptions options : turns) {
      WorstCase worst = search.options(options).search();
      switch (worst.verdict().outcome()) {
        case BROKEN -> report("", worst.verdict());
        case REFUSED -> refusal = worst.verdict().refusal().orElseThrow();
        case HOLDS, UNDECIDED -> taken.add(worst);
      }
    }
    if (taken.isEmpty()) {
      reportAllRefused(refusal);
    }
    for (WorstCase worst : taken) {
      if ((ownPromise && worst.remark().isPresent())
          || worst.verdict().outcome() == Verdict.Outcome.UNDECIDED) {
        abort(worst.toString());
      }
    }
  }

  /** Runs a test, and puts its title before the message with which it fails or is skipped. */
  static void titled(String title, Executable test) throws Throwable {
    try {
      test.execute();
    } catch (AssertionFailedError failure) {
      fail(title + "\n" + failure.getMessage(), failure.getCause());
    } catch (TestAbortedException skipped) {
      abort(title + "\n" + skipped.getMessage());
    }
  }

  /** Solves an instance and its changed form, unless that passes the limits of exact arithmetic. */
  interface Comparison {
    Optional<MetamorphicPair> of(Solver solver, Instance instance, SolveOptions options);
  }

  /** The change is in words that can follow "with". */
  void under(String change, Comparison relation) {
    SplittableRandom seeds = new SplittableRandom(seed);
    List<String> refusals = new ArrayList<>();
    for (int trial = 0; trial < tries; trial++) {
      Instance instance = generator.generate(seeds.nextLong());
      SolveOptions options = options(trial);
      Optional<MetamorphicPair> comparison = relation.of(solver, instance, options);
      Optional<Verdict> broken = comparison.flatMap(MetamorphicPair::broken);
      if (broken.isPresent()) {
        report(
            "Found by comparing an instance with " + change + ".\n",
            Shrinker.shrink(
                instance,
                broken.get(),
                simpler -> relation.of(solver, simpler, options).flatMap(MetamorphicPair::broken)));
      }
      if (comparison.isEmpty()) {
        refusals.add("The changed instance passes the limits of exact arithmetic.");
      } else {
        comparison.get().refusal().ifPresent(refusals::add);
      }
    }
    requireSomeTaken(refusals);
  }

  private SolveOptions options(int trial) {
    return turns.get(trial % turns.size());
  }

  private static void report(String preface, Verdict verdict) {
    fail(preface + verdict.report(), verdict.failure().orElse(null));
  }

  private void requireSomeTaken(List<String> refusals) {
    if (refusals.size() == tries) {
      reportAllRefused(refusals.get(0));
    }
  }

  private static void reportAllRefused(String refusal) {
    fail(
        "Nothing was tested: all instances were refused. Name what the solver takes with"
            + " kinds(...) and instances(...). One refusal: "
            + refusal);
  }
}
