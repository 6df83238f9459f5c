package org.mpknap.benchmarks;

import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

/**
 * Every solver's attempt at one instance and gap.
 *
 * @param auto our solver in compiled code
 * @param first its first solve in a new JVM
 */
record Row(
    String name,
    Instance instance,
    double gap,
    Attempt auto,
    Attempt first,
    Map<Peer, Attempt> peers) {
  static final String FIRST = "auto-first";

  /**
   * Returns this row with each answer held against the known optimum and against all the other
   * plans. One that does not hold is no proof, and is counted at the cap.
   */
  Row checked(Optional<BigDecimal> optimum, double cap) {
    // Under rules the committed items may be no plan. If nobody has one, no claim is compared.
    Stream<BigDecimal> minimal =
        instance.has(Feature.RULES) ? Stream.empty() : Stream.of(Plan.minimal(instance).value());
    BigDecimal attainable =
        Streams.concat(minimal, optimum.stream(), feasibleValues())
            .reduce(BigDecimal::max)
            .orElse(BigDecimal.ZERO);
    if (optimum.isPresent() && attainable.compareTo(optimum.get()) > 0) {
      throw new IllegalStateException(
          "%s has a plan worth %s, above its known optimum of %s. Is it the same instance?"
              .formatted(name, attainable.toPlainString(), optimum.get().toPlainString()));
    }
    Map<Peer, Attempt> checked = new EnumMap<>(Peer.class);
    peers.forEach((peer, attempt) -> checked.put(peer, checked(attempt, attainable, cap)));
    return new Row(
        name,
        instance,
        gap,
        checked(auto, attainable, cap),
        checked(first, attainable, cap),
        checked);
  }

  /** Returns what is false in an answer of ours, given that some plan is worth this much. */
  Optional<String> ourFault(BigDecimal attainable) {
    return Stream.of(auto, first)
        .flatMap(attempt -> Stream.ofNullable(attempt.answer()))
        .flatMap(answer -> answer.fault(instance, gap, attainable).stream())
        .findFirst();
  }

  /** Returns the time of the fastest peer over that of one of our attempts, if any peer ran. */
  OptionalDouble speedUp(Attempt ours) {
    return peers.values().stream().mapToDouble(peer -> peer.seconds() / ours.seconds()).min();
  }

  /** Returns (bound - value) / |value|, if the attempt has both, and they hold. */
  OptionalDouble finalGap(Attempt attempt) {
    Answer answer = attempt.answer();
    if (answer == null || answer.bound() == null || attempt.outcome() == Attempt.Outcome.WRONG) {
      return OptionalDouble.empty();
    }
    BigDecimal value = answer.plan(instance).value();
    double open = answer.bound().subtract(value).doubleValue();
    return OptionalDouble.of(open == 0 ? 0 : open / value.abs().doubleValue());
  }

  boolean isProvenByAPeer() {
    return peers.values().stream().anyMatch(Attempt::isProven);
  }

  /** Returns whether our attempt gave no proof, or a peer gave one sooner. */
  boolean isLoss(Attempt ours) {
    return !ours.isProven() || speedUp(ours).orElse(1) < 1;
  }

  /** Returns whether our solver crashed, or gave an answer that did not hold. */
  boolean hasOurFault() {
    return Stream.of(auto, first)
        .map(Attempt::outcome)
        .anyMatch(outcome -> outcome == Attempt.Outcome.WRONG || outcome == Attempt.Outcome.FAILED);
  }

  /** Returns the attempts by the solver's name, ours first. */
  Map<String, Attempt> attempts() {
    Map<String, Attempt> attempts = new LinkedHashMap<>(Map.of("auto", auto));
    attempts.put(FIRST, first);
    peers.forEach((peer, attempt) -> attempts.put(peer.toString(), attempt));
    return attempts;
  }

  private Attempt checked(Attempt attempt, BigDecimal attainable, double cap) {
    return Optional.ofNullable(attempt.answer())
        .flatMap(answer -> answer.fault(instance, gap, attainable))
        .map(fault -> attempt.wrong(fault, cap))
        .orElse(attempt);
  }

  /** Returns the values of all feasible plans that the solvers gave. */
  Stream<BigDecimal> feasibleValues() {
    return attempts().values().stream()
        .flatMap(attempt -> Stream.ofNullable(attempt.answer()))
        .map(answer -> answer.plan(instance))
        .filter(Plan::isFeasible)
        .map(Plan::value);
  }
}
