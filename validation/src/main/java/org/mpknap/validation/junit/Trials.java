package org.mpknap.validation.junit;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Verdict;
import org.mpknap.validation.internal.Shrinker;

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
      fail(
          "Nothing was tested: all %s instances were refused. Name what the solver takes with"
                  .formatted(tries)
              + " kinds(...) and instances(...). The first refusal: "
              + refusals.get(0));
    }
  }
}
