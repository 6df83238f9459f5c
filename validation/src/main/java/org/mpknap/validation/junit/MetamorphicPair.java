package org.mpknap.validation.junit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Verdict;
import org.mpknap.validation.internal.MetamorphicRelation;

/**
 * The verdicts on an instance and on its changed form, each in the light of the other's plan.
 *
 * @param after one for each instance that the changed form consists of
 */
record MetamorphicPair(Verdict before, List<Verdict> after) {
  /** Solves both instances, unless the changed one passes the limits of exact arithmetic. */
  static Optional<MetamorphicPair> of(
      MetamorphicRelation relation, Solver solver, Instance instance, SolveOptions options) {
    return relation
        .apply(instance)
        .map(
            changed -> {
              Verdict before = Verdict.of(solver, Optimum.unknown(instance), options);
              Verdict after = Verdict.of(solver, Optimum.unknown(changed), options);
              return new MetamorphicPair(
                  informed(relation, before, after), List.of(informed(relation, after, before)));
            });
  }

  /** Solves an instance without limits or rules, and each of its products alone. */
  static MetamorphicPair ofProducts(Solver solver, Instance instance, SolveOptions options) {
    Verdict whole = Verdict.of(solver, Optimum.unknown(instance), options);
    List<Verdict> parts =
        instance.products().stream()
            .map(product -> Verdict.of(solver, Optimum.unknown(product.instance()), options))
            .toList();
    if (whole.value().isEmpty() || parts.stream().anyMatch(part -> part.value().isEmpty())) {
      return new MetamorphicPair(whole, parts);
    }
    return new MetamorphicPair(
        informed(
            whole, Plan.ofProducts(instance, parts.stream().map(MetamorphicPair::plan).toList())),
        IntStream.range(0, parts.size())
            .mapToObj(p -> informed(parts.get(p), plan(whole).product(p)))
            .toList());
  }

  Optional<Verdict> broken() {
    return verdicts().filter(verdict -> verdict.outcome() == Verdict.Outcome.BROKEN).findFirst();
  }

  Optional<String> refusal() {
    return verdicts().flatMap(verdict -> verdict.refusal().stream()).findFirst();
  }

  private Stream<Verdict> verdicts() {
    return Stream.concat(Stream.of(before), after.stream());
  }

  private static Verdict informed(MetamorphicRelation relation, Verdict verdict, Verdict other) {
    return other.value().isEmpty()
        ? verdict
        : informed(verdict, relation.carry(plan(other), verdict.instance()));
  }

  private static Verdict informed(Verdict verdict, Plan carried) {
    return verdict.against(verdict.optimum().with(carried));
  }

  private static Plan plan(Verdict verdict) {
    return verdict.result().orElseThrow().plan();
  }
}
