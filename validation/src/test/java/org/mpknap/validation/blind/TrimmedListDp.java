package org.mpknap.validation.blind;

import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.Comparator.reverseOrder;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * An FPTAS for up to 64 items, with one scenario or one period. It adds the items by deadline to a
 * list of states, and drops a state that gains at most one unit over a lighter one. Each item so
 * loses at most a unit, and n units are epsilon / (1 + epsilon) of a lower bound on the optimum.
 */
final class TrimmedListDp {
  /** The supply used in the richest scenario, the scaled value, and a bit for each item. */
  private record State(long load, BigInteger value, long accepted) {}

  private static final Comparator<State> LIGHTEST_FIRST =
      comparingLong(State::load).thenComparing(State::value, reverseOrder());

  private final ScaledInstance scaled;
  private final Mistake mistake;
  private final BigInteger greedyValue;
  private final BigInteger unit;
  private final int[] scenarios;

  private TrimmedListDp(Instance instance, List<Integer> items, double epsilon, Mistake mistake) {
    this.scaled = instance.scaled();
    this.mistake = mistake;
    this.greedyValue = ItemScreening.greedy(instance, items).scaledValue();
    this.unit = unit(items, BigDecimal.valueOf(epsilon));
    this.scenarios = IntStream.range(0, scaled.scenarioCount()).filter(this::isCharged).toArray();
  }

  static Plan solve(Instance instance, List<Integer> items, double epsilon, Mistake mistake) {
    TrimmedListDp dp = new TrimmedListDp(instance, items, epsilon, mistake);
    List<State> states = List.of(new State(0, BigInteger.ZERO, 0));
    for (int item : items.stream().sorted(comparingInt(instance::deadline)).toList()) {
      states = dp.trim(dp.extend(states, item));
    }
    return Plan.of(instance, BitSet.valueOf(new long[] {states.get(states.size() - 1).accepted()}));
  }

  private BigInteger unit(List<Integer> items, BigDecimal epsilon) {
    BigInteger lowerBound = greedyValue;
    if (mistake == Mistake.SCALES_BY_UNFIT_ITEM) {
      for (int item : items) {
        if (scaled.size(item) <= scaled.capacity(0, scaled.periodCount())) {
          lowerBound = lowerBound.max(reward(item));
        }
      }
    }
    BigDecimal steps = BigDecimal.valueOf(Math.max(1, items.size()));
    return new BigDecimal(lowerBound)
        .multiply(epsilon)
        .divideToIntegralValue(BigDecimal.ONE.add(epsilon).multiply(steps))
        .toBigInteger();
  }

  /** A scenario is rare if its probability is under 2%. */
  private boolean isCharged(int scenario) {
    return mistake != Mistake.IGNORES_RARE_SCENARIOS
        || scaled.weight(scenario).multiply(BigInteger.valueOf(50)).compareTo(scaled.totalWeight())
            >= 0;
  }

  private List<State> extend(List<State> states, int item) {
    int period = scaled.deadline(item);
    long capacity =
        IntStream.range(0, scaled.scenarioCount())
            .mapToLong(scenario -> scaled.capacity(scenario, period))
            .max()
            .orElseThrow();
    BigInteger reward = reward(item);
    List<State> extended = new ArrayList<>(states);
    for (State state : states) {
      long load = state.load() + scaled.size(item);
      if (load <= capacity || !scaled.isHard()) {
        BigInteger value = state.value().add(reward).subtract(penalty(state.load(), load, period));
        if (fitsTable(value)) {
          extended.add(new State(Math.min(load, capacity), value, state.accepted() | (1L << item)));
        }
      }
    }
    extended.sort(LIGHTEST_FIRST);
    return extended;
  }

  private boolean fitsTable(BigInteger value) {
    return mistake != Mistake.TABLE_ENDS_AT_TWICE_GREEDY
        || value.compareTo(greedyValue.shiftLeft(1)) <= 0;
  }

  /** Returns states that strictly rise in load and in value. */
  private List<State> trim(List<State> states) {
    List<State> kept = new ArrayList<>(states.subList(0, 1));
    BigInteger toBeat = states.get(0).value().add(unit);
    for (State state : states) {
      boolean keep = state.value().compareTo(toBeat) > 0;
      if (keep) {
        kept.add(state);
      }
      if (keep || mistake == Mistake.TRIMS_AGAINST_DROPPED_STATE) {
        toBeat = toBeat.max(state.value().add(unit));
      }
    }
    return kept;
  }

  private BigInteger reward(int item) {
    return scaled.totalWeight().multiply(BigInteger.valueOf(scaled.reward(item)));
  }

  /** Returns the expected cost of raising the load in the period. */
  private BigInteger penalty(long from, long to, int period) {
    BigInteger bought = BigInteger.ZERO;
    for (int scenario : scenarios) {
      long shortfall = to - Math.max(from, scaled.capacity(scenario, period));
      if (shortfall > 0) {
        bought = bought.add(scaled.weight(scenario).multiply(BigInteger.valueOf(shortfall)));
      }
    }
    return bought.signum() == 0
        ? bought
        : bought.multiply(BigInteger.valueOf(scaled.cheapestRate(period)));
  }
}
